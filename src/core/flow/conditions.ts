// Tells a function from a value in `T | (() => T)`. The compiler cannot, while `any` swallows the union.
import type ts from "typescript";
import type { Task } from "../compiler/task";
import { withoutAliases } from "./lookup";
import { innerScope, lookUp, type Scope } from "./scope";
import { unionOf, withoutNullish } from "./terms";

const TEST = /^typeof\s+([\w$]+)\s*([!=])==?\s*["']function["']$/;

/** The scopes where the condition holds, and where it does not. */
export function* followCondition(scope: Scope, condition: ts.Node): Task<[Scope, Scope]> {
  yield* scope.evaluate(scope, condition);
  const [, name, sign] =
    (scope.graph.compiler.syntax.is(condition, "BinaryExpression") && TEST.exec(condition.getText())) || [];
  const term = name && lookUp(scope, name);
  const union = term && (yield* withoutAliases(scope.graph, withoutNullish(term)));
  if (!union || union.kind !== "union" || !union.parts.some(({ kind }) => kind === "function")) return [scope, scope];
  const narrow = (isFunction: boolean): Scope => {
    const inner = innerScope(scope);
    inner.names.set(name, unionOf(union.parts.filter(({ kind }) => (kind === "function") === isFunction)));
    return inner;
  };
  return [narrow(sign === "="), narrow(sign === "!")];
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
