// Opens a type, breadth first and within one budget.
//
//     ApiResponse<Product>   ->   { status: number; result: { sku: string } }   with the origins kept
import type { Compiler, Instance, Symbol, Type } from "../compiler";
import { cached, each, type Task } from "../task";
import { mentions } from "../text";
import { formOf, identify, isBehaviour, sizeOf, withoutOptionality, type Form, type Identity } from "./form";
import { bindTypeParameters, openObject, openSignature } from "./members";
import { hasGrown, originOf, spell, withLabels, type Named } from "./names";
import { sortProperties } from "./properties";
import type { Subject } from "./subject";
import type { Alias, Shape } from "./tree";
import {
  enqueue,
  enqueueUnion,
  inside,
  isLate,
  listRoom,
  roomLeft,
  spend,
  take,
  TOP,
  type Context,
  type Limits,
  type Slot,
  type Work,
} from "./work";

export type Expansion = Pick<Work, "mentioned" | "opened" | "hasExtras" | "isCut" | "ranOut"> & { aliases: Alias[] };

const MAX_NESTING = 120;
const CUT: Shape = { kind: "cut" };

export function* expandType(compiler: Compiler, subject: Subject, limits: Limits): Task<Expansion> {
  const work: Work = {
    compiler,
    at: subject.name,
    limits,
    deadline: Date.now() + limits.milliseconds,
    room: limits.lines,
    queue: [],
    identities: new Map(),
    forms: new Map(),
    names: new Map(),
    spellings: new Map(),
    aliases: new Map(),
    mentioned: new Set(subject.alias && [subject.alias.symbol]),
    opened: new Set(),
    hasExtras: false,
    isCut: false,
    ranOut: false,
  };
  const { typeParameters, context } = yield* bindTypeParameters(work, subject.typeParameters, TOP);
  const type = subject.signature
    ? { shape: functionShape(yield* openSignature(work, subject.signature, "call", inside(context))) }
    : enqueue(work, subject.type, context);
  const root: Alias = { name: "Expanded", typeParameters, type };
  if (!subject.signature && typeParameters.length === 0) work.aliases.set(subject.type, root);
  yield* drain(work);

  if (
    subject.alias?.typeArguments.length &&
    !work.opened.has(subject.alias.symbol) &&
    !standsFor(type.shape, subject.alias)
  ) {
    const written = yield* originOf(compiler, yield* withLabels(compiler, subject.alias));
    type.origin = type.origin ? `${written} = ${type.origin}` : written;
    work.opened.add(subject.alias.symbol);
  }
  return { ...work, aliases: [...new Set([root, ...work.aliases.values()])] };
}

function standsFor(shape: Shape, alias: Instance): boolean {
  return shape.kind === "reference" && shape.name.split(".").at(-1) === alias.symbol.name;
}

function functionShape(signature: Extract<Shape, { kind: "object" }>["members"][number]): Shape {
  return { kind: "object", members: [signature], omitted: 0, hidden: { private: 0, protected: 0 } };
}

function* drain(work: Work): Task<void> {
  for (;;) {
    const slots = work.queue.find((level) => level?.length)?.splice(0);
    if (!slots) return;
    // Asked together, so that a compiler in another process answers in one batch.
    yield* each([...new Set(slots.map(({ type }) => type))], (type) => identityOf(work, type));
    for (const slot of slots) {
      const isOverdrawn = work.room < -work.limits.lines / 2 - 4 || slot.nesting > MAX_NESTING;
      slot.tree.shape = isOverdrawn ? CUT : yield* shapeOf(work, slot);
      if (slot.tree.shape === CUT) work.isCut = true;
    }
  }
}

function identityOf(work: Work, type: Type): Task<Identity> {
  return cached(work.identities, type, () => identify(work.compiler, type));
}

