// What a fix is before it has been compiled, and after.
import type ts from "typescript";
import type { FileEdit, Span } from "../base/edits";
import type { Compiler } from "../compiler/compiler";
import type { Task } from "../compiler/task";
import type { Draft } from "./edits/draft";
import type { Allowance } from "./gate/allowance";
import type { Locate } from "./gate/trial";
import type { Assumption } from "./proof/assumption";
import type { TypeTree } from "./types/tree";

export interface Plan {
  /** The type parameters that it writes. */
  names?: string[];
  /** How a title names what it writes, where that is no parameter. */
  label?: string;
  /** The whole title, where it does more than replace or remove what is flagged. */
  title?: string;
  drafts: Draft[];
  /** The same with `= any` on each new parameter, for uses that do not pass it. */
  withDefaults?: Draft[] | undefined;
  /** The declarations that get new type parameters. */
  hosts?: ts.Node[];
  /** The constraints of the parameters that it declares. */
  constraints?: TypeTree[];
  /** Existing uses may write type arguments, or leave them out where they are required. */
  changesArity?: boolean;
  /** It rests on a default or on a link that no code shows, so a person should look at it. */
  needsJudgement?: boolean;
  /** It is dropped if an `any` passes as its new type, where another plan would get a remark. */
  needsTypedValues?: boolean;
  /** What its author already knows that no trial can prove. */
  assumption?: Assumption | undefined;
  /** The declarations that are rewritten. No error may appear in them. */
  own: ts.Node[];
  /** An error anywhere means that the plan is wrong, and not that `any` was hiding a mistake. */
  revealsNothing?: boolean;
  /** More new errors than this mean the same. */
  mostRevealed?: number;
  /** Merge alone may. */
  changesJavaScript?: boolean;
  /** What it claims besides, to be seen in the trial. */
  confirm?: ((trial: Compiler, locate: Locate) => Task<boolean>) | undefined;
}

/** A real mistake shows in a few places. Many errors mean that the type is wrong. */
const FEW_ERRORS = 3;

/** The same edit, where the errors that it causes are mistakes that an `any` has hidden. */
export function revealing(plan: Plan): Plan {
  return { ...plan, own: editedNodesOf(plan), revealsNothing: false, mostRevealed: FEW_ERRORS, needsJudgement: true };
}

/** The same edit, with one more claim. */
export function confirming(plan: Plan, claim: Plan["confirm"]): Plan {
  return {
    ...plan,
    *confirm(trial, locate) {
      for (const confirm of [plan.confirm, claim]) if (confirm && !(yield* confirm(trial, locate))) return false;
      return true;
    },
  };
}

export function editedNodesOf({ drafts }: { drafts: readonly Draft[] }): ts.Node[] {
  return drafts.map(({ node }) => node);
}

export function editedFilesOf(plans: readonly Plan[]): string[] {
  return [...new Set(plans.flatMap(editedNodesOf).map((node) => node.getSourceFile().fileName))];
}

export interface Fix {
  kind: string;
  title: string;
  edits: FileEdit[];
  /** Fix all would apply it. */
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

export type Refactored =
  | {
      edits: FileEdit[];
      /** The end of its title. */ remark?: string;
      /** The remark names an assumption. */ hasAssumption?: boolean;
      /** In the new text of the file. */ renameAt?: number;
    }
  | { reason: string };

export interface Offer {
  kind: string;
  title: string;
  /** Works it out, with trials. */
  perform(this: void): Task<Refactored>;
}

/**
 * What is on offer at the cursor. Unasked it runs at every move: then it lists only what is likely to work and be wanted,
 * compiles no trial, and asks the compiler nothing until the syntax has shown a reason to.
 */
export type Refactoring = (compiler: Compiler, node: ts.Node, isAsked: boolean) => Task<Offer[]>;
