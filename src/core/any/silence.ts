// Reads and writes the comments that silence a flag.
//
//     // generics-inspector-disable-next-line
//     function parse(text: string): any
import type ts from "typescript";
import { insertion, type Edit } from "../base/edits";
import { lineEndOf } from "../base/text";
import { ancestorsOf, nodeAt, type Syntax } from "../compiler/syntax";

const OURS = "generics-inspector-disable";
const DIRECTIVE =
  /(?:\/\/|\/\*)\s*(generics-inspector|eslint)-(disable-next-line|disable-line|disable-file|disable|enable)(?![\w-])((?:(?!\*\/).)*)/g;

export function findSilenced(syntax: Syntax, file: ts.SourceFile): (position: number) => boolean {
  if (!file.text.includes("-disable")) return () => false;
  const lineOf = (position: number): number => file.getLineAndCharacterOfPosition(position).line;
  const lines = new Set<number>();
  const switches: { position: number; isOff: boolean }[] = [];
  for (const { index, 0: comment, 1: tool, 2: action, 3: rest = "" } of file.text.matchAll(DIRECTIVE)) {
    if (!isComment(syntax, file, index)) continue;
    const isBlock = comment.startsWith("/*");
    const end = isBlock ? file.text.indexOf("*/", index) : index;
    const rules = (isBlock ? file.text.slice(index + comment.length - rest.length, end) : rest)
      .replace(/--.*/s, "")
      .trim();
    if (tool === "eslint" && rules && !rules.includes("no-explicit-any")) continue;
    if (action === "disable-file") return () => true;
    if (action === "disable-line") lines.add(lineOf(index));
    else if (action === "disable-next-line") lines.add(lineOf(Math.max(index, end)) + 1);
    else switches.push({ position: index, isOff: action === "disable" });
  }
  return (position) => lines.has(lineOf(position)) || !!switches.findLast((each) => each.position < position)?.isOff;
}

function isComment({ is }: Syntax, file: ts.SourceFile, position: number): boolean {
  const node = nodeAt(file, position);
  if (is(node, "JsxText")) return false;
  const isText = is(
    node,
    "StringLiteral",
    "NoSubstitutionTemplateLiteral",
    "TemplateHead",
    "TemplateMiddle",
    "TemplateTail",
  );
  return !isText || position < node.getStart(file);
}

export function silenceLine(syntax: Syntax, file: ts.SourceFile, node: ts.Node): Edit {
  const { text } = file;
  const start = node.getStart(file);
  const lineStart = text.lastIndexOf("\n", start) + 1;
  const indent = /^[ \t]*/.exec(text.slice(lineStart, start))![0];
  const previousLine = text.slice(text.lastIndexOf("\n", lineStart - 2) + 1, lineStart);
  // A new line would become part of JSX or a template, or part another tool's comment from its line.
  const isInText = ancestorsOf(node).some((outer) =>
    syntax.is(outer, "JsxElement", "JsxFragment", "TemplateExpression"),
  );
  const isInComment = text.slice(lineStart, start).includes("*/") || !isComment(syntax, file, lineStart);
  if (isInText || isInComment || /-next-line|prettier-ignore/.test(previousLine))
    return insertion(node.end, ` /* ${OURS}-line */`);
  return insertion(lineStart, `${indent}// ${OURS}-next-line${lineEndOf(text)}`);
}

export function silenceFile({ text }: ts.SourceFile): Edit {
  // Test runners read their options from a block comment only if it comes first.
  return insertion(
    /^\uFEFF?(#!.*\r?\n)?(\/\*((?!\*\/)[^])*@[\w-]*(environment|jsx)((?!\*\/)[^])*\*\/\r?\n)?/.exec(text)![0].length,
    `// ${OURS}-file${lineEndOf(text)}`,
  );
}
