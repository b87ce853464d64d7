// Reads the properties of an object type: which to show, in what order, and how each is written.
import type ts from "typescript";
import { distinctIn } from "../../base/groups";
import { clip, isIdentifier } from "../../base/text";
import { commentsBefore } from "../../compiler/comments";
import type { Compiler, Home, Symbol, Type } from "../../compiler/compiler";
import { ancestorsOf, annotationOf, hasModifier, typeParametersOf, type Syntax } from "../../compiler/syntax";
import { both, cached, each, type Task } from "../../compiler/task";
import { READ } from "../limits";
import type { ObjectShape } from "../tree";
import { identify, withoutOptionality } from "./structure";

export interface SortedProperties {
  own: Symbol[];
  inherited: Symbol[];
  /** What it inherits from a large interface of the standard library. Nobody wants the methods of `Array`. */
  builtIn: ReadonlySet<Symbol>;
  hidden: ObjectShape["hidden"];
  /** The public ones that a dependency or the standard library declares, with the files that do. */
  fromLibrary: ReadonlyMap<Symbol, readonly ts.SourceFile[]>;
}

/** What type parameters stand for, where the compiler has not filled them in. */
export type Substitutions = ReadonlyMap<Type, { type: Type; within: Substitutions }>;

export interface Property {
  key: string;
  optional: boolean;
  readonly: boolean;
  method: boolean;
  /** The members of a union, where there is not exactly one. */
  types: readonly Type[];
  documentation: string;
  /** Without `within`, the setter's type is known to differ but cannot be worked out. */
  setter?: { name: string; type: Type; within: Substitutions | undefined };
}

/** A merged or mapped type has no members of its own, so there the project's come before those of dependencies. */
export function sortProperties(compiler: Compiler, type: Type, properties: readonly Symbol[]): Task<SortedProperties> {
  return cached(sorted, type, () => sort(compiler, type, properties));
}

const sorted = new WeakMap<Type, SortedProperties>();

function* sort(compiler: Compiler, type: Type, properties: readonly Symbol[]): Task<SortedProperties> {
  const { instance } = yield* identify(compiler, type);
  const ownNames = instance && (yield* compiler.ownNamesOf(instance.symbol));
  const declarations = yield* each(properties, compiler.declarationsOf);
  const files = declarations.map((nodes) => withoutPassed(compiler.syntax, nodes).map((node) => node.getSourceFile()));
  const homes = yield* homesOf(compiler, type, files);
  const groups: Record<Access | Home | "own", Symbol[]> = {
    own: [],
    project: [],
    dependency: [],
    standard: [],
    private: [],
    protected: [],
  };
  const fromLibrary = new Map<Symbol, ts.SourceFile[]>();
  properties.forEach((property, index) => {
    const home = homes[index]!;
    const access = accessOf(compiler.syntax, declarations[index]![0]);
    const isOwn = ownNames ? ownNames.has(property.name) : home === "project";
    groups[access ?? (isOwn ? "own" : home)].push(property);
    if (!access && home !== "project") fromLibrary.set(property, files[index]!);
  });
  return {
    own: groups.own,
    inherited: [...groups.project, ...groups.dependency, ...groups.standard],
    fromLibrary,
    builtIn: new Set(instance && groups.standard.length > READ.fewStandardMembers ? groups.standard : []),
    hidden: { private: groups.private.length, protected: groups.protected.length },
  };
}

/** Where a type argument is inferred from a tag, its attributes join the declarations of the props that they fill. */
function withoutPassed({ is }: Syntax, declarations: readonly ts.Node[]): readonly ts.Node[] {
  const declared = declarations.length > 1 ? declarations.filter((node) => !is(node, "JsxAttribute")) : [];
  return declared.length > 0 ? declared : declarations;
}

/**
 * A member is the project's if any of its declarations is. Keys that nobody declares come from a list of words, which
 * is the user's unless it is a long one in a library's type, such as the names of all CSS properties.
 */
function* homesOf(compiler: Compiler, owner: Type, files: readonly ts.SourceFile[][]): Task<Home[]> {
  const distinct = distinctIn(files);
  const homes = new Map((yield* each(distinct, compiler.homeOfFile)).map((home, index) => [distinct[index], home]));
  const isLibrary = (yield* identify(compiler, owner)).isLibrary || [...homes.values()].includes("dependency");
  const ofKeys = isLibrary && files.filter(({ length }) => length === 0).length > READ.crowd ? "dependency" : "project";
  return files.map((all) =>
    all.some((file) => homes.get(file) === "project") ? "project" : (homes.get(all[0]) ?? ofKeys),
  );
}

export function* readProperty(compiler: Compiler, owner: Type, symbol: Symbol, at: ts.Node): Task<Property> {
  const optional = compiler.symbolIs(symbol, "Optional");
  const [type, [readonly, documentation]] = yield* both(
    compiler.typeOfSymbol(symbol),
    both(compiler.isReadonly(symbol), compiler.documentationOf(symbol)),
  );
  return {
    key: yield* keyOf(compiler, symbol, at),
    optional,
    readonly,
    method: compiler.symbolIs(symbol, "Method"),
    types: optional ? yield* withoutOptionality(compiler, type, !!compiler.options.exactOptionalPropertyTypes) : [type],
    documentation: documentation || (yield* overlookedDocumentationOf(compiler, symbol)),
    setter: compiler.symbolIs(symbol, "SetAccessor") ? yield* setterOf(compiler, owner, symbol) : undefined,
  };
}

