// Opens one level of a type, and queues the types inside it.
import type { Type } from "../../compiler/compiler";
import { each, wait, type Task } from "../../compiler/task";
import { sizeOf, withoutOptionality, type Form } from "../read/structure";
import { openObject } from "./openMembers";
import { sortProperties } from "../read/properties";
import type { Shape } from "../tree";
import { arrangeVariants } from "./variants";
import {
  changed,
  enqueue,
  enqueueUnion,
  inside,
  listRoom,
  roomForName,
  roomLeft,
  spend,
  take,
  type Context,
  type Work,
} from "./state";

const FEW_STANDARD_MEMBERS = 12;

/** `closeInstead` gives the name to use where the opened type would not fit. */
export function* openForm(
  work: Work,
  type: Type,
  form: Exclude<Form, { kind: "opaque" }>,
  context: Context,
  closeInstead: () => Task<Shape | undefined>,
): Task<Shape> {
  const within = inside(context);
  const ifTooLarge = (isTooLarge: boolean): Task<Shape | undefined> =>
    isTooLarge && !context.isRoot ? closeForLackOfRoom(work, closeInstead) : wait(undefined);

  switch (form.kind) {
    case "union": {
      if (form.parts.length === 1)
        return { kind: "union", parts: [enqueue(work, form.parts[0]!, context)], omitted: 0 };
      const closed = yield* ifTooLarge(form.parts.length > listRoom(work));
      if (closed) return closed;
      const { parts, share } = yield* arrangeVariants(work, type, form.parts, context);
      return enqueueUnion(work, parts, changed(context, { share })).shape;
    }
    case "intersection": {
      const { shown, omitted } = take(work, form.parts, listRoom(work));
      return { kind: "intersection", parts: shown.map((part) => enqueue(work, part, within)), omitted };
    }
    case "array":
      return { kind: "array", element: enqueue(work, form.element, within), readonly: form.readonly };
    case "keyof":
      return { kind: "keyof", operand: enqueue(work, form.operands[0]!, inside(context, { byName: true })) };
    case "access": {
      const [object, index] = form.operands.map((operand) => enqueue(work, operand, inside(context, { byName: true })));
      return { kind: "access", object: object!, index: index! };
    }
    case "tuple":
      return (yield* ifTooLarge(form.elements.length > listRoom(work))) ?? (yield* openTuple(work, form, within));
    case "object": {
      const isTooLarge = sizeOf(form) > roomForName(work, type, context);
      // A function's parameter or result is as much the point of the hover as the root is, so a part of it may show.
      const isTop = context.depth === 0 && !work.limits.complete;
      const mayShowPart = isTop && (context.share !== undefined || roomLeft(work) >= work.limits.lines / 2);
      const closed = yield* ifTooLarge(isTooLarge && !mayShowPart);
      if (closed) return closed;
      const properties = yield* sortProperties(work.compiler, type, form.properties);
      const isNominal = work.limits.complete && properties.hidden.private + properties.hidden.protected > 0;
      // Nobody wants the methods of `Array` in an interface that extends it.
      const isBuiltOnLibrary = properties.standard > FEW_STANDARD_MEMBERS;
      const named = isNominal || (isBuiltOnLibrary && !context.isRoot) ? yield* closeInstead() : undefined;
      const inherited =
        isBuiltOnLibrary && !work.limits.complete
          ? properties.inherited.slice(0, -properties.standard)
          : properties.inherited;
      return named ?? (yield* openObject(work, type, form, { ...properties, inherited }, context));
    }
  }
}

function* closeForLackOfRoom(work: Work, close: () => Task<Shape | undefined>): Task<Shape | undefined> {
  const closed = yield* close();
  if (closed) work.ranOut = true;
  return closed;
}

function* openTuple(work: Work, form: Extract<Form, { kind: "tuple" }>, context: Context): Task<Shape> {
  const { compiler } = work;
  const { shown, omitted } = take(work, form.elements, listRoom(work));
  const types = yield* each(shown, ({ type, optional }) =>
    optional ? withoutOptionality(compiler, type, !!compiler.options.exactOptionalPropertyTypes) : wait([type]),
  );
  const elements = shown.map(({ label, optional, spread }, index) => {
    const element = enqueueUnion(work, types[index]!, context);
    const type = spread === "rest" ? { shape: { kind: "array" as const, element, readonly: false } } : element;
    spend(work, label ?? "");
    return { name: label, type, optional, rest: spread !== undefined };
  });
  return { kind: "tuple", elements, readonly: form.readonly, omitted };
}
