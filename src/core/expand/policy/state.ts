// The state of one expansion: its budget, and the types that wait to be looked at.
import type ts from "typescript";
import { DEFAULT_SETTINGS } from "../../base/settings";
import type { Backstop } from "../../compiler/backstop";
import type { Compiler, Instance, Symbol, Type } from "../../compiler/compiler";
import { cached, type Task } from "../../compiler/task";
import { POLICY, type Limits } from "../limits";
import { sortProperties } from "../read/properties";
import { rankMembers, type Ranking } from "../read/ranking";
import type { Component, Subject } from "../read/subject";
import { findUserData, type UserData } from "../read/userData";
import { CUT, type Alias, type TypeTree } from "../tree";
import { copyOf, inside, isArgument, isAside, type Context } from "./context";

export interface Pending extends Context {
  type: Type;
  tree: TypeTree;
}

/** What one attempt at an expansion passes on to the next. */
export interface Retry {
  /** The named types that have something inside that had to be cut. */
  inexact: Set<Type>;
  metHugeText: boolean;
}

export interface State {
  readonly compiler: Compiler;
  readonly at: ts.Node;
  readonly limits: Limits;
  readonly backstop: Backstop;
  /** Lines left. Short text counts as a fraction of one. */
  room: number;
  /** Those of them that members of a library may take. */
  libraryRoom: number;
  /** The further lines that long members take on screen. They keep names closed, but cut nothing. */
  wrapped: number;
  /** By depth, so that the budget is spent breadth first. */
  readonly queue: Pending[][];
  readonly namesInScope: Map<Symbol, string | undefined>;
  /** The expansion itself, then the types inside it that recur. */
  readonly aliases: Map<Type, Alias>;
  /** The type arguments of the hovered generic, where they are shown under the names of their parameters. */
  readonly labelled: Alias[];
  /** Every declaration that the text names. */
  readonly mentioned: Set<Symbol>;
  /** The declarations that were opened. */
  readonly opened: Set<Symbol>;
  /** Where each type was first opened, by itself and by the name that it was given back. */
  readonly shown: Map<Type | Symbol, Pending>;
  /** The objects that were opened in place of a name. */
  readonly names: Map<TypeTree, Instance>;
  /** The hovered type, and what is known of the user's data in it once a library's type has been met. */
  readonly hovered: Type;
  readonly component: Component | undefined;
  readonly isReceived: boolean;
  userData?: UserData;
  readonly rankings: Map<Type, Ranking>;
  readonly retry: Retry;
  /** Something is shown that TypeScript's own line never has: documentation, or all overloads. */
  hasExtras: boolean;
  /** Something is left out, so the text is not the whole type. */
  isCut: boolean;
  /** A name stayed closed only for lack of room. */
  ranOut: boolean;
  /** The compiler has thrown, and may now give `any` for whatever it was in the middle of. */
  hasFailed: boolean;
}

export function createState(
  compiler: Compiler,
  subject: Subject,
  limits: Limits,
  backstop: Backstop,
  retry: Retry,
): State {
  return {
    compiler,
    at: subject.name,
    hovered: subject.type,
    component: subject.component,
    isReceived: !!subject.isReceived,
    limits,
    backstop,
    retry,
    room: limits.lines,
    libraryRoom: inProportion(limits, POLICY.libraryLines),
    wrapped: 0,
    queue: [],
    namesInScope: new Map(),
    aliases: new Map(),
    labelled: [],
    mentioned: new Set(),
    opened: new Set(),
    shown: new Map(),
    names: new Map(),
    rankings: new Map(),
    hasExtras: false,
    isCut: false,
    ranOut: false,
    hasFailed: false,
  };
}

/** An amount that suits the default of the setting `lines`, and grows with it. */
export function inProportion({ lines }: Limits, amount: number): number {
  return Math.ceil((amount * lines) / DEFAULT_SETTINGS.hover.lines);
}

/** Whether it is the props of the hovered component, or one of their variants. */
export function isProps({ component }: State, { depth, inSignature }: Context): boolean {
  return !!component && depth === 0 && !inSignature;
}

export function noteCut(state: State, { open }: Context): void {
  state.isCut = true;
  const around = open.find(({ names }) => names.length > 0);
  if (around) state.retry.inexact.add(around.type);
}

