// The shortest way to write that a value has several types at once.
//
//     string, Key   ->   string            Key, string | number | string[]   ->   string | number
import type ts from "typescript";
import type { Compiler, Type } from "../../compiler/compiler";
import { each, every, filter, wait, type Task } from "../../compiler/task";
import { unionPartsOf } from "../../compiler/types";
import { treeOfType } from "./read";
import { union, type TypeTree } from "./tree";

export interface Demand {
  tree: TypeTree;
  /** What an operator demands has none. */
  type: Type | undefined;
}

/** Types are compared in pairs. */
const MAX_COMPARED = 8;

/** The parts of their intersection. */
export function* meetAll(compiler: Compiler, demands: readonly Demand[], at: ts.Node): Task<TypeTree[]> {
  const types = [...new Set(demands.flatMap(({ type }) => type ?? []))];
  const treeOf = (type: Type): TypeTree => demands.find((demand) => demand.type === type)!.tree;
  const others = demands.flatMap(({ tree, type }) => (type ? [] : [tree]));
  if (types.length < 2 || types.length > MAX_COMPARED) return demands.map(({ tree }) => tree);
  const fitsAll = (type: Type): Task<boolean> => every(types, (other) => compiler.isAssignable(type, other));
  const [narrowest] = yield* filter(types, fitsAll);
  if (narrowest) return [treeOf(narrowest), ...others];
  const common = yield* filter(yield* unionPartsOf(compiler, types[0]!), fitsAll);
  const hasPrimitive = common.some((part) => compiler.typeIs(part, "String", "Number"));
  if (!hasPrimitive) return demands.map(({ tree }) => tree);
  return [union(yield* each(common, (part) => treeOfType(compiler, part, at))), ...others];
}

export function* primitivesFitting(compiler: Compiler, demands: readonly Demand[]): Task<string[]> {
  const parts = yield* each(demands, ({ type }) => (type ? unionPartsOf(compiler, type) : wait([])));
  return (["String", "Number"] as const)
    .filter((kind) => parts.every((forms) => forms.some((form) => compiler.typeIs(form, kind))))
    .map((kind) => kind.toLowerCase());
}
