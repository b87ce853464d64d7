// The state of following the values of one declaration.
import type ts from "typescript";
import type { Compiler } from "../compiler/compiler";
import type { Term, Variable } from "./terms";

export interface Graph {
  readonly compiler: Compiler;
  /** The declaration, then those that it shares types with. */
  readonly roots: readonly ts.Node[];
  /** By site, and by the declaration of a type parameter that is already there. */
  readonly variables: Map<ts.Node, Variable>;
  /** Class fields that take their type from their initializer. */
  readonly fields: Map<ts.Node, Term>;
  /** What functions without a written result return. */
  readonly results: Map<ts.Node, Term>;
  /** Each `object[key]`, so that reading and writing it meet. */
  readonly keyed: { of: Variable; key: Variable; value: Variable }[];
  /** What each `new` without type arguments makes. */
  readonly constructed: Map<ts.NewExpression, Term>;
  /** A call's stand-in for a site of the function that it calls. They are linked only if that site is tied to a field. */
  readonly standIns: [standIn: Variable, original: Variable][];
  /** The sites that were reached through a name, for each root. */
  readonly touched: Map<ts.Node, Set<Variable>>;
  /** The text of the current root's file. */
  source: string;
  /** The sites that are the reason to follow. A statement with none of them and no live name is skipped. */
  readonly candidates: readonly ts.Node[];
  /** The names so far that may lead to a site. */
  readonly liveNames: Set<string>;
  /** For flags: other code without a candidate or a live name is skipped too. It could only pass on a declared `T`. */
  readonly isForFlags: boolean;
  /** An annotation or a cast's type that is taken to be gone. */
  readonly omitted: ts.Node | undefined;
  /** Nothing is skipped. */
  readonly followsAll: boolean;
  currentRoot: ts.Node;
  nesting: number;
  /** Steps left. Recursive types, and code of absurd size, end here. */
  stepsLeft: number;
}