function* shapeOf(work: Work, slot: Slot): Task<Shape> {
  const { compiler, limits } = work;
  const { type } = slot;
  const substitute = slot.substitutions.get(type);
  if (substitute) return yield* shapeOf(work, { ...slot, type: substitute.type, substitutions: substitute.within });
  if (compiler.typeIs(type, "Substitution")) {
    return yield* shapeOf(work, { ...slot, type: (yield* compiler.operandsOf(type))[0]! });
  }
  const parameter = slot.bound.get(type);
  if (parameter) return { kind: "text", text: parameter.name };

  const identity = yield* identityOf(work, type);
  const instances = [identity.alias, identity.instance].filter((instance) => instance !== undefined);
  const closeWith = (byName: boolean): Task<Shape | undefined> => close(work, slot, instances, byName);

  if (slot.open.some((open) => open.type === type)) return (yield* closeWith(true)) ?? recursionOf(work, slot);
  const isKept = !slot.isRoot && instances.some(({ symbol }) => limits.keepClosed.includes(symbol.name));
  const isSpent = instances.length > 0 && (roomLeft(work) === 0 || slot.depth >= limits.depth) && !slot.isRoot;
  if (isSpent && !slot.byName && !(identity.isStandard && !identity.alias)) work.ranOut = true;
  const early = slot.byName || isKept || isSpent ? yield* closeWith(slot.byName || isSpent) : undefined;
  if (early) return early;
  if (identity.isStandard) return (yield* closeInstance(work, slot, identity)) ?? CUT;

  const names = yield* cached(work.names, type, () => each(instances, (instance) => withLabels(compiler, instance)));
  if (repeatsOuterType(slot, names)) {
    const closed = yield* closeWith(true);
    if (closed || slot.open.filter((open) => open.names[0]?.symbol === names[0]?.symbol).length > 2)
      return closed ?? CUT;
  }

  const form = yield* cached(work.forms, type, () => formOf(compiler, type));
  const staysNamed =
    form.kind === "opaque" || (form.kind === "intersection" && form.isBrand && !isOwnName(work, slot, identity));
  const closed = staysNamed
    ? yield* closeWith(false)
    : isBehaviour(compiler, identity, form) && (!slot.isRoot || (form.kind === "object" && sizeOf(form) === 0))
      ? yield* closeInstance(work, slot, identity)
      : undefined;
  if (closed) return closed;
  if (form.kind === "opaque") return yield* textOf(work, slot);

  const context: Context = { ...slot, open: [{ type, names }, ...slot.open] };
  const shape = yield* open(work, type, form, context, () => closeWith(false));
  if (shape.kind === "reference") return shape;
  const isMerged = names.length === 0 && compiler.typeIs(type, "Intersection") && shape.kind === "object";
  if (isMerged) yield* keepOrigin(work, slot, yield* namesOfParts(work, type), " & ");
  else yield* keepOrigin(work, slot, names, " = ");
  return shape;
}

function* namesOfParts(work: Work, intersection: Type): Task<Named[]> {
  const identities = yield* each(yield* work.compiler.partsOf(intersection), (part) => identityOf(work, part));
  const instances = identities.flatMap(({ alias, instance }) => alias ?? instance ?? []);
  return yield* each(instances, (instance) => withLabels(work.compiler, instance));
}

/** A brand opens only for someone who points at its alias. */
function isOwnName({ at }: Work, slot: Slot, { alias }: Identity): boolean {
  return slot.isRoot && alias?.symbol.name === at.getText();
}

function repeatsOuterType({ open, bound }: Slot, names: readonly Named[]): boolean {
  const parameters = [...bound.values()].map(({ declaredName }) => declaredName);
  const usesParameter = ({ labels }: Named): boolean =>
    labels.some((label) => parameters.some((name) => mentions(label, name)));
  return names.some(
    (now) =>
      now.labels.length > 0 &&
      open.some((outer) =>
        outer.names.some(
          (before) =>
            before.symbol === now.symbol && (hasGrown(before, now) || (usesParameter(now) && !usesParameter(before))),
        ),
      ),
  );
}

/** `closeInstead` gives the name to use where the opened type would not fit. */
function* open(
  work: Work,
  type: Type,
  form: Exclude<Form, { kind: "opaque" }>,
  context: Context,
  closeInstead: () => Task<Shape | undefined>,
): Task<Shape> {
  const within = inside(context);
  function* ifTooLarge(isTooLarge: boolean): Task<Shape | undefined> {
    const closed = isTooLarge && !context.isRoot ? yield* closeInstead() : undefined;
    if (closed) work.ranOut = true;
    return closed;
  }

  switch (form.kind) {
    case "union": {
      if (form.parts.length === 1)
        return { kind: "union", parts: [enqueue(work, form.parts[0]!, context)], omitted: 0 };
      return (yield* ifTooLarge(form.parts.length > listRoom(work))) ?? enqueueUnion(work, form.parts, context).shape;
    }
    case "intersection": {
      const { shown, omitted } = take(work, form.parts, Math.max(8, listRoom(work)));
      return { kind: "intersection", parts: shown.map((part) => enqueue(work, part, within)), omitted };
    }
    case "array":
      return { kind: "array", element: enqueue(work, form.element, within), readonly: form.readonly };
    case "keyof":
      return { kind: "keyof", operand: enqueue(work, form.operands[0]!, { ...within, byName: true }) };
    case "access": {
      const [object, index] = form.operands.map((operand) => enqueue(work, operand, { ...within, byName: true }));
      return { kind: "access", object: object!, index: index! };
    }
    case "tuple":
      return (yield* ifTooLarge(form.elements.length > listRoom(work))) ?? (yield* openTuple(work, form, within));
    case "object": {
      const isTooLarge = sizeOf(form) > roomLeft(work);
      // A function's parameter or result is as much the point of the hover as the root is, so a part of it may show.
      const mayShowPart = context.depth === 0 && !work.limits.complete && roomLeft(work) >= work.limits.lines / 2;
      const closed = yield* ifTooLarge(isTooLarge && !mayShowPart);
      if (closed) return closed;
      const properties = yield* sortProperties(work.compiler, type, form.properties);
      const isNominal = work.limits.complete && properties.hidden.private + properties.hidden.protected > 0;
      return (
        (isNominal ? yield* closeInstead() : undefined) ?? (yield* openObject(work, type, form, properties, context))
      );
    }
  }
}

