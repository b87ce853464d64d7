// Works out the new texts for `any --fix`, project by project, and proves on all that use them that they add no error.
import type ts from "typescript";
import { fixAll, type Skip } from "../core/any";
import { createBackstop } from "../core/compiler/backstop";
import type { Compiler } from "../core/compiler/compiler";
import type { Task } from "../core/compiler/task";
import { filesWithNewErrors } from "../core/rewrite";
import type { Texts } from "./keptTrials";
import { runWith, withLinks, type Links } from "./linked";
import { displayPath } from "./paths";
import type { Progress } from "./progress";
import type { Scope } from "./scope";
import { obstacleToReplacing, type Change } from "./sourceFiles";
import type { Users } from "./users";
import type { Project, Workspace } from "./workspace";

export interface Fixer {
  /** Fixes the flags in some files of a project, on top of the fixes so far. */
  fix(project: Project, paths: readonly string[]): Promise<void>;
  /** `revisit` is called for each project that was fixed and has changed, while it is loaded with its new texts. */
  finish<Result>(revisit: Revisit<Result>): Promise<{ changes: Change[]; results: Map<Project, Result> }>;
  skipsIn(project: Project): readonly Skip[];
}

type Revisit<Result> = (project: Project, compiler: Compiler) => Task<Result>;

interface Job {
  paths: readonly string[];
  skipped: readonly Skip[];
  /** The files of its project, and the texts that they had when it ended. */
  files: readonly string[];
  texts: Texts;
}

export function createFixer(workspace: Workspace, scope: Scope, users: Users, show: Progress): Fixer {
  const jobs = new Map<Project, Job>();
  const originals = new Map<string, { text: string; obstacle: string | undefined }>();
  /** The files in which the last check has found an error that the trials had missed. */
  const watched = new Set<string>();
  let texts: Texts = new Map();

  function obstacleToEditing({ fileName, text }: ts.SourceFile): string | undefined {
    if (!originals.has(fileName))
      originals.set(fileName, {
        text,
        obstacle: scope.obstacleToEditing(fileName) ?? obstacleToReplacing(fileName, text),
      });
    return originals.get(fileName)!.obstacle;
  }

  async function fix(project: Project, paths: readonly string[]): Promise<void> {
    await workspace.unloadAllBut(project);
    const links = linksOf(project, users, watched.size > 0);
    const bulk = await runWith(project, texts, (compiler) =>
      withLinks(compiler, texts, links, (linked) => {
        // With a limit, a second run could finish a check that the first gave up on.
        const allowance = {
          own: Infinity,
          users: Infinity,
          effort: 0,
          watched,
          backstop: createBackstop(linked, Infinity),
        };
        const onProgress = (text: string): void => show(`${text} in ${displayPath(project.config)}`);
        return fixAll(linked, paths, { allowance, obstacleToEditing, display: displayPath, onProgress });
      }),
    );
    texts = new Map([...texts, ...bulk.texts]);
    const files = [...(await project.files())];
    jobs.set(project, { paths, skipped: bulk.skipped, files, texts });
  }

  /** A fix in one project can clear the way for one in a project that imports from it, and that came first. */
  async function settle(): Promise<void> {
    const isStale = ([, job]: [Project, Job]): boolean =>
      job.files.some((path) => job.texts.get(path) !== texts.get(path));
    for (let stale = [...jobs].find(isStale); stale; stale = [...jobs].find(isStale))
      await fix(stale[0], stale[1].paths);
  }

  async function checkAll<Result>(
    revisit: Revisit<Result>,
  ): Promise<{ broken: string[]; results: Map<Project, Result> }> {
    const broken: string[] = [];
    const results = new Map<Project, Result>();
    for await (const project of users.projectsWith([...texts.keys()])) {
      await workspace.unloadAllBut(project);
      show(`Checking ${displayPath(project.config)}`);
      const before = await project.compiler();
      await runWith(project, texts, function* (after) {
        broken.push(...(yield* filesWithNewErrors(before, after)));
        if (jobs.has(project)) results.set(project, yield* revisit(project, after));
      });
    }
    return { broken, results };
  }

  async function finish<Result>(
    revisit: Revisit<Result>,
  ): Promise<{ changes: Change[]; results: Map<Project, Result> }> {
    await settle();
    const { broken, results } = await checkAll(revisit);
    const changeOf = (path: string): Change => ({ path, before: originals.get(path)!.text, after: texts.get(path)! });
    if (broken.length === 0) return { changes: [...texts.keys()].sort().map(changeOf), results };
    if (broken.every((path) => watched.has(path)))
      throw new Error(
        `The fixes would add an error to ${displayPath(broken[0]!)}, and it is not clear which. No file was changed.`,
      );
    for (const path of broken) watched.add(path);
    texts = new Map();
    for (const [project, { paths }] of jobs) await fix(project, paths);
    return finish(revisit);
  }

  return { fix, finish, skipsIn: (project) => jobs.get(project)?.skipped ?? [] };
}

/** A project that lists no further file, such as one for the build, is left to the last check, unless that has failed. */
function linksOf(project: Project, users: Users, isThorough: boolean): Links {
  const addsFiles = ({ rootFiles }: Project): boolean => [...rootFiles].some((path) => !project.rootFiles.has(path));
  const wanted = new Map<Project, boolean>([[project, false]]);
  const isWanted = (other: Project): boolean =>
    wanted.get(other) ?? wanted.set(other, isThorough || addsFiles(other)).get(other)!;
  const known = new Map<string, Promise<Project[]>>();

  /** One search at a time, because each unloads the projects that it has loaded in vain. */
  async function collect(fileName: string): Promise<Project[]> {
    await [...known.values()].at(-1);
    const projects: Project[] = [];
    for await (const other of users.projectsWith([fileName], isWanted)) projects.push(other);
    return projects;
  }
  return {
    otherProjectsWith: (fileName) => known.get(fileName) ?? known.set(fileName, collect(fileName)).get(fileName)!,
    unseenUserOf: (exports) => users.unseenUserOf(exports),
  };
}
