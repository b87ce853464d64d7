// Removes an annotation, a cast or type arguments where the compiler knows a type without them.
//
//     parcels.map((p: any) => p.id)   ->   parcels.map((p) => p.id)
import type ts from "typescript";
import type { FileEdit } from "../base/edits";
import { mentions } from "../base/text";
import type { Compiler, Type } from "../compiler/compiler";
import {
  ancestorsOf,
  BODIES,
  CLASSES,
  FUNCTIONS,
  nameOf,
  returnedBy,
  statementOf,
  type Syntax,
} from "../compiler/syntax";
import { each, filter, type Task } from "../compiler/task";
import { writtenAround, type Site } from "../flow";
import { removeAnnotation, replacement, withImports, type Plan } from "../rewrite";

export function* planRemoval(compiler: Compiler, { node }: Site): Task<Plan[]> {
  const { syntax } = compiler;
  const { is } = syntax;
  const written = writtenAround(syntax, node);
  const holder = written.parent;
  const plan = function* (edits: FileEdit[], own: ts.Node, typed: readonly ts.Node[], isStrict = true): Task<Plan> {
    return {
      edits: yield* withImports(compiler, edits),
      own: [own],
      revealsNothing: true,
      confirm: hasTypes(typed, isStrict),
    };
  };

  if (is(holder, "AsExpression", "TypeAssertionExpression")) {
    // An empty list that a call infers from would become a list of `never`.
    const isBlank =
      /^\[\s*\]$/.test(holder.expression.getText()) &&
      is(holder.parent, "CallExpression", "NewExpression") &&
      !holder.parent.typeArguments;
    if (isBlank || compiler.typeIs(yield* compiler.typeAt(holder.expression), "Any")) return [];
    const declared =
      is(holder.parent, "VariableDeclaration", "PropertyDeclaration") && !holder.parent.type
        ? [holder.parent.name]
        : [];
    return [yield* plan(removeCast(syntax, holder), nearestStatement(syntax, holder), declared)];
  }
  if (is(holder, "CallExpression", "NewExpression")) {
    if (!holder.arguments?.length) return [];
    const { pos, end } = holder.typeArguments!;
    const edit = replacement(holder, "", { start: pos - 1, end: holder.getSourceFile().text.indexOf(">", end) + 1 });
    return [{ ...(yield* plan([edit], scopeAround(syntax, holder), [])), confirm: infersArguments(holder) }];
  }
  if (
    is(holder, "VariableDeclaration", "PropertyDeclaration", "Parameter") &&
    holder.initializer &&
    !(yield* isContextual(compiler, holder.parent))
  ) {
    if (isEmptyValue(syntax, holder.initializer) || compiler.typeIs(yield* compiler.typeAt(holder.initializer), "Any"))
      return [];
    return [yield* plan([removeAnnotation(written)], scopeAround(syntax, holder), [holder.name])];
  }
  const callback = is(holder, "Parameter") ? holder.parent : holder;
  if (!is(callback, ...FUNCTIONS)) return [];
  const hasContext = yield* isContextual(compiler, callback);
  if (holder === callback) {
    const returned = returnedBy(syntax, callback);
    return !hasContext || is(written, "TypePredicate") || returned.length === 0
      ? []
      : [yield* plan([removeAnnotation(written)], callback, returned)];
  }
  if (nameOf(holder) === "this") return [];
  const untyped = ({ parameters }: ts.SignatureDeclaration): ts.ParameterDeclaration[] =>
    parameters.filter((each) => each === holder || (is(each.type, "AnyKeyword") && nameOf(each) !== "this"));
  const siblings = untyped(callback);
  // Its context may come from a parameter of the callback around it, which is `any` as needlessly.
  const around = yield* filter(
    ancestorsOf(callback.parent).filter((outer) => is(outer, ...FUNCTIONS)),
    (outer) => isContextual(compiler, outer),
  );
  const source = is(callback.parent, "CallExpression") ? callback.parent.expression.getText() : "";
  const outer = around.flatMap(untyped).filter((each) => mentions(source, nameOf(each) ?? ""));
  if (!hasContext && outer.length === 0) return [];
  const choices = [
    ...(outer.length > 0 ? [[...outer, ...siblings]] : [siblings]),
    ...(siblings.length > 1 ? [[holder as ts.ParameterDeclaration]] : []),
  ];
  return yield* each(choices, (parameters) =>
    plan(
      parameters.map(({ type }) => removeAnnotation(type!)),
      callback,
      parameters.map(({ name }) => name),
      false,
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

function isEmptyValue({ is }: Syntax, value: ts.Node): boolean {
  return /^(null|undefined|\[\s*\]|\{\s*\})$/.test(value.getText()) || is(value, "VoidExpression");
}

/** Where an error would come from the changed declaration. */
function scopeAround({ is }: Syntax, node: ts.Node): ts.Node {
  return ancestorsOf(node.parent).find((outer) => is(outer, ...BODIES, ...CLASSES)) ?? statementOf(node)!;
}

function nearestStatement({ kindOf }: Syntax, node: ts.Node): ts.Node {
  return (
    ancestorsOf(node).find((outer) => /Statement$|^PropertyDeclaration$/.test(kindOf(outer))) ?? statementOf(node)!
  );
}

const NEEDS_NO_PARENTHESES = [
  "Identifier",
  "ThisKeyword",
  "PropertyAccessExpression",
  "ElementAccessExpression",
  "CallExpression",
  "ParenthesizedExpression",
  "ArrayLiteralExpression",
  "StringLiteral",
] as const;

/** The compiler drops the parentheses of a cast where nothing needs them, so they go here too. */
function removeCast({ is }: Syntax, cast: ts.AsExpression | ts.TypeAssertion): FileEdit[] {
  const { expression, parent } = cast;
  const outer = parent.parent;
  const isArgument = is(outer, "CallExpression", "NewExpression") && outer.expression !== parent;
  const isBranch = is(outer, "ConditionalExpression") && outer.condition !== parent;
  const standsAlone =
    isArgument ||
    isBranch ||
    is(outer, "VariableDeclaration", "PropertyAssignment", "ArrayLiteralExpression", "ReturnStatement");
  const isTight =
    is(expression, ...NEEDS_NO_PARENTHESES) && !is(outer, "NewExpression") && !expression.getText().includes("?.");
  // At the start of a statement or of an arrow's body, a brace would open a block.
  const opensBlock = ancestorsOf(parent).some(
    (each) => each.getStart() === parent.getStart() && is(each.parent, "ArrowFunction", "ExpressionStatement"),
  );
  const isSimple = standsAlone || isTight || (is(expression, "ObjectLiteralExpression") && !opensBlock);
  const isBracketed = is(parent, "ParenthesizedExpression") && parent.getText() === `(${cast.getText()})`;
  const whole =
    isSimple && isBracketed && /[^\w$]/.test(cast.getSourceFile().text[parent.getStart() - 1] ?? " ") ? parent : cast;
  const spans = [
    { start: whole.getStart(), end: expression.getStart() },
    { start: expression.end, end: whole.end },
  ];
  return spans.filter(({ start, end }) => start < end).map((span) => replacement(cast, "", span));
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
  const text = yield* compiler.print(type);
  if (/^((any|unknown|never|null|undefined|\{\}|Object)(\[\])*( \| |$))+$/.test(text) || /\bnever\[\]/.test(text))
    return false;
  return !isStrict || !/\b(any|unknown|never)\b/.test(text.replace(/"[^"]*"/g, ""));
}
