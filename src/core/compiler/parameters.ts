// Which parameter an argument fills.
import type ts from "typescript";
import type { Compiler, Parameter, SignatureParts } from "./compiler";
import type { Task } from "./task";

/** A rest parameter whose type is a tuple stands for several, and one that stays gets the type of its elements. */
export function* flatParametersOf(compiler: Compiler, { parameters }: SignatureParts): Task<Parameter[]> {
  const last = parameters.at(-1);
  if (!last?.rest) return parameters;
  const fixed = parameters.slice(0, -1);
  const array = yield* compiler.arrayOf(last.type);
  if (array) return [...fixed, { ...last, type: array.element }];
  const elements = (yield* compiler.tupleOf(last.type))?.elements ?? [];
  const end = elements.findIndex(
    ({ spread }, index) => spread === "variadic" || (spread && index < elements.length - 1),
  );
  const known = end < 0 ? elements : elements.slice(0, end);
  return [
    ...fixed,
    ...known.map(({ label = last.name, type, optional, spread }) => ({ name: label, type, optional, rest: !!spread })),
  ];
}

export function parameterAt(parameters: readonly Parameter[], index: number): Parameter | undefined {
  return parameters[index] ?? (parameters.at(-1)?.rest ? parameters.at(-1) : undefined);
}

export function nameOfParameter({ name }: Parameter, index: number): string {
  return name.startsWith("__") ? `argument ${index + 1}` : name;
}

/** Whether it takes any number of arguments. */
export function* isOpenEnded(compiler: Compiler, { parameters }: SignatureParts): Task<boolean> {
  const last = parameters.at(-1);
  const tuple = last?.rest ? yield* compiler.tupleOf(last.type) : undefined;
  return !!last?.rest && (!tuple || tuple.elements.some(({ spread }) => spread));
}

/** Whether it takes this many values. A spread and a tag's attributes cannot be counted, and may do. */
export function* takes(compiler: Compiler, signature: SignatureParts, values: readonly ts.Node[]): Task<boolean> {
  if (values.some((value) => compiler.syntax.is(value, "SpreadElement", "JsxAttributes"))) return true;
  const amount = values.length;
  const parameters = yield* flatParametersOf(compiler, signature);
  const least = parameters.findLastIndex(({ optional, rest }) => !optional && !rest) + 1;
  return amount >= least && (amount <= parameters.length || (yield* isOpenEnded(compiler, signature)));
}
