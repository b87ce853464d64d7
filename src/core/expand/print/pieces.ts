// The pieces of a printed type, and how each reads on one line.
import { clip } from "../../base/text";
import { PRINT } from "../limits";

export type Piece = string | Note | Group | OneLine | Piece[];

/** Goes into the comment at the end of the line on which its piece starts. */
export interface Note {
  note: string;
  /** The type that it names. Without one it is documentation. */
  of?: Piece;
}

/** Items that share a line if they fit. `words` is a union that fills its lines. */
export interface Group {
  style: "object" | "list" | "union" | "words";
  open: string;
  close: string;
  items: Piece[];
  /** The comment that counts what is left out. */
  remark: string;
  /** It may take a longer line. */
  isWide?: boolean | undefined;
}

/** Is never broken, however long it is. */
interface OneLine {
  oneLine: Piece;
  /** Gets what is left of the line. */
  documentation: string;
}

export interface Line {
  text: string;
  /** With `end`, it names a type that ends at this column. */
  notes: { text: string; end?: number | undefined }[];
  isWide?: boolean | undefined;
}

const SEPARATORS = { object: "; ", list: ", ", union: " | ", words: " | " };

/** Each level of a type asks again about the groups inside it. */
const flats = new WeakMap<Group, Line | undefined>();

/** A piece on one line, unless that is too long, or a note inside would lose the member that it belongs to. */
export function flatten(piece: Piece): Line | undefined {
  if (typeof piece === "string") return { text: piece, notes: [] };
  if (Array.isArray(piece)) return join(piece.map(flatten), "");
  if ("note" in piece) return withNote(piece, flatten(piece.of ?? ""));
  if ("oneLine" in piece) return withDocumentation(force(piece.oneLine), piece.documentation);
  if (!flats.has(piece)) flats.set(piece, flattenGroup(piece));
  return flats.get(piece);
}

function withNote({ note, of }: Note, line: Line | undefined): Line | undefined {
  return (
    line && { ...line, notes: [{ text: note, end: of === undefined ? undefined : line.text.length }, ...line.notes] }
  );
}

/** The notes of a line that comes after so many characters. */
export function notesAt({ notes }: Line, column: number): Line["notes"] {
  return notes.map(({ text, end }) => ({ text, end: end === undefined ? end : end + column }));
}

function flattenGroup(group: Group): Line | undefined {
  const inner = join(group.items.map(flatten), SEPARATORS[group.style]);
  if (!inner || (group.style === "object" && inner.notes.length > 0)) return undefined;
  const line = enclose(group, inner);
  return line.text.length > widthOf(line) && group.items.length > 0 ? undefined : line;
}

function withDocumentation(line: Line, documentation: string): Line {
  const room =
    PRINT.sampleWidth - [line.text, ...line.notes.map(({ text }) => text)].join(" // ").length - "  ; // ".length;
  const fits = documentation && room >= Math.min(documentation.length, PRINT.shortestComment);
  return fits ? { ...line, notes: [...line.notes, { text: clip(documentation, room) }] } : line;
}

/** Drops the notes that would lose their members. */
function force(piece: Piece): Line {
  if (Array.isArray(piece)) return join(piece.map(force), "")!;
  if (typeof piece === "object" && "note" in piece) return withNote(piece, force(piece.of ?? ""))!;
  if (typeof piece === "string" || !("items" in piece)) return flatten(piece)!;
  const inner = join(piece.items.map(force), SEPARATORS[piece.style])!;
  return enclose(piece, piece.style === "object" ? { ...inner, notes: [] } : inner);
}

function enclose({ style, open, close, remark, isWide }: Group, inner: Line): Line {
  const body = [inner.text, remark].filter(Boolean).join(" ");
  const space = style === "object" && body ? " " : "";
  return {
    text: open + space + body + space + close,
    notes: notesAt(inner, open.length + space.length),
    isWide: isWide || inner.isWide,
  };
}

export function widthOf({ isWide }: Line): number {
  return isWide ? PRINT.sampleWidth : PRINT.width;
}

function join(parts: (Line | undefined)[], separator: string): Line | undefined {
  const line: Line = { text: "", notes: [] };
  for (let index = 0; index < parts.length; index++) {
    const part = parts[index];
    if (!part) return undefined;
    if (index > 0) line.text += separator;
    if (part.notes.length > 0) line.notes.push(...notesAt(part, line.text.length));
    line.text += part.text;
    line.isWide ||= part.isWide;
  }
  return line;
}
