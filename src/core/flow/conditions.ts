// Tells the forms of `T | T[]` and `T | (() => T)` apart. The compiler cannot, while `any` swallows the union.
import type ts from "typescript";
import { unparenthesized, type Syntax } from "../compiler/syntax";
import type { Task } from "../compiler/task";
import { alternativesOf } from "./lookup";
import { innerScope, lookUp, type Scope } from "./scope";
import { unionOf, type Term } from "./terms";

interface Test {
  subject: ts.Node;
  passes(this: void, part: Term): boolean;
  isNegated?: boolean;
}

function testIn(syntax: Syntax, condition: ts.Node): Test | undefined {
  const { is, kindOf } = syntax;
  const node = unparenthesized(syntax, condition);
  if (is(node, "PrefixUnaryExpression") && kindOf({ kind: node.operator }) === "ExclamationToken") {
    const test = testIn(syntax, node.operand);
    return test && { ...test, isNegated: !test.isNegated };
  }
  if (is(node, "CallExpression") && node.arguments[0] && node.expression.getText() === "Array.isArray")
    return {
      subject: node.arguments[0],
      passes: (part) => part.kind === "tuple" || (part.kind === "named" && /Array$/.test(part.name)),
    };
  if (!is(node, "BinaryExpression")) return undefined;
  const { left, operatorToken, right } = node;
  if (is(operatorToken, "InstanceOfKeyword"))
    return { subject: left, passes: (part) => part.kind === "named" && part.name === right.getText() };
  if (!is(left, "TypeOfExpression") || !is(right, "StringLiteral") || right.text !== "function") return undefined;
  const isNegated = is(operatorToken, "ExclamationEqualsToken", "ExclamationEqualsEqualsToken");
  return { subject: left.expression, passes: ({ kind }) => kind === "function", isNegated };
}

/** The scopes where the condition holds, and where it does not. */
export function* followCondition(scope: Scope, condition: ts.Node): Task<[Scope, Scope]> {
  const { syntax } = scope.graph.compiler;
  yield* scope.evaluate(scope, condition);
  const test = testIn(syntax, condition);
  const name = syntax.is(test?.subject, "Identifier") ? test.subject.text : "";
  const term = lookUp(scope, name);
  const parts = term ? yield* alternativesOf(scope.graph, [term]) : [];
  if (!test || parts.length < 2 || !parts.some(test.passes)) return [scope, scope];
  const narrow = (holds: boolean): Scope => {
    const inner = innerScope(scope);
    inner.names.set(name, unionOf(parts.filter((part) => part.kind !== "nullish" && test.passes(part) === holds)));
    return inner;
  };
  return [narrow(!test.isNegated), narrow(!!test.isNegated)];
}

export function* followIf(scope: Scope, { expression, thenStatement, elseStatement }: ts.IfStatement): Task<void> {
  const { is } = scope.graph.compiler.syntax;
  const [ifTrue, ifFalse] = yield* followCondition(scope, expression);
  yield* scope.evaluate(ifTrue, thenStatement);
  if (elseStatement) yield* scope.evaluate(ifFalse, elseStatement);
  const last = is(thenStatement, "Block") ? thenStatement.statements.at(-1) : thenStatement;
  if (ifFalse !== scope && is(last, "ReturnStatement", "ThrowStatement"))
    for (const [name, term] of ifFalse.names) scope.names.set(name, term);
}
