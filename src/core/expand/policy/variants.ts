// Shares the room among the variants of a union of objects, so that the first ones do not take all of it.
//
//     | { kind: "move"; x: number; y: number /* … 9 more */ }
//     | { kind: "stop"; at: Date; why: string /* … 7 more */ }
import type { Compiler, Type } from "../../compiler/compiler";
import { each, type Task } from "../../compiler/task";
import { formOf, identify, isCallable, sizeOf, type ObjectForm } from "../read/structure";
import { isLate, roomForName, roomLeft, type Context, type Work } from "./state";

const MAX_VARIANTS = 16;
const LEAST_SHARE = 3;

export interface Arrangement {
  parts: readonly Type[];
  /** How many members each variant may show, where they do not all fit. */
  share: number | undefined;
}

export function* arrangeVariants(work: Work, union: Type, parts: readonly Type[], context: Context): Task<Arrangement> {
  const { compiler } = work;
  if (work.limits.complete || isLate(work) || !compiler.typeIs(union, "Union")) return { parts, share: undefined };
  const states = context.isForeign && context.depth === 0 ? yield* arrangeStates(work, union) : undefined;
  if (states) return states;

  // A variant with a name stays closed where it does not fit.
  const objects = parts.filter((part) => compiler.typeIs(part, "Object", "Intersection"));
  if (objects.length < 2 || objects.length > MAX_VARIANTS) return { parts, share: undefined };
  const identities = yield* each(objects, (part) => identify(compiler, part));
  const unnamed = objects.filter((_, index) => !identities[index]!.alias && !identities[index]!.instance);
  const forms = yield* dataFormsOf(compiler, unnamed);
  const fits = forms.length < 2 || totalSize(forms) <= roomForName(work, union, context);
  return { parts, share: fits ? undefined : shareOf(work, forms) };
}

/** A dependency's union, such as the states of a query. The variants that hold the first type argument come first. */
function* arrangeStates(work: Work, union: Type): Task<Arrangement | undefined> {
  const { compiler } = work;
  const variants = yield* compiler.partsOf(union);
  const forms = variants.length > MAX_VARIANTS ? [] : yield* dataFormsOf(compiler, variants);
  if (forms.length < variants.length) return undefined;
  const payload = (yield* identify(compiler, union)).alias?.typeArguments[0];
  const members = yield* each(payload ? forms : [], ({ properties }) => each(properties, compiler.typeOfSymbol));
  const holdsPayload = (index: number): boolean => !!payload && members[index]!.includes(payload);
  return {
    parts: [true, false].flatMap((holds) => variants.filter((_, index) => holdsPayload(index) === holds)),
    share: totalSize(forms) <= roomLeft(work) / 2 ? undefined : shareOf(work, forms),
  };
}

function* dataFormsOf(compiler: Compiler, types: readonly Type[]): Task<ObjectForm[]> {
  const forms = yield* each(types, (type) => formOf(compiler, type));
  return forms.filter((form) => form.kind === "object").filter((form) => !isCallable(form));
}

function totalSize(forms: readonly ObjectForm[]): number {
  return forms.reduce((sum, form) => sum + sizeOf(form), 0);
}

function shareOf(work: Work, forms: readonly ObjectForm[]): number {
  return Math.max(LEAST_SHARE, Math.floor(roomLeft(work) / 3 / forms.length));
}
