// What it means for a value of one term to be used as another, or to be taken apart.
import type ts from "typescript";
import { wait, type Task } from "../compiler/task";
import { termOfSignature } from "./annotations";
import type { Graph } from "./graph";
import { alternativesOf, baseNamed, chooseOverload, declaredMember, hasOwnCallers, withoutAliases } from "./lookup";
import {
  concrete,
  createVariable,
  isFollowed,
  mark,
  named,
  OPAQUE,
  resolveVariable,
  sitesOf,
  unionOf,
  variablesIn,
  withoutNullish,
  type FunctionTerm,
  type Group,
  type Term,
  type Variable,
} from "./terms";

const LIST = /^(Readonly)?Array$|^(Async)?Iterable$|^ArrayLike$/;

export function flow(graph: Graph, source: Term, target: Term, depth = 0): Task<void> {
  const from = resolveVariable(source);
  const to = resolveVariable(target);
  if (from.kind === "opaque" && to.kind === "variable") to.hasUnknownInflow = true;
  const isIdle = from === to || from.kind === "opaque" || to.kind === "opaque" || depth > 12 || graph.stepsLeft-- < 0;
  return isIdle ? wait(undefined) : flowByKind(graph, from, to, target, depth);
}

function* flowByKind(graph: Graph, from: Term, to: Term, target: Term, depth: number): Task<void> {
  const next = (a: Term, b: Term): Task<void> => flow(graph, a, b, depth + 1);

  if (from.kind === "union" && to.kind === "variable" && isUnclaimed(to) && holdsValueAndPromise(from)) {
    to.value = from;
  } else if (from.kind === "union") {
    for (const part of from.parts) yield* next(part, to);
  } else if (from.kind === "variable" && target.kind === "variable" && to.kind === "intersection") {
    // `ok ? { ...x, ...patch } : x` says nothing about `patch`.
    target.value = unionOf([to, from]);
  } else if (to.kind === "variable") {
    yield* flowIntoVariable(graph, from, to, depth);
  } else if (from.kind === "narrowed") {
    if (to.kind === "named" && LIST.test(to.name) && isFollowed(to)) from.variable.group.mayBeArray = true;
  } else if (from.kind === "variable" && !isFollowed(to)) {
    if (to.kind === "concrete") from.group.bounds.push(to);
    else if ("node" in to && to.node) from.group.bounds.push({ kind: "concrete", node: to.node });
  } else if (to.kind === "union") {
    const part =
      to.parts.find((other) => isNamedAlike(from, other)) ??
      bestPart(yield* withoutAliases(graph, from), yield* alternativesOf(graph, to.parts));
    if (part?.kind === "variable" && to.parts.some((other) => other.kind === "named" && other.name === "ConcatArray"))
      markAsList(from);
    if (part) yield* next(from, part);
    else if (from.kind === "variable") from.group.bounds.push(concrete("object"));
  } else if (to.kind === "intersection") {
    const twins = from.kind === "intersection" && from.parts.length === to.parts.length ? from.parts : [];
    for (const [index, part] of to.parts.entries())
      yield* next(twins[index]?.kind === part.kind ? twins[index] : from, part);
  } else if (from.kind !== "concrete" && from.kind !== "nullish") {
    yield* flowBetweenStructures(graph, from, to, next);
  }
}

function isUnclaimed({ site, group }: Variable): boolean {
  return group.variables.length === 1 && !site && !group.origin && !group.existing;
}

/** `T | PromiseLike<T>` must stay whole until it is awaited. */
function holdsValueAndPromise(union: Term & { parts: Term[] }): boolean {
  return union.parts.some((part) => isFollowed(part) && awaited(part) !== resolveVariable(part));
}

