// Shares the room among the variants of a union of objects, so that the first ones do not take all of it.
//
//     | { kind: "move"; x: number; y: number /* … 9 more */ }
//     | { kind: "stop"; at: Date; why: string /* … 7 more */ }
import type { Compiler, Type } from "../../compiler/compiler";
import { each, type Task } from "../../compiler/task";
import { POLICY } from "../limits";
import { identify, isCallable, sizeOf, structureOf, type ObjectStructure } from "../read/structure";
import { isStopped, roomForName, roomLeft, type Context, type State } from "./state";

export interface Arrangement {
  parts: readonly Type[];
  /** How many members each variant may show, where they do not all fit. */
  share: number | undefined;
}

export function* arrangeVariants(
  state: State,
  union: Type,
  parts: readonly Type[],
  context: Context,
): Task<Arrangement> {
  const { compiler } = state;
  if (state.limits.complete || isStopped(state) || !compiler.typeIs(union, "Union")) return { parts, share: undefined };
  const states = context.inDependency && context.depth === 0 ? yield* arrangeStates(state, union) : undefined;
  if (states) return states;

  // A variant with a name stays closed where it does not fit.
  const objects = parts.filter((part) => compiler.typeIs(part, "Object", "Intersection"));
  if (objects.length < 2 || objects.length > POLICY.maxVariants) return { parts, share: undefined };
  const identities = yield* each(objects, (part) => identify(compiler, part));
  const unnamed = objects.filter((_, index) => !identities[index]!.alias && !identities[index]!.instance);
  const structures = yield* dataStructuresOf(compiler, unnamed);
  const fits = structures.length < 2 || totalSize(structures) <= roomForName(state, union, context);
  return { parts, share: fits ? undefined : shareOf(state, structures) };
}

/** A dependency's union, such as the states of a query. The variants that hold the first type argument come first. */
function* arrangeStates(state: State, union: Type): Task<Arrangement | undefined> {
  const { compiler } = state;
  const variants = yield* compiler.partsOf(union);
  const structures = variants.length > POLICY.maxVariants ? [] : yield* dataStructuresOf(compiler, variants);
  if (structures.length < variants.length) return undefined;
  const payload = (yield* identify(compiler, union)).alias?.typeArguments[0];
  const members = yield* each(payload ? structures : [], ({ properties }) => each(properties, compiler.typeOfSymbol));
  const holdsPayload = (index: number): boolean => !!payload && members[index]!.includes(payload);
  return {
    parts: [true, false].flatMap((holds) => variants.filter((_, index) => holdsPayload(index) === holds)),
    share: totalSize(structures) <= roomLeft(state) / 2 ? undefined : shareOf(state, structures),
  };
}

function* dataStructuresOf(compiler: Compiler, types: readonly Type[]): Task<ObjectStructure[]> {
  const structures = yield* each(types, (type) => structureOf(compiler, type));
  return structures.filter((structure) => structure.kind === "object").filter((structure) => !isCallable(structure));
}

function totalSize(structures: readonly ObjectStructure[]): number {
  return structures.reduce((sum, structure) => sum + sizeOf(structure), 0);
}

function shareOf(state: State, structures: readonly ObjectStructure[]): number {
  return Math.max(POLICY.leastShare, Math.floor(roomLeft(state) / 3 / structures.length));
}
