// The least that the code demands of a value.
//
//     x.id.toFixed();  for (const each of x) …   ->   Iterable<unknown> & { id: number }
import type ts from "typescript";
import type { Compiler, Type } from "../../compiler/compiler";
import { isInside, namesTypeParameter, statementOf } from "../../compiler/syntax";
import { each, type Task } from "../../compiler/task";
import { parameterFilledBy } from "../../compiler/typeArguments";
import { declaredMember, named, sitesOf, type Concrete, type Group, type Links, type Variable } from "../../flow";
import { meetAll, primitivesFitting, type Demand } from "./meet";
import { treeOfNode } from "./nodes";
import {
  listFor,
  MAX_NESTING,
  resolveConcrete,
  treeOfFunction,
  treeOfGroup,
  treeOfTerm,
  treeOfUnnamed,
  typesOfCallers,
  type TypeWriter,
} from "./terms";
import {
  distinct,
  hasKeyword,
  hasName,
  intersection,
  isEmptyObject,
  isKeyword,
  isSame,
  keyOf,
  keyword,
  objectOf,
  reference,
  UNKNOWN,
  type Member,
  type TypeTree,
} from "./tree";

export function createWriter(
  links: Links,
  at: ts.Node,
  groups: Iterable<Group> = [],
  parameterFor: TypeWriter["parameterFor"] = () => UNKNOWN,
): TypeWriter {
  return { links, at, groups: new Set(groups), parameterFor, demandsOf: constraintOf };
}

interface Subject {
  writer: TypeWriter;
  group: Group;
  depth: number;
}

/** What named types already say of the value, so that no other rule says it again. */
interface Bounds {
  trees: TypeTree[];
  members: Set<string>;
  isCallable: boolean;
  /** The keywords of the primitives that fit all of them. */
  primitives: string[];
}

type Members = [name: string, value: Variable][];

/** Undefined if nothing is demanded. Of a declared parameter, only what its constraint does not promise yet. */
export function* constraintOf(writer: TypeWriter, group: Group, depth = 0): Task<TypeTree | undefined> {
  const subject = { writer, group, depth };
  if (depth > MAX_NESTING) return undefined;
  return (yield* asKey(subject)) ?? (yield* byItsUses(subject)) ?? (yield* byWeakBound(subject));
}

function* byItsUses(subject: Subject): Task<TypeTree | undefined> {
  const bounds = yield* boundsOf(subject);
  const members = [...subject.group.members].filter(([name]) => !bounds.members.has(name));
  const whole = [
    ...bounds.trees,
    ...(yield* asIterated(subject, bounds)),
    ...(yield* asCalled(subject, bounds)),
    ...(yield* asReadByKey(subject)),
  ];
  const ofMembers = (yield* asBuiltIn(subject, members, whole)) ?? (yield* asShape(subject, members));
  const meetsBounds = ofMembers.trees.some((tree) => isKeyword(tree, ...bounds.primitives));
  const parts = withoutImplied(distinct([...whole.slice(meetsBounds ? bounds.trees.length : 0), ...ofMembers.trees]));
  if (parts.length === 0) return undefined;
  // A type with optional members alone refuses an object that has none of them.
  const isWeak = subject.depth === 0 && parts.length === 1 && ofMembers.areAllOptional;
  return intersection(isWeak ? [...parts, keyword("object")] : parts);
}

/** `from[key]` makes `key` a `keyof`. */
function* asKey({ writer, group, depth }: Subject): Task<TypeTree | undefined> {
  const object = group.keyOf?.group;
  return object && writer.groups.has(object) ? keyOf(yield* treeOfGroup(writer, object, depth + 1)) : undefined;
}

/** The types that the value is handed to. */
function* boundsOf(subject: Subject): Task<Bounds> {
  const { writer, group, depth } = subject;
  const { compiler } = writer.links.graph;
  const written = depth === 0 ? group.existing?.constraint : undefined;
  const promised = written && (yield* compiler.typeAt(written));
  const bounds: Bounds = { trees: [], members: new Set(), isCallable: false, primitives: [] };
  function* note(type: Type | undefined, kind: "Call" | "Construct"): Task<void> {
    for (const { name } of type ? yield* compiler.propertiesOf(type) : []) bounds.members.add(name);
    bounds.isCallable ||= !!type && (yield* compiler.signaturesOf(type, kind)).length > 0;
  }
  yield* note(promised, group.call?.isConstructor ? "Construct" : "Call");

  const declared = yield* declaredBoundsOf(
    compiler,
    sitesOf(group).map(({ node }) => node),
  );
  const demands: Demand[] = [];
  for (const bound of [...group.bounds.filter(({ isWeak }) => !isWeak), ...declared]) {
    const { tree, type } = yield* resolveConcrete(writer, bound, !group.call);
    const isPromised =
      promised &&
      (type ? yield* compiler.isAssignable(promised, type) : isSame(tree, treeOfNode(compiler.syntax, written)));
    if (isPromised || saysNothing(subject, bound, tree)) continue;
    demands.push({ tree, type });
    yield* note(type, "Call");
  }
  return {
    ...bounds,
    trees: yield* meetAll(compiler, demands, writer.at),
    primitives: yield* primitivesFitting(compiler, demands),
  };
}

/** Inside someone's constraint, `any` matches every type and loses none. Elsewhere it would only be moved. */
function saysNothing({ writer, depth }: Subject, bound: Concrete, tree: TypeTree): boolean {
  const isConstraint = depth === 0 && writer.links.graph.compiler.syntax.is(bound.node?.parent, "TypeParameter");
  return isForeign(writer, bound) || isKeyword(tree, "any", "unknown") || (hasKeyword(tree, "any") && !isConstraint);
}

