// Decides for one type whether it is opened or stays closed by name.
import { mentions } from "../../base/text";
import type { Type } from "../../compiler/compiler";
import { each, wait, type Task } from "../../compiler/task";
import { POLICY } from "../limits";
import { hasGrown, originOf, withLabels, type Named } from "../read/labels";
import {
  identify,
  isCallable,
  isClassLike,
  sizeOf,
  structureOf,
  type Identity,
  type Structure,
} from "../read/structure";
import { CUT, OMITTED, type Shape } from "../tree";
import { close, isLeaf, recursionOf, textOf } from "./close";
import { isLargeLibraryType, isMostlyMethods } from "./dependencies";
import { openStructure } from "./openStructure";
import { changed, enqueue, inside, roomForName, spend, type Pending, type State } from "./state";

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

  const identity = yield* identify(state.compiler, type);
  const instances = [identity.alias, identity.instance].filter((instance) => instance !== undefined);
  const closeWith = (byName: boolean): Task<Shape | undefined> => close(state, pending, instances, byName);

  if (pending.open.some((open) => open.type === type)) return (yield* closeWith(true)) ?? recursionOf(state, pending);
  const reason = instances.length > 0 ? reasonToClose(state, pending, identity) : undefined;
  const early = reason && (yield* closeWith(reason !== "chosen"));
  if (early) return early;
  if (identity.isStandard) return (yield* closeInstance(state, pending, identity)) ?? CUT;
  // Settled before its members are resolved, which for a large class is most of the cost.
  const isInnerClass = !pending.isRoot && compiler.symbolIs(identity.instance?.symbol, "Class");
  const inner = isInnerClass ? yield* closeInstance(state, pending, identity) : undefined;
  if (inner) return inner;

  if (state.backstop.isReached()) return (yield* closeWith(true)) ?? OMITTED;
  const structure = yield* structureOf(state.compiler, type);
  if (structure.kind === "opaque") return (yield* closeWith(false)) ?? (yield* textOf(state, pending));
  const keepsName =
    isClosedBrand(state, pending, identity, structure) ||
    isLargeLibraryType(state, pending, identity, structure) ||
    isMostlyMethods(state, identity, structure);
  const isClosedClass =
    isClassLike(compiler, identity, structure) &&
    (!pending.isRoot || (structure.kind === "object" && sizeOf(structure) === 0));
  const closed = keepsName
    ? yield* closeWith(isCallable(structure))
    : isClosedClass
      ? yield* closeInstance(state, pending, identity)
      : undefined;
  if (closed) return closed;

  const names = yield* each(instances, (instance) => withLabels(compiler, instance));
  if (repeatsOuterType(pending, names)) {
    const byName = yield* closeWith(true);
    // Without a usable name it is opened again, but not for ever.
    const repeats = pending.open.filter((open) => open.names[0]?.symbol === names[0]?.symbol).length;
    if (byName || repeats > 2) return byName ?? CUT;
  }

  const inDependency = pending.inDependency || identity.isDependency;
  const context = changed(pending, { inDependency, open: [{ type, names }, ...pending.open] });
  const shape = yield* openStructure(state, type, structure, context, () => closeWith(false));
  if (shape.kind === "reference") return shape;
  if (names.length > 0) state.shown.add(type);
  yield* keepOrigin(state, pending, names, " = ");
  if (compiler.typeIs(type, "Intersection") && shape.kind === "object")
    yield* keepOrigin(state, pending, yield* namesOfParts(state, type), " & ");
  return shape;
}

/** The reasons that need no look at the type's members. Only a chosen name still has its arguments opened. */
function reasonToClose(
  state: State,
  pending: Pending,
  { alias, instance, isStandard }: Identity,
): "chosen" | "context" | "room" | undefined {
  const { limits } = state;
  // Methods pass the same few types around, and opening each once is enough. So it is in a copy that has grown long.
  const isLong = limits.lines - state.room > POLICY.longCopy;
  const opensOnce = limits.complete ? isLong || (pending.inSignature && pending.depth > 0) : pending.inDependency;
  if (pending.byName || (opensOnce && state.shown.has(pending.type))) return "context";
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
  return yield* each(instances, (instance) => withLabels(state.compiler, instance));
}

/** A brand opens only for someone who points at its alias. */
function isClosedBrand({ at }: State, pending: Pending, { alias }: Identity, structure: Structure): boolean {
  return (
    structure.kind === "intersection" && structure.isBrand && !(pending.isRoot && alias?.symbol.name === at.getText())
  );
}

function repeatsOuterType({ open, bound }: Pending, names: readonly Named[]): boolean {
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

function* keepOrigin(state: State, pending: Pending, names: readonly Named[], separator: string): Task<void> {
  if (names.length === 0) return;
  const origin = (yield* each(names, (named) => originOf(state.compiler, named))).join(separator);
  pending.tree.origin = pending.tree.origin ? `${pending.tree.origin} = ${origin}` : origin;
  spend(state, origin.slice(30));
  for (const { symbol } of names) {
    state.opened.add(symbol);
    state.mentioned.add(symbol);
  }
}

/** Looks through `type Cache = Map<string, User>` to the `Map`, which stays closed. */
function* closeInstance(state: State, pending: Pending, { alias, instance }: Identity): Task<Shape | undefined> {
  const names = alias ? [yield* withLabels(state.compiler, alias)] : [];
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
