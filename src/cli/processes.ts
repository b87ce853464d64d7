// How another process ended, as the rest of a sentence about it.
import type { ChildProcess } from "node:child_process";

export function describeEnd(code: number | null, signal: NodeJS.Signals | null): string {
  return signal ? `was stopped by ${signal}` : `ended with exit code ${code}`;
}

/** Undefined if it ends well. */
export function endOf(child: ChildProcess): Promise<string | undefined> {
  return new Promise((resolve) =>
    child.on("exit", (code, signal) => resolve(code === 0 ? undefined : describeEnd(code, signal))),
  );
}
