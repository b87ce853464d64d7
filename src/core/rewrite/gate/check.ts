// The verdict on one plan, and what its title has to say of it.
import type ts from "typescript";
import type { FileEdit } from "../../base/edits";
import { count } from "../../base/text";
import { isPlainScript, type Compiler } from "../../compiler/compiler";
import { isInside } from "../../compiler/syntax";
import type { Task } from "../../compiler/task";
import { writeDrafts } from "../edits/write";
import type { Plan } from "../plan";
import { describeAssumption, isAboutAny, isAvoidable, type Assumption } from "../proof/assumption";
import { isUsedUp, type Allowance } from "./allowance";
import type { NewError } from "./errors";
import { tryPlans } from "./gate";
import type { Outcome } from "./run";
import { findUnseen, type Unseen } from "./unseen";

export interface Checked {
  plan: Plan;
  edits: FileEdit[];
  /** New errors that the plan allows. */
  revealed: number;
  /** Undefined if the edit is proved. */
  assumption: Assumption | undefined;
  /** False if some use was not checked. */
  isComplete: boolean;
  unseen: Unseen | undefined;
}

function isOwnError({ own, revealsNothing }: Plan, { node, isFatal }: NewError): boolean {
  return isFatal || !!revealsNothing || own.some((declaration) => isInside(node, declaration));
}

/**
 * Returns the first plan that does not break its own declarations, as far as the allowance goes. A later plan takes
 * its place if that one edits as much and avoids its assumption.
 */
export function* firstSound(
  compiler: Compiler,
  plans: readonly Plan[],
  allowance: Allowance,
): Task<Checked | undefined> {
  let assuming: Checked | undefined;
  for (const plan of plans) {
    if (assuming && plan.drafts.length < assuming.plan.drafts.length) continue;
    const checked = yield* checkPlan(compiler, plan, allowance);
    if (checked?.assumption && isAvoidable(checked.assumption)) assuming ??= checked;
    else if (checked && checked.revealed <= (assuming?.revealed ?? Infinity)) return checked;
  }
  return assuming;
}

/** The default `= any` is added only where it spares existing uses an error, or where they could not be checked. */
function* checkPlan(compiler: Compiler, plan: Plan, allowance: Allowance): Task<Checked | undefined> {
  const { withDefaults, changesArity } = plan;
  const plain = yield* checkEdits(compiler, plan, allowance, !!withDefaults && !!changesArity);
  if (!withDefaults || !plain || (plain.revealed === 0 && (plain.isComplete || !changesArity))) return plain;
  const lenient = yield* checkEdits(compiler, { ...plan, drafts: withDefaults }, allowance, false);
  return changesArity || (lenient && lenient.revealed < plain.revealed) ? lenient : plain;
}

function* checkEdits(
  compiler: Compiler,
  plan: Plan,
  allowance: Allowance,
  endsAtAnyError: boolean,
): Task<Checked | undefined> {
  if (isUsedUp(allowance)) return undefined;
  // Where some uses cannot be checked, nobody could say how many errors there are.
  const isBroken = ({ errors, affected }: Outcome): boolean =>
    errors.length > (affected?.isComplete === false ? 0 : (plan.mostRevealed ?? Infinity)) ||
    errors.some((error) => isOwnError(plan, error));
  const endsAt = (outcome: Outcome): boolean => (endsAtAnyError ? outcome.errors.length > 0 : isBroken(outcome));
  const outcome = yield* tryPlans(compiler, [plan], allowance, { endsAt });
  const { errors, unconfirmed, affected, isComplete } = outcome;
  const assumption = outcome.assumptions.get(plan);
  const isOwnUnchecked = !affected && errors.length === 0;
  if (isBroken(outcome) || unconfirmed.length > 0 || isOwnUnchecked) return undefined;
  if (assumption && (assumption.isFalse || (plan.needsTypedValues && isAboutAny(assumption)))) return undefined;
  const unseen = yield* findUnseen(compiler, plan, outcome.reaches.get(plan));
  return {
    plan,
    edits: yield* writeDrafts(compiler, plan.drafts),
    revealed: errors.length,
    assumption,
    isComplete,
    unseen,
  };
}

/** The end of a title. Without one, the edit is proved and adds no error anywhere. */
export function remarkOn({ plan, revealed, assumption, isComplete, unseen }: Checked): string {
  const unchecked = !isComplete ? "callers" : unseen && nameOfUnseen(unseen);
  const remarks = [
    ...(revealed > 0 ? [`reveals ${count(revealed, "error")}`] : []),
    ...(assumption ? [describeAssumption(assumption, plan.drafts[0]!.node.getSourceFile())] : []),
    ...(unchecked ? [`${unchecked} not checked`] : []),
  ];
  return remarks.length > 0 ? ` (${remarks.join(", ")})` : "";
}

function nameOfUnseen(unseen: Unseen): string {
  if (unseen.kind === "template") return "template";
  return unseen.kind === "file" && !isPlainScript(unseen.fileName) ? "callers" : "other projects";
}

/** For a fix of one of TypeScript's errors: that error must be gone. */
export function mends(node: ts.Node, codes: readonly number[]): Plan["confirm"] {
  return function* (trial, locate) {
    const again = yield* locate(node);
    const errors =
      again &&
      (yield* trial.errorsOf(again.getSourceFile().fileName, { within: [{ start: again.pos, end: again.end }] }));
    return (
      !!errors && !errors.some(({ code, start }) => codes.includes(code) && again.pos <= start && start < again.end)
    );
  };
}
