// Follows values through a call, by the declared signature of whatever is called.
import type ts from "typescript";
import { ancestorsOf, annotationOf, CLASSES, nameOf, typeParametersOf } from "../compiler/syntax";
import type { Task } from "../compiler/task";
import { declarationOfCall } from "../compiler/types";
import { termOfSignature, termOfSite, termOfType } from "./annotations";
import { awaited, awaitValue, demandCall, elementOf, flow, functionOf, memberOf, parameterAt } from "./assign";
import type { Graph } from "./graph";
import { bindingsOf, declaredMember, hasOwnCallers, unconstrainedOverloadOf } from "./lookup";
import { lookUp, mayLeadToSite, type Scope } from "./scope";
import {
  concrete,
  createVariable,
  isFollowed,
  mark,
  named,
  OPAQUE,
  resolveVariable,
  unionOf,
  variablesIn,
  withoutNullish,
  type FunctionTerm,
  type Term,
} from "./terms";

type Call = ts.CallExpression | ts.NewExpression;

export function* followCall(scope: Scope, node: Call): Task<Term> {
  const { graph } = scope;
  const { is } = graph.compiler.syntax;
  const { callee: written, nodes, spreadsLast } = withoutThisArgument(scope, node);
  const isSpread = (argument: ts.Node): boolean =>
    is(argument, "SpreadElement") || (spreadsLast && argument === nodes.at(-1));
  const callee = resolveVariable(withoutNullish(yield* calleeOf(scope, written)));
  const typeArguments = graph.variables.has(node)
    ? [termOfSite(graph, node)]
    : (node.typeArguments?.map((type) => termOfType(graph, type)) ?? []);
  const isCallback = (argument: ts.Node): boolean => is(argument, "ArrowFunction", "FunctionExpression");
  const values = new Map<ts.Node, Term>();
  for (const argument of nodes.filter((each) => !isCallback(each))) {
    values.set(argument, yield* scope.evaluate(scope, is(argument, "SpreadElement") ? argument.expression : argument));
  }

  if (callee.kind === "variable" && !callee.group.call) {
    const parameters = nodes.map((argument) => ({
      name: nameOfArgument(graph, argument) ?? "value",
      term: createVariable(),
      rest: isSpread(argument),
    }));
    const result = createVariable();
    if (is(node.parent, "ExpressionStatement")) result.group.hints.push(concrete("void"));
    demandCall(callee, { kind: "function", parameters, result, isConstructor: is(node, "NewExpression") });
  }
  const matters =
    [...typeArguments, ...values.values()].some(isFollowed) ||
    nodes.some(isCallback) ||
    (is(node, "NewExpression") && nodes.length === 0);
  const earlier = graph.standIns.length;
  const signature =
    (yield* functionOf(graph, callee, node, typeArguments)) ??
    (matters && written === node.expression ? yield* declaredSignature(graph, node, typeArguments) : undefined);
  // A result that is a site gives an `any`, as any other function's would.
  for (const [standIn, { site }] of graph.standIns.slice(earlier))
    if (site?.role === "result" && site.direction === "out")
      standIn.inflows.push({ kind: "concrete", node: site.node });

  // Callbacks come last, as in the compiler, so that their parameters know what the other arguments hold.
  for (const argument of [...values.keys(), ...nodes.filter(isCallback)]) {
    const index = nodes.indexOf(argument as ts.Expression);
    const isForwarded = isSpread(argument) && signature?.parameters[index]?.rest;
    const expected =
      signature && (isForwarded ? signature.parameters[index]!.term : yield* parameterAt(graph, signature, index));
    const whole = values.get(argument) ?? (yield* scope.evaluate(scope, argument, expected));
    const value = isSpread(argument) && !isForwarded ? yield* elementOf(graph, whole) : whole;
    const isForeign = expected?.kind === "opaque" && expected.isForeignParameter;
    if (expected)
      yield* flow(graph, value, isForeign ? { kind: "concrete", node: argument, isExpected: true } : expected);
  }
  if (signature && is(node, "NewExpression") && !node.typeArguments) graph.constructed.set(node, signature.result);
  return signature && mayLeadToSite(graph, signature.result)
    ? resultOf(signature)
    : { kind: "concrete", node, madeFrom: [...values.values()].flatMap(variablesIn) };
}

function nameOfArgument(graph: Graph, argument: ts.Node): string | undefined {
  const { is } = graph.compiler.syntax;
  if (is(argument, "SpreadElement")) return nameOfArgument(graph, argument.expression);
  const name = is(argument, "PropertyAccessExpression") ? argument.name : argument;
  return is(name, "Identifier") && name.text !== "undefined" ? name.text : undefined;
}

