// A generic that only takes values of its argument turns a site's direction round.
//
//     type Listener<T> = (event: T) => void;   function on(listener: Listener<any>)   ->   these values go out
import type ts from "typescript";
import type { Compiler } from "../compiler/compiler";
import { ancestorsOf, contains, identifiersNamed, referenceOf, type Syntax } from "../compiler/syntax";
import { filter, type Task } from "../compiler/task";
import { parameterFilledBy } from "../compiler/typeArguments";
import { writtenAround, type Site } from "./sites";

export function* withVariance(compiler: Compiler, site: Site): Task<Site> {
  const { syntax } = compiler;
  const written = writtenAround(syntax, site.node);
  const isArgument = (node: ts.Node): boolean => contains(written, node.parent) && !!referenceOf(syntax, node.parent);
  const typeArguments = site.direction ? ancestorsOf(site.node).slice(0, -1).filter(isArgument) : [];
  const turning = yield* filter(typeArguments, function* (node) {
    const { parameters } = yield* parameterFilledBy(compiler, node);
    const parameter = parameters[referenceOf(syntax, node.parent)!.typeArguments.indexOf(node as ts.TypeNode)];
    return !!parameter && isOnlyTaken(syntax, parameter);
  });
  return turning.length % 2 === 0 ? site : { ...site, direction: site.direction === "in" ? "out" : "in" };
}

function isOnlyTaken(syntax: Syntax, { name, parent: generic }: ts.TypeParameterDeclaration): boolean {
  const mentions = identifiersNamed(syntax, generic, name.text).filter((node) => node !== name);
  const isTaken = (mention: ts.Node): boolean =>
    syntax.is(mention.parent.parent, "Parameter") &&
    ancestorsOf(mention).filter((node) => syntax.is(node, "Parameter")).length === 1;
  return !syntax.is(generic, "ClassDeclaration") && mentions.length > 0 && mentions.every(isTaken);
}
