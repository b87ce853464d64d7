// How much one request may compile.
import { createBackstop, type Backstop } from "../../compiler/backstop";
import type { Compiler } from "../../compiler/compiler";

/** How much the checks of one request may compile, in characters of the statements that they check. */
export interface Allowance {
  /** What is left for the edited statements, over all trials. */
  own: number;
  /** For their uses, in each trial. */
  users: number;
  /** What the checkers of its trials have done so far. */
  effort: number;
  backstop: Backstop;
  /** The files that every trial checks whole, in every project that holds them, whatever the edits seem to reach. */
  watched?: ReadonlySet<string> | undefined;
}

/** What a new checker, and a first look at a file, cost before any statement does. */
export const OVERHEAD = { trial: 10_000, file: 1000 };

export function editorAllowance(compiler: Compiler): Allowance {
  return { own: 400_000, users: 150_000, effort: 0, backstop: createBackstop(compiler, 10_000) };
}

/** For what the user has picked and is waiting for: Fix all, or a refactoring. */
export function commandAllowance(compiler: Compiler): Allowance {
  return { own: 2_000_000, users: 1_000_000, effort: 0, backstop: createBackstop(compiler, 60_000) };
}

/**
 * Each trial warms up a new checker, which in code on a large library costs as much as a keystroke. Trials that have made
 * this many types have cost a tenth of a second or more, so the light bulb then makes do with the fix that it has.
 */
export const NOTICEABLE_EFFORT = 4000;

export function hasBeenSlow({ effort }: Allowance): boolean {
  return effort > NOTICEABLE_EFFORT;
}

export function isUsedUp({ own, backstop }: Allowance): boolean {
  return own <= 0 || backstop.isReached();
}
