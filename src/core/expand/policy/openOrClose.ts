// Decides for one type whether it is opened or stays closed by name.
import type { Type } from "../../compiler/compiler";
import { each, wait, type Task } from "../../compiler/task";
import { mentions } from "../../base/text";
import { close, isLeaf, recursionOf, textOf } from "./close";
import { isMachinery, isPlumbing } from "./dependencies";
import { formOf, identify, isBehaviour, isCallable, sizeOf, type Form, type Identity } from "../read/structure";
import { hasGrown, originOf, withLabels, type Named } from "../read/labels";
import { openForm } from "./openStructure";
import { CUT, UNAFFORDABLE, type Shape } from "../tree";
import { changed, enqueue, inside, roomForName, spend, type Slot, type Work } from "./state";

const LONG_COPY = 200;

export function shapeOf(work: Work, slot: Slot): Task<Shape> {
  const parameter = slot.bound.get(slot.type);
  const isSubstituted = slot.substitutions.has(slot.type);
  if (parameter && !isSubstituted) return wait({ kind: "text", text: parameter.name });
  // Most types are leaves, and need none of the questions below.
  return isLeaf(work.compiler, slot.type) && !isSubstituted ? textOf(work, slot) : decide(work, slot);
}

function* decide(work: Work, slot: Slot): Task<Shape> {
  const { compiler } = work;
  const { type } = slot;
  const substitute = slot.substitutions.get(type);
  if (substitute) return yield* shapeOf(work, { ...slot, type: substitute.type, substitutions: substitute.within });
  if (compiler.typeIs(type, "Substitution")) {
    const base = (yield* compiler.operandsOf(type))[0]!;
    if (!(yield* compiler.print(type)).startsWith("NoInfer<")) return yield* shapeOf(work, { ...slot, type: base });
    return { kind: "reference", name: "NoInfer", typeArguments: [enqueue(work, base, inside(slot))] };
  }

  const identity = yield* identify(work.compiler, type);
  const instances = [identity.alias, identity.instance].filter((instance) => instance !== undefined);
  const closeWith = (byName: boolean): Task<Shape | undefined> => close(work, slot, instances, byName);

  if (slot.open.some((open) => open.type === type)) return (yield* closeWith(true)) ?? recursionOf(work, slot);
  const reason = instances.length > 0 ? reasonToClose(work, slot, identity) : undefined;
  const early = reason && (yield* closeWith(reason !== "chosen"));
  if (early) return early;
  if (identity.isStandard) return (yield* closeInstance(work, slot, identity)) ?? CUT;
  // Settled before its members are resolved, which for a large class is most of the cost.
  const isInnerClass = !slot.isRoot && compiler.symbolIs(identity.instance?.symbol, "Class");
  const inner = isInnerClass ? yield* closeInstance(work, slot, identity) : undefined;
  if (inner) return inner;

  if (work.backstop.isReached()) return (yield* closeWith(true)) ?? UNAFFORDABLE;
  const form = yield* formOf(work.compiler, type);
  if (form.kind === "opaque") return (yield* closeWith(false)) ?? (yield* textOf(work, slot));
  const keepsName =
    isClosedBrand(work, slot, identity, form) ||
    isPlumbing(work, slot, identity, form) ||
    isMachinery(work, identity, form);
  const isClosedBehaviour =
    isBehaviour(compiler, identity, form) && (!slot.isRoot || (form.kind === "object" && sizeOf(form) === 0));
  const closed = keepsName
    ? yield* closeWith(isCallable(form))
    : isClosedBehaviour
      ? yield* closeInstance(work, slot, identity)
      : undefined;
  if (closed) return closed;

  const names = yield* each(instances, (instance) => withLabels(compiler, instance));
  if (repeatsOuterType(slot, names)) {
    const byName = yield* closeWith(true);
    // Without a usable name it is opened again, but not for ever.
    const repeats = slot.open.filter((open) => open.names[0]?.symbol === names[0]?.symbol).length;
    if (byName || repeats > 2) return byName ?? CUT;
  }

  const isForeign = slot.isForeign || identity.isDependency;
  const context = changed(slot, { isForeign, open: [{ type, names }, ...slot.open] });
  const shape = yield* openForm(work, type, form, context, () => closeWith(false));
  if (shape.kind === "reference") return shape;
  if (names.length > 0) work.shown.add(type);
  yield* keepOrigin(work, slot, names, " = ");
  if (compiler.typeIs(type, "Intersection") && shape.kind === "object")
    yield* keepOrigin(work, slot, yield* namesOfParts(work, type), " & ");
  return shape;
}

/** The reasons that need no look at the type's members. Only a chosen name still has its arguments opened. */
function reasonToClose(
  work: Work,
  slot: Slot,
  { alias, instance, isStandard }: Identity,
): "chosen" | "context" | "room" | undefined {
  const { limits } = work;
  // Methods pass the same few types around, and opening each once is enough. So it is in a copy that has grown long.
  const isLong = limits.lines - work.room > LONG_COPY;
  const opensOnce = limits.complete ? isLong || (slot.inSignature && slot.depth > 0) : slot.isForeign;
  if (slot.byName || (opensOnce && work.shown.has(slot.type))) return "context";
  // In the branch of a conditional type an argument meets constraints that it would not meet in a copy.
  const isNarrowed = instance?.typeArguments.some((type) => work.compiler.typeIs(type, "Substitution"));
  if (isNarrowed && limits.complete) return "chosen";
  if (slot.isRoot) return undefined;
  const isKept = [alias, instance].some((named) => named && limits.keepClosed.includes(named.symbol.name));
  if (isKept || work.lessons.spoiled.has(slot.type)) return "chosen";
  if (roomForName(work, slot.type, slot) > 0 && slot.depth < limits.depth) return undefined;
  work.ranOut ||= !isStandard || alias !== undefined;
  return "room";
}

function* namesOfParts(work: Work, intersection: Type): Task<Named[]> {
  const identities = yield* each(yield* work.compiler.partsOf(intersection), (part) => identify(work.compiler, part));
  const instances = identities.flatMap(({ alias, instance }) => alias ?? instance ?? []);
  return yield* each(instances, (instance) => withLabels(work.compiler, instance));
}

/** A brand opens only for someone who points at its alias. */
function isClosedBrand({ at }: Work, slot: Slot, { alias }: Identity, form: Form): boolean {
  return form.kind === "intersection" && form.isBrand && !(slot.isRoot && alias?.symbol.name === at.getText());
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

function* keepOrigin(work: Work, slot: Slot, names: readonly Named[], separator: string): Task<void> {
  if (names.length === 0) return;
  const origin = (yield* each(names, (named) => originOf(work.compiler, named))).join(separator);
  slot.tree.origin = slot.tree.origin ? `${slot.tree.origin} = ${origin}` : origin;
  spend(work, origin.slice(30));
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
