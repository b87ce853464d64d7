// Tells the variants of a union of objects apart first: by their discriminants and the user's data.
//
//     | { status: "success"; data: Todo /* … 23 more */ }
//     | { status: "error"; data: undefined; error: Error /* … 22 more */ }
import type { Compiler, Type } from "../../compiler/compiler";
import { each, filter, type Task } from "../../compiler/task";
import { POLICY, READ } from "../limits";
import { sortProperties, type SortedProperties } from "../read/properties";
import { isMarker, rankMembers } from "../read/ranking";
import { identify, isCallable, sizeOf, structureOf, type ObjectStructure } from "../read/structure";
import { distanceOf } from "../read/userData";
import { isStopped, roomForName, roomLeft, userDataOf, type Context, type State, type Variant } from "./state";

export type Arrangement = { type: Type; variant: Variant | undefined }[];

interface Candidate {
  type: Type;
  sorted: SortedProperties;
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
  const isLibrary = (yield* identify(compiler, union)).isLibrary || identities.some((identity) => identity.isLibrary);
  const open = objects.filter((_, index) => {
    const { instance, isStandard } = identities[index]!;
    return !isStandard && !compiler.symbolIs(instance?.symbol, "Class");
  });
  const structures = yield* each(open, (type) => structureOf(compiler, type));
  const data = open.flatMap((type, index) => {
    const structure = structures[index]!;
    return structure.kind === "object" && !isCallable(structure) ? [{ type, structure }] : [];
  });
  const size = data.reduce((sum, { structure }) => sum + sizeOf(structure), 0);
  // Variants that are read one after the other push the last ones far down.
  const fits = size <= Math.min(roomForName(state, union, context), state.limits.lines * POLICY.variantShare);
  if (data.length < 2 || (fits && !isLibrary)) return undefined;

  const candidates = yield* each(data, ({ type, structure }) => candidateOf(compiler, type, structure));
  const discriminants = discriminantsOf(compiler, candidates);
  const rest = all
    .filter((part) => !candidates.some(({ type }) => type === part))
    .map((type) => ({ type, variant: undefined }));
  const isUntold = discriminants.every((keys) => keys.length === 0);
  // Where nothing tells them apart, their names do.
  if (candidates.every(({ sorted }) => sorted.fromLibrary.size > 0))
    return isUntold ? undefined : [...(yield* libraryVariants(state, candidates, discriminants)), ...rest];
  if (fits || (isUntold && identities.every(({ alias, instance }) => alias ?? instance))) return undefined;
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
  return { type, sorted, members: new Map(symbols.map(({ name }, index) => [name, types[index]!])) };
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

function* libraryVariants(
  state: State,
  candidates: readonly Candidate[],
  discriminants: string[][],
): Task<Arrangement> {
  const { compiler } = state;
  const user = yield* userDataOf(state);
  const isAbsent = (type: Type | undefined): boolean => !type || compiler.typeIs(type, "Undefined", "Null", "Never");
  const variants: (Arrangement[number] & { hasData: boolean; size: number; kind: Type | undefined })[] = [];
  for (const [index, { type, sorted, members }] of candidates.entries()) {
    const { data, nearest } = yield* rankMembers(user, type, sorted);
    const direct = yield* filter(data, function* ({ name }) {
      return members.has(name) && (yield* distanceOf(user, members.get(name)!)) <= Math.min(nearest, 1);
    });
    // What only some variants have, such as an error, is their point.
    const own = [...members].filter(
      ([name, member]) => !isAbsent(member) && candidates.some((other) => isAbsent(other.members.get(name))),
    );
    const keys = [...new Set([...discriminants[index]!, ...direct.map(({ name }) => name)])];
    const minorKeys = own.map(([name]) => name).filter((name) => !keys.includes(name));
    const size = keys.length + minorKeys.length;
    const share = members.size <= POLICY.oneLineSample ? members.size : Math.min(size, POLICY.shortShape);
    variants.push({
      type,
      variant: { keys, minorKeys, share },
      hasData: nearest === 0,
      size,
      kind: members.get(discriminants[index]![0] ?? ""),
    });
  }
  variants.sort((a, b) => a.size - b.size);
  // The first with the data opens it, and pushes the rest down. So one of each other kind goes before it.
  const kinds = new Map(
    variants
      .filter(({ hasData }) => !hasData)
      .reverse()
      .map((variant) => [variant.kind, variant]),
  );
  const leaders = variants.filter((variant) => kinds.get(variant.kind) === variant).slice(0, POLICY.fewVariants);
  return [...new Set([...leaders, ...variants.filter(({ hasData }) => hasData), ...variants])];
}
