// The type that is written at one site: its group's parameter, and whatever else reaches it.
//
//     function find(xs: any[]): ‸any { … return null }   ->   T | null
import type ts from "typescript";
import { filter, type Task } from "../../compiler/task";
import {
  contentsOf,
  isEntry,
  soleVariable,
  sourceChainOf,
  unionOf,
  variablesIn,
  type Concrete,
  type Group,
  type Term,
  type Variable,
} from "../../flow";
import { treeOfGroup, treeOfTerm, type TypeWriter } from "../types/terms";
import { ANY, arrayOf, isKeyword, isSame, keyword, literal, reference, union, type TypeTree } from "../types/tree";

/**
 * Where a `null` or `undefined` that reaches a site is written. Narrowing may well remove it before the result.
 * `handled` writes what the body does about them: it accepts them going in, and promises none coming out.
 */
export type Nullability = "handled" | "nowhere" | "stored" | "everywhere";

export interface SiteOptions {
  nullability: Nullability;
  /** A site that has a parameter gets nothing beside it. Narrowing may well have removed the rest. */
  isBare?: boolean;
  /** The sites have real types, so each becomes its parameter and nothing else. */
  keepsOtherTypes?: boolean;
}

/** Undefined if the site stays as it is. */
export function* treeOfSite(
  writer: TypeWriter,
  variable: Variable,
  { nullability, isBare, keepsOtherTypes }: SiteOptions,
): Task<TypeTree | undefined> {
  const { group } = variable;
  const isChosen = writer.groups.has(group);
  if (keepsOtherTypes) return isChosen ? writer.parameterFor(group) : undefined;
  const picked = variable.site!.role === "result" ? yield* asPick(writer, group) : undefined;
  const holdsChosen = contentsOf(variable)
    .flatMap(variablesIn)
    .some((each) => writer.groups.has(each.group));
  if (picked || (!isChosen && (!holdsChosen || isEntry(group)))) return picked;

  const whole = isChosen ? yield* treeOfGroup(writer, group) : undefined;
  const own = whole && isPlainResult(variable) ? yield* withoutDeleted(writer, group, whole) : whole;
  if (own && nullability === "handled" && isInput(variable) && variable.mayBeMissing)
    return union([own, keyword("null"), keyword("undefined")]);
  return union([
    ...(own ? formsOf(variable, own, nullability) : []),
    ...(own && isBare ? [] : yield* otherContentsOf(writer, variable)),
    ...nullishAt(writer, variable, nullability),
  ]);
}

/**
 * For a result that is not written. Undefined where the compiler infers it well: it would give the constraint's type for
 * `row.id`, keep a key that is deleted, and give `any` for a value beside an `any`.
 */
export function* treeOfResult(writer: TypeWriter, result: Term): Task<TypeTree | undefined> {
  const isPromised = result.kind === "named" && result.name === "Promise";
  const value = isPromised ? result.typeArguments[0]! : result;
  const forms = value.kind === "union" ? value.parts : [value];
  const untyped = yield* untypedAmong(writer, forms);
  const typed = unionOf(forms.filter((form) => !untyped.some((each) => each === form)));
  const group = soleVariable(typed)?.group;
  if (!group || !writer.groups.has(group)) return undefined;
  if (group.origin?.by !== "member" && group.deleted.length + untyped.length === 0) return undefined;
  const tree = yield* withoutDeleted(writer, group, yield* treeOfTerm(writer, typed));
  return isPromised ? reference("Promise", tree) : tree;
}

/** What is `any` from elsewhere, and stays so. The compiler lets it pass as a `T`. */
function untypedAmong({ links, groups }: TypeWriter, terms: readonly Term[]): Task<Concrete[]> {
  const { typeAt, typeIs } = links.graph.compiler;
  const made = terms.filter((term) => term.kind === "concrete");
  return filter(made, function* ({ node }) {
    const site = node && links.graph.variables.get(node);
    const getsType = !!site && groups.has(site.group);
    return !!node && !getsType && typeIs(yield* typeAt(node), "Any");
  });
}

/** A key that cannot be named leaves nothing that could be promised. */
function* withoutDeleted(writer: TypeWriter, { deleted }: Group, whole: TypeTree): Task<TypeTree> {
  const keys: TypeTree[] = [];
  for (const key of deleted) {
    if (typeof key === "string") keys.push(literal(key));
    else if (key.kind === "variable" && writer.groups.has(key.group)) keys.push(yield* treeOfGroup(writer, key.group));
    else return ANY;
  }
  return keys.length > 0 ? reference("Omit", whole, union(keys)) : whole;
}

/** Not an argument of something that computes the result, as of `Omit<any, any>`. */
function isPlainResult({ site }: Variable): boolean {
  return site!.role === "result" && ((site!.node.parent as ts.TypeReferenceNode).typeArguments?.length ?? 0) < 2;
}

function isInput({ site }: Variable): boolean {
  return site!.role === "parameter" && site!.direction === "in";
}

/** An empty object that is filled by `result[key] = source[key]`. */
function* asPick(writer: TypeWriter, { filledBy, element, variables }: Group): Task<TypeTree | undefined> {
  const copied = writer.links.graph.keyed.find(
    ({ key, value }) => key.group === filledBy?.group && value.group === element?.group,
  );
  const startsEmpty = variables.flatMap(contentsOf).every((term) => term.kind === "object" && term.members.size === 0);
  if (!copied || !startsEmpty || !writer.groups.has(copied.key.group)) return undefined;
  return reference("Pick", yield* treeOfGroup(writer, copied.of.group), yield* treeOfGroup(writer, copied.key.group));
}

/** A result that was tested for `null` is none, and a parameter may take one value or several. */
function formsOf(variable: Variable, own: TypeTree, nullability: Nullability): TypeTree[] {
  const { site, group } = variable;
  const isTested = group.variables.some((each) => each.isTested && each.site?.role !== "member");
  if (nullability === "handled" && site!.role === "result" && site!.direction === "out" && isTested)
    return [reference("NonNullable", own)];
  return (isInput(variable) && group.mayBeArray) || (variable.mayBeList && site!.role === "parameter")
    ? [own, arrayOf(own)]
    : [own];
}

/** Beside a value that came in, a result may be something else. With nothing coming in, `T` stands for all of it. */
function* otherContentsOf(writer: TypeWriter, variable: Variable): Task<TypeTree[]> {
  const { site, group } = variable;
  const standsForAll = writer.groups.has(group) && (site!.direction === "in" || sourceChainOf(group).length === 0);
  const trees: TypeTree[] = [];
  for (const term of isInput(variable) || standsForAll ? [] : contentsOf(variable))
    if (term.kind !== "nullish") trees.push(yield* treeOfTerm(writer, term));
  // What `JSON.parse` gives beside a fallback is taken to be of the fallback's type.
  return trees.filter(
    (tree) => !isKeyword(tree, "any", "never") && !isSame(tree, reference("Promise", keyword("never"))),
  );
}

function nullishAt({ links }: TypeWriter, variable: Variable, nullability: Nullability): TypeTree[] {
  const { is } = links.graph.compiler.syntax;
  const { node, direction } = variable.site!;
  const hasOwnMark =
    is(node.parent, "UnionType") || (isInput(variable) && is(node.parent, "Parameter") && !node.parent.initializer);
  if (hasOwnMark || !(nullability === "everywhere" || (nullability === "stored" && direction !== "out"))) return [];
  const terms = isInput(variable) ? variable.inflows : contentsOf(variable);
  return terms
    .flatMap((term) => (term.kind === "nullish" ? [term.text] : []))
    .sort()
    .map(keyword);
}
