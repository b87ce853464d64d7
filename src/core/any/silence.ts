// Reads and writes the comments that silence a flag.
//
//     // generics-inspector-disable-next-line
//     function parse(text: string): any
import type ts from "typescript";
import { insertion, type Edit } from "../base/edits";
import { indentAt, lineEndOf } from "../base/text";
import { commentsIn } from "../compiler/comments";
import { ancestorsOf, nodeAt, statementOf, type Syntax } from "../compiler/syntax";

const OURS = "generics-inspector-disable";
const DIRECTIVE =
  /^\/[/*]\s*(generics-inspector|eslint)-(disable-next-line|disable-line|disable-file|disable|enable)(?![\w-])(.*?)(\*\/)?$/s;

export function findSilenced(syntax: Syntax, file: ts.SourceFile): (position: number) => boolean {
  if (!file.text.includes("-disable")) return () => false;
  const lineOf = (position: number): number => file.getLineAndCharacterOfPosition(position).line;
  const lines = new Set<number>();
  const switches: { position: number; isOff: boolean }[] = [];
  for (const { start, end, text } of commentsIn(syntax, file, { start: 0, end: file.end })) {
    const [, tool, action, rest = ""] = DIRECTIVE.exec(text) ?? [];
    if (!action) continue;
    const rules = rest.replace(/--.*/s, "").trim();
    if (tool === "eslint" && rules && !rules.includes("no-explicit-any")) continue;
    if (action === "disable-file") return () => true;
    if (action === "disable-line") lines.add(lineOf(start));
    else if (action === "disable-next-line") lines.add(lineOf(end) + 1);
    else switches.push({ position: start, isOff: action === "disable" });
  }
  return (position) => lines.has(lineOf(position)) || !!switches.findLast((each) => each.position < position)?.isOff;
}

export function silenceLine(syntax: Syntax, file: ts.SourceFile, node: ts.Node): Edit {
  const { text } = file;
  const start = node.getStart(file);
  const lineStart = text.lastIndexOf("\n", start) + 1;
  const indent = indentAt(text, start);
  const previousLine = text.slice(text.lastIndexOf("\n", lineStart - 2) + 1, lineStart);
  // A new line would become part of JSX or a template, or part another tool's comment from its line.
  const isInText = ancestorsOf(node).some((outer) =>
    syntax.is(outer, "JsxElement", "JsxFragment", "TemplateExpression"),
  );
  const token = nodeAt(file, lineStart);
  const isInToken =
    syntax.is(token, "StringLiteral", "NoSubstitutionTemplateLiteral", "TemplateTail") &&
    token.getStart(file) < lineStart;
  const isInComment = commentsIn(syntax, file, { start: statementOf(node)!.pos, end: start }).some(
    (comment) => comment.start < lineStart && lineStart < comment.end,
  );
  if (isInText || isInToken || isInComment || /-next-line|prettier-ignore/.test(previousLine))
    return insertion(node.end, ` /* ${OURS}-line */`);
  return insertion(lineStart, `${indent}// ${OURS}-next-line${lineEndOf(text)}`);
}

export function silenceFile(syntax: Syntax, file: ts.SourceFile): Edit {
  const { text } = file;
  const start = /^\uFEFF?(#!.*\r?\n)?/.exec(text)![0].length;
  const [first] = commentsIn(syntax, file, { start, end: file.statements[0]!.getStart(file) });
  // Test runners read their options from a block comment only if it comes first.
  const hasOptions = first?.start === start && /^\/\*.*@[\w-]*(environment|jsx)/s.test(first.text);
  const lineEnd = hasOptions ? /^\r?\n/.exec(text.slice(first.end))?.[0] : undefined;
  return insertion(lineEnd ? first!.end + lineEnd.length : start, `// ${OURS}-file${lineEndOf(text)}`);
}
