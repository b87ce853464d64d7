// Finds the declarations of a file that differ only in types and local names. It reads syntax alone.
import type ts from "typescript";
import {
  annotationOf,
  childrenOf,
  CLASSES,
  FUNCTIONS,
  hasModifier,
  isParameterProperty,
  nameOf,
  referenceOf,
  walk,
  type Syntax,
} from "../compiler/syntax";

export interface Twin {
  statement: ts.Node;
  name: ts.Identifier;
  /** The function, class, interface or alias. */
  host: ts.Node;
}

export interface Outline {
  /** The same for twins. */
  code: string;
  /** The written types, in order. */
  types: ts.Node[];
  /** The names of values, in order. */
  names: ts.Node[];
}

/** The parser keeps the statements that an edit has not touched. */
const outlines = new WeakMap<ts.Node, Outline>();

export function twinAt(syntax: Syntax, statement: ts.Node): Twin | undefined {
  const { is } = syntax;
  const [variable, ...others] = is(statement, "VariableStatement") ? statement.declarationList.declarations : [];
  const isConstant = variable && others.length === 0 && !variable.type && variable.parent.getText().startsWith("const");
  const host = isConstant ? variable.initializer : statement;
  const name = (variable ?? (statement as ts.NamedDeclaration)).name;
  const isMergeable = is(host, ...FUNCTIONS)
    ? !!host.body
    : is(host, "InterfaceDeclaration", "TypeAliasDeclaration", "ClassDeclaration");
  return host &&
    isMergeable &&
    is(name, "Identifier") &&
    !hasModifier(syntax, statement, "DefaultKeyword", "DeclareKeyword")
    ? { statement, name, host }
    : undefined;
}

