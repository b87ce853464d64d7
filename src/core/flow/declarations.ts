// Follows values into and out of functions, classes and variables.
import type ts from "typescript";
import {
  annotationOf,
  BODIES,
  childrenOf,
  contains,
  hasModifier,
  isOptional,
  nameOf,
  typeParametersOf,
} from "../compiler/syntax";
import type { Task } from "../compiler/task";
import { termOfSite, termOfType, variableOfParameter } from "./annotations";
import { awaited, awaitValue, elementOf, flow, functionOf, parameterAt } from "./assign";
import type { Graph } from "./graph";
import { bind, innerScope, isLive, noteName, type Scope } from "./scope";
import {
  concrete,
  createVariable,
  isFollowed,
  named,
  OPAQUE,
  UNDEFINED,
  unionOf,
  variablesIn,
  type FunctionTerm,
  type Term,
} from "./terms";

export function* followFunction(outer: Scope, node: ts.FunctionLikeDeclaration, expected?: Term): Task<Term> {
  const { graph } = outer;
  const { syntax } = graph.compiler;
  const context = expected && (yield* functionOf(graph, expected));
  const written = node.type && termOfType(graph, node.type);
  const isAsync = hasModifier(syntax, node, "AsyncKeyword");
  const frame = { returned: [], yielded: [], expected: written ?? context?.result };
  const scope = innerScope(outer, frame);
  if (
    syntax.is(node, "FunctionDeclaration", "FunctionExpression") ||
    syntax.is(node.parent, "ObjectLiteralExpression")
  ) {
    scope.names.set("this", OPAQUE);
  }

  const parameters: FunctionTerm["parameters"] = [];
  for (const parameter of node.parameters) {
    const rest = parameter.dotDotDotToken !== undefined;
    const given =
      context &&
      (rest ? context.parameters[parameters.length]?.term : yield* parameterAt(graph, context, parameters.length));
    const initial = parameter.initializer && (yield* scope.evaluate(scope, parameter.initializer));
    const type = parameter.type === graph.omitted ? undefined : parameter.type;
    const declared = type ? termOfType(graph, type) : termOfSite(graph, parameter);
    const term = type || declared !== OPAQUE ? declared : (given ?? initial ?? createVariable());
    if (initial) yield* flow(graph, initial, term);
    if (given && isFollowed(given)) demoteSites(term, node);
    // The body may take apart what the parameter holds.
    if (given?.kind === "variable" && term.kind === "variable") yield* flow(graph, given, term);
    yield* bind(
      scope,
      parameter.name,
      isOptional(graph.compiler.syntax, parameter) ? unionOf([term, UNDEFINED]) : term,
    );
    if (nameOf(parameter) !== "this") parameters.push({ name: nameOf(parameter) ?? "value", term, rest });
  }

  const { returned, yielded } = frame as NonNullable<Scope["frame"]>;
  if (node.body) {
    const value = yield* scope.evaluate(scope, node.body, frame.expected);
    if (!syntax.is(node.body, "Block")) returned.push(value);
    else if (returned.length > 0 && !syntax.is(node.body.statements.at(-1), "ReturnStatement", "ThrowStatement"))
      returned.push(UNDEFINED);
  }
  const value = returned.length > 0 ? unionOf(returned) : node.body ? concrete("void") : OPAQUE;
  const result = node.asteriskToken
    ? named(isAsync ? "AsyncGenerator" : "Generator", unionOf(yielded), value)
    : isAsync
      ? named("Promise", awaitValue(value))
      : value;

  const isArgument = node !== graph.currentRoot && syntax.is(node.parent, "CallExpression", "NewExpression");
  const isInternal = isArgument && context?.parameters.some(({ term }) => isFollowed(term));
  if (written) yield* flow(graph, result, written);
  if (written && isInternal) demoteSites(written, node);
  if (!written && !isArgument) graph.results.set(node, result);
  return { kind: "function", parameters, result: written ?? result, expression: node };
}

