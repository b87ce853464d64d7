// The smallest edits that put a type, a type parameter or a type argument in place. Layout and comments stay.
import type ts from "typescript";
import { insertion, type FileEdit } from "../base/edits";
import { asOperand } from "../base/precedence";
import { NAMED_TYPES, typeParametersOf, type Syntax } from "../compiler/syntax";
import type { Site } from "../flow";

export function insertionIn(node: ts.Node, position: number, text: string): FileEdit {
  return { fileName: node.getSourceFile().fileName, ...insertion(position, text) };
}

export function replacement(
  node: ts.Node,
  text: string,
  { start, end } = { start: node.getStart(), end: node.end },
): FileEdit {
  return { fileName: node.getSourceFile().fileName, start, end, text };
}

/** Takes `: Type` away, and a `!` before it. */
export function removeAnnotation(annotation: ts.Node): FileEdit {
  const { text } = annotation.getSourceFile();
  const colon = annotation.pos - 1;
  return replacement(annotation, "", {
    start: colon - /[! \t]*$/.exec(text.slice(Math.max(0, colon - 9), colon))![0].length,
    end: annotation.end,
  });
}

export function isBareRest({ is }: Syntax, { node }: Site): boolean {
  const parameter = is(node, "Parameter") ? node : node.parent;
  return is(parameter, "Parameter") && parameter.dotDotDotToken !== undefined;
}

export function annotate({ is }: Syntax, { node }: Pick<Site, "node">, type: string): FileEdit[] {
  if (!is(node, "Parameter")) {
    const isOperand =
      is(node.parent, "ArrayType", "OptionalType", "IntersectionType", "IndexedAccessType") ||
      (is(node.parent, "UnionType") && type.includes("=>"));
    return [replacement(node, isOperand ? asOperand(type) : type)];
  }
  const annotation = insertionIn(node, (node.questionToken ?? node.name).end, `: ${type}`);
  return hasParentheses(node.parent)
    ? [annotation]
    : [insertionIn(node, node.getStart(), "("), annotation, insertionIn(node, node.end, ")")];
}

function hasParentheses(signature: ts.SignatureDeclaration): boolean {
  const { pos } = signature.parameters;
  return pos > signature.pos && signature.getSourceFile().text[pos - 1] === "(";
}

export function annotateResult(signature: ts.SignatureDeclaration, type: string): FileEdit[] {
  const { parameters } = signature;
  const end = hasParentheses(signature)
    ? signature.getSourceFile().text.indexOf(")", parameters.end) + 1
    : parameters[0]!.end;
  return [insertionIn(signature, end, `: ${type}`)];
}

export function declareTypeParameters(syntax: Syntax, host: ts.Node, declarations: readonly string[]): FileEdit {
  const { text, fileName } = host.getSourceFile();
  const list = declarations.join(", ");
  const last = typeParametersOf(host).at(-1);
  if (last)
    return { fileName, start: last.end, end: last.end + (text.startsWith(",>", last.end) ? 1 : 0), text: `, ${list}` };
  if (syntax.is(host, ...NAMED_TYPES))
    return insertionIn(host, host.name?.end ?? text.indexOf("class", host.getStart()) + "class".length, `<${list}>`);

  const signature = host as ts.SignatureDeclaration;
  const open = hasParentheses(signature) ? signature.parameters.pos - 1 : signature.parameters[0]!.getStart();
  const position = signature.name && !text.slice(signature.name.end, open).trim() ? signature.name.end : open;
  // In these files `<T>` before an arrow's parameters is a JSX tag, or reserved for one.
  const looksLikeTag =
    syntax.is(host, "ArrowFunction") &&
    !/\.ts$/i.test(fileName) &&
    declarations.length === 1 &&
    !list.includes(" extends ");
  return insertionIn(host, position, `<${list}${looksLikeTag ? "," : ""}>`);
}

/** Adds arguments to a mention of a type, or to the `new` that a name belongs to. */
export function addTypeArguments(
  name: ts.Node,
  written: readonly ts.Node[] | undefined,
  added: readonly string[],
): FileEdit {
  const last = written?.at(-1);
  return last
    ? insertionIn(name, last.end, `, ${added.join(", ")}`)
    : insertionIn(name, name.end, `<${added.join(", ")}>`);
}
