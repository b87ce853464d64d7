// Writes terms as TypeScript, with type parameters for the groups that a fix takes on.
import type ts from "typescript";
import { asOperand, joinUnion } from "../base/precedence";
import { isIdentifier, mentions } from "../base/text";
import type { Compiler, Type } from "../compiler/compiler";
import type { Syntax } from "../compiler/syntax";
import { each, type Task } from "../compiler/task";
import { parameterFilledBy } from "../compiler/typeArguments";
import { awaitedOf } from "../compiler/types";
import {
  contentsOf,
  declaredMember,
  GUARD,
  isEntry,
  isFollowed,
  named,
  resolveVariable,
  sitesOf,
  sourceChainOf,
  unionOf,
  type Concrete,
  type FunctionTerm,
  type Group,
  type Links,
  type Term,
  type Variable,
} from "../flow";
import { printType } from "./printType";

export interface TypeWriter {
  links: Links;
  at: ts.Node;
  /** The groups that the fix gives a type. */
  groups: ReadonlySet<Group>;
  /** The name of a group's type parameter. Asking for it is what creates the parameter. */
  parameterFor(group: Group): string;
}

const MAX_DEPTH = 6;

export function* textOfGroup(writer: TypeWriter, group: Group, depth = 0): Task<string> {
  const { origin, existing } = group;
  if (existing) return existing.name.text;
  const isDerived = depth < MAX_DEPTH && origin && sourceChainOf(group).length > 1;
  if (isDerived && (origin.by === "member" || origin.by === "key")) {
    const key =
      origin.by === "member" ? JSON.stringify(origin.name) : yield* textOfGroup(writer, origin.key.group, depth + 1);
    return `${yield* textOfGroup(writer, origin.of.group, depth + 1)}[${key}]`;
  }
  // A value that is only called, or only taken apart, needs a shape and no name of its own.
  const needsName =
    writer.links.outputs.has(group) || group.members.size > (group.members.has("length") ? 1 : 0) || depth >= MAX_DEPTH;
  if (!needsName && group.call) return yield* textOfFunction(writer, group.call, " => ", depth + 1);
  if (!needsName && group.element && writer.groups.has(group.element.group)) {
    return `${asOperand(yield* textOfGroup(writer, group.element.group, depth + 1))}[]`;
  }
  return writer.parameterFor(group);
}