export function firstSentence(documentation: string): string {
  const [paragraph = ""] = documentation
    .slice(0, 1000)
    .trim()
    .split(/\n\s*\n/);
  const text = paragraph.replace(/\{@link(?:code|plain)?\s+([^}]*?)\s*\}/g, "$1");
  return clip(/^.*?(?<!\be\.g|\bi\.e)[.!?](?=\s|$)/s.exec(text)?.[0] ?? text, READ.sentenceWidth);
}

/**
 * The compiler overlooks a doc comment that does not start its line, as in `{ /** Seconds. *\/ timeout: number }`, and
 * has no text for one that only says `@deprecated`.
 */
function* overlookedDocumentationOf(compiler: Compiler, property: Symbol): Task<string> {
  const [declaration] = yield* compiler.declarationsOf(property);
  if (!declaration) return "";
  const [comment] = commentsBefore(compiler.syntax, declaration);
  if (!comment?.text.startsWith("/**")) return "";
  const space = declaration.getSourceFile().text.slice(declaration.pos, comment.start);
  const text = comment.text.slice("/**".length, -"*/".length).replace(/^[ \t]*\*/gm, "");
  return /@deprecated\b(?:(?!\n\s*@)[^])*/.exec(text)?.[0] ?? (space.includes("\n") ? "" : text);
}

type Access = keyof SortedProperties["hidden"];

/** Undefined for a public member. */
function accessOf(syntax: Syntax, declaration: ts.Node | undefined): Access | undefined {
  if (!declaration) return undefined;
  if (hasModifier(syntax, declaration, "ProtectedKeyword")) return "protected";
  const hasPrivateName = syntax.is((declaration as { name?: ts.Node }).name, "PrivateIdentifier");
  return hasPrivateName || hasModifier(syntax, declaration, "PrivateKeyword") ? "private" : undefined;
}

export function* keyOf(compiler: Compiler, property: Symbol, at: ts.Node): Task<string> {
  const { name } = property;
  if (isIdentifier(name)) return name === "new" ? '"new"' : name;
  const symbolKey = yield* compiler.symbolKeyOf(property, at);
  if (symbolKey) return symbolKey;
  if (!/^\d/.test(name) || String(Number(name)) !== name) return quote(name);
  // `keyof` tells `1` from `"1"`.
  return /^["']/.test(yield* compiler.printKey(property)) ? quote(name) : name;
}

function quote(text: string): string {
  return JSON.stringify(text).replace(/[\u2028\u2029]/g, (mark) => `\\u${mark.charCodeAt(0).toString(16)}`);
}

/** No compiler hands out a setter's instantiated type, so its declared type comes with what to put into it. */
function* setterOf(compiler: Compiler, owner: Type, property: Symbol): Task<Property["setter"]> {
  const { is } = compiler.syntax;
  const declarations = yield* compiler.declarationsOf(property);
  const getter = declarations.find((node) => is(node, "GetAccessor"));
  const parameter = declarations.find((node) => is(node, "SetAccessor"))?.parameters[0];
  if (!getter || !parameter?.type || annotationOf(getter)?.getText() === parameter.type.getText()) return undefined;
  const type = yield* compiler.typeAt(parameter.type);
  if (type === (yield* compiler.typeAt(getter))) return undefined;
  const within = yield* substitutionsOf(compiler, owner, new Map());
  const needed = yield* each(ancestorsOf(parameter).flatMap(typeParametersOf), ({ name }) => compiler.typeAt(name));
  const name = is(parameter.name, "Identifier") ? parameter.name.text : "value";
  return { name, type, within: needed.every((each) => within.has(each)) ? within : undefined };
}

function* substitutionsOf(compiler: Compiler, type: Type, within: Substitutions): Task<Substitutions> {
  const merge = (maps: Substitutions[]): Substitutions => new Map(maps.flatMap((map) => [...map]));
  if (compiler.typeIs(type, "Intersection")) {
    return merge(yield* each(yield* compiler.partsOf(type), (part) => substitutionsOf(compiler, part, within)));
  }
  const { alias, instance } = yield* identify(compiler, type);
  const named = instance ?? alias;
  if (!named) return new Map();
  const declared = yield* compiler.declaredTypeOf(named.symbol);
  const parameters =
    (yield* instance ? compiler.instanceOf(declared) : compiler.aliasOf(declared))?.typeArguments ?? [];
  const own = new Map(parameters.map((parameter, index) => [parameter, { type: named.typeArguments[index]!, within }]));
  return merge([
    own,
    ...(yield* each(yield* compiler.baseTypesOf(declared), (base) => substitutionsOf(compiler, base, own))),
  ]);
}

/** A member that exists only for a library's own types. The compiler's name for a symbol key starts with `__@`. */
export function isMarker(member: Symbol, { fromLibrary }: SortedProperties): boolean {
  return fromLibrary.has(member) && /^(__|~|\$\$|_$)/.test(member.name);
}

export function* isDeprecated(compiler: Compiler, member: Symbol): Task<boolean> {
  const [declaration] = yield* compiler.declarationsOf(member);
  return !!declaration && commentsBefore(compiler.syntax, declaration).some(({ text }) => text.includes("@deprecated"));
}
