// A proposed type. It stays a tree until it is written, so that no decision has to read printed text.
import type { Symbol } from "../../compiler/compiler";
import type { Kind } from "../../compiler/syntax";

export type TypeTree = Shape & {
  /** The user's own spelling, which is kept wherever the type is written unchanged. */
  source?: string;
};

type Shape =
  /** `string` and `unknown`, and also `null`, `true` and `this`. */
  | { kind: "keyword"; name: string }
  | { kind: "literal"; value: string | number }
  | Reference
  | NewName
  | { kind: "array"; element: TypeTree; isReadonly?: boolean }
  | { kind: "union" | "intersection"; parts: readonly TypeTree[] }
  | { kind: "object"; members: readonly Member[] }
  | FunctionTree
  /** Every other form, such as `keyof T`, a tuple or a mapped type: its words, with the types between them. */
  | { kind: "form"; syntax: Kind; code: Code };

/** Text with types in it. */
export type Code = readonly (string | TypeTree)[];

export interface Reference {
  kind: "reference";
  /** With its qualifiers, as in `React.ReactNode`. */
  path: readonly string[];
  typeArguments: readonly TypeTree[];
  /** Set where the first name is not in scope. */
  from?: Source | undefined;
}

interface Source {
  /** As the compiler names it. */
  module: string;
  symbol?: Symbol | undefined;
  /** What a default export is called where it is declared. */
  declaredName?: string | undefined;
}

/** A type parameter that an edit declares. Every use is this same object, and its name is chosen last. */
export interface NewName {
  kind: "parameter";
  name: string;
}

export interface FunctionTree {
  kind: "function";
  typeParameters?: readonly TypeTree[] | undefined;
  parameters: readonly { name: string; type: TypeTree; isOptional?: boolean; isRest?: boolean }[];
  result: TypeTree;
  isConstructor?: boolean | undefined;
}

export interface Member {
  /** A name, or what stands in its place, as in an index signature. */
  key: string | Code;
  type: TypeTree;
  isMethod?: boolean;
  isOptional?: boolean;
  isReadonly?: boolean;
}

export const keyword = (name: string): TypeTree => ({ kind: "keyword", name });
export const literal = (value: string | number): TypeTree => ({ kind: "literal", value });
export const arrayOf = (element: TypeTree, isReadonly = false): TypeTree => ({ kind: "array", element, isReadonly });
export const objectOf = (members: readonly Member[]): TypeTree => ({ kind: "object", members });
export const form = (syntax: Kind, ...code: Code): TypeTree => ({ kind: "form", syntax, code });

export const ANY = keyword("any");
export const UNKNOWN = keyword("unknown");
/** Stands where the compiler has left a part out. */
export const CUT = keyword("...");

export function reference(name: string, ...typeArguments: TypeTree[]): Reference {
  return { kind: "reference", path: [name], typeArguments };
}

export function keyOf(operand: TypeTree): TypeTree {
  return form("TypeOperator", "keyof ", ...asPart("operator", operand));
}

export function indexed(object: TypeTree, key: TypeTree): TypeTree {
  return form("IndexedAccessType", ...asPart("primary", object), "[", key, "]");
}

export function union(parts: readonly TypeTree[]): TypeTree {
  return combine("union", parts);
}

export function intersection(parts: readonly TypeTree[]): TypeTree {
  return combine("intersection", parts);
}

function combine(kind: "union" | "intersection", all: readonly TypeTree[]): TypeTree {
  if (all.length === 1) return all[0]!;
  const parts = distinct(all.flatMap((part) => (part.kind === kind ? part.parts : [part])));
  return parts.length === 1 ? parts[0]! : { kind, parts };
}

export function listOf(items: readonly Code[], separator = ", "): Code {
  return items.flatMap((item, index) => (index > 0 ? [separator, ...item] : item));
}

/** A type with the word that leads up to it, if there is a type. */
export function after(word: string, tree: TypeTree | undefined): Code {
  return tree ? [word, tree] : [];
}

/** From the loosest to the tightest. */
const LEVELS = ["function", "union", "intersection", "operator", "primary"] as const;
type Level = (typeof LEVELS)[number];

