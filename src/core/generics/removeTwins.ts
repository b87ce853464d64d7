// Takes the merged declarations away, and keeps their comments.
import type ts from "typescript";
import { lineEndOf } from "../base/text";
import { commentAfter, commentsIn, startWithComments, type Comment } from "../compiler/comments";
import { walk, type Syntax } from "../compiler/syntax";
import { insertionIn, replacement, type Draft } from "../rewrite";
import { outlineOf, type Twin } from "./twins";

/** An alias takes a twin's place, under its comments. The others go to the same place in the generic. */
export function removeTwins(syntax: Syntax, twins: readonly Twin[], aliases: readonly string[]): Draft[] {
  const [first, ...others] = twins as [Twin, ...Twin[]];
  const generic = first.statement;
  const { text } = generic.getSourceFile();
  const lineEnd = lineEndOf(text);
  const endOfLine = (node: ts.Node): number => (commentAfter(syntax, node) ?? node).end;
  const kept = new Set(
    commentsIn(syntax, generic.getSourceFile(), { start: startWithComments(syntax, generic), end: generic.end }).map(
      (comment) => comment.text,
    ),
  );
  const targets = anchorsOf(syntax, first);

  function keep(twin: Twin, { start, text: comment }: Comment): Draft {
    const anchors = start < twin.statement.getStart() ? [] : anchorsOf(syntax, twin);
    const before = anchors.findLastIndex(({ end }) => end <= start && !text.slice(end, start).includes("\n"));
    const trailed = targets[before];
    if (trailed && /^\r?\n/.test(text.slice(endOfLine(trailed))))
      return insertionIn(generic, endOfLine(trailed), ` ${comment}`);
    const next = anchors.findIndex((anchor) => anchor.getStart() > start);
    const target = trailed ?? targets[next < 0 ? anchors.length - 1 : next];
    const position = target?.getStart() ?? startWithComments(syntax, generic);
    const indent = text.slice(text.lastIndexOf("\n", position - 1) + 1, position);
    return insertionIn(
      generic,
      position,
      comment + (!indent.trim() ? lineEnd + indent : comment.startsWith("//") ? lineEnd : " "),
    );
  }

  const edits = others.flatMap((twin, index) => {
    const { statement } = twin;
    const alias = aliases[index + 1]!;
    const start = alias ? statement.getStart() : startWithComments(syntax, statement);
    const comments = commentsIn(syntax, statement.getSourceFile(), { start, end: statement.end }).filter(
      (comment) => !kept.has(comment.text) && kept.add(comment.text),
    );
    const space = alias ? 0 : /\s*$/.exec(text.slice(statement.pos, start))![0].length;
    return [
      ...comments.map((comment) => keep(twin, comment)),
      { ...replacement(statement, alias), start: start - space },
    ];
  });
  const gap = generic.getText().includes("\n") ? lineEnd : "";
  return [...(aliases[0] ? [insertionIn(generic, endOfLine(generic), gap + lineEnd + aliases[0])] : []), ...edits];
}

/** The statements and members, which twins have in the same order. */
function anchorsOf(syntax: Syntax, twin: Twin): ts.Node[] {
  const { types } = outlineOf(syntax, twin);
  const anchors: ts.Node[] = [];
  walk(twin.host, (node) => {
    if (
      node !== twin.host &&
      /Statement$|^(Property|Method)(Signature|Declaration)$|^Constructor$/.test(syntax.kindOf(node))
    )
      anchors.push(node);
    return !types.includes(node);
  });
  return anchors;
}
