// Removes an annotation, a cast or type arguments where the compiler knows a type without them.
//
//     parcels.map((p: any) => p.id)   ->   parcels.map((p) => p.id)
import type ts from "typescript";
import { clip } from "../base/text";
import type { Compiler, Type } from "../compiler/compiler";
import {
  ancestorsOf,
  BODIES,
  CLASSES,
  defaultOf,
  fieldsOf,
  FUNCTIONS,
  identifiersNamed,
  isEmptyList,
  isEmptyLiteral,
  nameOf,
  nearestStatement,
  referenceOf,
  returnedBy,
  statementOf,
  writesAny,
  type Syntax,
} from "../compiler/syntax";
import { each, filter, type Task } from "../compiler/task";
import { parameterFilledBy } from "../compiler/typeArguments";
import { writtenAround, type Site } from "../flow";
import {
  glanceAt,
  hasKeyword,
  isKeyword,
  removal,
  removeAnnotation,
  revealing,
  subtreesOf,
  uncutTreeOf,
  type Draft,
  type Plan,
} from "../rewrite";
import { castsLike, removeCast } from "./casts";
import { isBlank } from "./facts";

export function* planRemoval(compiler: Compiler, { node }: Site): Task<Plan[]> {
  const { is } = compiler.syntax;
  const written = writtenAround(compiler.syntax, node);
  const holder = written.parent;
  if (is(holder, "AsExpression", "TypeAssertionExpression")) return yield* withoutCast(compiler, holder);
  if (is(holder, "CallExpression", "NewExpression")) return withoutTypeArguments(compiler.syntax, holder);
  const isInitialized = is(holder, "VariableDeclaration", "PropertyDeclaration", "Parameter") && holder.initializer;
  if (isInitialized && !(yield* isContextual(compiler, holder.parent)))
    return yield* byItsInitializer(compiler, holder);
  if (is(holder, ...FUNCTIONS)) return yield* byWhatItReturns(compiler, holder);
  return is(holder, "Parameter") && is(holder.parent, ...FUNCTIONS) ? yield* byItsContext(compiler, holder) : [];
}

/** For where another fix gives the value a type. */
export function removalAfterFeeder(syntax: Syntax, { node }: Site): Plan | undefined {
  const { is } = syntax;
  const written = writtenAround(syntax, node);
  const holder = written.parent;
  if (is(holder, "AsExpression"))
    return planOf(removeCast(syntax, holder), holder, hasTypes([holder.expression], false));
  const isFed = is(holder, "Parameter")
    ? is(holder.parent, "ArrowFunction", "FunctionExpression")
    : is(holder, "VariableDeclaration", "PropertyDeclaration") && holder.initializer;
  return isFed ? planOf([removeAnnotation(written)], holder, hasTypes([fieldsOf(holder).name!], false)) : undefined;
}

/** A cast is there to silence its error, and a literal's own type is no promise. */
export function planRevealingRemoval({ is }: Syntax, { node }: Site, removals: readonly Plan[]): Plan[] {
  const holder = ancestorsOf(node).find((outer) =>
    is(outer, "Parameter", "VariableDeclaration", "AsExpression", "TypeAssertionExpression"),
  );
  const isReceived = is(holder, "Parameter")
    ? !holder.initializer
    : is(holder, "VariableDeclaration") &&
      is(holder.initializer, "Identifier", "CallExpression", "AwaitExpression", "PropertyAccessExpression");
  return isReceived ? removals.slice(0, 1).map(revealing) : [];
}

/** `FC<any>` says less than `FC`, where the generic has a default that is a real type. */
export function* planDefaults(compiler: Compiler, { node, role, owner }: Site): Task<Plan[]> {
  const { syntax } = compiler;
  const { parent: use } = node;
  const written = referenceOf(syntax, use);
  if (
    !written ||
    (role !== "local" && !syntax.is(use.parent, "HeritageClause")) ||
    written.typeArguments.some(({ kind }) => kind !== node.kind)
  )
    return [];
  const { parameters } = yield* parameterFilledBy(compiler, node);
  const defaults = parameters.slice(0, written.typeArguments.length).map(defaultOf);
  if (defaults.length === 0 || defaults.some((fallback) => !fallback || writesAny(syntax, fallback))) return [];
  const drafts = [removal(node, { start: written.name.end, end: use.end })];
  return [
    { ...planOf(drafts, owner, undefined), title: "Leave the type arguments to their defaults", needsJudgement: true },
  ];
}

