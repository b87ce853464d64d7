// What becomes of a twin. It keeps its name, its signature and its comments, and forwards to the generic:
//
//     export function lastName(names: string[]): string { return last(names) }
//     class NameQueue extends Queue<string> {}
//     export type TextCell = Cell<string>
//
// Only where nothing could notice does it go, and its uses then name the generic.
import type ts from "typescript";
import { positionsOfWord } from "../../base/text";
import { commentAfter, commentsIn, startWithComments } from "../../compiler/comments";
import { isPlainScript } from "../../compiler/compiler";
import {
  childrenOf,
  CLASSES,
  contains,
  FUNCTIONS,
  identifiersNamed,
  isDirective,
  nameOf,
  referenceOf,
  typeParametersOf,
  type Syntax,
} from "../../compiler/syntax";
import type { Task } from "../../compiler/task";
import {
  isExported,
  reference,
  referencesTo,
  removal,
  replacement,
  writtenTree,
  type Code,
  type Draft,
  type Reference,
  type Style,
} from "../../rewrite";
import type { Given } from "../keepTypes";
import { isKeyFirst, withKey, type Merging } from "./generic";
import { isDirectCall } from "./obstacles";
import type { Twin } from "./twins";

export function forward(merging: Merging, twin: Twin): Draft[] {
  const { compiler, name, style } = merging;
  const { is } = compiler.syntax;
  const { host } = twin;
  const own = typeParametersOf(host).map((parameter) => reference(parameter.name.text));
  const given = givenBy(merging, twin).map((each) => ("pos" in each ? writtenTree(compiler.syntax, each) : each));
  const instance = reference(name, ...own, ...given);
  if (is(host, ...FUNCTIONS)) return forwardCall(merging, twin, host, instance);
  if (is(host, "TypeAliasDeclaration")) return [replacement(host.type, instance)];
  const { text } = host.getSourceFile();
  const last = typeParametersOf(host).at(-1);
  const rest = { node: host, start: last ? text.indexOf(">", last.end) + 1 : twin.name.end, end: host.end };
  if (is(host, "ClassDeclaration")) return [{ ...rest, code: [" extends ", instance, " {}"] }];
  const start = text.lastIndexOf("interface", twin.name.pos - 1);
  return [
    { node: host, start, end: start + "interface".length, code: ["type"] },
    { ...rest, code: [" = ", instance, style.semicolon] },
  ];
}

export function givenBy({ twins, variant }: Merging, twin: Twin): Given[] {
  return variant.parameters.map(({ given }) => given[twins.indexOf(twin)]!);
}

function keyOfTwin({ twins, variant, style }: Merging, twin: Twin): string[] {
  return variant.key ? [style.quote + variant.key.given[twins.indexOf(twin)]! + style.quote] : [];
}

function forwardCall(merging: Merging, twin: Twin, host: ts.FunctionLikeDeclaration, instance: Reference): Draft[] {
  const { syntax } = merging.compiler;
  const names = namesOfParameters(syntax, twin, host);
  const values = host.parameters.map(({ dotDotDotToken }, index) => (dotDotDotToken ? "..." : "") + names[index]!);
  const key = keyOfTwin(merging, twin);
  const list = isKeyFirst(host) ? [...key, ...values] : [...values, ...key];
  const call = [infersItsArguments(merging) ? merging.name : instance, `(${list.join(", ")})`];
  return [
    ...withoutWaiting(syntax, host),
    ...host.parameters.flatMap(({ name }, index) =>
      syntax.is(name, "Identifier") ? [] : [replacement(name, names[index]!)],
    ),
    replacement(host.body!, ...(syntax.is(host, "ArrowFunction") ? call : blockOf(host.body!, call, merging.style))),
  ];
}

/** A parameter that is taken apart is handed on whole, and needs a name for that. */
function namesOfParameters(syntax: Syntax, twin: Twin, host: ts.SignatureDeclaration): string[] {
  const word = /^[A-Z]/.test(twin.name.text) ? "props" : "options";
  const { body } = host as ts.ArrowFunction;
  const names: string[] = [];
  const isTaken = (name: string): boolean =>
    names.includes(name) || identifiersNamed(syntax, twin.statement, name).some((node) => !contains(body, node));
  for (const parameter of host.parameters) {
    let free = word;
    for (let number = 2; isTaken(free); number++) free = word + number;
    names.push(nameOf(parameter) ?? free);
  }
  return names;
}

