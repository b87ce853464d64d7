// Where an editor shows errors. After an edit the old squiggles stay, and move with the text, until the file has been
// checked again.
import type { Span } from "./edits";

export interface Squiggles {
  /** The text that was checked. */
  text: string;
  errors: readonly Span[];
}

/** The span is one of `text`. */
export function touchesSquiggle(known: Squiggles, text: string, span: Span): boolean {
  const { start, end } = text === known.text ? span : spanBefore(span, known.text, text);
  return known.errors.some((error) => error.start <= end && start <= error.end);
}

/** Whatever lies between the first and the last change could have been anywhere between them. */
function spanBefore({ start, end }: Span, before: string, now: string): Span {
  const shortest = Math.min(before.length, now.length);
  let [head, tail] = [0, 0];
  while (head < shortest && before[head] === now[head]) head++;
  while (head + tail < shortest && before[before.length - 1 - tail] === now[now.length - 1 - tail]) tail++;
  const move = (position: number, ifChanged: number): number =>
    position < head ? position : position >= now.length - tail ? position + before.length - now.length : ifChanged;
  return { start: move(start, head), end: move(end, before.length - tail) };
}
