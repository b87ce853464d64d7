// What a fix is before it has been compiled, and after.
import type { Edit, Span } from "../base/edits";
import type { Compiler } from "../compiler/compiler";
import type { Allowance } from "./allowance";

export interface Plan {
  /** The type parameters that stand in for `any`. None means `unknown`. */
  names: string[];
  edits: Edit[];
  /** The same with `= any` on each new parameter, for uses that do not pass it. */
  withDefaults?: Edit[];
  /** Existing uses may write type arguments, or leave them out where they are required. */
  changesArity?: boolean;
  /** The declarations that are rewritten. No error may appear in them. */
  own: Span[];
}

export interface Fix {
  kind: "type-parameter" | "unknown" | "arrow" | "silence-line" | "silence-file";
  title: string;
  edits: Edit[];
  /** Every use was checked and none broke, so it may be applied in bulk. */
  isSafe: boolean;
  unloadedUser?: string | undefined;
}

export interface FixRequest {
  compiler: Compiler;
  fileName: string;
  /** Of the diagnostic. */
  span: Span;
  codes: readonly number[];
  allowance: Allowance;
}
