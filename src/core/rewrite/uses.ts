// Finds the statements, in any file, whose types may change when a declaration is edited.
import type ts from "typescript";
import type { Span } from "../base/edits";
import { append } from "../base/groups";
import { positionsOfWord } from "../base/text";
import type { Compiler } from "../compiler/compiler";
import {
  ancestorsOf,
  annotationOf,
  BODIES,
  contains,
  hasModifier,
  importsOf,
  isJavaScript,
  isModule,
  nameOf,
  nodeAt,
  walk,
  type Syntax,
} from "../compiler/syntax";
import { cached, each, type Task } from "../compiler/task";

/** For each file, who imports it and with which specifier. */
type Importers = Map<string, { file: ts.SourceFile; specifier: ts.Node }[]>;

const GLOBAL_OBJECT = /^(globalThis|window|self|global)$/;

const importGraphs = new WeakMap<Compiler, Importers>();

export interface Uses {
  /** By file. The edited one comes first, then the others by distance. */
  statements: Map<string, Span[]>;
  /** The names by which any other file could reach what changes. */
  exports: { fileName: string; name: string }[];
}

export function* findUses(compiler: Compiler, edited: ts.SourceFile, positions: readonly number[]): Task<Uses> {
  const { syntax } = compiler;
  const statements = new Map<ts.SourceFile, Set<ts.Node>>();
  const seen = new Set<string>();
  let reachesEverything = false;
  const queue: { file: ts.SourceFile; name: string; isExport: boolean }[] = [];

  function affect(file: ts.SourceFile, name: string, isExport: boolean): void {
    const key = `${isExport} ${name} ${file.fileName}`;
    if (!seen.has(key)) queue.push({ file, name, isExport });
    seen.add(key);
  }

  function touch(file: ts.SourceFile, node: ts.Node): void {
    const statement = ancestorsOf(node).at(-2);
    if (!statement) return;
    statements.set(file, (statements.get(file) ?? new Set<ts.Node>()).add(statement));
    if (isSealed(syntax, node)) return;
    reachesEverything ||= addsToSharedType(syntax, file, node);
    const { local, exported } = namesDeclaredBy(syntax, statement, node);
    for (const name of [...local, ...namesAssignedFrom(syntax, node)]) affect(file, name, false);
    for (const name of exported) affect(file, name, true);
  }

  for (const position of positions) touch(edited, nodeAt(edited, position));
  for (const { file, name, isExport } of queue) {
    if (!isExport) {
      const files = isModule(file) ? [file] : yield* projectSources(compiler);
      for (const other of files) for (const node of mentionsIn(syntax, other, name)) touch(other, node);
      continue;
    }
    const importers = yield* cached(importGraphs, compiler, () => findImporters(compiler));
    for (const importer of importers.get(file.fileName) ?? []) {
      const { local, exported, isOpaque } = namesImportedBy(syntax, importer.specifier.parent, name);
      if (isOpaque) touch(importer.file, importer.specifier);
      for (const alias of local) affect(importer.file, alias, false);
      for (const alias of exported) affect(importer.file, alias, true);
    }
  }
  for (const file of reachesEverything ? yield* projectSources(compiler) : [])
    statements.set(file, new Set(file.statements));
  const spansOf = (nodes: Set<ts.Node>): Span[] => Array.from(nodes, ({ pos, end }) => ({ start: pos, end }));
  return {
    statements: new Map(Array.from(statements, ([file, nodes]) => [file.fileName, spansOf(nodes)])),
    exports: queue
      .filter(({ file, name, isExport }) => name && (isExport || reachesEverything || !isModule(file)))
      .map(({ file, name }) => ({ fileName: file.fileName, name })),
  };
}

/** Without a syntax tree, a mention has to count as a use. A default export goes by the name of its file or folder. */
export function findUnloadedUser(texts: ReadonlyMap<string, string>, exports: Uses["exports"]): string | undefined {
  const words = exports.map(({ fileName, name }) =>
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

/** `let x; x = …` and `xs.push(…)` give a variable its type from another statement. */
function namesAssignedFrom({ is }: Syntax, node: ts.Node): string[] {
  const targets = ancestorsOf(node).flatMap((outer) => {
    if (is(outer, "BinaryExpression")) return is(outer.operatorToken, "EqualsToken") ? [outer.left] : [];
    return is(outer, "CallExpression") && /\.(push|unshift)$/.test(outer.expression.getText())
      ? [outer.expression]
      : [];
  });
  return targets.flatMap((target) => target.getText().match(/[\p{ID_Continue}$]+/gu) ?? []);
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

function* projectSources(compiler: Compiler): Task<ts.SourceFile[]> {
  return (yield* each(yield* compiler.projectFiles(), compiler.sourceFile)).filter((file) => file !== undefined);
}

function* findImporters(compiler: Compiler): Task<Importers> {
  const imports = (yield* projectSources(compiler)).flatMap((file) =>
    importsOf(file).map((specifier) => ({ file, specifier })),
  );
  const targets = yield* each(imports, function* ({ specifier }) {
    const symbol = yield* compiler.symbolAt(specifier);
    const isOurs = symbol && (yield* compiler.homeOf(symbol)) === "project";
    return isOurs ? (yield* compiler.declarationsOf(symbol))[0]?.getSourceFile().fileName : undefined;
  });
  const importers: Importers = new Map();
  targets.forEach((target, index) => {
    if (target) append(importers, target, imports[index]!);
  });
  return importers;
}
