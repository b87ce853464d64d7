// Finds how far the user's own data lies inside a type.
//
//     Todo[]                       0: it is the data
//     Response<Todo>               1: behind one type of a library
//     Hook<Response<Todo>>         2
//     Headers                      Infinity
//
// A library's named type can hold the user's data only through its type arguments, so its members need no look.
import type { Compiler, Type } from "../../compiler/compiler";
import { each, type Task } from "../../compiler/task";
import { argumentsOf } from "../../compiler/typeArguments";
import { POLICY, READ } from "../limits";
import { genericAmong } from "./generic";
import { plainnessOf } from "./plainData";
import { sortProperties } from "./properties";
import { identify, isLeaf, structureOf, type ObjectStructure } from "./structure";

export interface UserData {
  readonly compiler: Compiler;
  /** What counts as the user's because the hovered generic was given it: a primitive, or plain data. */
  readonly given: Set<Type>;
  /** All that the hovered generic was given. */
  written: readonly Type[];
  /** False where the hovered generic was given no more than primitives. Then a library has made up all keys inside. */
  hasShapes: boolean;
  readonly distances: Map<Type, number>;
  stepsLeft: number;
}

export function* findUserData(compiler: Compiler, hovered: Type): Task<UserData> {
  const data: UserData = {
    compiler,
    given: new Set(),
    written: [],
    hasShapes: true,
    distances: new Map(),
    stepsLeft: READ.searchSteps,
  };
  const roots = (yield* compiler.tupleOf(hovered)) ? [] : yield* contentsOfContainers(compiler, hovered);
  data.written = (yield* each(roots, (root) => writtenInto(compiler, root, 0))).flat();
  const hasOwn = (yield* nearestOf(data, data.written)) < Infinity;
  // Where a generic is one of several choices, as in `Style<string> | ((theme: Theme) => …)`, its primitives are a detail.
  const isAlone = roots.filter((root) => !isLeaf(compiler, root)).length <= 1;
  for (const type of data.written.filter((each) => isAlone || !isLeaf(compiler, each)))
    if (yield* countsAsData(compiler, type, hasOwn)) data.given.add(type);
  data.hasShapes = hasOwn || data.written.length === 0 || [...data.given].some((type) => !isLeaf(compiler, type));
  data.distances.clear();
  return data;
}

/** The type arguments that are not defaults. A union's name, as in `SetStateAction<number>`, hides nothing. */
function* writtenInto(compiler: Compiler, type: Type, depth: number): Task<Type[]> {
  const { alias, instance } = yield* identify(compiler, type);
  const generic = alias?.typeArguments.length ? alias : instance;
  if (!generic || (yield* compiler.homeOf(generic.symbol)) === "standard") return [];
  const written = (yield* argumentsOf(compiler, generic)).filter(({ isDefault }) => !isDefault);
  const contents = (yield* each(written, (argument) => contentsOfContainers(compiler, argument.type))).flat();
  const unions = depth === 0 ? contents.filter((content) => compiler.typeIs(content, "Union")) : [];
  return [...contents, ...(yield* each(unions, (union) => writtenInto(compiler, union, depth + 1))).flat()];
}

/** Beside the user's own types, an argument of optional members is a setting that the library chose. */
function* countsAsData(compiler: Compiler, type: Type, hasOwn: boolean): Task<boolean> {
  if (isLeaf(compiler, type))
    return !compiler.typeIs(type, "Any", "Unknown", "Never", "VoidLike", "Null", "BooleanLiteral", "TypeParameter");
  const plainness = (yield* identify(compiler, type)).isLibrary ? yield* plainnessOf(compiler, type) : undefined;
  return plainness === "data" || (plainness === "optional" && !hasOwn);
}

/** Whether a type is the user's data as it was handed in, and not something that a library has made of it. */
export function* isDataItself({ compiler, written }: UserData, type: Type): Task<boolean> {
  const contents = (yield* contentsOfContainers(compiler, type)).filter(
    (each) => !compiler.typeIs(each, "Null", "Undefined"),
  );
  const homes = yield* each(contents, (content) => identify(compiler, content));
  return contents.every((content, index) => written.includes(content) || homes[index]!.home === "project");
}

/** From `Promise<A[] | null>` to `A` and `null`. */
export function* contentsOfContainers(compiler: Compiler, type: Type, depth = 0): Task<readonly Type[]> {
  const parts = depth < READ.searchDepth ? yield* partsOfContainer(compiler, type) : undefined;
  return parts ? (yield* each(parts, (part) => contentsOfContainers(compiler, part, depth + 1))).flat() : [type];
}

