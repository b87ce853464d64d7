// Says what a source is, in the user's own names.
import type ts from "typescript";
import { codeSpan } from "../base/markdown";
import { clip } from "../base/text";
import { ancestorsOf, defaultOf, fieldsOf, nameOf, referenceOf, type Syntax } from "../compiler/syntax";
import { writtenAround } from "../flow";
import type { Source } from "./walk";

const CODE_WIDTH = 40;

/** In Markdown. */
export function describeSource(syntax: Syntax, source: Source): string {
  return source.kind === "unfilled"
    ? describeUnfilled(syntax, source)
    : `any from ${WORDS[source.kind](syntax, source.node)}`;
}

const WORDS: Record<Exclude<Source["kind"], "unfilled">, (syntax: Syntax, node: ts.Node) => string> = {
  written: describeWritten,
  commented: (_, node) => `the type in the comment on ${quote(nameIn(node))}`,
  library: describeEntry,
  untyped: describeUntyped,
  import: (_, node) => `${quote(node)}, which has no types`,
  unresolved: (_, node) => `${quote(nameIn(node))}, which cannot be found`,
  missing: (_, node) => `${quote(nameIn(node))}, which the type of ${quote(fieldsOf(node).expression!)} does not have`,
  unbound: (_, node) => `\`this\` in ${codeSpan(nameOf(node) ?? "function (…)")}, which has no type`,
  widened: (_, node) => `${quote(node)}, which tells no type without \`strictNullChecks\``,
  unindexed: (_, node) => `${quote(node)}, whose object has no type for that key`,
  narrowed: (_, node) => `the test ${quote(node)}, which cannot tell what is inside`,
  callable: (_, node) => `a call of a ${quote(node)}`,
  lost: (syntax, node) => `${brief(syntax, node)} or further back`,
};

function quote(node: ts.Node): string {
  return codeSpan(textOf(node));
}

/** Of a pattern that is too long, the brackets alone. */
function textOf(node: ts.Node): string {
  const text = clip(node.getText(), CODE_WIDTH).replace(/(?<=[<(]) | (?=\??\.(?!\.)|>$)/g, "");
  const isName = fieldsOf(node.parent).name === node;
  return isName && /^[{[].*…$/.test(text) ? `${text[0]!}…${node.getText().at(-1)!}` : text;
}

function nameIn(node: ts.Node): ts.Node {
  return fieldsOf(node).name ?? node;
}

/** A call without its arguments. */
function brief(syntax: Syntax, node: ts.Node): string {
  return syntax.is(node, "CallExpression", "NewExpression") ? codeSpan(`${nameOfUse(syntax, node)}(…)`) : quote(node);
}

/** `axios.get`, but only the `then` of a long chain. */
function nameOfUse(syntax: Syntax, use: ts.Node): string {
  const { is } = syntax;
  const { expression, tagName, tag } = fieldsOf(use);
  const callee: ts.Node = referenceOf(syntax, use)?.name ?? expression ?? tagName ?? tag ?? use;
  const isLong = is(callee, "PropertyAccessExpression") && !is(callee.expression, "Identifier", "ThisKeyword");
  return (is(use, "NewExpression") ? "new " : "") + textOf(isLong ? callee.name : callee);
}

function describeWritten(syntax: Syntax, keyword: ts.Node): string {
  const { is } = syntax;
  const member = ancestorsOf(keyword).find((node) => is(node, "PropertySignature", "Parameter"));
  const whole = writtenAround(syntax, keyword);
  const written = (member && member.pos >= whole.pos && member.type) || whole;
  const { parent: holder } = written;
  const type = textOf(written);
  if (is(holder, "AsExpression", "TypeAssertionExpression"))
    return codeSpan(is(holder, "AsExpression") ? `as ${type}` : `<${type}>`);
  const { typeArguments } = holder as ts.CallExpression;
  if (typeArguments?.includes(written as ts.TypeNode))
    return codeSpan(`${nameOfUse(syntax, holder)}<${clip(typeArguments.map(textOf).join(", "), CODE_WIDTH)}>`);
  if (is(holder, "TypeAliasDeclaration")) return codeSpan(`${holder.name.text} = ${type}`);
  if (is(holder, "TypeParameter")) return quote(holder);
  if (is(holder, "IndexSignature")) return codeSpan(clip(holder.getText().replace(/[;,]$/, ""), CODE_WIDTH));
  const name = fieldsOf(holder).name ?? fieldsOf(holder.parent).name;
  const isResult = (holder as ts.SignatureDeclaration).parameters !== undefined;
  return codeSpan(`${name ? textOf(name) : ""}${isResult ? "(…)" : ""}: ${type}`);
}

function describeEntry(syntax: Syntax, node: ts.Node): string {
  if (!syntax.is(node, "Parameter", "BindingElement")) return brief(syntax, node);
  const call = node.parent.parent;
  const giver = syntax.is(call, "CallExpression")
    ? `the type that ${codeSpan(nameOfUse(syntax, call))} gives`
    : "a library's type for";
  return `${giver} ${quote(node.name)}`;
}

function describeUntyped(syntax: Syntax, node: ts.Node): string {
  const { is } = syntax;
  if (is(node.parent, "CatchClause")) return `the caught ${quote(nameIn(node))}`;
  if (is(node, "YieldExpression")) return "a `yield`, whose result has no type";
  const noun = is(node, "Parameter")
    ? "the parameter "
    : (node as ts.SignatureDeclaration).parameters
      ? "the result of "
      : "";
  return `${noun}${quote(nameIn(node))}, which has no type`;
}

function describeUnfilled(syntax: Syntax, { node, parameter }: Source): string {
  const name = nameOf(parameter!)!;
  const fallback = defaultOf(parameter!) ?? parameter!.constraint;
  const use = nameOfUse(syntax, node);
  const value = codeSpan(`${name} = ${fallback ? clip(fallback.getText(), CODE_WIDTH) : "unknown"}`);
  const reason = defaultOf(parameter!) ? `the default of ${codeSpan(use)}` : `which ${codeSpan(use)} could not infer`;
  return `${value}, ${reason}: write ${codeSpan(`${use}<…>`)}`;
}
