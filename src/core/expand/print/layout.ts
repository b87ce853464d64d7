// Breaks printed types into lines. Short types share a line, and origins and docs go into its comment.
import { clip } from "../../base/text";
import { PRINT } from "../limits";

export type Piece = string | Note | Group | Piece[];

/** Goes into the comment at the end of whichever line it lands on. */
interface Note {
  note: string;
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

interface Line {
  text: string;
  notes: string[];
  isWide?: boolean | undefined;
}

export function layOut(root: Piece): string {
  const flats = new Map<Group, Line | undefined>();
  const lines: Line[] = [{ text: "", notes: [] }];
  const current = (): Line => lines.at(-1)!;

  function startLine(indent: string, text = ""): void {
    lines.push({ text: indent + text, notes: [] });
  }

  /** A piece on one line, unless a note inside would then lose the member that it belongs to. */
  function flatten(piece: Piece): Line | undefined {
    if (typeof piece === "string") return { text: piece, notes: [] };
    if (Array.isArray(piece)) return join(piece.map(flatten), "");
    if ("note" in piece) return { text: "", notes: [piece.note] };
    if (!flats.has(piece)) flats.set(piece, flattenGroup(piece));
    return flats.get(piece);
  }

  function flattenGroup({ style, open, close, items, remark, isWide }: Group): Line | undefined {
    const inner = join(items.map(flatten), { object: "; ", list: ", ", union: " | ", words: " | " }[style]);
    if (!inner || (style === "object" && inner.notes.length > 0)) return undefined;
    const body = [inner.text, remark].filter(Boolean).join(" ");
    const space = style === "object" && body ? " " : "";
    const text = open + space + body + space + close;
    const line = { text, notes: inner.notes, isWide: isWide || inner.isWide };
    return text.length > widthOf(line) && items.length > 0 ? undefined : line;
  }

  function write(piece: Piece, indent: string): void {
    if (typeof piece === "string") return void (current().text += piece);
    if (Array.isArray(piece)) return piece.forEach((part) => write(part, indent));
    const flat = flatten(piece);
    const isGroup = "items" in piece;
    // Deep in a type, breaking a short group gains nothing.
    const fits =
      flat &&
      (flat.text.length < PRINT.shortGroup ||
        current().text.length + flat.text.length <= Math.max(widthOf(flat), PRINT.width + indent.length / 2));
    if (isGroup && !fits) return writeBroken(piece, indent);
    current().text += flat!.text;
    current().notes.push(...flat!.notes);
  }

  function writeBroken(group: Group, indent: string): void {
    if (group.style === "union" || group.style === "words") return writeUnion(group, indent);
    const { style, open, close, items, remark } = group;
    current().text += open;
    // `Promise<{` and `(props: {` read best with the braces beside the brackets.
    const long = items.filter((item) => !isShort(item));
    const hugs = style === "list" && long.length <= 1 && items.length <= 3 && !long.some(hasStackedUnion);
    items.forEach((item, index) => {
      if (!hugs) startLine(`${indent}  `);
      write(item, hugs ? indent : `${indent}  `);
      if (style === "object") current().text += ";";
      else if (index < items.length - 1) current().text += hugs ? ", " : ",";
    });
    if (remark && hugs) current().text += ` ${remark}`;
    else if (remark) startLine(`${indent}  `, remark);
    if (hugs) current().text += close;
    else startLine(indent, close);
  }

  function isShort(piece: Piece): boolean {
    const flat = flatten(piece);
    return flat !== undefined && flat.text.length < PRINT.shortGroup;
  }

  /** `{ … } | null` keeps its short members after the closing brace. */
  function unionHugs({ style, items }: Group): boolean {
    return style === "union" && items.slice(1).every(isShort) && items.length <= 3;
  }

  function hasStackedUnion(piece: Piece): boolean {
    if (Array.isArray(piece)) return piece.some(hasStackedUnion);
    return typeof piece === "object" && "items" in piece && piece.open === "" && !unionHugs(piece);
  }

  function writeUnion(group: Group, indent: string): void {
    const { style, items, remark } = group;
    const hugs = unionHugs(group);
    // At the start of a line, the first bar needs no line of its own.
    if (!hugs && !current().text.trim()) current().text += "| ";
    const isNested = /^\s*\| $/.test(current().text);
    const inner = hugs || isNested ? indent : `${indent}  `;
    const margin = isNested ? current().text.slice(0, -2) : inner;
    items.forEach((item, index) => {
      const width = flatten(item)?.text.length ?? PRINT.width;
      const continues =
        hugs || (index === 0 ? isNested : style === "words" && current().text.length + width + 3 <= PRINT.width);
      if (!continues) startLine(margin, "| ");
      else if (index > 0) current().text += " | ";
      write(item, hugs ? indent : `${margin}  `);
    });
    if (remark) current().text += ` ${remark}`;
  }

  write(root, "");
  return lines
    .map(({ text, notes }) => {
      const comment = notes.length > 0 && clip([...new Set(notes)].join(" · "), PRINT.commentWidth);
      return comment ? `${text.trimEnd()} // ${comment}` : text.trimEnd();
    })
    .join("\n");
}

function widthOf({ isWide }: Line): number {
  return isWide ? PRINT.sampleWidth : PRINT.width;
}

function join(parts: (Line | undefined)[], separator: string): Line | undefined {
  const line: Line = { text: "", notes: [] };
  for (let index = 0; index < parts.length; index++) {
    const part = parts[index];
    if (!part) return undefined;
    line.text += index > 0 ? separator + part.text : part.text;
    line.isWide ||= part.isWide;
    for (const note of part.notes) line.notes.push(note);
  }
  return line;
}
