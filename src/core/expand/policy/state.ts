// The state of one expansion: its budget, and the types that wait to be looked at.
import type ts from "typescript";
import type { Backstop } from "../../compiler/backstop";
import type { Compiler, Symbol, Type } from "../../compiler/compiler";
import type { Named } from "../read/labels";
import type { Substitutions } from "../read/properties";
import { CUT, type Alias, type TypeTree } from "../tree";

export interface Limits {
  lines: number;
  depth: number;
  cpuMilliseconds: number;
  keepClosed: readonly string[];
  /** The text is meant to be pasted, so every name must resolve and nothing private may be dropped. */
  complete: boolean;
}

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
  isForeign: boolean;
  /** It is a parameter or a result, or inside one. */
  inSignature: boolean;
  /** That signature is a member's, so it is an aside to the shape that holds it. */
  isAside: boolean;
  /** It is between braces, where `this` no longer means the class around the cursor. */
  inBraces: boolean;
  /** How many members it may show, as one of several variants. */
  share: number | undefined;
}

export interface Slot extends Context {
  type: Type;
  tree: TypeTree;
}

/** What one attempt at an expansion passes on to the next. */
export interface Lessons {
  /** The named types that have something inside that had to be cut. */
  spoiled: Set<Type>;
  metHugeText: boolean;
}

export interface Work {
  readonly compiler: Compiler;
  readonly at: ts.Node;
  readonly limits: Limits;
  readonly backstop: Backstop;
  /** Lines left. Short text counts as a fraction of one. */
  room: number;
  /** The further lines that long members take on screen. They keep names closed, but cut nothing. */
  wrapped: number;
  /** By depth, so that the budget is spent breadth first. */
  readonly queue: Slot[][];
  readonly spellings: Map<Symbol, string | undefined>;
  /** The expansion itself, then any recursive types inside it that had no name to use. */
  readonly aliases: Map<Type, Alias>;
  /** Every declaration that the text names. */
  readonly mentioned: Set<Symbol>;
  /** The declarations that were opened. */
  readonly opened: Set<Symbol>;
  /** The named types that were opened. */
  readonly shown: Set<Type>;
  readonly lessons: Lessons;
  /** Something is shown that TypeScript's own line never has: documentation, or all overloads. */
  hasExtras: boolean;
  /** Something is left out, so the text is not the whole type. */
  isCut: boolean;
  /** A name stayed closed only for lack of room. */
  ranOut: boolean;
}

/** Shares of a hover's lines. */
const RESERVED = { aside: 2 / 3, deep: 1 / 3 };

export const TOP: Context = {
  depth: 0,
  nesting: 0,
  open: [],
  bound: new Map(),
  substitutions: new Map(),
  isRoot: true,
  byName: false,
  isForeign: false,
  inSignature: false,
  isAside: false,
  inBraces: false,
  share: undefined,
};

export function createWork(
  compiler: Compiler,
  at: ts.Node,
  limits: Limits,
  backstop: Backstop,
  lessons: Lessons,
): Work {
  return {
    compiler,
    at,
    limits,
    backstop,
    lessons,
    room: limits.lines,
    wrapped: 0,
    queue: [],
    spellings: new Map(),
    aliases: new Map(),
    mentioned: new Set(),
    opened: new Set(),
    shown: new Set(),
    hasExtras: false,
    isCut: false,
    ranOut: false,
  };
}

export function noteCut(work: Work, { open }: Context): void {
  work.isCut = true;
  const around = open.find(({ names }) => names.length > 0);
  if (around) work.lessons.spoiled.add(around.type);
}

/** The tree stays cut until its turn comes, so the expansion is valid whenever the work stops. */
export function enqueue(work: Work, type: Type, context: Context): TypeTree {
  const slot = copyOf(context) as Slot;
  slot.type = type;
  slot.tree = { shape: CUT };
  (work.queue[slot.depth] ??= []).push(slot);
  return slot.tree;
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
    isForeign: context.isForeign,
    inSignature: context.inSignature,
    isAside: context.isAside,
    inBraces: context.inBraces,
    share: context.share,
  };
}

/** Whether the backstop has ended the work. It is read once for each type, and once for each member. */
export function isLate(work: Work): boolean {
  return work.backstop.wasReached;
}

export function roomLeft(work: Work): number {
  return isLate(work) ? 0 : Math.max(0, Math.floor(work.room));
}

/**
 * The lines that a type may take where its name could stand for it. The less it has to do with the hovered type, the
 * more it must leave to those that have no name.
 */
export function roomForName(work: Work, type: Type, { isAside, depth, open }: Context): number {
  const { lines, complete } = work.limits;
  const isArgument = open.some(({ names }) => names.some((named) => named.typeArguments.includes(type)));
  if (complete || (!isAside && (isArgument || depth === 0))) return roomLeft(work);
  const reserved = isAside ? RESERVED.aside : depth > 1 ? RESERVED.deep : 0;
  return Math.max(0, roomLeft(work) - work.wrapped - Math.floor(lines * reserved));
}

export function spend(work: Work, text: string): void {
  work.room -= (text.length + 3) / 100;
}

/** How many members of a union, tuple or parameter list fit. A few always do, or `"s" | "m" | "l" | null` would be cut. */
export function listRoom(work: Work): number {
  const lines = roomLeft(work);
  return Math.max(8, work.limits.complete ? lines * 8 : Math.min(lines * 4, Math.ceil(work.limits.lines * 0.7)));
}

export function take<Item>(work: Work, items: readonly Item[], room: number): { shown: Item[]; omitted: number } {
  const omitted = Math.max(0, items.length - room);
  if (omitted > 0) work.isCut = true;
  return { shown: items.slice(0, room), omitted };
}

export function enqueueUnion(work: Work, types: readonly Type[], context: Context): TypeTree {
  if (types.length === 1) return enqueue(work, types[0]!, context);
  if (types.length === 0) return { shape: { kind: "text", text: "never" } };
  // Variants that do not fit are sampled in an aside, and all shown in part elsewhere.
  const { shown, omitted } = take(work, types, context.isAside && context.share ? context.share : listRoom(work));
  const isRoot =
    context.isRoot &&
    types.length <= 3 &&
    types.filter((type) => !work.compiler.typeIs(type, "Null", "Undefined")).length === 1;
  const parts = shown.map((type) => enqueue(work, type, inside(context, { isRoot })));
  return { shape: { kind: "union", parts, omitted } };
}
