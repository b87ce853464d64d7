// Takes a cast out of the text, and finds its twins.
import type ts from "typescript";
import { ancestorsOf, walk, type Syntax } from "../compiler/syntax";
import { isOptionalChain, removal, type Draft } from "../rewrite";

const NEEDS_NO_PARENTHESES = [
  "Identifier",
  "ThisKeyword",
  "PropertyAccessExpression",
  "ElementAccessExpression",
  "CallExpression",
  "ParenthesizedExpression",
  "ArrayLiteralExpression",
  "StringLiteral",
] as const;

/** The compiler drops the parentheses of a cast where nothing needs them, so they go here too. */
export function removeCast(syntax: Syntax, cast: ts.AsExpression | ts.TypeAssertion): Draft[] {
  const { is } = syntax;
  const { expression, parent } = cast;
  const outer = parent.parent;
  const isArgument = is(outer, "CallExpression", "NewExpression") && outer.expression !== parent;
  const isBranch = is(outer, "ConditionalExpression") && outer.condition !== parent;
  const standsAlone =
    isArgument ||
    isBranch ||
    is(outer, "VariableDeclaration", "PropertyAssignment", "ArrayLiteralExpression", "ReturnStatement");
  const isTight =
    is(expression, ...NEEDS_NO_PARENTHESES) && !is(outer, "NewExpression") && !isOptionalChain(syntax, expression);
  // At the start of a statement or of an arrow's body, a brace would open a block.
  const opensBlock = ancestorsOf(parent).some(
    (each) => each.getStart() === parent.getStart() && is(each.parent, "ArrowFunction", "ExpressionStatement"),
  );
  const isSimple = standsAlone || isTight || (is(expression, "ObjectLiteralExpression") && !opensBlock);
  const isBracketed = is(parent, "ParenthesizedExpression") && parent.getText() === `(${cast.getText()})`;
  const whole =
    isSimple && isBracketed && /[^\w$]/.test(cast.getSourceFile().text[parent.getStart() - 1] ?? " ") ? parent : cast;
  const spans = [
    { start: whole.getStart(), end: expression.getStart() },
    { start: expression.end, end: whole.end },
  ];
  return spans.filter(({ start, end }) => start < end).map((span) => removal(cast, span));
}

/** The casts of the same value to the same type. */
export function castsLike(
  { is }: Syntax,
  { expression, type }: ts.AsExpression | ts.TypeAssertion,
  scope: ts.Node,
): (ts.AsExpression | ts.TypeAssertion)[] {
  const found: (ts.AsExpression | ts.TypeAssertion)[] = [];
  walk(scope, (node) => {
    const isCast = is(node, "AsExpression", "TypeAssertionExpression") && node.type.getText() === type.getText();
    if (isCast && node.expression.getText() === expression.getText()) found.push(node);
  });
  return found;
}
