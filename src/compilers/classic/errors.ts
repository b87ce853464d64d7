import type ts from "typescript";
import type { CheckOptions, CompileError } from "../../core/compiler";
import { emitsDeclarations } from "../adapter";
import { internal, type TypeScript } from "./internals";

/** Undefined if the deadline passed. The program then drops its checker, as it does for any cancelled check. */
export function errorsOfFile(
  typescript: TypeScript,
  program: ts.Program,
  file: ts.SourceFile,
  checkCancelled: () => void,
  { deadline = Infinity, within, withDeclarations }: CheckOptions = {},
): CompileError[] | undefined {
  const timeout = new typescript.OperationCanceledException();
  const token: ts.CancellationToken = {
    isCancellationRequested: () => Date.now() > deadline,
    throwIfCancellationRequested() {
      checkCancelled();
      if (Date.now() > deadline) throw timeout as Error;
    },
  };
  // A partial check does not report the directives that have become unused.
  const statements =
    within && !file.text.includes("@ts-expect-error")
      ? file.statements.filter(({ pos, end }) => within.some((span) => span.start < end && pos < span.end))
      : undefined;
  const convert = (diagnostics: readonly ts.Diagnostic[], syntactic: boolean): CompileError[] =>
    diagnostics
      .filter(({ category }) => category === typescript.DiagnosticCategory.Error)
      .map(({ code, start = 0, length = 0 }) => ({ code, start, end: start + length, syntactic }));
  try {
    return [
      ...convert(program.getSyntacticDiagnostics(file), true),
      ...convert(internal(program).getSemanticDiagnostics(file, token, statements), false),
      ...convert(
        withDeclarations && emitsDeclarations(program.getCompilerOptions())
          ? program.getDeclarationDiagnostics(file, token)
          : [],
        false,
      ),
    ];
  } catch (error) {
    if (error === timeout) return undefined;
    throw error;
  }
}
