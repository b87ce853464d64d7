// Checks many plans in one trial. Those that fail are taken out, and those that shared a statement with them are tried
// again, so that every accepted plan has passed beside nothing but plans that stay.
import type ts from "typescript";
import { append } from "../../base/groups";
import type { Compiler } from "../../compiler/compiler";
import { statementOf } from "../../compiler/syntax";
import type { Task } from "../../compiler/task";
import { createClaims } from "../edits/claims";
import { fingerprintOfDrafts } from "../edits/draft";
import type { Plan } from "../plan";
import type { Assumption } from "../proof/assumption";
import type { Distances } from "../uses/affected";
import { isUsedUp, type Allowance } from "./allowance";
import { findCulprits, type Batch } from "./blame";
import { tryPlans } from "./gate";
import type { Outcome } from "./run";
import { findUnseen, type Unseen } from "./unseen";

/** An overlap is with a plan that was accepted. */
export type Obstacle =
  | { kind: "error"; fileName?: string }
  | { kind: "unchecked" | "overlap" }
  | { kind: "assumption"; assumption: Assumption }
  | Unseen;

export interface Verdict {
  /** Undefined if the plan adds no error and is proved. */
  obstacle: Obstacle | undefined;
  /** The statements that it affects. */
  reached: Distances;
  /** The plans that were tried or accepted when it was judged. */
  beside: ReadonlySet<Plan>;
}

/** Plans for the same flag, the best first. The next is tried if one adds an error. */
export type Alternatives = readonly Plan[];

/** Gives the verdict on each plan that was judged. Of plans that make the same change, only one is ever accepted. */
export function* checkTogether(
  compiler: Compiler,
  candidates: readonly Alternatives[],
  allowance: Allowance,
  onRound?: (waiting: number) => void,
): Task<Map<Plan, Verdict>> {
  const state: State = {
    compiler,
    allowance,
    applied: [],
    accepted: [],
    tried: new Set(),
    separated: new Set(),
    verdicts: new Map(),
    rejected: new Map(),
  };
  const queue = [candidates];
  for (let group = queue.shift(); group && !isUsedUp(allowance); group = queue.shift()) {
    const plans = choosePlans(state, group);
    if (plans.length === 0) continue;
    onRound?.(plans.length);
    const isJudged = yield* tryRound(state, plans);
    const half = group.length >> 1;
    if (isJudged) queue.unshift(group);
    else if (half > 0) queue.unshift(group.slice(0, half), group.slice(half));
  }
  return state.verdicts;
}

interface State extends Batch {
  accepted: Plan[];
  tried: Set<Plan>;
  /** They have failed together in one declaration, and each gets a trial without the others. */
  separated: Set<Plan>;
  verdicts: Map<Plan, Verdict>;
  /** By the change that the plan makes. */
  rejected: Map<string, Verdict>;
}

/**
 * The next plan of each candidate. One that overlaps another of this round waits for that one's verdict. Those that
 * are only to be seen again wait until no untried plan is left, which would mostly fail and hold them up once more.
 */
function choosePlans({ applied, verdicts, rejected, tried, separated }: State, group: readonly Alternatives[]): Plan[] {
  const [taken, claimed] = [createClaims(applied), createClaims([])];
  function verdictOn(plan: Plan): Verdict | undefined {
    const overlap: Verdict = { obstacle: { kind: "overlap" }, reached: new Map(), beside: new Set() };
    const verdict =
      verdicts.get(plan) ??
      rejected.get(fingerprintOfDrafts(plan.drafts)) ??
      (taken.overlaps(plan.drafts) ? overlap : undefined);
    if (verdict) verdicts.set(plan, verdict);
    return verdict;
  }
  const occupied = new Set<ts.Node>();
  const chosen = group.flatMap((plans) => {
    const next = plans.find((plan) => verdictOn(plan)?.obstacle?.kind !== "error");
    if (!next || verdicts.has(next) || claimed.overlaps(next.drafts)) return [];
    if (separated.has(next) && next.own.some((node) => occupied.has(node))) return [];
    claimed.add(next.drafts);
    for (const node of separated.has(next) ? next.own : []) occupied.add(node);
    return [next];
  });
  const untried = chosen.filter((plan) => !tried.has(plan));
  return untried.length > 0 ? untried : chosen;
}

