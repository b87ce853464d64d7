import type ts from "typescript";
import { runWithHardStop } from "../compilers/classic/hardStop";
import type { Compiler } from "../core/compiler";
import { runSync, type Task } from "../core/task";
import { report, targetOf, type Host } from "./host";

/** Stopping costs the project its warm checker, so this comes well after the hover's own budget. */
export const HOVER_HARD_STOP = 200;

/** The longest time that proved too short for the type at a position. It is not tried again until the file changes. */
const abandoned = new WeakMap<ts.SourceFile, Map<number, number>>();

export function runLimited<Result>(
  host: Host,
  fileName: string,
  position: number,
  milliseconds: number,
  start: (compiler: Compiler) => Task<Result>,
): Result | undefined {
  const target = targetOf(host, fileName);
  if (!target || (abandoned.get(target.file)?.get(position) ?? 0) >= milliseconds) return undefined;
  const outcome = runWithHardStop(host.typescript, target.program, milliseconds, () => runSync(start(target.compiler)));
  if (outcome) return outcome.result;
  abandoned.set(target.file, (abandoned.get(target.file) ?? new Map<number, number>()).set(position, milliseconds));
  report(
    host,
    `The type at offset ${position} of ${fileName} took more than ${milliseconds} ms, so it was left alone.`,
  );
  return undefined;
}
