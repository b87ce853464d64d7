// Turns terms into trees, with type parameters for the groups that a fix takes on.
import type ts from "typescript";
import type { Compiler, Type } from "../../compiler/compiler";
import type { Syntax } from "../../compiler/syntax";
import { each, filter, some, type Task } from "../../compiler/task";
import { awaitedOf, typeOfProperty, withoutNull, withoutUpdater } from "../../compiler/types";
import {
  contentsOf,
  GUARD,
  isEntry,
  isFollowed,
  resolveVariable,
  sitesOf,
  sourceChainOf,
  unionOf,
  withoutAliases,
  type BuiltIn,
  type Concrete,
  type FunctionTerm,
  type Group,
  type Links,
  type NamedTerm,
  type Term,
  type Variable,
} from "../../flow";
import { glanceAt, treeOfType } from "./read";
import {
  ANY,
  arrayOf,
  distinct,
  form,
  indexed,
  intersection,
  isKeyword,
  isSame,
  keyword,
  listOf,
  literal,
  objectOf,
  reference,
  union,
  UNKNOWN,
  type FunctionTree,
  type Member,
  type TypeTree,
} from "./tree";

export interface TypeWriter {
  links: Links;
  at: ts.Node;
  /** The groups that the fix gives a type. */
  groups: ReadonlySet<Group>;
  /** A group's type parameter. Asking for it is what creates the parameter. */
  parameterFor(group: Group): TypeTree;
  /** What the code demands of a group. Handed down, because demands and terms contain each other. */
  demandsOf(writer: TypeWriter, group: Group, depth: number): Task<TypeTree | undefined>;
  /** What today's callers pass for a group. */
  typesPassedAs?: ((group: Group) => Task<Type[]>) | undefined;
}

/** Nobody reads a type that is nested deeper, and a recursive one must end. */
export const MAX_NESTING = 6;

export function* treeOfGroup(writer: TypeWriter, group: Group, depth = 0): Task<TypeTree> {
  if (group.existing) return reference(group.existing.name.text);
  if (depth >= MAX_NESTING) return writer.parameterFor(group);
  return (
    (yield* asPartOfItsSource(writer, group, depth)) ??
    (yield* asShapeAlone(writer, group, depth)) ??
    writer.parameterFor(group)
  );
}

/** `T["id"]` and `T[K]`. */
function* asPartOfItsSource(writer: TypeWriter, group: Group, depth: number): Task<TypeTree | undefined> {
  const { origin } = group;
  if ((origin?.by !== "member" && origin?.by !== "key") || sourceChainOf(group).length < 2) return undefined;
  const key = origin.by === "member" ? literal(origin.name) : yield* treeOfGroup(writer, origin.key.group, depth + 1);
  return indexed(yield* treeOfGroup(writer, origin.of.group, depth + 1), key);
}

/** A value that is only called, or only taken apart, needs a shape and no name of its own. */
function* asShapeAlone(writer: TypeWriter, group: Group, depth: number): Task<TypeTree | undefined> {
  if (writer.links.outputs.has(group) || group.members.size > (group.members.has("length") ? 1 : 0)) return undefined;
  if (group.call) return yield* treeOfFunction(writer, group.call, depth + 1);
  const element = group.element?.group;
  if (!element || !writer.groups.has(element)) return undefined;
  return yield* listFor(writer, group, yield* treeOfGroup(writer, element, depth + 1));
}

/** The type of something that has no parameter: what is demanded of it, or else what is put into it. */
export function* treeOfUnnamed(writer: TypeWriter, group: Group, depth: number): Task<TypeTree> {
  // In `row.at = new Date(row.at)`, what is put in says nothing about what was there.
  const isMadeFromItself = (term: Term): boolean =>
    term.kind === "concrete" && !!term.madeFrom?.some((source) => source.group === group);
  const stored = group.variables.flatMap(contentsOf).filter((term) => !isMadeFromItself(term));
  const contents = [...stored, ...group.hints.slice(0, 1)];
  const isFilled = contents.length > 0 && (!isEntry(group) || group.hints.length > 0);
  const demands = yield* writer.demandsOf(writer, group, depth);
  return demands ?? (isFilled ? yield* treeOfTerm(writer, unionOf(contents), depth + 1) : UNKNOWN);
}