function planOf(drafts: Draft[], own: ts.Node, confirm: Plan["confirm"]): Plan {
  return { drafts, own: [own], revealsNothing: true, confirm };
}

function* withoutCast(compiler: Compiler, cast: ts.AsExpression | ts.TypeAssertion): Task<Plan[]> {
  const { syntax } = compiler;
  const { expression, parent } = cast;
  // An empty list that a type is inferred from would become a list of `never`.
  const isInferredFrom =
    (syntax.is(parent, "CallExpression", "NewExpression") && !parent.typeArguments) ||
    !(yield* compiler.contextualTypeAt(cast));
  if ((isInferredFrom && isEmptyList(syntax, expression)) || compiler.typeIs(yield* compiler.typeAt(expression), "Any"))
    return [];
  // Without the cast, a `const enum`'s member would be inlined, and its import dropped.
  if (compiler.symbolIs(yield* compiler.symbolAt(expression), "ConstEnum")) return [];
  const declared = syntax.is(parent, "VariableDeclaration", "PropertyDeclaration") && !parent.type ? [parent.name] : [];
  const alone = planOf(removeCast(syntax, cast), nearestStatement(syntax, cast), hasTypes(declared, true));
  // A test tells the compiler about a value only where that is not cast either.
  const scope = scopeAround(syntax, cast);
  const twins = castsLike(syntax, cast, scope);
  const all = planOf(
    twins.flatMap((twin) => removeCast(syntax, twin)),
    scope,
    alone.confirm,
  );
  return twins.length > 1
    ? [alone, { ...all, title: `Remove the needless casts of ${clip(expression.getText(), 40)}` }]
    : [alone];
}

function withoutTypeArguments(syntax: Syntax, call: ts.CallExpression | ts.NewExpression): Plan[] {
  if (!call.arguments?.length) return [];
  const { pos } = call.typeArguments!;
  const span = { start: pos - 1, end: call.getSourceFile().text.lastIndexOf(">", call.arguments.pos - 1) + 1 };
  return [planOf([removal(call.typeArguments![0]!, span)], scopeAround(syntax, call), infersArguments(call))];
}

function* byItsInitializer(
  compiler: Compiler,
  holder: ts.VariableDeclaration | ts.PropertyDeclaration | ts.ParameterDeclaration,
): Task<Plan[]> {
  const { syntax } = compiler;
  const value = holder.initializer!;
  if (isEmptyValue(syntax, value) || compiler.typeIs(yield* compiler.typeAt(value), "Any")) return [];
  const plan = planOf([removeAnnotation(holder.type!)], scopeAround(syntax, holder), hasTypes([holder.name], true));
  // An `any` deep inside, as in a library's reply or a callback of a table, leaves the rest worth knowing.
  const tree = yield* glanceAt(compiler, yield* compiler.typeAt(value));
  const isKnownInPart = tree.kind !== "function" && !syntax.is(value, "NewExpression") && hasKeyword(tree, "any");
  return isKnownInPart ? [{ ...plan, confirm: hasTypes([holder.name], false), needsJudgement: true }] : [plan];
}

/** A declared function keeps its result type, which is a promise to its callers. A callback needs none. */
function* byWhatItReturns(compiler: Compiler, callback: ts.FunctionLikeDeclaration): Task<Plan[]> {
  const returned = returnedBy(compiler.syntax, callback);
  const { type } = callback;
  if (
    !type ||
    compiler.syntax.is(type, "TypePredicate") ||
    returned.length === 0 ||
    !(yield* isContextual(compiler, callback))
  )
    return [];
  return [planOf([removeAnnotation(type)], callback, hasTypes(returned, true))];
}

