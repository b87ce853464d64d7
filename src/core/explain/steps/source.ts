// The text of a written type, with some of its names replaced.
import type ts from "typescript";
import { applyEdits, type Edit, type Span } from "../../base/edits";
import { asOperand, isFunctionText } from "../../base/precedence";
import { clip } from "../../base/text";
import { commentsIn } from "../../compiler/comments";
import { ancestorsOf, contains, typeParametersOf, walk, withoutParentheses, type Syntax } from "../../compiler/syntax";

/** `replace` gives a node's new text, or undefined to look inside it. */
export function rewrite(
  root: ts.Node,
  replace: (node: ts.Node) => string | undefined,
  leftOut: readonly Span[] = [],
): string {
  const offset = root.getStart();
  const edits: Edit[] = leftOut.map(({ start, end }) => ({ start: start - offset, end: end - offset, text: "" }));
  walk(root, (node) => {
    const text = replace(node);
    if (text !== undefined) edits.push({ start: node.getStart() - offset, end: node.end - offset, text });
    return text === undefined;
  });
  return applyEdits(root.getText(), edits);
}

/** The name, if a node is a bare `T`. */
export function bareName({ is }: Syntax, node: ts.Node): string | undefined {
  return is(node, "TypeReference") && !node.typeArguments && is(node.typeName, "Identifier")
    ? node.typeName.text
    : undefined;
}

/** A written type on one line, with what its type parameters stand for. */
export function showWith(
  syntax: Syntax,
  root: ts.Node,
  valueOf: (name: string) => { label: string; distributes: boolean } | undefined,
): string {
  const labelOf = (node: ts.Node): string | undefined => {
    const name = bareName(syntax, node);
    const value = name && !isRedeclared(syntax, root, node, name) ? valueOf(name) : undefined;
    const label =
      name && value && !(value.distributes && isDistributed(syntax, root, node, name)) ? value.label : undefined;
    const bindsTighter = syntax.is(
      node.parent,
      "ArrayType",
      "TypeOperator",
      "IntersectionType",
      "UnionType",
      "ConditionalType",
      "IndexedAccessType",
    );
    const isLoose = syntax.is(node.parent, "UnionType", "ConditionalType") ? isFunctionText(label ?? "") : true;
    const isIndex = syntax.is(node.parent, "IndexedAccessType") && node.parent.indexType === node;
    return label && bindsTighter && isLoose && !isIndex ? asOperand(label) : label;
  };
  const comments = commentsIn(syntax, root.getSourceFile(), { start: root.getStart(), end: root.end });
  return clip(rewrite(root, labelOf, comments), 200);
}

/** Where a type is taken apart member by member, writing the union in would say something else. */
function isDistributed(syntax: Syntax, root: ts.Node, node: ts.Node, name: string): boolean {
  return ancestorsOf(node).some((outer) => contains(root, outer) && distributedName(syntax, outer) === name);
}

/** The `T` of `T extends …` or of `{ [K in keyof T]: … }`. */
export function distributedName(syntax: Syntax, node: ts.Node): string | undefined {
  const keys = syntax.is(node, "MappedType") ? node.typeParameter.constraint : undefined;
  const operand = syntax.is(node, "ConditionalType")
    ? node.checkType
    : syntax.is(keys, "TypeOperator")
      ? keys.type
      : undefined;
  return operand && bareName(syntax, withoutParentheses(syntax, operand));
}

function isRedeclared({ is }: Syntax, root: ts.Node, node: ts.Node, name: string): boolean {
  return ancestorsOf(node)
    .filter((outer) => contains(root, outer))
    .flatMap((outer) => (is(outer, "MappedType") ? [outer.typeParameter] : typeParametersOf(outer)))
    .some((parameter) => parameter.name.text === name);
}
