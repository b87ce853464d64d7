// The compiler for a request, and the file that the request is about.
import type ts from "typescript";
import { classicCompiler } from "../compilers/classic";
import type { Compiler } from "../core/compiler/compiler";
import { noteFailure } from "./guard";
import type { Host } from "./host";
import { hasOtherText } from "./otherText";

export interface Target {
  program: ts.Program;
  file: ts.SourceFile;
  compiler: Compiler;
}

const compilers = new WeakMap<ts.Program, Compiler>();

export function targetOf(host: Host, fileName: string): Target | undefined {
  const program = host.service.getProgram();
  const file = program?.getSourceFile(fileName);
  if (!program || !file || hasOtherText(host, program, file)) return undefined;
  checkCancelled(host);
  return { program, file, compiler: compilers.get(program) ?? addCompiler(host, program) };
}

function addCompiler(host: Host, program: ts.Program): Compiler {
  let questions = 0;
  const compiler = classicCompiler(host.typescript, program, {
    checkCancelled() {
      // Even the throttled token reads the clock, which costs more than most questions.
      if (++questions % 16 === 0) checkCancelled(host);
    },
    onFailure: (error) => noteFailure(host, error),
    hasOtherText: (file) => hasOtherText(host, program, file),
  });
  compilers.set(program, compiler);
  return compiler;
}

function checkCancelled({ typescript, project }: Host): void {
  if (project.getCancellationToken().isCancellationRequested())
    throw new typescript.OperationCanceledException() as Error;
}
