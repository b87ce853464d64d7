// One pass through the gate: what it is given, what it has found, and its checks of statements and files.
import type ts from "typescript";
import type { FileEdit } from "../../base/edits";
import { append } from "../../base/groups";
import type { Compiler } from "../../compiler/compiler";
import { statementOf } from "../../compiler/syntax";
import { each, type Task } from "../../compiler/task";
import type { Draft } from "../edits/draft";
import { editedNodesOf, type Plan } from "../plan";
import type { Assumption } from "../proof/assumption";
import { findAffected, type Affected, type Reach } from "../uses/affected";
import { NOTICEABLE_EFFORT, type Allowance } from "./allowance";
import { newErrorsIn, type NewError } from "./errors";
import { changesMetadata } from "./metadata";
import { createChangeTest } from "./outwardTypes";
import { nodeIn, type Trial } from "./trial";

export interface FoundError extends NewError {
  project: Compiler;
  /** The statement or the whole file whose check has shown it. */
  scope: ts.Node;
}

export interface Outcome {
  errors: FoundError[];
  /** The plans whose own claim does not hold. */
  unconfirmed: Plan[];
  /** In the plans' own project. Undefined if the trial ended early. */
  affected?: Affected;
  /** In all projects that were checked. */
  reaches: Map<Plan, Reach>;
  /** For each plan that is not proved. */
  assumptions: Map<Plan, Assumption>;
  /** False if some use was not checked. */
  isComplete: boolean;
}

export interface GateOptions {
  /** Edits that passed before, and are applied too. */
  applied?: readonly Draft[];
  /** Whether what has been found so far settles the matter. */
  endsAt?: (outcome: Outcome) => boolean;
  /** The plans that this trial can still accept. Only they are worth a look at other projects, and a proof. */
  promising?: (outcome: Outcome) => Task<readonly Plan[]>;
}

export interface Run extends GateOptions {
  allowance: Allowance;
  plans: readonly Plan[];
  drafts: readonly Draft[];
  edits: readonly FileEdit[];
  outcome: Outcome;
}

/** Once it has ended, whatever is left counts as unchecked. */
export function goesOn({ outcome, endsAt, allowance }: Run): boolean {
  const hasEnded = endsAt?.(outcome) || allowance.backstop.isReached();
  outcome.isComplete &&= !hasEnded;
  return !hasEnded;
}

export function fatalAt(project: Compiler, node: ts.Node): FoundError {
  return { node, isFatal: true, project, scope: statementOf(node) ?? node };
}

/** Finds what the plans affect in the project of a trial, and adds that to the reach of each. */
export function* followPlans({ plans, outcome, allowance }: Run, trial: Trial, isOwnProject: boolean): Task<Affected> {
  const edited = yield* each(plans, function* (plan) {
    const nodes = editedNodesOf(plan);
    return isOwnProject ? nodes : (yield* each(nodes, (node) => nodeIn(trial.before, node))).filter((node) => !!node);
  });
  const all = edited.flat();
  const affected = yield* findAffected(trial.before, all, createChangeTest(trial, all), allowance.users);
  plans.forEach((plan, index) => {
    const [known, found] = [outcome.reaches.get(plan), affected.reachedFrom(edited[index]!)];
    outcome.reaches.set(plan, known ? joinReaches(known, found) : found);
  });
  outcome.isComplete &&= affected.isComplete;
  return affected;
}

function joinReaches(a: Reach, b: Reach): Reach {
  return {
    statements: new Map([...b.statements, ...a.statements]),
    changed: [...a.changed, ...b.changed],
    words: new Set([...a.words, ...b.words]),
    exports: [...a.exports, ...b.exports],
  };
}

/** The users of an edit that are to be checked. Where they are too many, those that name it are the likeliest to break. */
export function usersIn({ isComplete, statements, uses }: Affected): ts.Node[] {
  return [...(isComplete ? statements : uses.keys())];
}

/**
 * Where the users are too many, they are checked in the edited files, and in the nearest others until that becomes
 * noticeable. Returns the users that were not checked.
 */
export function* checkUsers(run: Run, trial: Trial, users: readonly ts.Node[], areAll: boolean): Task<ts.Node[]> {
  if (areAll) return yield* checkStatements(run, trial, users);
  const left: ts.Node[] = [];
  let limit: number | undefined;
  for (const [file, own] of statementsByFile(users)) {
    const effort = trial.editsIn(file).length === 0 ? yield* trial.after.effort() : undefined;
    limit ??= effort === undefined ? undefined : effort + NOTICEABLE_EFFORT;
    left.push(...(effort !== undefined && effort > limit! ? own : yield* checkStatements(run, trial, own)));
  }
  return left;
}

function statementsByFile(statements: readonly ts.Node[]): Map<ts.SourceFile, ts.Node[]> {
  const groups = new Map<ts.SourceFile, ts.Node[]>();
  for (const statement of statements) append(groups, statement.getSourceFile(), statement);
  return groups;
}

/** Returns the statements that were not checked. */
export function* checkStatements(run: Run, trial: Trial, statements: readonly ts.Node[]): Task<ts.Node[]> {
  const left = yield* each([...statementsByFile(statements)], function* ([file, own]) {
    const wasChecked = yield* checkFile(run, trial, file, own);
    if (trial.before.options.emitDecoratorMetadata) yield* checkMetadata(run, trial, own);
    return wasChecked ? [] : own;
  });
  return left.flat();
}

function* checkMetadata(
  { outcome }: Run,
  { before, after, locate }: Trial,
  statements: readonly ts.Node[],
): Task<void> {
  for (const statement of statements) {
    const again = yield* locate(statement);
    if (again && (yield* changesMetadata(before, after, statement, again)))
      outcome.errors.push(fatalAt(before, statement));
  }
}

/** Returns false if the run has ended, or the file is not this project's to check. */
export function* checkFile(
  run: Run,
  { before: project, after, editsIn }: Trial,
  file: ts.SourceFile,
  statements?: readonly ts.Node[],
): Task<boolean> {
  const { errors } = run.outcome;
  const found = goesOn(run) ? yield* newErrorsIn(project, after, file, editsIn(file), statements) : undefined;
  // A whole file's errors include those that its statements have shown.
  const shown = new Set(statements ? [] : errors.map(({ node }) => node));
  for (const error of found ?? [])
    if (!shown.has(error.node))
      errors.push({ ...error, project, scope: (statements && statementOf(error.node)) ?? file });
  return !!found;
}

export function* watchedFilesIn({ allowance }: Run, project: Compiler): Task<ts.SourceFile[]> {
  return (yield* each([...(allowance.watched ?? [])], project.sourceFile)).filter((file) => file !== undefined);
}
