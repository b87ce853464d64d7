// Follows a path into a declaration: to its written type, its value, or the place that gives it a type.
import type ts from "typescript";
import { commentsBefore } from "../compiler/comments";
import {
  ancestorsOf,
  annotationOf,
  BODIES,
  childrenOf,
  hasModifier,
  isJavaScript,
  nameOf,
  returnedBy,
  typeParametersOf,
  walk as visit,
  type Kind,
  type NodeOf,
  type Syntax,
} from "../compiler/syntax";
import { wait, type Task } from "../compiler/task";
import { soleSignatureOf } from "../compiler/types";
import { throughPart } from "./parts";
import { AWAITED, ELEMENT, isElement, memberStep, parameterOf, parameterStep, pathToIterated, type Path } from "./path";
import { either, gather, isSure, openInside, type End, type Rule, type Walk } from "./walk";

const SIGNATURES = [
  "FunctionDeclaration",
  "FunctionExpression",
  "ArrowFunction",
  "MethodDeclaration",
  "MethodSignature",
  "Constructor",
  "CallSignature",
  "ConstructSignature",
  "FunctionType",
  "ConstructorType",
] as const;
const SHAPES = ["InterfaceDeclaration", "ClassDeclaration", "ClassExpression", "TypeLiteral"] as const;

const byItsName: Rule<{ name: ts.Node }> = (walk, { name }, path) => walk.value(name, path);

const RULES: { [K in Kind]?: Rule<NodeOf<K>> } = {
  VariableDeclaration: fromVariable,
  Parameter: fromParameter,
  BindingElement: fromBinding,
  PropertyDeclaration: fromInitializer,
  PropertySignature: (walk, node) => untyped(walk, node),
  PropertyAssignment: (walk, { initializer }, path) => walk.value(initializer, path),
  JsxAttribute: (walk, { initializer }, path) => (initializer ? walk.value(initializer, path) : wait([])),
  ExportAssignment: (walk, { expression }, path) => walk.value(expression, path),
  ShorthandPropertyAssignment: byItsName,
  ExportSpecifier: byItsName,
  GetAccessor: fromReturned,
};

export function followDeclaration(walk: Walk, node: ts.Node, path: Path): Task<End[]> {
  const { is, kindOf } = walk.compiler.syntax;
  if (is(node, ...SIGNATURES)) return fromSignature(walk, node, path);
  if (is(node, ...SHAPES)) return fromShape(walk, node, path);
  const annotation = annotationOf(node);
  if (annotation) return walk.type(annotation, path);
  if (hasTypeInComment(walk.compiler.syntax, node, is(node, "Parameter") ? "param" : "type"))
    return wait([{ kind: "commented", node, isDoubtful: true }]);
  return (RULES[kindOf(node)] as Rule<ts.Node> | undefined)?.(walk, node, path) ?? wait([]);
}

function untyped({ wanted }: Walk, node: ts.Node): Task<End[]> {
  return wait(wanted === "Any" ? [{ kind: "untyped", node }] : []);
}

/** In JavaScript a comment may give the type. It is not followed any further. */
function hasTypeInComment(syntax: Syntax, node: ts.Node, tag: string): boolean {
  if (!isJavaScript(node.getSourceFile())) return false;
  const around = ancestorsOf(node);
  const holders = around.slice(
    0,
    around.findIndex((outer) => syntax.is(outer, "Block", "SourceFile", "ObjectLiteralExpression", "ClassDeclaration")),
  );
  return holders.some((outer) =>
    commentsBefore(syntax, outer).some(({ text }) => new RegExp(`@(type|${tag}) *\\{`).test(text)),
  );
}