function* flowIntoVariable(graph: Graph, from: Term, to: Variable, depth: number): Task<void> {
  const source = from.kind === "narrowed" ? from.variable : from;
  if (isUnclaimed(to) && source.kind !== "variable" && isFollowed(source) && !variablesIn(source).includes(to)) {
    to.value = unionOf([source, ...to.inflows]);
    return;
  }
  to.inflows.push(source);
  if (source.kind === "variable") yield* link(graph, source, to, depth);
}

/** `concat` opens a list, so a `T` that might be one would come out as something else. */
function markAsList(term: Term): void {
  if (term.kind !== "variable" || term.mayBeList) return;
  term.mayBeList = true;
  term.inflows.forEach(markAsList);
}

function isNamedAlike(a: Term, b: Term): boolean {
  return a.kind === "named" && b.kind === "named" && a.name === b.name;
}

/** In `T | PromiseLike<T>`, a promise goes to the second part and anything else to the first. */
function bestPart(from: Term, parts: readonly Term[]): Term | undefined {
  const followed = parts.map(resolveVariable).filter(isFollowed);
  if (from.kind === "nullish") return parts.some((part) => part.kind === "nullish") ? undefined : followed[0];
  const isAlike = (part: Term): boolean =>
    part.kind === from.kind ||
    (from.kind === "tuple" && part.kind === "named") ||
    (from.kind === "overloads" && part.kind === "function");
  const bare = followed.find((part) => part.kind === "variable");
  const isOneKind = followed.length === 1 || followed.every((part) => part.kind === "named" && LIST.test(part.name));
  return followed.find(isAlike) ?? bare ?? (from.kind !== "variable" || isOneKind ? followed[0] : undefined);
}

function* flowBetweenStructures(
  graph: Graph,
  source: Term,
  target: Term,
  next: (a: Term, b: Term) => Task<void>,
): Task<void> {
  if (source.kind === "named" && target.kind === "named" && source.name === target.name) {
    for (const [index, term] of target.typeArguments.entries())
      yield* next(source.typeArguments[index] ?? OPAQUE, term);
    return;
  }
  const [from, to] = [yield* withoutAliases(graph, source), yield* withoutAliases(graph, target)];
  if (from !== source || to !== target) return yield* next(from, to);
  if (from.kind === "named" && to.kind === "named") {
    const [given, wanted] = [yield* baseNamed(graph, from, to.name), yield* baseNamed(graph, to, from.name)];
    if (given ?? wanted) return yield* next(given ?? from, given ? to : wanted!);
  }
  if (from.kind === "variable" && (to.kind === "tuple" || (to.kind === "named" && /Array$/.test(to.name))))
    from.group.needsArray = true;
  // An interface with a call signature is a function to a function.
  const call = to.kind === "named" && from.kind === "function" ? yield* functionOf(graph, to) : undefined;
  if (call) return yield* next(from, call);

  if (to.kind === "function" || to.kind === "overloads") {
    const wanted = (yield* functionOf(graph, to))!;
    if (from.kind === "variable" && !from.group.call) return demandCall(from, wanted);
    const given = yield* functionOf(graph, from);
    if (!given) return;
    for (const [index, parameter] of given.parameters.entries()) {
      const counterpart = wanted.parameters[index];
      if (parameter.rest && counterpart?.rest) yield* next(counterpart.term, parameter.term);
      else yield* next(yield* parameterAt(graph, wanted, index), yield* parameterAt(graph, given, index));
    }
    yield* next(given.result, wanted.result);
  } else if (to.kind === "tuple") {
    for (const [index, part] of to.parts.entries()) yield* next(yield* elementOf(graph, from, index), part);
  } else if (to.kind === "object") {
    for (const [name, member] of to.members) yield* next(yield* memberOf(graph, from, name), member);
    if (to.key && from.kind === "object" && from.key) yield* next(from.key, to.key);
    if (to.index && from.kind === "object")
      yield* next(unionOf([...from.members.values(), ...(from.index ? [from.index] : [])]), to.index);
    else if (to.index && from.kind === "intersection") for (const part of from.parts) yield* next(part, to);
    else if (to.index && from.kind === "variable") from.group.bounds.push(concrete("object"));
  } else if (to.kind === "named" && from.kind === "object") {
    for (const [name, member] of from.members) yield* next(member, yield* memberOf(graph, to, name));
  } else if (to.kind === "named" && (from.kind !== "variable" || LIST.test(to.name))) {
    yield* next(yield* elementOf(graph, from), yield* elementOf(graph, to));
  }
}

