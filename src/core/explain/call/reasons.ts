// The lines that a hover shows for a call: what does not fit, then what each type parameter became.
import type ts from "typescript";
import type { Compiler } from "../../compiler/compiler";
import type { Task } from "../../compiler/task";
import { findFailure } from "./misfits";
import { describeTypeArgument, findTypeArguments } from "./typeArguments";

/** The lines are Markdown. */
export function* describeCall(compiler: Compiler, call: ts.Node): Task<{ lines: string[]; hasFailed: boolean }> {
  const failure = yield* findFailure(compiler, call);
  const typeArguments = failure?.isOverloaded ? [] : yield* findTypeArguments(compiler, call, !!failure);
  return {
    lines: [...(failure?.lines ?? []), ...typeArguments.map(describeTypeArgument)],
    hasFailed: !!failure?.lines.length,
  };
}
