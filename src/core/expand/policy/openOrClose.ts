// Decides for one type whether it is opened or stays closed by name.
import { mentions } from "../../base/text";
import type { Type } from "../../compiler/compiler";
import { each, wait, type Task } from "../../compiler/task";
import { POLICY } from "../limits";
import { hasGrown, originOf, withLabels, type Named } from "../read/labels";
import { lostNameOf } from "../read/lostNames";
import {
  countMethods,
  identify,
  isCallable,
  isClassLike,
  isLeaf,
  sizeOf,
  structureOf,
  type Identity,
  type Structure,
} from "../read/structure";
import { CUT, isEmptied, OMITTED, type Shape, type TypeTree } from "../tree";
import { close, recursionOf, sharedShape, textOf } from "./close";
import { opensLibraryType, staysClosedInCopy, structureToShow } from "./libraries";
import { openStructure } from "./openStructure";
import { changed, enqueue, inside, isArgument, roomForName, spend, type Pending, type State } from "./state";

export function shapeOf(state: State, pending: Pending): Task<Shape> {
  const parameter = pending.bound.get(pending.type);
  const isSubstituted = pending.substitutions.has(pending.type);
  if (parameter && !isSubstituted) return wait({ kind: "text", text: parameter.name });
  // Most types are leaves, and need none of the questions below.
  return isLeaf(state.compiler, pending.type) && !isSubstituted ? textOf(state, pending) : openOrClose(state, pending);
}

function* openOrClose(state: State, pending: Pending): Task<Shape> {
  const { compiler } = state;
  const { type } = pending;
  const substitute = pending.substitutions.get(type);
  if (substitute) return yield* shapeOf(state, { ...pending, type: substitute.type, substitutions: substitute.within });
  if (compiler.typeIs(type, "Substitution")) {
    const base = (yield* compiler.operandsOf(type))[0]!;
    if (!(yield* compiler.print(type)).startsWith("NoInfer<")) return yield* shapeOf(state, { ...pending, type: base });
    return { kind: "reference", name: "NoInfer", typeArguments: [enqueue(state, base, inside(pending))] };
  }

  const { complete } = state.limits;
  const identity = yield* identify(compiler, type);
  const lostName = complete ? undefined : yield* lostNameOf(compiler, type, state.at);
  const instances = lostName
    ? [lostName]
    : [identity.alias, identity.instance].filter((instance) => instance !== undefined);
  const closeWith = (byName: boolean): Task<Shape | undefined> => close(state, pending, instances, byName);

  if (pending.open.some((open) => open.type === type)) return (yield* closeWith(true)) ?? recursionOf(state, pending);
  const first = state.shown.get(lostName?.symbol ?? type);
  const isRepeat = !!first && opensOnce(state, pending, first);
  const reason = instances.length > 0 ? (isRepeat ? "context" : reasonToClose(state, pending, identity)) : undefined;
  const early = reason && (yield* closeWith(reason !== "chosen"));
  if (early) return early;
  const shared =
    isRepeat && !complete && isLongShape(first.tree) ? yield* sharedShape(state, first, pending) : undefined;
  if (shared) return shared;
  if (identity.isStandard) return (yield* closeInstance(state, pending, identity)) ?? CUT;
  // Settled before its members are resolved, which for a large class is most of the cost.
  const isInnerClass = !pending.isRoot && compiler.symbolIs(identity.instance?.symbol, "Class");
  const inner = isInnerClass ? yield* closeInstance(state, pending, identity) : undefined;
  if (inner) return inner;

  if (state.backstop.isReached()) return (yield* closeWith(true)) ?? OMITTED;
  const found = yield* structureOf(compiler, type);
  if (found.kind === "opaque") return (yield* closeWith(false)) ?? (yield* textOf(state, pending));
  const structure = complete ? found : yield* structureToShow(state, pending, found);
  const closed = yield* closeByStructure(state, pending, lostName ? undefined : identity, structure);
  if (closed) return closed;

  const names = yield* each(instances, (instance) => withLabels(compiler, instance, complete ? undefined : state.at));
  if (repeatsOuterType(pending, names)) {
    const byName = yield* closeWith(true);
    // Without a usable name it is opened again, but not for ever.
    if (byName || repeatsOf(pending, names[0]!) > 2) return byName ?? CUT;
  }

  // A function without a name can return itself with ever new arguments, as `typeof f<T[]>`.
  const [call] = names.length === 0 && pending.inSignature && structure.kind === "object" ? structure.calls : [];
  const body = call && (yield* compiler.declarationOfSignature(call));
  if (body && pending.open.filter((open) => open.body === body).length >= POLICY.functionRepeats) return CUT;

  const inDependency = pending.inDependency || identity.isLibrary;
  const context = changed(pending, { inDependency, open: [{ type, names, body }, ...pending.open] });
  const shape = yield* openStructure(state, type, structure, context, () => closeWith(false));
  if (shape.kind === "reference") return shape;
  if (isEmptied(shape) && !complete) return (yield* closeWith(true)) ?? shape;
  if (!first && !pending.variant) state.shown.set(lostName?.symbol ?? type, pending);
  yield* keepOrigin(state, pending, names, " = ");
  if (compiler.typeIs(type, "Intersection") && shape.kind === "object" && !lostName)
    yield* keepOrigin(state, pending, yield* namesOfParts(state, type), " & ");
  return shape;
}

