// Checks many plans in one trial, and finds the ones to blame. Each error rules out the plan that it lies in. Where it
// could be any of several, half of them wait for the next round.
import type ts from "typescript";
import type { FileEdit } from "../base/edits";
import { append } from "../base/groups";
import type { Compiler } from "../compiler/compiler";
import { isInside, statementOf } from "../compiler/syntax";
import type { Task } from "../compiler/task";
import { isUsedUp, type Allowance } from "./allowance";
import type { Plan } from "./plan";
import { editedNodesOf, tryPlans, type NewError } from "./trial";
import { findUnloadedUser, type Uses } from "./uses";

export interface Candidate {
  /** Alternatives, best first. */
  plans: Plan[];
}

export interface Result {
  /** The plan that adds no error. */
  accepted?: Plan;
  /** The statements that its plans affect. */
  reached: Set<ts.Node>;
  /** Why none was accepted. */
  obstacle?: "error" | "unchecked" | { unloadedUser: string };
}

export function* checkTogether<Each extends Candidate>(
  compiler: Compiler,
  candidates: readonly Each[],
  allowance: Allowance,
  maxRounds: number,
  onRound?: (waiting: number) => void,
): Task<Map<Each, Result>> {
  const results = new Map(
    candidates.map((candidate): [Each, Result] => [candidate, { reached: new Set(), obstacle: "unchecked" }]),
  );
  const tried = new Map<Each, number>();
  const planOf = (candidate: Each): Plan => candidate.plans[tried.get(candidate) ?? 0]!;
  const applied: FileEdit[] = [];
  let [trying, waiting] = [[...candidates], [] as Each[]];

  for (let round = 1; trying.length > 0 && round <= maxRounds && !isUsedUp(allowance); round++) {
    onRound?.(trying.length + waiting.length);
    const { errors, unconfirmed, uses, isComplete } = yield* tryPlans(compiler, trying.map(planOf), allowance, {
      applied,
    });
    const reach = new Map<Each, ReturnType<Uses["reachedFrom"]>>();
    const byStatement = new Map<ts.Node | undefined, Each[]>();
    for (const candidate of uses ? trying : []) {
      reach.set(candidate, uses!.reachedFrom(yield* editedNodesOf(compiler, planOf(candidate))));
      for (const statement of reach.get(candidate)!.statements) {
        append(byStatement, statement, candidate);
        results.get(candidate)!.reached.add(statement);
      }
    }

    const failed = new Set(trying.filter((candidate) => unconfirmed.includes(planOf(candidate))));
    const deferred = new Set<Each>();
    const groups = errors.map((error) => suspectsOf(error, byStatement.get(statementOf(error.node)) ?? trying, planOf));
    for (const [only, ...others] of groups) if (others.length === 0) failed.add(only!);
    if (!isComplete && failed.size === 0) groups.push(trying);
    for (const suspects of groups) {
      if (suspects.some((each) => failed.has(each) || deferred.has(each))) continue;
      if (suspects.length === 1) failed.add(suspects[0]!);
      else for (const each of suspects.slice(suspects.length >> 1)) deferred.add(each);
    }

    // What shares a statement with a plan that is taken out again has not been seen without it.
    const unsettled = new Set(
      [...failed, ...deferred, ...groups.flat()].flatMap((each) => [...(reach.get(each)?.statements ?? [])]),
    );
    const again: Each[] = [];
    for (const candidate of trying.filter((each) => !deferred.has(each))) {
      const result = results.get(candidate)!;
      const isClean =
        isComplete && ![...reach.get(candidate)!.statements].some((statement) => unsettled.has(statement));
      if (failed.has(candidate)) {
        tried.set(candidate, (tried.get(candidate) ?? 0) + 1);
        if (isComplete || unconfirmed.length > 0) result.obstacle = "error";
        if (tried.get(candidate)! < candidate.plans.length) again.push(candidate);
      } else if (isClean || round === maxRounds) {
        const unloadedUser =
          allowance.unloaded && findUnloadedUser(allowance.unloaded, reach.get(candidate)?.exports ?? []);
        Object.assign(
          result,
          unloadedUser ? { obstacle: { unloadedUser } } : { accepted: planOf(candidate), obstacle: undefined },
        );
        if (!unloadedUser) applied.push(...planOf(candidate).edits);
      } else {
        again.push(candidate);
      }
    }
    // Those that wait come back once the ones that they were mixed up with are settled.
    const busy = new Set(again.flatMap((each) => [...results.get(each)!.reached]));
    const all = [...waiting, ...deferred];
    waiting = all.filter(
      (each) =>
        again.length > 0 && (!isComplete || [...results.get(each)!.reached].some((statement) => busy.has(statement))),
    );
    trying = [...again, ...all.filter((each) => !waiting.includes(each))];
  }
  return results;
}

/** The plans that rewrite the innermost declaration around an error, or else all that reach it. */
function suspectsOf<Each>(
  { node }: NewError,
  reaching: readonly Each[],
  planOf: (each: Each) => Plan,
): readonly Each[] {
  const sizes = reaching.map((each) =>
    Math.min(
      ...planOf(each)
        .own.filter((own) => isInside(node, own))
        .map(({ pos, end }) => end - pos),
    ),
  );
  const least = Math.min(...sizes);
  return reaching.filter((_, index) => sizes[index] === least);
}
