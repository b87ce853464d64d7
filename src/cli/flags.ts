// Lists the flags of a project's files.
import { countFixable, findFlags, type Flag, type Skip } from "../core/any";
import { DEFAULT_SETTINGS } from "../core/base/settings";
import { placeIn, type Compiler } from "../core/compiler/compiler";
import { each, type Task } from "../core/compiler/task";
import { displayPath } from "./paths";
import type { Progress } from "./progress";

export interface ListedFlag extends Pick<Flag, "code" | "severity" | "message"> {
  file: string;
  line: number;
  column: number;
  /** Why `--fix` left it. */
  reason?: string | undefined;
}

export interface FoundFlag extends ListedFlag {
  path: string;
  start: number;
}

/** So many files share their trips to TypeScript 7, and the first flags still show at once. */
const FILES_AT_ONCE = 100;

export function* listFlags(
  compiler: Compiler,
  paths: readonly string[],
  show: Progress,
  onFlag?: (flag: ListedFlag) => void,
): Task<FoundFlag[]> {
  const flags: FoundFlag[] = [];
  for (const batch of batchesOf(paths)) {
    show(`Reading ${displayPath(batch[0]!)}`);
    const found = yield* each(batch, (path) => flagsOf(compiler, path));
    show("");
    for (const flag of found.flat()) {
      flags.push(flag);
      onFlag?.(flag);
    }
  }
  return flags;
}

export function* countFixableIn(compiler: Compiler, paths: readonly string[], show: Progress): Task<number> {
  let total = 0;
  for (const batch of batchesOf(paths)) {
    show(`Looking for fixes in ${displayPath(batch[0]!)}`);
    for (const amount of yield* each(batch, (path) => countFixable(compiler, path))) total += amount;
  }
  return total;
}

/** Each flag gets the reason of the skip at its place. */
export function withReasons(flags: readonly FoundFlag[], skipped: readonly Skip[]): ListedFlag[] {
  const reasons = new Map(skipped.map(({ fileName, start, reason }) => [`${start} ${fileName}`, reason]));
  return flags.map(({ path, start, ...flag }) => ({ ...flag, reason: reasons.get(`${start} ${path}`) }));
}

function batchesOf(paths: readonly string[]): string[][] {
  const length = Math.ceil(paths.length / FILES_AT_ONCE);
  return Array.from({ length }, (_, index) => paths.slice(index * FILES_AT_ONCE, (index + 1) * FILES_AT_ONCE));
}

function* flagsOf(compiler: Compiler, path: string): Task<FoundFlag[]> {
  const source = (yield* compiler.sourceFile(path))!;
  return (yield* findFlags(compiler, path, DEFAULT_SETTINGS.any)).flatMap(({ start, end, code, severity, message }) => {
    const place = placeIn(source, { start, end });
    return place
      ? {
          file: displayPath(path),
          line: place.line + 1,
          column: place.character + 1,
          severity,
          code,
          message,
          path,
          start,
        }
      : [];
  });
}
