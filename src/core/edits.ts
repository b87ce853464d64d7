import { diffLines } from "diff";
import type { Span } from "./compiler";

export interface Edit extends Span {
  text: string;
}

export function insertion(position: number, text: string): Edit {
  return { start: position, end: position, text };
}

/** Insertions at one position keep their order. */
export function sortEdits(edits: readonly Edit[]): Edit[] {
  return [...edits].sort((a, b) => a.start - b.start || a.end - b.end);
}

export function applyEdits(text: string, edits: readonly Edit[]): string {
  let result = "";
  let done = 0;
  for (const edit of sortEdits(edits)) {
    result += text.slice(done, edit.start) + edit.text;
    done = edit.end;
  }
  return result + text.slice(done);
}

/** Where a position is after the edits. Text that is inserted right at it comes before it. */
export function movePosition(position: number, edits: readonly Edit[]): number {
  return edits.reduce(
    (moved, { start, end, text }) => (end <= position ? moved + text.length - (end - start) : moved),
    position,
  );
}

export function moveSpan({ start, end }: Span, edits: readonly Edit[]): Span {
  return {
    start: movePosition(
      start,
      edits.filter((edit) => edit.start < start),
    ),
    end: movePosition(end, edits),
  };
}

/** One edit for each run of changed lines, so that cursors and markers elsewhere stay put. */
export function editsBetween(before: string, after: string): Edit[] {
  const edits: Edit[] = [];
  let position = 0;
  for (const { added, removed, value } of diffLines(before, after)) {
    const end = added ? position : position + value.length;
    const last = edits.at(-1);
    if (added && last?.end === position) last.text += value;
    else if (added || removed) edits.push({ start: position, end, text: added ? value : "" });
    position = end;
  }
  return edits;
}
