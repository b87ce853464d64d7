// Works out the term of an expression, and records the flows that evaluating it causes.
import type ts from "typescript";
import {
  BODIES,
  childrenOf,
  CLASSES,
  isConstType,
  isEmptyLiteral,
  nameOf,
  type Kind,
  type NodeOf,
} from "../compiler/syntax";
import { each, wait, type Task } from "../compiler/task";
import { termOfType } from "./annotations";
import { awaited, awaitValue, elementOf, flow, memberOf } from "./assign";
import { followCall } from "./calls";
import { followCondition, followIf } from "./conditions";
import { followClass, followFunction, followLoop, followVariable } from "./declarations";
import type { Graph } from "./graph";
import { followChild, followTag } from "./jsx";
import { withoutAliases } from "./lookup";
import { followDelete, followIndex, followOperator, followUnary } from "./operators";
import { innerScope, isLive, lookUp, type Scope } from "./scope";
import {
  concrete,
  createVariable,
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

/** Generated code can nest deeper than the stack allows. */
const MAX_NESTING = 200;
const SKIPPED_FOR_FLAGS = new Set<Kind>([
  "CallExpression",
  "ArrowFunction",
  "FunctionExpression",
  "FunctionDeclaration",
  "IfStatement",
  "TryStatement",
  "SwitchStatement",
  "WhileStatement",
  "ForStatement",
  "ForOfStatement",
  "ThrowStatement",
  "BinaryExpression",
]);

type Rule<Node> = (scope: Scope, node: Node, expected: Term | undefined) => Task<Term | void>;

/** A rule that gives no term means that the node has its ordinary type. */
const RULES: { [K in Kind]?: Rule<NodeOf<K>> } = {
  Identifier: termOfName,
  ThisKeyword: (scope) => wait(lookUp(scope, "this")),
  NullKeyword: (_scope, expression) => wait({ kind: "nullish", text: "null", expression }),
  ParenthesizedExpression: (scope, node, expected) => evaluate(scope, node.expression, expected),
  SatisfiesExpression: (scope, node, expected) => evaluate(scope, node.expression, expected),
  *NonNullExpression(scope, node, expected) {
    return withoutNullish(yield* evaluate(scope, node.expression, expected));
  },
  *AwaitExpression(scope, node) {
    const value = yield* evaluate(scope, node.expression);
    // A method of which nothing else is known, and whose result is awaited, gives a promise.
    const method =
      value.kind === "variable" && value.group.origin?.by === "call" ? value.group.origin.of.group : undefined;
    if (method?.origin?.by === "member" && method.call?.result === value) method.call.result = named("Promise", value);
    return value.kind === "concrete" && value.node === node.expression ? { ...value, node } : awaitValue(value);
  },
  *PropertyAccessExpression(scope, node) {
    const owner = yield* evaluate(scope, node.expression);
    if (node.questionDotToken) mark(owner, "mayBeMissing");
    const member = yield* memberOf(scope.graph, owner, node.name.text);
    if (member.kind === "opaque") return undefined;
    const mayStop =
      node.questionDotToken && owner.kind === "union" && owner.parts.some(({ kind }) => kind === "nullish");
    return mayStop ? unionOf([member, UNDEFINED]) : member;
  },
  *ConditionalExpression(scope, node, expected) {
    const [ifTrue, ifFalse] = yield* followCondition(scope, node.condition);
    return unionOf([
      yield* evaluate(ifTrue, node.whenTrue, expected),
      yield* evaluate(ifFalse, node.whenFalse, expected),
    ]);
  },
  IfStatement: followIf,
  *ReturnStatement(scope, { expression }) {
    const { frame } = scope;
    frame?.returned.push(
      expression ? yield* evaluate(scope, expression, frame.expected && awaited(frame.expected)) : UNDEFINED,
    );
  },
  *YieldExpression(scope, node) {
    const value = node.expression ? yield* evaluate(scope, node.expression) : UNDEFINED;
    scope.frame?.yielded.push(node.asteriskToken ? yield* elementOf(scope.graph, value) : value);
  },
  BinaryExpression: followOperator,
  DeleteExpression: followDelete,
  JsxExpression: followChild,
  ElementAccessExpression: followIndex,
  ArrayLiteralExpression: followArray,
  ObjectLiteralExpression: followObject,
  VariableDeclaration: followVariable,
  ...forKinds(["CallExpression", "NewExpression"], followCall),
  ...forKinds(["JsxOpeningElement", "JsxSelfClosingElement"], followTag),
  ...forKinds(["AsExpression", "TypeAssertionExpression"], followCast),
  ...forKinds(["PrefixUnaryExpression", "PostfixUnaryExpression"], followUnary),
  ...forKinds(["ForOfStatement", "ForInStatement"], followLoop),
  ...forKinds(BODIES, followFunction),
  ...forKinds(CLASSES, followClass),
  ...forKinds(["InterfaceDeclaration", "TypeAliasDeclaration"], () => wait(OPAQUE)),
  ...forKinds(["Block", "ForStatement", "CatchClause", "CaseBlock"], (scope, node) =>
    followChildren(innerScope(scope), node),
  ),
};

function forKinds<K extends Kind>(kinds: readonly K[], rule: Rule<NodeOf<K>>): object {
  return Object.fromEntries(kinds.map((kind) => [kind, rule]));
}

/** Statements are evaluated too, for their flows. */
export function evaluate(scope: Scope, node: ts.Node, expected?: Term): Task<Term> {
  const { graph } = scope;
  const kind = graph.compiler.syntax.kindOf(node);
  const isSkippable = kind === "ExpressionStatement" || (graph.isForFlags && SKIPPED_FOR_FLAGS.has(kind));
  if ((isSkippable && !isLive(graph, node)) || graph.nesting >= MAX_NESTING || graph.stepsLeft-- < 0)
    return wait(OPAQUE);
  return applyRule((RULES[kind] ?? followChildren) as Rule<ts.Node>, scope, node, expected);
}

function* applyRule(rule: Rule<ts.Node>, scope: Scope, node: ts.Node, expected: Term | undefined): Task<Term> {
  scope.graph.nesting++;
  const term = yield* rule(scope, node, expected);
  scope.graph.nesting--;
  return term ?? { kind: "concrete", node };
}

function* followChildren(scope: Scope, node: ts.Node): Task<void> {
  for (const child of childrenOf(node)) yield* evaluate(scope, child);
}

function termOfName(scope: Scope, node: ts.Identifier): Task<Term | undefined> {
  const term = lookUp(scope, node.text);
  if (!term) return wait(node.text === "undefined" ? UNDEFINED : undefined);
  const variable = withoutNullish(term);
  if (variable.kind !== "variable" || variable.value) return wait(term);
  if (variable.group.existing)
    return scope.graph.followsAll ? narrowedParameterAt(scope.graph, node, variable, term) : wait(term);
  if (!variable.site) return wait(term);
  return narrowedAt(scope.graph, node, variable, term);
}

function* narrowedAt({ compiler }: Graph, node: ts.Node, variable: Variable, declared: Term): Task<Term> {
  const here = yield* compiler.typeAt(node);
  const site = variable.site!.node;
  const isConcrete = !compiler.syntax.is(site, "AnyKeyword", "Parameter");
  const isAsDeclared =
    compiler.typeIs(here, "Any") || (isConcrete && (yield* compiler.isAssignable(yield* compiler.typeAt(site), here)));
  return isAsDeclared ? declared : { kind: "narrowed", variable };
}

/** A guard makes a `T & string` of a `T`. Ruling out `null` makes a `T & {}`, of which as little is known. */
function* narrowedParameterAt({ compiler }: Graph, node: ts.Node, variable: Variable, declared: Term): Task<Term> {
  const here = yield* compiler.typeAt(node);
  if (
    !variable.group.existing!.constraint &&
    !compiler.typeIs(here, "Instantiable", "Intersection", "Union", "Any", "Unknown")
  )
    return { kind: "narrowed", variable };
  const parts = compiler.typeIs(here, "Intersection")
    ? yield* each(yield* compiler.partsOf(here), (part) => compiler.print(part))
    : [];
  return parts.filter((text) => !/^(\{\}|object)$/.test(text)).length > 1 ? { kind: "narrowed", variable } : declared;
}

function* followCast(scope: Scope, { type, expression }: ts.AsExpression | ts.TypeAssertion): Task<Term> {
  const { graph } = scope;
  const value = yield* evaluate(scope, expression);
  if (isConstType(type) || type === graph.omitted) return value;
  // `as any` is the author's way out of the type, so nothing is demanded through it.
  if (graph.compiler.syntax.is(type, "AnyKeyword")) {
    const variable = (value.kind === "union" ? value.parts : [value]).find((part) => part.kind === "variable");
    // A variable that is `any` already has no type to get out of.
    if (variable?.site?.role === "local") return value;
    if (variable) return { kind: "narrowed", variable };
    const site = termOfType(graph, type);
    // `{} as any` and `[] as any` are there to be filled.
    if (isEmptyLiteral(graph.compiler.syntax, expression)) yield* flow(graph, value, site);
    return site;
  }
  const target = termOfType(graph, type);
  // A cast picks one part of a union, and demands nothing of what it adds.
  const source = yield* withoutAliases(graph, value);
  const part = source.kind === "union" ? source.parts.find(({ kind }) => kind === target.kind) : undefined;
  for (const goal of (target.kind === "intersection" ? target.parts : [target]).filter(isFollowed))
    yield* flow(graph, part ?? value, goal);
  return target;
}

function* followArray(scope: Scope, node: ts.ArrayLiteralExpression): Task<Term> {
  const { elements } = node;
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
    : { kind: "tuple", parts, expression: node };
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
      name && expected && resolveVariable(expected).kind !== "variable"
        ? yield* memberOf(graph, expected, name)
        : undefined;
    const value = is(property, "PropertyAssignment")
      ? property.initializer
      : is(property, "ShorthandPropertyAssignment")
        ? property.name
        : property;
    const term = yield* evaluate(scope, value, wanted);
    if (is(property.name, "ComputedPropertyName"))
      yield* flow(graph, yield* evaluate(scope, property.name.expression), concrete("string"));
    if (name === undefined) computed.push(term);
    else members.set(name, is(property, "GetAccessor") && term.kind === "function" ? term.result : term);
  }
  const own: Term = { kind: "object", members, index: computed.length > 0 ? unionOf(computed) : undefined };
  if (spreads.length === 0) return { ...own, expression: node };
  const parts = members.size + computed.length > 0 ? [...spreads, own] : spreads;
  return parts.length === 1 ? parts[0]! : { kind: "intersection", parts, expression: node };
}