function levelOf(tree: TypeTree): Level {
  if (tree.kind === "function" || tree.kind === "union" || tree.kind === "intersection") return tree.kind;
  if (tree.kind === "array") return tree.isReadonly ? "operator" : "primary";
  if (tree.kind !== "form") return "primary";
  if (["ConditionalType", "InferType", "ConstructorType"].includes(tree.syntax)) return "function";
  return ["TypeOperator", "TypeQuery"].includes(tree.syntax) ? "operator" : "primary";
}

/** In parentheses, if it binds less tightly than its place demands. */
export function asPart(level: Level, tree: TypeTree): Code {
  return LEVELS.indexOf(levelOf(tree)) < LEVELS.indexOf(level) ? ["(", tree, ")"] : [tree];
}

export function treesIn(code: Code): TypeTree[] {
  return code.filter((piece) => typeof piece !== "string");
}

function innerTreesOf(tree: TypeTree): readonly TypeTree[] {
  switch (tree.kind) {
    case "reference":
      return tree.typeArguments;
    case "array":
      return [tree.element];
    case "union":
    case "intersection":
      return tree.parts;
    case "object":
      return tree.members.flatMap(({ key, type }) => [...(typeof key === "string" ? [] : treesIn(key)), type]);
    case "function":
      return [...(tree.typeParameters ?? []), ...tree.parameters.map(({ type }) => type), tree.result];
    case "form":
      return treesIn(tree.code);
    default:
      return [];
  }
}

/** The tree itself, and every type inside it. */
export function subtreesOf(tree: TypeTree): TypeTree[] {
  const found: TypeTree[] = [];
  const add = (each: TypeTree): void => {
    found.push(each);
    innerTreesOf(each).forEach(add);
  };
  add(tree);
  return found;
}

export function isKeyword(tree: TypeTree, ...names: string[]): boolean {
  return tree.kind === "keyword" && names.includes(tree.name);
}

export function hasKeyword(tree: TypeTree, ...names: string[]): boolean {
  return subtreesOf(tree).some((each) => isKeyword(each, ...names));
}

/** Whether the compiler has left a part of it out. */
export function isPartial(tree: TypeTree): boolean {
  return subtreesOf(tree).includes(CUT);
}

export function isNamed(tree: TypeTree, ...names: string[]): boolean {
  return tree.kind === "reference" && names.includes(tree.path.at(-1)!);
}

export function hasName(tree: TypeTree, ...names: string[]): boolean {
  return subtreesOf(tree).some((each) => each.kind === "reference" && each.path.some((name) => names.includes(name)));
}

export function isEmptyObject(tree: TypeTree): boolean {
  return tree.kind === "object" && tree.members.length === 0;
}

/** An object type with members. */
export function isShape(tree: TypeTree): boolean {
  return tree.kind === "object" && tree.members.length > 0;
}

export function alternativesOf(tree: TypeTree): readonly TypeTree[] {
  return tree.kind === "union" ? tree.parts : [tree];
}

export function withoutKeywords(tree: TypeTree, ...names: string[]): TypeTree {
  const left = alternativesOf(tree).filter((part) => !isKeyword(part, ...names));
  return left.length > 0 && left.length < alternativesOf(tree).length ? union(left) : tree;
}

/** What arrays of arrays hold in the end. Any other type stays as it is. */
export function innermostOf(tree: TypeTree): TypeTree {
  return tree.kind === "array" ? innermostOf(tree.element) : tree;
}

/** The same for types, or pieces of code, that are built alike. */
export function fingerprintOf(value: TypeTree | Code): string {
  return JSON.stringify(value, (key, field: unknown) =>
    key === "source" || key === "symbol" || field === false ? undefined : field,
  );
}

export function isSame(a: TypeTree, b: TypeTree): boolean {
  return a === b || fingerprintOf(a) === fingerprintOf(b);
}

export function distinct(trees: readonly TypeTree[]): TypeTree[] {
  const prints = trees.map(fingerprintOf);
  return trees.filter((_, index) => prints.indexOf(prints[index]!) === index);
}
