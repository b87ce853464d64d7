// Goes from a name to its declarations, or to the place where it stops meaning anything.
import type ts from "typescript";
import { ancestorsOf, type Syntax } from "../compiler/syntax";
import type { Task } from "../compiler/task";
import { valueSymbolAt } from "../compiler/types";
import type { End, Walk } from "./walk";

export function* declarationsBehind({ compiler }: Walk, name: ts.Node): Task<ts.Node[]> {
  const symbol = yield* valueSymbolAt(compiler, name);
  const declarations = symbol ? yield* compiler.declarationsOf(symbol) : [];
  return declarations.filter((node) => !isShorthand(compiler.syntax, node));
}

/** For a name without declarations. */
export function* whereItBreaks(walk: Walk, name: ts.Node): Task<End[]> {
  const { compiler } = walk;
  const { is } = compiler.syntax;
  let root = name;
  if (is(name.parent, "QualifiedName", "PropertyAccessExpression"))
    for (root = name.parent; is(root, "QualifiedName", "PropertyAccessExpression");)
      root = is(root, "QualifiedName") ? root.left : root.expression;
  const link = (yield* compiler.brokenImportAt(name)) ?? (yield* compiler.brokenImportAt(root));
  if (!link) return [{ kind: "unresolved", node: name }];
  const statement = ancestorsOf(link).find((node) => is(node, "ImportDeclaration", "ExportDeclaration"));
  return statement?.moduleSpecifier
    ? yield* ifUntypedModule(walk, statement.moduleSpecifier, link)
    : [{ kind: "import", node: link }];
}

/** The module is to blame if it has no types, and otherwise the name that it lacks. */
export function* ifUntypedModule({ compiler }: Walk, module: ts.Node, name?: ts.Node): Task<End[]> {
  const symbol = yield* compiler.symbolAt(module);
  const isTyped =
    !!symbol && (yield* compiler.declarationsOf(symbol)).some((node) => !isShorthand(compiler.syntax, node));
  return !isTyped ? [{ kind: "import", node: module }] : name ? [{ kind: "unresolved", node: name }] : [];
}

/** `declare module "chart";` declares nothing of what is imported from there. */
function isShorthand({ is }: Syntax, node: ts.Node): boolean {
  return is(node, "ModuleDeclaration") && !node.body;
}
