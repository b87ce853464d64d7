// Goes back from an expression to the code that gave it its type. It ends at a written type.
//
//     names.set   ->   names   ->   cell([])   ->   []
import type ts from "typescript";
import type { Compiler, Symbol } from "../../compiler/compiler";
import {
  ancestorsOf,
  annotationOf,
  FUNCTIONS,
  isConstType,
  namesTypeParameter,
  nameOf,
  returnedBy,
  type Syntax,
} from "../../compiler/syntax";
import { each, type Task } from "../../compiler/task";
import { valueSymbolAt, withoutNull } from "../../compiler/types";
import { calleeOf, isCall } from "../differences/signatures";

/**
 * How a step's node bears on the one before it: it is the `same` value, a list that holds it as an `element`, a
 * `generic` whose type arguments may reach it, or its `written` type.
 */
export type Link = "same" | "element" | "generic" | "written";

export interface Step {
  node: ts.Node;
  link: Link;
}

/** A walk ends after this many expressions. */
const MAX_STEPS = 60;
/** A table of data may hold this many literals. */
const MAX_SOURCES = 200;

/** The start and all that is behind it along these links, the nearest first. */
export function* walkBack(compiler: Compiler, starts: readonly ts.Node[], links: readonly Link[]): Task<ts.Node[]> {
  const reached = new Set(starts);
  for (const node of reached) {
    const steps = reached.size < MAX_STEPS ? yield* stepsBehind(compiler, node) : [];
    for (const step of steps) if (links.includes(step.link)) reached.add(step.node);
  }
  return [...reached];
}

/**
 * The expressions at which the walk from a value ends, through the elements of lists unless it is to end at those. Empty
 * if there are too many to be sure of all.
 */
export function* sourcesOf(compiler: Compiler, starts: readonly ts.Node[], endsAtList: boolean): Task<ts.Node[]> {
  const reached = new Set(starts);
  const sources: ts.Node[] = [];
  for (const node of reached) {
    if (reached.size > MAX_SOURCES) return [];
    for (const sibling of siblingsOf(compiler.syntax, node)) reached.add(sibling);
    const isList = compiler.syntax.is(node, "ArrayLiteralExpression");
    const steps = isList && endsAtList ? [] : yield* stepsBehind(compiler, node);
    const isEnd = steps.length === 0 || (!isList && steps.some(({ link }) => link === "generic" || link === "written"));
    if (isEnd) sources.push(node);
    else for (const step of steps) reached.add(step.node);
  }
  return sources;
}

/** The compiler keeps one member for the like objects of a list. */
function siblingsOf({ is }: Syntax, { parent: member }: ts.Node): ts.Node[] {
  const list = is(member, "PropertyAssignment") ? member.parent.parent : undefined;
  if (!is(list, "ArrayLiteralExpression")) return [];
  const members = list.elements.flatMap((each) => (is(each, "ObjectLiteralExpression") ? [...each.properties] : []));
  return members.flatMap((each) =>
    is(each, "PropertyAssignment") && nameOf(each) === nameOf(member) ? [each.initializer] : [],
  );
}

const linked = (link: Link, ...nodes: (ts.Node | undefined)[]): Step[] =>
  nodes.flatMap((node) => (node ? [{ node, link }] : []));

function* stepsBehind(compiler: Compiler, node: ts.Node): Task<Step[]> {
  const { is } = compiler.syntax;
  if (is(node, "ParenthesizedExpression", "NonNullExpression", "AwaitExpression", "SatisfiesExpression"))
    return linked("same", node.expression);
  if (is(node, "ConditionalExpression")) return linked("same", node.whenTrue, node.whenFalse);
  if (is(node, "BinaryExpression"))
    return is(node.operatorToken, "QuestionQuestionToken", "BarBarToken") ? linked("same", node.left, node.right) : [];
  if (is(node, "ElementAccessExpression", "SpreadElement")) return linked("element", node.expression);
  if (is(node, "ArrayLiteralExpression")) return linked("generic", ...node.elements);
  if (is(node, "AsExpression")) return isConstType(node.type) ? linked("generic", node.expression) : [];
  if (is(node, "PropertyAccessExpression"))
    return yield* behindMember(compiler, yield* compiler.symbolAt(node.name), node.expression);
  if (is(node, "CallExpression", "NewExpression")) return yield* behindCall(compiler, node);
  if (is(node, "ObjectBindingPattern", "ArrayBindingPattern")) return yield* behindDeclaration(compiler, node.parent);
  return is(node, "Identifier") ? yield* behindSymbol(compiler, yield* valueSymbolAt(compiler, node)) : [];
}