/** With the callback's other `any`s, or else alone. */
function* byItsContext(compiler: Compiler, parameter: ts.ParameterDeclaration): Task<Plan[]> {
  const { syntax } = compiler;
  const callback = parameter.parent;
  if (nameOf(parameter) === "this") return [];
  const untyped = ({ parameters }: ts.SignatureDeclaration): ts.ParameterDeclaration[] =>
    parameters.filter((each) => each === parameter || (syntax.is(each.type, "AnyKeyword") && nameOf(each) !== "this"));
  const siblings = untyped(callback);
  // Its context may come from a parameter of the callback around it, which is `any` as needlessly.
  const around = yield* filter(
    ancestorsOf(callback.parent).filter((outer) => syntax.is(outer, ...FUNCTIONS)),
    (outer) => isContextual(compiler, outer),
  );
  const callee = syntax.is(callback.parent, "CallExpression") ? callback.parent.expression : undefined;
  const outer = around
    .flatMap(untyped)
    .filter((each) => callee && identifiersNamed(syntax, callee, nameOf(each) ?? "").length > 0);
  if (outer.length === 0 && !(yield* isContextual(compiler, callback))) return [];
  return [[...outer, ...siblings], ...(siblings.length > 1 ? [[parameter]] : [])].map((parameters) =>
    planOf(
      parameters.map(({ type }) => removeAnnotation(type!)),
      callback,
      hasTypes(
        parameters.map(({ name }) => name),
        false,
      ),
    ),
  );
}

function* isContextual(compiler: Compiler, node: ts.Node): Task<boolean> {
  const { is } = compiler.syntax;
  const isMethod = is(node, "MethodDeclaration") && is(node.parent, "ObjectLiteralExpression");
  if (!isMethod && !is(node, "ArrowFunction", "FunctionExpression")) return false;
  const expected = yield* compiler.contextualTypeAt((isMethod ? node.parent : node) as ts.Expression);
  return !!expected && !compiler.typeIs(expected, "Any", "Unknown");
}

function isEmptyValue(syntax: Syntax, value: ts.Node): boolean {
  const { is } = syntax;
  return (
    isEmptyLiteral(syntax, value) ||
    is(value, "NullKeyword", "VoidExpression") ||
    (is(value, "Identifier") && value.text === "undefined")
  );
}

/** Where an error would come from the changed declaration. */
function scopeAround({ is }: Syntax, node: ts.Node): ts.Node {
  return ancestorsOf(node.parent).find((outer) => is(outer, ...BODIES, ...CLASSES)) ?? statementOf(node)!;
}

/** Otherwise the `any` has only gone out of sight. A library's type may have `any` among its own arguments. */
function hasTypes(nodes: readonly ts.Node[], isStrict: boolean): Plan["confirm"] {
  return function* (trial, locate) {
    for (const node of nodes) {
      const again = yield* locate(node);
      if (!again || !(yield* isInformative(trial, yield* trial.typeAt(again), isStrict))) return false;
    }
    return true;
  };
}

function infersArguments(call: ts.Node): Plan["confirm"] {
  return function* (trial, locate) {
    const again = yield* locate(call);
    const signature = again && (yield* trial.resolvedSignatureAt(again));
    const types = (signature && (yield* trial.instantiationOf(signature)))?.typeArguments ?? [];
    return types.length > 0 && !(yield* each(types, (type) => isInformative(trial, type, true))).includes(false);
  };
}

function* isInformative(compiler: Compiler, type: Type, isStrict: boolean): Task<boolean> {
  const tree = yield* (isStrict ? uncutTreeOf : glanceAt)(compiler, type);
  const hasEmptyList = subtreesOf(tree).some((each) => each.kind === "array" && isKeyword(each.element, "never"));
  if (isBlank(tree, "any", "never") || hasEmptyList) return false;
  return !isStrict || !hasKeyword(tree, "any", "unknown", "never");
}
