// Breaks printed types into lines. Short types share a line, and origins and docs go into its comment.
import { clip } from "../../base/text";
import { PRINT } from "../limits";
import { flatten, notesAt, widthOf, type Group, type Line, type Note, type Piece } from "./pieces";

/** What is written so far. Its last line is still open. */
type Page = Line[];

export function layOut(root: Piece): string {
  const page: Page = [{ text: "", notes: [] }];
  write(page, root, "");
  return page.map(withComment).join("\n");
}

function withComment({ text, notes }: Line): string {
  const comment =
    notes.length > 0 && clip([...new Set(notes.map((note) => note.text))].join(" · "), PRINT.commentWidth);
  return comment ? `${text.trimEnd()} // ${comment}` : text.trimEnd();
}

function write(page: Page, piece: Piece, indent: string): void {
  if (typeof piece === "string") return append(page, piece);
  if (Array.isArray(piece)) return piece.forEach((part) => write(page, part, indent));
  if ("note" in piece) return writeNoted(page, piece, indent);
  const flat = flatten(piece);
  if ("items" in piece && !(flat && fits(page, flat, indent))) return breakerOf(piece)(page, piece, indent);
  const line = page.at(-1)!;
  line.notes.push(...notesAt(flat!, line.text.length));
  line.text += flat!.text;
}

function writeNoted(page: Page, { note: text, of }: Note, indent: string): void {
  const line = page.at(-1)!;
  const note: Line["notes"][number] = { text };
  line.notes.push(note);
  if (of === undefined) return;
  write(page, of, indent);
  if (line === page.at(-1)) note.end = line.text.length;
}

/** A comment after a brace names that object, so the names of the types before it move to those types. */
function moveNotesInline(line: Line): void {
  const ended = line.notes.filter(({ end }) => end !== undefined).sort((a, b) => b.end! - a.end!);
  for (const { text, end } of ended)
    line.text = `${line.text.slice(0, end)} /* ${clip(text, PRINT.width).replaceAll("*/", "* /")} */${line.text.slice(end)}`;
  line.notes = line.notes.filter((note) => !ended.includes(note));
}

/** Deep in a type, breaking a short group gains nothing. */
function fits(page: Page, flat: Line, indent: string): boolean {
  const width = Math.max(widthOf(flat), PRINT.width + indent.length / 2);
  return flat.text.length < PRINT.shortGroup || page.at(-1)!.text.length + flat.text.length <= width;
}

/** How a group is written that does not fit on its line. */
function breakerOf(group: Group): (page: Page, group: Group, indent: string) => void {
  if (hugs(group)) return writeHugging;
  return group.style === "union" || group.style === "words" ? writeStackedUnion : writeBlock;
}

/** `Promise<{` reads best with the brace beside the bracket, and `} | null` with its short members after the brace. */
function hugs({ style, items }: Group): boolean {
  if (items.length > PRINT.huggingItems) return false;
  if (style === "union" || style === "words") return items.slice(1).every(isShort);
  const long = items.filter((item) => !isShort(item));
  return style === "list" && long.length <= 1 && !long.some(hasStackedUnion);
}

function isShort(piece: Piece): boolean {
  return (flatten(piece)?.text.length ?? Infinity) < PRINT.shortGroup;
}

function hasStackedUnion(piece: Piece): boolean {
  if (Array.isArray(piece)) return piece.some(hasStackedUnion);
  if (typeof piece === "object" && "note" in piece) return hasStackedUnion(piece.of ?? "");
  return typeof piece === "object" && "items" in piece && piece.open === "" && !hugs(piece);
}

/** Starts no line of its own: only the long item breaks. */
function writeHugging(page: Page, { style, open, close, items, remark }: Group, indent: string): void {
  append(page, open);
  items.forEach((item, index) => write(page, index > 0 ? [style === "list" ? ", " : " | ", item] : item, indent));
  append(page, remark ? ` ${remark}${close}` : close);
}

/** A line for each member or argument, unless the list is long. */
function writeBlock(page: Page, { style, open, close, items, remark }: Group, indent: string): void {
  const inner = `${indent}  `;
  const fillsLines =
    style === "list" && items.length > PRINT.stackedItems && items.every((item) => flatten(item)?.notes.length === 0);
  if (style === "object") moveNotesInline(page.at(-1)!);
  append(page, open);
  items.forEach((item, index) => {
    if (index > 0 && fillsLines && hasRoomFor(page, item)) append(page, " ");
    else startLine(page, inner);
    write(page, [item, style === "object" ? ";" : index < items.length - 1 ? "," : ""], inner);
  });
  if (remark) startLine(page, inner + remark);
  startLine(page, indent + close);
}

/** A bar starts each line. Words fill theirs, also between objects. */
function writeStackedUnion(page: Page, { style, items, remark }: Group, indent: string): void {
  const line = page.at(-1)!;
  // At the start of a line, the first bar needs no line of its own.
  if (!line.text.trim()) line.text += "| ";
  const hasBar = /^\s*\| $/.test(line.text);
  const margin = hasBar ? line.text.slice(0, -2) : `${indent}  `;
  items.forEach((item, index) => {
    const mayShare = style === "words" || (typeof item === "string" && typeof items[index - 1] === "string");
    const continues = index === 0 ? hasBar : mayShare && hasRoomFor(page, item);
    if (!continues) startLine(page, `${margin}| `);
    else if (index > 0) append(page, " | ");
    write(page, item, `${margin}  `);
  });
  if (remark) append(page, ` ${remark}`);
}

function hasRoomFor(page: Page, word: Piece): boolean {
  return page.at(-1)!.text.length + " | ".length + (flatten(word)?.text.length ?? Infinity) <= PRINT.width;
}

function append(page: Page, text: string): void {
  page.at(-1)!.text += text;
}

function startLine(page: Page, text: string): void {
  page.push({ text, notes: [] });
}
