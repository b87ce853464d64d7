// Where an `infer` stands in the test of a conditional type.
//
//     T extends () => Promise<infer R>   ->   result, T of Promise
import type ts from "typescript";
import type { Compiler } from "../compiler/compiler";
import { ancestorsOf, contains, identifiersNamed, nameOf, referenceOf } from "../compiler/syntax";
import { each, type Task } from "../compiler/task";
import { parametersOf } from "../compiler/typeArguments";
import { argumentStep, ELEMENT, memberStep, parameterStep, RESULT, type Path } from "./path";

/** An alias may stand for several forms. */
export function* pathsInto(compiler: Compiler, outer: ts.Node, inner: ts.Node, opensAliases = true): Task<Path[]> {
  let paths: Path[] = [[]];
  for (const node of ancestorsOf(inner).filter((other) => other !== outer && contains(outer, other))) {
    const ways = yield* stepsInto(compiler, node, opensAliases);
    paths = ways.flatMap((way) => paths.map((path) => [...way, ...path]));
  }
  return paths;
}

/** From a node's parent to the node. None, where a path cannot say it. */
function* stepsInto(compiler: Compiler, node: ts.Node, opensAliases: boolean): Task<Path[]> {
  const { syntax } = compiler;
  const { is } = syntax;
  const { parent } = node;
  if (is(parent, "ArrayType")) return [[ELEMENT]];
  if (is(parent, "TupleType")) return [[memberStep(String(parent.elements.indexOf(node as ts.TypeNode)))]];
  if (is(parent, "TypeLiteral")) return [nameOf(node) ? [memberStep(nameOf(node)!)] : []];
  if (is(parent, "Parameter", "RestType")) return is(parent, "Parameter") && !parent.dotDotDotToken ? [[]] : [];
  if (is(parent, "FunctionType", "MethodSignature", "CallSignature"))
    return [[is(node, "Parameter") ? parameterStep(parent.parameters.indexOf(node)) : RESULT]];
  const reference = referenceOf(syntax, parent);
  const index = reference?.typeArguments.indexOf(node as ts.TypeNode) ?? -1;
  if (index < 0) return [[]];
  const parameter = (yield* parametersOf(compiler, yield* compiler.symbolAt(reference!.name)))[index];
  const alias = opensAliases && is(parameter?.parent, "TypeAliasDeclaration") ? parameter.parent : undefined;
  const mentions = alias ? identifiersNamed(syntax, alias.type, parameter!.name.text) : [];
  const inside = yield* each(mentions, (mention) => pathsInto(compiler, alias!.type, mention, false));
  return parameter ? [[argumentStep(parameter)], ...inside.flat().filter(({ length }) => length > 0)] : [];
}
