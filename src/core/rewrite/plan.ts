// What a fix is before it has been compiled, and after.
import type ts from "typescript";
import type { FileEdit, Span } from "../base/edits";
import type { Compiler } from "../compiler/compiler";
import type { Task } from "../compiler/task";
import type { Draft } from "./edits/draft";
import type { Allowance } from "./gate/allowance";
import type { TypeTree } from "./types/tree";

export interface Plan {
  /** The type parameters that it writes. */
  names?: string[];
  /** How a title names what it writes, where that is no parameter. */
  label?: string;
  drafts: Draft[];
  /** The same with `= any` on each new parameter, for uses that do not pass it. */
  withDefaults?: Draft[] | undefined;
  /** The constraints of the parameters that it declares. */
  constraints?: TypeTree[];
  /** Existing uses may write type arguments, or leave them out where they are required. */
  changesArity?: boolean;
  /** It rests on a default or on a link that no code shows, so a person should look at it. */
  needsJudgement?: boolean;
  /** The declarations that are rewritten. No error may appear in them. */
  own: ts.Node[];
  /** An error anywhere means that the plan is wrong, and not that `any` was hiding a mistake. */
  revealsNothing?: boolean;
  /** What must hold in the trial besides. `locate` finds a node there again. */
  confirm?: ((trial: Compiler, locate: (node: ts.Node) => Task<ts.Node | undefined>) => Task<boolean>) | undefined;
}

export interface Fix {
  kind: string;
  title: string;
  edits: FileEdit[];
  /** It is of a kind that Fix all applies. */
  isForBulk?: boolean;
}

export interface FixRequest {
  compiler: Compiler;
  fileName: string;
  /** Of the diagnostic. */
  span: Span;
  codes: readonly number[];
  allowance: Allowance;
}

/** What is on offer at the cursor. Finding that out compiles nothing. */
export interface Offer {
  title: string;
  /** Why it cannot be done here. */
  reason?: string | undefined;
}

export type Refactored =
  { edits: FileEdit[]; /** In the new text of the file. */ renameAt?: number } | { reason: string };

export interface Refactoring {
  kind: string;
  /** It runs at every move of the cursor. Only where `isAsked` may it ask the compiler anything. */
  offer(this: void, compiler: Compiler, node: ts.Node, isAsked: boolean): Task<Offer | undefined>;
  perform(this: void, compiler: Compiler, node: ts.Node): Task<Refactored>;
}
