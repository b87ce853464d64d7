// Finds where a declaration is named, in any file of the project.
import type ts from "typescript";
import { positionsOfWord } from "../../base/text";
import type { Compiler, Symbol } from "../../compiler/compiler";
import {
  ancestorsOf,
  BODIES,
  CLASSES,
  hasModifier,
  identifiersNamed,
  isModule,
  isParameterProperty,
  nameOf,
  nodeAt,
  statementOf,
  type Syntax,
} from "../../compiler/syntax";
import { cached, each, filter, wait, type Task } from "../../compiler/task";
import { withoutNull } from "../../compiler/types";
import { findAffected } from "./affected";
import {
  isVisibleOutside,
  keyOfName,
  mentionsOf,
  namesDeclaredBy,
  unseenUserOf,
  type Mentions,
  type Name,
} from "./names";

export interface References {
  /** The names, without the declaration's own and without imports. A member's include the keys that fill it. */
  nodes: ts.Node[];
  /** Where it is reached without a name that could take type arguments, as through its whole module. */
  hidden: ts.Node[];
  /** False if the search ended at a limit. */
  isComplete: boolean;
}

/** Asking what a member's name means makes the compiler check the code around it, so that search has limits. */
interface Reach {
  /** In characters of the statements that values of its owner can get to, the nearest first. */
  size: number;
  /** Of those that hold the name. */
  files: number;
}

const EVERYWHERE: Reach = { size: 5_000_000, files: 400 };
const NEARBY: Reach = { size: 100_000, files: 4 };
/** Each reference is then asked for its types. */
const MAX_EXAMPLES = 60;

export function referencesTo(compiler: Compiler, declaration: ts.Node): Task<References> {
  return findReferences(compiler, declaration, EVERYWHERE);
}

const examples = new WeakMap<Compiler, Map<ts.Node, ts.Node[]>>();

/** The nearest references, for those who look for evidence and need not see it all. */
export function nearestReferencesTo(compiler: Compiler, declaration: ts.Node): Task<ts.Node[]> {
  if (!examples.has(compiler)) examples.set(compiler, new Map());
  return cached(examples.get(compiler)!, declaration, function* () {
    return (yield* findReferences(compiler, declaration, NEARBY)).nodes.slice(0, MAX_EXAMPLES);
  });
}

function* findReferences(compiler: Compiler, declaration: ts.Node, reach: Reach): Task<References> {
  const { syntax } = compiler;
  const candidates = isTopLevel(syntax, declaration)
    ? yield* byItsNames(compiler, declaration)
    : yield* byItsKey(compiler, declaration, reach);
  const others = candidates.nodes.filter(
    ({ parent }) => parent !== declaration && !syntax.is(parent, "JsxClosingElement"),
  );
  return { ...candidates, nodes: yield* filter(others, (node) => refersTo(compiler, node, declaration)) };
}

function isTopLevel({ is }: Syntax, declaration: ts.Node): boolean {
  const statement = is(declaration, "VariableDeclaration") ? declaration.parent.parent : declaration;
  return is(statement.parent, "SourceFile");
}

/** Every name that a top-level declaration goes by. */
function* aliasesOf(compiler: Compiler, declaration: ts.Node): Task<{ name: Name; mentions: Mentions }[]> {
  const own = namesDeclaredBy(compiler.syntax, statementOf(declaration)!).filter(
    ({ name }) => name === nameOf(declaration) || name === "default" || !nameOf(declaration),
  );
  const names = new Map(own.map((name) => [keyOfName(name), name]));
  const found = [];
  for (const name of names.values()) {
    const mentions = yield* mentionsOf(compiler, name);
    found.push({ name, mentions });
    for (const alias of mentions.aliases) if (!names.has(keyOfName(alias))) names.set(keyOfName(alias), alias);
  }
  return found;
}

function* byItsNames(compiler: Compiler, declaration: ts.Node): Task<References> {
  const all = (yield* aliasesOf(compiler, declaration)).map(({ mentions }) => mentions);
  const hidden = all.flatMap((mentions) => mentions.hidden);
  // `(await import("./shop")).total` and `import("./shop").Cart` do name it.
  const beyond = [...new Set(hidden.map((node) => node.getSourceFile()))].flatMap((file) =>
    identifiersNamed(compiler.syntax, file, nameOf(declaration) ?? ""),
  );
  const named = beyond.filter(({ parent }) => compiler.syntax.is(parent, "PropertyAccessExpression", "ImportType"));
  return { nodes: [...new Set([...all.flatMap(({ nodes }) => nodes), ...named])], hidden, isComplete: true };
}

