// Decides for one type whether it is opened or stays closed by name. The first rule that gives a shape wins.
import type { Instance, Symbol, Type } from "../../compiler/compiler";
import { each, wait, type Task } from "../../compiler/task";
import { POLICY } from "../limits";
import { lostNameOf } from "../read/lostNames";
import { sortProperties } from "../read/properties";
import {
  countMethods,
  identify,
  isCallable,
  isClassLike,
  isLeaf,
  sizeOf,
  structureOf,
  type Identity,
  type Opened,
} from "../read/structure";
import { CUT, isEmptied, OMITTED, type Shape } from "../tree";
import { close, recursionOf, sharedShape, textOf } from "./close";
import { changed, inside, isArgument, isAside, type Context } from "./context";
import { hasGenericOverloads, isTooLargeToCopy } from "./inCopy";
import { holdsData, isDataAlone, isPlainData, opensLibraryType, speaksForItself, structureToShow } from "./libraries";
import { openStructure } from "./openStructure";
import { keepNames, keepParts, withLabelsFor } from "./origins";
import { isLongShape, opensOnce, repeatsOf, repeatsOuterType } from "./repeats";
import { enqueue, isProps, roomForName, type Pending, type State } from "./state";

interface Visit {
  state: State;
  pending: Pending;
  identity: Identity;
  /** The name that the user has for a shape that a library made. */
  lostName: Instance | undefined;
  /** Its names, the best first. */
  instances: readonly Instance[];
  /** Among the types that are shown. */
  key: Type | Symbol;
}

/** No task where a rule plainly does not apply: most do not, and a generator costs more than their test. */
type Verdict = Task<Shape | undefined> | undefined;

/** These need no look at the members, which for a large class is most of the cost. */
const BY_PLACE = [
  isOpenAlready,
  wasShown,
  variesShown,
  isInClosedPart,
  isKeptClosed,
  lacksRoom,
  isStandard,
  isInnerClass,
  isOutOfTime,
];
const BY_STRUCTURE = [isBrand, isLargeInCopy, isOverloadedInCopy, isUpToLibrary, hasManyMethods, isKnownByName];

export function shapeOf(state: State, pending: Pending): Task<Shape> {
  const { type, bound, substitutions } = pending;
  const substitute = substitutions.get(type);
  if (substitute) return shapeOf(state, { ...pending, type: substitute.type, substitutions: substitute.within });
  const parameter = bound.get(type);
  if (parameter) return wait({ kind: "text", text: parameter.name });
  if (isLeaf(state.compiler, type)) return textOf(state, pending);
  return state.compiler.typeIs(type, "Substitution") ? behindSubstitution(state, pending) : openOrClose(state, pending);
}

function* behindSubstitution(state: State, pending: Pending): Task<Shape> {
  const base = (yield* state.compiler.operandsOf(pending.type))[0]!;
  if (!(yield* state.compiler.print(pending.type)).startsWith("NoInfer<"))
    return yield* shapeOf(state, { ...pending, type: base });
  return { kind: "reference", name: "NoInfer", typeArguments: [enqueue(state, base, inside(pending))] };
}

function* openOrClose(state: State, pending: Pending): Task<Shape> {
  const visit = yield* visitOf(state, pending);
  const early = yield* firstShape(BY_PLACE, (rule) => rule(visit));
  if (early) return early;
  const found = yield* structureOf(state.compiler, pending.type);
  if (found.kind === "opaque") return (yield* closed(visit, false)) ?? (yield* textOf(state, pending));
  const structure = state.limits.complete ? found : yield* structureToShow(state, pending, found);
  const hasOwnName = visit.instances.length > 0 && !visit.lostName;
  const late = hasOwnName ? yield* firstShape(BY_STRUCTURE, (rule) => rule(visit, structure)) : undefined;
  return late ?? (yield* openUnlessEndless(visit, structure));
}

function* visitOf(state: State, pending: Pending): Task<Visit> {
  const identity = yield* identify(state.compiler, pending.type);
  const lostName = state.limits.complete ? undefined : yield* lostNameOf(state.compiler, pending.type, state.at);
  const instances = lostName ? [lostName] : [identity.alias, identity.instance].filter((each) => each !== undefined);
  // A library's copy of a type counts as that type.
  const key = instances[0]?.typeArguments.length === 0 && !state.limits.complete ? instances[0].symbol : pending.type;
  return { state, pending, identity, lostName, instances, key };
}

function* firstShape<Rule>(rules: readonly Rule[], apply: (rule: Rule) => Verdict): Task<Shape | undefined> {
  for (const rule of rules) {
    const verdict = apply(rule);
    const shape = verdict && (yield* verdict);
    if (shape) return shape;
  }
  return undefined;
}

