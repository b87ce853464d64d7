// Under `noImplicitAny`, `let x` and `const xs = []` take the type of what is put into them.
import type ts from "typescript";
import type { Compiler } from "../compiler/compiler";
import { identifiersNamed, isEmptyList, isJavaScript, nameOf } from "../compiler/syntax";
import { wait, type Task } from "../compiler/task";
import { isElement, type Path } from "./path";
import { either, gather, type End, type Walk } from "./walk";

export function isEvolving({ syntax, isStrict }: Compiler, node: ts.Node): node is ts.VariableDeclaration {
  if (!syntax.is(node, "VariableDeclaration") || node.type || !syntax.is(node.parent.parent, "VariableStatement"))
    return false;
  const { initializer } = node;
  return (
    !isJavaScript(node.getSourceFile()) &&
    isStrict("noImplicitAny") &&
    (!initializer || isEmptyList(syntax, initializer) || syntax.is(initializer, "NullKeyword"))
  );
}

/** Those above a use come first, from the nearest on. */
export function fromAssignments(walk: Walk, node: ts.VariableDeclaration, use: ts.Node, path: Path): Task<End[]> {
  const { syntax } = walk.compiler;
  const { is } = syntax;
  const valuesOf = (target: ts.Node): readonly ts.Node[] => {
    const { parent } = target;
    return is(parent, "BinaryExpression") && parent.left === target && is(parent.operatorToken, "EqualsToken")
      ? [parent.right]
      : [];
  };
  const elementsOf = ({ parent }: ts.Node): readonly ts.Node[] => {
    if (is(parent, "ElementAccessExpression")) return valuesOf(parent);
    const isAdding = is(parent, "PropertyAccessExpression") && ["push", "unshift"].includes(parent.name.text);
    return isAdding && is(parent.parent, "CallExpression") ? parent.parent.arguments : [];
  };
  const all = identifiersNamed(syntax, node.parent.parent.parent, nameOf(node) ?? "");
  const names = [...all.filter(({ pos }) => pos < use.pos).reverse(), ...all.filter(({ pos }) => pos > use.pos)];
  return either(
    () => gather(names.flatMap(valuesOf), (value) => walk.value(value, path)),
    () => gather(isElement(path[0]) ? names.flatMap(elementsOf) : [], (value) => walk.value(value, path.slice(1))),
    () => wait([{ kind: "untyped", node, isDoubtful: true }]),
  );
}
