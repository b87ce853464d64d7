// Takes the members out of a hover's unions that only repeat others.
//
//     string | string & Element      ->   string
//     { a: 1 } | { a: 1 }            ->   { a: 1 } /* … 1 more */
import type { Compiler, Type } from "../../compiler/compiler";
import { filter, wait, type Task } from "../../compiler/task";
import { READ } from "../limits";
import { isLeaf } from "../read/structure";
import { childTrees, type TypeTree } from "../tree";

/** The union stays the same type without them, so they are not counted. One that has a name keeps it. */
export function withoutAbsorbed(compiler: Compiler, parts: readonly Type[]): Task<readonly Type[]> {
  const isJoined = (type: Type): boolean => compiler.typeIs(type, "Intersection");
  if (parts.length > READ.largeUnion || !parts.some(isJoined)) return wait(parts);
  const primitives = new Set(parts.filter((part) => isLeaf(compiler, part)));
  return filter(parts, function* (part) {
    if (!isJoined(part) || (yield* compiler.aliasOf(part))) return true;
    return !(yield* compiler.partsOf(part)).some((inner) => primitives.has(inner));
  });
}

/** Each object literal has a type of its own. Those that look alike may differ in what is left out. */
export function foldTwins({ shape }: TypeTree): void {
  childTrees(shape).forEach(foldTwins);
  if (shape.kind !== "union") return;
  const looks = shape.parts.map((part) => (part.shape.kind === "object" ? JSON.stringify(part) : part));
  shape.parts = shape.parts.filter((_, index) => looks.indexOf(looks[index]!) === index);
  shape.omitted += looks.length - shape.parts.length;
}
