// The whole expansion as text that can be pasted into the same file.
import type { Compiler } from "../compiler/compiler";
import type { Task } from "../compiler/task";
import { COPY_LIMITS } from "./limits";
import { expandType, STOPPED } from "./policy/expand";
import { printAliases } from "./print/print";
import { findSubject } from "./read/subject";

export interface CompleteExpansion {
  text: string;
  /** False if something had to be left out, which a comment in the text then says. */
  isExact: boolean;
}

const SIZE = `${COPY_LIMITS.lines} members or ${COPY_LIMITS.depth} levels`;

export function* expandCompletely(
  compiler: Compiler,
  fileName: string,
  position: number,
): Task<CompleteExpansion | undefined> {
  const subject = yield* findSubject(compiler, fileName, position);
  if (!subject) return undefined;
  const { aliases, isCut, ranOut, wasStopped } = yield* expandType(compiler, subject, COPY_LIMITS);
  const remarks = [
    wasStopped ? STOPPED : ranOut ? `// The expansion stops at ${SIZE}. Beyond that, types stay closed by name.` : "",
    isCut
      ? "// This is not the whole type: each … marks what was too large, private, or has no name in this file."
      : "",
  ];
  return { text: [printAliases(aliases), ...remarks].filter(Boolean).join("\n"), isExact: !isCut };
}