function* fromShape(walk: Walk, node: NodeOf<(typeof SHAPES)[number]>, path: Path): Task<End[]> {
  const { is } = walk.compiler.syntax;
  const [head, ...rest] = path;
  const own = openInside(node, path);
  if (own.length > 0) return own;
  const members: readonly ts.Node[] = head?.kind === "member" || isElement(head) ? node.members : [];
  const bases = is(node, "TypeLiteral") ? [] : (node.heritageClauses ?? []).flatMap(({ types }) => [...types]);
  return yield* either(
    () => gather(members, (member) => (is(member, "IndexSignature") ? walk.type(member.type, rest) : wait([]))),
    () => gather(head ? bases : [], (base) => walk.type(base, path)),
  );
}

function fromSignature(walk: Walk, node: ts.SignatureDeclaration, path: Path): Task<End[]> {
  const [head, ...rest] = path;
  if (head?.kind === "this") return wait([path]);
  if (head?.kind === "argument") return wait(openInside(node, path));
  const written = walk.compiler.syntax.is(node.type, "TypePredicate") ? node.type.type : node.type;
  if (head?.kind === "result") return written ? walk.type(written, rest) : fromReturned(walk, node, rest);
  if (head?.kind !== "parameter") return wait([]);
  const parameters = ownParametersOf(node);
  const last = parameters.at(-1);
  if (last?.dotDotDotToken && head.index >= parameters.length - 1)
    return walk.declaration(last, [memberStep(String(head.index - parameters.length + 1)), ...rest]);
  return parameters[head.index] ? walk.declaration(parameters[head.index]!, rest) : wait([]);
}

function ownParametersOf({ parameters }: ts.SignatureDeclaration): ts.ParameterDeclaration[] {
  return parameters.filter((each) => nameOf(each) !== "this");
}

function fromReturned(walk: Walk, signature: ts.SignatureDeclaration, path: Path): Task<End[]> {
  const { syntax } = walk.compiler;
  const node = signature as ts.FunctionLikeDeclaration;
  if (syntax.is(node, "Constructor")) return wait([]);
  if (hasTypeInComment(syntax, node, "returns?")) return wait([{ kind: "commented", node, isDoubtful: true }]);
  if (node.asteriskToken) return fromGenerator(walk, node, path);
  if (!node.body) return untyped(walk, node);
  const returned = returnedBy(syntax, node);
  if (!hasModifier(syntax, node, "AsyncKeyword")) return gather(returned, (value) => walk.value(value, path));
  const steps = parameterOf(path) ? 1 : path[0] === AWAITED[0] ? AWAITED.length : 0;
  return gather(steps > 0 ? returned : [], (value) => fromAwaited(walk, value, path.slice(steps)));
}

/** Its type arguments are what it yields, and what it returns. */
function fromGenerator(walk: Walk, node: ts.FunctionLikeDeclaration, path: Path): Task<End[]> {
  const { syntax } = walk.compiler;
  const parameter = parameterOf(path);
  const position = parameter && typeParametersOf(parameter.parent).indexOf(parameter);
  if (position === 1) return gather(returnedBy(syntax, node), (value) => walk.value(value, path.slice(1)));
  const yields: ts.YieldExpression[] = [];
  visit(node.body ?? node, (inner) => {
    if (position === 0 && syntax.is(inner, "YieldExpression") && inner.expression) yields.push(inner);
    return !syntax.is(inner, ...BODIES);
  });
  return gather(yields, ({ asteriskToken, expression }) =>
    (asteriskToken ? fromIterated : fromAwaited)(walk, expression!, path.slice(1)),
  );
}

export function fromAwaited(walk: Walk, value: ts.Node, path: Path): Task<End[]> {
  return either(
    () => walk.value(value, [...AWAITED, ...path]),
    () => walk.value(value, path),
  );
}

export function* fromIterated(walk: Walk, list: ts.Node, path: Path): Task<End[]> {
  return yield* walk.value(list, [...(yield* pathToIterated(walk.compiler, yield* walk.typeAt(list))), ...path]);
}