function* openTuple(work: Work, form: Extract<Form, { kind: "tuple" }>, context: Context): Task<Shape> {
  const { compiler } = work;
  const { shown, omitted } = take(work, form.elements, listRoom(work));
  const types = yield* each(shown, function* ({ type, optional }) {
    return optional ? yield* withoutOptionality(compiler, type, !!compiler.options.exactOptionalPropertyTypes) : [type];
  });
  const elements = shown.map(({ label, optional, spread }, index) => {
    const element = enqueueUnion(work, types[index]!, context);
    const type = spread === "rest" ? { shape: { kind: "array" as const, element, readonly: false } } : element;
    spend(work, label ?? "");
    return { name: label, type, optional, rest: spread !== undefined };
  });
  return { kind: "tuple", elements, readonly: form.readonly, omitted };
}

function* keepOrigin(work: Work, slot: Slot, names: readonly Named[], separator: string): Task<void> {
  if (names.length === 0) return;
  slot.tree.origin = (yield* each(names, (named) => originOf(work.compiler, named))).join(separator);
  spend(work, slot.tree.origin.slice(30));
  for (const { symbol } of names) {
    work.opened.add(symbol);
    work.mentioned.add(symbol);
  }
}

/** Looks through `type Cache = Map<string, User>` to the `Map`, which stays closed. */
function* closeInstance(work: Work, slot: Slot, { alias, instance }: Identity): Task<Shape | undefined> {
  const names = alias ? [yield* withLabels(work.compiler, alias)] : [];
  if (alias && repeatsOuterType(slot, names)) return yield* close(work, slot, [alias], true);
  const shape = yield* close(
    work,
    { ...slot, open: [{ type: slot.type, names }, ...slot.open] },
    [instance!],
    slot.byName,
  );
  if (shape) yield* keepOrigin(work, slot, names, " = ");
  return shape;
}

/** The first of a type's names that can be written here. */
function* close(work: Work, slot: Slot, instances: readonly Instance[], byName: boolean): Task<Shape | undefined> {
  for (const { symbol, typeArguments } of instances) {
    const name = yield* spellingOf(work, symbol);
    if (!name) continue;
    work.mentioned.add(symbol);
    spend(work, name);
    return {
      kind: "reference",
      name,
      typeArguments: typeArguments.map((type) => enqueue(work, type, inside(slot, { byName }))),
    };
  }
  return undefined;
}

function spellingOf(work: Work, symbol: Symbol): Task<string | undefined> {
  return cached(work.spellings, symbol, () => spell(work.compiler, symbol, work.at, work.limits.complete));
}

/** A type that contains itself and has no usable name gets one. */
function recursionOf(work: Work, { type, bound }: Slot): Shape {
  let alias = work.aliases.get(type);
  if (!alias && bound.size > 0) return CUT;
  if (!alias) {
    const name = `Expanded${work.aliases.size + 1}`;
    alias = { name, typeParameters: [], type: enqueue(work, type, { ...TOP, isRoot: false }) };
    work.aliases.set(type, alias);
  }
  return { kind: "reference", name: alias.name, typeArguments: [] };
}

function* textOf(work: Work, { type, bound, substitutions }: Slot): Task<Shape> {
  const { compiler, limits, at } = work;
  const isDeferred = compiler.typeIs(type, "Conditional", "Object", "TemplateLiteral", "StringMapping");
  if (isDeferred && isLate(work)) return CUT;
  const text = yield* compiler.print(type, limits.complete ? "qualified" : "whole", at);
  if (text.length > limits.lines * 15 + 200 || text === "unique symbol") return CUT;
  if (isDeferred) {
    // The compiler's text knows nothing of our renaming and substituting.
    const renamed = [...bound.values()].flatMap(({ name, declaredName }) =>
      name === declaredName ? [] : [declaredName],
    );
    const substituted = yield* each([...substitutions.keys()], (parameter) => compiler.print(parameter, "label"));
    if ([...renamed, ...substituted].some((name) => mentions(text, name))) return CUT;
  }
  if (compiler.typeIs(type, "EnumLike")) {
    const symbol = yield* compiler.symbolOf(yield* compiler.widenLiteral(type));
    if (symbol && limits.complete && !(yield* spellingOf(work, symbol))) return CUT;
    if (symbol) work.mentioned.add(symbol);
  }
  spend(work, text);
  return { kind: "text", text, loose: compiler.typeIs(type, "Conditional") || text.startsWith("typeof ") };
}