export function* treeOfTerm(writer: TypeWriter, root: Term, depth = 0): Task<TypeTree> {
  const term = resolveVariable(root);
  if (depth > MAX_NESTING) return UNKNOWN;
  switch (term.kind) {
    case "narrowed":
      return yield* treeOfTerm(writer, term.variable, depth);
    case "variable":
      return yield* treeOfVariable(writer, term, depth + 1);
    case "concrete":
      return (yield* resolveConcrete(writer, term)).tree;
    case "nullish":
      return keyword(term.text);
    case "union":
      return term.parts.length === 0 ? keyword("never") : union(yield* treesOf(writer, term.parts, depth + 1));
    case "intersection":
      return yield* treeOfSpread(writer, term.parts, depth);
    case "tuple":
      return treeOfList(yield* treesOf(writer, term.parts, depth + 1), !!term.node);
    case "object":
      return yield* treeOfObject(writer, term.members, term.index, depth + 1);
    case "function":
      return yield* treeOfFunction(writer, term, depth + 1);
    case "named":
      return yield* treeOfNamed(writer, term, depth + 1);
    default:
      return UNKNOWN;
  }
}

/** One after the other, because parameters are named in the order in which they are asked for. */
function* treesOf(writer: TypeWriter, terms: Iterable<Term>, depth: number): Task<TypeTree[]> {
  const trees: TypeTree[] = [];
  for (const term of terms) trees.push(yield* treeOfTerm(writer, term, depth));
  return trees;
}

function* treeOfVariable(writer: TypeWriter, { group }: Variable, depth: number): Task<TypeTree> {
  if (writer.groups.has(group) || group.existing) return yield* treeOfGroup(writer, group, depth);
  return sitesOf(group).length > 0 && isEntry(group) ? ANY : yield* treeOfUnnamed(writer, group, depth);
}

/** `{ ...row, id }`. A member that is written again replaces the old one. */
function* treeOfSpread(writer: TypeWriter, parts: readonly Term[], depth: number): Task<TypeTree> {
  const added = parts.flatMap((part) => (part.kind === "object" ? [...part.members.keys()] : []));
  // A changed copy of something that has only a shape has that shape.
  const [base, ...changes] = parts;
  const isCopy =
    base?.kind === "variable" &&
    !writer.groups.has(base.group) &&
    !base.group.existing &&
    changes.every(({ kind }) => kind === "object") &&
    added.every((name) => base.group.members.has(name));
  if (isCopy) return yield* treeOfTerm(writer, base, depth);
  const trees = yield* treesOf(writer, parts, depth + 1);
  const members = trees.flatMap((tree, index) =>
    tree.kind === "object" && parts[index]!.kind === "object" ? tree.members : [],
  );
  return intersection(
    yield* each(parts, function* (part, index) {
      const replaced =
        part.kind === "variable" ? yield* filter(members, (member) => replaces(writer, part.group, member)) : [];
      const keys = replaced.map(({ key }) => literal(key as string));
      return keys.length > 0 ? reference("Omit", trees[index]!, union(keys)) : trees[index]!;
    }),
  );
}

/** What today's callers pass for a group, or have at its place in the value that it is read from. */
export function* typesOfCallers(writer: TypeWriter, group: Group, depth = 0): Task<Type[]> {
  const { compiler } = writer.links.graph;
  const { origin } = group;
  if (!writer.typesPassedAs || depth > MAX_NESTING) return [];
  const owners = origin ? yield* typesOfCallers(writer, origin.of.group, depth + 1) : [];
  const parts = yield* each(owners, function* (owner) {
    if (origin?.by === "member") return yield* typeOfProperty(compiler, owner, origin.name);
    return origin?.by === "element" ? (yield* compiler.arrayOf(owner))?.element : undefined;
  });
  const types = [...(yield* writer.typesPassedAs(group)), ...parts.filter((type) => type !== undefined)];
  return (yield* each([...new Set(types)], (type) => withoutNull(compiler, type))).flat();
}

/** A parameter that is only read takes a `readonly` list too, and must if a caller passes one. */
export function* listFor(writer: TypeWriter, group: Group, element: TypeTree): Task<TypeTree> {
  const lists = yield* each(yield* typesOfCallers(writer, group), writer.links.graph.compiler.arrayOf);
  return arrayOf(
    element,
    lists.some((list) => list?.readonly),
  );
}

/** The code reads the old member, blanks it, or is passed one of another type. */
function* replaces({ links, typesPassedAs }: TypeWriter, group: Group, { key, type }: Member): Task<boolean> {
  const { compiler } = links.graph;
  if (typeof key !== "string") return false;
  if (group.members.has(key) || isKeyword(type, "null", "undefined")) return true;
  return yield* some(typesPassedAs ? yield* typesPassedAs(group) : [], function* (passed) {
    const old = yield* typeOfProperty(compiler, passed, key);
    return !!old && !isSame(type, yield* glanceAt(compiler, yield* compiler.widenLiteral(old)));
  });
}