/** Arguments of the twin's own types give each type parameter back, if it stands plainly in a parameter. */
function infersItsArguments({ compiler: { syntax }, twins, variant }: Merging): boolean {
  const { host } = twins[0]!;
  const isPlain = (site: ts.Node): boolean =>
    (host as ts.SignatureDeclaration).parameters.some(({ type }) => contains(type, site)) &&
    !syntax.is(site.parent, "UnionType", "IntersectionType");
  return (
    typeParametersOf(host).length === 0 &&
    variant.parameters.every(({ sites }) => sites.length === 0 || sites.some(isPlain))
  );
}

/** The generic's own promise or generator is handed back, so nothing happens later than it did. */
function withoutWaiting(syntax: Syntax, host: ts.FunctionLikeDeclaration): Draft[] {
  const { text, statements } = host.getSourceFile();
  // React's "use server" allows only async functions as exports.
  const mustWait =
    !host.asteriskToken &&
    statements.some((each) => isDirective(syntax, each) && each.getText().includes("use server"));
  const word = mustWait ? undefined : childrenOf(host).find((child) => syntax.is(child, "AsyncKeyword"));
  const star = host.asteriskToken;
  return [
    ...(word ? [removal(word, { start: word.getStart(), end: word.end + Number(text[word.end] === " ") })] : []),
    ...(star ? [{ ...replacement(star, text[star.end] === " " ? "" : " "), start: star.pos }] : []),
  ];
}

function blockOf(old: ts.Node, call: Code, { lineEnd, indent, semicolon }: Style): Code {
  if (old.getText().includes("\n")) return [`{${lineEnd}${indent}return `, ...call, `${semicolon}${lineEnd}}`];
  return ["{ return ", ...call, old.getText().endsWith("; }") ? "; }" : " }"];
}

/** The uses of a twin that can go. Undefined if anything could tell it from the generic. */
export function* usesIfItCanGo(merging: Merging, twin: Twin): Task<ts.Node[] | undefined> {
  const { compiler, twins } = merging;
  const { syntax } = compiler;
  const { statement, host, name } = twin;
  const file = statement.getSourceFile();
  const isDescribed = startWithComments(syntax, statement) < statement.getStart() || !!commentAfter(syntax, statement);
  const isNamedInComment = commentsIn(syntax, file, { start: 0, end: file.end }).some(
    ({ text }) => positionsOfWord(text, name.text).length > 0,
  );
  // A template may use any name of a `.vue` file's script.
  if (
    syntax.is(host, ...CLASSES) ||
    typeParametersOf(host).length > 0 ||
    isDescribed ||
    isNamedInComment ||
    !isPlainScript(file.fileName)
  )
    return undefined;
  if (yield* isExported(compiler, statement)) return undefined;

  const given = twins.flatMap((each) => givenBy(merging, each)).filter((each) => "pos" in each);
  const { nodes } = yield* referencesTo(compiler, name.parent);
  const uses = nodes.filter((node) => !contains(statement, node) || given.some((type) => contains(type, node)));
  const isPlain = (node: ts.Node): boolean =>
    !twins.some((each) => contains(each.statement, node)) &&
    (syntax.is(host, ...FUNCTIONS) ? isDirectCall(syntax, node) : referenceOf(syntax, node.parent)?.name === node);
  return uses.every(isPlain) ? uses : undefined;
}

/** Without the type arguments, which a call may not need. */
export function moveUse(merging: Merging, twin: Twin, name: ts.Node): Draft[] {
  const { arguments: values } = name.parent as ts.CallExpression;
  return [
    replacement(name, merging.name),
    ...keyOfTwin(merging, twin).map((key) => withKey(twin.host as ts.SignatureDeclaration, values, key)),
  ];
}

/** With the space before it. */
export function removeTwin({ statement }: Twin): Draft {
  const before = statement.getSourceFile().text.slice(0, statement.getStart());
  const isAfterComment = before.trimEnd().length > statement.pos;
  return removal(statement, { start: isAfterComment ? before.length : statement.pos, end: statement.end });
}
