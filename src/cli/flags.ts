// Lists the flags of a project's files.
import { countFixable, findFlags, type Bulk, type Flag } from "../core/any";
import { DEFAULT_SETTINGS } from "../core/base/settings";
import type { Compiler } from "../core/compiler/compiler";
import { each, type Task } from "../core/compiler/task";
import { runWith, type SourceFile, type Texts } from "./fix";
import type { Progress } from "./progress";
import { displayPath } from "./workspace";

export interface ListedFlag extends Pick<Flag, "code" | "severity" | "message"> {
  file: string;
  line: number;
  column: number;
  /** Why `--fix` left it. */
  reason?: string | undefined;
}

/** So many files share their trips to TypeScript 7, and the first flags still show at once. */
const FILES_AT_ONCE = 100;

export async function listFlags(
  files: readonly SourceFile[],
  { texts, skipped }: Pick<Bulk, "texts" | "skipped">,
  show: Progress,
  printsAtOnce: boolean,
): Promise<ListedFlag[]> {
  const flags: ListedFlag[] = [];
  const reasons = new Map(skipped.map(({ fileName, start, reason }) => [`${start} ${fileName}`, reason]));
  await inBatches(files, texts, function* (compiler, paths) {
    show(`Reading ${displayPath(paths[0]!)}`);
    const found = yield* each(paths, (path) => flagsOf(compiler, path, reasons));
    show("");
    for (const flag of found.flat()) {
      flags.push(flag);
      if (printsAtOnce) printFlag(flag);
    }
  });
  return flags;
}

export async function countFixableIn(files: readonly SourceFile[], show: Progress): Promise<number> {
  let total = 0;
  await inBatches(files, new Map(), function* (compiler, paths) {
    show(`Looking for fixes in ${displayPath(paths[0]!)}`);
    for (const amount of yield* each(paths, (path) => countFixable(compiler, path))) total += amount;
  });
  return total;
}

export function printFlag({ file, line, column, severity, code, message }: ListedFlag): void {
  console.log(`${file}:${line}:${column} ${severity} ${code}: ${message}`);
}

async function inBatches(
  files: readonly SourceFile[],
  texts: Texts,
  work: (compiler: Compiler, paths: string[]) => Task<void>,
): Promise<void> {
  for (const project of new Set(files.map((file) => file.project))) {
    const paths = files.filter((file) => file.project === project).map(({ path }) => path);
    await runWith(project, texts, function* (compiler) {
      while (paths.length > 0) yield* work(compiler, paths.splice(0, FILES_AT_ONCE));
    });
  }
}

function* flagsOf(compiler: Compiler, path: string, reasons: ReadonlyMap<string, string>): Task<ListedFlag[]> {
  const source = (yield* compiler.sourceFile(path))!;
  return (yield* findFlags(compiler, path, DEFAULT_SETTINGS.any)).map(({ start, code, severity, message }) => {
    const { line, character } = source.getLineAndCharacterOfPosition(start);
    const reason = reasons.get(`${start} ${path}`);
    return { file: displayPath(path), line: line + 1, column: character + 1, severity, code, message, reason };
  });
}
