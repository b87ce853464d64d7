// What the code around an expression does with its value.
import type ts from "typescript";
import { CLASSES, isAssignment, isRead, nameOf, type Syntax } from "../../compiler/syntax";

const CHOICES = ["QuestionQuestionToken", "BarBarToken", "AmpersandAmpersandToken", "CommaToken"] as const;

/** The value is tested, compared, printed, computed with or dropped. It goes no further, and nothing can change it. */
export function isOnlyLookedAt(syntax: Syntax, value: ts.Node): boolean {
  const { is } = syntax;
  const { parent } = value;
  if (is(parent, "BinaryExpression")) return !isAssignment(syntax, parent) && !is(parent.operatorToken, ...CHOICES);
  if (is(parent, "ConditionalExpression")) return parent.condition === value;
  if (is(parent, "ElementAccessExpression")) return parent.argumentExpression === value;
  return (
    is(parent, "IfStatement", "WhileStatement", "DoStatement", "ForStatement", "ForInStatement", "SwitchStatement") ||
    is(parent, "CaseClause", "TypeOfExpression", "PrefixUnaryExpression", "PostfixUnaryExpression") ||
    is(parent, "TemplateSpan", "ComputedPropertyName", "ExpressionStatement", "VoidExpression", "ThrowStatement")
  );
}

/** Its value is that of one of its operands, as in `(a)`, `a ?? b` and `ok ? a : b`. */
export function isChoice({ is }: Syntax, node: ts.Node): boolean {
  return (
    is(node, "ParenthesizedExpression", "ConditionalExpression") ||
    (is(node, "BinaryExpression") && is(node.operatorToken, ...CHOICES))
  );
}

/** Returns the access that reads a member of the value, if there is one. */
export function memberReadFrom({ is }: Syntax, value: ts.Node): ts.Node | undefined {
  const { parent } = value;
  return is(parent, "PropertyAccessExpression", "ElementAccessExpression") && parent.expression === value
    ? parent
    : undefined;
}

/** Whether it is the target of an assignment, of `++` or `--`, or of `delete`. */
export function isWritten({ is }: Syntax, target: ts.Node): boolean {
  const { parent } = target;
  if (is(parent, "BinaryExpression"))
    return parent.left === target && /(?<![=!<>])=$|<<=|>>=/.test(parent.operatorToken.getText());
  const isStep = is(parent, "PrefixUnaryExpression", "PostfixUnaryExpression") && /\+\+|--/.test(parent.getText());
  return isStep || is(parent, "DeleteExpression");
}

/** Whether a node is an expression, and not a declared name, a key, a type or a statement. */
export function isValue(syntax: Syntax, node: ts.Node): boolean {
  const { is, kindOf } = syntax;
  if (is(node.parent, "Decorator", "JsxAttribute", "JsxOpeningElement", "JsxSelfClosingElement")) return false;
  if (is(node, "Identifier"))
    return isRead(syntax, node) && !is(node.parent, "TypeReference", "TypeQuery", "TypePredicate");
  return /(?<!Jsx)Expression$|^(ArrowFunction|SpreadElement|StringLiteral|NumericLiteral)$/.test(kindOf(node));
}

/** The value goes somewhere else. A member of a class goes to the place of the member that it overrides. */
export function isMoved(syntax: Syntax, node: ts.Node): boolean {
  const { is } = syntax;
  if (is(node.parent, ...CLASSES)) return !!node.parent.heritageClauses && !!nameOf(node);
  if (is(node, "BinaryExpression") && is(node.operatorToken, "PlusEqualsToken")) return true;
  const isUsedInPlace =
    isOnlyLookedAt(syntax, node) ||
    is(node.parent, "AwaitExpression") ||
    memberReadFrom(syntax, node) ||
    isWritten(syntax, node);
  return isValue(syntax, node) && !isUsedInPlace && !isChoice(syntax, node);
}
