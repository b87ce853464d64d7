// A type of the compiler's as a tree.
import type ts from "typescript";
import type { Compiler, Type } from "../../compiler/compiler";
import { nameOf } from "../../compiler/syntax";
import { each, type Task } from "../../compiler/task";
import { argumentsOf, withoutTrailingDefaults } from "../../compiler/typeArguments";
import { instancesOf } from "../../compiler/types";
import { treeOfNode } from "./nodes";
import {
  arrayOf,
  CUT,
  isNamed,
  isPartial,
  subtreesOf,
  withoutKeywords,
  type Member,
  type Reference,
  type TypeTree,
} from "./tree";

/** As TypeScript's hover would show it: by any name that it has, and cut if it is long. For looking, not for writing. */
export function* glanceAt(compiler: Compiler, type: Type): Task<TypeTree> {
  return treeOfNode(compiler.syntax, yield* compiler.syntaxOf(type));
}

/** The same, never cut. For comparing the types of two compilers. */
export function* wholeTreeOf(compiler: Compiler, type: Type): Task<TypeTree> {
  return treeOfNode(compiler.syntax, yield* compiler.syntaxOf(type, { whole: true }));
}

/** What a cut leaves out depends on the order of a union's members, and that differs from one checker to the next. */
export function* uncutTreeOf(compiler: Compiler, type: Type): Task<TypeTree> {
  const glance = yield* glanceAt(compiler, type);
  return isPartial(glance) ? yield* wholeTreeOf(compiler, type) : glance;
}

/** As a person would write it at a node: whole, by names that resolve there, and without default arguments. */
export function* treeOfType(compiler: Compiler, type: Type, at: ts.Node): Task<TypeTree> {
  const tree = yield* withoutDefaults(compiler, type, at, 0);
  const imported = subtreesOf(tree).filter(
    (each): each is Reference => each.kind === "reference" && !!each.from && each.path.length === 1,
  );
  yield* findImported(compiler, type, imported);
  for (const { from } of imported)
    if (from!.symbol?.name === "default")
      from!.declaredName = (yield* compiler.declarationsOf(from!.symbol)).map(nameOf)[0];
  return tree;
}

/** Deeper than this, type arguments stay as the compiler gives them. */
const MAX_DEPTH = 3;
/**
 * A recursive conditional type without a name unfolds into a million parts. Nobody would write a thousandth of that.
 */
const MAX_PARTS = 2000;

function* withoutDefaults(compiler: Compiler, type: Type, at: ts.Node, depth: number): Task<TypeTree> {
  const tree = treeOfNode(compiler.syntax, yield* compiler.syntaxOf(type, { at, whole: true, resolvable: true }));
  const parts = subtreesOf(tree);
  if (parts.length > MAX_PARTS) return CUT;
  const hasArguments = parts.some((each) => each.kind === "reference" && each.typeArguments.length > 0);
  if (depth > MAX_DEPTH || !hasArguments) return tree;
  const inner = (part: Type): Task<TypeTree> => withoutDefaults(compiler, part, at, depth + 1);
  const array = tree.kind === "array" ? yield* compiler.arrayOf(type) : undefined;
  if (array) return arrayOf(yield* inner(array.element), array.readonly);
  const instance = (yield* instancesOf(compiler, type)).find(({ symbol }) => isNamed(tree, symbol.name));
  if (!instance || tree.kind !== "reference") return tree;
  const given = withoutTrailingDefaults(yield* argumentsOf(compiler, instance));
  return { ...tree, typeArguments: yield* each(given, (argument) => inner(argument.type)) };
}

/** The search for what a name means ends after this many types. The name then keeps the compiler's way to it. */
const MAX_SEARCHED = 200;

/** Notes the symbol on each name that needs an import. Syntax alone does not have it. */
function* findImported(compiler: Compiler, root: Type, imported: readonly Reference[]): Task<void> {
  const types = new Set([root]);
  let searched = 0;
  for (const type of types) {
    const open = imported.filter(({ from }) => !from!.symbol);
    if (open.length === 0 || searched++ > MAX_SEARCHED) return;
    const instances = yield* instancesOf(compiler, type);
    const symbols = [...instances.map(({ symbol }) => symbol), yield* compiler.symbolOf(type)];
    for (const { path, from } of open) from!.symbol = symbols.find((symbol) => symbol?.name === path[0]);
    const inner =
      instances.length > 0
        ? instances.flatMap(({ typeArguments }) => typeArguments)
        : yield* partsInside(compiler, type);
    for (const part of inner) types.add(part);
  }
}

function* partsInside(compiler: Compiler, type: Type): Task<readonly Type[]> {
  if (compiler.typeIs(type, "Union", "Intersection")) return yield* compiler.partsOf(type, true);
  if (!compiler.typeIs(type, "Object")) return [];
  const signatures = yield* each(yield* compiler.signaturesOf(type, "Call"), compiler.partsOfSignature);
  return [
    ...signatures.flatMap(({ parameters, result }) => [...parameters.map((each) => each.type), result]),
    ...(yield* each(yield* compiler.propertiesOf(type), compiler.typeOfSymbol)),
  ];
}

/** A property, as a member of a shape. An optional one needs no `| undefined` of its own. */
export function memberFor(key: string, type: TypeTree, isOptional: boolean): Member {
  return { key, isOptional, type: isOptional ? withoutKeywords(type, "undefined") : type };
}