/** Undefined where no name can be written here. Unless `byName`, its type arguments still open. */
function closed({ state, pending, instances }: Visit, byName: boolean): Task<Shape | undefined> {
  return close(state, pending, instances, byName);
}

function* closedOr(
  closing: Task<Shape | undefined>,
  otherwise: () => Task<Shape | undefined>,
): Task<Shape | undefined> {
  return (yield* closing) ?? (yield* otherwise());
}

function isOpenAlready(visit: Visit): Verdict {
  const { state, pending } = visit;
  const times = pending.open.filter(({ type }) => type === pending.type).length;
  // The second `Node[]` ends at the name `Node`, and needs no alias.
  const isList = visit.instances.length === 0 && state.compiler.objectIs(pending.type, "Reference");
  if (times <= (isList ? 1 : 0)) return undefined;
  return closedOr(closed(visit, true), () => wait(recursionOf(state, pending)));
}

function wasShown(visit: Visit): Verdict {
  const { state, pending, key } = visit;
  const first = state.shown.get(key);
  if (!first || !opensOnce(state, pending, first)) return undefined;
  const isShared = !state.limits.complete && !isAside(pending) && isLongShape(first.tree);
  return closedOr(closed(visit, true), () => (isShared ? sharedShape(state, first, pending) : wait(undefined)));
}

/** A signature often takes both a `State` and a `Partial<State>`. */
function variesShown(visit: Visit): Verdict {
  const { state, pending, identity } = visit;
  const [argument] = pending.inSignature && identity.home === "standard" ? (identity.alias?.typeArguments ?? []) : [];
  const first = argument && state.shown.get(argument);
  return first && !state.limits.complete && isLongShape(first.tree) ? closed(visit, false) : undefined;
}

/** In a library's aside, its own types have a rule of their own. */
function isInClosedPart(visit: Visit): Verdict {
  const { pending, identity, lostName } = visit;
  return pending.byName || (isAside(pending) && (!identity.isLibrary || lostName))
    ? closed(visit, pending.byName)
    : undefined;
}

function isKeptClosed(visit: Visit): Verdict {
  const { state, pending, identity } = visit;
  const { compiler, limits, retry } = state;
  // In the branch of a conditional type an argument meets constraints that it would not meet in a copy.
  const isNarrowed =
    limits.complete && identity.instance?.typeArguments.some((type) => compiler.typeIs(type, "Substitution"));
  const isChosen = [identity.alias, identity.instance].some(
    (named) => named && limits.keepClosed.includes(named.symbol.name),
  );
  return isNarrowed || (!pending.isRoot && (isChosen || retry.inexact.has(pending.type)))
    ? closed(visit, false)
    : undefined;
}

function lacksRoom(visit: Visit): Verdict {
  const { state, pending, identity, instances } = visit;
  if (pending.isRoot || instances.length === 0) return undefined;
  if (roomForName(state, pending.type, pending) > 0 && pending.depth < state.limits.depth) return undefined;
  state.ranOut ||= !identity.isStandard || identity.alias !== undefined;
  return closed(visit, true);
}

function isStandard(visit: Visit): Verdict {
  return visit.identity.isStandard ? closedOr(closedInstance(visit), () => wait(CUT)) : undefined;
}

function isInnerClass(visit: Visit): Verdict {
  const { state, pending, identity } = visit;
  return !pending.isRoot && state.compiler.symbolIs(identity.instance?.symbol, "Class")
    ? closedInstance(visit)
    : undefined;
}

function isOutOfTime(visit: Visit): Verdict {
  return visit.state.backstop.isReached() ? closedOr(closed(visit, true), () => wait(OMITTED)) : undefined;
}

/** A brand opens only for someone who points at its alias. */
function isBrand(visit: Visit, structure: Opened): Verdict {
  const { state, pending, identity } = visit;
  if (structure.kind !== "intersection" || !structure.isBrand) return undefined;
  return pending.isRoot && identity.alias?.symbol.name === state.at.getText() ? undefined : closed(visit, false);
}

function isLargeInCopy(visit: Visit, structure: Opened): Verdict {
  const { state, pending, identity } = visit;
  const isLarge = state.limits.complete && isTooLargeToCopy(state, pending, identity, structure);
  return isLarge ? closed(visit, isCallable(structure)) : undefined;
}

function isOverloadedInCopy(visit: Visit, structure: Opened): Verdict {
  const { state, pending } = visit;
  const hasMethods = state.limits.complete && pending.inSignature && countMethods(structure) > 0;
  return hasMethods ? closedIfOverloaded(visit) : undefined;
}

function* closedIfOverloaded(visit: Visit): Task<Shape | undefined> {
  return (yield* hasGenericOverloads(visit.state.compiler, visit.pending.type))
    ? yield* closed(visit, true)
    : undefined;
}

