// Adds the imports for the types that edits write, as the user's preferences and the file's habits have them.
//
//     import { total } from "./shop";   ->   import { total, type Cart } from "./shop";
import type ts from "typescript";
import { append } from "../../base/groups";
import { indentAt } from "../../base/text";
import { commentAfter, startWithComments } from "../../compiler/comments";
import type { Compiler, Symbol } from "../../compiler/compiler";
import { contains, identifiersNamed, isDirective, isModule, wholeName, type Syntax } from "../../compiler/syntax";
import { each, filter, type Task } from "../../compiler/task";
import type { Importer } from "../types/print";
import type { Reference } from "../types/tree";
import { insertionIn, treesWrittenBy, type Draft } from "./draft";
import { styleOf, type Style } from "./style";
import { importDeclarationsOf, isTypeOnly, keepsImports, namedImportsOf } from "./unusedImports";

interface Wanted {
  /** What the file will call it. */
  name: string;
  isDefault: boolean;
  module: string;
  symbol: Symbol | undefined;
}

/** A name that cannot be imported, because it is taken or the file is a script, is written `import("./shop").Cart`. */
export function* addImports(
  compiler: Compiler,
  file: ts.SourceFile,
  drafts: readonly Draft[],
  removed: readonly Draft[],
): Task<{ drafts: Draft[]; nameFor: Importer }> {
  const wanted = isModule(file) ? yield* wantedBy(compiler, file, drafts) : new Map<string, Wanted>();
  const nameFor: Importer = (reference) => wanted.get(keyOfImport(reference))?.name;
  if (wanted.size === 0) return { drafts: [], nameFor };

  const style = yield* styleOf(compiler, file);
  const imports = importDeclarationsOf(compiler.syntax, file);
  const untouched = imports.filter((each) => !removed.some(({ node }) => contains(each, node)));
  const kept = imports.filter((each) => !removed.some(({ node }) => node === each));
  const marksTypes = yield* marksItsTypes(compiler, imports);
  const joined = new Map<ts.ImportDeclaration, string[]>();
  const lines = new Map<string, Wanted[]>();
  for (const each of wanted.values()) {
    const sources = yield* filter(imports, (declaration) => leadsTo(compiler, declaration, each));
    const joinable = each.isDefault
      ? []
      : sources.filter((source) => untouched.includes(source) && takesNames(compiler, source));
    const declaration = joinable.find(({ importClause }) => isTypeOnly(compiler.syntax, importClause!)) ?? joinable[0];
    if (declaration) append(joined, declaration, each.name);
    else append(lines, yield* moduleOf(compiler, file, each, sources), each);
  }
  const added = [...lines].flatMap(([module, names]) => importLines(module, names, marksTypes, style));
  return {
    nameFor,
    drafts: [
      ...[...joined].flatMap(([declaration, names]) => join(compiler.syntax, declaration, names, marksTypes, style)),
      ...(added.length > 0 ? [insertLines(compiler.syntax, file, kept.at(-1), added, style)] : []),
    ],
  };
}

/** As the file already names it, or else as the user would. */
function* moduleOf(
  compiler: Compiler,
  file: ts.SourceFile,
  { module, symbol }: Wanted,
  [source]: readonly ts.ImportDeclaration[],
): Task<string> {
  if (source) return (source.moduleSpecifier as ts.StringLiteral).text;
  return (symbol && (yield* compiler.specifierFor(symbol, file))) ?? module;
}

function keyOfImport({ path, from }: Reference): string {
  return `${path[0]!} ${from?.module ?? ""}`;
}

function* wantedBy(compiler: Compiler, file: ts.SourceFile, drafts: readonly Draft[]): Task<Map<string, Wanted>> {
  const wanted = new Map<string, Wanted>();
  const references = treesWrittenBy(drafts).filter((tree) => tree.kind === "reference");
  for (const reference of references) {
    if (!reference.from || wanted.has(keyOfImport(reference))) continue;
    const { module, symbol, declaredName } = reference.from;
    const isDefault = reference.path[0] === "default";
    const name = isDefault ? declaredName : reference.path[0];
    const isWritten =
      [...wanted.values()].some((each) => each.name === name) ||
      references.some(({ from, path }) => !from && path[0] === name);
    if (name && !isWritten && !(yield* isTaken(compiler, file, name)))
      wanted.set(keyOfImport(reference), { name, isDefault, module, symbol });
  }
  return wanted;
}

