// Finds where a declaration is named, in any file of the project.
import type ts from "typescript";
import { append } from "../../base/groups";
import { positionsOfWord } from "../../base/text";
import type { Compiler, Symbol } from "../../compiler/compiler";
import {
  ancestorsOf,
  BODIES,
  CLASSES,
  hasModifier,
  importsOf,
  isParameterProperty,
  nameOf,
  nodeAt,
  type Syntax,
} from "../../compiler/syntax";
import { cached, each, filter, type Task } from "../../compiler/task";
import { withoutNull } from "../../compiler/types";

const sources = new WeakMap<Compiler, ts.SourceFile[]>();
const importGraphs = new WeakMap<Compiler, Importers>();
const found = new WeakMap<Compiler, Map<ts.Node, References>>();

/** For each file, who imports it and with which specifier. */
type Importers = Map<string, { file: ts.SourceFile; specifier: ts.StringLiteralLike }[]>;

export interface References {
  /** The names, without the declaration's own and without imports. A member's include the keys that fill it. */
  nodes: ts.Node[];
  /** False if there were too many to look at. */
  isComplete: boolean;
}

/** Asking what a name means can make the compiler check the code around it. */
const MOST = { names: 400, members: 40 };

export function referencesTo(compiler: Compiler, declaration: ts.Node): Task<References> {
  if (!found.has(compiler)) found.set(compiler, new Map());
  return cached(found.get(compiler)!, declaration, () => findReferences(compiler, declaration));
}

function* findReferences(compiler: Compiler, declaration: ts.Node): Task<References> {
  const { syntax } = compiler;
  const { is } = syntax;
  const name = nameOf(declaration) ?? "";
  const home = declaration.getSourceFile();
  const isMember =
    isParameterProperty(syntax, declaration) ||
    is(declaration.parent, "InterfaceDeclaration", "TypeLiteral", "ObjectLiteralExpression", ...CLASSES);
  const isLocal = isMember
    ? hasModifier(syntax, declaration, "PrivateKeyword")
    : ancestorsOf(declaration.parent).some((outer) => is(outer, "Block", ...BODIES));
  const others = isLocal ? [] : (yield* projectSources(compiler)).filter((file) => file !== home);
  // The files that name the owner of a member are the likeliest to use it.
  const owner = isMember ? ancestorsOf(declaration.parent).map(nameOf).find(Boolean) : undefined;
  const mentioning = others.filter(({ text }) => text.includes(name));
  const near = owner ? mentioning.filter(({ text }) => text.includes(owner)) : mentioning;
  const searches = [...new Set([home, ...near, ...mentioning])].map((file) => ({ file, name }));
  if (!isMember && !isLocal && /\bdefault\b/.test(home.text)) {
    for (const { file, specifier } of yield* importersOf(compiler, home.fileName)) {
      const local = is(specifier.parent, "ImportDeclaration") ? specifier.parent.importClause?.name?.text : undefined;
      if (local && local !== name) searches.push({ file, name: local });
    }
  }

  const most = isMember ? MOST.members : MOST.names;
  const candidates: ts.Node[] = [];
  for (const { file, name: word } of searches) {
    for (const node of candidates.length > most ? [] : identifiersNamed(syntax, file, word)) {
      const { parent } = node;
      if (is(parent, "ImportSpecifier") && parent.propertyName === node)
        searches.push({ file, name: parent.name.text });
      const isUse = parent !== declaration && !is(parent, "ImportSpecifier", "ImportClause", "JsxClosingElement");
      const isKey =
        is(parent, "PropertyAccessExpression", "PropertyAssignment", "ShorthandPropertyAssignment", "JsxAttribute") &&
        parent.name === node;
      if (isUse && (!isMember || isKey || is(declaration, "Parameter"))) candidates.push(node);
    }
  }
  const nodes = yield* filter(candidates.slice(0, most), (node) => refersTo(compiler, node, declaration));
  return { nodes, isComplete: candidates.length <= most };
}

function* refersTo(compiler: Compiler, node: ts.Node, declaration: ts.Node): Task<boolean> {
  const { is } = compiler.syntax;
  const { parent } = node;
  const symbols: (Symbol | undefined)[] = [];
  if (is(parent, "PropertyAssignment", "ShorthandPropertyAssignment", "JsxAttribute") && parent.name === node) {
    const expected = yield* compiler.contextualTypeAt(parent.parent);
    const properties = expected
      ? (yield* each(yield* withoutNull(compiler, expected), compiler.propertiesOf)).flat()
      : [];
    symbols.push(...properties.filter(({ name }) => name === node.getText()));
    if (is(parent, "ShorthandPropertyAssignment"))
      symbols.push(yield* compiler.resolveName(node.getText(), node, "Value"));
  } else {
    symbols.push(yield* compiler.symbolAt(node));
  }
  return (yield* each(
    symbols.filter((symbol) => symbol !== undefined),
    compiler.declarationsOf,
  ))
    .flat()
    .includes(declaration);
}

export function identifiersNamed({ is }: Syntax, within: ts.Node, name: string): ts.Node[] {
  const { pos, end } = within;
  return positionsOfWord(within.getSourceFile().text.slice(pos, end), name).flatMap((offset) => {
    const node = nodeAt(within, pos + offset);
    return is(node, "Identifier", "PrivateIdentifier") && node.end === pos + offset + name.length ? [node] : [];
  });
}

export function projectSources(compiler: Compiler): Task<ts.SourceFile[]> {
  return cached(sources, compiler, function* () {
    return (yield* each(yield* compiler.projectFiles(), compiler.sourceFile)).filter((file) => file !== undefined);
  });
}

export function* importersOf(compiler: Compiler, fileName: string): Task<NonNullable<ReturnType<Importers["get"]>>> {
  return (yield* cached(importGraphs, compiler, () => findImporters(compiler))).get(fileName) ?? [];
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
