// Works out the new texts for `any --fix`, and proves on every project that they add no error.
import { fixAll, type Bulk } from "../core/any";
import { createBackstop } from "../core/compiler/backstop";
import type { CompileError, Compiler } from "../core/compiler/compiler";
import { each, runAsync, type Task } from "../core/compiler/task";
import type { Progress } from "./progress";
import { readUnloadedFiles } from "./unloaded";
import { displayPath, type Project } from "./workspace";

export type Texts = ReadonlyMap<string, string>;

export interface SourceFile {
  path: string;
  text: string;
  project: Project;
}

export async function runWith<Result>(
  project: Project,
  texts: Texts,
  work: (compiler: Compiler) => Task<Result>,
): Promise<Result> {
  const compiler = await project.compiler();
  return runAsync(texts.size === 0 ? work(compiler) : compiler.withTexts(texts, work));
}

export interface Proposed extends Bulk {
  /** The files whose fixes would add an error in another project. */
  refused: string[];
}

/** Each project on top of those before. */
export async function proposeFixes(
  projects: readonly Project[],
  files: readonly SourceFile[],
  isEstimate: boolean,
  show: Progress,
): Promise<Proposed> {
  const all: Proposed = { texts: new Map(), linked: [], fixed: 0, skipped: [], refused: [] };
  const unloaded = new Map(Array.from(readUnloadedFiles(projects), ([path, text]) => [displayPath(path), text]));
  const onProgress = (text: string): void => show(text.replace(`${process.cwd()}/`, ""));
  for (const project of new Set(files.map((file) => file.project))) {
    const paths = files.filter((file) => file.project === project).map(({ path }) => path);
    const { texts, linked, fixed, skipped } = await runWith(project, all.texts, (compiler) => {
      // With a limit, a second run could finish a check that the first gave up on.
      const allowance = { own: Infinity, users: Infinity, unloaded, backstop: createBackstop(compiler, Infinity) };
      return fixAll(compiler, paths, { allowance, isEstimate, onProgress });
    });
    for (const [path, text] of texts) all.texts.set(path, text);
    all.linked.push(...linked);
    all.skipped.push(...skipped);
    all.fixed += fixed;
  }
  return all;
}

/** Keeps the changes that add no error to any project, and whose files can all be written. */
export async function keepSound(
  projects: readonly Project[],
  proposed: Proposed,
  canWrite: (path: string) => boolean,
  show: Progress,
): Promise<Proposed> {
  const texts = new Map<string, string>();
  const refused: string[] = [];
  async function accept(groups: string[][]): Promise<void> {
    const proposal = new Map([...texts, ...groups.flat().map((path) => [path, proposed.texts.get(path)!] as const)]);
    if (!(await addsErrors(projects, proposal, show))) return proposal.forEach((text, path) => texts.set(path, text));
    if (groups.length === 1) return void refused.push(...groups[0]!);
    await accept(groups.slice(0, groups.length >> 1));
    await accept(groups.slice(groups.length >> 1));
  }

  let groups = Array.from(proposed.texts.keys(), (path) => [path]);
  for (const paths of proposed.linked) {
    const isLinked = (group: string[]): boolean => group.some((path) => paths.includes(path));
    groups = [groups.filter(isLinked).flat(), ...groups.filter((group) => !isLinked(group))];
  }
  groups = groups.filter((group) => group.every(canWrite));
  if (groups.length > 0) await accept(groups);
  return { ...proposed, texts, refused };
}

/** A file is checked as it was only if it has errors now. */
async function addsErrors(projects: readonly Project[], texts: Texts, show: Progress): Promise<boolean> {
  for (const project of projects) {
    show(`Checking ${displayPath(project.config)}`);
    const before = await project.compiler();
    const isWorse = await runWith(project, texts, function* (trial) {
      const verdicts = yield* each(yield* trial.projectFiles(), function* (path) {
        const errors = (yield* trial.errorsOf(path, { withDeclarations: true })) ?? [];
        const standing = errors.length > 0 ? ((yield* before.errorsOf(path, { withDeclarations: true })) ?? []) : [];
        const amount = (all: readonly CompileError[], code: number): number =>
          all.filter((each) => each.code === code).length;
        return errors.some(({ code }) => amount(errors, code) > amount(standing, code));
      });
      return verdicts.includes(true);
    });
    if (isWorse) return true;
  }
  return false;
}
