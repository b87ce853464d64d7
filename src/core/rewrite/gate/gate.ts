// The gate that every edit passes, of the light bulb, of Fix all and of `--fix`. In this order:
//
//   1. No two edits overlap, and the JavaScript is the same.
//   2. What each plan claims holds.
//   3. There is no new error: in the edited statements, in those that the change reaches, in what only a whole file
//      shows, and in the other loaded projects that use these files.
//   4. Each plan is proved, or gets the assumption that it rests on.
import type ts from "typescript";
import { haveOverlap, type FileEdit } from "../../base/edits";
import { append } from "../../base/groups";
import { emitsDeclarations, type Compiler } from "../../compiler/compiler";
import { statementOf } from "../../compiler/syntax";
import { each, filter, type Task } from "../../compiler/task";
import { draftsByFile, type Draft } from "../edits/draft";
import { namesRemovedBy } from "../edits/unusedImports";
import { writeDrafts } from "../edits/write";
import { editedNodesOf, type Plan } from "../plan";
import type { Assumption } from "../proof/assumption";
import { findAssumption } from "../proof/proof";
import { findAffected, isSealed, type Affected } from "../uses/affected";
import { NOTICEABLE_EFFORT, OVERHEAD, type Allowance } from "./allowance";
import { newErrorsIn, type NewError } from "./errors";
import { changedJavaScript } from "./javascript";
import { changesMetadata } from "./metadata";
import { createChangeTest, infersTypes } from "./outwardTypes";
import { nodeIn, withTrial, type Trial } from "./trial";

export interface Outcome {
  errors: NewError[];
  /** The plans whose own claim does not hold. */
  unconfirmed: Plan[];
  /** Undefined if the trial ended early. */
  affected?: Affected;
  /** For each plan that is not proved. */
  assumptions: Map<Plan, Assumption>;
  /** False if some use was not checked. */
  isComplete: boolean;
}

export interface GateOptions {
  /** Edits that passed before, and are applied too. */
  applied?: readonly Draft[];
  /** Checks these statements, and no others. */
  only?: Iterable<ts.Node>;
  /** Tests the plans' own claims. */
  confirms?: boolean;
  /** Whether what has been found so far settles the matter. */
  endsAt?: (outcome: Outcome) => boolean;
}

/** One pass through the gate. */
interface Run extends GateOptions {
  allowance: Allowance;
  plans: readonly Plan[];
  drafts: readonly Draft[];
  edits: readonly FileEdit[];
  outcome: Outcome;
}

export function* tryPlans(
  compiler: Compiler,
  plans: readonly Plan[],
  allowance: Allowance,
  options: GateOptions = {},
): Task<Outcome> {
  const drafts = plans.flatMap((plan) => plan.drafts);
  const edits = yield* writeDrafts(compiler, [...(options.applied ?? []), ...drafts]);
  const run: Run = {
    ...options,
    allowance,
    plans,
    drafts,
    edits,
    outcome: { errors: [], unconfirmed: [], assumptions: new Map(), isComplete: true },
  };
  allowance.own -= statementsOf(drafts).reduce((sum, { pos, end }) => sum + end - pos, OVERHEAD.trial);
  const overlapping = [...draftsByFile(drafts).keys()].filter(({ fileName }) =>
    haveOverlap(edits.filter((edit) => edit.fileName === fileName)),
  );
  if (overlapping.length > 0) return { ...run.outcome, errors: overlapping.map(fatalAt) };

  yield* withTrial(compiler, edits, function* (trial) {
    yield* checkProject(run, trial);
    allowance.effort += yield* trial.after.effort();
  });
  if (run.outcome.affected) yield* checkOtherProjects(run, compiler);
  return run.outcome;
}

function* checkProject(run: Run, trial: Trial): Task<void> {
  const { outcome, plans, drafts, only } = run;
  yield* checkJavaScript(run, trial);
  if (!goesOn(run)) return;
  outcome.unconfirmed = yield* filter((run.confirms ?? !only) ? plans : [], function* ({ confirm }) {
    return !!confirm && !(yield* confirm(trial.after, trial.locate));
  });
  if (only) return yield* checkStatements(run, trial, only);
  outcome.isComplete = outcome.unconfirmed.length < plans.length;
  if (outcome.isComplete) yield* checkStatements(run, trial, statementsOf(drafts));
  if (!outcome.isComplete || !goesOn(run)) return;

  const edited = editedNodesOf(run);
  const affected = (outcome.affected = yield* findAffected(
    trial.before,
    edited,
    createChangeTest(trial, edited),
    run.allowance.users,
  ));
  outcome.isComplete &&= affected.isComplete;
  const own = new Set(statementsOf(drafts));
  const unchecked = yield* checkUsers(run, trial, affected, (statement) => !own.has(statement));
  for (const file of filesToCheckWhole(run, trial.before, affected)) yield* checkFile(run, trial, file);
  if (!run.endsAt?.(outcome)) yield* provePlans(run, trial, affected, unchecked);
}

/** Merge is safe by construction, and needs no proof. */
function* provePlans({ plans, outcome }: Run, trial: Trial, affected: Affected, unchecked: Set<ts.Node>): Task<void> {
  for (const plan of plans.filter((each) => !each.changesJavaScript && !outcome.unconfirmed.includes(each))) {
    const reached = [...affected.reachedFrom(editedNodesOf(plan)).statements.keys()];
    const uses = reached.flatMap((statement) => (unchecked.has(statement) ? [] : (affected.uses.get(statement) ?? [])));
    const assumption = plan.assumption ?? (yield* findAssumption(trial, plan, uses));
    if (assumption) outcome.assumptions.set(plan, assumption);
  }
}

