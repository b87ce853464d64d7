// The one way to find where a file's top-level name is used: through imports, exports and renamings, and only where the
// word really means it.
import type ts from "typescript";
import { append } from "../../base/groups";
import { positionsOfWord } from "../../base/text";
import { commentsIn } from "../../compiler/comments";
import type { Compiler, UnseenUser } from "../../compiler/compiler";
import {
  CLASSES,
  hasModifier,
  identifiersNamed,
  isJavaScript,
  isModule,
  nameOf,
  nodeAt,
  statementOf,
  walk,
  wholeName,
  type Syntax,
} from "../../compiler/syntax";
import { cached, each, filter, first, type Task } from "../../compiler/task";
import { importersOf, projectSources } from "./project";

export interface Name {
  file: ts.SourceFile;
  name: string;
  isExport: boolean;
  /** Under `import * as shop`, the name is `shop` and these lead on to what is meant. */
  members: readonly string[];
}

export interface Mentions {
  nodes: ts.Node[];
  /** Its whole module is handed on here, as by `import("./shop")`, and no name shows what becomes of it. */
  hidden: ts.Node[];
  /** The other names that it goes by. */
  aliases: Name[];
}

export function keyOfName({ file, name, isExport, members }: Name): string {
  return [isExport, name, ...members, file.fileName].join(" ");
}

/** Other files can use an export, and any name of a script. */
export function isVisibleOutside({ file, name, isExport }: Name): boolean {
  return name !== "" && (isExport || !isModule(file));
}

export function unseenUserOf(compiler: Compiler, exports: readonly Name[]): Task<UnseenUser | undefined> {
  const byFile = new Map<ts.SourceFile, string[]>();
  for (const { file, name } of exports) append(byFile, file, name);
  return first(byFile, ([file, names]) =>
    compiler.unseenUserOf({ fileName: file.fileName, names, isGlobal: !isModule(file) }),
  );
}

/** The names that a statement gives to its own file and to others. */
export function namesDeclaredBy(syntax: Syntax, statement: ts.Node): Name[] {
  const { is } = syntax;
  const file = statement.getSourceFile();
  const local = is(statement, "VariableStatement")
    ? statement.declarationList.declarations.flatMap(({ name }) => boundBy(syntax, name))
    : [nameOf(statement) ?? ""].filter(Boolean);
  const isDefault = is(statement, "ExportAssignment") || hasModifier(syntax, statement, "DefaultKeyword");
  const exported = isDefault ? ["default"] : hasModifier(syntax, statement, "ExportKeyword") ? local : [];
  return [
    ...local.map((name) => ({ file, name, isExport: false, members: [] })),
    ...exported.map((name) => ({ file, name, isExport: true, members: [] })),
  ];
}

/** The variables that a name or a pattern declares. */
export function boundBy(syntax: Syntax, name: ts.Node | undefined): string[] {
  if (!syntax.is(name, "ObjectBindingPattern", "ArrayBindingPattern"))
    return syntax.is(name, "Identifier") ? [name.text] : [];
  return name.elements.flatMap((element) => boundBy(syntax, (element as ts.BindingElement).name));
}

const known = new WeakMap<Compiler, Map<string, Mentions>>();

export function mentionsOf(compiler: Compiler, name: Name): Task<Mentions> {
  if (!known.has(compiler)) known.set(compiler, new Map());
  return cached(known.get(compiler)!, keyOfName(name), () =>
    name.isExport ? inImporters(compiler, name) : inItsScope(compiler, name),
  );
}

function* inImporters(compiler: Compiler, exported: Name): Task<Mentions> {
  const mentions: Mentions = { nodes: [], hidden: [], aliases: [] };
  for (const { specifier } of yield* importersOf(compiler, exported.file.fileName)) {
    const { parent } = specifier;
    if (compiler.syntax.is(parent, "ImportDeclaration", "ExportDeclaration"))
      mentions.aliases.push(...aliasesGivenBy(compiler.syntax, parent, exported));
    else if (!takesOnlyOthers(compiler.syntax, parent, exported.name)) mentions.hidden.push(specifier);
  }
  return mentions;
}

/** `const { version } = await import("./shop")` and `(await import("./shop")).version` show all that they take. */
function takesOnlyOthers({ is }: Syntax, call: ts.Node, name: string): boolean {
  if (!is(call.parent, "AwaitExpression")) return false;
  const { parent } = is(call.parent.parent, "ParenthesizedExpression") ? call.parent.parent : call.parent;
  if (is(parent, "PropertyAccessExpression")) return parent.name.text !== name;
  const isOther = ({ dotDotDotToken, propertyName, name: local }: ts.BindingElement): boolean => {
    const key = propertyName ?? local;
    return !dotDotDotToken && is(key, "Identifier") && key.text !== name;
  };
  return (
    is(parent, "VariableDeclaration") && is(parent.name, "ObjectBindingPattern") && parent.name.elements.every(isOther)
  );
}

function aliasesGivenBy(
  { is }: Syntax,
  declaration: ts.ImportDeclaration | ts.ExportDeclaration,
  { name, members }: Name,
): Name[] {
  const isExport = is(declaration, "ExportDeclaration");
  const alias = (text: string, ...before: string[]): Name => ({
    file: declaration.getSourceFile(),
    name: text,
    isExport,
    members: [...before, ...members],
  });
  const clause = isExport ? declaration.exportClause : declaration.importClause?.namedBindings;
  const asDefault = !isExport && name === "default" ? declaration.importClause?.name : undefined;
  const aliases = asDefault ? [alias(asDefault.text)] : [];
  if (!clause) return isExport && name !== "default" ? [alias(name)] : aliases;
  // A circle of `export * as` would lengthen the way for ever.
  if (!is(clause, "NamedImports", "NamedExports"))
    return members.length < MAX_MEMBERS ? [...aliases, alias(clause.name.text, name)] : aliases;
  const elements = [...clause.elements].filter((element) => (element.propertyName ?? element.name).text === name);
  return [...aliases, ...elements.map((element) => alias(element.name.text))];
}