/** The least that the code demands of a group, or nothing. */
export function* constraintOf(writer: TypeWriter, group: Group, depth = 0): Task<string | undefined> {
  if (depth > MAX_DEPTH) return undefined;
  if (group.keyOf && writer.groups.has(group.keyOf.group))
    return `keyof ${asOperand(yield* textOfGroup(writer, group.keyOf.group, depth + 1))}`;
  const parts = new Set<string>();
  // Of a declared parameter, only what its constraint does not promise yet.
  const { compiler } = writer.links.graph;
  const written = depth === 0 ? group.existing?.constraint : undefined;
  const promised = written && (yield* compiler.typeAt(written));
  const provided = new Set(promised ? (yield* compiler.propertiesOf(promised)).map(({ name }) => name) : []);
  let isCallable =
    !!promised && (yield* compiler.signaturesOf(promised, group.call?.isConstructor ? "Construct" : "Call")).length > 0;
  for (const bound of [
    ...group.bounds.filter(({ isWeak }) => !isWeak),
    ...(yield* declaredBoundsOf(
      compiler,
      sitesOf(group).map(({ node }) => node),
    )),
  ]) {
    const { text, members, type } = yield* resolveConcrete(writer, bound);
    if (promised && (type ? yield* compiler.isAssignable(promised, type) : text === written.getText())) continue;
    // Inside someone's constraint, `any` matches every type and loses none.
    const isConstraint = depth === 0 && text !== "any" && compiler.syntax.is(bound.node?.parent, "TypeParameter");
    if ((mentions(text, "any") && !isConstraint) || text === "unknown") continue;
    parts.add(text);
    isCallable ||= !!type && (yield* compiler.signaturesOf(type, "Call")).length > 0;
    for (const name of members) provided.add(name);
  }
  if (group.element && !provided.has("length")) {
    const element = yield* textOfTerm(writer, group.element, depth + 1);
    const isArray = group.needsArray ?? (group.members.size > 0 || sitesOf(group).length > 0 || depth > 0);
    parts.add(isArray ? `${asOperand(element)}[]` : `Iterable<${element}>`);
  }
  if (group.call && !isCallable) parts.add(yield* textOfFunction(writer, group.call, " => ", depth + 1));

  const { graph } = writer.links;
  for (const { key, value } of graph.keyed.filter(({ of }) => of.group === group)) {
    const demands = writer.groups.has(key.group) ? yield* constraintOf(writer, value.group, depth + 1) : undefined;
    if (demands) parts.add(`Record<${yield* textOfGroup(writer, key.group, depth + 1)}, ${demands}>`);
  }
  const members = [...group.members].filter(([name]) => !provided.has(name));
  for (const [holder, text] of [
    ["Array", "unknown[]"],
    ["String", "string"],
    ["Number", "number"],
    ["Date", "Date"],
    ["RegExp", "RegExp"],
  ] as const) {
    let hasAll = members.length > 0;
    for (const [name] of members) hasAll &&= !!(yield* declaredMember(graph, named(holder), name));
    const isDemanded = holder === "Array" ? group.element !== undefined : parts.has(text);
    const isTypical =
      holder !== "Array" &&
      members.some(([name, member]) => member.group.call && !/^(to(Locale)?String|valueOf)$/.test(name));
    if (!hasAll || !(isDemanded || isTypical)) continue;
    if (!isDemanded) parts.add(text);
    members.length = 0;
  }
  const entries: string[] = [];
  const isOptional = ({ group: { variables } }: Variable): boolean =>
    variables.some(({ mayBeMissing, site }) => mayBeMissing && !site);
  for (const [name, member] of members) {
    const { call, members: inner } = member.group;
    const type =
      call && inner.size === 0 && !call.isConstructor
        ? yield* textOfFunction(writer, call, ": ", depth + 1)
        : `: ${yield* textOfUnnamed(writer, member.group, depth + 1)}`;
    const isLength = name === "length" && type === ": unknown";
    entries.push(`${textOfKey(name)}${isOptional(member) ? "?" : ""}${isLength ? ": number" : type}`);
  }
  if (entries.length > 0) parts.add(`{ ${entries.join("; ")} }`);
  const weakBound = parts.size === 0 ? group.bounds.find(({ isWeak }) => isWeak) : undefined;
  const fallback = weakBound && (yield* resolveConcrete(writer, weakBound)).text;
  if (fallback && !/\b(any|unknown)\b/.test(fallback)) parts.add(fallback);
  for (const weak of ["{}", "object"]) if (parts.size > 1) parts.delete(weak);
  // A type with optional members alone refuses an object that has none of them.
  if (depth === 0 && parts.size === 1 && members.length > 0 && members.every(([, member]) => isOptional(member)))
    parts.add("object");
  return parts.size > 1 ? [...parts].map(asOperand).join(" & ") : [...parts][0];
}

/** In `Table<any>`, what `Table` demands of its parameter. */
export function* declaredBoundsOf(compiler: Compiler, nodes: readonly ts.Node[]): Task<Concrete[]> {
  const bounds = yield* each(nodes, function* (node): Task<Concrete[]> {
    const { parameters, constraint } = yield* parameterFilledBy(compiler, node);
    const isClosed = constraint && !parameters.some(({ name }) => mentions(constraint.getText(), name.text));
    return isClosed ? [{ kind: "concrete", node: constraint }] : [];
  });
  return bounds.flat();
}

/** The type of something that has no parameter: what is demanded of it, or else what is put into it. */
function* textOfUnnamed(writer: TypeWriter, group: Group, depth: number): Task<string> {
  const demands = yield* constraintOf(writer, group, depth);
  const contents = [...group.variables.flatMap(contentsOf), ...group.hints.slice(0, 1)];
  return (
    demands ??
    (contents.length > 0 && (!isEntry(group) || group.hints.length > 0)
      ? yield* textOfTerm(writer, unionOf(contents), depth + 1)
      : "unknown")
  );
}