/** Once it has ended, whatever is left counts as unchecked. */
function goesOn({ outcome, endsAt, allowance }: Run): boolean {
  const hasEnded = endsAt?.(outcome) || allowance.backstop.isReached();
  outcome.isComplete &&= !hasEnded;
  return !hasEnded;
}

function fatalAt(node: ts.Node): NewError {
  return { node, isFatal: true };
}

function statementsOf(drafts: readonly Draft[]): ts.Node[] {
  return [...new Set(drafts.map(({ node }) => statementOf(node)!))];
}

function keepsJavaScript({ plans }: Run): boolean {
  return !plans.some((plan) => plan.changesJavaScript);
}

function* checkJavaScript(run: Run, { before, after }: Trial): Task<void> {
  for (const file of keepsJavaScript(run) ? draftsByFile(run.drafts).keys() : [])
    run.outcome.errors.push(...changedJavaScript(before, file, (yield* after.sourceFile(file.fileName))!).map(fatalAt));
}

/**
 * Where the users are too many, those that name the edit are the likeliest to break. They are checked in the edited
 * files, and in the nearest others until that becomes noticeable. Returns the users that were left out.
 */
function* checkUsers(
  run: Run,
  trial: Trial,
  { isComplete, statements, uses }: Affected,
  isWanted: (statement: ts.Node) => boolean,
): Task<Set<ts.Node>> {
  const left = new Set([...(isComplete ? statements : uses.keys())].filter(isWanted));
  let limit: number | undefined;
  for (const [file, own] of byFile(left)) {
    if (!isComplete && trial.editsIn(file).length === 0) {
      const effort = yield* trial.after.effort();
      limit ??= effort + NOTICEABLE_EFFORT;
      if (effort > limit) continue;
    }
    yield* checkStatements(run, trial, own);
    for (const statement of own) left.delete(statement);
  }
  return left;
}

function byFile(statements: Iterable<ts.Node>): Map<ts.SourceFile, ts.Node[]> {
  const groups = new Map<ts.SourceFile, ts.Node[]>();
  for (const statement of statements) append(groups, statement.getSourceFile(), statement);
  return groups;
}

function* checkStatements(run: Run, trial: Trial, statements: Iterable<ts.Node>): Task<void> {
  for (const [file, own] of byFile(statements)) {
    yield* checkFile(run, trial, file, own);
    for (const statement of trial.before.options.emitDecoratorMetadata ? own : []) {
      const again = yield* trial.locate(statement);
      if (again && (yield* changesMetadata(trial.before, trial.after, statement, again)))
        run.outcome.errors.push(fatalAt(statement));
    }
  }
}

function* checkFile(run: Run, trial: Trial, file: ts.SourceFile, statements?: readonly ts.Node[]): Task<void> {
  const { outcome } = run;
  const found = goesOn(run)
    ? yield* newErrorsIn(trial.before, trial.after, file, trial.editsIn(file), statements)
    : undefined;
  outcome.isComplete &&= !!found;
  // A whole file's errors include those that its statements have shown.
  if (found && !statements)
    outcome.errors = outcome.errors.filter(({ node, isFatal }) => isFatal || node.getSourceFile() !== file);
  outcome.errors.push(...(found ?? []));
}

/** Those where a name may have lost its last use, and those whose declaration file may have changed. */
function filesToCheckWhole({ drafts }: Run, { options, syntax }: Compiler, affected: Affected): Set<ts.SourceFile> {
  const removing =
    options.noUnusedLocals || options.noUnusedParameters
      ? drafts.filter((draft) => namesRemovedBy(syntax, draft).length > 0)
      : [];
  const edited = emitsDeclarations(options)
    ? drafts.map(({ node }) => node).filter((node) => !isSealed(syntax, node))
    : [];
  const inferring =
    emitsDeclarations(options) && affected.isComplete
      ? [...affected.changed].filter((statement) => infersTypes(syntax, statement))
      : [];
  return new Set([...removing.map(({ node }) => node), ...edited, ...inferring].map((node) => node.getSourceFile()));
}

function* checkOtherProjects(run: Run, compiler: Compiler): Task<void> {
  const { outcome, edits } = run;
  const changesExports = outcome.affected!.reachedFrom(editedNodesOf(run)).exports.length > 0;
  if (!changesExports && !edits.some(({ isImport }) => isImport)) return;
  const checked = new Set(yield* compiler.projectFiles());
  const projects = yield* each([...draftsByFile(run.drafts).keys()], ({ fileName }) =>
    compiler.otherProjectsWith(fileName),
  );
  for (const other of new Set(projects.flat())) {
    if (!goesOn(run)) return;
    yield* withTrial(other, edits, (trial) => checkOtherProject(run, trial, checked));
    for (const fileName of yield* other.projectFiles()) checked.add(fileName);
  }
}

/** Its own files, and the new imports, which it may resolve in another way. */
function* checkOtherProject(run: Run, trial: Trial, checked: ReadonlySet<string>): Task<void> {
  const { outcome, allowance } = run;
  const edited = (yield* each(editedNodesOf(run), (node) => nodeIn(trial.before, node))).filter(
    (node) => node !== undefined,
  );
  for (const file of new Set(edited.map((node) => node.getSourceFile())))
    outcome.errors.push(...((yield* newErrorsIn(trial.before, trial.after, file, trial.editsIn(file), [])) ?? []));
  if (!outcome.isComplete) return;
  const affected = yield* findAffected(trial.before, edited, createChangeTest(trial, edited), allowance.users);
  outcome.isComplete = affected.isComplete;
  yield* checkUsers(run, trial, affected, (statement) => !checked.has(statement.getSourceFile().fileName));
}
