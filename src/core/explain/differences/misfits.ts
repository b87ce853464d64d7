// Compares the arguments of a call with the parameters of one signature.
import type ts from "typescript";
import type { Compiler, Signature, SignatureParts } from "../../compiler/compiler";
import { each, type Task } from "../../compiler/task";
import { compare, type Pair } from "./compare";
import { flatParametersOf, nameOfParameter, parameterAt } from "../../compiler/parameters";
import { openIn, valuesOf, type Call } from "./signatures";
import type { CompareOptions, Comparison, Difference } from "./walk";

interface Argument {
  value: ts.Node;
  /** Of its parameter. */
  name: string;
}

export interface Slot extends Argument {
  pairs: Pair[];
}

export interface Misfit extends Argument {
  comparison: Comparison;
}

export function differencesOf(misfits: readonly Misfit[], value: ts.Node): Difference[] {
  return misfits.find((each) => each.value === value)?.comparison.differences ?? [];
}

/** With the type arguments that the compiler gave the call, whatever it had them from. */
export function* misfitsAsResolved(
  compiler: Compiler,
  call: Call,
  signature: Signature,
  options: CompareOptions = {},
): Task<Misfit[]> {
  const [first] = valuesOf(compiler.syntax, call);
  // The context of a tag knows which props have defaults.
  const wanted = compiler.syntax.is(first, "JsxAttributes") && (yield* compiler.contextualTypeAt(first));
  if (wanted === undefined) return [];
  const slots = wanted
    ? [{ value: first, name: "props", pairs: [{ given: { value: first }, wanted }] }]
    : yield* slotsOf(compiler, call, yield* compiler.partsOfSignature(signature));
  return yield* misfitsOf(compiler, slots, { ...options, open: yield* openIn(compiler, call) });
}

export function* slotsOf(compiler: Compiler, call: Call, signature: SignatureParts): Task<Slot[]> {
  const parameters = yield* flatParametersOf(compiler, signature);
  const slots: Slot[] = [];
  let index = 0;
  for (const value of valuesOf(compiler.syntax, call)) {
    const parameter = parameterAt(parameters, index);
    if (!parameter) break;
    const name = nameOfParameter(parameter, index);
    const pairs = (yield* givenBy(compiler, value)).flatMap((given) => {
      const wanted = parameterAt(parameters, index++)?.type;
      return wanted ? [{ ...given, wanted }] : [];
    });
    slots.push({ value, name, pairs });
  }
  return slots;
}

/** A spread tuple is several arguments. The compiler gives any other spread the type of one element. */
function* givenBy(compiler: Compiler, value: ts.Node): Task<Omit<Pair, "wanted">[]> {
  if (!compiler.syntax.is(value, "SpreadElement")) return [{ given: { value } }];
  const tuple = yield* compiler.tupleOf(yield* compiler.typeAt(value.expression));
  const elements = tuple?.elements.map(({ type }, index) => ({ given: type, path: `[${index}]` }));
  return elements ?? [{ given: yield* compiler.typeAt(value), path: "[]" }];
}

export function* misfitsOf(compiler: Compiler, slots: readonly Slot[], options: CompareOptions): Task<Misfit[]> {
  const all = yield* each(slots, function* ({ value, name, pairs }) {
    return { value, name, comparison: yield* compare(compiler, pairs, options) };
  });
  return all.filter(({ comparison }) => comparison.differences.length > 0);
}
