// The one place that finds comments. A syntax tree has no nodes for them.
import type ts from "typescript";
import type { Span } from "../base/edits";
import { nodeAt, type Syntax } from "./syntax";

export interface Comment extends Span {
  text: string;
}

/** What looks like a comment inside one of these is none. */
const TEXTS = [
  "StringLiteral",
  "RegularExpressionLiteral",
  "NoSubstitutionTemplateLiteral",
  "TemplateHead",
  "TemplateMiddle",
  "TemplateTail",
] as const;

/** Those that start in a span of a file. The span itself must not start inside one. */
export function commentsIn({ is }: Syntax, file: ts.SourceFile, { start, end }: Span): Comment[] {
  const source = file.text.slice(start, end);
  const pattern = /\/\/.*|\/\*[^]*?(\*\/|$)/g;
  const comments: Comment[] = [];
  for (let match = pattern.exec(source); match; match = pattern.exec(source)) {
    const at = start + match.index;
    const node = nodeAt(file, at);
    if (is(node, "JsxText") || (is(node, ...TEXTS) && node.getStart(file) <= at)) pattern.lastIndex = node.end - start;
    else comments.push({ start: at, end: at + match[0].length, text: match[0] });
  }
  return comments;
}

/** All that stand between a node and the token before it. */
export function commentsBefore(syntax: Syntax, node: ts.Node): Comment[] {
  return commentsIn(syntax, node.getSourceFile(), { start: node.pos, end: node.getStart() });
}

/** The one that follows a node on its line, if nothing else does. */
export function commentAfter(syntax: Syntax, node: ts.Node): Comment | undefined {
  const file = node.getSourceFile();
  const rest = /.*/y;
  rest.lastIndex = node.end;
  const line = rest.exec(file.text)![0];
  const [comment] = commentsIn(syntax, file, { start: node.end, end: node.end + line.length });
  const isWhole = comment?.text.startsWith("//") || comment?.text.endsWith("*/");
  return isWhole && comment!.text.trim() === line.trim() ? comment : undefined;
}

/** These speak of the whole file, and of no statement. */
const FILE_DIRECTIVE = /^\/\/\/|@ts-nocheck|@jsx|-disable(-file)?(\s|$)/;

/** Where a statement starts, with the comments that stand directly above it. */
export function startWithComments(syntax: Syntax, statement: ts.Node): number {
  const { text } = statement.getSourceFile();
  let start = statement.getStart();
  for (const comment of commentsBefore(syntax, statement).reverse()) {
    const isOnOwnLine = statement.pos === 0 || text.slice(statement.pos, comment.start).includes("\n");
    if (!isOnOwnLine || /\n\s*\n/.test(text.slice(comment.end, start)) || FILE_DIRECTIVE.test(comment.text)) break;
    start = comment.start;
  }
  return start;
}