/** In the order of the file, with the given one among them. It stops at `most`. */
export function twinsOf(syntax: Syntax, twin: Twin, most = Infinity): Twin[] {
  const { code, types } = outlineOf(syntax, twin);
  const textOf = (nodes: readonly ts.Node[]): string => nodes.map((node) => node.getText()).join();
  const file = twin.statement.getSourceFile();
  const shared = sharedNamesIn(syntax, file);
  const found = [twin];
  for (const statement of shared.has(twin.name.text) ? [] : file.statements) {
    if (found.length >= most) break;
    const other =
      statement !== twin.statement && statement.kind === twin.statement.kind ? twinAt(syntax, statement) : undefined;
    if (other && !shared.has(other.name.text) && outlineOf(syntax, other).code === code) found.push(other);
  }
  const differs = found.some((each) => textOf(outlineOf(syntax, each).types) !== textOf(types));
  return differs ? found.sort((a, b) => a.statement.pos - b.statement.pos) : [twin];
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

export function outlineOf(syntax: Syntax, { statement, name, host }: Twin): Outline {
  const known = outlines.get(statement);
  if (known) return known;
  const { is } = syntax;
  const locals = new Map([[name.text, 0]]);
  walk(host, (node) => {
    const local =
      is(node, "Parameter", "VariableDeclaration", "BindingElement", "FunctionDeclaration") &&
      !isParameterProperty(syntax, node)
        ? nameOf(node)
        : undefined;
    if (local && !locals.has(local)) locals.set(local, locals.size);
  });

  const outline: Outline = { code: "", types: [], names: [] };
  const words: (string | number)[] = [];
  (function read(node: ts.Node): void {
    const { parent } = node;
    if (is(node, "ExportKeyword") || node === name) return;
    if (
      isWrittenType(syntax, node) &&
      !(parent === host && is(host, "TypeAliasDeclaration") && hasParts(syntax, node))
    ) {
      outline.types.push(node);
      return void words.push("_");
    }
    const { text = "", operator = "" } = node as { text?: string; operator?: number };
    const isName = (parent as ts.NamedDeclaration).name === node;
    const isShorthand =
      is(parent, "ShorthandPropertyAssignment") ||
      (is(parent, "BindingElement") && !parent.propertyName && is(parent.parent, "ObjectBindingPattern"));
    const isKey = isName
      ? !is(parent, "Parameter", "VariableDeclaration", "BindingElement", "FunctionDeclaration") ||
        isParameterProperty(syntax, parent)
      : is(parent, "BindingElement") && parent.propertyName === node;
    const isValue = is(node, "Identifier") && !isKey;
    if (isValue) outline.names.push(node);
    const word =
      isValue && !isShorthand
        ? (locals.get(text) ?? text)
        : is(node, "VariableDeclarationList", "HeritageClause")
          ? node.getText().slice(0, 3)
          : text;
    words.push(node.kind, operator, JSON.stringify(word), "(");
    node.forEachChild(read);
    words.push(")");
  })(host);
  // A class with static members has a state of its own. A decorator or `this.constructor` tells two apart, and so does a `catch`.
  const isOneOfAKind =
    is(host, ...CLASSES) &&
    /\bstatic\b|@\w|\.constructor\b|\bnew\.target\b|\bextends\s+\w*Error\b/.test(
      host.getText().replace(/\/\*[^]*?\*\//g, ""),
    );
  const isWhole = is(host, "TypeAliasDeclaration") && !hasParts(syntax, host.type);
  outline.code = isOneOfAKind || isWhole ? name.text : words.join(" ");
  outlines.set(statement, outline);
  return outline;
}

function isWrittenType({ is }: Syntax, node: ts.Node): boolean {
  const { parent } = node;
  const isListed = is(parent, "UnionType", "IntersectionType", "TupleType", "ArrayType");
  return (
    (isListed && !is(node, "TypeLiteral")) ||
    annotationOf(parent) === node ||
    !!(parent as ts.CallExpression).typeArguments?.includes(node as ts.TypeNode)
  );
}

/** `type Id = string` and `type Count = number` have nothing in common. */
function hasParts({ is }: Syntax, type: ts.Node): boolean {
  const isUnionOfObjects =
    is(type, "UnionType", "IntersectionType") && type.types.some((part) => is(part, "TypeLiteral"));
  return isUnionOfObjects || is(type, "TypeLiteral", "FunctionType", "TupleType");
}

/** The places where the twins' types differ. Each is one node for each twin. */
export function differencesOf(syntax: Syntax, twins: readonly Twin[]): ts.Node[][] {
  const lists = twins.map((twin) => outlineOf(syntax, twin).types);
  const textOf = (node: ts.Node, index: number): string =>
    node
      .getText()
      .replace(/\s+|[;,](?=\s*\})/g, "")
      .replace(new RegExp(`^${twins[index]!.name.text.replaceAll("$", "\\$")}$`), "\0");
  function within(nodes: ts.Node[]): ts.Node[][] {
    if (new Set(nodes.map(textOf)).size === 1) return [];
    const parts = nodes.map(childrenOf);
    const headOf = (node: ts.Node, index: number): string =>
      [
        node.kind,
        parts[index]!.length,
        syntax.is(node, "Parameter") ? "" : (nameOf(node) ?? referenceOf(syntax, node)?.name.getText()),
      ].join();
    const isAlike =
      new Set(nodes.map(headOf)).size === 1 &&
      parts[0]!.length > 0 &&
      !syntax.is(nodes[0], "LiteralType", "TypeQuery", "TemplateLiteralType");
    // A union of literals is one choice, however many it has.
    if (
      !isAlike ||
      (syntax.is(nodes[0], "UnionType") && nodes[0].types.every((part) => syntax.is(part, "LiteralType")))
    )
      return [nodes];
    const inner = parts[0]!.flatMap((part, index) =>
      syntax.is(part, "Identifier") ? [] : within(parts.map((each) => each[index]!)),
    );
    return inner.some(([first]) => !isWrittenType(syntax, first!)) ? [nodes] : inner;
  }
  return lists[0]!.flatMap((_, index) => within(lists.map((types) => types[index]!)));
}
