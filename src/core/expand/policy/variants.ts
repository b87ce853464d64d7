// Tells the variants of a union of objects apart first: by their discriminants and the user's data.
//
//     | { status: "success"; data: Todo /* … 23 more */ }
//     | { status: "error"; error: Error /* … 23 more */ }
import type { Compiler, Type } from "../../compiler/compiler";
import { each, type Task } from "../../compiler/task";
import { POLICY, READ } from "../limits";
import { membersOf } from "../read/leads";
import { isMarker, sortProperties } from "../read/properties";
import { nearestValue } from "../read/ranking";
import { identify, isCallable, sizeOf, structureOf, type ObjectStructure } from "../read/structure";
import type { Context, Variant } from "./context";
import { isProps, isStopped, rankingOf, roomForName, roomLeft, type State } from "./state";

export type Arrangement = { type: Type; variant: Variant | undefined }[];

interface Candidate {
  type: Type;
  /** The types of the members that are no methods. */
  members: Map<string, Type>;
}

/** Undefined where the variants need no arranging. */
export function* arrangeVariants(state: State, union: Type, context: Context): Task<Arrangement | undefined> {
  const { compiler } = state;
  if (state.limits.complete || context.byName || isStopped(state) || !compiler.typeIs(union, "Union")) return undefined;
  const isObject = (part: Type): boolean => compiler.typeIs(part, "Object", "Intersection");
  const all = yield* compiler.partsOf(union);
  const objects = all.filter(isObject);
  if (objects.length < 2 || objects.length > POLICY.maxVariants) return undefined;
  const identities = yield* each(objects, (part) => identify(compiler, part));
  const open = objects.filter((_, index) => {
    const { instance, isStandard } = identities[index]!;
    return !isStandard && !compiler.symbolIs(instance?.symbol, "Class");
  });
  const structures = yield* each(open, (type) => structureOf(compiler, type));
  const data = open.flatMap((type, index) => {
    const structure = structures[index]!;
    return structure.kind === "object" && !isCallable(structure) ? [{ type, structure }] : [];
  });
  const sorts = yield* each(data, ({ type, structure }) => sortProperties(compiler, type, structure.properties));
  const shownSizes = data.map(
    ({ structure }, index) => sizeOf(structure) - (context.isData ? 0 : sorts[index]!.fromLibrary.size),
  );
  const isTheirs =
    !context.isData &&
    data.every(({ structure }, index) => sorts[index]!.fromLibrary.size === structure.properties.length);
  // Variants that are read one after the other push the last ones far down.
  const room = Math.min(roomForName(state, union, context), state.limits.lines * POLICY.variantShare);
  const fits = shownSizes.reduce((sum, size) => sum + size, 0) <= room;
  // Of a component's props, what the variants share is the point, and the first shows it.
  if (data.length < 2 || (isTheirs ? isProps(state, context) : fits)) return undefined;

  const candidates = yield* each(data, ({ type, structure }) => candidateOf(compiler, type, structure));
  const discriminants = discriminantsOf(compiler, candidates);
  const rest = all
    .filter((part) => !candidates.some(({ type }) => type === part))
    .map((type) => ({ type, variant: undefined }));
  const isUntold = discriminants.every((keys) => keys.length === 0);
  // Where nothing tells them apart, their names do.
  if (isUntold && (isTheirs || identities.every(({ alias, instance }) => alias ?? instance))) return undefined;
  if (isTheirs) return [...(yield* libraryVariants(state, candidates, discriminants, context)), ...rest];
  const share = Math.max(POLICY.leastShare, Math.floor(roomLeft(state) / 3 / data.length));
  const variants = candidates.map(({ type, members }, index) => {
    const differs = (key: string): boolean => candidates.some((other) => other.members.get(key) !== members.get(key));
    const isData = (key: string): boolean =>
      !compiler.typeIs(members.get(key)!, "BooleanLiteral", "Undefined", "Null", "Never");
    const keys = [...new Set([...discriminants[index]!, ...[...members.keys()].filter(differs).filter(isData)])];
    return { type, variant: { keys, minorKeys: [], share } };
  });
  return [...variants, ...rest];
}

function* candidateOf(compiler: Compiler, type: Type, { properties }: ObjectStructure): Task<Candidate> {
  const sorted = yield* sortProperties(compiler, type, properties);
  const symbols = [...sorted.own, ...sorted.inherited]
    .filter((member) => !compiler.symbolIs(member, "Method") && !isMarker(member, sorted))
    .slice(0, READ.searchWidth);
  const types = yield* each(symbols, compiler.typeOfSymbol);
  return { type, members: new Map(symbols.map(({ name }, index) => [name, types[index]!])) };
}

