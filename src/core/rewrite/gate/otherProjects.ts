// Checks a trial's edits in the other projects that hold the edited files.
import type { Compiler } from "../../compiler/compiler";
import { each, type Task } from "../../compiler/task";
import { editedFilesOf, type Plan } from "../plan";
import { unseenUserOf } from "../uses/names";
import { checkFile, checkUsers, followPlans, goesOn, usersIn, watchedFilesIn, type Run } from "./run";
import { withTrial, type Trial } from "./trial";

/** Which files have had their users checked by some project, and which still wait for the one that checks them. */
interface Coverage {
  checked: Set<string>;
  waiting: Set<string>;
}

/** The plans' own project has checked its files, except for those that `waiting` names. */
export function* checkOtherProjects(
  run: Run,
  compiler: Compiler,
  plans: readonly Plan[],
  waiting: Set<string>,
): Task<void> {
  const fileNames = editedFilesOf(plans.filter((plan) => showsOutside(run, plan)));
  const projects = new Set((yield* each(fileNames, compiler.otherProjectsWith)).flat());
  const user = yield* unseenUserOf(
    compiler,
    plans.flatMap((plan) => run.outcome.reaches.get(plan)!.exports),
  );
  const nearby = user?.kind === "file" ? user.nearby : undefined;
  const own = projects.size > 0 || nearby ? yield* compiler.projectFiles() : [];
  const coverage = { checked: new Set(own.filter((fileName) => !waiting.has(fileName))), waiting };
  const check = (other: Compiler): Task<void> =>
    withTrial(other, run.edits, (trial) => checkOtherProject(run, trial, coverage));
  for (const other of projects) if (goesOn(run)) yield* check(other);
  // This shows errors, and cannot show that there are none: the title still says that other projects were not checked.
  if (nearby && goesOn(run)) yield* compiler.withNearbyProject(nearby, check);
  run.outcome.isComplete &&= waiting.size === 0;
}

/** Another project may resolve a new import in another way. */
function showsOutside({ outcome, edits, allowance }: Run, plan: Plan): boolean {
  const addsImport = edits.some(({ isImport }) => isImport);
  return addsImport || !!allowance.watched?.size || outcome.reaches.get(plan)!.exports.length > 0;
}

function* checkOtherProject(run: Run, trial: Trial, { checked, waiting }: Coverage): Task<void> {
  const importing = new Set(run.edits.flatMap(({ fileName, isImport }) => (isImport ? [fileName] : [])));
  for (const file of yield* each([...importing], trial.before.sourceFile))
    if (file) yield* checkFile(run, trial, file, []);
  if (!run.outcome.isComplete) return;
  const affected = yield* followPlans(run, trial, false);
  const users = usersIn(affected).filter((statement) => !checked.has(statement.getSourceFile().fileName));
  const left = new Set(yield* checkUsers(run, trial, users, affected.isComplete));
  for (const statement of users) {
    const { fileName } = statement.getSourceFile();
    if (left.has(statement)) waiting.add(fileName);
    else checked.add(fileName);
  }
  for (const fileName of waiting) if (checked.has(fileName)) waiting.delete(fileName);
  for (const file of yield* watchedFilesIn(run, trial.before)) yield* checkFile(run, trial, file);
}
