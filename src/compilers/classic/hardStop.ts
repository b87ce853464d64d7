import { createContext, Script, type Context } from "node:vm";
import type ts from "typescript";
import { internal, type TypeScript } from "./internals";

let sandbox: { context: Context; script: Script } | undefined;

/**
 * Runs `work`, and stops it wherever it is once the time is up. One question can keep the checker busy for seconds,
 * and the checker looks at no cancellation token while it instantiates a type.
 */
export function runWithHardStop<Result>(
  typescript: TypeScript,
  program: ts.Program,
  milliseconds: number,
  work: () => Result,
): { result: Result } | undefined {
  sandbox ??= { context: createContext(), script: new Script("work()") };
  const { context, script } = sandbox;
  try {
    context.work = work;
    return { result: script.runInContext(context, { timeout: milliseconds }) as Result };
  } catch (error) {
    if ((error as { code?: string }).code !== "ERR_SCRIPT_EXECUTION_TIMEOUT") throw error;
    discardChecker(typescript, program);
    return undefined;
  } finally {
    context.work = undefined;
  }
}

/** A checker that was stopped halfway must never answer again. A program drops its checker when a check is cancelled. */
export function discardChecker(typescript: TypeScript, program: ts.Program): void {
  const cancellation = new typescript.OperationCanceledException();
  const cancellingFile = {
    get flags(): never {
      throw cancellation as Error;
    },
  };
  try {
    internal(program).getSuggestionDiagnostics(cancellingFile);
  } catch (error) {
    if (error !== cancellation) throw error;
  }
  // The one buffer that all checkers share.
  let shared: { clear(): void } | undefined;
  internal(typescript).usingSingleLineStringWriter((writer) => (shared = writer));
  shared?.clear();
}
