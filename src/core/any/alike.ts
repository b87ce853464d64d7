// Links the `any`s of one signature that are written as if they were the same. No code shows it, so it is a guess.
//
//     (table: Table<any>): Rows<any>        both fill a parameter that is called `Row`
import type ts from "typescript";
import type { Compiler } from "../compiler/compiler";
import {
  ancestorsOf,
  contains,
  FUNCTIONS,
  holdsNode,
  nameOf,
  referenceOf,
  withoutParentheses,
} from "../compiler/syntax";
import { each, filter, type Task } from "../compiler/task";
import { parameterFilledBy } from "../compiler/typeArguments";
import { link, type Links, type Site, type Variable } from "../flow";
import { isNamed, isSame, treeOfNode } from "../rewrite";
import { meansAnyInstance } from "./candidates";

/** A shorter name, such as `T`, says nothing of what it stands for. */
const TELLING_NAME = 3;

/** True if it has linked any. */
export function* linkAlike({ graph }: Links, { unit }: Site): Task<boolean> {
  const { compiler } = graph;
  if (!compiler.syntax.is(unit, ...FUNCTIONS)) return false;
  const own = [...graph.variables.values()].filter(
    ({ site }) => site?.owner === unit && site.direction && !meansAnyInstance(compiler.syntax, site),
  );
  const pairs = [
    ...inOneUnion(compiler, own),
    ...inItsGuard(compiler, unit, own),
    ...(yield* ofOneName(compiler, own)),
    ...(yield* takenApart(compiler, unit, own)),
  ];
  const apart = pairs.filter(([a, b]) => a.group !== b.group);
  for (const [a, b] of apart) yield* link(graph, a, b);
  return apart.length > 0;
}

type Pair = [Variable, Variable];

function pairsBy(variables: readonly Variable[], keys: readonly unknown[]): Pair[] {
  return variables.flatMap((variable, index): Pair[] =>
    keys[index] === undefined ? [] : [[variables[keys.indexOf(keys[index])]!, variable]],
  );
}

/** `Iterable<any> | ArrayLike<any>` are two forms of one thing, if each has one `any`. */
function inOneUnion({ syntax }: Compiler, variables: readonly Variable[]): Pair[] {
  const unions = variables.map(({ site }) => {
    const union = ancestorsOf(site!.node).find((node) => syntax.is(node, "UnionType"));
    const hasSeveral = (part: ts.Node): boolean =>
      variables.filter((other) => contains(part, other.site!.node)).length > 1;
    return union?.types.some(hasSeveral) ? undefined : union;
  });
  return pairsBy(variables, unions);
}

/** `(value: any | null): value is any` picks one of the forms. */
function inItsGuard(
  { syntax }: Compiler,
  { type, parameters }: ts.SignatureDeclaration,
  variables: readonly Variable[],
): Pair[] {
  if (!syntax.is(type, "TypePredicate") || !type.type || !syntax.is(type.parameterName, "Identifier")) return [];
  const [{ text }, picked] = [type.parameterName, treeOfNode(syntax, type.type)];
  const tested = parameters.find((parameter) => nameOf(parameter) === text)?.type;
  const form = syntax.is(tested, "UnionType")
    ? tested.types.find((part) => isSame(treeOfNode(syntax, part), picked))
    : undefined;
  const inside = (node: ts.Node | undefined): Variable[] => variables.filter(({ site }) => contains(node, site!.node));
  return inside(form).flatMap((variable, index): Pair[] =>
    inside(type.type)[index] ? [[variable, inside(type.type)[index]!]] : [],
  );
}

function* ofOneName(compiler: Compiler, variables: readonly Variable[]): Task<Pair[]> {
  const names = yield* each(variables, function* ({ site }) {
    const { parameters } = yield* parameterFilledBy(compiler, site!.node);
    const index = referenceOf(compiler.syntax, site!.node.parent)?.typeArguments.indexOf(site!.node as ts.TypeNode);
    const name = parameters[index ?? -1]?.name.text ?? "";
    return name.length >= TELLING_NAME ? name : undefined;
  });
  return pairsBy(variables, names);
}

/**
 * `Partial<any>` and `ReturnType<any>` compute nothing, unless they mean the one parameter that is `any` as a whole.
 */
function* takenApart(
  compiler: Compiler,
  { parameters }: ts.SignatureDeclaration,
  variables: readonly Variable[],
): Task<Pair[]> {
  const { syntax } = compiler;
  const isWhole = ({ site }: Variable): boolean =>
    parameters.some(
      ({ type }) =>
        type && (syntax.is(type, "UnionType") ? site!.node.parent : site!.node) === withoutParentheses(syntax, type),
    );
  const [whole, ...others] = variables.filter((variable) => isWhole(variable) && !variable.group.keyOf);
  if (!whole || others.length > 0) return [];
  const operands = yield* filter(variables, function* ({ site }) {
    const { parameters: filled } = yield* parameterFilledBy(compiler, site!.node);
    const alias = filled[0]?.parent;
    const isFirst = referenceOf(syntax, site!.node.parent)?.typeArguments[0] === site!.node;
    return isFirst && syntax.is(alias, "TypeAliasDeclaration") && readsItsOperand(compiler, alias);
  });
  // In `Pick<any, any>`, the second is the key by which the first is read.
  const key = variables.find(({ group }) => group.keyOf?.group === whole.group);
  const keys = variables.filter(({ site }) =>
    operands.some((operand) => operand.site!.node !== site!.node && operand.site!.node.parent === site!.node.parent),
  );
  return [
    ...operands.map((operand): Pair => [whole, operand]),
    ...(key ? keys.map((other): Pair => [key, other]) : []),
  ];
}

function readsItsOperand({ syntax }: Compiler, { type, typeParameters }: ts.TypeAliasDeclaration): boolean {
  const { is } = syntax;
  const operandOf = (node: ts.Node): ts.Node | undefined =>
    is(node, "ConditionalType")
      ? node.checkType
      : is(node, "IndexedAccessType")
        ? node.objectType
        : is(node, "TypeOperator")
          ? node.type
          : undefined;
  return holdsNode(type, (node) => {
    const operand = operandOf(node);
    return !!operand && isNamed(treeOfNode(syntax, operand), typeParameters![0]!.name.text);
  });
}