/** The annotations of a callback that gets its values from the code around it are no way in or out. */
function demoteSites(term: Term, callback: ts.Node): void {
  for (const { site } of variablesIn(term)) {
    if (site?.owner === callback && contains(callback, site.node)) site.direction = undefined;
  }
}

export function* followClass(outer: Scope, node: ts.ClassLikeDeclaration): Task<void> {
  const { graph } = outer;
  const { is } = graph.compiler.syntax;
  const scope = innerScope(outer);
  const typeArguments = typeParametersOf(node).map((existing) => variableOfParameter(graph, existing));
  scope.names.set("this", { kind: "named", name: nameOf(node) ?? "", typeArguments, declarations: [node] });

  noteLiveMembers(graph, node);
  // Fields come first, because methods above them may use them.
  for (const field of node.members.filter((member) => is(member, "PropertyDeclaration"))) {
    const term = yield* initialize(scope, field);
    graph.fields.set(field, term);
    noteName(graph, nameOf(field) ?? "this", term);
  }
  for (const member of node.members.filter((each) => isLive(graph, each))) {
    if (is(member, ...BODIES)) yield* followFunction(scope, member);
    else if (!is(member, "PropertyDeclaration"))
      for (const child of childrenOf(member)) yield* scope.evaluate(scope, child);
  }
  // A getter and a setter of one name share their value.
  for (const setter of node.members.filter((member) => is(member, "SetAccessor"))) {
    const getter = node.members.find((member) => is(member, "GetAccessor") && nameOf(member) === nameOf(setter));
    if (getter)
      yield* flow(graph, termOfType(graph, setter.parameters[0]?.type), termOfType(graph, annotationOf(getter)));
  }
}

/** The members that have a site are reached by their names. For flags, who calls a method makes no difference. */
function noteLiveMembers(
  { compiler, candidates, liveNames, isForFlags }: Graph,
  { members }: ts.ClassLikeDeclaration,
): void {
  const declarations = members.flatMap((member): readonly ts.Node[] => {
    if (compiler.syntax.is(member, "Constructor")) return [member, ...member.parameters];
    return isForFlags && compiler.syntax.is(member, "MethodDeclaration") ? [] : [member];
  });
  for (const node of declarations)
    if (candidates.some((site) => contains(node, site))) liveNames.add(nameOf(node) ?? "constructor");
  // A site after `extends` may be behind any inherited member.
  if (candidates.some((site) => site.end <= members.pos)) liveNames.add("this");
}

export function* followVariable(scope: Scope, node: ts.VariableDeclaration): Task<void> {
  yield* bind(scope, node.name, yield* initialize(scope, node));
}

function* initialize(scope: Scope, { type, initializer }: ts.VariableDeclaration | ts.PropertyDeclaration): Task<Term> {
  const written = type && type !== scope.graph.omitted ? termOfType(scope.graph, type) : undefined;
  const value = initializer ? yield* scope.evaluate(scope, initializer, written) : UNDEFINED;
  const term = written ?? (value.kind === "nullish" ? createVariable() : value);
  yield* flow(scope.graph, value, term);
  return term;
}

export function* followLoop(outer: Scope, node: ts.ForOfStatement | ts.ForInStatement): Task<void> {
  const scope = innerScope(outer);
  const { graph } = scope;
  const { is } = graph.compiler.syntax;
  const collection = yield* scope.evaluate(scope, node.expression);
  const element = is(node, "ForOfStatement") ? awaited(yield* elementOf(graph, collection)) : OPAQUE;
  if (is(node.initializer, "VariableDeclarationList"))
    yield* bind(scope, node.initializer.declarations[0]?.name, element);
  else yield* flow(graph, element, yield* scope.evaluate(scope, node.initializer));
  yield* scope.evaluate(scope, node.statement);
}
