// Opens an object type or a signature, and queues the types inside it.
import type { Signature, Symbol, Type } from "../../compiler/compiler";
import { hasModifier } from "../../compiler/syntax";
import { each, wait, type Task } from "../../compiler/task";
import { clip, isCut, isIdentifier, mentions } from "../../base/text";
import { countMethods, sizeOf, withoutOptionality, type ObjectForm } from "../read/structure";
import { firstSentence, readProperty, type Property, type SortedProperties } from "../read/properties";
import type { Entry, Member, ObjectShape, PropertyTree, SignatureTree, TypeParameterTree } from "../tree";
import {
  changed,
  enqueue,
  enqueueUnion,
  inside,
  isLate,
  listRoom,
  noteCut,
  roomLeft,
  spend,
  take,
  type Context,
  type Work,
} from "./state";

/** Where inherited members do not all fit, this many give an idea of them and leave room for the type's own. */
const INHERITED_SAMPLE = 8;
/** The same for a member with many overloads. A function that is itself hovered lists them all. */
const OVERLOAD_SAMPLE = 3;
const WRAPPING_COMMENT = 40;

export function* openObject(
  work: Work,
  type: Type,
  form: ObjectForm,
  { own, inherited, hidden }: SortedProperties,
  context: Context,
): Task<ObjectShape> {
  const signatures = [
    ...form.calls.map((signature) => ({ signature, kind: "call" as const })),
    ...form.constructs.map((signature) => ({ signature, kind: "construct" as const })),
  ];
  const total = sizeOf(form) - hidden.private - hidden.protected;
  const isFunction = total === signatures.length;
  const within = inside(context, {
    depth: context.depth + (isFunction ? 0 : 1),
    share: undefined,
    inBraces: context.inBraces || !isFunction || total > 1,
  });
  // A lone signature shares the line of whatever holds it.
  const free = isFunction ? 1 : 0;
  let room = (isFunction || context.depth < work.limits.depth ? roomLeft(work) : 0) + free;
  if (context.share && !isFunction) room = Math.min(room, context.share);
  // A method's signature tends to wrap, so it counts as two lines.
  const methods = work.limits.complete ? 0 : countMethods(work.compiler, form);
  if (total + methods > room && own.length > 0)
    room = Math.min(room, signatures.length + form.indexes.length + own.length + INHERITED_SAMPLE);

  const isLongAside = context.depth > 0 && !work.limits.complete && signatures.length > OVERLOAD_SAMPLE * 2;
  const shownSignatures = signatures.slice(0, isLongAside ? Math.min(room, OVERLOAD_SAMPLE) : room);
  const shownIndexes = form.indexes.slice(0, room - shownSignatures.length);
  const symbols = [...own, ...inherited].slice(0, room - shownSignatures.length - shownIndexes.length);
  work.room -= Math.max(0, shownSignatures.length + shownIndexes.length + symbols.length - free);
  work.wrapped += Math.min(methods, symbols.length) + (symbols.length > 3 ? 1 : 0);
  if (signatures.length > 1 && context.isRoot) work.hasExtras = true;

  const members: Member[] = [];
  for (const { signature, kind } of shownSignatures) {
    if (members.length === 0 || !isLate(work)) members.push(yield* openSignature(work, signature, kind, within));
  }
  for (const { name = "key", key, value, readonly } of shownIndexes) {
    members.push({
      kind: "index",
      name,
      key: enqueue(work, key, within),
      type: enqueue(work, value, within),
      readonly,
    });
  }
  const properties = yield* each(symbols, (symbol) => readIfPossible(work, type, symbol));
  for (const property of properties) if (property) members.push(propertyTree(work, property, within));

  const omitted = total - members.length;
  if (omitted + hidden.private + hidden.protected > 0) noteCut(work, context);
  return { kind: "object", members, omitted, hidden };
}

function* readIfPossible(work: Work, owner: Type, symbol: Symbol): Task<Property | undefined> {
  const property = work.backstop.isReached() ? undefined : yield* readProperty(work.compiler, owner, symbol, work.at);
  // A symbol key that this file cannot name would not compile.
  const head = work.limits.complete ? /^\[([^.\]]+)/.exec(property?.key ?? "")?.[1] : undefined;
  return head && !(yield* work.compiler.resolveName(head, work.at, "Value")) ? undefined : property;
}