function fromVariable(walk: Walk, node: ts.VariableDeclaration, path: Path): Task<End[]> {
  const { syntax, isStrict } = walk.compiler;
  const loop = node.parent.parent;
  if (syntax.is(node.parent, "CatchClause") && isStrict("useUnknownInCatchVariables")) return wait([]);
  const isOfLoop = syntax.is(loop, "ForOfStatement") && loop.initializer === node.parent;
  return isOfLoop ? fromIterated(walk, loop.expression, path) : fromInitializer(walk, node, path);
}

function fromInitializer(walk: Walk, node: ts.VariableDeclaration | ts.PropertyDeclaration, path: Path): Task<End[]> {
  return node.initializer ? walk.value(node.initializer, path) : untyped(walk, node);
}

function* fromParameter(walk: Walk, node: ts.ParameterDeclaration, path: Path): Task<End[]> {
  const { is } = walk.compiler.syntax;
  const owner = node.parent;
  // A setter takes what its getter gives.
  const getter =
    is(owner, "SetAccessor") &&
    childrenOf(owner.parent).find((other) => is(other, "GetAccessor") && nameOf(other) === nameOf(owner));
  if (getter) return yield* walk.declaration(getter, path);
  const isValue = is(owner, "ArrowFunction", "FunctionExpression") || is(owner.parent, "ObjectLiteralExpression");
  const index = ownParametersOf(owner).indexOf(node);
  const inside = node.dotDotDotToken ? path.slice(1) : path;
  const given = isValue ? yield* walk.context(owner, [parameterStep(index), ...inside]) : [];
  if (given.some(isSure)) return given;
  if (node.initializer) return [...given, ...(yield* walk.value(node.initializer, path))];
  return given.length > 0 || (isValue && (yield* isTypedByContext(walk, node, index)))
    ? given
    : yield* untyped(walk, node);
}

function* isTypedByContext(
  { compiler, typeAt }: Walk,
  { parent: owner, name }: ts.ParameterDeclaration,
  index: number,
): Task<boolean> {
  if (!compiler.syntax.is(owner, "ArrowFunction", "FunctionExpression"))
    return compiler.syntax.is(name, "Identifier") && !compiler.typeIs(yield* typeAt(name), "Any");
  const expected = yield* compiler.contextualTypeAt(owner);
  // A callback that a type parameter was inferred from is its own context.
  const isItself =
    expected && (yield* compiler.symbolOf(expected)) === (yield* compiler.symbolOf(yield* typeAt(owner)));
  const parameters = isItself ? [] : ((yield* soleSignatureOf(compiler, expected))?.parameters ?? []);
  return index < parameters.length || !!parameters.at(-1)?.rest;
}

function fromBinding(walk: Walk, node: ts.BindingElement, path: Path): Task<End[]> {
  return either(
    () => fromPattern(walk, node, path),
    () => (node.initializer ? walk.value(node.initializer, path) : wait([])),
  );
}

function* fromPattern(walk: Walk, node: ts.BindingElement, path: Path): Task<End[]> {
  const { compiler } = walk;
  const { parent: pattern, propertyName, name, dotDotDotToken } = node;
  const whole = (open: Path): Task<End[]> => walk.declaration(pattern.parent, open);
  const type = yield* walk.typeAt(pattern);
  if (compiler.typeIs(type, "Any")) return yield* whole([]);
  if (dotDotDotToken) return yield* whole(path);
  if (compiler.syntax.is(pattern, "ArrayBindingPattern")) {
    const iterated = yield* pathToIterated(compiler, type);
    const position = memberStep(String(pattern.elements.indexOf(node)));
    return yield* whole([...(iterated[0] === ELEMENT ? [position] : iterated), ...path]);
  }
  const key = ((propertyName ?? name) as { text?: string }).text;
  const inside = [key === undefined ? ELEMENT : memberStep(key), ...path];
  const ends = yield* throughPart(walk, type, inside, whole);
  return ends.length > 0 ? ends : yield* whole(inside);
}
