// Takes the merged declarations away, and keeps their comments.
import type ts from "typescript";
import type { FileEdit } from "../base/edits";
import { lineEndOf } from "../base/text";
import { nodeAt, startWithComments, walk, type Syntax } from "../compiler/syntax";
import { insertionIn, replacement } from "../rewrite";
import { outlineOf, type Twin } from "./twins";

interface Comment {
  start: number;
  text: string;
}

/** An alias takes a twin's place, under its comments. The others go to the same place in the generic. */
export function removeTwins(syntax: Syntax, twins: readonly Twin[], aliases: readonly string[]): FileEdit[] {
  const [first, ...others] = twins as [Twin, ...Twin[]];
  const generic = first.statement;
  const { text } = generic.getSourceFile();
  const lineEnd = lineEndOf(text);
  const endOfLine = ({ end }: ts.Node): number => end + /^[ \t]*(\/\/.*)?/.exec(text.slice(end))![0].trimEnd().length;
  const kept = new Set(commentsIn(syntax, generic, startWithComments(generic)).map((comment) => comment.text));
  const targets = anchorsOf(syntax, first);

  function keep(twin: Twin, { start, text: comment }: Comment): FileEdit {
    const anchors = start < twin.statement.getStart() ? [] : anchorsOf(syntax, twin);
    const before = anchors.findLastIndex(({ end }) => end <= start && !text.slice(end, start).includes("\n"));
    const trailed = targets[before];
    if (trailed && /^\r?\n/.test(text.slice(endOfLine(trailed))))
      return insertionIn(generic, endOfLine(trailed), ` ${comment}`);
    const next = anchors.findIndex((anchor) => anchor.getStart() > start);
    const target = trailed ?? targets[next < 0 ? anchors.length - 1 : next];
    const position = target?.getStart() ?? startWithComments(generic);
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
    const start = alias ? statement.getStart() : startWithComments(statement);
    const comments = commentsIn(syntax, statement, start).filter(
      (comment) => !kept.has(comment.text) && kept.add(comment.text),
    );
    const space = alias ? 0 : /\s*$/.exec(text.slice(statement.pos, start))![0].length;
    return [
      ...comments.map((comment) => keep(twin, comment)),
      replacement(statement, alias, { start: start - space, end: statement.end }),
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

/** Those of a statement, from a position on. What looks like one inside a literal or JSX text is none. */
function commentsIn({ kindOf }: Syntax, statement: ts.Node, start: number): Comment[] {
  const source = statement.getSourceFile().text;
  const pattern = /\/\/.*|\/\*[^]*?\*\//g;
  const comments: Comment[] = [];
  pattern.lastIndex = start;
  for (let match = pattern.exec(source); match && match.index < statement.end; match = pattern.exec(source)) {
    const node = nodeAt(statement, match.index);
    const isLiteral = /^(String|RegularExpression|NoSubstitutionTemplate)Literal$|^Template(Head|Middle|Tail)$/.test(
      kindOf(node),
    );
    const isText = kindOf(node) === "JsxText" || (isLiteral && node.getStart() <= match.index);
    if (isText) pattern.lastIndex = node.end;
    else comments.push({ start: match.index, text: match[0] });
  }
  return comments;
}