/** A member is named only where its owner's values get to, so `map.get` elsewhere is never looked at. */
function* byItsKey(compiler: Compiler, declaration: ts.Node, reach: Reach): Task<References> {
  const { syntax } = compiler;
  const { is } = syntax;
  const isMember = is(declaration.parent, "InterfaceDeclaration", "TypeLiteral", "ObjectLiteralExpression", ...CLASSES);
  const isOpen =
    isMember ||
    isParameterProperty(syntax, declaration) ||
    !ancestorsOf(declaration.parent).some((outer) => is(outer, "Block", ...BODIES));
  const { statements, isComplete } =
    isOpen && !hasModifier(syntax, declaration, "PrivateKeyword")
      ? yield* findAffected(compiler, [declaration], () => wait(true), reach.size)
      : { statements: [statementOf(declaration)!], isComplete: true };
  const isKey = (node: ts.Node): boolean =>
    is(node.parent, "PropertyAccessExpression", "PropertyAssignment", "ShorthandPropertyAssignment", "JsxAttribute") &&
    node.parent.name === node;
  const words = [...statements].flatMap((statement) => identifiersNamed(syntax, statement, nameOf(declaration) ?? ""));
  const candidates = isMember ? words.filter(isKey) : words;
  const files = [...new Set(candidates.map((node) => node.getSourceFile()))];
  const nearest = new Set(files.slice(0, reach.files));
  return {
    nodes: candidates.filter((node) => nearest.has(node.getSourceFile())),
    hidden: reach === EVERYWHERE && isOpen ? yield* takenByKey(compiler, declaration, [...statements]) : [],
    isComplete: isComplete && files.length === nearest.size,
  };
}

/** `dates["first"]`, `Dates["first"]` and `const { first } = dates`. */
function takenByKey(compiler: Compiler, member: ts.Node, statements: readonly ts.Node[]): Task<ts.Node[]> {
  const { is } = compiler.syntax;
  const name = nameOf(member) ?? "";
  const keys = statements.flatMap((statement) =>
    positionsOfWord(statement.getSourceFile().text.slice(statement.pos, statement.end), name).map((offset) =>
      nodeAt(statement, statement.pos + offset),
    ),
  );
  function ownerOf(key: ts.Node): ts.Node | undefined {
    const { parent } = is(key.parent, "LiteralType") ? key.parent : key;
    if (is(parent, "BindingElement")) return (parent.propertyName ?? parent.name) === key ? parent.parent : undefined;
    if (!is(key, "StringLiteral") || key.text !== name) return undefined;
    return is(parent, "ElementAccessExpression")
      ? parent.expression
      : is(parent, "IndexedAccessType")
        ? parent.objectType
        : undefined;
  }
  return filter(keys, function* (key) {
    const owner = ownerOf(key);
    const types = owner ? yield* withoutNull(compiler, yield* compiler.typeAt(owner)) : [];
    const properties = (yield* each(types, compiler.propertiesOf)).flat().filter((property) => property.name === name);
    return (yield* each(properties, compiler.declarationsOf)).flat().includes(member);
  });
}

function* refersTo(compiler: Compiler, node: ts.Node, declaration: ts.Node): Task<boolean> {
  const { is } = compiler.syntax;
  const { parent } = node;
  const symbols: (Symbol | undefined)[] = [];
  const isKey = is(parent, "PropertyAssignment", "ShorthandPropertyAssignment", "JsxAttribute") && parent.name === node;
  if (!isKey) symbols.push(yield* compiler.symbolAt(node));
  if (isKey && is(parent, "ShorthandPropertyAssignment"))
    symbols.push(yield* compiler.resolveName(node.getText(), node, "Value"));
  if (isKey && !isTopLevel(compiler.syntax, declaration) && !(yield* isOnForeignTag(compiler, parent))) {
    const expected = yield* compiler.contextualTypeAt(parent.parent);
    const properties = expected
      ? (yield* each(yield* withoutNull(compiler, expected), compiler.propertiesOf)).flat()
      : [];
    symbols.push(...properties.filter(({ name }) => name === node.getText()));
  }
  const declarations = yield* each(
    symbols.filter((symbol) => symbol !== undefined),
    compiler.declarationsOf,
  );
  return declarations.flat().includes(declaration);
}

/** `<div id=…>` and `<Button id=…>` of a library fill no member of the project's, and their props are dear to work out. */
function* isOnForeignTag(compiler: Compiler, attribute: ts.Node): Task<boolean> {
  if (!compiler.syntax.is(attribute, "JsxAttribute")) return false;
  const { tagName, typeArguments } = attribute.parent.parent;
  const symbol = typeArguments ? undefined : yield* compiler.symbolAt(tagName);
  return !!symbol && (yield* compiler.homeOf(symbol)) === "dependency";
}

/** Whether another file could name the statement that a node belongs to. */
export function* isExported(compiler: Compiler, node: ts.Node): Task<boolean> {
  const statement = statementOf(node)!;
  const names = namesDeclaredBy(compiler.syntax, statement);
  if (!isModule(statement.getSourceFile()) || names.some(({ isExport }) => isExport)) return true;
  return (yield* each(names, (name) => mentionsOf(compiler, name))).some(({ aliases }) => aliases.length > 0);
}

/** Whether another project could, loaded or not. */
export function* isSeenOutside(compiler: Compiler, node: ts.Node): Task<boolean> {
  if (!(yield* isExported(compiler, node))) return false;
  const others = yield* compiler.otherProjectsWith(node.getSourceFile().fileName);
  return others.length > 0 || (yield* hasUnseenUser(compiler, node));
}

/** Whether code that no loaded project checks may name the statement that a node belongs to. */
export function* hasUnseenUser(compiler: Compiler, node: ts.Node): Task<boolean> {
  const names = (yield* aliasesOf(compiler, statementOf(node)!)).map(({ name }) => name);
  return !!(yield* unseenUserOf(compiler, names.filter(isVisibleOutside)));
}
