// Notices when another plugin answers for a file from other text than the program's, as Svelte's does for route files.
import type ts from "typescript";
import { isPlainScript } from "../core/compiler/compiler";
import type { Host } from "./host";

const verdicts = new WeakMap<ts.Program, Map<string, boolean>>();

/** Such a plugin has to report the errors of its own text, and the syntactic ones cost nothing to ask for. */
export function hasOtherText(host: Host, program: ts.Program, { fileName }: ts.SourceFile): boolean {
  const known = verdicts.get(program) ?? new Map<string, boolean>();
  verdicts.set(program, known);
  if (isPlainScript(fileName) && !known.has(fileName)) {
    const ask = (): unknown => host.project.getLanguageService(false).getSyntacticDiagnostics(fileName);
    known.set(fileName, !reachesProgram(host, "getSyntacticDiagnostics", ask).isReached);
  }
  return known.get(fileName) ?? false;
}

/** Whether a request to the language service gets as far as this method of the project's own program. */
export function reachesProgram<Answer>(
  { service }: Host,
  name: "getTypeChecker" | "getSyntacticDiagnostics",
  ask: () => Answer,
): { answer: Answer; isReached: boolean } {
  const program = (service.getProgram() ?? {}) as Record<typeof name, (...request: unknown[]) => unknown>;
  const original = program[name];
  let isReached = false;
  program[name] = (...request) => {
    isReached = true;
    return original(...request);
  };
  try {
    const answer = ask();
    return { answer, isReached };
  } finally {
    program[name] = original;
  }
}
