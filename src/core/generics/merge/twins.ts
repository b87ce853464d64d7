// Finds the declarations of a file that differ only in types, local names and one member's name. It reads syntax alone.
import type ts from "typescript";
import { append } from "../../base/groups";
import {
  annotationOf,
  callOf,
  childrenOf,
  FUNCTIONS,
  hasModifier,
  isParameterProperty,
  nameOf,
  walk,
  type Syntax,
} from "../../compiler/syntax";

export interface Twin {
  statement: ts.Node;
  name: ts.Identifier;
  /** The function, class, interface or alias. */
  host: ts.Node;
}

export function twinAt(syntax: Syntax, statement: ts.Node): Twin | undefined {
  const { is } = syntax;
  const [variable, ...others] = is(statement, "VariableStatement") ? statement.declarationList.declarations : [];
  const isConstant = variable && others.length === 0 && !variable.type && variable.parent.getText().startsWith("const");
  const host = isConstant ? variable.initializer : statement;
  const name = (variable ?? (statement as ts.NamedDeclaration)).name;
  const isMergeable = is(host, ...FUNCTIONS)
    ? !!host.body
    : is(host, "InterfaceDeclaration", "ClassDeclaration") ||
      (is(host, "TypeAliasDeclaration") && hasParts(syntax, host.type));
  return host &&
    isMergeable &&
    is(name, "Identifier") &&
    !hasModifier(syntax, statement, "DeclareKeyword") &&
    !(is(host, "InterfaceDeclaration") && hasModifier(syntax, statement, "DefaultKeyword"))
    ? { statement, name, host }
    : undefined;
}

/** `type Id = string` and `type Count = number` have nothing in common. */
function hasParts({ is }: Syntax, type: ts.Node): boolean {
  const isUnionOfObjects =
    is(type, "UnionType", "IntersectionType") && type.types.some((part) => is(part, "TypeLiteral"));
  return isUnionOfObjects || is(type, "TypeLiteral", "FunctionType", "TupleType");
}

/** In the order of the file, with the given one among them. Those that differ only in types come before those with another key. */
export function twinsOf(syntax: Syntax, twin: Twin): Twin[] {
  const { code } = outlineOf(syntax, twin);
  const file = twin.statement.getSourceFile();
  const shared = sharedNamesIn(syntax, file);
  const byKeys = new Map<string, Twin[]>([["", []]]);
  for (const statement of shared.has(twin.name.text) ? [] : file.statements) {
    const other =
      statement !== twin.statement && statement.kind === twin.statement.kind ? twinAt(syntax, statement) : undefined;
    if (!other || shared.has(other.name.text) || outlineOf(syntax, other).code !== code) continue;
    const places = differingKeysOf(syntax, [twin, other]);
    const hasOneKey = new Set(places.map((each) => each.map(({ name }) => name.text).join())).size <= 1;
    if (hasOneKey) append(byKeys, places.map(([own]) => own!.pos).join(), other);
  }
  const differs = ([keys, others]: [string, Twin[]]): boolean =>
    keys !== "" || others.some((other) => differingTypesOf(syntax, [twin, other]).length > 0);
  return [twin, ...([...byKeys].find(differs)?.[1] ?? [])].sort((a, b) => a.statement.pos - b.statement.pos);
}

/** Of overloads, and of a type and a value that go by one name. */
function sharedNamesIn({ is }: Syntax, file: ts.SourceFile): Set<string | undefined> {
  const [seen, shared] = [new Set<string | undefined>(), new Set<string | undefined>()];
  for (const statement of file.statements) {
    const name = nameOf(
      is(statement, "VariableStatement") ? (statement.declarationList.declarations[0] ?? statement) : statement,
    );
    (seen.has(name) ? shared : seen).add(name);
  }
  return shared;
}

export interface Outline {
  /** The same for twins. */
  code: string;
  /** The holes in the code, in order: written types, and members that are read from a local. */
  types: ts.Node[];
  keys: ts.PropertyAccessExpression[];
  /** The names of values, in order. */
  names: ts.Identifier[];
}

/** The parser keeps the statements that an edit has not touched. */
const outlines = new WeakMap<ts.Node, Map<ts.Node, Outline>>();

/** Of the whole twin, or of one of its written types. */
export function outlineOf(syntax: Syntax, twin: Twin, root = twin.host): Outline {
  const known = outlines.get(twin.statement) ?? new Map<ts.Node, Outline>();
  if (known.has(root)) return known.get(root)!;
  const { is } = syntax;
  const locals = localsIn(syntax, twin, root);
  const outline: Outline = { code: "", types: [], keys: [], names: [] };
  const words: unknown[] = [];
  walk(root, (node) => {
    if (is(node, "ExportKeyword", "DefaultKeyword") || node === twin.name) return false;
    const isHole = node !== root && isWrittenType(syntax, node) && !is(node.parent, "TypeAliasDeclaration");
    const isKeyHole = is(twin.host, ...FUNCTIONS) && isReadFromLocal(syntax, node, locals);
    if (isHole) outline.types.push(node);
    else if (isKeyHole) outline.keys.push(node.parent as ts.PropertyAccessExpression);
    else if (is(node, "Identifier") && !isKey(syntax, node)) outline.names.push(node);
    words.push(isHole || isKeyHole ? "_" : wordsFor(syntax, node, locals));
    return !isHole;
  });
  outline.code = JSON.stringify(words);
  outlines.set(twin.statement, known.set(root, outline));
  return outline;
}

