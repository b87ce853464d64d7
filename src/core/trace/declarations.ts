// Follows a path into a declaration: to its written type, its value, or the place that gives it a type.
import type ts from "typescript";
import { commentsBefore } from "../compiler/comments";
import {
  ancestorsOf,
  annotationOf,
  hasModifier,
  identifiersNamed,
  isEmptyList,
  isJavaScript,
  nameOf,
  returnedBy,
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
  return (RULES[kindOf(node)] as Rule<ts.Node> | undefined)?.(walk, node, path) ?? wait([]);
}

/** In JavaScript a comment may give the type, and comments are not followed. */
function untyped({ compiler: { syntax }, wanted }: Walk, node: ts.Node): Task<End[]> {
  const hasTag = (outer: ts.Node): boolean =>
    commentsBefore(syntax, outer).some(({ text }) => /@(param|type)\b/.test(text));
  const mayBeTyped = isJavaScript(node.getSourceFile()) && ancestorsOf(node).slice(0, 5).some(hasTag);
  return wait(wanted === "Any" && !mayBeTyped ? [{ kind: "untyped", node }] : []);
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
  // A method may give `this`, whose type parameters are those of a subtype.
  if (head?.kind === "argument") return wait(nameOf(node) ? [path] : openInside(node, path));
  if (head?.kind === "result") return node.type ? walk.type(node.type, rest) : fromReturned(walk, node, rest);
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
  if (syntax.is(node, "Constructor") || node.asteriskToken) return wait([]);
  if (!node.body) return untyped(walk, node);
  const returned = returnedBy(syntax, node);
  if (!hasModifier(syntax, node, "AsyncKeyword")) return gather(returned, (value) => walk.value(value, path));
  const steps = parameterOf(path) ? 1 : path[0] === AWAITED[0] ? AWAITED.length : 0;
  return gather(steps > 0 ? returned : [], (value) => fromAwaited(walk, value, path.slice(steps)));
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
  if (syntax.is(loop, "ForOfStatement") && loop.initializer === node.parent)
    return fromIterated(walk, loop.expression, path);
  if (!isStrict("noImplicitAny") || !startsBlank(syntax, node)) return fromInitializer(walk, node, path);
  return either(
    () => fromAssignments(walk, node, path),
    () => untyped(walk, node),
  );
}

function startsBlank(syntax: Syntax, { initializer, parent }: ts.VariableDeclaration): boolean {
  if (syntax.is(parent, "CatchClause")) return false;
  return !initializer || isEmptyList(syntax, initializer) || syntax.is(initializer, "NullKeyword");
}

/** `let x` and `const xs = []` take the type of what is put into them. */
function fromAssignments(walk: Walk, node: ts.VariableDeclaration, path: Path): Task<End[]> {
  const { syntax } = walk.compiler;
  const { is } = syntax;
  const valuesOf = (target: ts.Node): readonly ts.Node[] => {
    const { parent } = target;
    return is(parent, "BinaryExpression") && parent.left === target && is(parent.operatorToken, "EqualsToken")
      ? [parent.right]
      : [];
  };
  const elementsOf = ({ parent }: ts.Node): readonly ts.Node[] => {
    if (is(parent, "ElementAccessExpression")) return valuesOf(parent);
    const isAdding = is(parent, "PropertyAccessExpression") && ["push", "unshift"].includes(parent.name.text);
    return isAdding && is(parent.parent, "CallExpression") ? parent.parent.arguments : [];
  };
  const names = identifiersNamed(syntax, node.parent.parent.parent, nameOf(node) ?? "");
  return either(
    () => gather(names.flatMap(valuesOf), (value) => walk.value(value, path)),
    () => gather(isElement(path[0]) ? names.flatMap(elementsOf) : [], (value) => walk.value(value, path.slice(1))),
  );
}

function fromInitializer(walk: Walk, node: ts.VariableDeclaration | ts.PropertyDeclaration, path: Path): Task<End[]> {
  return node.initializer ? walk.value(node.initializer, path) : untyped(walk, node);
}

function* fromParameter(walk: Walk, node: ts.ParameterDeclaration, path: Path): Task<End[]> {
  const { is } = walk.compiler.syntax;
  const owner = node.parent;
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
