// The types that an error stumbles over, each with the code that it has come from.
import type ts from "typescript";
import type { Type } from "../../compiler/compiler";
import { namesTypeParameter } from "../../compiler/syntax";
import { each, type Task } from "../../compiler/task";
import { isAssignment } from "../differences/place";
import { calleeOf, parameterOf } from "../differences/signatures";
import type { Difference } from "../differences/walk";
import { operandsOf, type Squiggle } from "../errors/squiggle";
import { isGeneric, valuesOfMember } from "./walkBack";

export interface Symptom {
  types: Type[];
  /** Where a walk back starts. */
  starts: ts.Node[];
}

/** A member or a key that a type lacks, a call or a loop that it does not allow, and a value that may be `null` or is `unknown`. */
const USE_CODES = [2339, 2349, 2488, 2531, 2532, 2571, 7053, 18046, 18047, 18048];
const MAX_DIFFERENCES = 4;

export function* symptomsOf(squiggle: Squiggle): Task<Symptom[]> {
  const { compiler, error, mismatch } = squiggle;
  const differences = squiggle.own.slice(0, MAX_DIFFERENCES);
  const givens = differences.flatMap(({ given, at: { value, isFlipped } }) =>
    given &&
    value &&
    !isFlipped &&
    compiler.typeIs(given, "Unknown", "Null") &&
    !compiler.syntax.is(value, "NullKeyword")
      ? [{ types: [given], starts: [value] }]
      : [],
  );
  if (mismatch) return [...(yield* each(differences, (each) => whereWanted(squiggle, each))), ...givens];
  if (!USE_CODES.includes(error.code)) return [];
  const [value] = operandsOf(squiggle) as [ts.Node];
  // A test for `null` leaves `never` of a value that can only be `null`.
  const symbol = yield* compiler.symbolAt(value);
  return [
    {
      types: [yield* compiler.typeAt(value), ...(symbol ? [yield* compiler.typeOfSymbol(symbol)] : [])],
      starts: [value],
    },
  ];
}

function* whereWanted(squiggle: Squiggle, { given, wanted, at }: Difference): Task<Symptom> {
  const { compiler } = squiggle;
  // What a callback is passed comes from the wanted side.
  const types = [at.isFlipped ? given : wanted, at.around.at(-1)?.[at.isFlipped ? 0 : 1]].filter(
    (type) => type !== undefined,
  );
  const member = at.member?.wanted;
  const own = yield* valuesOfMember(compiler, member);
  if (own.length > 0 || (member && !(yield* isGeneric(compiler, member)))) return { types, starts: own };
  return { types, starts: yield* takersOf(squiggle) };
}

/** What is assigned to, or the function whose parameter has a type argument for its type. */
function* takersOf({ compiler, mismatch }: Squiggle): Task<ts.Node[]> {
  const { syntax } = compiler;
  const { value, call, overload } = mismatch!;
  if (!call) return value && isAssignment(syntax, value.parent) ? [value.parent.left] : [];
  if (overload?.parts.typeParameters.length) return [call];
  const parameter = value && (yield* parameterOf(compiler, call, value));
  return parameter && namesTypeParameter(syntax, parameter) ? [calleeOf(call), call] : [];
}
