// Opens an object type or a signature, and queues the types inside it.
import { isCut, isIdentifier, mentions } from "../../base/text";
import type { IndexSignature, Signature, Symbol, Type } from "../../compiler/compiler";
import { hasModifier } from "../../compiler/syntax";
import { each, wait, type Task } from "../../compiler/task";
import { POLICY } from "../limits";
import { firstSentence, readProperty, type Property, type SortedProperties } from "../read/properties";
import { countMethods, sizeOf, withoutOptionality, type ObjectStructure } from "../read/structure";
import type { Entry, Member, ObjectShape, PropertyTree, SignatureTree, TypeParameterTree } from "../tree";
import { chooseMembers, type Choice } from "./chooseMembers";
import { asAside, changed, inside, isAside, type Context } from "./context";
import { withoutAbsorbed } from "./fold";
import {
  enqueue,
  enqueueUnion,
  isProps,
  isStopped,
  listRoom,
  noteCut,
  roomLeft,
  spend,
  take,
  unlessFailing,
  type State,
} from "./state";

export function* openObject(
  state: State,
  type: Type,
  structure: ObjectStructure,
  sorted: SortedProperties,
  context: Context,
): Task<ObjectShape> {
  const { hidden } = sorted;
  const choice = yield* chooseMembers(state, type, sorted, context);
  const total = sizeOf(structure) - hidden.private - hidden.protected;
  const isFunction = total === structure.calls.length + structure.constructs.length;
  const within = inside(context, {
    depth: context.depth + (isFunction ? 0 : 1),
    variant: undefined,
    inBraces: context.inBraces || !isFunction || total > 1,
  });
  // A lone signature shares the line of whatever holds it, and so does an index signature.
  const free =
    isFunction || (total === 1 && structure.indexes.length === 1 && context.depth < state.limits.depth) ? 1 : 0;
  const room = free > 0 ? roomLeft(state) + free : roomForMembers(state, structure, sorted, context);
  const { signatures, indexes, symbols } = fit(state, structure, sorted, choice, room, context);
  state.room -= Math.max(0, signatures.length + indexes.length + symbols.length - free);
  state.wrapped += Math.min(wrappingMethods(state, structure), symbols.length) + (symbols.length > 3 ? 1 : 0);
  if (signatures.length > 1 && context.isRoot && !context.inDependency) state.hasExtras = true;

  const members: Member[] = [];
  for (const { signature, kind } of signatures) {
    if (members.length === 0 || !isStopped(state)) members.push(yield* openSignature(state, signature, kind, within));
  }
  for (const { name = "key", key, value, readonly } of indexes)
    members.push({
      kind: "index",
      name,
      key: enqueue(state, key, within),
      type: enqueue(state, value, within),
      readonly,
    });
  members.push(...(yield* openProperties(state, type, sorted, { ...choice, symbols }, within)));

  const omitted = total - members.length;
  if (omitted + hidden.private + hidden.protected > 0) noteCut(state, context);
  return { kind: "object", members, omitted, hidden, isSample: !!choice.isSample };
}

/** A method's signature tends to wrap, so it counts as two lines. */
function wrappingMethods({ limits }: State, structure: ObjectStructure): number {
  return limits.complete ? 0 : countMethods(structure);
}

/** Where not all fit, the type's own members leave room for a sample of the inherited ones, and no more. */
function roomForMembers(
  state: State,
  structure: ObjectStructure,
  sorted: SortedProperties,
  { depth }: Context,
): number {
  const { own, hidden, fromLibrary } = sorted;
  const room = depth < state.limits.depth ? roomLeft(state) : 0;
  const lines = sizeOf(structure) - hidden.private - hidden.protected + wrappingMethods(state, structure);
  const isSampled = lines > room && own.length > 0 && (state.limits.complete || fromLibrary.size === 0);
  const unnamed = sizeOf(structure) - structure.properties.length;
  return isSampled ? Math.min(room, unnamed + own.length + POLICY.inheritedSample) : room;
}

