// Follows a path back from an expression, to those that gave it its type.
import type ts from "typescript";
import type { Type } from "../compiler/compiler";
import { ancestorsOf, isConstType, isEmptyList, nameOf, type Kind, type NodeOf } from "../compiler/syntax";
import { some, wait, type Task } from "../compiler/task";
import { parametersOf } from "../compiler/typeArguments";
import { withoutNull } from "../compiler/types";
import { followCall } from "./calls";
import { fromAwaited, fromIterated } from "./declarations";
import { fromAssignments, isEvolving } from "./evolving";
import { stepsForKey } from "./keys";
import { declarationsBehind, whereItBreaks } from "./names";
import { withNarrowing } from "./narrowing";
import { memberNamed } from "./parts";
import { argumentStep, indexOf, isElement, memberStep, type Path, type Step } from "./path";
import { either, gather, openInside, type End, type Rule, type Walk } from "./walk";

const inner: Rule<{ expression?: ts.Node }> = (walk, { expression }, path) =>
  expression ? walk.value(expression, path) : wait([]);
const asDeclaration: Rule<ts.Node> = (walk, node, path) => walk.declaration(node, path);

const RULES: { [K in Kind]?: Rule<NodeOf<K>> } = {
  Identifier: fromName,
  PrivateIdentifier: fromName,
  ThisKeyword: fromName,
  SuperKeyword: fromName,
  NullKeyword: widened,
  ParenthesizedExpression: inner,
  NonNullExpression: inner,
  SatisfiesExpression: inner,
  JsxExpression: inner,
  AsExpression: fromCast,
  TypeAssertionExpression: fromCast,
  AwaitExpression: (walk, { expression }, path) => fromAwaited(walk, expression, path),
  SpreadElement: (walk, { expression }, path) => fromIterated(walk, expression, path),
  ConditionalExpression: (walk, { whenTrue, whenFalse }, path) =>
    gather([whenTrue, whenFalse], (branch) => walk.value(branch, path)),
  BinaryExpression: fromOperator,
  PropertyAccessExpression: (walk, node, path) => fromAccess(walk, node, [memberStep(node.name.text)], path),
  ElementAccessExpression: fromIndexing,
  CallExpression: followCall,
  NewExpression: followCall,
  TaggedTemplateExpression: followCall,
  ArrayLiteralExpression: fromList,
  ObjectLiteralExpression: fromObject,
  MethodDeclaration: asDeclaration,
  QualifiedName: (walk, { left, right }, path) => walk.value(left, [memberStep(right.text), ...path]),
  ArrowFunction: asDeclaration,
  FunctionExpression: asDeclaration,
  YieldExpression: fromYield,
};

export function followValue(walk: Walk, node: ts.Node, path: Path): Task<End[]> {
  const rule = RULES[walk.compiler.syntax.kindOf(node)] as Rule<ts.Node> | undefined;
  return rule?.(walk, node, path) ?? wait([]);
}

/** Without `strictNullChecks`, `null` and `undefined` become `any`, where no other type stands beside them. */
function widened({ compiler, wanted }: Walk, node: ts.Node, path: Path): Task<End[]> {
  const isWidened = wanted === "Any" && path.length === 0 && !compiler.isStrict("strictNullChecks");
  return wait(isWidened ? [{ kind: "widened", node, isDoubtful: true }] : []);
}

function* fromName(walk: Walk, name: ts.Node, path: Path): Task<End[]> {
  const { syntax, typeIs } = walk.compiler;
  if (name.getText() === "undefined") return yield* widened(walk, name, path);
  const declarations = yield* declarationsBehind(walk, name);
  if (declarations.length > 0)
    return yield* withNarrowing(walk, name, path, () =>
      gather(declarations, (declaration) =>
        isEvolving(walk.compiler, declaration)
          ? fromAssignments(walk, declaration, name, path)
          : walk.declaration(declaration, path),
      ),
    );
  if (name.getText() === "arguments") return [{ kind: "untyped", node: name }];
  if (!typeIs(yield* walk.typeAt(name), "Any")) return [];
  if (syntax.is(name, "Identifier")) return yield* whereItBreaks(walk, name);
  const owner = ancestorsOf(name).find((node) =>
    syntax.is(node, "FunctionDeclaration", "FunctionExpression", "MethodDeclaration"),
  );
  return owner ? [{ kind: "unbound", node: owner }] : [];
}