export function* link(graph: Graph, a: Variable, b: Variable, depth = 0): Task<void> {
  const [kept, merged] = a.group.variables.length >= b.group.variables.length ? [a.group, b.group] : [b.group, a.group];
  if (kept === merged || (kept.existing && merged.existing)) return;
  for (const variable of merged.variables) {
    variable.group = kept;
    kept.variables.push(variable);
  }
  kept.bounds.push(...merged.bounds);
  kept.hints.push(...merged.hints);
  kept.deleted.push(...merged.deleted);
  kept.needsArray ||= merged.needsArray;
  kept.existing ??= merged.existing;
  kept.isMixed ||= merged.isMixed || areOtherParts(kept, merged);
  kept.isAwaited ||= merged.isAwaited;
  kept.origin ??= merged.origin;
  kept.keyOf ??= merged.keyOf;
  kept.filledBy ??= merged.filledBy;
  kept.isUnpacked ||= merged.isUnpacked;
  kept.mayBeArray ||= merged.mayBeArray;
  const pairs: [Term | undefined, Term | undefined][] = [
    [merged.element, kept.element],
    [merged.call, kept.call],
  ];
  kept.element ??= merged.element;
  kept.call ??= merged.call;
  for (const [name, member] of merged.members) {
    if (kept.members.has(name)) pairs.push([member, kept.members.get(name)]);
    else kept.members.set(name, member);
  }
  for (const [x, y] of pairs) if (x && y) yield* flow(graph, x, y, depth + 1);
}

function areOtherParts({ origin: a }: Group, { origin: b }: Group): boolean {
  const keyOf = (origin: Group["origin"]): unknown =>
    origin?.by === "member" ? origin.name : origin?.by === "key" ? origin.key.group : undefined;
  return !!keyOf(a) && !!keyOf(b) && (keyOf(a) !== keyOf(b) || a!.of.group !== b!.of.group);
}

export function demandCall(variable: Variable, call: FunctionTerm): void {
  variable.group.call = call;
  const result = resolveVariable(call.result);
  if (result.kind === "variable" && sitesOf(result.group).length === 0)
    result.group.origin ??= { of: variable, by: "call" };
}

/** The term without `null`, aliases or a variable in front of its structure. */
function* structureOf(graph: Graph, term: Term): Task<Term> {
  const plain = resolveVariable(withoutNullish(resolveVariable(term)));
  if (plain.kind !== "variable") return withoutNullish(yield* withoutAliases(graph, plain));
  // `const out: any = []` is used as the array that it holds, and so is the accumulator that `[] as any` starts.
  const holders = plain.site ? [plain] : plain.inflows;
  const held = holders.flatMap((each) => (each.kind === "variable" && each.site?.role === "local" ? each.inflows : []));
  return held.find((inflow) => inflow.kind === "named") ?? plain;
}

export function* memberOf(graph: Graph, owner: Term, name: string, depth = 0): Task<Term> {
  const term = yield* structureOf(graph, owner);
  switch (term.kind) {
    case "variable": {
      const { members } = term.group;
      if (!members.has(name)) members.set(name, createVariable({ origin: { of: term, by: "member", name } }));
      return members.get(name)!;
    }
    case "object":
      // What every object has is no entry of a dictionary.
      if (term.members.has(name) || !term.index || name in Object.prototype) return term.members.get(name) ?? OPAQUE;
      mark(term.index, "isReadByName");
      return term.index;
    case "tuple":
      return yield* memberOf(graph, named("Array", unionOf(term.parts)), name, depth);
    case "named":
      if (name !== "length") markUnpacked(term.typeArguments[0]);
      return (yield* declaredMember(graph, term, name)) ?? OPAQUE;
    case "union":
    case "intersection": {
      const found: Term[] = [];
      for (const part of depth < 4 ? term.parts : []) found.push(yield* memberOf(graph, part, name, depth + 1));
      const known = found.filter((member) => member.kind !== "opaque");
      return known.length > 0 ? unionOf(known) : OPAQUE;
    }
    default:
      return OPAQUE;
  }
}

