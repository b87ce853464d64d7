// Writes the generic: the first twin's text, with type parameters, and with the comments from inside the others.
import type ts from "typescript";
import { sortEdits } from "../../base/edits";
import { indentAt } from "../../base/text";
import { commentAfter, commentsIn, startWithComments } from "../../compiler/comments";
import type { Compiler } from "../../compiler/compiler";
import { contains, hasModifier, identifiersNamed, nodeAt, referenceOf } from "../../compiler/syntax";
import {
  addTypeArguments,
  declareTypeParameters,
  insertionIn,
  reference,
  replacement,
  type Code,
  type Draft,
  type Style,
} from "../../rewrite";
import { anchorsOf, type Twin } from "./twins";
import type { Variant } from "./variants";

/** What is being written. */
export interface Merging {
  compiler: Compiler;
  twins: readonly Twin[];
  name: string;
  variant: Variant;
  style: Style;
}

/** `gone` are the parts of the other twins that go away. The name is the second piece of the code. */
export function codeOfGeneric(merging: Merging, gone: readonly Draft[]): Code {
  const { compiler, twins, name, variant } = merging;
  const { syntax } = compiler;
  const [first] = twins as [Twin];
  const { statement, host } = first;
  const drafts = [
    declareTypeParameters(syntax, host, variant.parameters),
    ...variant.parameters.flatMap((parameter) =>
      parameter.sites.map((site) => replacement(site, reference(parameter.name))),
    ),
    ...keyDrafts(merging),
    ...ownMentions(merging),
    ...twins.slice(1).flatMap((twin) => movedComments(merging, twin, gone)),
  ];
  // Other files may have to name a type that they infer. A function or a class stays out of the module's exports.
  const isType = syntax.is(host, "InterfaceDeclaration", "TypeAliasDeclaration");
  const isExported = isType && twins.some((twin) => hasModifier(syntax, twin.statement, "ExportKeyword"));
  const head = statement
    .getSourceFile()
    .text.slice(statement.getStart(), first.name.getStart())
    .replace(/^export\s+(default\s+)?/, "");
  return [(isExported ? "export " : "") + head, name, ...codeBetween(statement, first.name.end, drafts)];
}

/** From a position to the end of the statement, with the drafts made. */
function codeBetween(statement: ts.Node, from: number, drafts: readonly Draft[]): Code {
  const { text } = statement.getSourceFile();
  const code: Code[number][] = [];
  let done = from;
  for (const draft of sortEdits(drafts)) {
    code.push(text.slice(done, draft.start), ...draft.code);
    done = draft.end;
  }
  return [...code, text.slice(done, statement.end)];
}

function keyDrafts({ variant: { key }, twins }: Merging): Draft[] {
  if (!key) return [];
  const host = twins[0]!.host as ts.SignatureDeclaration;
  return [
    withKey(host, host.parameters, `${key.name}: `, key.type),
    ...key.reads.map((read) => ({
      ...replacement(read.name, `[${key.name}]`),
      start: read.questionDotToken?.end ?? read.expression.end,
    })),
    ...key.values.map(({ site, tree }) => replacement(site, tree)),
  ];
}

/** The key comes last, unless a parameter may be left out. */
export function isKeyFirst({ parameters }: ts.SignatureDeclaration): boolean {
  return parameters.some((each) => each.questionToken ?? each.initializer ?? each.dotDotDotToken);
}

/** Adds the key to the function's parameters, or to the arguments of a call of it. */
export function withKey(host: ts.SignatureDeclaration, list: ts.NodeArray<ts.Node>, ...key: Code): Draft {
  const [first, last] = [list[0], list.at(-1)];
  if (!first || !last) return insertionIn(nodeAt(host.getSourceFile(), list.pos - 1), list.pos, ...key);
  return isKeyFirst(host)
    ? insertionIn(first, first.getStart(), ...key, ", ")
    : insertionIn(last, last.end, ", ", ...key);
}

/** A twin that calls or contains itself becomes a generic that does. */
function ownMentions({ compiler: { syntax }, twins, name, variant }: Merging): Draft[] {
  const [first] = twins as [Twin];
  const replaced = variant.parameters.flatMap(({ sites }) => sites);
  const own = variant.parameters.map((parameter) => reference(parameter.name));
  return identifiersNamed(syntax, first.host, first.name.text).flatMap((node) => {
    const { parent } = node;
    if (replaced.some((site) => contains(site, node))) return [];
    if (syntax.is(parent, "CallExpression") && parent.expression === node)
      return [
        replacement(node, name),
        ...(parent.typeArguments ? [addTypeArguments(node, parent.typeArguments, own)] : []),
        ...(variant.key ? [withKey(first.host as ts.SignatureDeclaration, parent.arguments, variant.key.name)] : []),
      ];
    const mention = referenceOf(syntax, parent);
    return mention?.name === node ? [replacement(node, name), addTypeArguments(node, mention.typeArguments, own)] : [];
  });
}

/** Each goes to the statement or member that it stood at, unless the generic or an earlier twin already says it. */
function movedComments({ compiler: { syntax }, twins, style }: Merging, twin: Twin, gone: readonly Draft[]): Draft[] {
  const file = twin.statement.getSourceFile();
  const earlier = twins.slice(0, twins.indexOf(twin)).map(({ statement }) => statement.getText());
  const comments = gone
    .filter(({ node }) => contains(twin.statement, node))
    .flatMap((draft) => commentsIn(syntax, file, draft))
    .filter(({ text }) => !earlier.some((other) => other.includes(text)));
  const [anchors, targets] = [anchorsOf(syntax, twin), anchorsOf(syntax, twins[0]!)];
  return comments.flatMap(({ start, text }) => {
    const trailed = anchors.findIndex((anchor) => commentAfter(syntax, anchor)?.start === start);
    const next = anchors.findIndex((anchor) => anchor.getStart() > start);
    const target = targets[trailed >= 0 ? trailed : next] ?? targets.at(-1);
    if (!target) return [];
    if (trailed >= 0 && file.text.startsWith(style.lineEnd, target.end))
      return [insertionIn(target, target.end, ` ${text}`)];
    // Above the comments that are there: a directive among them must stay next to its line.
    const position = startWithComments(syntax, target);
    const indent = indentAt(file.text, position);
    const needsLine = text.startsWith("//") || file.text.endsWith(`\n${indent}`, position);
    return [insertionIn(target, position, text, needsLine ? style.lineEnd + indent : " ")];
  });
}
