// Follows a value that the code sees under a wider type than its own, and finds where it may be changed.
//
//     function pad(list: any[]) { list.push(null) }      pad(items)   ->   the call of `pad`
import type ts from "typescript";
import type { Compiler, Type } from "../../compiler/compiler";
import { ancestorsOf, BODIES, identifiersNamed, isPlainTarget, writesAny, type Syntax } from "../../compiler/syntax";
import { first, type Task } from "../../compiler/task";
import {
  homeOfSignature,
  soleSignatureOf,
  dependsOnTypeArgument,
  isPrimitive,
  unionPartsOf,
} from "../../compiler/types";
import { glanceAt } from "../types/read";
import { alternativesOf, hasKeyword, isKeyword } from "../types/tree";
import { boundBy } from "../uses/names";
import type { Assumption } from "./assumption";
import { hasNewType, type Proof } from "./newTypes";
import { isChoice, isMoved, isOnlyLookedAt, isValue, isWritten, memberReadFrom } from "./operations";
import { expectedTypeAt } from "./unchecked";

/** The standard library's own ways to change a collection, and to change an object that is an argument. */
const MUTATORS = ["push", "unshift", "splice", "fill", "pop", "shift", "sort", "reverse", "set", "add"];
const WRITERS = /^(Object|Reflect)\.(assign|set|define|delete)/;
const CONTAINERS = [
  "ArrayLiteralExpression",
  "SpreadElement",
  "ObjectLiteralExpression",
  "SpreadAssignment",
  "PropertyAssignment",
  "ShorthandPropertyAssignment",
] as const;
/** A value that takes more steps than this to follow is assumed to stay as it is. */
const MAX_STEPS = 200;

interface Search extends Proof {
  seen: Set<ts.Node>;
  /** A change of its length makes the type false. */
  isTuple: boolean;
}

type Found = Task<Assumption | undefined>;

/** The compiler checks a change against the value's own type, but not behind a constraint, a cast or a wider type. */
export function* uncheckedChange(proof: Proof, value: ts.Node): Found {
  const { compiler, trial } = proof;
  const { is } = compiler.syntax;
  const type = isValue(compiler.syntax, value) ? yield* compiler.typeAt(value) : undefined;
  if (!type || !compiler.typeIs(type, "Object", "Union", "Intersection", "Instantiable")) return undefined;
  const isTuple = compiler.typeIs(type, "Object") && (yield* compiler.tupleOf(type))?.readonly === false;
  const expected = (yield* expectedTypeAt(compiler, value)) ?? type;
  const isWidened =
    (expected !== type && !(yield* unionPartsOf(compiler, expected)).includes(type)) ||
    (is(value.parent, "CallExpression") && WRITERS.test(value.parent.expression.getText()));
  if (!(isWidened || isTuple || (yield* dependsOnTypeArgument(compiler, type))) || !(yield* hasNewType(trial, value)))
    return undefined;
  return yield* follow({ ...proof, seen: new Set(), isTuple }, value);
}

/** In `rows.forEach(convert)`, a callback with a wider parameter gets the values. */
export function* changingCallback(proof: Proof, value: ts.Node): Found {
  const { compiler, trial } = proof;
  const expected = isMoved(compiler.syntax, value)
    ? yield* soleSignatureOf(compiler, yield* expectedTypeAt(compiler, value))
    : undefined;
  const given = expected && (yield* soleSignatureOf(compiler, yield* compiler.typeAt(value)));
  const isWider = given?.parameters.some(({ type }, index) => type !== (expected!.parameters[index]?.type ?? type));
  if (!isWider || !(yield* hasNewType(trial, value, expectedTypeAt))) return undefined;
  const found = yield* inCallback({ ...proof, seen: new Set([value]), isTuple: false }, value);
  return found && { kind: "keeps", node: value };
}

