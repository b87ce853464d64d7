// Says which arguments of a call do not fit, and where.
//
//     install({ watts: "60" })   ->   `lamp` does not fit: `watts` given string, wanted number
import type ts from "typescript";
import { codeSpan } from "../../base/markdown";
import { clip } from "../../base/text";
import type { Compiler, SignatureParts, Type } from "../../compiler/compiler";
import { each, type Task } from "../../compiler/task";
import { compare } from "../differences/compare";
import { hasError, MISMATCH_CODES } from "../differences/errors";
import { argumentTypeOf, nearestOverload, openIn, overloadsOf, parameterAt, takes } from "../differences/overloads";
import { findMismatchAt } from "../differences/place";
import type { Open } from "../differences/walk";
import { nameOfParameter } from "./inputs";

export interface Failure {
  /** In Markdown. */
  lines: string[];
  /** Then the type arguments are those of an overload that the compiler merely tried last. */
  isOverloaded: boolean;
}

/** Too few or too many arguments. */
const ARITY_CODES = [2554, 2555, 2575];
const MOST = { arguments: 3, differences: 3 };

export function* findFailure(compiler: Compiler, call: ts.Node): Task<Failure | undefined> {
  const { is } = compiler.syntax;
  const signature = (yield* compiler.isKnownToBeFine(call)) ? undefined : yield* compiler.resolvedSignatureAt(call);
  if (!signature) return undefined;
  if (is(call, "JsxOpeningElement", "JsxSelfClosingElement")) {
    const pair = yield* findMismatchAt(
      compiler,
      is(call.tagName, "PropertyAccessExpression") ? call.tagName.name : call.tagName,
    );
    return pair && { lines: [], isOverloaded: false };
  }
  if (!is(call, "CallExpression", "NewExpression") || call.arguments?.some((each) => is(each, "SpreadElement")))
    return undefined;
  const isGeneric = !!(yield* compiler.instantiationOf(signature));
  const overloads = yield* overloadsOf(compiler, call);
  if (!isGeneric && overloads.length < 2) return undefined;

  const resolved = yield* compiler.partsOfSignature(signature);
  const given = yield* each(call.arguments ?? [], compiler.typeAt);
  const open = yield* openIn(compiler, call);
  const isSuspect =
    !takes(resolved, given.length) ||
    (!isGeneric && !overloads.includes(signature)) ||
    (yield* misfitsOf(compiler, given, resolved, open)).length > 0;
  if (!isSuspect || !(yield* hasError(compiler, call, [...MISMATCH_CODES, ...ARITY_CODES]))) return undefined;

  const nearest = yield* nearestOverload(compiler, call);
  const lines = yield* misfitsOf(compiler, given, nearest?.parts ?? resolved, nearest?.open ?? open);
  if (!nearest) return { lines, isOverloaded: false };
  const names = nearest.parts.parameters.map(
    (parameter, index) =>
      `${parameter.rest ? "..." : ""}${nameOfParameter(parameter, index)}${parameter.optional ? "?" : ""}`,
  );
  const head = `No overload matches. The nearest is ${nearest.number} of ${nearest.total}, ${codeSpan(`(${clip(names.join(", "), 60)})`)}.`;
  return { lines: [head, ...lines], isOverloaded: true };
}

function* misfitsOf(compiler: Compiler, given: readonly Type[], signature: SignatureParts, open: Open): Task<string[]> {
  const lines = yield* each(given, function* (type, index) {
    const parameter = parameterAt(signature, index);
    const wanted = yield* argumentTypeOf(compiler, parameter);
    if (!parameter || !wanted) return [];
    const { differences } = yield* compare(compiler, type, wanted, { open });
    const shown = differences
      .slice(0, MOST.differences)
      .map(({ path, problem }) => codeSpan(path ? `${path}: ${problem}` : problem));
    const rest = differences.length > shown.length ? `, and ${differences.length - shown.length} more` : "";
    return shown.length > 0
      ? [`${codeSpan(nameOfParameter(parameter, index))} does not fit: ${shown.join(", ")}${rest}`]
      : [];
  });
  return lines.flat().slice(0, MOST.arguments);
}
