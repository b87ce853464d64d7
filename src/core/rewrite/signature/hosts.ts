// Where a type parameter is declared: on every declaration that its values pass through.
import type ts from "typescript";
import {
  ancestorsOf,
  CLASSES,
  contains,
  FUNCTIONS,
  hasModifier,
  identifiersNamed,
  isInside,
  NAMED_TYPES,
  nameOf,
  referenceOf,
  wholeName,
  type Syntax,
} from "../../compiler/syntax";
import { isVariableSignature, type Group, type Links } from "../../flow";

/** The declarations that need a parameter for these nodes. None, if nothing can hold it. */
export function hostsOf({ graph: { compiler, roots } }: Links, nodes: readonly ts.Node[]): ts.Node[] {
  const { syntax } = compiler;
  const holders = roots.filter((root) => nodes.some((node) => isInside(node, root)));
  if (holders.length > 1 || (roots.length > 1 && syntax.is(holders[0], "InterfaceDeclaration", "TypeAliasDeclaration")))
    return holders;
  const host = (nodes[0] ? ancestorsOf(nodes[0]) : []).find(
    (outer) =>
      (syntax.is(outer, ...FUNCTIONS, ...NAMED_TYPES) || isVariableSignature(syntax, outer)) &&
      nodes.every((node) => contains(outer, node)),
  );
  // A class has no use for a parameter that only its constructor mentions.
  const isConstructorOnly = nodes.every((node) =>
    ancestorsOf(node).some(
      (outer) => syntax.is(outer, "Parameter") && syntax.is(outer.parent, "Constructor") && !outer.modifiers,
    ),
  );
  return !host || (syntax.is(host, ...CLASSES) && isConstructorOnly) ? [] : [host];
}

const mentionsIn = new WeakMap<ts.Node, Map<string, ts.Node[]>>();

/** The mentions of a declared type inside another declaration, apart from static members, which see no type parameter. */
export function mentionsOfType(syntax: Syntax, declared: ts.Node, within: ts.Node): ts.Node[] {
  const name = nameOf(declared) ?? "";
  if (!mentionsIn.has(within)) mentionsIn.set(within, new Map());
  const known = mentionsIn.get(within)!;
  const isStatic = (outer: ts.Node): boolean => contains(within, outer) && hasModifier(syntax, outer, "StaticKeyword");
  if (!known.has(name)) {
    const names = identifiersNamed(syntax, within, name).filter((node) => !ancestorsOf(node).some(isStatic));
    known.set(
      name,
      names
        .map((node) => wholeName(syntax, node).parent)
        .filter((node, index) => referenceOf(syntax, node)?.name === names[index]),
    );
  }
  return known.get(name)!;
}

/** Whether a root that mentions a type which has become generic must become so too. */
export function passesOn(
  { graph: { compiler, roots, touched } }: Links,
  root: ts.Node,
  groups: ReadonlySet<Group>,
): boolean {
  const { syntax } = compiler;
  const handlesValues = (each: ts.Node): boolean =>
    isComponent(syntax, each) || [...(touched.get(each) ?? [])].some(({ group }) => groups.has(group));
  const isType = (each: ts.Node): boolean => syntax.is(each, "InterfaceDeclaration", "TypeAliasDeclaration");
  if (!isType(root)) return handlesValues(root);
  return roots.some((each) => !isType(each) && handlesValues(each) && mentionsOfType(syntax, root, each).length > 0);
}

/** By React's convention: `function Menu`, `const Menu = …` or `class Menu extends …`. */
export function isComponent(syntax: Syntax, root: ts.Node): boolean {
  return (
    /^[A-Z]/.test(nameOf(root) ?? nameOf(root.parent) ?? "") && (!syntax.is(root, ...CLASSES) || !!root.heritageClauses)
  );
}
