import type ts from "typescript";
import { emitsDeclarations, type CheckOptions, type CompileError } from "../../core/compiler/compiler";
import { internal, type TypeScript } from "./internals";

/** The check gets no cancellation token. A throw from one would unwind the checker, which can damage shared state. */
export function errorsOfFile(
  typescript: TypeScript,
  program: ts.Program,
  file: ts.SourceFile,
  { within, withDeclarations }: CheckOptions = {},
): CompileError[] {
  // A partial check does not report the directives that have become unused.
  const statements =
    within && !file.text.includes("@ts-expect-error")
      ? file.statements.filter(({ pos, end }) => within.some((span) => span.start < end && pos < span.end))
      : undefined;
  const convert = (diagnostics: readonly ts.Diagnostic[], syntactic: boolean): CompileError[] =>
    diagnostics
      .filter(({ category }) => category === typescript.DiagnosticCategory.Error)
      .map(({ code, start = 0, length = 0 }) => ({ code, start, end: start + length, syntactic }));
  const declares = withDeclarations && emitsDeclarations(program.getCompilerOptions());
  return [
    ...convert(program.getSyntacticDiagnostics(file), true),
    ...convert(internal(program).getSemanticDiagnostics(file, undefined, statements), false),
    ...convert(declares ? program.getDeclarationDiagnostics(file) : [], false),
  ];
}
