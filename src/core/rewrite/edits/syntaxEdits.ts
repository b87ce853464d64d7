// The smallest edits that put a type, a type parameter or a type argument in place. Layout and comments stay.
import type ts from "typescript";
import { NAMED_TYPES, typeParametersOf, type Syntax } from "../../compiler/syntax";
import type { Site } from "../../flow";
import { inAngles } from "../types/print";
import { after, asPart, listOf, type TypeTree } from "../types/tree";
import { insertionIn, removal, replacement, type Draft } from "./draft";

/** Takes `: Type` away, and a `!` before it. */
export function removeAnnotation(annotation: ts.Node): Draft {
  const { text } = annotation.getSourceFile();
  let start = annotation.pos - ":".length;
  while ("! \t".includes(text[start - 1]!)) start--;
  return removal(annotation, { start, end: annotation.end });
}

export function isBareRest({ is }: Syntax, { node }: Site): boolean {
  const parameter = is(node, "Parameter") ? node : node.parent;
  return is(parameter, "Parameter") && parameter.dotDotDotToken !== undefined;
}

export function annotate({ is }: Syntax, { node }: Pick<Site, "node">, type: TypeTree): Draft[] {
  if (is(node, "CallExpression")) return [addTypeArguments(node.expression, undefined, [type])];
  if (!is(node, "Parameter")) {
    const isOperand = is(node.parent, "ArrayType", "OptionalType", "IndexedAccessType", "TypeOperator");
    const level = isOperand
      ? "primary"
      : is(node.parent, "IntersectionType")
        ? "intersection"
        : is(node.parent, "UnionType")
          ? "union"
          : "function";
    return [replacement(node, ...asPart(level, type))];
  }
  const annotation = insertionIn(node, (node.questionToken ?? node.name).end, ": ", type);
  return hasParentheses(node.parent)
    ? [annotation]
    : [insertionIn(node, node.getStart(), "("), annotation, insertionIn(node, node.end, ")")];
}

function hasParentheses(signature: ts.SignatureDeclaration): boolean {
  const { pos } = signature.parameters;
  return pos > signature.pos && signature.getSourceFile().text[pos - 1] === "(";
}

export function annotateResult(signature: ts.SignatureDeclaration, type: TypeTree): Draft {
  const { parameters } = signature;
  const end = hasParentheses(signature)
    ? signature.getSourceFile().text.indexOf(")", parameters.end) + 1
    : parameters[0]!.end;
  return insertionIn(signature, end, ": ", type);
}

export interface TypeParameterDraft {
  name: string | TypeTree;
  isConst?: boolean;
  constraint?: TypeTree | undefined;
  fallback?: TypeTree | undefined;
}

export function declareTypeParameters(syntax: Syntax, host: ts.Node, parameters: readonly TypeParameterDraft[]): Draft {
  const { text, fileName } = host.getSourceFile();
  const list = listOf(
    parameters.map(({ name, isConst, constraint, fallback }) => [
      isConst ? "const " : "",
      name,
      ...after(" extends ", constraint),
      ...after(" = ", fallback),
    ]),
  );
  const last = typeParametersOf(host).at(-1);
  if (last)
    return { ...insertionIn(host, last.end, ", ", ...list), end: last.end + (text.startsWith(",>", last.end) ? 1 : 0) };
  if (syntax.is(host, ...NAMED_TYPES))
    return insertionIn(
      host,
      host.name?.end ?? text.indexOf("class", host.getStart()) + "class".length,
      "<",
      ...list,
      ">",
    );

  const signature = host as ts.SignatureDeclaration;
  const open = hasParentheses(signature) ? signature.parameters.pos - 1 : signature.parameters[0]!.getStart();
  const position = signature.name && !text.slice(signature.name.end, open).trim() ? signature.name.end : open;
  // In these files `<T>` before an arrow's parameters is a JSX tag, or reserved for one.
  const looksLikeTag =
    syntax.is(host, "ArrowFunction") &&
    !/\.ts$/i.test(fileName) &&
    parameters.length === 1 &&
    !parameters[0]!.constraint;
  return insertionIn(host, position, "<", ...list, looksLikeTag ? ",>" : ">");
}

/** Adds arguments to a mention of a type, or to the call that a name belongs to. */
export function addTypeArguments(
  name: ts.Node,
  written: readonly ts.Node[] | undefined,
  added: readonly TypeTree[],
): Draft {
  const last = written?.at(-1);
  return last
    ? insertionIn(name, last.end, ...added.flatMap((tree) => [", ", tree]))
    : insertionIn(name, name.end, ...inAngles(added));
}
