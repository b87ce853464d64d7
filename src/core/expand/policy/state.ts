// The state of one expansion: its budget, and the types that wait to be looked at.
import type ts from "typescript";
import type { Backstop } from "../../compiler/backstop";
import type { Compiler, Symbol, Type } from "../../compiler/compiler";
import { POLICY, type Limits } from "../limits";
import type { Named } from "../read/labels";
import type { Substitutions } from "../read/properties";
import { CUT, type Alias, type TypeTree } from "../tree";

/** Where in the tree a type stands. */
export interface Context {
  /** How many objects are around it. */
  depth: number;
  /** How many types of any kind are around it. */
  nesting: number;
  /** The types that are open around it, innermost first. */
  open: readonly { type: Type; names: readonly Named[] }[];
  /** The type parameters that signatures around it declare, and what they are called here. */
  bound: ReadonlyMap<Type, { name: string; declaredName: string }>;
  substitutions: Substitutions;
  /** It is the hovered type itself, give or take `null` and `undefined`. */
  isRoot: boolean;
  /** Names stay closed from here down. */
  byName: boolean;
  /** It is inside a dependency's type. */
  inDependency: boolean;
  /** It is a parameter or a result, or inside one. */
  inSignature: boolean;
  /** That signature is a member's, so it matters less than the shape that holds it. */
  inMemberSignature: boolean;
  /** It is between braces, where `this` no longer means the class around the cursor. */
  inBraces: boolean;
  /** How many members it may show, as one of several variants. */
  share: number | undefined;
}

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
  /** The further lines that long members take on screen. They keep names closed, but cut nothing. */
  wrapped: number;
  /** By depth, so that the budget is spent breadth first. */
  readonly queue: Pending[][];
  readonly namesInScope: Map<Symbol, string | undefined>;
  /** The expansion itself, then any recursive types inside it that had no name to use. */
  readonly aliases: Map<Type, Alias>;
  /** Every declaration that the text names. */
  readonly mentioned: Set<Symbol>;
  /** The declarations that were opened. */
  readonly opened: Set<Symbol>;
  /** The named types that were opened. */
  readonly shown: Set<Type>;
  readonly retry: Retry;
  /** Something is shown that TypeScript's own line never has: documentation, or all overloads. */
  hasExtras: boolean;
  /** Something is left out, so the text is not the whole type. */
  isCut: boolean;
  /** A name stayed closed only for lack of room. */
  ranOut: boolean;
}

export const TOP: Context = {
  depth: 0,
  nesting: 0,
  open: [],
  bound: new Map(),
  substitutions: new Map(),
  isRoot: true,
  byName: false,
  inDependency: false,
  inSignature: false,
  inMemberSignature: false,
  inBraces: false,
  share: undefined,
};

export function createState(compiler: Compiler, at: ts.Node, limits: Limits, backstop: Backstop, retry: Retry): State {
  return {
    compiler,
    at,
    limits,
    backstop,
    retry,
    room: limits.lines,
    wrapped: 0,
    queue: [],
    namesInScope: new Map(),
    aliases: new Map(),
    mentioned: new Set(),
    opened: new Set(),
    shown: new Set(),
    hasExtras: false,
    isCut: false,
    ranOut: false,
  };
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
  (state.queue[pending.depth] ??= []).push(pending);
  return pending.tree;
}

export function inside(context: Context, changes?: Partial<Context>): Context {
  const inner = copyOf(context);
  inner.nesting++;
  inner.isRoot = false;
  return Object.assign(inner, changes);
}

export function changed(context: Context, changes: Partial<Context>): Context {
  return Object.assign(copyOf(context), changes);
}

/** Spelled out, because spreading objects of several shapes is slow. */
function copyOf(context: Context): Context {
  return {
    depth: context.depth,
    nesting: context.nesting,
    open: context.open,
    bound: context.bound,
    substitutions: context.substitutions,
    isRoot: context.isRoot,
    byName: context.byName,
    inDependency: context.inDependency,
    inSignature: context.inSignature,
    inMemberSignature: context.inMemberSignature,
    inBraces: context.inBraces,
    share: context.share,
  };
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
export function roomForName(state: State, type: Type, { inMemberSignature, depth, open }: Context): number {
  const { lines, complete } = state.limits;
  const isArgument = open.some(({ names }) => names.some((named) => named.typeArguments.includes(type)));
  if (complete || (!inMemberSignature && (isArgument || depth === 0))) return roomLeft(state);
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
  // Variants that do not fit are sampled in a member's signature, and all shown in part elsewhere.
  const { shown, omitted } = take(
    state,
    types,
    context.inMemberSignature && context.share ? context.share : listRoom(state),
  );
  const isRoot =
    context.isRoot &&
    types.length <= 3 &&
    types.filter((type) => !state.compiler.typeIs(type, "Null", "Undefined")).length === 1;
  const parts = shown.map((type) => enqueue(state, type, inside(context, { isRoot })));
  return { shape: { kind: "union", parts, omitted } };
}
