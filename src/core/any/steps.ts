// The type of an object that starts small and gets its other members later.
//
//     const facts: any = { path };  if (user) facts.user = user   ->   { path: string; user?: string }
import type ts from "typescript";
import { append } from "../base/groups";
import type { Compiler } from "../compiler/compiler";
import { identifiersNamed, isPlainTarget, nameOf, unparenthesized } from "../compiler/syntax";
import { each, type Task } from "../compiler/task";
import type { Site } from "../flow";
import {
  arrayOf,
  hasKeyword,
  isKeyword,
  intersection,
  joinTypes,
  keyword,
  memberFor,
  objectOf,
  reference,
  treeOfType,
  UNKNOWN,
  type TypeTree,
} from "../rewrite";

export function* asBuiltInSteps(compiler: Compiler, { node }: Site): Task<TypeTree[]> {
  const { syntax } = compiler;
  const { is } = syntax;
  const cast = is(node.parent, "AsExpression") ? node.parent : undefined;
  const variable = cast?.parent ?? node.parent;
  const start =
    is(variable, "VariableDeclaration") &&
    variable.initializer &&
    unparenthesized(syntax, cast?.expression ?? variable.initializer);
  if (!start || !is(start, "ObjectLiteralExpression")) return [];
  const added = addedTo(compiler, variable);
  if (added.size === 0) return [];

  const first = yield* treeOfType(compiler, yield* compiler.typeAt(start), node);
  const own = first.kind === "object" ? first.members : [];
  const dictionary = (values: TypeTree): TypeTree => reference("Record", keyword("string"), values);
  if (added.has(undefined)) {
    const values = own.length === 0 ? yield* typeOfAll(compiler, [...added.values()].flat(), node) : UNKNOWN;
    return [dictionary(values), dictionary(UNKNOWN)];
  }
  const later = yield* each(
    [...added].filter(([key]) => !own.some((member) => member.key === key)),
    function* ([key, values]) {
      return memberFor(key!, yield* typeOfAll(compiler, values, node), true);
    },
  );
  const known = own.map((member) => ({ ...member, type: orUnknown(member.type) }));
  const shape = first.kind === "object" ? objectOf([...known, ...later]) : intersection([first, objectOf(later)]);
  return [shape, dictionary(UNKNOWN)];
}

/** The values that are stored under each key. A computed key has no name. */
function addedTo({ syntax }: Compiler, variable: ts.VariableDeclaration): Map<string | undefined, ts.Node[]> {
  const { is } = syntax;
  const added = new Map<string | undefined, ts.Node[]>();
  for (const name of identifiersNamed(syntax, variable.parent.parent.parent, nameOf(variable) ?? "")) {
    const { parent: target } = name;
    if (!is(target, "PropertyAccessExpression", "ElementAccessExpression") || target.expression !== name) continue;
    const key = is(target, "PropertyAccessExpression") ? target.name : target.argumentExpression;
    const isNamed = is(target, "PropertyAccessExpression") || is(key, "StringLiteral");
    if (isPlainTarget(syntax, target))
      append(added, isNamed ? (key as ts.Identifier).text : undefined, (target.parent as ts.BinaryExpression).right);
  }
  return added;
}

function* typeOfAll(compiler: Compiler, values: readonly ts.Node[], at: ts.Node): Task<TypeTree> {
  return orUnknown((yield* joinTypes(compiler, yield* each(values, compiler.typeAt), at))?.tree ?? UNKNOWN);
}

/** An `any`, a `null` and an empty list do not tell what the member will hold. */
function orUnknown(tree: TypeTree): TypeTree {
  if (tree.kind === "array" && isKeyword(tree.element, "any", "never", "undefined")) return arrayOf(UNKNOWN);
  return hasKeyword(tree, "any", "never") || isKeyword(tree, "null", "undefined") ? UNKNOWN : tree;
}
