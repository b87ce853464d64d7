// The gate that every edit passes, of the light bulb, of Fix all and of `--fix`. In this order:
//
//   1. No two edits overlap, and the JavaScript is the same.
//   2. What each plan claims holds.
//   3. There is no new error: in the edited statements, in those that the change reaches, in what only a whole file
//      shows, and in the other loaded projects that use these files.
//   4. Each plan is proved, or gets the assumption that it rests on.
import type ts from "typescript";
import { editsByFile, haveOverlap } from "../../base/edits";
import { emitsDeclarations, type Compiler } from "../../compiler/compiler";
import { statementOf } from "../../compiler/syntax";
import { each, filter, type Task } from "../../compiler/task";
import { draftsByFile, type Draft } from "../edits/draft";
import { namesRemovedBy } from "../edits/unusedImports";
import { writeDrafts } from "../edits/write";
import type { Plan } from "../plan";
import { findAssumption } from "../proof/proof";
import { isSealed, type Affected } from "../uses/affected";
import { OVERHEAD, type Allowance } from "./allowance";
import { changedJavaScript } from "./javascript";
import { checkOtherProjects } from "./otherProjects";
import { infersTypes } from "./outwardTypes";
import {
  checkFile,
  checkStatements,
  checkUsers,
  fatalAt,
  followPlans,
  goesOn,
  usersIn,
  watchedFilesIn,
  type FoundError,
  type GateOptions,
  type Outcome,
  type Run,
} from "./run";
import { withTrial, type Trial } from "./trial";

export function* tryPlans(
  compiler: Compiler,
  plans: readonly Plan[],
  allowance: Allowance,
  options: GateOptions = {},
): Task<Outcome> {
  const run = yield* startRun(compiler, plans, allowance, options);
  if (run.outcome.errors.length === 0) yield* inTrial(run, compiler, (trial) => checkProject(run, trial));
  return run.outcome;
}

/** The errors that these plans cause in the code where an earlier trial has found some. Nothing else is checked. */
export function* checkAgain(
  compiler: Compiler,
  plans: readonly Plan[],
  allowance: Allowance,
  { applied, errors }: { applied: readonly Draft[]; errors: readonly FoundError[] },
): Task<FoundError[]> {
  const run = yield* startRun(compiler, plans, allowance, { applied });
  for (const project of new Set(run.outcome.errors.length === 0 ? errors.map((error) => error.project) : [])) {
    const own = errors.filter((error) => error.project === project);
    const scopes = [...new Set(own.map(({ scope }) => scope))];
    yield* inTrial(run, project, function* (trial) {
      if (project === compiler && own.some(({ isFatal }) => isFatal)) yield* checkJavaScript(run, trial);
      yield* checkStatements(
        run,
        trial,
        scopes.filter((scope) => scope.parent),
      );
      for (const file of scopes.filter((scope) => !scope.parent)) yield* checkFile(run, trial, file.getSourceFile());
    });
  }
  return run.outcome.errors;
}

/** Its outcome has an error for each file in which two edits overlap. */
function* startRun(compiler: Compiler, plans: readonly Plan[], allowance: Allowance, options: GateOptions): Task<Run> {
  const drafts = plans.flatMap((plan) => plan.drafts);
  const edits = yield* writeDrafts(compiler, [...(options.applied ?? []), ...drafts]);
  allowance.own -= statementsOf(drafts).reduce((sum, { pos, end }) => sum + end - pos, OVERHEAD.trial);
  const byFile = editsByFile(edits);
  const overlapping = [...draftsByFile(drafts).keys()].filter(({ fileName }) => haveOverlap(byFile.get(fileName)!));
  const errors = overlapping.map((file) => fatalAt(compiler, file));
  const outcome = { errors, unconfirmed: [], reaches: new Map(), assumptions: new Map(), isComplete: true };
  return { ...options, allowance, plans, drafts, edits, outcome };
}

function inTrial({ edits, allowance }: Run, project: Compiler, check: (trial: Trial) => Task<void>): Task<void> {
  return withTrial(project, edits, function* (trial) {
    yield* check(trial);
    allowance.effort += yield* trial.after.effort();
  });
}

