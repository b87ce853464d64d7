// Edits signatures, finds their uses, compiles the result and gives a verdict.
export { editorAllowance, isUsedUp, type Allowance } from "./allowance";
export { checkEdits, checkPlan, isSafe, type Verdict } from "./check";
export type { Fix, FixRequest, Plan } from "./plan";
export { annotate, isBareRest } from "./syntaxEdits";
export { planTypeParameters, usefulGroupsAt } from "./typeParameters";
