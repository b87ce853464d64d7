// Finds a type that the project declares for a shape, so that a fix can write its name.
//
//     parcel.id, parcel.weight   ->   Parcel
import type ts from "typescript";
import type { Compiler, Symbol, Type } from "../../compiler/compiler";
import { hasModifier, importsOf, NAMED_TYPES, nameOf, typeParametersOf, type Syntax } from "../../compiler/syntax";
import { each, some, type Task } from "../../compiler/task";
import { importersOf, projectSources } from "../uses/project";
import { treeOfType } from "./read";
import { reference, type TypeTree } from "./tree";

export interface Shape {
  keys: readonly string[];
  /** The shape is a whole value, so a type that demands more does not fit. */
  isWhole: boolean;
  /** What the code calls the value. Without one, any type in scope that demands no more will do. */
  name?: string;
}

interface Declared {
  name: ts.Identifier;
  keys: Set<string>;
  /** An alias whose keys only the compiler knows, as in `ReturnType<typeof getState>`. */
  isComputed: boolean;
}

/** With fewer members than this, a type fits by chance, unless its name says otherwise. */
const TELLING_KEYS = 3;
/** These say nothing of what a value is. */
const VAGUE_WORDS = ["data", "info", "item", "record", "result", "row", "value"];
const MAX_CANDIDATES = 12;

const declaredIn = new WeakMap<ts.SourceFile, Declared[]>();

/** Best first. Only their keys are compared: the compiler has the last word. */
export function* typesFitting(compiler: Compiler, { keys, isWhole, name }: Shape, at: ts.Node): Task<TypeTree[]> {
  const file = at.getSourceFile();
  const words = wordsOf(name ?? "").filter((word) => keys.length > 1 || !VAGUE_WORDS.includes(word));
  // One key is so little that the name must say the same thing: a `SentParcel` is a parcel, and `ParcelProps` are not.
  // A `ChatClient` that is a class is only one of many clients.
  const isAlike = ({ name: { text, parent }, isComputed }: Declared): boolean => {
    const matches = wordsOf(text).map((word) => words.includes(word));
    if (keys.length > 1 || isComputed) return matches.includes(true);
    return !!matches.at(-1) && !(compiler.syntax.is(parent, "ClassDeclaration") && matches.includes(false));
  };
  const shared = (declared: Declared): number => keys.filter((key) => declared.keys.has(key)).length;
  const candidates = (yield* projectSources(compiler))
    .flatMap((source) => typesDeclaredIn(compiler.syntax, source))
    .filter((declared) => shared(declared) > 0 || (declared.isComputed && isAlike(declared)))
    .sort(
      (a, b) =>
        Number(b.isComputed) - Number(a.isComputed) || shared(b) - shared(a) || Number(isAlike(b)) - Number(isAlike(a)),
    )
    .slice(0, MAX_CANDIDATES);
  const fitting = yield* each(candidates, function* (declared) {
    const symbol = yield* compiler.symbolAt(declared.name);
    const type = symbol && (yield* compiler.declaredTypeOf(symbol));
    const properties = type ? yield* compiler.propertiesOf(type) : [];
    const demandsMore = properties.some((each) => !compiler.symbolIs(each, "Optional") && !keys.includes(each.name));
    if (!type || !keys.every((key) => properties.some((each) => each.name === key)) || (isWhole && demandsMore))
      return [];
    const isInScope = (yield* compiler.resolveName(declared.name.text, file, "Type")) === symbol;
    const isExact = properties.length === keys.length;
    const score = keys.length + (isAlike(declared) ? 2 : 0) + Number(isInScope) + Number(isExact || isWhole);
    return score > TELLING_KEYS ||
      (name === undefined && isInScope) ||
      (score === TELLING_KEYS && (keys.length > 1 || isAlike(declared)))
      ? [{ tree: yield* nameOfDeclared(compiler, declared, type, isInScope, at), score, size: properties.length }]
      : [];
  });
  return fitting
    .flat()
    .sort((a, b) => b.score - a.score || a.size - b.size)
    .map(({ tree }) => tree);
}

/** The compiler forgets the name of a computed alias, so its import is found from the declaration. */
function* nameOfDeclared(
  compiler: Compiler,
  { name, isComputed }: Declared,
  type: Type,
  isInScope: boolean,
  at: ts.Node,
): Task<TypeTree> {
  if (isInScope) return reference(name.text);
  const symbol = isComputed ? yield* compiler.symbolAt(name) : undefined;
  const module = symbol && (yield* moduleFor(compiler, symbol, name.getSourceFile(), at.getSourceFile()));
  return module ? { ...reference(name.text), from: { module, symbol } } : yield* treeOfType(compiler, type, at);
}

/** As the file already imports it, or else as the user would. */
function* moduleFor(
  compiler: Compiler,
  symbol: Symbol,
  home: ts.SourceFile,
  file: ts.SourceFile,
): Task<string | undefined> {
  const there = (yield* importersOf(compiler, home.fileName)).find((each) => each.file === file);
  return there?.specifier.text ?? (yield* compiler.specifierFor(symbol, file));
}

export function* isExportedInProject(compiler: Compiler, name: string): Task<boolean> {
  const { syntax } = compiler;
  const declares = (node: ts.Node): boolean =>
    syntax.is(node, ...NAMED_TYPES, "EnumDeclaration") &&
    nameOf(node) === name &&
    hasModifier(syntax, node, "ExportKeyword");
  return (yield* projectSources(compiler)).some(({ statements }) => statements.some(declares));
}

/** Whether a package that the project imports, or a module that it declares, exports this name. */
export function* isExportedByPackage(compiler: Compiler, name: string): Task<boolean> {
  const { is } = compiler.syntax;
  const modules = (yield* projectSources(compiler)).flatMap((file) => [
    ...importsOf(file).filter(({ text }) => !text.startsWith(".")),
    ...file.statements.flatMap((node) =>
      is(node, "ModuleDeclaration") && is(node.name, "StringLiteral") ? [node.name] : [],
    ),
  ]);
  return yield* some([...new Map(modules.map((node) => [node.text, node])).values()], function* (specifier) {
    const module = yield* compiler.symbolAt(specifier);
    return !!module && compiler.symbolIs(yield* compiler.exportOf(module, name), "Type");
  });
}

/** `selectedParcels` has the words `selected` and `parcel`. */
function wordsOf(name: string): string[] {
  return (name.match(/[A-Z]?[a-z]{3,}/g) ?? []).map((word) => word.toLowerCase().replace(/s$/, ""));
}

function typesDeclaredIn({ is }: Syntax, file: ts.SourceFile): Declared[] {
  let found = declaredIn.get(file);
  if (found) return found;
  declaredIn.set(file, (found = []));
  const statements = [...file.statements];
  for (const node of statements) {
    if (is(node, "ModuleDeclaration") && is(node.body, "ModuleBlock")) statements.push(...node.body.statements);
    if (!is(node, ...NAMED_TYPES) || !node.name || typeParametersOf(node).length > 0) continue;
    const members: readonly ts.Node[] = is(node, "TypeAliasDeclaration")
      ? is(node.type, "TypeLiteral")
        ? node.type.members
        : []
      : node.members;
    found.push({
      name: node.name,
      isComputed: is(node, "TypeAliasDeclaration") && is(node.type, "TypeReference", "IndexedAccessType", "TypeQuery"),
      keys: new Set(members.flatMap((member) => nameOf(member) ?? [])),
    });
  }
  return found;
}