interface Shown {
  signatures: { signature: Signature; kind: SignatureTree["kind"] }[];
  indexes: readonly IndexSignature[];
  symbols: readonly Symbol[];
}

function fit(
  state: State,
  structure: ObjectStructure,
  { fromLibrary }: SortedProperties,
  choice: Choice,
  room: number,
  context: Context,
): Shown {
  const all = [
    ...structure.calls.map((signature) => ({ signature, kind: "call" as const })),
    ...structure.constructs.map((signature) => ({ signature, kind: "construct" as const })),
  ];
  const hasChosen = choice.symbols.length > 0;
  // Beside members that lead to the user's data, a library's signatures are counted with its other members.
  const isBeside = !state.limits.complete && fromLibrary.size > 0 && hasChosen && !context.isRoot;
  const signatures = all.slice(0, isBeside ? 0 : Math.min(room, roomForOverloads(state, all.length, context)));
  const isCounted = hasChosen && (context.variant ?? (isProps(state, context) && fromLibrary.size > 0));
  const indexes = structure.indexes.slice(0, isCounted ? 0 : room - signatures.length);
  return { signatures, indexes, symbols: choice.symbols.slice(0, room - signatures.length - indexes.length) };
}

/** Only a function of the user's that is itself hovered lists them all. */
function roomForOverloads({ limits }: State, amount: number, context: Context): number {
  if (limits.complete) return amount;
  if (isAside(context) || (context.inDependency && context.depth > 0)) return 1;
  const isSampled = context.inDependency || (context.depth > 0 && amount > POLICY.overloadSample * 2);
  return isSampled ? POLICY.overloadSample : amount;
}

function* openProperties(
  state: State,
  owner: Type,
  { fromLibrary }: SortedProperties,
  choice: Choice,
  context: Context,
): Task<PropertyTree[]> {
  const { symbols, minor, isSample } = choice;
  // A library documents at length, so its comments show only where its members are all that there is.
  const isAllLibrary = context.depth === 1 && symbols.every((symbol) => context.isData || minor?.has(symbol));
  const properties = yield* each(symbols, (symbol) => readIfPossible(state, owner, symbol));
  return properties.flatMap((property, index) => {
    if (!property) return [];
    const isLibrary = !state.limits.complete && fromLibrary.has(symbols[index]!);
    const documentation = isSample || (isLibrary && !isAllLibrary) ? "" : firstSentence(property.documentation);
    const isMinor = !!minor?.has(symbols[index]!);
    const tree = propertyTree(state, { ...property, documentation }, isMinor ? asAside(context) : context, isLibrary);
    return isMinor ? { ...tree, isMinor } : tree;
  });
}

function* readIfPossible(state: State, owner: Type, symbol: Symbol): Task<Property | undefined> {
  const property = state.backstop.isReached()
    ? undefined
    : yield* unlessFailing(state, () => readProperty(state.compiler, owner, symbol, state.at));
  // A symbol key that this file cannot name would not compile.
  const head = state.limits.complete ? /^\[([^.\]]+)/.exec(property?.key ?? "")?.[1] : undefined;
  if (head && !(yield* state.compiler.resolveName(head, state.at, "Value"))) return undefined;
  if (!property || state.limits.complete || property.types.length < 2) return property;
  return { ...property, types: yield* withoutAbsorbed(state.compiler, property.types) };
}

function propertyTree(state: State, property: Property, context: Context, isLibrary: boolean): PropertyTree {
  const { key, optional, readonly, method, types, setter, documentation } = property;
  const tree: PropertyTree = {
    kind: "property",
    key,
    optional,
    readonly,
    method,
    type: enqueueUnion(state, types, context),
    documentation,
  };
  if (key.length > 40) spend(state, key);
  if (tree.documentation && !isLibrary) state.hasExtras = true;
  if (tree.documentation.length > POLICY.wrappingComment) state.wrapped++;
  if (!setter) return tree;
  if (!setter.within) state.isCut = true;
  const type = setter.within
    ? enqueue(state, setter.type, {
        ...context,
        substitutions: setter.within,
        byName: isLibrary || setter.within.size > 0,
      })
    : { shape: { kind: "cut" as const } };
  return { ...tree, setter: { name: setter.name, type, optional: false, rest: false } };
}