export function* textOfTerm(writer: TypeWriter, root: Term, depth = 0): Task<string> {
  const term = resolveVariable(root);
  function* textsOf(terms: Iterable<Term>): Task<string[]> {
    const texts: string[] = [];
    for (const part of terms) texts.push(yield* textOfTerm(writer, part, depth + 1));
    return texts;
  }
  if (depth > MAX_DEPTH) return "unknown";
  switch (term.kind) {
    case "narrowed":
      return yield* textOfTerm(writer, term.variable, depth);
    case "variable": {
      const { group } = term;
      if (writer.groups.has(group) || group.existing) return yield* textOfGroup(writer, group, depth + 1);
      return sitesOf(group).length > 0 && isEntry(group) ? "any" : yield* textOfUnnamed(writer, group, depth + 1);
    }
    case "concrete":
      return (yield* resolveConcrete(writer, term)).text;
    case "nullish":
      return term.text;
    case "union":
      return term.parts.length === 0 ? "never" : joinUnion(yield* textsOf(term.parts));
    case "intersection": {
      const added = term.parts.flatMap((part) => (part.kind === "object" ? [...part.members.keys()] : []));
      // A changed copy of something that has only a shape has that shape.
      const [base, ...changes] = term.parts;
      const isCopy =
        base?.kind === "variable" &&
        !writer.groups.has(base.group) &&
        !base.group.existing &&
        changes.every(({ kind }) => kind === "object") &&
        added.every((name) => base.group.members.has(name));
      if (isCopy) return yield* textOfTerm(writer, base, depth);
      const parts = (yield* textsOf(term.parts)).map((text, index) => {
        const part = term.parts[index]!;
        const replaced = added.filter((name) => part.kind === "variable" && part.group.members.has(name));
        return replaced.length > 0
          ? `Omit<${text}, ${replaced.map((name) => JSON.stringify(name)).join(" | ")}>`
          : text;
      });
      return [...new Set(parts)].map(asOperand).join(" & ");
    }
    case "tuple": {
      const parts = yield* textsOf(term.parts);
      return new Set(parts).size === 1 && !term.node ? `${asOperand(parts[0]!)}[]` : `[${parts.join(", ")}]`;
    }
    case "object": {
      const types = yield* textsOf(term.members.values());
      const entries = [...term.members.keys()].map((name, index) => `${textOfKey(name)}: ${types[index]!}`);
      if (term.index) entries.push(`[key: string]: ${yield* textOfTerm(writer, term.index, depth + 1)}`);
      return entries.length > 0 ? `{ ${entries.join("; ")} }` : "{}";
    }
    case "function":
      return yield* textOfFunction(writer, term, " => ", depth + 1);
    case "named": {
      // Its name may not be in scope here.
      if (term.node && !isFollowed(term) && term.typeArguments.length === 0)
        return (yield* resolveConcrete(writer, { kind: "concrete", node: term.node })).text;
      const types = yield* textsOf(term.typeArguments);
      if (term.name === "Array" && types[0]) {
        const element = term.typeArguments[0]!;
        const isList =
          element.kind === "variable" &&
          writer.groups.has(element.group) &&
          isParameterList(writer.links.graph.compiler.syntax, element.group);
        return isList ? types[0] : `${asOperand(types[0])}[]`;
      }
      if (term.name === GUARD) return "boolean";
      return types.length > 0 ? `${term.name}<${types.join(", ")}>` : term.name;
    }
    default:
      return "unknown";
  }
}

function* textOfFunction(
  writer: TypeWriter,
  { parameters, result, isConstructor }: FunctionTerm,
  arrow: string,
  depth: number,
): Task<string> {
  const entries: string[] = [];
  for (const [index, { name, term, rest }] of parameters.entries()) {
    const isTaken = parameters.findIndex((other) => other.name === name) < index;
    entries.push(`${rest ? "..." : ""}${isTaken ? name + index : name}: ${yield* textOfTerm(writer, term, depth + 1)}`);
  }
  return `${isConstructor ? "new " : ""}(${entries.join(", ")})${arrow}${yield* textOfTerm(writer, result, depth + 1)}`;
}

export function textOfKey(name: string): string {
  return isIdentifier(name) ? name : JSON.stringify(name);
}

export function* typeOfConcrete(compiler: Compiler, { node, isExpected, isAwaited }: Concrete): Task<Type | undefined> {
  const found = node && (yield* isExpected ? compiler.contextualTypeAt(node as ts.Expression) : compiler.typeAt(node));
  return found && isAwaited ? yield* awaitedOf(compiler, found) : found;
}

function* resolveConcrete(
  { links, at }: TypeWriter,
  term: Concrete,
): Task<{ text: string; members: string[]; type?: Type }> {
  const { compiler } = links.graph;
  const { text, node, isExpected } = term;
  const type = yield* typeOfConcrete(compiler, term);
  if (!type) return { text: text ?? "unknown", members: [] };
  const isValue =
    compiler.syntax.is(node, "StringLiteral", "NumericLiteral", "TrueKeyword", "FalseKeyword", "Identifier") &&
    !isExpected;
  return {
    type,
    text: yield* printType(compiler, isValue ? yield* compiler.widenLiteral(type) : type, at),
    members: (yield* compiler.propertiesOf(type)).map(({ name }) => name),
  };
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
