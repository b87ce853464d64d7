// Works out the term of an expression, and records the flows that evaluating it causes.
import type ts from "typescript";
import { type Kind, ancestorsOf, BODIES, childrenOf, CLASSES, contains, nameOf } from "../syntax";
import type { Task } from "../task";
import { termOfType } from "./annotations";
import { unfolded } from "./lookup";
import { followCall } from "./calls";
import { followClass, followFunction, followLoop, followVariable } from "./declarations";
import { awaited, elementOf, flow, link, memberOf } from "./flow";
import type { Graph } from "./graph";
import { isLive, innerScope, lookUp, type Scope } from "./scope";
import { siteAt } from "./sites";
import {
  mark,
  createVariable,
  fixed,
  isFollowed,
  named,
  OPAQUE,
  settled,
  UNDEFINED,
  unionOf,
  withoutNullish,
  type Term,
  type Variable,
} from "./terms";

const NUMBER = fixed("number");

/** Generated code can nest deeper than the stack allows. */
const MAX_NESTING = 200;
const QUICKLY_SKIPPED = new Set<Kind>(["CallExpression", "ArrowFunction", "FunctionExpression", "IfStatement"]);

/** Statements are evaluated too, for their flows. */
export function* evaluate(scope: Scope, node: ts.Node, expected?: Term): Task<Term> {
  const { graph } = scope;
  const kind = graph.compiler.syntax.kindOf(node);
  const isSkippable = kind === "ExpressionStatement" || (graph.isQuick && QUICKLY_SKIPPED.has(kind));
  if (isSkippable && !isLive(graph, node)) return OPAQUE;
  const term =
    ++graph.nesting > MAX_NESTING || graph.fuel-- < 0 ? OPAQUE : yield* evaluateByKind(scope, node, expected);
  graph.nesting--;
  return term;
}

function* evaluateByKind(scope: Scope, node: ts.Node, expected?: Term): Task<Term> {
  const { graph, frame } = scope;
  const { is, kindOf } = graph.compiler.syntax;
  const plain: Term = { kind: "fixed", node };
  if (is(node, "InterfaceDeclaration", "TypeAliasDeclaration")) return OPAQUE;

  if (is(node, "Identifier")) return yield* termOfName(scope, node);
  if (is(node, "ThisKeyword")) return lookUp(scope, "this") ?? plain;
  if (is(node, "NullKeyword")) return { kind: "nullish", text: "null" };
  if (is(node, "ParenthesizedExpression", "SatisfiesExpression"))
    return yield* evaluate(scope, node.expression, expected);
  if (is(node, "NonNullExpression")) return withoutNullish(yield* evaluate(scope, node.expression, expected));
  if (is(node, "AwaitExpression")) return awaited(yield* evaluate(scope, node.expression));
  if (is(node, "CallExpression", "NewExpression")) return yield* followCall(scope, node);
  if (is(node, "BinaryExpression")) return yield* followOperator(scope, node, expected);
  if (is(node, "ElementAccessExpression")) return yield* followIndex(scope, node);
  if (is(node, "ArrayLiteralExpression")) return yield* followArray(scope, node);
  if (is(node, "ObjectLiteralExpression")) return yield* followObject(scope, node, expected);
  if (is(node, ...BODIES)) return yield* followFunction(scope, node, expected);
  if (is(node, "PropertyAccessExpression")) {
    const owner = yield* evaluate(scope, node.expression);
    if (node.questionDotToken) mark(owner, "mayBeMissing");
    const member = yield* memberOf(graph, owner, node.name.text);
    return member.kind === "opaque" ? plain : member;
  }
  if (is(node, "ConditionalExpression")) {
    yield* evaluate(scope, node.condition);
    return unionOf([yield* evaluate(scope, node.whenTrue, expected), yield* evaluate(scope, node.whenFalse, expected)]);
  }
  if (is(node, "AsExpression", "TypeAssertionExpression")) {
    const { type, expression } = node as ts.AsExpression;
    const value = yield* evaluate(scope, expression);
    if (type.getText() === "const") return value;
    // `as any` is the author's way out of the type, so nothing is demanded through it.
    if (is(type, "AnyKeyword")) return value.kind === "variable" ? { kind: "narrowed", variable: value } : OPAQUE;
    const target = termOfType(graph, type);
    if (isFollowed(target)) yield* flow(graph, value, target);
    return target;
  }

  if (is(node, "PrefixUnaryExpression", "PostfixUnaryExpression")) {
    const operand = yield* evaluate(scope, node.operand);
    if (kindOf({ kind: node.operator }) === "ExclamationToken") mark(operand, "isTested");
    if (!["ExclamationToken", "PlusToken"].includes(kindOf({ kind: node.operator })))
      yield* flow(graph, operand, NUMBER);
  } else if (is(node, "ReturnStatement")) {
    frame?.returned.push(
      node.expression ? yield* evaluate(scope, node.expression, frame.expected && awaited(frame.expected)) : UNDEFINED,
    );
  } else if (is(node, "YieldExpression")) {
    const value = node.expression ? yield* evaluate(scope, node.expression) : UNDEFINED;
    frame?.yielded.push(node.asteriskToken ? yield* elementOf(graph, value) : value);
  } else if (is(node, "VariableDeclaration")) {
    yield* followVariable(scope, node);
  } else if (is(node, "ForOfStatement", "ForInStatement")) {
    yield* followLoop(scope, node);
  } else if (is(node, ...CLASSES)) {
    yield* followClass(scope, node);
  } else {
    const inner = is(node, "Block", "ForStatement", "CatchClause", "CaseBlock") ? innerScope(scope) : scope;
    for (const child of childrenOf(node)) yield* evaluate(inner, child);
  }
  return plain;
}

