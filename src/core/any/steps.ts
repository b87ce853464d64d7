// The type of an object that starts small and gets its other members later.
//
//     const facts: any = { path };  if (user) facts.user = user   ->   { path: string; user?: string }
import type ts from "typescript";
import { append } from "../base/groups";
import type { Compiler, Type } from "../compiler/compiler";
import { identifiersNamed, isPlainTarget, nameOf, unparenthesized } from "../compiler/syntax";
import { each, type Task } from "../compiler/task";
import type { Site } from "../flow";
import {
  arrayOf,
  hasKeyword,
  isKeyword,
  isShape,
  intersection,
  joinTypes,
  keyword,
  memberFor,
  objectOf,
  reference,
  treeOfType,
  UNKNOWN,
  type Member,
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
  if (!start || !is(start, "ObjectLiteralExpression", "NewExpression")) return [];
  const added = addedTo(compiler, variable);
  if (added.size === 0) return [];

  const type = yield* compiler.typeAt(start);
  const first = yield* treeOfType(compiler, type, node);
  const isInstance = is(start, "NewExpression");
  if (added.has(undefined)) return isInstance ? [] : yield* asDictionary(compiler, first, added, node);
  const later = yield* laterMembers(compiler, type, added, node);
  if (isInstance) return later.length > 0 ? [intersection([first, objectOf(later)])] : [];
  const shape =
    first.kind === "object"
      ? objectOf([...first.members.map((member) => ({ ...member, type: orUnknown(member.type) })), ...later])
      : intersection([first, objectOf(later)]);
  return [shape, dictionaryOf(UNKNOWN)];
}

type Added = Map<string | undefined, ts.Node[]>;

function dictionaryOf(values: TypeTree): TypeTree {
  return reference("Record", keyword("string"), values);
}

function* asDictionary(compiler: Compiler, first: TypeTree, added: Added, at: ts.Node): Task<TypeTree[]> {
  const values = isShape(first) ? UNKNOWN : yield* typeOfAll(compiler, [...added.values()].flat(), at);
  return [dictionaryOf(values), dictionaryOf(UNKNOWN)];
}

function* laterMembers(compiler: Compiler, start: Type, added: Added, at: ts.Node): Task<Member[]> {
  const known = (yield* compiler.propertiesOf(start)).map(({ name }) => name);
  return yield* each(
    [...added].filter(([key]) => !known.includes(key!)),
    function* ([key, values]) {
      return memberFor(key!, yield* typeOfAll(compiler, values, at), true);
    },
  );
}

/** The values that are stored under each key. A computed key has no name. */
function addedTo({ syntax }: Compiler, variable: ts.VariableDeclaration): Added {
  const { is } = syntax;
  const added: Added = new Map();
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
