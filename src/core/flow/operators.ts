// What operators and indexing demand of their operands, and which values they tie together.
import type ts from "typescript";
import { ancestorsOf, contains } from "../compiler/syntax";
import type { Task } from "../compiler/task";
import { elementOf, flow, link, memberOf } from "./assign";
import type { Graph } from "./graph";
import { withoutAliases } from "./lookup";
import { lookUp, mayLeadToSite, type Scope } from "./scope";
import { siteAt } from "./sites";
import {
  concrete,
  contentsOf,
  createVariable,
  GUARD,
  isFollowed,
  mark,
  named,
  OPAQUE,
  resolveVariable,
  UNDEFINED,
  unionOf,
  withoutNullish,
  type Term,
  type Variable,
} from "./terms";

const NUMBER = concrete("number");
const DICTIONARY = concrete("dictionary");

export function* followUnary(scope: Scope, node: ts.PrefixUnaryExpression | ts.PostfixUnaryExpression): Task<void> {
  const operand = yield* scope.evaluate(scope, node.operand);
  const operator = scope.graph.compiler.syntax.kindOf({ kind: node.operator });
  if (operator === "ExclamationToken") mark(operand, "isTested");
  else if (operator !== "PlusToken") yield* flow(scope.graph, operand, NUMBER);
}

export function* followDelete(scope: Scope, { expression: target }: ts.DeleteExpression): Task<void> {
  const { is } = scope.graph.compiler.syntax;
  yield* scope.evaluate(scope, target);
  if (!is(target, "PropertyAccessExpression", "ElementAccessExpression")) return;
  const owner = resolveVariable(yield* scope.evaluate(scope, target.expression));
  const key = is(target, "PropertyAccessExpression")
    ? target.name.text
    : yield* scope.evaluate(scope, target.argumentExpression);
  if (owner.kind === "variable")
    owner.group.deleted.push(typeof key === "string" ? key : (keyVariable(scope.graph, key) ?? key));
}

export function* followOperator(scope: Scope, node: ts.BinaryExpression, expected: Term | undefined): Task<Term> {
  const { graph } = scope;
  const { is } = graph.compiler.syntax;
  const operator = node.operatorToken.getText();
  const left = yield* scope.evaluate(scope, node.left);
  const assigns = ["=", "||=", "??=", "&&="].includes(operator);
  const right = yield* scope.evaluate(scope, node.right, assigns ? left : expected);
  if (assigns) yield* flow(graph, right, left);
  if (operator === "=" || operator === "," || operator === "&&") return right;
  if (assigns) return withoutNullish(left);
  if (operator === "||" || operator === "??") {
    mark(left, "mayBeMissing");
    return unionOf([withoutNullish(left), right]);
  }
  if (right.kind === "nullish") mark(left, "isTested");

  const [a, b] = [left, right].map((term) => resolveVariable(withoutNullish(resolveVariable(term)))) as [Term, Term];
  const isEquality = /^[!=]==?$/.test(operator);
  const isMember = (term: Variable): boolean => term.group.origin?.by === "member";
  const compares =
    a.kind === "variable" &&
    b.kind === "variable" &&
    (isEquality ? !(isMember(a) && isMember(b)) : /^[<>]=?$/.test(operator) && !isMember(a) && !isMember(b));
  if (compares) {
    yield* link(graph, a, b);
  } else if (isEquality && is(node.left, "ElementAccessExpression") && is(node.right, "ElementAccessExpression")) {
    // Two objects that are compared key by key are of one type.
    const [one, other] = [node.left, node.right].map(({ expression }) =>
      withoutNullish(lookUp(scope, expression.getText()) ?? OPAQUE),
    );
    const isSameKey = node.left.argumentExpression.getText() === node.right.argumentExpression.getText();
    if (isSameKey && one?.kind === "variable" && other?.kind === "variable") yield* link(graph, one, other);
  } else if (isEquality) {
    for (const [one, other] of [
      [a, b],
      [b, a],
    ] as const)
      if (one.kind === "variable" && other.kind === "concrete") one.group.hints.push(other);
  } else if (operator === "instanceof") {
    // The guard that this may be the body of is for what the constructor makes.
    if (b.kind === "function") return named(GUARD, b.result);
  } else if (operator === "in") {
    yield* flow(graph, b, concrete("object"));
  } else if (a.kind === "variable" || b.kind === "variable") {
    const other = yield* graph.compiler.typeAt(a.kind === "variable" ? node.right : node.left);
    const isText = graph.compiler.typeIs(other, "StringLike");
    if (!isText || !operator.startsWith("+")) yield* flow(graph, unionOf([a, b]), isText ? concrete("string") : NUMBER);
  }
  return { kind: "concrete", node };
}