const MAX_MEMBERS = 4;

/** A module's names are seen in that file, and a script's in every file. */
function* inItsScope(compiler: Compiler, { file: home, name, members }: Name): Task<Mentions> {
  const { syntax } = compiler;
  const mentions: Mentions = { nodes: [], hidden: [], aliases: [] };
  const files = isModule(home) ? [home] : yield* projectSources(compiler);
  const words = files
    .flatMap((file) => outerNamesIn(syntax, file, name))
    .filter((node) => followMembers(syntax, node, members).last);
  for (const node of yield* filter(words, (word) => isUnshadowed(compiler, word, home))) {
    const exported = exportedAs(syntax, node);
    if (exported) mentions.aliases.push({ file: node.getSourceFile(), name: exported, isExport: true, members });
    const { last, left } = followMembers(syntax, node, members);
    if (last && left === 0) mentions.nodes.push(last);
    else if (last && !exported) mentions.hidden.push(last);
  }
  // In JavaScript a comment can hold a type.
  for (const file of files.filter(isJavaScript))
    for (const { start, text } of commentsIn(syntax, file, { start: 0, end: file.end }))
      if (positionsOfWord(text, name).length > 0) mentions.hidden.push(nodeAt(file, start));
  return mentions;
}

const outerNames = new WeakMap<ts.SourceFile, Map<string, ts.Node[]>>();

/** The name of an imported namespace is looked for once for each of its members, and may stand there a thousand times. */
function outerNamesIn(syntax: Syntax, file: ts.SourceFile, name: string): ts.Node[] {
  const byName = outerNames.get(file) ?? outerNames.set(file, new Map()).get(file)!;
  if (!byName.has(name))
    byName.set(
      name,
      identifiersNamed(syntax, file, name).filter((node) => canMeanOuterName(syntax, node)),
    );
  return byName.get(name)!;
}

const GLOBAL_OBJECTS = ["globalThis", "window", "self", "global"];

/** It is no key, and no part of an import. */
function canMeanOuterName({ is }: Syntax, node: ts.Node): boolean {
  const { parent } = node;
  if (is(parent, "ImportSpecifier", "ImportClause", "NamespaceImport", "NamespaceExport", "JsxClosingElement"))
    return false;
  if (is(parent, "ExportSpecifier"))
    return !parent.parent.parent.moduleSpecifier && (parent.propertyName ?? parent.name) === node;
  if (is(parent, "PropertyAccessExpression") && parent.name === node)
    return is(parent.expression, "Identifier") && GLOBAL_OBJECTS.includes(parent.expression.text);
  if (is(parent, "QualifiedName")) return parent.left === node;
  if (is(parent, "BindingElement")) return parent.propertyName !== node;
  const isMember = is(
    parent.parent,
    "ObjectLiteralExpression",
    "JsxAttributes",
    "TypeLiteral",
    "InterfaceDeclaration",
    "EnumDeclaration",
    ...CLASSES,
  );
  return !isMember || (parent as ts.NamedDeclaration).name !== node || is(parent, "ShorthandPropertyAssignment");
}

/** Looking a name up in its scopes makes the compiler check nothing. */
function* isUnshadowed(compiler: Compiler, node: ts.Node, home: ts.SourceFile): Task<boolean> {
  const { is } = compiler.syntax;
  if (wholeName(compiler.syntax, node) !== node || !mayBeShadowed(compiler.syntax, node)) return true;
  const meaning = is(node.parent, "TypeReference", "TypeParameter")
    ? "Type"
    : is(node.parent, "QualifiedName")
      ? "Namespace"
      : "Value";
  const [here, there] = yield* each([node, home], (at) => compiler.resolveName(node.getText(), at, meaning));
  return !here || here === there;
}

const localNames = new WeakMap<ts.Node, Set<string>>();

/** A namespace, an enum or a script may be declared in several places. Other scopes show all their names in one statement. */
function mayBeShadowed(syntax: Syntax, word: ts.Node): boolean {
  const statement = statementOf(word)!;
  if (syntax.is(statement, "ModuleDeclaration", "EnumDeclaration") || !isModule(word.getSourceFile())) return true;
  if (!localNames.has(statement)) localNames.set(statement, namesInside(syntax, statement));
  return localNames.get(statement)!.has(word.getText());
}

function namesInside(syntax: Syntax, statement: ts.Node): Set<string> {
  const names = new Set<string>();
  walk(statement, (node) => void (syntax.is(node, "PropertyAccessExpression") || names.add(nameOf(node) ?? "")));
  return names;
}

function exportedAs({ is }: Syntax, { parent }: ts.Node): string | undefined {
  return is(parent, "ExportSpecifier") ? parent.name.text : is(parent, "ExportAssignment") ? "default" : undefined;
}

/** From `shop` to the `Cart` of `shop.Cart`. There is no `last` where another member is meant. */
function followMembers({ is }: Syntax, start: ts.Node, members: readonly string[]): { last?: ts.Node; left: number } {
  let [last, whole] = [start, start];
  for (const [index, member] of members.entries()) {
    const { parent } = whole;
    const next = is(parent, "QualifiedName")
      ? parent.right
      : is(parent, "PropertyAccessExpression")
        ? parent.name
        : undefined;
    if (!next) return { last, left: members.length - index };
    if (next.text !== member) return { left: 0 };
    [last, whole] = [next, parent];
  }
  return { last, left: 0 };
}
