// On TypeScript 7, a content mapper turns a file such as `App.vue` into TypeScript. The tree is that of the generated
// text, while the user and the compiler's errors speak of the original.
import type ts from "typescript";
import type { Span } from "../base/edits";

interface Segment {
  virtualStart: number;
  virtualEnd: number;
  originalStart: number;
  originalEnd: number;
}

interface MappedFile {
  originalText?: string;
  spanMap?: { segments: readonly Segment[] };
}

const segmentsOf = (file: ts.SourceFile): readonly Segment[] => (file as MappedFile).spanMap?.segments ?? [];

export function isMapped(file: ts.SourceFile): boolean {
  return !!(file as MappedFile).spanMap;
}

export function originalTextOf(file: ts.SourceFile): string {
  return isMapped(file) ? (file as MappedFile).originalText! : file.text;
}

/** Undefined unless the span was copied from the original. */
export function toOriginal(file: ts.SourceFile, { start, end }: Span): Span | undefined {
  const segment = segmentsOf(file).find(
    (each) =>
      each.virtualStart <= start &&
      end <= each.virtualEnd &&
      each.virtualEnd - each.virtualStart === each.originalEnd - each.originalStart,
  );
  const shift = segment && segment.originalStart - segment.virtualStart;
  return shift === undefined ? undefined : { start: start + shift, end: end + shift };
}

/** The first place that was generated from a position. One that nothing was generated from counts as the start. */
export function toGenerated(file: ts.SourceFile, position: number): number {
  const segment = segmentsOf(file).find(
    ({ originalStart, originalEnd }) => originalStart <= position && position < originalEnd,
  );
  return segment ? Math.min(segment.virtualStart + position - segment.originalStart, segment.virtualEnd) : 0;
}
