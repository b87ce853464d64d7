// The place of a type in an expansion, which each level hands on to the next.
import type ts from "typescript";
import type { Type } from "../../compiler/compiler";
import type { Named } from "../read/labels";
import type { Substitutions } from "../read/properties";

/** Where in the tree a type stands. */
export interface Context {
  /** How many objects are around it. */
  depth: number;
  /** How many types of any kind are around it. */
  nesting: number;
  /** The types that are open around it, innermost first. */
  open: readonly { type: Type; names: readonly Named[]; body?: ts.Node | undefined }[];
  /** The type parameters that signatures around it declare, and what they are called here. */
  bound: ReadonlyMap<Type, { name: string; declaredName: string }>;
  substitutions: Substitutions;
  /** It is the hovered type itself, give or take `null` and `undefined`. */
  isRoot: boolean;
  /** Names stay closed from here down. */
  byName: boolean;
  /** Above 0 inside a library's type that holds nothing of the user's. It counts the names and objects around it there. */
  aside: number;
  /** It is an object of plain data, which is shown whole, whoever declares it. */
  isData: boolean;
  /** It is inside a dependency's type. */
  inDependency: boolean;
  /** It is a parameter or a result, or inside one. */
  inSignature: boolean;
  /** That signature is a member's, so it matters less than the shape that holds it. */
  inMemberSignature: boolean;
  /** It is between braces, where `this` no longer means the class around the cursor. */
  inBraces: boolean;
  /** The levels by which its turn is put off, so that data is opened where it stands and not in a closed type's arguments. */
  delay: number;
  /** Set for one of the variants of a union that do not all fit. */
  variant: Variant | undefined;
}

export interface Variant {
  /** The members to show first. */
  keys: readonly string[];
  /** Then these, if they are short. */
  minorKeys: readonly string[];
  /** How many members it may show. */
  share: number;
}

export const TOP: Context = {
  depth: 0,
  nesting: 0,
  open: [],
  bound: new Map(),
  substitutions: new Map(),
  isRoot: true,
  byName: false,
  aside: 0,
  isData: false,
  inDependency: false,
  inSignature: false,
  inMemberSignature: false,
  inBraces: false,
  delay: 0,
  variant: undefined,
};

export function isAside({ aside }: Context): boolean {
  return aside > 0;
}

/** One level further into what holds nothing of the user's. */
export function asAside(context: Context): Context {
  return changed(context, { aside: context.aside + 1 });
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
export function copyOf(context: Context): Context {
  return {
    depth: context.depth,
    nesting: context.nesting,
    open: context.open,
    bound: context.bound,
    substitutions: context.substitutions,
    isRoot: context.isRoot,
    byName: context.byName,
    aside: context.aside,
    isData: context.isData,
    inDependency: context.inDependency,
    inSignature: context.inSignature,
    inMemberSignature: context.inMemberSignature,
    inBraces: context.inBraces,
    delay: context.delay,
    variant: context.variant,
  };
}

export function isArgument(type: Type, { open }: Context): boolean {
  return open.some(({ names }) => names.some((named) => named.typeArguments.includes(type)));
}
