// Whether two types are the same, member by member. Assignability both ways would overlook `any`, `readonly` and `?`.
import type { Compiler, Type } from "../../compiler/compiler";
import { both, each, type Task } from "../../compiler/task";
import { READ } from "../limits";
import { identify, isCallable, isLeaf, sizeOf, structureOf, type ObjectStructure } from "./structure";

export function* isSameShape(compiler: Compiler, a: Type, b: Type, depth = 0): Task<boolean> {
  if (a === b) return true;
  if (depth > READ.comparisonDepth || isLeaf(compiler, a) || isLeaf(compiler, b)) return false;
  function* allSame(ours: readonly Type[], theirs: readonly Type[], inner = depth): Task<boolean> {
    for (const [index, type] of ours.entries())
      if (!theirs[index] || !(yield* isSameShape(compiler, type, theirs[index], inner))) return false;
    return ours.length === theirs.length;
  }

  const [x, y] = [yield* identify(compiler, a), yield* identify(compiler, b)];
  if (x.isStandard || y.isStandard)
    return (
      x.instance?.symbol === y.instance?.symbol &&
      (yield* allSame(x.instance!.typeArguments, y.instance!.typeArguments, depth + 1))
    );
  const [ours, theirs] = [yield* structureOf(compiler, a), yield* structureOf(compiler, b)];
  if (ours.kind === "array" && theirs.kind === "array")
    return ours.readonly === theirs.readonly && (yield* allSame([ours.element], [theirs.element], depth + 0.5));
  if (ours.kind === "union" && theirs.kind === "union") {
    const only = (parts: readonly Type[], others: readonly Type[]): Type[] =>
      parts.filter((part) => !others.includes(part));
    if (Math.max(ours.parts.length, theirs.parts.length) > READ.largeUnion) return false;
    return yield* allSame(only(ours.parts, theirs.parts), only(theirs.parts, ours.parts));
  }
  if (ours.kind !== "object" || theirs.kind !== "object" || sizeOf(ours) !== sizeOf(theirs)) return false;
  const isClass = [x, y].some(({ instance }) => compiler.symbolIs(instance?.symbol, "Class"));
  if (isClass || isCallable(ours) || isCallable(theirs) || ours.indexes.length !== theirs.indexes.length) return false;

  const byName = new Map(theirs.properties.map((property) => [property.name, property]));
  if (!ours.properties.every(({ name }) => byName.has(name))) return false;
  for (const property of ours.properties) {
    const other = byName.get(property.name)!;
    if (compiler.symbolIs(property, "Optional") !== compiler.symbolIs(other, "Optional")) return false;
    const [one, two] = yield* each([property, other], (each) =>
      both(compiler.isReadonly(each), compiler.typeOfSymbol(each)),
    );
    if (one![0] !== two![0] || !(yield* isSameShape(compiler, one![1], two![1], depth + 1))) return false;
  }
  const typesOf = ({ indexes }: ObjectStructure): Type[] => indexes.flatMap(({ key, value }) => [key, value]);
  return (
    ours.indexes.every((index, at) => index.readonly === theirs.indexes[at]!.readonly) &&
    (yield* allSame(typesOf(ours), typesOf(theirs), depth + 1))
  );
}
