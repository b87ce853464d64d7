// The differences at an error, as lines.
//
//     result.items[].sku     given number, wanted string
//     result.items[].price   missing
import { count } from "../../base/text";
import type { Comparison, Difference, Sides } from "./walk";

export interface Compared {
  given: string;
  wanted: string;
}

export const COMPARE_TITLE = "Compare the given and the wanted type";

/** Of a hover. */
export const MAX_LINES = 8;
const PATH_WIDTH = 40;
const SIDE_WIDTH = 50;
const CUT_SHORT = "… the types are too large to compare to the end";

export function lineOf({ path, problem }: Difference): string {
  return path ? `${path}: ${problem}` : problem;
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
export function sidesOf(comparison: Comparison): Compared {
  // Each side of a diff has half the width.
  const lines = comparison.differences.map((difference) => {
    const { path, problem } = difference;
    const line = lineOf(difference);
    return path && line.length > SIDE_WIDTH ? `${path}:\n//   ${problem}` : line;
  });
  const head = [...lines, ...(comparison.isCut ? [CUT_SHORT] : [])].map((line) => `// ${line}\n`).join("");
  const [given, wanted] = comparison.sides.map((text) => `${head}\ntype Compared = ${text};\n`) as Sides;
  return { given, wanted };
}