/** The reasons that lie in what a type is made of. Without an identity, its name is one that the user gave it. */
function* closeByStructure(
  state: State,
  pending: Pending,
  identity: Identity | undefined,
  structure: Structure,
): Task<Shape | undefined> {
  if (!identity || !(identity.alias ?? identity.instance)) return undefined;
  const { compiler, limits } = state;
  const instances = [identity.alias, identity.instance].filter((instance) => instance !== undefined);
  if (isClosedBrand(state, pending, identity, structure)) return yield* close(state, pending, instances, false);
  if (limits.complete && staysClosedInCopy(state, pending, identity, structure))
    return yield* close(state, pending, instances, isCallable(structure));
  if (!limits.complete && identity.isLibrary && !(yield* opensLibraryType(state, pending, identity, structure))) {
    const isOwnAlias = identity.home === "project" && identity.instance;
    return yield* isOwnAlias ? closeInstance(state, pending, identity) : close(state, pending, instances, false);
  }
  // Deep in the user's own types, too, one that is mostly methods is known by its name.
  const isBusy = structure.kind === "object" && countMethods(compiler, structure) > POLICY.methodSample;
  if (isBusy && !limits.complete && pending.depth > 0 && !isArgument(pending.type, pending))
    return yield* close(state, pending, instances, false);
  const isClosedClass =
    isClassLike(compiler, identity, structure) &&
    (!pending.isRoot || (structure.kind === "object" && sizeOf(structure) === 0));
  return isClosedClass ? yield* closeInstance(state, pending, identity) : undefined;
}

/** Methods pass the same few types around, and so does a library. Opening each once is enough. */
function opensOnce({ limits, room }: State, pending: Pending, first: Pending): boolean {
  if (limits.complete) return limits.lines - room > POLICY.longCopy || (pending.inSignature && pending.depth > 0);
  const { shape } = first.tree;
  return shape.kind === "reference" || isLongShape(first.tree) || (pending.inDependency && shape.kind === "object");
}

function isLongShape({ shape }: TypeTree): boolean {
  return shape.kind === "reference" || (shape.kind === "object" && shape.members.length > POLICY.shortShape);
}

/** The reasons that need no look at the type's members. Only a chosen name still has its arguments opened. */
function reasonToClose(
  state: State,
  pending: Pending,
  { alias, instance, isStandard }: Identity,
): "chosen" | "context" | "room" | undefined {
  const { limits } = state;
  if (pending.byName) return "context";
  // In the branch of a conditional type an argument meets constraints that it would not meet in a copy.
  const isNarrowed = instance?.typeArguments.some((type) => state.compiler.typeIs(type, "Substitution"));
  if (isNarrowed && limits.complete) return "chosen";
  if (pending.isRoot) return undefined;
  const isKept = [alias, instance].some((named) => named && limits.keepClosed.includes(named.symbol.name));
  if (isKept || state.retry.inexact.has(pending.type)) return "chosen";
  if (roomForName(state, pending.type, pending) > 0 && pending.depth < limits.depth) return undefined;
  state.ranOut ||= !isStandard || alias !== undefined;
  return "room";
}

function* namesOfParts(state: State, intersection: Type): Task<Named[]> {
  const identities = yield* each(yield* state.compiler.partsOf(intersection), (part) => identify(state.compiler, part));
  const instances = identities.flatMap(({ alias, instance }) => alias ?? instance ?? []);
  return yield* each(instances, (instance) =>
    withLabels(state.compiler, instance, state.limits.complete ? undefined : state.at),
  );
}

/** A brand opens only for someone who points at its alias. */
function isClosedBrand({ at }: State, pending: Pending, { alias }: Identity, structure: Structure): boolean {
  return (
    structure.kind === "intersection" && structure.isBrand && !(pending.isRoot && alias?.symbol.name === at.getText())
  );
}

function repeatsOf({ open }: Pending, { symbol }: Named): number {
  return open.filter(({ names }) => names[0]?.symbol === symbol).length;
}

function repeatsOuterType(pending: Pending, names: readonly Named[]): boolean {
  const { open, bound, inSignature } = pending;
  if (names[0]?.isLibrary) return repeatsOf(pending, names[0]) >= (inSignature ? 1 : POLICY.maxRepeats);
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

/** Below the top, the names of a library's helpers would only push the user's out of sight. */
function* keepOrigin(state: State, pending: Pending, all: readonly Named[], separator: string): Task<void> {
  for (const { symbol } of all) state.opened.add(symbol);
  const isTop = pending.nesting === 0 || pending.isRoot;
  const names = all.filter(
    ({ isLibrary, labels }) => !isLibrary || (isTop ? !pending.tree.origin : labels.length === 0 && !pending.variant),
  );
  if (names.length === 0) return;
  const origin = (yield* each(names, (named) => originOf(state.compiler, named))).join(separator);
  pending.tree.origin = pending.tree.origin ? `${pending.tree.origin} = ${origin}` : origin;
  spend(state, origin.slice(30));
  for (const { symbol } of names) state.mentioned.add(symbol);
}

/** Looks through `type Cache = Map<string, User>` to the `Map`, which stays closed. */
function* closeInstance(state: State, pending: Pending, { alias, instance }: Identity): Task<Shape | undefined> {
  const names = alias ? [yield* withLabels(state.compiler, alias, state.limits.complete ? undefined : state.at)] : [];
  if (alias && repeatsOuterType(pending, names)) return yield* close(state, pending, [alias], true);
  const shape = yield* close(
    state,
    { ...pending, open: [{ type: pending.type, names }, ...pending.open] },
    [instance!],
    pending.byName,
  );
  if (shape) yield* keepOrigin(state, pending, names, " = ");
  return shape;
}