function* termOfName(scope: Scope, node: ts.Identifier): Task<Term> {
  const { compiler } = scope.graph;
  const term = lookUp(scope, node.text);
  if (!term) return node.text === "undefined" ? UNDEFINED : { kind: "fixed", node };
  const variable = withoutNullish(term);
  if (variable.kind !== "variable" || variable.value || variable.group.existing) return term;
  const type = yield* compiler.typeAt(node);
  return compiler.typeIs(type, "Any") || !variable.site ? term : { kind: "narrowed", variable };
}

function* followOperator(scope: Scope, node: ts.BinaryExpression, expected: Term | undefined): Task<Term> {
  const { graph } = scope;
  const operator = node.operatorToken.getText();
  const left = yield* evaluate(scope, node.left);
  const assigns = ["=", "||=", "??=", "&&="].includes(operator);
  const right = yield* evaluate(scope, node.right, assigns ? left : expected);
  if (assigns) yield* flow(graph, right, left);
  if (operator === "=" || operator === "," || operator === "&&") return right;
  if (assigns) return withoutNullish(left);
  if (operator === "||" || operator === "??") {
    mark(left, "mayBeMissing");
    return unionOf([withoutNullish(left), right]);
  }
  if (right.kind === "nullish") mark(left, "isTested");

  const [a, b] = [left, right].map((term) => settled(withoutNullish(settled(term)))) as [Term, Term];
  const isEquality = /^[!=]==?$/.test(operator);
  const isMember = (term: Variable): boolean => term.group.origin?.by === "member";
  const compares =
    a.kind === "variable" &&
    b.kind === "variable" &&
    (isEquality ? !(isMember(a) && isMember(b)) : /^[<>]=?$/.test(operator) && !isMember(a) && !isMember(b));
  if (compares) {
    yield* link(graph, a, b);
  } else if (operator === "in") {
    yield* flow(graph, b, fixed("object"));
  } else if (!isEquality && operator !== "instanceof" && (a.kind === "variable" || b.kind === "variable")) {
    const other = yield* graph.compiler.typeAt(a.kind === "variable" ? node.right : node.left);
    const isText = graph.compiler.typeIs(other, "StringLike");
    if (!isText || !operator.startsWith("+")) yield* flow(graph, unionOf([a, b]), isText ? fixed("string") : NUMBER);
  }
  return { kind: "fixed", node };
}

function* followIndex(scope: Scope, node: ts.ElementAccessExpression): Task<Term> {
  const { graph } = scope;
  const { compiler } = graph;
  const { argumentExpression: index } = node;
  const owner = settled(withoutNullish(yield* evaluate(scope, node.expression)));
  const keyTerm = settled(yield* evaluate(scope, index));
  if (!isFollowed(owner) && !isFollowed(keyTerm)) return { kind: "fixed", node };
  if (compiler.syntax.is(index, "StringLiteral")) return yield* memberOf(graph, owner, index.text);

  if (
    owner.kind === "variable" &&
    owner.site?.role !== "local" &&
    !compiler.typeIs(yield* compiler.typeAt(index), "NumberLike")
  ) {
    const key = keyTerm.kind === "variable" ? keyTerm : keyVariable(graph, keyTerm);
    if (!key) return OPAQUE;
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
  yield* flow(graph, keyTerm, (yield* unfolded(graph, owner)).kind === "object" ? fixed("string") : NUMBER);
  const element = yield* elementOf(
    graph,
    owner,
    compiler.syntax.is(index, "NumericLiteral") ? Number(index.text) : undefined,
  );
  return compiler.options.noUncheckedIndexedAccess ? unionOf([element, UNDEFINED]) : element;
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

function* followArray(scope: Scope, { elements }: ts.ArrayLiteralExpression): Task<Term> {
  const { is } = scope.graph.compiler.syntax;
  if (elements.length === 0) return named("Array", createVariable());
  const parts: Term[] = [];
  for (const element of elements) {
    const isSpread = is(element, "SpreadElement");
    parts.push(
      isSpread
        ? yield* elementOf(scope.graph, yield* evaluate(scope, element.expression))
        : yield* evaluate(scope, element),
    );
  }
  return elements.some((element) => is(element, "SpreadElement"))
    ? named("Array", unionOf(parts))
    : { kind: "tuple", parts };
}

function* followObject(scope: Scope, node: ts.ObjectLiteralExpression, expected: Term | undefined): Task<Term> {
  const { graph } = scope;
  const { is } = graph.compiler.syntax;
  const members = new Map<string, Term>();
  const spreads: Term[] = [];
  const computed: Term[] = [];
  for (const property of node.properties) {
    if (is(property, "SpreadAssignment")) {
      spreads.push(withoutNullish(yield* evaluate(scope, property.expression)));
      continue;
    }
    const name = nameOf(property);
    const wanted =
      name && expected && settled(expected).kind !== "variable" ? yield* memberOf(graph, expected, name) : undefined;
    const value = is(property, "PropertyAssignment")
      ? property.initializer
      : is(property, "ShorthandPropertyAssignment")
        ? property.name
        : property;
    const term = yield* evaluate(scope, value, wanted);
    if (name === undefined) computed.push(term);
    else members.set(name, is(property, "GetAccessor") && term.kind === "function" ? term.result : term);
  }
  const own: Term = { kind: "object", members, index: computed.length > 0 ? unionOf(computed) : undefined };
  if (spreads.length === 0) return own;
  const parts = members.size > 0 ? [...spreads, own] : spreads;
  return parts.length === 1 ? parts[0]! : { kind: "merge", parts };
}
