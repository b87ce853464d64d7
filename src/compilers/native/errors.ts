// The errors of a file on TypeScript 7, which can only check whole files.
import type ts from "typescript";
import type * as api from "typescript-7.1/async";
import { emitsDeclarations, isPlainScript, type CompileError } from "../../core/compiler/compiler";
import { isMapped, toGenerated } from "../../core/compiler/mappedText";
import type { Answers } from "../adapter";
import { remembered } from "./handles";

export function createErrorsOf(native: typeof api, project: api.Project): Answers["errorsOf"] {
  const { program } = project;
  const convert = (diagnostics: readonly api.Diagnostic[], syntactic: boolean): CompileError[] =>
    diagnostics
      .filter(({ category }) => category === Number(native.DiagnosticCategory.Error))
      .map(({ code, pos, end }) => ({ code, start: pos, end, syntactic }));
  const checked = remembered(async (fileName: string) => {
    const [syntax, semantics] = await Promise.all([
      program.getSyntacticDiagnostics(fileName),
      program.getSemanticDiagnostics(fileName),
    ]);
    return [...convert(syntax, true), ...convert(semantics, false)];
  });
  return async (fileName, limits) => {
    if (isOfReferencedProject(project, fileName)) return undefined;
    const declares = limits?.withDeclarations && emitsDeclarations(program.getCompilerOptions());
    const [errors, declarations] = await Promise.all([
      checked(fileName),
      declares ? program.getDeclarationDiagnostics(fileName) : [],
    ]);
    return inGeneratedText(program, fileName, [...errors, ...convert(declarations, false)]);
  };
}

/** Core works on a file's tree, and the errors of a mapped file come in the offsets of its original. */
async function inGeneratedText(
  program: api.Program,
  fileName: string,
  errors: CompileError[],
): Promise<CompileError[]> {
  if (errors.length === 0 || isPlainScript(fileName)) return errors;
  const file = (await program.getSourceFile(fileName)) as unknown as ts.SourceFile;
  return errors.map((error) => {
    const start = isMapped(file) ? toGenerated(file, error.start) : error.start;
    return { ...error, start, end: start + error.end - error.start };
  });
}

/** The program reads such a file, and does not check it. */
function isOfReferencedProject(
  { parsedCommandLine: { fileNames, projectReferences = [] } }: api.Project,
  fileName: string,
): boolean {
  const folders = projectReferences.map(({ path }) => path.replace(/(\/[^/]*\.json)?$/, "/"));
  return folders.some((folder) => fileName.startsWith(folder)) && !(fileNames as readonly string[]).includes(fileName);
}