function* checkProject(run: Run, trial: Trial): Task<void> {
  const { outcome, plans } = run;
  yield* checkJavaScript(run, trial);
  if (!goesOn(run)) return;
  outcome.unconfirmed = yield* filter(plans, function* ({ confirm }) {
    return !!confirm && !(yield* confirm(trial.after, trial.locate));
  });
  const own = statementsOf(plans.filter((plan) => !outcome.unconfirmed.includes(plan)).flatMap(({ drafts }) => drafts));
  if (own.length === 0 || (yield* checkStatements(run, trial, own)).length > 0) outcome.isComplete = false;
  if (!outcome.isComplete || !goesOn(run)) return;

  const affected = (outcome.affected = yield* followPlans(run, trial, true));
  const unchecked = yield* checkBeyond(run, trial, affected, new Set(own));
  const waiting = new Set(unchecked.map((statement) => statement.getSourceFile().fileName));
  yield* checkOtherProjects(run, trial.before, yield* promisingPlans(run), waiting);
  if (!run.endsAt?.(outcome)) yield* provePlans(run, trial, affected, new Set(unchecked));
}

/** Checks what the promising plans affect, outside the statements that are `done`. Returns the users that it has left out. */
function* checkBeyond(run: Run, trial: Trial, affected: Affected, done: ReadonlySet<ts.Node>): Task<ts.Node[]> {
  const plans = yield* promisingPlans(run);
  const reached = new Set(plans.flatMap((plan) => [...run.outcome.reaches.get(plan)!.statements.keys()]));
  const users = usersIn(affected).filter((statement) => reached.has(statement) && !done.has(statement));
  const unchecked = yield* checkUsers(run, trial, users, affected.isComplete);
  const changed = affected.isComplete ? [...affected.changed].filter((statement) => reached.has(statement)) : [];
  const whole = [...filesToCheckWhole(trial.before, plans, changed), ...(yield* watchedFilesIn(run, trial.before))];
  yield* each([...new Set(whole)], (file) => checkFile(run, trial, file));
  return unchecked;
}

function* promisingPlans({ plans, outcome, promising }: Run): Task<readonly Plan[]> {
  return promising ? yield* promising(outcome) : plans.filter((plan) => !outcome.unconfirmed.includes(plan));
}

/** Merge is safe by construction, and needs no proof. */
function* provePlans(run: Run, trial: Trial, affected: Affected, unchecked: ReadonlySet<ts.Node>): Task<void> {
  const { reaches, assumptions } = run.outcome;
  const plans = (yield* promisingPlans(run)).filter((plan) => !plan.changesJavaScript);
  yield* each(plans, function* (plan) {
    const reached = [...reaches.get(plan)!.statements.keys()];
    const uses = reached.flatMap((statement) => (unchecked.has(statement) ? [] : (affected.uses.get(statement) ?? [])));
    const assumption = plan.assumption ?? (yield* findAssumption(trial, plan, uses));
    if (assumption) assumptions.set(plan, assumption);
  });
}

function statementsOf(drafts: readonly Draft[]): ts.Node[] {
  return [...new Set(drafts.map(({ node }) => statementOf(node)!))];
}

function* checkJavaScript({ plans, drafts, outcome }: Run, { before, after }: Trial): Task<void> {
  const files = plans.some((plan) => plan.changesJavaScript) ? [] : [...draftsByFile(drafts).keys()];
  const edited = yield* each(files, ({ fileName }) => after.sourceFile(fileName));
  for (const [index, file] of files.entries())
    outcome.errors.push(...changedJavaScript(before, file, edited[index]!).map((node) => fatalAt(before, node)));
}

/** Those where a name may have lost its last use, and those whose declaration file may have changed. */
function filesToCheckWhole(
  { options, syntax }: Compiler,
  plans: readonly Plan[],
  changed: readonly ts.Node[],
): ts.SourceFile[] {
  const drafts = plans.flatMap((plan) => plan.drafts);
  const removing =
    options.noUnusedLocals || options.noUnusedParameters
      ? drafts.filter((draft) => namesRemovedBy(syntax, draft).length > 0)
      : [];
  const declaring = emitsDeclarations(options)
    ? [
        ...drafts.map(({ node }) => node).filter((node) => !isSealed(syntax, node)),
        ...changed.filter((statement) => infersTypes(syntax, statement)),
      ]
    : [];
  return [...removing.map(({ node }) => node), ...declaring].map((node) => node.getSourceFile());
}