/** The tree stays cut until its turn comes, so the expansion is valid whenever the work stops. */
export function enqueue(state: State, type: Type, context: Context): TypeTree {
  const pending = copyOf(context) as Pending;
  pending.type = type;
  pending.tree = { shape: CUT };
  (state.queue[pending.depth + pending.delay] ??= []).push(pending);
  return pending.tree;
}

/** Whether the backstop has ended the work. It is read once for each type, and once for each member. */
export function isStopped(state: State): boolean {
  return state.backstop.wasReached;
}

export function roomLeft(state: State): number {
  return isStopped(state) ? 0 : Math.max(0, Math.floor(state.room));
}

/**
 * The lines that a type may take where its name could stand for it. The less it has to do with the hovered type, the
 * more it must leave to those that have no name.
 */
export function roomForName(state: State, type: Type, context: Context): number {
  const { inMemberSignature, inDependency, depth } = context;
  const { lines, complete } = state.limits;
  if (complete || inDependency || (!inMemberSignature && (isArgument(type, context) || depth === 0)))
    return roomLeft(state);
  const reserved = inMemberSignature ? POLICY.reserved.memberSignature : depth > 1 ? POLICY.reserved.deep : 0;
  return Math.max(0, roomLeft(state) - state.wrapped - Math.floor(lines * reserved));
}

export function spend(state: State, text: string): void {
  state.room -= (text.length + 3) / 100;
}

/** How many members of a union, tuple or parameter list fit. */
export function listRoom(state: State): number {
  const lines = roomLeft(state);
  return Math.max(
    POLICY.shortList,
    state.limits.complete ? lines * 8 : Math.min(lines * 4, Math.ceil(state.limits.lines * 0.7)),
  );
}

export function take<Item>(state: State, items: readonly Item[], room: number): { shown: Item[]; omitted: number } {
  const omitted = Math.max(0, items.length - room);
  if (omitted > 0) state.isCut = true;
  return { shown: items.slice(0, room), omitted };
}

export function enqueueUnion(state: State, types: readonly Type[], context: Context): TypeTree {
  if (types.length === 1) return enqueue(state, types[0]!, context);
  if (types.length === 0) return { shape: { kind: "text", text: "never" } };
  const inAside = types.length > POLICY.manyWords ? POLICY.examples : POLICY.shortList;
  const { shown, omitted } = take(state, types, isAside(context) ? inAside : listRoom(state));
  const isRoot =
    context.isRoot &&
    types.length <= 3 &&
    types.filter((type) => !state.compiler.typeIs(type, "Null", "Undefined")).length === 1;
  // For `T | Box<T>` the compiler infers T by striking out the members that are identical, and an opened one is not.
  const byName =
    context.byName || (state.limits.complete && context.inSignature && types.some((type) => context.bound.has(type)));
  const parts = shown.map((type) => enqueue(state, type, inside(context, { isRoot, byName })));
  return { shape: { kind: "union", parts, omitted } };
}

/** Undefined if the compiler throws. The rest of the type is still shown. */
export function* unlessFailing<Result>(state: State, task: () => Task<Result>): Task<Result | undefined> {
  const result = yield* state.compiler.attempt(task);
  state.hasFailed ||= result === undefined;
  return result;
}

export function* userDataOf(state: State): Task<UserData> {
  return (state.userData ??= yield* findUserData(state.compiler, state.hovered));
}

/** A name for an alias of our own that means nothing else here. */
export function* freeName(state: State, wanted: string): Task<string> {
  for (let suffix = 1; ; suffix++) {
    const name = suffix === 1 ? wanted : `${wanted}${suffix}`;
    const isOurs = [...state.aliases.values(), ...state.labelled].some((alias) => alias.name === name);
    if (!isOurs && !(yield* state.compiler.resolveName(name, state.at, "Type"))) return name;
  }
}

export function rankingOf(state: State, type: Type, context: Context): Task<Ranking> {
  return cached(state.rankings, type, function* () {
    const sorted = yield* sortProperties(state.compiler, type, yield* state.compiler.propertiesOf(type));
    return yield* rankMembers(
      yield* userDataOf(state),
      type,
      sorted,
      isProps(state, context) ? state.component : undefined,
    );
  });
}