/** It means something where the file writes it. A global such as `Option` that the file never uses may be hidden. */
function* isTaken(compiler: Compiler, file: ts.SourceFile, name: string): Task<boolean> {
  const words = identifiersNamed(compiler.syntax, file, name).filter(
    (node) => wholeName(compiler.syntax, node) === node,
  );
  return (yield* each(words, (word) => isInScope(compiler, name, word))).includes(true);
}

export function* isInScope(compiler: Compiler, name: string, at: ts.Node): Task<boolean> {
  const meanings = ["Type", "Value", "Namespace"] as const;
  return (yield* each(meanings, (meaning) => compiler.resolveName(name, at, meaning))).some(Boolean);
}

/** It does, unless it already imports a type without saying `type` and marks none. */
function* marksItsTypes(compiler: Compiler, imports: readonly ts.ImportDeclaration[]): Task<boolean> {
  const { syntax } = compiler;
  const elements = imports.flatMap((each) => namedImportsOf(syntax, each));
  if (keepsImports(compiler) || elements.some((each) => each.isTypeOnly || isTypeOnly(syntax, each.parent.parent)))
    return true;
  const symbols = yield* each(elements, ({ name }) => compiler.symbolAt(name));
  return !symbols.some(
    (symbol) => compiler.symbolIs(symbol, "Interface", "TypeAlias") && !compiler.symbolIs(symbol, "Value"),
  );
}

/** Its module exports the same thing under that name. */
function* leadsTo(
  compiler: Compiler,
  { moduleSpecifier }: ts.ImportDeclaration,
  { name, isDefault, module, symbol }: Wanted,
): Task<boolean> {
  if ((moduleSpecifier as ts.StringLiteral).text === module) return true;
  const source = symbol && (yield* compiler.symbolAt(moduleSpecifier));
  return !!source && (yield* compiler.exportOf(source, isDefault ? "default" : name)) === symbol;
}

/** Braces after a default import are an error in an `import type`, and may be JavaScript otherwise. */
function takesNames(compiler: Compiler, declaration: ts.ImportDeclaration): boolean {
  const { syntax } = compiler;
  const clause = declaration.importClause;
  const takesBraces = !!clause?.name && !clause.namedBindings && !isTypeOnly(syntax, clause) && !keepsImports(compiler);
  return takesBraces || namedImportsOf(syntax, declaration).length > 0;
}

function join(
  syntax: Syntax,
  declaration: ts.ImportDeclaration,
  names: readonly string[],
  marksTypes: boolean,
  { lineEnd }: Style,
): Draft[] {
  const clause = declaration.importClause!;
  const added = names.map((name) => (marksTypes && !isTypeOnly(syntax, clause) ? `type ${name}` : name));
  const last = namedImportsOf(syntax, declaration).at(-1);
  if (!last) return [insertionIn(declaration, clause.end, `, { ${added.join(", ")} }`)];
  const { text } = declaration.getSourceFile();
  const endOfLine = last.end + text.slice(last.end, clause.end).search(/\r?\n/);
  if (endOfLine < last.end) return [insertionIn(declaration, last.end, `, ${added.join(", ")}`)];
  // One name to a line. A comment after the last one stays with it.
  const lines = added.map((name) => lineEnd + indentAt(text, last.getStart()) + name).join(",");
  return text[last.end] === ","
    ? [insertionIn(declaration, endOfLine, `${lines},`)]
    : [insertionIn(declaration, last.end, ","), insertionIn(declaration, endOfLine, lines)];
}

function importLines(
  module: string,
  wanted: readonly Wanted[],
  marksTypes: boolean,
  { quote, semicolon }: Style,
): string[] {
  const named = wanted.filter(({ isDefault }) => !isDefault).map(({ name }) => name);
  const clauses = [
    ...wanted.filter(({ isDefault }) => isDefault).map(({ name }) => name),
    ...(named.length > 0 ? [`{ ${named.join(", ")} }`] : []),
  ];
  return clauses.map(
    (clause) => `import ${marksTypes ? "type " : ""}${clause} from ${quote}${module}${quote}${semicolon}`,
  );
}

/** After the last import, or else above the first statement and below a directive or a file's header. */
function insertLines(
  syntax: Syntax,
  file: ts.SourceFile,
  last: ts.Node | undefined,
  lines: readonly string[],
  { lineEnd }: Style,
): Draft {
  const text = lines.join(lineEnd);
  if (last) return insertionIn(last, (commentAfter(syntax, last) ?? last).end, lineEnd + text);
  const first = file.statements.find((each) => !isDirective(syntax, each))!;
  const gap = syntax.is(first, "ImportDeclaration") ? "" : lineEnd;
  return insertionIn(first, startWithComments(syntax, first), text + lineEnd + gap);
}
