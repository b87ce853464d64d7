// Checks many plans in one trial, and finds the ones to blame. An error rules out the plan that it lies in. Where it
// could be any of several, they are halved, in trials that check only the statements with errors.
import type ts from "typescript";
import { append } from "../../base/groups";
import type { Compiler } from "../../compiler/compiler";
import { contains, isInside, statementOf } from "../../compiler/syntax";
import type { Task } from "../../compiler/task";
import type { Draft } from "../edits/draft";
import { editedNodesOf, type Plan } from "../plan";
import type { Assumption } from "../proof/assumption";
import type { Distances } from "../uses/affected";
import type { Name } from "../uses/names";
import { isUsedUp, type Allowance } from "./allowance";
import type { NewError } from "./errors";
import { tryPlans, type Outcome } from "./gate";
import { findUnseen, type Unseen } from "./unseen";

export interface Candidate {
  /** Alternatives, best first. */
  plans: Plan[];
}

export interface Result {
  /** The plan that adds no error and is proved. */
  accepted?: Plan;
  /** The statements that its plans affect. */
  reached: Distances;
  /** Why none was accepted. */
  obstacle?: "error" | "unchecked" | Unseen | Assumption;
}

export function* checkTogether<Each extends Candidate>(
  compiler: Compiler,
  candidates: readonly Each[],
  allowance: Allowance,
  onRound?: (waiting: number) => void,
): Task<Map<Each, Result>> {
  const entries = candidates.map(({ plans }): Entry => ({
    plans: [...plans],
    reached: new Map(),
    obstacle: "unchecked",
  }));
  const batch: Batch = { compiler, allowance, applied: [] };
  const queue = [yield* chooseAlternatives(compiler, entries, allowance, onRound)];
  for (let trying = queue.shift(); trying && !isUsedUp(allowance); trying = queue.shift()) {
    if (trying.length === 0) continue;
    onRound?.(trying.length);
    queue.unshift(...(yield* tryRound(batch, trying)));
  }
  return new Map(candidates.map((candidate, index) => [candidate, entries[index]!]));
}

interface Batch {
  compiler: Compiler;
  allowance: Allowance;
  /** The drafts that have been accepted. */
  applied: Draft[];
}

/** Settles what one trial can, and gives the groups that need another. */
function* tryRound(batch: Batch, trying: readonly Entry[]): Task<Entry[][]> {
  const { compiler, allowance, applied } = batch;
  const endsAt = ({ affected }: Outcome): boolean => affected?.isComplete === false;
  const outcome = yield* tryPlans(compiler, trying.map(planOf), allowance, { applied, endsAt });
  const { errors, unconfirmed, assumptions, affected, isComplete } = outcome;
  const hidden = trying.filter((entry) => unconfirmed.includes(planOf(entry)));
  // Together they reach too far.
  if (!isComplete && hidden.length < trying.length) return halvesOf(trying);
  const reaches = new Map(trying.map((entry) => [entry, affected?.reachedFrom(editedNodesOf(planOf(entry)))]));
  for (const [entry, reach] of reaches) entry.reached = reach?.statements ?? entry.reached;
  // An unused name, or an error in another project, lies where no plan leads.
  if (errors.some(({ node }) => !trying.some(({ reached }) => reached.has(statementOf(node)!)))) {
    if (trying.length === 1) trying[0]!.obstacle = "error";
    return halvesOf(trying);
  }

  const broken = new Set([...hidden, ...(yield* findGuilty(batch, trying, hidden, errors))]);
  const failed = new Set([...broken, ...trying.filter((entry) => assumptions.has(planOf(entry)))]);
  // What shares a statement with a plan that is taken out again has not been seen without it.
  const unsettled = new Set([
    ...[...failed].flatMap(({ reached }) => [...reached.keys()]),
    ...errors.map(({ node }) => statementOf(node)!),
  ]);
  const again: Entry[] = [];
  for (const entry of trying) {
    if (failed.has(entry)) entry.obstacle = broken.has(entry) ? "error" : assumptions.get(planOf(entry));
    else if (!overlap(entry.reached, unsettled)) yield* accept(batch, entry, reaches.get(entry)?.exports ?? []);
    else if (failed.size > 0) again.push(entry);
  }
  return [again];
}

function halvesOf(entries: readonly Entry[]): Entry[][] {
  const half = entries.length >> 1;
  return half > 0 ? [entries.slice(0, half), entries.slice(half)] : [];
}

function* findGuilty(
  batch: Batch,
  trying: readonly Entry[],
  hidden: readonly Entry[],
  errors: readonly NewError[],
): Task<Entry[]> {
  const plain = blame(errors, trying).flatMap((suspects) => (suspects.length === 1 ? suspects : []));
  if (errors.length === 0) return plain;
  const known = new Set([...hidden, ...plain]);
  const explained = [...known].flatMap((entry) => planOf(entry).own);
  const unexplained = errors.filter(({ node }) => !explained.some((own) => isInside(node, own)));
  return [
    ...plain,
    ...(yield* findCulprits(
      batch,
      trying.filter((entry) => !known.has(entry)),
      unexplained,
    )),
  ];
}