/** An array literal whose elements have one type is an array. */
function treeOfList(parts: readonly TypeTree[], isWrittenAsTuple: boolean): TypeTree {
  if (distinct(parts).length === 1 && !isWrittenAsTuple) return arrayOf(parts[0]!);
  return form("TupleType", "[", ...listOf(parts.map((part) => [part])), "]");
}

function* treeOfObject(
  writer: TypeWriter,
  terms: ReadonlyMap<string, Term>,
  index: Term | undefined,
  depth: number,
): Task<TypeTree> {
  const types = yield* treesOf(writer, terms.values(), depth);
  const members = [...terms.keys()].map((key, at): Member => ({ key, type: types[at]! }));
  const entry = index && (yield* treeOfTerm(writer, index, depth));
  if (entry && members.length === 0) return reference("Record", keyword("string"), entry);
  return objectOf(entry ? [...members, { key: ["[key: ", keyword("string"), "]"], type: entry }] : members);
}

function* treeOfNamed(writer: TypeWriter, term: NamedTerm, depth: number): Task<TypeTree> {
  // Its name may not be in scope here.
  if (term.node && !isFollowed(term) && term.typeArguments.length === 0)
    return (yield* resolveConcrete(writer, { kind: "concrete", node: term.node })).tree;
  const types = yield* treesOf(writer, term.typeArguments, depth);
  // A computed type, such as `FlatArray`, would compute something else from an argument that is not known.
  if (types.includes(UNKNOWN) && (yield* withoutAliases(writer.links.graph, term)).kind === "opaque") return ANY;
  const [element] = term.typeArguments;
  if (term.name !== "Array" || !element)
    return term.name === GUARD ? keyword("boolean") : reference(term.name, ...types);
  const { syntax } = writer.links.graph.compiler;
  const isList =
    element.kind === "variable" && writer.groups.has(element.group) && isParameterList(syntax, element.group);
  return isList ? types[0]! : arrayOf(types[0]!);
}

export function* treeOfFunction(
  writer: TypeWriter,
  { parameters, result, isConstructor }: FunctionTerm,
  depth: number,
): Task<FunctionTree> {
  const types = yield* treesOf(
    writer,
    parameters.map(({ term }) => term),
    depth + 1,
  );
  return {
    kind: "function",
    parameters: parameters.map(({ name, rest }, index) => {
      const isTaken = parameters.findIndex((other) => other.name === name) < index;
      return { name: isTaken ? name + index : name, type: types[index]!, isRest: rest };
    }),
    result: yield* treeOfTerm(writer, result, depth + 1),
    isConstructor,
  };
}

export function* typeOfConcrete(compiler: Compiler, { node, isExpected, isAwaited }: Concrete): Task<Type | undefined> {
  const found = node && (yield* isExpected ? compiler.contextualTypeAt(node as ts.Expression) : compiler.typeAt(node));
  return found && isAwaited ? yield* awaitedOf(compiler, found) : found;
}

export function* resolveConcrete(
  { links, at }: TypeWriter,
  term: Concrete,
  isValueOnly = false,
): Task<{ tree: TypeTree; type?: Type }> {
  const { compiler } = links.graph;
  const found = yield* typeOfConcrete(compiler, term);
  if (!found) return { tree: term.builtIn ? treeOfBuiltIn(term.builtIn) : UNKNOWN };
  const type = isValueOnly ? yield* withoutUpdater(compiler, found) : found;
  const isValue =
    compiler.syntax.is(term.node, "StringLiteral", "NumericLiteral", "TrueKeyword", "FalseKeyword", "Identifier") &&
    !term.isExpected;
  return { type, tree: yield* treeOfType(compiler, isValue ? yield* compiler.widenLiteral(type) : type, at) };
}

function treeOfBuiltIn(name: BuiltIn): TypeTree {
  if (name === "dictionary") return reference("Record", keyword("string"), UNKNOWN);
  return name === "list" ? arrayOf(UNKNOWN, true) : keyword(name);
}

/** `...args: any[]` that is only handed on keeps each argument's type as `...args: T`. */
export function isParameterList(syntax: Syntax, group: Group): boolean {
  const arrays = sitesOf(group).map(({ node }) => node.parent);
  const isRest = (array: ts.Node): boolean =>
    syntax.is(array.parent, "Parameter") && array.parent.dotDotDotToken !== undefined;
  return (
    !group.isUnpacked &&
    !group.existing &&
    arrays.every((array) => syntax.is(array, "ArrayType")) &&
    arrays.some(isRest)
  );
}
