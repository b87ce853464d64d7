// The verdict on one plan, and what its title has to say of it.
import type ts from "typescript";
import type { FileEdit } from "../../base/edits";
import { count } from "../../base/text";
import type { Compiler } from "../../compiler/compiler";
import { isInside } from "../../compiler/syntax";
import type { Task } from "../../compiler/task";
import { writeDrafts } from "../edits/write";
import { editedNodesOf, type Plan } from "../plan";
import { isUsedUp, type Allowance } from "./allowance";
import type { NewError } from "./errors";
import { tryPlans } from "./gate";
import { findUnseen, type Unseen } from "./unseen";

export interface Checked {
  plan: Plan;
  edits: FileEdit[];
  /** New errors that the plan allows. */
  revealed: number;
  trustsAny: boolean | undefined;
  /** False if some use was not checked. */
  isComplete: boolean;
  unseen: Unseen | undefined;
}

function isOwnError({ own, revealsNothing }: Plan, { node, isFatal }: NewError): boolean {
  return isFatal || !!revealsNothing || own.some((declaration) => isInside(node, declaration));
}

/** The first plan that does not break its own declarations, as far as the allowance goes. */
export function* firstSound(
  compiler: Compiler,
  plans: readonly Plan[],
  allowance: Allowance,
): Task<Checked | undefined> {
  for (const plan of plans) {
    const checked = yield* checkPlan(compiler, plan, allowance);
    if (checked) return checked;
  }
  return undefined;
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
  const isBroken = (errors: readonly NewError[]): boolean =>
    errors.length > (plan.mostRevealed ?? Infinity) || errors.some((error) => isOwnError(plan, error));
  const endsAt = (errors: readonly NewError[]): boolean => (endsAtAnyError ? errors.length > 0 : isBroken(errors));
  const { errors, unconfirmed, affected, isComplete, trustsAny } = yield* tryPlans(compiler, [plan], allowance, {
    endsAt,
  });
  const isOwnUnchecked = !affected && errors.length === 0;
  if (isBroken(errors) || unconfirmed.length > 0 || isOwnUnchecked) return undefined;
  const unseen = yield* findUnseen(compiler, plan, affected?.reachedFrom(editedNodesOf(plan)).exports ?? [], allowance);
  return {
    plan,
    edits: yield* writeDrafts(compiler, plan.drafts),
    revealed: errors.length,
    trustsAny,
    isComplete,
    unseen,
  };
}

/** The end of a title. Without one, the edit adds no error anywhere. */
export function remarkOn({ plan, revealed, trustsAny, isComplete, unseen }: Checked): string {
  const unchecked = !isComplete || typeof unseen === "object" ? "callers" : unseen;
  const remarks = [
    ...(revealed > 0 ? [`reveals ${count(revealed, "error")}`] : []),
    ...(trustsAny ? ["trusts another any"] : []),
    ...(plan.trustsChanges ? ["trusts its changes"] : []),
    ...(unchecked ? [`${unchecked} not checked`] : []),
  ];
  return remarks.length > 0 ? ` (${remarks.join(", ")})` : "";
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