/** Arrays, tuples, unions without a name and the standard library's generics hide nothing. */
function* partsOfContainer(compiler: Compiler, type: Type): Task<readonly Type[] | undefined> {
  if (isLeaf(compiler, type) || compiler.typeIs(type, "EnumLike")) return undefined;
  if (compiler.typeIs(type, "Substitution")) return yield* compiler.operandsOf(type);
  const { alias, instance, isStandard } = yield* identify(compiler, type);
  if (isStandard && instance?.typeArguments.length) return instance.typeArguments;
  if (compiler.typeIs(type, "UnionOrIntersection"))
    return alias ? undefined : (yield* compiler.partsOf(type, true)).slice(0, READ.searchWidth);
  if (!compiler.objectIs(type, "Reference") || instance) return undefined;
  const structure = yield* structureOf(compiler, type);
  if (structure.kind === "array") return [structure.element];
  return structure.kind === "tuple"
    ? structure.elements.slice(0, READ.searchWidth).map((each) => each.type)
    : undefined;
}

/** One after the other, so that the steps run out at the same place on every compiler. */
export function* nearestOf(data: UserData, types: readonly Type[], depth = 0): Task<number> {
  let nearest = Infinity;
  for (const type of types) if (nearest > 0) nearest = Math.min(nearest, yield* distanceOf(data, type, depth));
  return nearest;
}

/**
 * The search goes one type at a time. For a compiler in another process, this first reads side by side what the search is
 * about to look at, down to the types that have a name.
 */
export function* readAhead({ compiler, distances, stepsLeft }: UserData, types: readonly Type[]): Task<void> {
  const seen = new Set<Type>();
  for (let level = compiler.isRemote ? types : []; level.length > 0 && seen.size < stepsLeft;) {
    const fresh = [...new Set(level)]
      .filter((type) => !seen.has(type) && !distances.has(type) && !isLeaf(compiler, type))
      .slice(0, stepsLeft - seen.size);
    for (const type of fresh) seen.add(type);
    level = (yield* each(fresh, (type) => compiler.attempt(() => nextToSearch(compiler, type)))).flatMap(
      (next) => next ?? [],
    );
  }
}

function* nextToSearch(compiler: Compiler, type: Type): Task<readonly Type[]> {
  const { alias, instance, home } = yield* identify(compiler, type);
  if (home === "project") return [];
  const parts = (yield* partsOfContainer(compiler, type)) ?? (alias ?? instance)?.typeArguments;
  const structure = parts ? undefined : yield* structureOf(compiler, type);
  return parts ?? (structure?.kind === "object" ? yield* typesInside(compiler, { ...structure, properties: [] }) : []);
}

export function* distanceOf(data: UserData, type: Type, depth = 0): Task<number> {
  const { compiler, distances } = data;
  if (data.given.has(type)) return 0;
  if (compiler.typeIs(type, "EnumLike", "TypeParameter")) {
    const symbol = yield* compiler.symbolOf(type);
    return symbol && (yield* compiler.homeOf(symbol)) === "project" ? 0 : Infinity;
  }
  if (isLeaf(compiler, type) || distances.has(type)) return distances.get(type) ?? Infinity;
  if (depth > READ.searchDepth || data.stepsLeft-- <= 0) return Infinity;
  distances.set(type, Infinity);
  distances.set(type, yield* search(data, type, depth + 1));
  return distances.get(type)!;
}

function* search(data: UserData, type: Type, depth: number): Task<number> {
  const { compiler } = data;
  const { alias, instance, home } = yield* identify(compiler, type);
  if (home === "project") return 0;
  const contents = yield* partsOfContainer(compiler, type);
  if (contents) return yield* nearestOf(data, contents, depth);
  const named = alias ?? instance;
  const behindName =
    1 +
    (yield* nearestOf(
      data,
      [alias, instance].flatMap((each) => each?.typeArguments ?? []),
      depth,
    ));
  if (instance || (named && behindName === Infinity)) return behindName;
  if (compiler.typeIs(type, "UnionOrIntersection")) {
    const parts = (yield* compiler.partsOf(type)).slice(0, READ.searchWidth);
    return Math.min(behindName, yield* nearestOf(data, parts, depth));
  }
  const structure = yield* structureOf(compiler, type);
  if (structure.kind !== "object") return behindName;
  // A mapped type has the user's keys, whoever maps them.
  const { fromLibrary } = yield* sortProperties(compiler, type, structure.properties);
  if (data.hasShapes && fromLibrary.size < structure.properties.length) return 0;
  if (named || structure.properties.length > READ.largestRow) return behindName;
  const properties = yield* genericAmong(compiler, structure.properties);
  return 1 + (yield* nearestOf(data, yield* typesInside(compiler, { ...structure, properties }), depth));
}

function* typesInside(compiler: Compiler, { properties, indexes, calls }: ObjectStructure): Task<Type[]> {
  const signatures = yield* each(calls.slice(0, POLICY.overloadSample), compiler.partsOfSignature);
  return [
    ...(yield* each(properties, compiler.typeOfSymbol)),
    ...indexes.map(({ value }) => value),
    ...signatures.flatMap(({ parameters, result }) => [result, ...parameters.map(({ type }) => type)]),
  ];
}

/** How near the user's data is in the parameters and results of a function type. */
export function* distanceInSignatures(data: UserData, structure: ObjectStructure): Task<number> {
  return yield* nearestOf(data, yield* typesInside(data.compiler, { ...structure, properties: [] }));
}