/** Lists what is safe. Anything else is an assumption. */
function* follow(search: Search, value: ts.Node): Found {
  const { compiler, seen } = search;
  const { syntax } = compiler;
  const { is } = syntax;
  const { parent } = value;
  if (seen.has(value)) return undefined;
  if (seen.add(value).size > MAX_STEPS) return unseen(search, value);
  if (isWritten(syntax, value)) return yield* asTarget(search, value);
  if (isOnlyLookedAt(syntax, value) || isGivenAway(syntax, value)) return undefined;
  const type = yield* compiler.typeAt(value);
  if (yield* isPrimitive(compiler, type)) return undefined;
  if (memberReadFrom(syntax, value) || isWrapper(syntax, parent)) return yield* follow(search, parent);
  // A list or an object that is made of typed values has a new type itself, and is examined on its own.
  if (is(parent, ...CONTAINERS)) return compiler.typeIs(type, "Any") ? yield* follow(search, parent) : undefined;
  if (is(parent, "CallExpression", "NewExpression"))
    return yield* parent.expression === value ? asMethod(search, parent) : asArgument(search, parent, value);
  if (is(parent, "VariableDeclaration", "Parameter", "BindingElement")) return yield* inVariable(search, parent);
  if (is(parent, "ForOfStatement") && is(parent.initializer, "VariableDeclarationList"))
    return yield* inVariable(search, parent.initializer.declarations[0]);
  if (is(parent, "BinaryExpression")) return yield* asStored(search, parent.left, value);
  return unseen(search, value);
}

/** What a caller or a component does with a value is not the concern of the declaration that gives it. */
function isGivenAway({ is }: Syntax, { parent }: ts.Node): boolean {
  return (
    is(parent, "ReturnStatement", "ArrowFunction", "YieldExpression", "ExportAssignment", "PropertyDeclaration") ||
    is(parent, "JsxExpression", "JsxSpreadAttribute", "JsxOpeningElement", "JsxSelfClosingElement")
  );
}

function isWrapper(syntax: Syntax, node: ts.Node): boolean {
  return (
    isChoice(syntax, node) ||
    syntax.is(
      node,
      "AwaitExpression",
      "NonNullExpression",
      "AsExpression",
      "TypeAssertionExpression",
      "SatisfiesExpression",
    )
  );
}

function unseen({ isHandedOut }: Search, node: ts.Node): Assumption | undefined {
  return isHandedOut ? { kind: "keeps", node } : undefined;
}

/** A write is safe if it gives a variable another value, or is checked against `T[K]` or the element of a tuple. */
function* asTarget({ compiler, seen }: Search, target: ts.Node): Found {
  const { syntax } = compiler;
  const type = yield* compiler.typeAt(target);
  if (!syntax.is(target, "PropertyAccessExpression", "ElementAccessExpression")) {
    const isCounted = !syntax.is(target.parent, "BinaryExpression") && (yield* dependsOnTypeArgument(compiler, type));
    return isCounted ? { kind: "change", node: target, isFalse: true } : undefined;
  }
  const owner = yield* compiler.typeAt(target.expression);
  const isOwnPart = seen.size === 1 || compiler.typeIs(type, "IndexedAccess") || !!(yield* compiler.tupleOf(owner));
  if (!isPlainTarget(syntax, target)) return { kind: "change", node: target };
  return isOwnPart ? undefined : { kind: "change", node: target, isFalse: yield* isConverted(compiler, target, type) };
}

/** After `row.at = new Date(row.at)` or `row.owner = null`, the member cannot have the type that it had. */
function* isConverted(compiler: Compiler, target: ts.Node, type: Type): Task<boolean> {
  const { right } = target.parent as ts.BinaryExpression;
  const stored = yield* compiler.widenLiteral(yield* compiler.typeAt(right));
  const isMadeFromItself =
    compiler.syntax.is(right, "CallExpression", "NewExpression") &&
    !!right.arguments?.some((each) => each.getText() === target.getText());
  return (
    compiler.typeIs(type, "Null", "Undefined") || (isMadeFromItself && stored !== type && !compiler.typeIs(type, "Any"))
  );
}

