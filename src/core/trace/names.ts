// Goes from a name to its declarations, or to the place where it stops meaning anything.
import type ts from "typescript";
import { ancestorsOf } from "../compiler/syntax";
import type { Task } from "../compiler/task";
import { valueSymbolAt } from "../compiler/types";
import type { End, Walk } from "./walk";

/** `declare module "chart";` declares nothing of what is imported from there. */
export function* declarationsBehind({ compiler }: Walk, name: ts.Node): Task<ts.Node[]> {
  const symbol = yield* valueSymbolAt(compiler, name);
  const declarations = symbol ? yield* compiler.declarationsOf(symbol) : [];
  return declarations.filter((node) => !compiler.syntax.is(node, "ModuleDeclaration") || node.body);
}

/** For a name without declarations. */
export function* whereItBreaks({ compiler }: Walk, name: ts.Node): Task<End[]> {
  const { is } = compiler.syntax;
  let root = name;
  if (is(name.parent, "QualifiedName", "PropertyAccessExpression"))
    for (root = name.parent; is(root, "QualifiedName", "PropertyAccessExpression");)
      root = is(root, "QualifiedName") ? root.left : root.expression;
  const link = (yield* compiler.brokenImportAt(name)) ?? (yield* compiler.brokenImportAt(root));
  if (!link) return [{ kind: "unresolved", node: name }];
  const statement = ancestorsOf(link).find((node) => is(node, "ImportDeclaration", "ExportDeclaration"));
  const module = statement?.moduleSpecifier;
  const hasModule = !!module && (yield* compiler.symbolAt(module));
  const isTyped = hasModule && (yield* compiler.declarationsOf(hasModule)).some((node) => !isShorthand(node));
  return [isTyped ? { kind: "unresolved", node: link } : { kind: "import", node: module ?? link }];

  function isShorthand(node: ts.Node): boolean {
    return is(node, "ModuleDeclaration") && !node.body;
  }
}
