// The one type that several pieces of evidence agree on.
//
//     "a", "b", null   ->   string | null            Cat, Dog   ->   Animal            Date, Parcel   ->   nothing
import type ts from "typescript";
import type { Compiler, Type } from "../../compiler/compiler";
import { each, filter, type Task } from "../../compiler/task";
import { lengthOf } from "./print";
import { treeOfType } from "./read";
import { distinct, isKeyword, union, type TypeTree } from "./tree";

export interface Joined {
  tree: TypeTree;
  /** Without `null` and `undefined`. */
  types: Type[];
}

const MAX_UNION = 3;

export function* joinTypes(compiler: Compiler, all: readonly Type[], at: ts.Node): Task<Joined | undefined> {
  const { typeIs } = compiler;
  const parts = (yield* each([...new Set(all)], (type) => widenedParts(compiler, type))).flat();
  const trees = yield* each(parts, (type) => treeOfType(compiler, type, at));
  const shown = distinct(trees).filter((tree) => !isKeyword(tree, "never"));
  const kept = yield* widestOf(
    compiler,
    shown.map((tree) => ({ tree, type: parts[trees.indexOf(tree)]! })),
  );
  const isNullish = ({ type }: Part): boolean => typeIs(type, "Null", "Undefined");
  const present = kept.filter((each) => !isNullish(each)).sort((a, b) => shown.indexOf(a.tree) - shown.indexOf(b.tree));
  const types = present.map(({ type }) => type);
  const nullish = kept.filter(isNullish).map(({ tree }) => tree);
  if (present.length === 0) return undefined;
  const arePrimitive = types.every((type) => !typeIs(type, "Object", "Intersection", "Instantiable"));
  if (present.length === 1 || (arePrimitive && present.length <= MAX_UNION))
    return { tree: union([...present.map(({ tree }) => tree), ...nullish]), types };
  const base = yield* commonBaseOf(compiler, types);
  return base && { tree: union([yield* treeOfType(compiler, base, at), ...nullish]), types: [base] };
}

interface Part {
  type: Type;
  tree: TypeTree;
}

/** Those that no other covers. Of two that can stand for each other, the shorter stays. */
function* widestOf(compiler: Compiler, parts: readonly Part[]): Task<Part[]> {
  let kept: Part[] = [];
  for (const part of [...parts].sort((a, b) => lengthOf(a.tree) - lengthOf(b.tree)).slice(0, MAX_UNION * 4)) {
    if ((yield* filter(kept, (other) => compiler.isAssignable(part.type, other.type))).length > 0) continue;
    const covered = yield* filter(kept, (other) => compiler.isAssignable(other.type, part.type));
    kept = [...kept.filter((other) => !covered.includes(other)), part];
  }
  return kept;
}

/** A union with a name stays whole. */
function* widenedParts(compiler: Compiler, type: Type): Task<Type[]> {
  const { typeIs } = compiler;
  if (!typeIs(type, "Union")) return [yield* compiler.widenLiteral(type)];
  if (typeIs(type, "Boolean", "EnumLike") || (yield* compiler.aliasOf(type))) return [type];
  return (yield* each(yield* compiler.partsOf(type, true), (part) => widenedParts(compiler, part))).flat();
}

function* commonBaseOf(compiler: Compiler, types: readonly Type[]): Task<Type | undefined> {
  const bases = [types[0]!];
  for (const type of bases) {
    if ((yield* filter(types, (each) => compiler.isAssignable(each, type))).length === types.length) return type;
    const instance =
      bases.length < MAX_UNION * 4 && compiler.typeIs(type, "Object") ? yield* compiler.instanceOf(type) : undefined;
    if (instance?.typeArguments.length === 0) bases.push(...(yield* compiler.baseTypesOf(type)));
  }
  return undefined;
}
