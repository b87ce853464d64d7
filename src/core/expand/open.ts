// Opens one level of a type, and queues the types inside it.
import type { Type } from "../compiler";
import { each, type Task } from "../task";
import { arrangeVariants } from "./dependencies";
import { sizeOf, withoutOptionality, type Form } from "./form";
import { openObject } from "./members";
import { sortProperties } from "./properties";
import type { Shape } from "./tree";
import { enqueue, enqueueUnion, inside, listRoom, roomLeft, spend, take, type Context, type Work } from "./work";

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
  function* ifTooLarge(isTooLarge: boolean): Task<Shape | undefined> {
    const closed = isTooLarge && !context.isRoot ? yield* closeInstead() : undefined;
    if (closed) work.ranOut = true;
    return closed;
  }

  switch (form.kind) {
    case "union": {
      if (form.parts.length === 1)
        return { kind: "union", parts: [enqueue(work, form.parts[0]!, context)], omitted: 0 };
      const closed = yield* ifTooLarge(form.parts.length > listRoom(work));
      if (closed) return closed;
      const { parts, share } = (yield* arrangeVariants(work, type, context)) ?? { parts: form.parts, share: undefined };
      return enqueueUnion(work, parts, { ...context, share }).shape;
    }
    case "intersection": {
      const { shown, omitted } = take(work, form.parts, Math.max(8, listRoom(work)));
      return { kind: "intersection", parts: shown.map((part) => enqueue(work, part, within)), omitted };
    }
    case "array":
      return { kind: "array", element: enqueue(work, form.element, within), readonly: form.readonly };
    case "keyof":
      return { kind: "keyof", operand: enqueue(work, form.operands[0]!, { ...within, byName: true }) };
    case "access": {
      const [object, index] = form.operands.map((operand) => enqueue(work, operand, { ...within, byName: true }));
      return { kind: "access", object: object!, index: index! };
    }
    case "tuple":
      return (yield* ifTooLarge(form.elements.length > listRoom(work))) ?? (yield* openTuple(work, form, within));
    case "object": {
      const isTooLarge = sizeOf(form) > roomLeft(work);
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

function* openTuple(work: Work, form: Extract<Form, { kind: "tuple" }>, context: Context): Task<Shape> {
  const { compiler } = work;
  const { shown, omitted } = take(work, form.elements, listRoom(work));
  const types = yield* each(shown, function* ({ type, optional }) {
    return optional ? yield* withoutOptionality(compiler, type, !!compiler.options.exactOptionalPropertyTypes) : [type];
  });
  const elements = shown.map(({ label, optional, spread }, index) => {
    const element = enqueueUnion(work, types[index]!, context);
    const type = spread === "rest" ? { shape: { kind: "array" as const, element, readonly: false } } : element;
    spend(work, label ?? "");
    return { name: label, type, optional, rest: spread !== undefined };
  });
  return { kind: "tuple", elements, readonly: form.readonly, omitted };
}