/** It is written in another generic's terms, as the body of an alias is. */
function isForeign({ links: { graph } }: TypeWriter, { node }: Concrete): boolean {
  return (
    !!node &&
    !graph.roots.some((root) => isInside(node, statementOf(root) ?? root)) &&
    namesTypeParameter(graph.compiler.syntax, node)
  );
}

/** In `Table<any>`, what `Table` demands of its parameter. */
export function* declaredBoundsOf(compiler: Compiler, nodes: readonly ts.Node[]): Task<Concrete[]> {
  const bounds = yield* each(nodes, function* (node): Task<Concrete[]> {
    const { parameters, constraint } = yield* parameterFilledBy(compiler, node);
    const names = parameters.map(({ name }) => name.text);
    const isClosed = constraint && !hasName(treeOfNode(compiler.syntax, constraint), ...names);
    return isClosed ? [{ kind: "concrete", node: constraint }] : [];
  });
  return bounds.flat();
}

function* asIterated({ writer, group, depth }: Subject, bounds: Bounds): Task<TypeTree[]> {
  if (!group.element || bounds.members.has("length")) return [];
  const element = yield* treeOfTerm(writer, group.element, depth + 1);
  const isArray = group.needsArray ?? (group.members.size > 0 || sitesOf(group).length > 0 || depth > 0);
  return [isArray ? yield* listFor(writer, group, element) : reference("Iterable", element)];
}

function* asCalled({ writer, group, depth }: Subject, bounds: Bounds): Task<TypeTree[]> {
  return group.call && !bounds.isCallable ? [yield* treeOfFunction(writer, group.call, depth + 1)] : [];
}

/** `row[key].trim()` demands `Record<K, string>` of the row. */
function* asReadByKey({ writer, group, depth }: Subject): Task<TypeTree[]> {
  const trees: TypeTree[] = [];
  for (const { of, key, value } of writer.links.graph.keyed) {
    const isOurs = of.group === group && writer.groups.has(key.group);
    const demands = isOurs ? yield* constraintOf(writer, value.group, depth + 1) : undefined;
    if (demands) trees.push(reference("Record", yield* treeOfGroup(writer, key.group, depth + 1), demands));
  }
  return trees;
}

interface OfMembers {
  trees: TypeTree[];
  areAllOptional?: boolean;
}

/** By the interface that holds their members. */
const BUILT_INS = {
  String: keyword("string"),
  Number: keyword("number"),
  Date: reference("Date"),
  RegExp: reference("RegExp"),
};
const METHODS_OF_EVERY_OBJECT = ["toString", "toLocaleString", "valueOf"];

/** `x.trim()` means a string, and the members of what is iterated are an array's. */
function* asBuiltIn(
  { writer, group }: Subject,
  members: Members,
  demanded: readonly TypeTree[],
): Task<OfMembers | undefined> {
  function* hasAll(holder: string): Task<boolean> {
    for (const [name] of members) if (!(yield* declaredMember(writer.links.graph, named(holder), name))) return false;
    return true;
  }
  if (members.length === 0 || (group.element && (yield* hasAll("Array")))) return { trees: [] };
  const isTypical = members.some(([name, member]) => member.group.call && !METHODS_OF_EVERY_OBJECT.includes(name));
  for (const [holder, tree] of Object.entries(BUILT_INS))
    if ((isTypical || demanded.some((each) => isSame(each, tree))) && (yield* hasAll(holder))) return { trees: [tree] };
  return undefined;
}

function* asShape(subject: Subject, used: Members): Task<OfMembers> {
  const members: Member[] = [];
  for (const [name, value] of used) members.push(yield* demandedMember(subject, name, value.group));
  return { trees: [objectOf(members)], areAllOptional: members.every(({ isOptional }) => isOptional) };
}

/** A member is optional if the code copes without it, or if a caller has it as optional. */
function* demandedMember({ writer, group, depth }: Subject, key: string, value: Group): Task<Member> {
  const { compiler } = writer.links.graph;
  const passed = yield* each(yield* typesOfCallers(writer, group), (type) => compiler.propertyOf(type, key));
  const isOptional =
    value.variables.some(({ mayBeMissing, site }) => mayBeMissing && !site) ||
    passed.some((member) => compiler.symbolIs(member, "Optional"));
  if (value.call && value.members.size === 0 && !value.call.isConstructor) {
    const method = yield* treeOfFunction(writer, value.call, depth + 1);
    // An `any` that it is passed would only be moved here.
    const parameters = method.parameters.map((each) =>
      isKeyword(each.type, "any") ? { ...each, type: UNKNOWN } : each,
    );
    return { key, type: { ...method, parameters }, isMethod: true, isOptional };
  }
  const type = yield* treeOfUnnamed(writer, value, depth + 1);
  return { key, type: key === "length" && isKeyword(type, "unknown") ? keyword("number") : type, isOptional };
}

/** Any other demand already makes it `{}`, and mostly an `object`. */
function withoutImplied(parts: readonly TypeTree[]): readonly TypeTree[] {
  const without = (all: readonly TypeTree[], isImplied: (tree: TypeTree) => boolean): readonly TypeTree[] =>
    all.length > 1 ? all.filter((tree) => !isImplied(tree)) : all;
  return without(without(parts, isEmptyObject), (tree) => isKeyword(tree, "object"));
}

/** A place that takes nearly anything, such as the children of a tag, counts only where nothing else is demanded. */
function* byWeakBound({ writer, group }: Subject): Task<TypeTree | undefined> {
  const bound = group.bounds.find(({ isWeak }) => isWeak);
  const tree = bound && (yield* resolveConcrete(writer, bound)).tree;
  return tree && !hasKeyword(tree, "any", "unknown") ? tree : undefined;
}
