// The one guard: whatever goes wrong in our code, the user gets TypeScript's own answer and the log gets the error.
import { NAME } from "../core/protocol";
import type { Host } from "./host";

const KEPT_ERRORS = 10;

export function guard<Result>(host: Host, fallback: Result, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    noteFailure(host, error);
    return fallback;
  }
}

/** Lets a cancellation through. */
export function noteFailure(host: Host, error: unknown): void {
  if (error instanceof host.typescript.OperationCanceledException) throw error as Error;
  report(host, error instanceof Error ? (error.stack ?? error.message) : String(error));
  if (error instanceof RangeError) recoverFromOverflow(host);
}

/**
 * A stack overflow leaves the checker in the middle of something. While it reads a `finally`, that is a rewriting of the
 * file's flow graph, which all checkers share. An edit that changes nothing renews both the graph and the checker.
 */
function recoverFromOverflow(host: Host): void {
  try {
    const sources =
      host.service
        .getProgram()
        ?.getSourceFiles()
        .filter((file) => !file.isDeclarationFile && file.text) ?? [];
    const damaged = sources.filter(({ text }, index) => index === 0 || text.includes("finally"));
    for (const { fileName } of damaged) {
      const script = host.project.getScriptInfo(fileName);
      script?.editContent(0, 1, script.getSnapshot().getText(0, 1));
    }
  } catch (error) {
    report(host, `The checker could not be replaced: ${String(error)}`);
  }
}

function report({ typescript, project, errors }: Host, message: string): void {
  project.projectService.logger.msg(`[${NAME}] ${message}`, typescript.server.Msg.Err);
  if (errors.push(message) > KEPT_ERRORS) errors.shift();
}
