// Says which arguments of a call do not fit, and where.
//
//     install({ watts: "60" })   ->   `lamp` does not fit: `watts` given string, wanted number
import type ts from "typescript";
import { codeSpan } from "../../base/markdown";
import { clip } from "../../base/text";
import type { Compiler } from "../../compiler/compiler";
import type { Task } from "../../compiler/task";
import { errorsIn, MISMATCH_CODES } from "../differences/errors";
import { lineOf } from "../differences/list";
import { misfitsAsResolved, type Misfit } from "../differences/misfits";
import { compareCall, type Overload } from "../differences/overloads";
import { nameOfParameter, takes } from "../../compiler/parameters";
import { isCall, overloadsOf, valuesOf, type Call } from "../differences/signatures";

export interface Failure {
  /** In Markdown. */
  lines: string[];
  /** Then the type arguments are those of an overload that the compiler merely tried last. */
  isOverloaded: boolean;
}

/** Too few or too many arguments. */
const ARITY_CODES = [2554, 2555, 2575];
const MOST = { arguments: 3, differences: 3 };

/** A tag's attributes are listed at its squiggle, so of a tag this says only that it fails. */
export function* findFailure(compiler: Compiler, call: ts.Node): Task<Failure | undefined> {
  const { syntax } = compiler;
  if (!isCall(syntax, call) || (yield* compiler.isKnownToBeFine(call)) || !(yield* isSuspect(compiler, call)))
    return undefined;
  const errors = yield* errorsIn(compiler, call);
  if (!errors.some(({ code }) => MISMATCH_CODES.includes(code) || ARITY_CODES.includes(code))) return undefined;
  if (!syntax.is(call, "CallExpression", "NewExpression"))
    return { lines: [], isOverloaded: (yield* overloadsOf(compiler, call)).length > 1 };
  const { misfits = [], overload } = (yield* compareCall(compiler, call)) ?? {};
  const lines = misfits.slice(0, MOST.arguments).map(describeMisfit);
  return { lines: overload ? [describeOverload(overload), ...lines] : lines, isOverloaded: !!overload };
}

/** Checking a statement is dear, so the call is first held against the signature that the compiler gave it. */
function* isSuspect(compiler: Compiler, call: Call): Task<boolean> {
  const { syntax } = compiler;
  const signature = yield* compiler.resolvedSignatureAt(call);
  if (!signature) return false;
  const values = valuesOf(syntax, call);
  const isTag = syntax.is(values[0], "JsxAttributes");
  if (!(yield* compiler.instantiationOf(signature))) {
    const overloads = isTag ? [] : yield* overloadsOf(compiler, call);
    return overloads.length > 1 && !overloads.includes(signature);
  }
  if (!(yield* takes(compiler, yield* compiler.partsOfSignature(signature), values))) return true;
  return (yield* misfitsAsResolved(compiler, call, signature)).length > 0;
}

export function describeOverload({ number, total, parts, hasRightCount }: Overload): string {
  const names = parts.parameters.map(
    (parameter, index) =>
      `${parameter.rest ? "..." : ""}${nameOfParameter(parameter, index)}${parameter.optional ? "?" : ""}`,
  );
  return `No overload matches. The nearest is ${number} of ${total}, ${codeSpan(`(${clip(names.join(", "), 60)})`)}${hasRightCount ? "" : ", which takes another number of arguments"}.`;
}

function describeMisfit({ name, comparison: { differences } }: Misfit): string {
  const shown = differences.slice(0, MOST.differences).map((line) => codeSpan(lineOf(line)));
  const rest = differences.length > shown.length ? `, and ${differences.length - shown.length} more` : "";
  return `${codeSpan(name)} does not fit: ${shown.join(", ")}${rest}`;
}
