// The compiler checks that a variable is set only in its own function, and that a field is set only without `!`.
//
//     let result: T;   return () => { if (isDue()) result = run(); return result }
import type ts from "typescript";
import {
  ancestorsOf,
  BODIES,
  hasModifier,
  identifiersNamed,
  isPlainTarget,
  nameOf,
  type Syntax,
} from "../../compiler/syntax";
import type { Task } from "../../compiler/task";
import { unionPartsOf } from "../../compiler/types";
import type { Assumption } from "./assumption";
import { hasNewType, type Proof } from "./newTypes";
import { isWritten } from "./operations";

export function* unset({ compiler, trial }: Proof, node: ts.Node): Task<Assumption | undefined> {
  const { syntax } = compiler;
  if (!syntax.is(node, "VariableDeclaration", "PropertyDeclaration") || !node.type || node.initializer)
    return undefined;
  const isSet = syntax.is(node, "VariableDeclaration") ? isVariableSet(syntax, node) : isFieldSet(syntax, node);
  if (isSet || !compiler.isStrict("strictNullChecks") || !(yield* hasNewType(trial, node.name))) return undefined;
  const forms = yield* unionPartsOf(compiler, yield* compiler.typeAt(node.name));
  return forms.some((form) => compiler.typeIs(form, "Undefined")) ? undefined : { kind: "unset", node: node.name };
}

/** `list.length = size` and `delete list[0]` may leave holes in a list. */
export function* hole({ compiler, trial }: Proof, target: ts.Node): Task<Assumption | undefined> {
  const { is } = compiler.syntax;
  const { parent } = target;
  if (!is(target, "PropertyAccessExpression", "ElementAccessExpression") || !isWritten(compiler.syntax, target))
    return undefined;
  const mayGrow = nameOf(target) === "length" && is(parent, "BinaryExpression") && parent.right.getText() !== "0";
  const { expression: list } = target;
  if (!(mayGrow || is(parent, "DeleteExpression")) || !(yield* compiler.arrayOf(yield* compiler.typeAt(list))))
    return undefined;
  return (yield* hasNewType(trial, list)) ? { kind: "filled", node: list } : undefined;
}

function isFieldSet(syntax: Syntax, field: ts.PropertyDeclaration): boolean {
  const constructor = field.parent.members.find((member) => syntax.is(member, "Constructor"));
  const uses = constructor ? identifiersNamed(syntax, constructor, nameOf(field) ?? "") : [];
  return hasModifier(syntax, field, "AbstractKeyword") || uses.some(({ parent }) => isPlainTarget(syntax, parent));
}

function isVariableSet(syntax: Syntax, variable: ts.VariableDeclaration): boolean {
  const statement = variable.parent.parent;
  const functionAround = (node: ts.Node): ts.Node | undefined =>
    ancestorsOf(node).find((each) => syntax.is(each, ...BODIES));
  const uses = identifiersNamed(syntax, statement.parent, nameOf(variable) ?? "");
  const assignments = uses.flatMap((use) => statementThatAssigns(syntax, use) ?? []);
  return (
    !syntax.is(statement, "VariableStatement") ||
    uses.every(
      (use) =>
        use === variable.name ||
        isPlainTarget(syntax, use) ||
        (functionAround(use) === functionAround(variable) && !variable.exclamationToken) ||
        ancestorsOf(use).some((outer) => comesAfter(syntax, outer, assignments)),
    )
  );
}

/** For the `a` of a statement `a = …`, that statement. */
function statementThatAssigns(syntax: Syntax, name: ts.Node): ts.Node | undefined {
  const statement = name.parent.parent;
  return isPlainTarget(syntax, name) && syntax.is(statement, "ExpressionStatement") ? statement : undefined;
}

/** Whether a statement runs only after an assignment: it follows one, or a flag says that there has been one. */
function comesAfter(syntax: Syntax, node: ts.Node, assignments: readonly ts.Node[]): boolean {
  const { is } = syntax;
  const { parent } = node;
  if (is(parent, "IfStatement"))
    return (
      parent.thenStatement === node &&
      isFlag(syntax, firstOperandOf(syntax, parent.expression, "AmpersandAmpersandToken"), assignments)
    );
  const earlier = is(parent, "Block") ? parent.statements.filter(({ end }) => end <= node.pos) : [];
  return earlier.some((statement) => {
    if (!is(statement, "IfStatement")) return assignments.includes(statement);
    const test = firstOperandOf(syntax, statement.expression, "BarBarToken");
    return (
      assignments.some((each) => each.parent === statement.thenStatement) &&
      is(test, "PrefixUnaryExpression") &&
      isFlag(syntax, test.operand, assignments)
    );
  });
}

function firstOperandOf(syntax: Syntax, test: ts.Node, operator: "AmpersandAmpersandToken" | "BarBarToken"): ts.Node {
  return syntax.is(test, "BinaryExpression") && syntax.is(test.operatorToken, operator)
    ? firstOperandOf(syntax, test.left, operator)
    : test;
}

/** A flag starts as `false`, and is raised only after an assignment. Before it, an exception could come between them. */
function isFlag(syntax: Syntax, name: ts.Node, assignments: readonly ts.Node[]): boolean {
  const { is } = syntax;
  if (!is(name, "Identifier")) return false;
  const scope = ancestorsOf(name).find((outer) =>
    identifiersNamed(syntax, outer, name.text).some(({ parent }) => is(parent, "VariableDeclaration")),
  );
  return (
    !!scope &&
    identifiersNamed(syntax, scope, name.text).every((use) => {
      const { parent } = use;
      if (is(parent, "VariableDeclaration")) return is(parent.initializer, "FalseKeyword");
      if (!isPlainTarget(syntax, use) || is((parent as ts.BinaryExpression).right, "FalseKeyword")) return true;
      const raising = statementThatAssigns(syntax, use);
      return !!raising && assignments.some((each) => each.parent === raising.parent && each.end <= raising.pos);
    })
  );
}
