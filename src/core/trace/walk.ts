// The state of a walk back from an `any`, and the ways to put its steps together.
import type ts from "typescript";
import type { Compiler, Type } from "../compiler/compiler";
import { isInside } from "../compiler/syntax";
import type { Task } from "../compiler/task";
import { parameterOf, type Path } from "./path";

export interface Source {
  /**
   * - `written`, `commented`, `library`: somebody wrote it, in the project, in its JSDoc or outside.
   * - `unfilled`: a call or a written type left a type parameter to its default.
   * - `untyped`, `unbound`, `import`: a declaration, a function's `this` or a module has no type.
   * - `unresolved`, `missing`: a name or a member cannot be found.
   * - `widened`, `unindexed`, `narrowed`, `callable`: a rule of the language makes it.
   * - `lost`: the walk got no further.
   */
  kind:
    | "written"
    | "library"
    | "unfilled"
    | "untyped"
    | "import"
    | "unresolved"
    | "commented"
    | "missing"
    | "unbound"
    | "widened"
    | "unindexed"
    | "narrowed"
    | "callable"
    | "lost";
  /** For a library's `any`, the code of the project's where it comes in. */
  node: ts.Node;
  /** Where the word stands, if it does. */
  keyword?: ts.Node | undefined;
  parameter?: ts.TypeParameterDeclaration;
  /** It was not seen to be taken, as a branch of a conditional type. It counts where nothing else is found. */
  isDoubtful?: boolean;
}

/** A path is an open end: it starts at a type parameter or `this`, and whoever fills that one goes on. */
export type End = Source | Path;

export type Follow<Node = ts.Node> = (node: Node, path: Path) => Task<End[]>;
export type Rule<Node> = (walk: Walk, node: Node, path: Path) => Task<End[]>;

export interface Walk {
  readonly compiler: Compiler;
  /** The type that is looked for. */
  readonly wanted: "Any" | "Unknown";
  typeAt(this: void, node: ts.Node): Task<Type>;
  isInProject(this: void, node: ts.Node): Task<boolean>;
  // These are handed down, because each kind of code leads to the others.
  readonly value: Follow;
  readonly type: Follow;
  readonly declaration: Follow;
  /** The type that is expected of an expression. */
  readonly context: Follow;
}

export function isOpen(end: End): end is Path {
  return Array.isArray(end);
}

export function isSure(end: End): boolean {
  return !isOpen(end) && !end.isDoubtful;
}

/** Follows each item in turn, until one leads to a sure source. */
export function* gather<Item>(items: Iterable<Item>, follow: (item: Item) => Task<End[]>): Task<End[]> {
  const ends: End[] = [];
  for (const item of items) {
    const found = yield* follow(item);
    const sure = found.find(isSure);
    if (sure) return [sure];
    ends.push(...found);
  }
  return ends;
}

/** The same, for ways that differ. */
export function either(...ways: (() => Task<End[]>)[]): Task<End[]> {
  return gather(ways, (way) => way());
}

/** Goes on from each open end. */
export function resume(ends: readonly End[], follow: (path: Path) => Task<End[]>): Task<End[]> {
  return gather(ends, function* (end) {
    return isOpen(end) ? yield* follow(end) : [end];
  });
}

export function doubted(ends: readonly End[]): End[] {
  return ends.map((end) => (isOpen(end) ? end : { ...end, isDoubtful: true }));
}

/** A shape that is written inside a generic has that generic's type parameters, and no others. */
export function openInside(node: ts.Node, path: Path): End[] {
  const parameter = parameterOf(path);
  return parameter && isInside(node, parameter.parent) ? [path] : [];
}
