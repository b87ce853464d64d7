// Works out the new texts for `any --fix`, and proves on every project that they add no error.
import { fixAll, type Bulk } from "../core/any";
import { createBackstop } from "../core/compiler/backstop";
import type { Compiler } from "../core/compiler/compiler";
import { runAsync, type Task } from "../core/compiler/task";
import { addsErrors } from "../core/rewrite";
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

export interface Fixed extends Pick<Bulk, "texts" | "skipped"> {
  /** The files whose fixes would add an error in another project. */
  refused: string[];
}

/**
 * A fix can clear the way for one that was left, in any project. So this goes on until a round that starts afresh keeps
 * nothing, and that round is exactly what a second run would do.
 */
export async function fixProjects(
  projects: readonly Project[],
  files: readonly SourceFile[],
  canWrite: (path: string) => Promise<boolean>,
  show: Progress,
): Promise<Fixed> {
  for (let texts = new Map<string, string>(); ;) {
    const proposed = await proposeFixes(projects, files, show, texts);
    const { kept, refused } = await keepSound(projects, texts, proposed, canWrite, show);
    if (kept.size === 0) return { texts, skipped: proposed.skipped, refused };
    texts = new Map([...texts, ...kept]);
  }
}

/** Each project on top of those before, and all on top of `base`. */
async function proposeFixes(
  projects: readonly Project[],
  files: readonly SourceFile[],
  show: Progress,
  base: Texts,
): Promise<Bulk> {
  const all: Bulk = { texts: new Map(), linked: [], skipped: [] };
  const unloaded = new Map(Array.from(readUnloadedFiles(projects), ([path, text]) => [displayPath(path), text]));
  const onProgress = (text: string): void => show(text.replace(`${process.cwd()}/`, ""));
  for (const project of new Set(files.map((file) => file.project))) {
    const paths = files.filter((file) => file.project === project).map(({ path }) => path);
    const { texts, linked, skipped } = await runWith(project, new Map([...base, ...all.texts]), (compiler) => {
      // With a limit, a second run could finish a check that the first gave up on.
      const allowance = {
        own: Infinity,
        users: Infinity,
        effort: 0,
        unloaded,
        backstop: createBackstop(compiler, Infinity),
      };
      return fixAll(compiler, paths, { allowance, onProgress });
    });
    for (const [path, text] of texts) all.texts.set(path, text);
    all.linked.push(...linked);
    all.skipped.push(...skipped);
  }
  return all;
}

/** Keeps the changes that add no error to any project, and whose files can all be written. */
async function keepSound(
  projects: readonly Project[],
  base: Texts,
  proposed: Bulk,
  canWrite: (path: string) => Promise<boolean>,
  show: Progress,
): Promise<{ kept: Texts; refused: string[] }> {
  const texts = new Map<string, string>();
  const refused: string[] = [];
  async function accept(groups: string[][]): Promise<void> {
    const proposal = new Map([...texts, ...groups.flat().map((path) => [path, proposed.texts.get(path)!] as const)]);
    if (!(await breaksAProject(projects, new Map([...base, ...proposal]), show)))
      return proposal.forEach((text, path) => texts.set(path, text));
    if (groups.length === 1) return void refused.push(...groups[0]!);
    await accept(groups.slice(0, groups.length >> 1));
    await accept(groups.slice(groups.length >> 1));
  }

  let groups = Array.from(proposed.texts.keys(), (path) => [path]);
  for (const paths of proposed.linked) {
    const isLinked = (group: string[]): boolean => group.some((path) => paths.includes(path));
    groups = [groups.filter(isLinked).flat(), ...groups.filter((group) => !isLinked(group))];
  }
  for (const path of proposed.texts.keys())
    if (!(await canWrite(path))) groups = groups.filter((group) => !group.includes(path));
  if (groups.length > 0) await accept(groups);
  return { kept: texts, refused };
}

async function breaksAProject(projects: readonly Project[], texts: Texts, show: Progress): Promise<boolean> {
  for (const project of projects) {
    show(`Checking ${displayPath(project.config)}`);
    if (await runAsync(addsErrors(await project.compiler(), texts))) return true;
  }
  return false;
}