/** For each variant, the members of one value that set it apart from the others. */
function discriminantsOf({ typeIs }: Compiler, candidates: readonly Candidate[]): string[][] {
  const isUnit = (type: Type | undefined): boolean =>
    !!type && typeIs(type, "Literal", "Null") && !typeIs(type, "Union");
  const keys = [
    ...new Set(candidates.flatMap(({ members }) => [...members.keys()].filter((key) => isUnit(members.get(key))))),
  ];
  const valueOf = ({ members }: Candidate, key: string): Type | undefined => members.get(key);
  // A word says more than `true`, and `true` more than `null`.
  const weightOf = (key: string): number => {
    const values = [...new Set(candidates.map((each) => valueOf(each, key)))].filter(isUnit);
    return values.length * 2 + Number(values.every((value) => !typeIs(value!, "Null")));
  };
  const weights = new Map(keys.map((key) => [key, weightOf(key)]));
  keys.sort((a, b) => weights.get(b)! - weights.get(a)!);
  return candidates.map((candidate) => {
    const chosen: string[] = [];
    let alike = candidates.filter((other) => other !== candidate);
    for (const key of keys.filter((each) => isUnit(valueOf(candidate, each)))) {
      const left = alike.filter((other) => valueOf(other, key) === valueOf(candidate, key));
      // Among a few variants, each shows the same members, so that they can be compared.
      const isTelling =
        candidates.length <= POLICY.fewVariants
          ? candidates.some((other) => isUnit(valueOf(other, key)) && valueOf(other, key) !== valueOf(candidate, key))
          : left.length < alike.length;
      if (isTelling && chosen.length < POLICY.maxDiscriminants) chosen.push(key);
      alike = left;
    }
    return chosen;
  });
}

/** One variant for each value of the first discriminant, within the library's lines. */
function* libraryVariants(
  state: State,
  candidates: readonly Candidate[],
  discriminants: string[][],
  context: Context,
): Task<Arrangement> {
  const variants: LibraryVariant[] = [];
  for (const [index, candidate] of candidates.entries())
    variants.push(yield* libraryVariant(state, candidate, candidates, discriminants[index]!, context));
  // The first with the data opens it, and pushes the rest down. So a few of the other kinds go before it.
  variants.sort((a, b) => a.size - b.size);
  const isAlike = (a: LibraryVariant, b: LibraryVariant): boolean =>
    a === b || (!!a.kind && a.kind === b.kind && a.variant.keys[0] === b.variant.keys[0]);
  const kinds = variants.filter((variant) => variants.find((other) => isAlike(variant, other)) === variant);
  const withData = kinds.filter(({ hasData }) => hasData);
  const leaders = kinds.filter(({ hasData }) => !hasData).slice(0, POLICY.fewVariants);
  const fallback = withData.length > 0 ? [] : variants.filter(({ hasData }) => hasData).slice(0, 1);
  return [...new Set([...leaders, ...withData, ...fallback, ...kinds])].slice(
    0,
    Math.max(POLICY.fewVariants, state.libraryRoom),
  );
}

interface LibraryVariant {
  type: Type;
  variant: Variant;
  hasData: boolean;
  size: number;
  /** The value of its first discriminant. */
  kind: Type | undefined;
}

function* libraryVariant(
  state: State,
  { type, members }: Candidate,
  all: readonly Candidate[],
  [discriminant]: readonly string[],
  context: Context,
): Task<LibraryVariant> {
  const isAbsent = (member: Type | undefined): boolean =>
    !member || state.compiler.typeIs(member, "Undefined", "Null", "Never");
  const isShared = (name: string): boolean => all.every((other) => other.members.get(name) === members.get(name));
  const ranking = yield* rankingOf(state, type, context);
  const nearest = nearestValue(ranking);
  const near = [...ranking.direct, ...ranking.indirect].filter(
    ({ isFunction, distance }) => !isFunction && distance <= Math.min(nearest, 1),
  );
  // Data that every variant has, or may have, is shown by those that have no other.
  const particular = near.filter(
    ({ member }) => !isShared(member.name) && !state.compiler.symbolIs(member, "Optional"),
  );
  const values = particular.length > 0 ? particular : near.slice(0, 1);
  const keys = [...new Set([...(discriminant ? [discriminant] : []), ...membersOf(values).map(({ name }) => name)])];
  // What only some variants have, such as an error, is their point.
  const minorKeys = [...members.keys()].filter(
    (name) =>
      !keys.includes(name) && !isAbsent(members.get(name)) && all.some((other) => isAbsent(other.members.get(name))),
  );
  const size = keys.length + minorKeys.length;
  const share = members.size <= POLICY.oneLineSample ? members.size : Math.min(size, POLICY.shortShape);
  return {
    type,
    variant: { keys, minorKeys, share },
    hasData: nearest === 0,
    size,
    kind: members.get(discriminant ?? ""),
  };
}