/** The plans of one trial, as the gate goes on. */
interface Round {
  plans: readonly Plan[];
  /** Those that can still pass. At the end they have been checked in every project, and proved. */
  promising: readonly Plan[];
  failed: Map<Plan, Obstacle>;
}

/** Returns false if it has got no further, because the plans together reach too far or their errors cannot be told apart. */
function* tryRound(state: State, plans: readonly Plan[]): Task<boolean> {
  const { compiler, allowance, applied } = state;
  const round: Round = { plans, promising: plans, failed: new Map() };
  const outcome = yield* tryPlans(compiler, plans, allowance, {
    applied,
    endsAt: ({ affected }) => affected?.isComplete === false,
    promising: (sofar) => stillPromising(compiler, round, sofar),
  });
  const { unconfirmed, assumptions, isComplete } = outcome;
  if (!isComplete && unconfirmed.length < plans.length) return false;
  const { failed } = round;
  for (const [plan, assumption] of assumptions) failed.set(plan, { kind: "assumption", assumption });
  for (const plan of unconfirmed) failed.set(plan, { kind: "error" });
  for (const [plan, { node }] of yield* findCulprits(state, plans, outcome))
    failed.set(plan, { kind: "error", fileName: node.getSourceFile().fileName });
  const passed = outcome.affected ? freeOf(round.promising, outcome, [...failed.keys()]) : [];
  record(state, round, passed, outcome);
  return failed.size + passed.length > 0;
}

function* stillPromising(compiler: Compiler, round: Round, outcome: Outcome): Task<readonly Plan[]> {
  const { failed } = round;
  const free = freeOf(round.promising, outcome, [...outcome.unconfirmed, ...failed.keys()]);
  for (const plan of free) {
    const unseen = yield* findUnseen(compiler, plan, outcome.reaches.get(plan));
    if (unseen) failed.set(plan, unseen);
  }
  return (round.promising = freeOf(free, outcome, [...failed.keys()]));
}

function record(state: State, { plans, failed }: Round, passed: readonly Plan[], outcome: Outcome): void {
  const doubtful = failedTogether([...outcome.unconfirmed, ...outcome.assumptions.keys()], [...failed.keys()]);
  const entangled = new Set(doubtful.filter((plan) => !state.separated.has(plan)));
  for (const plan of plans) (entangled.has(plan) ? state.separated : state.tried).add(plan);
  const beside = new Set([...state.accepted, ...plans]);
  for (const plan of [...failed.keys(), ...passed].filter((each) => !entangled.has(each))) {
    const verdict = { obstacle: failed.get(plan), reached: outcome.reaches.get(plan)?.statements ?? new Map(), beside };
    state.verdicts.set(plan, verdict);
    if (verdict.obstacle) state.rejected.set(fingerprintOfDrafts(plan.drafts), verdict);
  }
  state.accepted.push(...passed);
  state.applied.push(...passed.flatMap(({ drafts }) => drafts));
}

/** A claim or a proof looks at a whole declaration, so it may have failed because of another plan in that one. */
function failedTogether(doubtful: readonly Plan[], failed: readonly Plan[]): Plan[] {
  const byDeclaration = new Map<ts.Node, Plan[]>();
  for (const plan of failed) for (const node of new Set(plan.own)) append(byDeclaration, node, plan);
  return doubtful.filter(({ own }) => own.some((node) => byDeclaration.get(node)!.length > 1));
}

/** The plans that share no statement with an error, or with a plan that is taken out again. */
function freeOf(plans: readonly Plan[], { errors, reaches }: Outcome, failed: readonly Plan[]): Plan[] {
  const statementsOf = (plan: Plan): ts.Node[] => [...(reaches.get(plan)?.statements.keys() ?? [])];
  const reached = new Set([...reaches.keys()].flatMap(statementsOf));
  const broken = errors.map(({ node }) => statementOf(node)!);
  // An error where no plan leads, such as an unused name, may come from any of them.
  if (broken.some((statement) => !reached.has(statement))) return [];
  const unsettled = new Set([...broken, ...failed.flatMap(statementsOf)]);
  return plans.filter((plan) => !statementsOf(plan).some((statement) => unsettled.has(statement)));
}
