// The state of one comparison, and the steps that all its parts share.
import { clip } from "../../base/text";
import type { Backstop } from "../../compiler/backstop";
import type { Compiler, Type } from "../../compiler/compiler";
import { each, filter, wait, type Task } from "../../compiler/task";
import { unionPartsOf } from "../../compiler/types";
import type { Members } from "./members";

export interface Difference {
  path: string;
  problem: string;
  /** It says only that one type was given and another is wanted, as the compiler's own message does. */
  isPlain: boolean;
}

/** The two types as text, alike wherever they agree. */
export type Sides = [given: string, wanted: string];

export interface Comparison {
  differences: Difference[];
  sides: Sides;
  /** There may be more differences. */
  isCut: boolean;
}

export interface CompareOptions {
  /** Without this, the sides are left empty. */
  printsSides?: boolean;
  /** Type parameters in the wanted type, with what each stands for. One without takes whatever meets its constraint. */
  open?: Open | undefined;
}

export type Open = ReadonlyMap<Type, Type | undefined>;

/** What is given: a type, or the attributes of a tag. */
export type Given = Type | Members;

export interface Walk extends CompareOptions {
  compiler: Compiler;
  differences: Difference[];
  backstop: Backstop;
  pairsLeft: number;
  /** How often a difference was not listed, because it is already. */
  repeats: number;
  /** Handed down, because types contain each other. */
  comparePair(this: void, walk: Walk, given: Type, wanted: Type, at: Position): Task<Sides>;
}

export interface Position {
  path: string;
  /** Inside a parameter, values go from the wanted type to the given one. */
  isFlipped: boolean;
  isInLibrary?: boolean;
  /** That the wanted type is a variant of. */
  union?: Type | undefined;
  around: readonly [Type, Type][];
}

export const LIMITS = { pairs: 1500, depth: 12, unionParts: 20, label: 70, cpuMilliseconds: 3000 };

export function* fits(walk: Walk, given: Type, wanted: Type): Task<boolean> {
  const { compiler, open } = walk;
  if (yield* compiler.isAssignable(given, wanted)) return true;
  const variants = open?.size && compiler.typeIs(wanted, "Union") ? yield* variantsOf(walk, wanted) : [];
  return (
    (yield* filter(variants, (each) => (open!.has(each) ? wait(true) : compiler.isAssignable(given, each)))).length > 0
  );
}

/** The members of a union, with what its open ones stand for. */
export function* variantsOf({ compiler, open }: Walk, union: Type): Task<Type[]> {
  const resolve = (type: Type, depth = 0): Type =>
    depth < LIMITS.depth && open?.get(type) ? resolve(open.get(type)!, depth + 1) : type;
  return (yield* each(yield* unionPartsOf(compiler, union), (part) => unionPartsOf(compiler, resolve(part)))).flat();
}

export function note(walk: Walk, { path, isInLibrary }: Position, problem: string, isPlain = false): void {
  const { differences } = walk;
  // A library's object hands the same data out in many ways.
  const last = /[^.]*$/.exec(path)![0];
  if (isInLibrary && differences.some((each) => each.problem === problem && each.path.endsWith(last))) walk.repeats++;
  else differences.push({ path: path.replace(/^\./, ""), problem, isPlain });
}

export function* agreeing({ compiler, printsSides }: Walk, given: Type, wanted: Type): Task<Sides> {
  if (!printsSides) return ["", ""];
  const [a, b] = (yield* each([given, wanted], (type) => compiler.print(type))).map((text) => clip(text, LIMITS.label));
  const text = a === b ? a! : `${b} /* fits */`;
  return [text, text];
}

export function into(at: Position, step: string): Position {
  return { ...at, path: at.path + step, union: undefined };
}
