// Finds the statements, in any file, whose types may change when a declaration is edited.
import type ts from "typescript";
import { append } from "../../base/groups";
import { positionsOfWord } from "../../base/text";
import type { Compiler } from "../../compiler/compiler";
import {
  ancestorsOf,
  annotationOf,
  BODIES,
  contains,
  hasModifier,
  isJavaScript,
  isModule,
  nameOf,
  nodeAt,
  statementOf,
  walk,
  type Syntax,
} from "../../compiler/syntax";
import type { Task } from "../../compiler/task";
import { OVERHEAD } from "../gate/allowance";
import { importersOf, projectSources } from "./references";

const GLOBAL_OBJECT = /^(globalThis|window|self|global)$/;

export interface Uses {
  /** The edited statements first, then the others by distance. */
  statements: Set<ts.Node>;
  /** False if there were more than the limit allows. */
  isComplete: boolean;
  /** The statements that an edit of these can affect, and the names by which any other file could reach them. */
  reachedFrom(edited: readonly ts.Node[]): { statements: Distances; exports: Name[] };
}

/** How many steps away each statement is. */
export type Distances = Map<ts.Node, number>;

export interface Name {
  file: ts.SourceFile;
  name: string;
  isExport: boolean;
}

/** A change goes on from a statement only where `changesTypes` says that it shows outside. */
export function* findUses(
  compiler: Compiler,
  edited: readonly ts.Node[],
  changesTypes: (statement: ts.Node, node: ts.Node) => Task<boolean>,
  limit: number,
): Task<Uses> {
  const { syntax } = compiler;
  const statements = new Set(edited.flatMap((node) => statementOf(node) ?? []));
  const files = new Set(edited.map((node) => node.getSourceFile()));
  const names = new Map<string, Name>();
  const next = new Map<ts.Node | Name, (ts.Node | Name)[]>();
  let size = 0;

  function affect(from: ts.Node | Name, file: ts.SourceFile, name: string, isExport: boolean): void {
    const key = `${isExport} ${name} ${file.fileName}`;
    if (!names.has(key)) names.set(key, { file, name, isExport });
    append(next, from, names.get(key)!);
  }

  function include(from: ts.Node | Name | undefined, statement: ts.Node): void {
    if (from) append(next, from, statement);
    if (!statements.has(statement))
      size += statement.end - statement.pos + (files.has(statement.getSourceFile()) ? 0 : OVERHEAD.file);
    statements.add(statement);
    files.add(statement.getSourceFile());
  }

  function* touch(from: Name | undefined, node: ts.Node): Task<void> {
    const [statement, file] = [statementOf(node), node.getSourceFile()];
    if (!statement || size > limit) return;
    include(from, statement);
    if (isSealed(syntax, node)) return;
    for (const name of namesAssignedFrom(syntax, node)) affect(statement, file, name, false);
    if (!(yield* changesTypes(statement, node))) return;
    if (addsToSharedType(syntax, file, node)) {
      for (const { statements: all } of yield* projectSources(compiler))
        for (const other of all) include(statement, other);
      affect(statement, file, ancestorsOf(node).map(nameOf).find(Boolean) ?? "", true);
    }
    const { local, exported } = namesDeclaredBy(syntax, statement, node);
    for (const name of local) affect(statement, file, name, false);
    for (const name of exported) affect(statement, file, name, true);
  }

  for (const node of edited) yield* touch(undefined, node);
  for (const changed of names.values()) {
    const { file, name, isExport } = changed;
    if (size > limit) break;
    for (const other of isExport ? [] : isModule(file) ? [file] : yield* projectSources(compiler))
      for (const node of mentionsIn(syntax, other, name)) yield* touch(changed, node);
    for (const importer of isExport ? yield* importersOf(compiler, file.fileName) : []) {
      const { local, exported, isOpaque } = namesImportedBy(syntax, importer.specifier.parent, name);
      if (isOpaque) yield* touch(changed, importer.specifier);
      for (const alias of local) affect(changed, importer.file, alias, false);
      for (const alias of exported) affect(changed, importer.file, alias, true);
    }
  }

  function reachedFrom(nodes: readonly ts.Node[]): ReturnType<Uses["reachedFrom"]> {
    const open = nodes.filter((node) => !isSealed(syntax, node));
    const reached = new Map<ts.Node | Name, number>(open.map((node) => [statementOf(node) ?? node, 0]));
    for (const [from, distance] of reached)
      for (const to of next.get(from) ?? []) if (!reached.has(to)) reached.set(to, distance + Number("pos" in to));
    for (const node of nodes) reached.set(statementOf(node) ?? node, 0);
    return {
      statements: new Map([...reached].filter((each): each is [ts.Node, number] => "pos" in each[0])),
      exports: [...reached.keys()]
        .filter((each) => "isExport" in each)
        .filter(({ file, name, isExport }) => name && (isExport || !isModule(file))),
    };
  }
  return { statements, isComplete: size <= limit, reachedFrom };
}

