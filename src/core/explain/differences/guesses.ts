// In a call that fails, a type parameter falls back to its constraint where a value misses that, and to its default where
// a callback would have told it. A difference that rests on such a guess would go away by itself.
//
//     store({ id: "7", colour: "red" }),   with   T extends { id: number }   ->   `colour` does no harm
import type ts from "typescript";
import type { CompileError, Compiler, Signature, Type } from "../../compiler/compiler";
import { ancestorsOf, contains, holdsNode, takesContext } from "../../compiler/syntax";
import { each, type Task } from "../../compiler/task";
import { errorsIn } from "./errors";
import { differencesOf, misfitsOf, slotsOf, type Misfit } from "./misfits";
import { findFallbacks } from "../../compiler/typeArguments";
import { valuesOf, type Call } from "./signatures";
import type { CompareOptions, Difference, Open } from "./walk";

/** The arguments are compared once more with those parameters left open, and what differs then too is sure. */
export function* withoutGuesses(
  compiler: Compiler,
  call: Call,
  signature: Signature,
  misfits: Misfit[],
  options: CompareOptions,
): Task<Misfit[]> {
  const { syntax } = compiler;
  const kinds = new Set(misfits.flatMap(({ comparison }) => comparison.differences.map(({ kind }) => kind)));
  const skipsCallbacks = valuesOf(syntax, call).some((value) => holdsNode(value, (node) => takesContext(syntax, node)));
  const mayGuess = skipsCallbacks || kinds.has("excess") || (kinds.has("missing") && kinds.has("mismatch"));
  const instantiation = mayGuess ? yield* compiler.instantiationOf(signature) : undefined;
  const open = instantiation && (yield* openOfGuesses(compiler, instantiation.generic, instantiation.typeArguments));
  if (!open) return misfits;

  const slots = yield* slotsOf(compiler, call, yield* compiler.partsOfSignature(instantiation.generic));
  const sure = yield* misfitsOf(compiler, slots, { ...options, printsSides: false, open });
  const errors = yield* errorsIn(compiler, call);
  return misfits.flatMap(({ value, name, comparison }) => {
    const isSure = (line: Difference): boolean => differencesOf(sure, value).some(({ path }) => path === line.path);
    // Where something else is wrong, the compiler's own error on a callback rests on the same guess.
    const isConfirmed = (line: Difference): boolean =>
      !skipsCallbacks ||
      (hasError(compiler, line, value, errors) && !(sure.length > 0 && isInCallback(compiler, line, value)));
    const unsure = comparison.differences.filter(
      (line) => !isSure(line) && line.kind !== "excess" && isConfirmed(line),
    );
    // A value that misses its constraint changes which members are wanted beside it.
    const wrong = unsure.filter(({ kind }) => kind !== "missing");
    const missesConstraint = differencesOf(sure, value).some(({ at }) => at.allowsMore);
    const isBeside = (line: Difference): boolean =>
      missesConstraint || wrong.some(({ at }) => at.value !== line.at.value);
    const differences = comparison.differences.filter(
      (line) => isSure(line) || wrong.includes(line) || (unsure.includes(line) && !isBeside(line)),
    );
    return differences.length > 0 ? [{ value, name, comparison: { ...comparison, differences } }] : [];
  });
}

function nodesAround({ at }: Difference, argument: ts.Node): ts.Node[] {
  return ancestorsOf(at.value ?? argument).filter((node) => contains(argument, node));
}

function isInCallback({ syntax }: Compiler, line: Difference, argument: ts.Node): boolean {
  return nodesAround(line, argument).some((node) => takesContext(syntax, node));
}

/** Whether the compiler has an error on that very member. */
function hasError(
  { syntax: { is } }: Compiler,
  line: Difference,
  argument: ts.Node,
  errors: readonly CompileError[],
): boolean {
  const holder = nodesAround(line, argument).find((node) => is(node, "PropertyAssignment", "JsxAttribute")) ?? argument;
  const { pos, end } = is(holder, "JsxAttributes") ? holder.parent : holder;
  return errors.some(({ start }) => pos <= start && start < end);
}

/** Undefined if every type parameter was inferred. */
function* openOfGuesses(compiler: Compiler, generic: Signature, types: readonly Type[]): Task<Open | undefined> {
  const { typeParameters } = yield* compiler.partsOfSignature(generic);
  const fallbacks = yield* findFallbacks(compiler, typeParameters, types);
  const guesses = yield* each(typeParameters, function* (parameter, index) {
    return fallbacks[index] || [parameter, (yield* compiler.boundsOf(parameter)).constraint].includes(types[index]);
  });
  const entries = typeParameters.map(
    (parameter, index) => [parameter, guesses[index] ? undefined : types[index]] as const,
  );
  return guesses.includes(true) ? new Map(entries) : undefined;
}