/** What indexing, iterating or awaiting a collection gives. */
export function* elementOf(graph: Graph, collection: Term, index?: number, depth = 0): Task<Term> {
  const term = yield* structureOf(graph, collection);
  switch (term.kind) {
    case "variable":
      return (term.group.element ??= createVariable({ origin: { of: term, by: "element" } }));
    case "tuple":
      return index === undefined ? unionOf(term.parts) : (term.parts[index] ?? OPAQUE);
    case "object":
      return term.members.get(String(index)) ?? term.index ?? OPAQUE;
    case "named":
      markUnpacked(term.typeArguments[0]);
      return /^(Readonly)?Map$/.test(term.name)
        ? { kind: "tuple", parts: term.typeArguments }
        : (term.typeArguments[0] ?? OPAQUE);
    case "intersection":
      return yield* elementOf(graph, term.parts.find(({ kind }) => kind === "tuple") ?? OPAQUE, index, depth + 1);
    case "union": {
      const elements: Term[] = [];
      for (const part of depth < 4 ? term.parts : []) {
        if (part.kind !== "variable") elements.push(yield* elementOf(graph, part, index, depth + 1));
      }
      return unionOf(elements);
    }
    default:
      return OPAQUE;
  }
}

function markUnpacked(element: Term | undefined): void {
  if (element?.kind === "variable") element.group.isUnpacked = true;
}

/** Where the code awaits a value of the caller's, it may get another type than the value's own. */
export function awaitValue(promised: Term): Term {
  for (const part of promised.kind === "union" ? promised.parts : [promised])
    if (part.kind === "variable") part.group.isAwaited = true;
  return awaited(promised);
}

export function awaited(promised: Term, depth = 0): Term {
  const term = resolveVariable(promised);
  if (depth > 4) return term;
  if (term.kind === "concrete") return { ...term, isAwaited: true };
  if (term.kind === "union") return unionOf(term.parts.map((part) => awaited(part, depth + 1)));
  return term.kind === "named" && /^Promise(Like)?$/.test(term.name)
    ? awaited(term.typeArguments[0] ?? OPAQUE, depth + 1)
    : term;
}

export function* functionOf(
  graph: Graph,
  callee: Term,
  call?: ts.Node,
  typeArguments: Term[] = [],
): Task<FunctionTerm | undefined> {
  const structure = yield* structureOf(graph, callee);
  let term: Term | undefined;
  for (const part of structure.kind === "union" ? structure.parts : [structure]) {
    const inner = yield* withoutAliases(graph, part);
    const callable = inner.kind === "named" ? yield* declaredMember(graph, inner, "") : inner;
    if (callable?.kind === "function" || callable?.kind === "overloads" || inner === structure) term ??= callable;
  }
  if (term?.kind === "variable") return term.group.call;
  if (term?.kind !== "overloads") return term?.kind === "function" ? term : undefined;
  const declaration = yield* chooseOverload(graph, term.declarations, call);
  return termOfSignature(graph, declaration, term.bindings, hasOwnCallers(graph, declaration), typeArguments);
}

export function* parameterAt(graph: Graph, { parameters }: FunctionTerm, index: number): Task<Term> {
  const parameter = parameters[Math.min(index, parameters.length - 1)];
  if (parameter?.rest) return yield* elementOf(graph, parameter.term, index - parameters.length + 1);
  return parameters[index]?.term ?? OPAQUE;
}
