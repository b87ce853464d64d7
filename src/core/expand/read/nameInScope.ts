// The name that stands for a closed type at a node.
//
//     import * as z from "zod";   ->   z.ZodString
import type ts from "typescript";
import { isIdentifier } from "../../base/text";
import type { Compiler, Symbol } from "../../compiler/compiler";
import { walk, type Syntax } from "../../compiler/syntax";
import { each, type Task } from "../../compiler/task";

/**
 * A hover may use a name that the file has not imported. Text to be pasted may not: it gets `import("…").Name`, or
 * nothing if the name is out of reach.
 */
export function* nameInScope(
  compiler: Compiler,
  symbol: Symbol,
  at: ts.Node,
  mustResolve: boolean,
): Task<string | undefined> {
  const namesake = yield* compiler.resolveName(symbol.name, at, "Type");
  if (namesake && (yield* isSameDeclaration(compiler, namesake, symbol))) return symbol.name;
  if (!mustResolve) {
    const readable = yield* readableName(compiler, symbol, at);
    // Where the bare name means another type, only the long way tells the two apart.
    if (!namesake || readable !== symbol.name) return readable;
  }
  const text = yield* compiler.print(yield* compiler.declaredTypeOf(symbol), { at, resolvable: true });
  const [, name, module] = /^((import\(.*?\)\.)?[\p{ID_Continue}$.]+)(?:<|$)/u.exec(text) ?? [];
  if (!name || module) return name;
  const [head = "", ...rest] = name.split(".");
  const found = yield* compiler.resolveName(head, at, rest.length > 0 ? "Namespace" : "Type");
  return (rest.length > 0 ? found || head === "globalThis" : found === symbol) ? name : undefined;
}

/** An interface that is augmented through a re-export has a second symbol, and its import still gives the first. */
function* isSameDeclaration(compiler: Compiler, a: Symbol, b: Symbol): Task<boolean> {
  if (a === b) return true;
  const [first] = yield* compiler.declarationsOf(a);
  return !!first && first === (yield* compiler.declarationsOf(b))[0];
}

/** The compiler would search every module for a way to the name, which can take longer than a whole hover may. */
function* readableName(compiler: Compiler, symbol: Symbol, at: ts.Node): Task<string | undefined> {
  const imported = yield* importedName(compiler, symbol, at.getSourceFile());
  if (imported) return imported;
  if (symbol.name === "default" || /^__(class|type|object)$/.test(symbol.name) || !isIdentifier(symbol.name))
    return undefined;
  const [declaration] = yield* compiler.declarationsOf(symbol);
  const name = declaration && namespaceAround(compiler.syntax, declaration);
  const namespace = name && (yield* compiler.symbolAt(name));
  if (!namespace) return symbol.name;
  const isVisible = (yield* compiler.resolveName(namespace.name, at, "Namespace")) === namespace;
  const qualifier = isVisible ? namespace.name : yield* readableName(compiler, namespace, at);
  return qualifier ? `${qualifier}.${symbol.name}` : symbol.name;
}

export function namespaceAround({ is }: Syntax, declaration: ts.Node): ts.Identifier | undefined {
  const outer = is(declaration.parent, "ModuleBlock") ? declaration.parent.parent : declaration.parent;
  return is(outer, "ModuleDeclaration") && is(outer.name, "Identifier") && outer.name.text !== "global"
    ? outer.name
    : undefined;
}

function* importedName(compiler: Compiler, symbol: Symbol, file: ts.SourceFile): Task<string | undefined> {
  const names = yield* each(renamedImports(compiler.syntax, file), (name) => nameThrough(compiler, name, symbol));
  const found = names.filter((name) => name !== undefined);
  return found.find(isIdentifier) ?? found[0];
}

function* nameThrough(compiler: Compiler, name: ts.Identifier, symbol: Symbol): Task<string | undefined> {
  const imported = yield* compiler.symbolAt(name);
  if (imported === symbol) return name.text;
  if (!imported || !compiler.symbolIs(imported, "Module") || symbol.name === "default") return undefined;
  return (yield* compiler.exportOf(imported, symbol.name)) === symbol ? `${name.text}.${symbol.name}` : undefined;
}

const renamed = new WeakMap<ts.SourceFile, ts.Identifier[]>();

/** The imports whose names are the file's own choice. */
function renamedImports({ is }: Syntax, file: ts.SourceFile): ts.Identifier[] {
  const known = renamed.get(file);
  if (known) return known;
  const names: ts.Identifier[] = [];
  for (const statement of file.statements.filter((node) => is(node, "ImportDeclaration", "ImportEqualsDeclaration"))) {
    walk(statement, (node) => {
      const isChosen =
        is(node, "ImportClause", "NamespaceImport", "ImportEqualsDeclaration") ||
        (is(node, "ImportSpecifier") && node.propertyName !== undefined);
      if (isChosen && node.name) names.push(node.name);
    });
  }
  renamed.set(file, names);
  return names;
}