/** What a member of an object literal, or a field without a written type, starts as. */
export function* valuesOfMember(compiler: Compiler, member: Symbol | undefined): Task<ts.Node[]> {
  return (yield* behindSymbol(compiler, member)).filter(({ link }) => link === "same").map(({ node }) => node);
}

function* behindSymbol(compiler: Compiler, symbol: Symbol | undefined): Task<Step[]> {
  const isOurs = !!symbol && (yield* compiler.homeOf(symbol)) === "project";
  return (yield* each(isOurs ? yield* compiler.declarationsOf(symbol) : [], (node) =>
    behindDeclaration(compiler, node),
  )).flat();
}

function* behindDeclaration(compiler: Compiler, node: ts.Node): Task<Step[]> {
  const { is } = compiler.syntax;
  if (annotationOf(node)) return linked("written", annotationOf(node));
  if (is(node, "ShorthandPropertyAssignment")) return linked("same", node.name);
  if (is(node, "ExportAssignment")) return linked("same", node.expression);
  if (is(node, "BindingElement")) return yield* behindBinding(compiler, node);
  if (is(node, "Parameter"))
    return node.initializer ? linked("same", node.initializer) : yield* behindParameter(compiler, node);
  if (!is(node, "VariableDeclaration", "PropertyAssignment", "PropertyDeclaration")) return [];
  const loop = node.parent.parent;
  return is(loop, "ForOfStatement") && !node.initializer
    ? linked("element", loop.expression)
    : linked("same", node.initializer);
}

function* behindBinding(compiler: Compiler, { parent: pattern, propertyName, name }: ts.BindingElement): Task<Step[]> {
  if (compiler.syntax.is(pattern, "ArrayBindingPattern")) return linked("generic", pattern);
  const owner = yield* compiler.typeAt(pattern);
  return yield* behindMember(compiler, yield* compiler.propertyOf(owner, (propertyName ?? name).getText()), pattern);
}

/** A member of a literal has its value. One that is written with a type parameter has what its owner made of that. */
function* behindMember(compiler: Compiler, member: Symbol | undefined, owner: ts.Node): Task<Step[]> {
  const own = yield* behindSymbol(compiler, member);
  const isWritten = own.every(({ link }) => link === "written");
  return isWritten && (yield* isGeneric(compiler, member)) ? [...own, ...linked("generic", owner)] : own;
}

/** A callback's parameter has what the call passes it. */
function* behindParameter(compiler: Compiler, parameter: ts.ParameterDeclaration): Task<Step[]> {
  const { syntax } = compiler;
  const callback: ts.Node = parameter.parent;
  const call = ancestorsOf(callback)
    .slice(1)
    .find((node) => isCall(syntax, node) || syntax.is(node, "Block"));
  const context = syntax.is(callback, "ArrowFunction", "FunctionExpression")
    ? yield* compiler.contextualTypeAt(callback)
    : undefined;
  const [signature] = (yield* each(context ? yield* withoutNull(compiler, context) : [], (type) =>
    compiler.signaturesOf(type, "Call"),
  )).flat();
  const declaration = signature && (yield* compiler.declarationOfSignature(signature));
  const passed = (declaration as ts.SignatureDeclaration | undefined)?.parameters?.[
    parameter.parent.parameters.indexOf(parameter)
  ];
  if (!isCall(syntax, call) || !passed || !namesTypeParameter(syntax, passed)) return [];
  const callee = calleeOf(call);
  const list = syntax.is(callee, "PropertyAccessExpression") ? callee.expression : undefined;
  const array = list && (yield* compiler.arrayOf(yield* compiler.typeAt(list)));
  return array?.element === (yield* compiler.typeAt(parameter.name))
    ? linked("element", list)
    : linked("generic", callee, call);
}

function* behindCall(compiler: Compiler, call: ts.CallExpression | ts.NewExpression): Task<Step[]> {
  const { syntax } = compiler;
  const signature = yield* compiler.resolvedSignatureAt(call);
  const declaration = signature && (yield* compiler.declarationOfSignature(signature));
  if (!declaration) return [];
  const written = annotationOf(declaration);
  const returned = !written && syntax.is(declaration, ...FUNCTIONS) ? returnedBy(syntax, declaration) : [];
  const passesOn = written ? namesTypeParameter(syntax, written) : !!(yield* compiler.instantiationOf(signature));
  return [
    ...linked("same", ...returned),
    ...(passesOn && !call.typeArguments ? linked("generic", call.expression, ...(call.arguments ?? [])) : []),
  ];
}

/** Whether a member's type depends on a type argument of its owner. */
export function* isGeneric(compiler: Compiler, member: Symbol | undefined): Task<boolean> {
  const declarations = member ? yield* compiler.declarationsOf(member) : [];
  return declarations.some((node) => namesTypeParameter(compiler.syntax, node));
}
