// The whole expansion as text that can be pasted into the same file.
import type { Compiler } from "../compiler/compiler";
import type { Task } from "../compiler/task";
import { expandType, STOPPED } from "./policy/expand";
import { printAliases } from "./print/print";
import { findSubject } from "./read/subject";

export interface CompleteExpansion {
  text: string;
  /** False if something had to be left out, which a comment in the text then says. */
  isExact: boolean;
}

const LIMITS = { lines: 2000, depth: 50, cpuMilliseconds: 20_000, keepClosed: [], complete: true };
const SIZE = `${LIMITS.lines} members or ${LIMITS.depth} levels`;

export function* expandCompletely(
  compiler: Compiler,
  fileName: string,
  position: number,
): Task<CompleteExpansion | undefined> {
  const subject = yield* findSubject(compiler, fileName, position);
  if (!subject) return undefined;
  const { aliases, isCut, ranOut, wasStopped } = yield* expandType(compiler, subject, LIMITS);
  const remarks = [
    wasStopped ? STOPPED : ranOut ? `// The expansion stops at ${SIZE}. Beyond that, types stay closed by name.` : "",
    isCut
      ? "// This is not the whole type: each … marks what was too large, private, or has no name in this file."
      : "",
  ];
  return { text: [printAliases(aliases), ...remarks].filter(Boolean).join("\n"), isExact: !isCut };
}