function* accept({ compiler, allowance, applied }: Batch, entry: Entry, exports: readonly Name[]): Task<void> {
  entry.obstacle = yield* findUnseen(compiler, planOf(entry), exports, allowance);
  if (!entry.obstacle) applied.push(...(entry.accepted = planOf(entry)).drafts);
}

interface Entry extends Result, Candidate {}

const planOf = ({ plans }: Entry): Plan => plans[0]!;

function overlap(reached: Distances, statements: ReadonlySet<ts.Node>): boolean {
  for (const statement of statements) if (reached.has(statement)) return true;
  return false;
}

/** Leaves each entry with its first plan that does not break its own declarations. Their uses are not checked yet. */
function* chooseAlternatives(
  compiler: Compiler,
  entries: readonly Entry[],
  allowance: Allowance,
  onRound?: (waiting: number) => void,
): Task<Entry[]> {
  for (let trying = entries.filter(({ plans }) => plans.length > 1); trying.length > 0 && !isUsedUp(allowance);) {
    onRound?.(trying.length);
    const plans = trying.map(planOf);
    const only = new Set(plans.flatMap(({ own }) => own.map((node) => statementOf(node) ?? node)));
    const { errors, unconfirmed } = yield* tryPlans(compiler, plans, allowance, { only, confirms: true });
    const isBroken = (plan: Plan): boolean =>
      unconfirmed.includes(plan) || errors.some(({ node }) => plan.own.some((own) => isInside(node, own)));
    const broken = trying.filter((entry) => isBroken(planOf(entry)));
    for (const entry of broken) {
      entry.plans.shift();
      entry.obstacle = "error";
    }
    trying = broken.filter(({ plans }) => plans.length > 0);
  }
  return entries.filter(({ plans }) => plans.length > 0);
}

/** Each costs a new checker. After these, suspects are ruled out together. */
const MAX_HALVINGS = 3;

/** The plans without which the statements that had these errors have none. */
function* findCulprits(
  { compiler, allowance, applied }: Batch,
  entries: readonly Entry[],
  first: readonly NewError[],
): Task<Entry[]> {
  const culprits: Entry[] = [];
  const cleared = new Set<Entry>();
  const all = [...new Set(first.map(({ node }) => statementOf(node)!))];
  let [trying, waiting] = [entries, [] as Entry[]];
  let only = new Set(all.filter((statement) => entries.some(({ reached }) => reached.has(statement))));
  for (let round = 0; only.size > 0 && !isUsedUp(allowance); round++) {
    const { errors } = yield* tryPlans(compiler, trying.map(planOf), allowance, { applied, only });
    const failing = new Set(errors.map(({ node }) => statementOf(node)!));
    for (const entry of trying) if (!overlap(entry.reached, failing)) cleared.add(entry);
    const out = new Set<Entry>();
    for (const suspects of blame(
      errors,
      trying.filter((entry) => !cleared.has(entry)),
    )) {
      if (suspects.some((entry) => out.has(entry))) continue;
      const isHalved = suspects.length > 1 && round < MAX_HALVINGS;
      const taken = isHalved ? suspects.slice(suspects.length >> 1) : suspects;
      (isHalved ? waiting : culprits).push(...taken);
      for (const entry of taken) out.add(entry);
    }
    if (errors.length > 0 && out.size === 0) break;
    // Those that wait come back once the statements that they reach are free of errors.
    const back = waiting.filter((entry) => !out.has(entry) && !overlap(entry.reached, failing));
    waiting = waiting.filter((entry) => !back.includes(entry));
    trying = [...trying.filter((entry) => !out.has(entry)), ...back];
    only = new Set(
      [...only].filter(
        (statement) => failing.has(statement) || [...back, ...waiting].some(({ reached }) => reached.has(statement)),
      ),
    );
  }
  return culprits;
}

/** For each error, the plans that rewrite the innermost declaration around it, or else the nearest that reach it. Few come first. */
function blame(errors: readonly NewError[], entries: readonly Entry[]): Entry[][] {
  const byStatement = new Map<ts.Node, NewError[]>();
  for (const error of errors) append(byStatement, statementOf(error.node)!, error);
  const groups = [...byStatement].flatMap(([statement, own]) => {
    const reaching = entries.filter(({ reached }) => reached.has(statement));
    const distance = Math.min(...reaching.map(({ reached }) => reached.get(statement)!));
    const nearest = reaching.filter(({ reached }) => reached.get(statement) === distance);
    const file = statement.getSourceFile();
    const declarations = reaching.flatMap((entry) =>
      planOf(entry).own.flatMap((node) =>
        contains(statement, node) && node.getSourceFile() === file ? [{ entry, node, size: node.end - node.pos }] : [],
      ),
    );
    return own.map(({ node }) => {
      const around = declarations.filter((each) => contains(each.node, node));
      const least = Math.min(...around.map(({ size }) => size));
      return around.length > 0
        ? [...new Set(around.filter(({ size }) => size === least).map(({ entry }) => entry))]
        : nearest;
    });
  });
  return [...new Set(groups)].filter(({ length }) => length > 0).sort((a, b) => a.length - b.length);
}
