import { diffLines, diffWordsWithSpace, type Change } from "diff";
import { append } from "./groups";

export interface Span {
  start: number;
  end: number;
}

export interface Edit extends Span {
  text: string;
}

export interface FileEdit extends Edit {
  fileName: string;
  /** It adds an import, or a name to one. */
  isImport?: boolean;
}

export function editsByFile(edits: readonly FileEdit[]): Map<string, FileEdit[]> {
  const byFile = new Map<string, FileEdit[]>();
  for (const edit of edits) append(byFile, edit.fileName, edit);
  return byFile;
}

export function insertion(position: number, text: string): Edit {
  return { start: position, end: position, text };
}

/** Insertions at one position keep their order. */
export function sortEdits<Each extends Span>(edits: readonly Each[]): Each[] {
  return [...edits].sort((a, b) => a.start - b.start || a.end - b.end);
}

/** Of the edits of one file. Two insertions at one position do not overlap. */
export function haveOverlap(edits: readonly Edit[]): boolean {
  return sortEdits(edits).some((edit, index, sorted) => index > 0 && edit.start < sorted[index - 1]!.end);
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

/** Where a position was before the edits. One inside an edit's text was where that edit starts. */
export function positionBefore(position: number, edits: readonly Edit[]): number {
  let shift = 0;
  for (const { start, end, text } of sortEdits(edits)) {
    if (position < start + shift) break;
    if (position < start + shift + text.length) return start;
    shift += text.length - (end - start);
  }
  return position - shift;
}

/** Tells where a span is after some edits. Text that is inserted at either end of it becomes part of it. */
export type Mover = (span: Span) => Span;

export function createMover(edits: readonly Edit[]): Mover {
  const sorted = sortEdits(edits);
  const shifts = [0];
  for (const { start, end, text } of sorted) shifts.push(shifts.at(-1)! + text.length - (end - start));
  // Fix all may have thousands of edits, and as many spans.
  function shiftOf(isBefore: (edit: Edit) => boolean): number {
    let low = 0;
    for (let high = sorted.length; low < high;) {
      const middle = (low + high) >> 1;
      if (isBefore(sorted[middle]!)) low = middle + 1;
      else high = middle;
    }
    return shifts[low]!;
  }
  return ({ start, end }) => ({
    start: start + shiftOf((edit) => edit.start < start && edit.end <= start),
    end: end + shiftOf((edit) => edit.end <= end),
  });
}

/** Edits of single words, so that cursors and markers elsewhere stay put, and none reaches into generated text. */
export function editsBetween(before: string, after: string): Edit[] {
  return editsOf(changedLines(before, after), 0).flatMap(({ start, end, text }) =>
    editsOf(diffWordsWithSpace(before.slice(start, end), text), start),
  );
}

/** A diff takes quadratic time in the number of changed lines, and most edits leave every line where it was. */
function changedLines(before: string, after: string): Change[] {
  const [old, now] = [before, after].map((text) => text.split(/(?<=\n)/)) as [string[], string[]];
  if (old.length !== now.length) return diffLines(before, after);
  const part = (value: string, added: boolean, removed: boolean): Change => ({ value, added, removed, count: 1 });
  return old.flatMap((line, index) =>
    line === now[index] ? [part(line, false, false)] : [part(line, false, true), part(now[index]!, true, false)],
  );
}

function editsOf(changes: readonly Change[], offset: number): Edit[] {
  const edits: Edit[] = [];
  let position = offset;
  for (const { added, removed, value } of changes) {
    const end = added ? position : position + value.length;
    const last = edits.at(-1);
    if (added && last?.end === position) last.text += value;
    else if (added || removed) edits.push({ start: position, end, text: added ? value : "" });
    position = end;
  }
  return edits;
}
