// A generic that only takes values of its argument turns a site's direction round.
//
//     type Listener<T> = (event: T) => void;   function on(listener: Listener<any>)   ->   these values go out
import type ts from "typescript";
import type { Compiler } from "../compiler/compiler";
import { ancestorsOf, contains, identifiersNamed, referenceOf } from "../compiler/syntax";
import { filter, type Task } from "../compiler/task";
import { parameterFilledBy } from "../compiler/typeArguments";
import { writtenAround, type Site } from "./sites";

/** Of generics that are written with each other. */
const MAX_DEPTH = 3;

export function* withVariance(compiler: Compiler, site: Site): Task<Site> {
  const turns = site.direction
    ? yield* turnsOfGenerics(compiler, site.node, writtenAround(compiler.syntax, site.node), 0)
    : 0;
  return turns % 2 === 0 ? site : { ...site, direction: site.direction === "in" ? "out" : "in" };
}

/** How many of the generics between a node and an outer one only take it. */
function* turnsOfGenerics(compiler: Compiler, inner: ts.Node, outer: ts.Node, depth: number): Task<number> {
  const around = depth < MAX_DEPTH ? ancestorsOf(inner).filter((node) => node !== outer && contains(outer, node)) : [];
  const turning = yield* filter(around, function* (node) {
    const index = referenceOf(compiler.syntax, node.parent ?? node)?.typeArguments.indexOf(node as ts.TypeNode) ?? -1;
    const parameter = index < 0 ? undefined : (yield* parameterFilledBy(compiler, node)).parameters[index];
    return !!parameter && (yield* isOnlyTaken(compiler, parameter, depth + 1));
  });
  return turning.length;
}

/** A class keeps what it is given. */
function* isOnlyTaken(
  compiler: Compiler,
  { name, parent: generic }: ts.TypeParameterDeclaration,
  depth: number,
): Task<boolean> {
  const { syntax } = compiler;
  const mentions = syntax.is(generic, "ClassDeclaration")
    ? []
    : identifiersNamed(syntax, generic, name.text).filter((node) => node !== name);
  for (const mention of mentions) {
    const parameters = ancestorsOf(mention).filter((node) => syntax.is(node, "Parameter")).length;
    if ((parameters + (yield* turnsOfGenerics(compiler, mention, generic, depth))) % 2 === 0) return false;
  }
  return mentions.length > 0;
}