function propertyTree(work: Work, property: Property, context: Context): PropertyTree {
  const { key, optional, readonly, method, types, setter, documentation } = property;
  const tree: PropertyTree = {
    kind: "property",
    key,
    optional,
    readonly,
    method,
    type: enqueueUnion(work, types, context),
    // A dependency documents at length, and a comment that wraps costs a line.
    documentation:
      documentation && clip(firstSentence(documentation), context.isForeign && !work.limits.complete ? 44 : 80),
  };
  if (key.length > 40) spend(work, key);
  if (tree.documentation) work.hasExtras = true;
  if (tree.documentation.length > WRAPPING_COMMENT) work.wrapped++;
  if (!setter) return tree;
  if (!setter.within) work.isCut = true;
  const type = setter.within
    ? enqueue(work, setter.type, { ...context, substitutions: setter.within, byName: setter.within.size > 0 })
    : { shape: { kind: "cut" as const } };
  return { ...tree, setter: { name: setter.name, type, optional: false, rest: false } };
}

export function* openSignature(
  work: Work,
  signature: Signature,
  kind: SignatureTree["kind"],
  outer: Context,
): Task<SignatureTree> {
  const { compiler } = work;
  const parts = yield* compiler.partsOfSignature(signature);
  const { typeParameters, context } = yield* bindTypeParameters(
    work,
    parts.typeParameters,
    changed(outer, { inSignature: true, isAside: outer.depth > 0 }),
  );
  const { shown, omitted } = take(work, parts.parameters, listRoom(work));
  const types = yield* each(shown, ({ type, optional }) =>
    optional ? withoutOptionality(compiler, type, false) : wait([type]),
  );
  const parameters: Entry[] = shown.map(({ name, optional, rest }, index) => ({
    // A destructured parameter has no name but the compiler's `__0`.
    name: isIdentifier(name) ? name.replace(/^__(?=\d+$)/, "arg") : `arg${index}`,
    type: enqueueUnion(work, types[index]!, context),
    optional,
    rest,
  }));
  if (parts.thisType) {
    parameters.unshift({
      name: "this",
      type: enqueue(work, parts.thisType, changed(context, { byName: true })),
      optional: false,
      rest: false,
    });
  }
  spend(work, parameters.map(({ name }) => name).join(": , "));
  if (parameters.length > 2) work.wrapped += parameters.length + 1;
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
    result: result && enqueue(work, result, context),
  };
}

export function* bindTypeParameters(
  work: Work,
  types: readonly Type[],
  outer: Context,
): Task<{ typeParameters: TypeParameterTree[]; context: Context }> {
  if (types.length === 0) return { typeParameters: [], context: outer };
  const { compiler } = work;
  const bound = new Map(outer.bound);
  const context = changed(outer, { bound });
  const typeParameters: TypeParameterTree[] = [];
  for (const type of types) {
    const symbol = (yield* compiler.symbolOf(type))!;
    let name = symbol.name;
    for (let suffix = 1; yield* wouldHide(work, name, type, context); suffix++) name = `${symbol.name}_${suffix}`;
    bound.set(type, { name, declaredName: symbol.name });
    const [declaration] = yield* compiler.declarationsOf(symbol);
    const { constraint, default: fallback } = yield* compiler.boundsOf(type);
    const closed = inside(context, { byName: true });
    typeParameters.push({
      name,
      constant: !!declaration && hasModifier(compiler.syntax, declaration, "ConstKeyword"),
      constraint: constraint && enqueue(work, constraint, closed),
      default: fallback && enqueue(work, fallback, closed),
    });
  }
  return { typeParameters, context };
}

/** Opening `Box<U>` must not let its `map<U>` capture the outer `U`, which can only come in as a type argument. */
function* wouldHide({ compiler, at }: Work, name: string, parameter: Type, { open, bound }: Context): Task<boolean> {
  const labels = open.find(({ names }) => names.length > 0)?.names.flatMap((named) => named.labels);
  const isRenamed = [...bound.values()].some((other) => other.name === name && other.declaredName !== name);
  if (isRenamed) return true;
  if (labels && !labels.some((label) => mentions(label, name) || isCut(label))) return false;
  if ([...bound].some(([type, other]) => type !== parameter && other.name === name)) return true;
  if (open.length === 0 || (open.length === 1 && !labels)) return false;
  const visible = yield* compiler.resolveName(name, at, "Type");
  return visible !== undefined && (yield* compiler.declaredTypeOf(visible)) !== parameter;
}