const LOCALS = ["Parameter", "VariableDeclaration", "BindingElement", "FunctionDeclaration"] as const;

/** Each by the order of its first declaration. The twin's own name counts as one. */
function localsIn(syntax: Syntax, twin: Twin, root: ts.Node): Map<string, number> {
  const locals = new Map([[twin.name.text, 0]]);
  walk(root, (node) => {
    const name = syntax.is(node, ...LOCALS) ? nameOf(node) : undefined;
    if (name && !locals.has(name)) locals.set(name, locals.size);
  });
  return locals;
}

/** In `{ from }` the name is a key and a variable at once, and both must agree. */
function wordsFor(syntax: Syntax, node: ts.Node, locals: ReadonlyMap<string, number>): unknown[] {
  const { is } = syntax;
  const { parent } = node;
  const { text, operator, token } = node as { text?: string; operator?: number; token?: number };
  const local = is(node, "Identifier") && !isKey(syntax, node) ? locals.get(node.text) : undefined;
  const isAlsoKey =
    is(parent, "ShorthandPropertyAssignment") ||
    isParameterProperty(syntax, parent) ||
    (is(parent, "BindingElement") && !parent.propertyName && is(parent.parent, "ObjectBindingPattern"));
  const word = is(node, "VariableDeclarationList")
    ? node.getText().split(/\b/, 1)[0]
    : local === undefined || isAlsoKey
      ? text
      : "";
  const size = childrenOf(node).filter((child) => !is(child, "ExportKeyword", "DefaultKeyword")).length;
  return [node.kind, operator, token, is(parent, "TypePredicate") && is(node, "Identifier") ? "" : word, local, size];
}

/** A name that no variable stands behind: of a member, a label or a tag such as `<b>`. */
function isKey({ is }: Syntax, node: ts.Identifier): boolean {
  const { parent } = node;
  if (is(parent, "JsxOpeningElement", "JsxSelfClosingElement", "JsxClosingElement")) return /^[a-z]/.test(node.text);
  if (is(parent, "BindingElement")) return parent.propertyName === node;
  if (is(parent, "QualifiedName")) return parent.right === node;
  return (parent as ts.NamedDeclaration).name === node && !is(parent, ...LOCALS, "ShorthandPropertyAssignment");
}

/** The `title` of `song.title`. A method that is called is another operation, and no key. */
function isReadFromLocal(syntax: Syntax, node: ts.Node, locals: ReadonlyMap<string, number>): boolean {
  const { is } = syntax;
  const access = node.parent;
  if (
    !is(node, "Identifier") ||
    !is(access, "PropertyAccessExpression") ||
    access.name !== node ||
    callOf(syntax, access)
  )
    return false;
  let root: ts.Node = access;
  while (is(root, "PropertyAccessExpression", "ElementAccessExpression", "NonNullExpression")) root = root.expression;
  return is(root, "Identifier") && !!locals.get(root.text);
}

function isWrittenType({ is }: Syntax, node: ts.Node): boolean {
  const { parent } = node;
  const isListed = is(parent, "UnionType", "IntersectionType", "TupleType", "ArrayType");
  return (
    (isListed && !is(node, "TypeLiteral", "NamedTupleMember", "RestType", "OptionalType")) ||
    (annotationOf(parent) === node &&
      !is(node, "TypePredicate") &&
      !is(parent, "TypeOperator", "ParenthesizedType", "RestType")) ||
    !!(parent as ts.CallExpression).typeArguments?.includes(node as ts.TypeNode)
  );
}

/** Each place is one node for each twin. */
export function differingKeysOf(syntax: Syntax, twins: readonly Twin[]): ts.PropertyAccessExpression[][] {
  const places = sideBySide(twins.map((twin) => outlineOf(syntax, twin).keys));
  return places.filter((nodes) => new Set(nodes.map(({ name }) => name.text)).size > 1);
}

/** The smallest parts in which the written types differ. */
export function differingTypesOf(
  syntax: Syntax,
  twins: readonly Twin[],
  roots = twins.map(({ host }) => host),
): ts.Node[][] {
  const own = roots.map((root, index) => outlineOf(syntax, twins[index]!, root));
  if (new Set(own.map(({ code }) => code)).size > 1) return [roots];
  const inner = sideBySide(own.map(({ types }) => types)).flatMap((nodes) => differingTypesOf(syntax, twins, nodes));
  // A union of literals is one choice, however many it has.
  const isOneChoice =
    syntax.is(roots[0], "UnionType") && roots[0].types.every((part) => syntax.is(part, "LiteralType"));
  return isOneChoice && inner.length > 0 ? [roots] : inner;
}

function sideBySide<Item>(lists: readonly Item[][]): Item[][] {
  return lists[0]!.map((_, index) => lists.map((list) => list[index]!));
}

/** The statements and members, which twins have in the same order. */
export function anchorsOf(syntax: Syntax, twin: Twin): ts.Node[] {
  const { types } = outlineOf(syntax, twin);
  const anchors: ts.Node[] = [];
  walk(twin.host, (node) => {
    const isListed = syntax.is(
      node.parent,
      "Block",
      "TypeLiteral",
      "InterfaceDeclaration",
      "ObjectLiteralExpression",
      "ClassDeclaration",
    );
    if (isListed && node.pos >= ((node.parent as ts.TypeLiteralNode).members?.pos ?? 0)) anchors.push(node);
    return !types.includes(node);
  });
  return anchors;
}