/** Without a syntax tree, a mention has to count as a use. A default export goes by the name of its file or folder. */
export function findUnloadedUser(texts: ReadonlyMap<string, string>, exports: readonly Name[]): string | undefined {
  const words = exports.map(({ file: { fileName }, name }) =>
    name === "default" ? (/([^/]+?)(\/index)?\.\w+$/.exec(fileName)?.[1] ?? name) : name,
  );
  return [...texts].find(([, text]) => words.some((word) => positionsOfWord(text, word).length > 0))?.[0];
}

/** A written type, or privacy, keeps a change from showing outside the statement. */
function isSealed(syntax: Syntax, node: ts.Node): boolean {
  const { is } = syntax;
  return ancestorsOf(node).some(
    (outer) =>
      (is(outer, ...BODIES) &&
        contains(outer.body, node) &&
        (annotationOf(outer) !== undefined || is(outer, "Constructor", "SetAccessor"))) ||
      (is(outer, "VariableDeclaration", "PropertyDeclaration") &&
        outer.type !== undefined &&
        contains(outer.initializer, node)),
  );
}

/** A member that is added to `Window` or `Array` is used by code that never writes that name. */
function addsToSharedType({ is }: Syntax, file: ts.SourceFile, node: ts.Node): boolean {
  return ancestorsOf(node).some(
    (outer) =>
      (is(outer, "ModuleDeclaration") && (is(outer.name, "StringLiteral") || outer.name.text === "global")) ||
      (is(outer, "InterfaceDeclaration") && !isModule(file)),
  );
}

/** `let x; x = …` and `xs.push(…)` give a variable its type from another statement, and `f.x = …` gives a function a member. */
function namesAssignedFrom({ is }: Syntax, node: ts.Node): string[] {
  const ancestors = ancestorsOf(node);
  // From inside a function, an assignment gives no type to anything outside.
  const targets = ancestors.slice(ancestors.findLastIndex((outer) => is(outer, ...BODIES)) + 1).flatMap((outer) => {
    if (is(outer, "BinaryExpression")) return is(outer.operatorToken, "EqualsToken") ? [outer.left] : [];
    return is(outer, "CallExpression") && /\.(push|unshift)$/.test(outer.expression.getText())
      ? [outer.expression]
      : [];
  });
  return targets.flatMap((target) => target.getText().match(/[\p{ID_Continue}$]+/u) ?? []);
}

function namesDeclaredBy(syntax: Syntax, statement: ts.Node, node: ts.Node): { local: string[]; exported: string[] } {
  const { is } = syntax;
  if (is(statement, "ExportAssignment")) return { local: [], exported: ["default"] };
  if (is(statement, "ExportDeclaration"))
    return { local: [], exported: is(node.parent, "ExportSpecifier") ? [node.parent.name.text] : [] };
  const local: string[] = [];
  if (is(statement, "VariableStatement")) {
    for (const { name } of statement.declarationList.declarations)
      walk(name, (each) => void (is(each, "Identifier") && local.push(each.text)));
  } else {
    local.push(nameOf(statement) ?? "");
  }
  const exported = hasModifier(syntax, statement, "DefaultKeyword")
    ? ["default"]
    : hasModifier(syntax, statement, "ExportKeyword")
      ? local
      : [];
  return { local, exported };
}

function namesImportedBy(
  { is }: Syntax,
  declaration: ts.Node,
  name: string,
): { local: string[]; exported: string[]; isOpaque?: boolean } {
  const aliases = (elements: readonly (ts.ImportSpecifier | ts.ExportSpecifier)[]): string[] =>
    elements
      .filter((element) => (element.propertyName ?? element.name).text === name)
      .map((element) => element.name.text);
  if (is(declaration, "ExportDeclaration")) {
    const clause = declaration.exportClause;
    return {
      local: [],
      exported: !clause ? [name] : is(clause, "NamedExports") ? aliases(clause.elements) : [clause.name.text],
    };
  }
  if (!is(declaration, "ImportDeclaration")) return { local: [], exported: [], isOpaque: true };
  const bindings = declaration.importClause?.namedBindings;
  const local = !bindings ? [] : is(bindings, "NamedImports") ? aliases(bindings.elements) : [bindings.name.text];
  const defaultName = declaration.importClause?.name?.text;
  return { local: name === "default" && defaultName ? [...local, defaultName] : local, exported: [] };
}

function mentionsIn({ is }: Syntax, file: ts.SourceFile, name: string): ts.Node[] {
  const nodes: ts.Node[] = [];
  for (const at of positionsOfWord(file.text, name)) {
    const node = nodeAt(file, at);
    const isMember =
      is(node.parent, "PropertyAccessExpression") &&
      node.parent.name === node &&
      !GLOBAL_OBJECT.test(node.parent.expression.getText());
    const isImport = is(node.parent, "ImportSpecifier", "ImportClause", "NamespaceImport");
    // In JavaScript a comment can hold a type.
    const isUse = (is(node, "Identifier") && node.end === at + name.length) || isJavaScript(file);
    if (isUse && !isMember && !isImport) nodes.push(node);
  }
  return nodes;
}
