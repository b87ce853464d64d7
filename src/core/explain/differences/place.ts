// Finds the two types of the assignability error at a position: what is given there, and what is wanted.
import type ts from "typescript";
import { mentions } from "../../base/text";
import type { Compiler, Type } from "../../compiler/compiler";
import {
  ancestorsOf,
  BODIES,
  callOf,
  childrenOf,
  hasModifier,
  valueOfAttribute,
  wholeName,
  type Syntax,
} from "../../compiler/syntax";
import type { Task } from "../../compiler/task";
import { parameterFilledBy } from "../../compiler/typeArguments";
import { awaitedOf } from "../../compiler/types";
import { attributesOf } from "./attributes";
import { compare } from "./compare";
import { hasError } from "./errors";
import { nearestOverload, openIn, parameterAt } from "./overloads";
import type { Given, Open } from "./walk";

export interface Pair {
  given: Given;
  wanted: Type;
  open?: Open | undefined;
}

const LITERAL_PARTS = [
  "PropertyAssignment",
  "ShorthandPropertyAssignment",
  "ObjectLiteralExpression",
  "ArrayLiteralExpression",
  "ParenthesizedExpression",
] as const;

/** Where the value under the cursor fits, that one question is all that this costs. */
export function* findMismatchAt(compiler: Compiler, token: ts.Node): Task<Pair | undefined> {
  const { is } = compiler.syntax;
  if (yield* compiler.isKnownToBeFine(token)) return undefined;
  const call = callOf(compiler.syntax, wholeName(compiler.syntax, token));
  if (is(call, "JsxOpeningElement", "JsxSelfClosingElement")) {
    const wanted = yield* compiler.contextualTypeAt(call.attributes);
    const pair = wanted && { given: yield* attributesOf(compiler, call), wanted };
    return pair && (yield* lacksMembers(compiler, pair)) && (yield* hasError(compiler, call)) ? pair : undefined;
  }
  const argument = yield* typeArgumentAt(compiler, token);
  const value = argument ? undefined : valueAt(compiler.syntax, token);
  const outermost = value && ancestorsOf(value).find((node) => !is(node.parent, ...LITERAL_PARTS))!;
  const near = argument?.pair ?? (value && ((yield* pairOf(compiler, value)) ?? (yield* pairOf(compiler, outermost!))));
  if (!near || (yield* compiler.isAssignable(near.given as Type, near.wanted))) return undefined;
  if (argument) return (yield* hasError(compiler, argument.node)) ? near : undefined;

  const { parent } = outermost!;
  if (!(yield* hasError(compiler, is(parent, "JsxExpression") ? parent.parent.parent.parent : parent)))
    return undefined;
  const pair = (yield* pairOf(compiler, outermost!)) ?? near;
  if (!is(parent, "CallExpression", "NewExpression")) return pair;
  const overload = yield* nearestOverload(compiler, parent);
  const parameter = overload && parameterAt(overload.parts, parent.arguments!.indexOf(outermost as ts.Expression));
  return parameter && !parameter.rest
    ? { given: pair.given, wanted: parameter.type, open: overload.open }
    : { ...pair, open: yield* openIn(compiler, parent) };
}

function* lacksMembers(compiler: Compiler, { given, wanted }: Pair): Task<boolean> {
  return (yield* compare(compiler, given, wanted)).differences.length > 0;
}

/** The value that a token is, names, or hands on. */
function valueAt(syntax: Syntax, touched: ts.Node): ts.Node | undefined {
  const { is } = syntax;
  // A bracket or a keyword is no node of the tree.
  const token = !touched.parent || childrenOf(touched.parent).includes(touched) ? touched : touched.parent;
  const { parent } = token;
  if (is(token, "ReturnStatement", "SatisfiesExpression")) return token.expression;
  if (is(parent, "VariableDeclaration", "PropertyDeclaration", "Parameter"))
    return parent.type && token !== parent.type ? parent.initializer : undefined;
  if (is(parent, "PropertyAssignment")) return parent.initializer;
  if (is(parent, "JsxAttribute")) return valueOfAttribute(syntax, parent);
  for (const node of ancestorsOf(token)) {
    const outer = node.parent;
    if (is(outer, "SatisfiesExpression")) return outer.expression;
    if (is(outer, "BinaryExpression")) return is(outer.operatorToken, "EqualsToken") ? outer.right : undefined;
    if (is(outer, "CallExpression", "NewExpression") && outer.expression !== node)
      return outer.arguments?.includes(node as ts.Expression) ? node : undefined;
    if (is(outer, "ArrowFunction")) return outer.body === node ? node : outer;
    if (is(outer, "ReturnStatement", "JsxExpression", ...LITERAL_PARTS) && !is(outer, "ParenthesizedExpression"))
      return is(outer, "ObjectLiteralExpression")
        ? outer
        : is(outer, "JsxExpression") && !is(outer.parent, "JsxAttribute")
          ? undefined
          : node;
    if (is(outer, "VariableDeclaration", "PropertyDeclaration"))
      return outer.type && outer.initializer === node ? node : undefined;
    if (
      !is(
        outer,
        "PropertyAccessExpression",
        "ElementAccessExpression",
        "CallExpression",
        "NewExpression",
        "AwaitExpression",
        "NonNullExpression",
        "ParenthesizedExpression",
        "TypeReference",
        "QualifiedName",
        "MethodDeclaration",
      )
    )
      return undefined;
    if (is(outer, "MethodDeclaration") && !is(outer.parent, "ObjectLiteralExpression")) return undefined;
  }
  return undefined;
}

function* pairOf(compiler: Compiler, value: ts.Node): Task<Pair | undefined> {
  const { syntax } = compiler;
  const { is } = syntax;
  const { parent } = value;
  const owner = is(parent, "ReturnStatement") ? ancestorsOf(parent).find((node) => is(node, ...BODIES)) : parent;
  const isAwaited = is(owner, ...BODIES) && hasModifier(syntax, owner, "AsyncKeyword") && !!owner.type;
  const wanted = isAwaited
    ? yield* awaitedOf(compiler, yield* compiler.typeAt(owner.type))
    : yield* compiler.contextualTypeAt(value as ts.Expression);
  const given = wanted && (yield* compiler.typeAt(value));
  return given && !compiler.isError(given)
    ? { given: isAwaited ? yield* awaitedOf(compiler, given) : given, wanted }
    : undefined;
}

/** In `Store<‸Note>`, the argument and its constraint. */
function* typeArgumentAt(compiler: Compiler, token: ts.Node): Task<{ node: ts.Node; pair: Pair } | undefined> {
  const { syntax } = compiler;
  const argumentsIn = (node: ts.Node | undefined): readonly ts.Node[] =>
    (node as ts.CallExpression | undefined)?.typeArguments ?? [];
  const node = ancestorsOf(token)
    .slice(0, 3)
    .find((each) => each.getStart() === wholeName(syntax, token).getStart() && argumentsIn(each.parent).includes(each));
  if (!node) return undefined;
  const { parameters, constraint } = yield* parameterFilledBy(compiler, node);
  // What depends on another parameter is known only with that one's argument.
  if (!constraint || parameters.some((each) => mentions(constraint.getText(), each.name.text))) return undefined;
  return { node, pair: { given: yield* compiler.typeAt(node), wanted: yield* compiler.typeAt(constraint) } };
}