export function* followIndex(scope: Scope, node: ts.ElementAccessExpression): Task<Term> {
  const { graph } = scope;
  const { compiler } = graph;
  const { argumentExpression: index } = node;
  const owner = resolveVariable(withoutNullish(yield* scope.evaluate(scope, node.expression)));
  const keyTerm = resolveVariable(yield* scope.evaluate(scope, index));
  if (!mayLeadToSite(graph, owner) && !isFollowed(keyTerm)) return { kind: "concrete", node };
  if (compiler.syntax.is(index, "StringLiteral")) return yield* memberOf(graph, owner, index.text);
  if (compiler.typeIs(yield* compiler.typeAt(index), "UniqueESSymbol"))
    return yield* memberBySymbol(graph, owner, index);
  const filled = owner.kind === "variable" ? entryOfBlank(graph, owner, keyTerm) : undefined;
  if (filled) return filled;

  if (
    owner.kind === "variable" &&
    owner.site?.role !== "local" &&
    !compiler.typeIs(yield* compiler.typeAt(index), "NumberLike")
  ) {
    const key = keyTerm.kind === "variable" ? keyTerm : keyVariable(graph, keyTerm);
    if (!key) {
      if (compiler.typeIs(yield* compiler.typeAt(index), "String")) owner.group.bounds.push(DICTIONARY);
      return OPAQUE;
    }
    key.group.keyOf ??= owner;
    const known = graph.keyed.find((value) => value.of.group === owner.group && value.key.group === key.group);
    if (known) return known.value;
    const value = createVariable({ origin: { of: owner, by: "key", key } });
    graph.keyed.push({ of: owner, key, value });
    return value;
  }
  if (owner.kind === "variable" && owner.site?.role === "local") {
    owner.group.filledBy ??= keyTerm.kind === "variable" ? keyTerm : keyVariable(graph, keyTerm);
    return yield* elementOf(graph, owner);
  }
  if (owner.kind === "variable") owner.group.needsArray = true;
  const holder = yield* withoutAliases(graph, owner);
  const ownKey = holder.kind === "object" && holder.key?.kind === "variable" ? holder.key : concrete("string");
  yield* flow(graph, keyTerm, holder.kind === "object" ? ownKey : NUMBER);
  const element = yield* elementOf(
    graph,
    owner,
    compiler.syntax.is(index, "NumericLiteral") ? Number(index.text) : undefined,
  );
  const meant = holder.kind === "union" ? yield* ofNarrowed(graph, node, element) : element;
  return compiler.options.noUncheckedIndexedAccess ? unionOf([meant, UNDEFINED]) : meant;
}

/** Where a test has picked one form of a union, the compiler's type tells whether that is one with an `any`. */
function* ofNarrowed({ compiler }: Graph, node: ts.ElementAccessExpression, part: Term): Task<Term> {
  if (part.kind !== "union" || compiler.typeIs(yield* compiler.typeAt(node.expression), "Union")) return part;
  return compiler.typeIs(yield* compiler.typeAt(node), "Any")
    ? unionOf(part.parts.filter(isFollowed))
    : { kind: "concrete", node };
}

/** Only a declared type has one. A shape could not be written with it. */
function* memberBySymbol(graph: Graph, owner: Term, key: ts.Node): Task<Term> {
  const declared = (owner.kind === "union" ? owner.parts : [owner]).filter(({ kind }) => kind === "named");
  return declared.length > 0 ? yield* memberOf(graph, unionOf(declared), `[${key.getText()}]`) : OPAQUE;
}

/** `{}` that is filled by keys is a dictionary of what is put into it, as a fold's accumulator is. */
function entryOfBlank(graph: Graph, owner: Variable, key: Term): Term | undefined {
  const [blank, ...others] = owner.site?.direction === undefined ? contentsOf(owner) : [];
  if (blank?.kind !== "object" || blank.members.size > 0 || others.some(({ kind }) => kind !== "object"))
    return undefined;
  owner.group.filledBy ??= key.kind === "variable" ? key : keyVariable(graph, key);
  return (blank.index ??= owner.group.element ??= createVariable());
}

/** A parameter that is declared as a `string` and used as a key becomes a site too. */
function keyVariable(graph: Graph, key: Term): Variable | undefined {
  const { syntax } = graph.compiler;
  const node = "node" in key ? key.node : undefined;
  if (!node || !contains(graph.currentRoot, node) || node.getSourceFile() !== graph.currentRoot.getSourceFile())
    return undefined;
  const isKeyType = /^((string|number|symbol|PropertyKey|keyof any)\s*\|?\s*)+$/.test(node.getText());
  const isDeclared = ancestorsOf(node).some((outer) => syntax.is(outer, "Parameter") && contains(outer.type, node));
  if (!isKeyType || !isDeclared) return undefined;
  if (!graph.variables.has(node)) graph.variables.set(node, createVariable({}, siteAt(syntax, node)));
  return graph.variables.get(node);
}
