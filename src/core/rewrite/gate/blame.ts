// Finds the plans that cause the errors of a trial with many plans. Each error has its suspects in a row, and the first
// one with which it appears is guilty. All errors are searched for side by side, in trials that check only their code.
import type ts from "typescript";
import { append } from "../../base/groups";
import type { Compiler } from "../../compiler/compiler";
import { statementOf } from "../../compiler/syntax";
import type { Task } from "../../compiler/task";
import type { Draft } from "../edits/draft";
import type { Plan } from "../plan";
import type { Reach } from "../uses/affected";
import { isUsedUp, type Allowance } from "./allowance";
import { checkAgain } from "./gate";
import type { FoundError, Outcome } from "./run";
import { rankSuspects, type Suspects } from "./suspects";

export interface Batch {
  compiler: Compiler;
  allowance: Allowance;
  /** The drafts that have been accepted. */
  applied: Draft[];
}

interface Search {
  error: FoundError;
  suspects: Suspects;
  /** The error is known to be absent with so many of the suspects, and present with so many. */
  absent: number;
  present: number;
  /** How many more to take out next. It doubles, because the likeliest is mostly the one. */
  step: number;
}

const isOpen = ({ absent, present }: Search): boolean => present - absent > 1;
const nextProbe = ({ absent, present, step }: Search): number => Math.max((absent + present) >> 1, present - step);
const heldOutBy = (search: Search): Plan[] => search.suspects.all.slice(nextProbe(search));

/** Gives each with one of its errors. The plans that are `unconfirmed` are taken out anyway, and are not among the answer. */
export function* findCulprits(batch: Batch, plans: readonly Plan[], outcome: Outcome): Task<Map<Plan, FoundError>> {
  const { compiler, allowance, applied } = batch;
  const reaching = createReachTest(plans, outcome.reaches);
  const culprits = new Map<Plan, FoundError>();
  const dropped = new Set(outcome.unconfirmed);
  /** Each error is searched for once. If it is still there, the next round finds it. */
  const sought = new Set<ts.Node>();
  let [errors, searches, wereOut] = [outcome.errors, [] as Search[], new Set<Plan>()];

  /** Drops the culprits of the searches that have ended. */
  function settle(all: readonly Search[]): Search[] {
    for (const { suspects, absent, error } of all.filter((search) => !isOpen(search))) {
      const culprit = suspects.all[absent]!;
      if (!dropped.has(culprit)) culprits.set(culprit, error);
      dropped.add(culprit);
    }
    return all.filter(isOpen);
  }

  while (!isUsedUp(allowance)) {
    const out = new Set([...dropped, ...searches.flatMap(heldOutBy)]);
    const unsought = errors.filter(({ node }) => !sought.has(node));
    const cases = unsought.map((error) => {
      const tried = reaching(error).filter((plan) => !wereOut.has(plan));
      return { error, suspects: rankSuspects(compiler.syntax, error.node, tried, outcome.reaches) };
    });
    const started = startSearches(cases, out, dropped);
    for (const { error } of started) sought.add(error.node);
    searches = settle([...searches, ...started]);
    const doubtful = [...searches.map(({ error }) => error), ...unsought];
    const tried = new Set(doubtful.flatMap(reaching).filter((plan) => !out.has(plan)));
    if (tried.size === 0) break;
    const toCheck = doubtful.filter((error) => reaching(error).some((plan) => tried.has(plan)));
    errors = yield* checkAgain(
      compiler,
      plans.filter((plan) => tried.has(plan)),
      allowance,
      { applied, errors: toCheck },
    );
    searches = settle(searches.flatMap((search) => narrowed(search, errors, out)));
    wereOut = new Set(plans.filter((plan) => !tried.has(plan)));
  }
  return culprits;
}

/** Adds the likeliest suspect of each new search to `out`. An error that may go with such a plan waits for the next trial. */
function startSearches(
  cases: Pick<Search, "error" | "suspects">[],
  out: Set<Plan>,
  dropped: ReadonlySet<Plan>,
): Search[] {
  cases.sort(({ suspects: a }, { suspects: b }) => a.distance - b.distance || a.nearest.length - b.nearest.length);
  return cases.flatMap(({ error, suspects }) => {
    if (suspects.all.length === 0 || suspects.nearest.some((plan) => out.has(plan))) return [];
    const all = suspects.all.filter((plan) => !dropped.has(plan));
    out.add(all.at(-1)!);
    return [{ error, suspects: { ...suspects, all }, absent: 0, present: all.length, step: 1 }];
  });
}

/** The search after a trial without the plans in `out`. It is given up if another search may have ended its error. */
function narrowed(search: Search, errors: readonly FoundError[], out: ReadonlySet<Plan>): Search[] {
  const [probe, step] = [nextProbe(search), search.step * 2];
  if (errors.some(({ node }) => node === search.error.node)) return [{ ...search, present: probe, step }];
  const own = heldOutBy(search);
  const isUnclear = search.suspects.nearest.some((plan) => out.has(plan) && !own.includes(plan));
  return isUnclear ? [] : [{ ...search, absent: probe, step }];
}

/** Gives the plans that reach an error. One that none reaches, such as an unused name, may come from any. */
function createReachTest(
  plans: readonly Plan[],
  reaches: ReadonlyMap<Plan, Reach>,
): (error: FoundError) => readonly Plan[] {
  const reaching = new Map<ts.Node | undefined, Plan[]>();
  for (const plan of plans)
    for (const statement of reaches.get(plan)?.statements.keys() ?? []) append(reaching, statement, plan);
  return ({ node }) => reaching.get(statementOf(node)) ?? plans;
}
