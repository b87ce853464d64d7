import type ts from "typescript";
import { runWithHardStop } from "../compilers/classic/hardStop";
import type { Compiler } from "../core/compiler";
import { runSync, type Task } from "../core/task";
import { report, targetOf, type Host } from "./host";

export interface Job {
  fileName: string;
  position: number;
  /** Jobs of one name, on one token, are the same work. */
  name: string;
  milliseconds: number;
}

/** Stopping costs the project its warm checker, so this comes well after the hover's own budget. */
export const HOVER = { name: "hover", milliseconds: 200 };

/** The cause may have been a cold checker or a busy machine, so a job gets another chance after this. */
const RETRY_MILLISECONDS = 30_000;

/** When each job was abandoned. */
const abandoned = new WeakMap<ts.SourceFile, Map<string, number>>();

export function runLimited<Result>(
  host: Host,
  { fileName, position, name, milliseconds }: Job,
  start: (compiler: Compiler) => Task<Result>,
): Result | undefined {
  const target = targetOf(host, fileName);
  if (!target) return undefined;
  const { program, file, compiler } = target;
  const key = (): string => `${runSync(compiler.tokenAt(file, position)).pos} ${name}`;
  if (Date.now() - (abandoned.get(file)?.get(key()) ?? 0) < RETRY_MILLISECONDS) return undefined;
  const outcome = runWithHardStop(host.typescript, program, milliseconds, () => runSync(start(compiler)));
  if (outcome) return outcome.result;
  abandoned.set(file, (abandoned.get(file) ?? new Map<string, number>()).set(key(), Date.now()));
  report(
    host,
    `The type at offset ${position} of ${fileName} took more than ${milliseconds} ms, so it was left alone.`,
  );
  return undefined;
}