function isUpToLibrary(visit: Visit, structure: Opened): Verdict {
  return visit.identity.isLibrary && !visit.state.limits.complete ? closedUnlessWanted(visit, structure) : undefined;
}

function* closedUnlessWanted(visit: Visit, structure: Opened): Task<Shape | undefined> {
  const { state, pending, identity } = visit;
  if (yield* opensLibraryType(state, pending, identity, structure)) return undefined;
  return yield* identity.home === "project" && identity.instance ? closedInstance(visit) : closed(visit, false);
}

/** Deep in the user's own types, too, one that is mostly methods is known by its name. */
function hasManyMethods(visit: Visit, structure: Opened): Verdict {
  const { state, pending } = visit;
  if (state.limits.complete || pending.depth === 0 || isArgument(pending.type, pending)) return undefined;
  return countMethods(structure) > POLICY.methodSample ? closed(visit, false) : undefined;
}

/** A class or an interface of methods, unless it is hovered itself and has something to show. */
function isKnownByName(visit: Visit, structure: Opened): Verdict {
  const { state, pending, identity } = visit;
  const isShown = pending.isRoot && structure.kind === "object" && sizeOf(structure) > 0;
  return !isShown && isClassLike(state.compiler, identity, structure) ? closedInstance(visit) : undefined;
}

/** Looks through `type Cache = Map<string, User>` to the `Map`, which stays closed. */
function* closedInstance({ state, pending, identity: { alias, instance } }: Visit): Task<Shape | undefined> {
  const names = alias ? [yield* withLabelsFor(state, alias)] : [];
  if (alias && repeatsOuterType(pending, names)) return yield* close(state, pending, [alias], true);
  const within = { ...pending, open: [{ type: pending.type, names }, ...pending.open] };
  const shape = yield* close(state, within, [instance!], pending.byName);
  if (shape) yield* keepNames(state, pending, names);
  return shape;
}

function* openUnlessEndless(visit: Visit, structure: Opened): Task<Shape> {
  const { state, pending, instances } = visit;
  const names = yield* each(instances, (instance) => withLabelsFor(state, instance));
  if (repeatsOuterType(pending, names)) {
    const byName = yield* closed(visit, true);
    // Without a usable name it is opened again, but not for ever.
    if (byName || repeatsOf(pending, names[0]!) > POLICY.functionRepeats) return byName ?? CUT;
  }
  // A function without a name can return itself with ever new arguments, as `typeof f<T[]>`.
  const [call] = names.length === 0 && pending.inSignature && structure.kind === "object" ? structure.calls : [];
  const body = call && (yield* state.compiler.declarationOfSignature(call));
  if (body && pending.open.filter((outer) => outer.body === body).length >= POLICY.functionRepeats) return CUT;
  return yield* open(visit, structure, { type: pending.type, names, body });
}

function* open(visit: Visit, structure: Opened, entry: Pending["open"][number]): Task<Shape> {
  const { state, pending, identity, lostName, key } = visit;
  const context = changed(pending, {
    inDependency: pending.inDependency || identity.isLibrary,
    open: [entry, ...pending.open],
    ...(state.limits.complete ? {} : yield* roleOf(visit, structure)),
  });
  const shape = yield* openStructure(state, pending.type, structure, context, () => closed(visit, false));
  if (shape.kind === "reference") return shape;
  if (isEmptied(shape) && !state.limits.complete) return (yield* closed(visit, true)) ?? shape;
  if (!state.shown.has(key) && !pending.variant && !isAside(context))
    state.shown.set(key, pending).set(pending.type, pending);
  if (shape.kind === "object" && !pending.isRoot && visit.instances[0])
    state.names.set(pending.tree, visit.instances[0]);
  yield* keepNames(state, pending, entry.names);
  if (state.compiler.typeIs(pending.type, "Intersection") && shape.kind === "object" && !lostName)
    yield* keepParts(state, pending);
  return shape;
}

/** What an object with a library's members is to the user: plain data, or an aside without any. */
function* roleOf({ state, pending, identity }: Visit, structure: Opened): Task<Partial<Context>> {
  if (structure.kind !== "object")
    return identity.isLibrary && (yield* isDataAlone(state, pending)) ? { isData: true } : {};
  const { fromLibrary } = yield* sortProperties(state.compiler, pending.type, structure.properties);
  if (fromLibrary.size === 0 && !identity.isLibrary) return { isData: false };
  if (yield* isPlainData(state, pending.type, pending)) return { isData: true };
  const isWanted =
    !!pending.variant ||
    isProps(state, pending) ||
    (yield* holdsData(state, pending)) ||
    (pending.isRoot && (yield* speaksForItself(state, pending, structure)));
  return { isData: false, aside: isWanted ? pending.aside : pending.aside + 1 };
}
