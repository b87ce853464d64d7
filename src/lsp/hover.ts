// Our part of a hover, and its place in TypeScript's.
import type { Hover as ProtocolHover, MarkupContent, MarkupKind } from "vscode-languageserver-protocol";
import { closingFence, linkText, withoutMarkup } from "../core/base/markdown";
import type { Task } from "../core/compiler/task";
import { hoverAt, piecesOf, type Hover, type Link } from "../core/hover";
import { goesAbove, isLongDocumentation } from "../core/placement";
import type { Context } from "./editor";

export interface HoverPart extends Hover {
  /** With its links in place. */
  linked: string;
}

export function* hoverPartAt(
  { compiler, fileName, settings, uriOf }: Context,
  offset: number,
): Task<HoverPart | undefined> {
  const hover = yield* hoverAt(compiler, fileName, offset, settings.hover);
  const link = ({ name, file, line, character }: Link): string =>
    `[${linkText(name)}](<${uriOf(file)}#L${line + 1},${character + 1}>)`;
  const pieces = hover ? piecesOf(hover).map((piece) => (typeof piece === "string" ? piece : link(piece))) : [];
  return hover && { ...hover, linked: pieces.join("") };
}

/** TypeScript's text is kept whole, and so are its other fields, such as the one for VS Code's **+**. */
export function mergeHover<Own extends ProtocolHover>(
  own: Own | null,
  part: HoverPart | undefined,
  format: MarkupKind,
): Own | ProtocolHover | null {
  // An error can stand on a keyword or a bracket, of which TypeScript has nothing to say.
  if (!part || !(own ?? part.answersError)) return own;
  const { kind = format, value = "" } = (own?.contents ?? {}) as Partial<MarkupContent>;
  if (own && !value) return own;
  const ours = inFormat(kind === "markdown" ? part.linked : part.markdown, kind);
  return { ...own, contents: { kind, value: value ? placed(value, ours, part) : ours } };
}

/** Not every editor knows the language of a code block by its short name. */
export function inFormat(markdown: string, kind: MarkupKind): string {
  return kind === "markdown" ? markdown.replace(/^(`{3,})ts$/gm, "$1typescript") : withoutMarkup(markdown);
}

const RULE = "\n\n---\n\n";

/** Plain text does not show where the signature ends, so there all of it counts as that. */
function placed(theirs: string, ours: string, hover: Hover): string {
  const signature = /^\s*(`{3,}).*\n[^]*?\n\1\n?/.exec(theirs)?.[0] ?? theirs;
  const documentation = theirs.slice(signature.length);
  if (goesAbove(hover, signature)) return ours + RULE + theirs;
  if (isLongDocumentation(documentation)) return `${signature}\n${ours}${RULE}${documentation}`;
  return `${theirs}${closingFence(documentation)}\n\n${ours}`;
}
