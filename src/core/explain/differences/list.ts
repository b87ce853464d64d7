// The differences at an error, as lines.
//
//     result.items[].sku     given number, wanted string
//     result.items[].price   missing
import { count } from "../../base/text";
import type { Compiler } from "../../compiler/compiler";
import type { Task } from "../../compiler/task";
import { compare } from "./compare";
import { findMismatchAt } from "./place";
import type { Comparison, Sides } from "./walk";

export interface Compared {
  given: string;
  wanted: string;
}

const PATH_WIDTH = 40;
const SIDE_WIDTH = 50;
const CUT_SHORT = "… the types are too large to compare to the end";

export function* comparisonAt(
  compiler: Compiler,
  fileName: string,
  position: number,
  printsSides = false,
): Task<Comparison | undefined> {
  const file = yield* compiler.sourceFile(fileName);
  if (!file || position < 0 || position > file.text.length) return undefined;
  const pair = yield* findMismatchAt(compiler, yield* compiler.tokenAt(file, position));
  const comparison = pair && (yield* compare(compiler, pair.given, pair.wanted, { open: pair.open, printsSides }));
  return comparison?.differences.length ? comparison : undefined;
}

/** What is beyond `most` is counted. */
export function listDifferences({ differences, isCut }: Comparison, most = Infinity): string[] {
  const shown = differences.slice(0, differences.length > most ? most - 1 : most);
  const width = Math.min(PATH_WIDTH, Math.max(...shown.map(({ path }) => path.length)));
  const left = differences.length - shown.length;
  return [
    ...shown.map(({ path, problem }) => (path ? `${path.padEnd(width)}   ${problem}` : problem)),
    ...(left > 0 ? [`… ${count(left, "more difference")}`] : []),
    ...(isCut ? [CUT_SHORT] : []),
  ];
}

/** The two sides for a diff, each under the list. */
export function* compareAt(compiler: Compiler, fileName: string, position: number): Task<Compared | undefined> {
  const comparison = yield* comparisonAt(compiler, fileName, position, true);
  if (!comparison) return undefined;
  // Each side of a diff has half the width.
  const lines = comparison.differences.map(({ path, problem }) => {
    const line = path ? `${path}: ${problem}` : problem;
    return path && line.length > SIDE_WIDTH ? `${path}:\n//   ${problem}` : line;
  });
  const head = [...lines, ...(comparison.isCut ? [CUT_SHORT] : [])].map((line) => `// ${line}\n`).join("");
  const [given, wanted] = comparison.sides.map((text) => `${head}\ntype Compared = ${text};\n`) as Sides;
  return { given, wanted };
}
