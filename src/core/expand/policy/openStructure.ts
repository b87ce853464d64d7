// Opens one level of a type, and queues the types inside it.
import type { Type } from "../../compiler/compiler";
import { each, filter, wait, type Task } from "../../compiler/task";
import { POLICY } from "../limits";
import { sortProperties } from "../read/properties";
import { isBrand } from "../read/ranking";
import { sizeOf, withoutOptionality, type ObjectStructure, type Opened, type Structure } from "../read/structure";
import type { Shape } from "../tree";
import { inside, type Context } from "./context";
import { openObject } from "./openMembers";
import { enqueue, enqueueUnion, listRoom, roomForName, roomLeft, spend, take, type State } from "./state";
import { arrangeVariants } from "./variants";

/** `closeInstead` gives the name to use where the opened type would not fit. */
export function* openStructure(
  state: State,
  type: Type,
  structure: Opened,
  context: Context,
  closeInstead: () => Task<Shape | undefined>,
): Task<Shape> {
  const within = inside(context, { variant: undefined });
  const ifTooLarge = (isTooLarge: boolean): Task<Shape | undefined> =>
    isTooLarge && !context.isRoot ? closeForLackOfRoom(state, closeInstead) : wait(undefined);

  switch (structure.kind) {
    case "union": {
      if (structure.parts.length === 1)
        return { kind: "union", parts: [enqueue(state, structure.parts[0]!, context)], omitted: 0 };
      const closed = yield* ifTooLarge(structure.parts.length > listRoom(state));
      if (closed) return closed;
      const arranged = yield* arrangeVariants(state, type, context);
      if (!arranged) return enqueueUnion(state, structure.parts, context).shape;
      const shown = arranged.slice(0, listRoom(state));
      const { omitted } = take(state, yield* state.compiler.partsOf(type), shown.length);
      const parts = shown.map(({ type: part, variant }) => enqueue(state, part, inside(context, { variant })));
      return { kind: "union", parts, omitted };
    }
    case "intersection": {
      const brands = state.limits.complete
        ? []
        : yield* filter(structure.parts, (part) => isBrand(state.compiler, part));
      const kept = structure.parts.filter((part) => brands.length === structure.parts.length || !brands.includes(part));
      const { shown } = take(state, kept, listRoom(state));
      const omitted = structure.parts.length - shown.length;
      return { kind: "intersection", parts: shown.map((part) => enqueue(state, part, within)), omitted };
    }
    case "array":
      return { kind: "array", element: enqueue(state, structure.element, within), readonly: structure.readonly };
    case "keyof":
      return { kind: "keyof", operand: enqueue(state, structure.operands[0]!, inside(context, { byName: true })) };
    case "access": {
      const [object, index] = structure.operands.map((operand) =>
        enqueue(state, operand, inside(context, { byName: true })),
      );
      return { kind: "access", object: object!, index: index! };
    }
    case "tuple":
      return (
        (yield* ifTooLarge(structure.elements.length > listRoom(state))) ?? (yield* openTuple(state, structure, within))
      );
    case "object":
      return yield* openOrCloseObject(state, type, structure, context, closeInstead);
  }
}

function* openOrCloseObject(
  state: State,
  type: Type,
  structure: ObjectStructure,
  context: Context,
  closeInstead: () => Task<Shape | undefined>,
): Task<Shape> {
  const { complete } = state.limits;
  const sorted = yield* sortProperties(state.compiler, type, structure.properties);
  // A hover counts most of a library's members, and they take no room.
  const counted = complete || context.isData ? 0 : Math.max(0, sorted.fromLibrary.size - POLICY.oneLineSample);
  const isTooLarge = !context.isRoot && sizeOf(structure) - counted > roomForName(state, type, context);
  const closed =
    isTooLarge && !mayShowPart(state, context) ? yield* closeForLackOfRoom(state, closeInstead) : undefined;
  if (closed) return closed;
  const isNominal = complete && sorted.hidden.private + sorted.hidden.protected > 0;
  const named = isNominal || (sorted.builtIn.size > 0 && !context.isRoot) ? yield* closeInstead() : undefined;
  return named ?? (yield* openObject(state, type, structure, sorted, context));
}

/** A function's parameter or result is as much the point of the hover as the root is, so a part of it may show. */
function mayShowPart(state: State, { variant, inDependency, depth }: Context): boolean {
  const { complete, lines } = state.limits;
  return !complete && (!!variant || inDependency || (depth === 0 && roomLeft(state) >= lines / 2));
}

function* closeForLackOfRoom(state: State, close: () => Task<Shape | undefined>): Task<Shape | undefined> {
  const closed = yield* close();
  if (closed) state.ranOut = true;
  return closed;
}

function* openTuple(state: State, structure: Extract<Structure, { kind: "tuple" }>, context: Context): Task<Shape> {
  const { compiler } = state;
  const { shown, omitted } = take(state, structure.elements, listRoom(state));
  const types = yield* each(shown, ({ type, optional }) =>
    optional ? withoutOptionality(compiler, type, !!compiler.options.exactOptionalPropertyTypes) : wait([type]),
  );
  const elements = shown.map(({ label, optional, spread }, index) => {
    const element = enqueueUnion(state, types[index]!, context);
    const type = spread === "rest" ? { shape: { kind: "array" as const, element, readonly: false } } : element;
    spend(state, label ?? "");
    return { name: label, type, optional, rest: spread !== undefined };
  });
  return { kind: "tuple", elements, readonly: structure.readonly, omitted };
}