/** A method's result and the parameters of its callbacks may be parts of the value. */
function* asMethod(search: Search, call: ts.CallExpression | ts.NewExpression): Found {
  const { is } = search.compiler.syntax;
  const { expression: callee } = call;
  if (is(callee, "PropertyAccessExpression") && MUTATORS.includes(callee.name.text))
    return { kind: "change", node: callee.expression, isFalse: search.isTuple };
  return yield* afterCall(search, call);
}

function* afterCall(search: Search, call: ts.CallExpression | ts.NewExpression): Found {
  return (yield* first(call.arguments ?? [], (each) => inCallback(search, each))) ?? (yield* follow(search, call));
}

function* inCallback(search: Search, value: ts.Node): Found {
  const { compiler } = search;
  const [signature] = yield* compiler.signaturesOf(yield* compiler.typeAt(value), "Call");
  const declaration = signature && (yield* compiler.declarationOfSignature(signature));
  if (compiler.syntax.is(declaration, ...BODIES) && declaration.body)
    return yield* first(declaration.parameters, (parameter) => inVariable(search, parameter));
  const takesAny = (declaration as ts.SignatureDeclaration | undefined)?.parameters.some((each) =>
    writesAny(compiler.syntax, each),
  );
  return takesAny && (yield* homeOfSignature(compiler, signature!)) !== "standard" ? unseen(search, value) : undefined;
}

function* asArgument(search: Search, call: ts.CallExpression | ts.NewExpression, value: ts.Node): Found {
  const { compiler } = search;
  const { expression: callee } = call;
  if (WRITERS.test(callee.getText())) return { kind: "keeps", node: callee };
  const signature = yield* compiler.resolvedSignatureAt(call);
  const declaration = signature && (yield* compiler.declarationOfSignature(signature));
  const home = signature && (yield* homeOfSignature(compiler, signature));
  const isAny = compiler.typeIs(yield* compiler.typeAt(call), "Any");
  if (compiler.syntax.is(declaration, ...BODIES) && declaration.body) {
    const { parameters } = declaration;
    const index = call.arguments!.indexOf(value as ts.Expression) + Number(parameters[0]?.name.getText() === "this");
    const found = yield* inVariable(search, parameters[Math.min(index, parameters.length - 1)]);
    if (found) return { ...found, kind: "keeps", node: callee };
  } else if (home !== "standard" && !/^console\./.test(callee.getText()) && (yield* forgetsType(compiler, value))) {
    return unseen(search, callee);
  }
  return isAny ? yield* afterCall(search, call) : undefined;
}

function* asStored(search: Search, target: ts.Node, value: ts.Node): Found {
  const { compiler } = search;
  const symbol = compiler.syntax.is(target, "Identifier") ? yield* compiler.symbolAt(target) : undefined;
  const [variable] = symbol ? yield* compiler.declarationsOf(symbol) : [];
  if (variable) return yield* inVariable(search, variable);
  return (yield* forgetsType(compiler, value)) ? unseen(search, target) : undefined;
}

function inVariable(search: Search, declaration: ts.Node | undefined): Found {
  const { syntax } = search.compiler;
  const { name } = (declaration ?? {}) as ts.NamedDeclaration;
  const scope = name && ancestorsOf(name).find((outer) => syntax.is(outer, ...BODIES, "Block", "SourceFile"));
  const uses = boundBy(syntax, name).flatMap((word) => identifiersNamed(syntax, scope!, word));
  return first(
    uses.filter((use) => isValue(syntax, use)),
    (use) => follow(search, use),
  );
}

/** Whether the place where a value goes allows any change to it. */
function* forgetsType(compiler: Compiler, value: ts.Node): Task<boolean> {
  const expected = yield* expectedTypeAt(compiler, value);
  const forms = expected ? alternativesOf(yield* glanceAt(compiler, expected)) : [];
  return !expected || forms.some((form) => hasKeyword(form, "any", "object", "unknown") && !isKeyword(form, "unknown"));
}