export function* openSignature(
  state: State,
  signature: Signature,
  kind: SignatureTree["kind"],
  outer: Context,
): Task<SignatureTree> {
  const { compiler } = state;
  const parts = yield* compiler.partsOfSignature(signature);
  const { typeParameters, context } = yield* bindTypeParameters(
    state,
    parts.typeParameters,
    changed(outer, { inSignature: true, inMemberSignature: outer.depth > 0 }),
  );
  const { shown, omitted } = take(state, parts.parameters, listRoom(state));
  const types = yield* each(shown, ({ type, optional }) =>
    optional ? withoutOptionality(compiler, type, false) : wait([type]),
  );
  const parameters: Entry[] = shown.map(({ name, optional, rest }, index) => ({
    // A destructured parameter has no name but the compiler's `__0`.
    name: isIdentifier(name) ? name.replace(/^__(?=\d+$)/, "arg") : `arg${index}`,
    type: enqueueUnion(state, types[index]!, context),
    optional,
    rest,
  }));
  if (parts.thisType) {
    parameters.unshift({
      name: "this",
      type: enqueue(state, parts.thisType, changed(context, { byName: true })),
      optional: false,
      rest: false,
    });
  }
  spend(state, parameters.map(({ name }) => name).join(": , "));
  if (parameters.length > 2) state.wrapped += parameters.length + 1;
  const { predicate } = parts;
  const guard = predicate
    ? `${predicate.asserts ? "asserts " : ""}${predicate.subject}${predicate.type ? " is " : ""}`
    : "";
  const result = predicate ? predicate.type : parts.result;
  return {
    kind,
    abstract: parts.abstract,
    typeParameters,
    parameters,
    omitted,
    guard,
    result: result && enqueue(state, result, context),
  };
}

export function* bindTypeParameters(
  state: State,
  types: readonly Type[],
  outer: Context,
): Task<{ typeParameters: TypeParameterTree[]; context: Context }> {
  if (types.length === 0) return { typeParameters: [], context: outer };
  const { compiler } = state;
  const bound = new Map(outer.bound);
  const context = changed(outer, { bound });
  const typeParameters: TypeParameterTree[] = [];
  for (const type of types) {
    const symbol = (yield* compiler.symbolOf(type))!;
    let name = symbol.name;
    for (let suffix = 1; yield* wouldHide(state, name, type, context); suffix++) name = `${symbol.name}_${suffix}`;
    bound.set(type, { name, declaredName: symbol.name });
    const [declaration] = yield* compiler.declarationsOf(symbol);
    const { constraint, default: fallback } = yield* compiler.boundsOf(type);
    const closed = inside(context, { byName: true });
    typeParameters.push({
      name,
      constant: !!declaration && hasModifier(compiler.syntax, declaration, "ConstKeyword"),
      constraint: constraint && enqueue(state, constraint, closed),
      default: fallback && enqueue(state, fallback, closed),
    });
  }
  return { typeParameters, context };
}

/** Opening `Box<U>` must not let its `map<U>` capture the outer `U`, which can only come in as a type argument. */
function* wouldHide({ compiler, at }: State, name: string, parameter: Type, { open, bound }: Context): Task<boolean> {
  const labels = open.find(({ names }) => names.length > 0)?.names.flatMap((named) => named.labels);
  const isRenamed = [...bound.values()].some((other) => other.name === name && other.declaredName !== name);
  if (isRenamed) return true;
  if (labels && !labels.some((label) => mentions(label, name) || isCut(label) || label.includes("…"))) return false;
  if ([...bound].some(([type, other]) => type !== parameter && other.name === name)) return true;
  if (open.length === 0 || (open.length === 1 && !labels)) return false;
  const visible = yield* compiler.resolveName(name, at, "Type");
  return visible !== undefined && (yield* compiler.declaredTypeOf(visible)) !== parameter;
}