/** `f.call(self, a)` is `f(a)`, and `f.apply(self, all)` is `f(...all)`. */
function withoutThisArgument(
  scope: Scope,
  call: Call,
): { callee: ts.Expression; nodes: readonly ts.Expression[]; spreadsLast: boolean } {
  const { expression } = call;
  const nodes: readonly ts.Expression[] = call.arguments ?? [];
  const isIndirect =
    scope.graph.compiler.syntax.is(expression, "PropertyAccessExpression") &&
    /^(call|apply)$/.test(expression.name.text) &&
    (/^(this|null|undefined)$/.test(nodes[0]?.getText() ?? "") ||
      isFunction(lookUp(scope, expression.expression.getText().replace(/!$/, ""))));
  return isIndirect
    ? { callee: expression.expression, nodes: nodes.slice(1), spreadsLast: expression.name.text === "apply" }
    : { callee: expression, nodes, spreadsLast: false };
}

function isFunction(term: Term | undefined): boolean {
  return (term?.kind === "union" ? term.parts : [term]).some((part) => part?.kind === "function");
}

/** `Awaited` can only be applied once the arguments are known, as in `Promise.all`. */
function resultOf({ result, node }: FunctionTerm): Term {
  const written = node && annotationOf(node)?.getText();
  const value = awaited(result);
  if (written?.includes("[number]")) {
    const element =
      value.kind === "tuple" ? unionOf(value.parts) : value.kind === "named" ? value.typeArguments[0] : undefined;
    return element && written.startsWith("Promise<Awaited<") ? named("Promise", awaitValue(element)) : OPAQUE;
  }
  if (!written?.includes("Awaited<")) return result;
  if (written.includes("in keyof") && value.kind === "tuple")
    return named("Promise", { ...value, parts: value.parts.map((part) => awaitValue(part)) });
  const isList = written.includes("in keyof") && value.kind === "named";
  return named(
    "Promise",
    isList ? { ...value, typeArguments: value.typeArguments.map((part) => awaitValue(part)) } : awaitValue(result),
  );
}

/** `xs.map(…)` on a bare `any` says that it is an array. */
function* calleeOf(scope: Scope, expression: ts.Expression): Task<Term> {
  const { graph } = scope;
  if (!graph.compiler.syntax.is(expression, "PropertyAccessExpression"))
    return yield* scope.evaluate(scope, expression);
  const name = expression.name.text;
  const owner = resolveVariable(withoutNullish(yield* scope.evaluate(scope, expression.expression)));
  if (expression.questionDotToken) mark(owner, "mayBeMissing");
  const isArrayMethod =
    owner.kind === "variable" &&
    (!owner.group.existing || (graph.followsAll && !owner.group.existing.constraint)) &&
    (yield* declaredMember(graph, named("Array"), name)) &&
    !(yield* declaredMember(graph, named("String"), name)) &&
    !(yield* declaredMember(graph, named("Object"), name)) &&
    !(yield* declaredMember(graph, named("Map"), name));
  if (isArrayMethod) owner.group.needsArray = true;
  return yield* memberOf(graph, isArrayMethod ? named("Array", yield* elementOf(graph, owner)) : owner, name);
}

function* declaredSignature(graph: Graph, call: Call, typeArguments: Term[]): Task<FunctionTerm | undefined> {
  const { is } = graph.compiler.syntax;
  const resolved = yield* declarationOfCall(graph.compiler, call);
  if (!resolved) return undefined;
  const declaration = unconstrainedOverloadOf(resolved) ?? resolved;
  if (!is(declaration, "Constructor")) {
    const signature = termOfSignature(graph, declaration, new Map(), hasOwnCallers(graph, declaration), typeArguments);
    // `new Map()` resolves to an overload that says `Map<any, any>`, and `new Map<K, V>()` to a generic one.
    const { result } = signature;
    const isBlank = is(call, "NewExpression") && result.kind === "named" && typeParametersOf(declaration).length === 0;
    return isBlank
      ? { ...signature, result: { ...result, typeArguments: result.typeArguments.map(() => createVariable()) } }
      : signature;
  }
  const owner = ancestorsOf(declaration).find((node) => is(node, ...CLASSES))!;
  const terms = typeParametersOf(owner).map((_, index) => typeArguments[index] ?? createVariable());
  // Another instance of the class may hold another type, so its stand-ins are never linked.
  const standIns = graph.standIns.length;
  const isRelated = owner !== graph.currentRoot && graph.roots.includes(owner);
  const signature = termOfSignature(graph, declaration, bindingsOf(owner, terms), !isRelated);
  graph.standIns.length = standIns;
  return {
    ...signature,
    result: { kind: "named", name: nameOf(owner) ?? "", typeArguments: terms, declarations: [owner] },
  };
}