/** `yield*` gives what the other generator returns, which is its second type argument. */
function* fromYield(walk: Walk, node: ts.YieldExpression, path: Path): Task<End[]> {
  const { compiler } = walk;
  if (!node.asteriskToken || !node.expression) return [{ kind: "untyped", node }];
  const [, returned] = yield* parametersOf(compiler, yield* compiler.symbolOf(yield* walk.typeAt(node.expression)));
  return yield* walk.value(node.expression, returned ? [argumentStep(returned), ...path] : []);
}

function fromCast(walk: Walk, { type, expression }: ts.AsExpression | ts.TypeAssertion, path: Path): Task<End[]> {
  return isConstType(type) ? walk.value(expression, path) : walk.type(type, path);
}

function fromOperator(walk: Walk, { left, operatorToken, right }: ts.BinaryExpression, path: Path): Task<End[]> {
  const givesRight = walk.compiler.syntax.is(operatorToken, "EqualsToken", "CommaToken");
  const isGuarded = walk.compiler.syntax.is(operatorToken, "AmpersandAmpersandToken");
  return gather(givesRight ? [right] : isGuarded ? [right, left] : [left, right], (side) => walk.value(side, path));
}

type Access = ts.PropertyAccessExpression | ts.ElementAccessExpression;

function* fromAccess(walk: Walk, node: Access, keys: readonly Step[], path: Path): Task<End[]> {
  const { compiler } = walk;
  const owner = yield* walk.typeAt(node.expression);
  if (compiler.typeIs(owner, "Any")) return yield* walk.value(node.expression, []);
  // A read that failed is its own source, whatever else in the owner is `any`.
  const isMissing =
    compiler.typeIs(yield* walk.typeAt(node), "Any") && !(yield* some(keys, (key) => has(walk, owner, key)));
  if (!isMissing)
    return yield* withNarrowing(walk, node, path, () =>
      gather(keys, (key) => walk.value(node.expression, [key, ...path])),
    );
  if (compiler.syntax.is(node, "PropertyAccessExpression")) return node.name.text ? [{ kind: "missing", node }] : [];
  const isKeyAny = compiler.typeIs(yield* walk.typeAt(node.argumentExpression), "Any");
  return isKeyAny ? yield* walk.value(node.argumentExpression, []) : [{ kind: "unindexed", node }];
}

/** Whether a type declares what is read from it. Numbers as keys say nothing of other keys. */
function* has({ compiler }: Walk, owner: Type, key: Step): Task<boolean> {
  const lacks = yield* some(yield* withoutNull(compiler, owner), function* (part) {
    const variant = compiler.typeIs(part, "Instantiable") ? ((yield* compiler.baseConstraintOf(part)) ?? part) : part;
    if (key.kind === "member" && (yield* memberNamed(compiler, variant, key.name))) return false;
    const signatures = yield* compiler.indexSignaturesOf(variant);
    return !signatures.some((each) => compiler.typeIs(each.value, "Any"));
  });
  return !lacks;
}

function* fromIndexing(walk: Walk, node: ts.ElementAccessExpression, path: Path): Task<End[]> {
  return yield* fromAccess(
    walk,
    node,
    yield* stepsForKey(walk.compiler, yield* walk.typeAt(node.argumentExpression)),
    path,
  );
}

function* fromList(walk: Walk, node: ts.ArrayLiteralExpression, [head, ...rest]: Path): Task<End[]> {
  const { compiler } = walk;
  if (!isElement(head)) return [];
  if (isEmptyList(compiler.syntax, node)) return yield* widened(walk, node, rest);
  const isFixed = !node.elements.some((element) => compiler.syntax.is(element, "SpreadElement"));
  const one = isFixed && (yield* compiler.tupleOf(yield* walk.typeAt(node))) && node.elements[indexOf(head) ?? -1];
  return yield* gather(one ? [one] : node.elements, (element) => walk.value(element, rest));
}

/** A member with a name has been looked for at its declaration. What is left are spreads and computed keys. */
function fromObject(walk: Walk, node: ts.ObjectLiteralExpression, path: Path): Task<End[]> {
  const { is } = walk.compiler.syntax;
  const [head, ...rest] = path;
  const members: readonly ts.Node[] = node.properties;
  return either(
    () => wait(openInside(node, path)),
    () =>
      gather(members, (member) => {
        if (is(member, "SpreadAssignment")) return walk.value(member.expression, path);
        const mayBeMeant = head?.kind === "element" || (head?.kind === "member" && nameOf(member) === undefined);
        return mayBeMeant ? walk.declaration(member, rest) : wait([]);
      }),
  );
}
