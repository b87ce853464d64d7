// What every feature of the plugin needs from the project that it serves.
import type ts from "typescript";
import { classicCompiler } from "../compilers/classic";
import { discardChecker } from "../compilers/classic/hardStop";
import type { TypeScript } from "../compilers/classic/internals";
import { isPlainScript, type Compiler } from "../core/compiler";
import { NAME } from "../core/protocol";
import type { Settings } from "../core/settings";

const KEPT_ERRORS = 10;

export interface Host {
  readonly typescript: TypeScript;
  readonly project: ts.server.Project;
  /** The language service as it was before we wrapped it. */
  readonly service: ts.LanguageService;
  settings: Settings;
  /** The latest failures, which the extension copies to its own log. */
  readonly errors: string[];
}

/** Shared by every copy of the plugin, so that a reloaded project, or a second copy, wraps nothing twice. */
export const HOST = Symbol.for(`${NAME}.host`);
export type MarkedProject = ts.server.Project & { [HOST]?: Host };

export interface Target {
  program: ts.Program;
  file: ts.SourceFile;
  compiler: Compiler;
}

const compilers = new WeakMap<ts.Program, Compiler>();

export function targetOf(host: Host, fileName: string, program = host.service.getProgram()): Target | undefined {
  const file = isPlainScript(fileName) ? program?.getSourceFile(fileName) : undefined;
  return program && file && { program, file, compiler: compilers.get(program) ?? addCompiler(host, program) };
}

function addCompiler({ typescript, project }: Host, program: ts.Program): Compiler {
  const token = project.getCancellationToken();
  let questions = 0;
  const compiler = classicCompiler(typescript, program, () => {
    // Even the throttled token reads the clock, which costs more than most questions.
    if (questions++ % 16 === 0 && token.isCancellationRequested())
      throw new typescript.OperationCanceledException() as Error;
  });
  compilers.set(program, compiler);
  return compiler;
}

/** The one guard: whatever goes wrong in our code, the user gets `fallback` and the log gets the error. */
export function guard<Result>(host: Host, fallback: Result, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (error instanceof host.typescript.OperationCanceledException) throw error;
    report(host, error instanceof Error ? (error.stack ?? error.message) : String(error));
    // A stack overflow leaves the checker in the middle of something.
    if (error instanceof RangeError) recover(host);
    return fallback;
  }
}

function recover(host: Host): void {
  try {
    const program = host.service.getProgram();
    if (program) discardChecker(host.typescript, program);
  } catch (error) {
    report(host, `The checker could not be replaced: ${String(error)}`);
  }
}

export function report({ typescript, project, errors }: Host, message: string): void {
  project.projectService.logger.msg(`[${NAME}] ${message}`, typescript.server.Msg.Err);
  if (errors.push(message) > KEPT_ERRORS) errors.shift();
}
