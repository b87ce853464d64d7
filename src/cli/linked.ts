// Gives core a project's compiler that knows the repository's other projects, all with the same files replaced.
import type { Compiler, Exports, UnseenUser } from "../core/compiler/compiler";
import { runAsync, wait, type Task } from "../core/compiler/task";
import { keepTrial, type Kept, type Texts } from "./keptTrials";
import type { Project } from "./workspace";

export interface Links {
  otherProjectsWith(fileName: string): Promise<Project[]>;
  unseenUserOf(exports: Exports): Promise<UnseenUser | undefined>;
}

/** Runs a task on a project, as if these files held these texts. */
export async function runWith<Result>(
  project: Project,
  texts: Texts,
  work: (compiler: Compiler) => Task<Result>,
): Promise<Result> {
  const compiler = await project.compiler();
  const own = await textsIn(project, texts);
  return runAsync(own.size === 0 ? work(compiler) : compiler.withTexts(own, work));
}

async function textsIn(project: Project, texts: Texts): Promise<Texts> {
  const files = await project.files();
  return new Map([...texts].filter(([fileName]) => files.has(fileName)));
}

async function openWith(project: Project, texts: Texts): Promise<Kept> {
  const [compiler, own] = [await project.compiler(), await textsIn(project, texts)];
  return own.size === 0 ? { compiler, close: () => Promise.resolve() } : keepTrial(compiler, own);
}

/** `compiler` already has the `texts`. Another project gets them when it is first asked for, until the work is done. */
export function* withLinks<Result>(
  compiler: Compiler,
  texts: Texts,
  links: Links,
  work: (linked: Compiler) => Task<Result>,
): Task<Result> {
  const others = new Map<Project, Promise<Kept>>();

  async function otherProjectsWith(fileName: string): Promise<Compiler[]> {
    const projects = await links.otherProjectsWith(fileName);
    for (const project of projects) if (!others.has(project)) others.set(project, openWith(project, texts));
    return Promise.all(projects.map(async (project) => (await others.get(project)!).compiler));
  }

  try {
    return yield* work({
      ...compiler,
      otherProjectsWith: (fileName) => wait(otherProjectsWith(fileName)),
      unseenUserOf: (exports) => wait(links.unseenUserOf(exports)),
      withTexts: (more, use) =>
        compiler.withTexts(more, (trial) => withLinks(trial, new Map([...texts, ...more]), links, use)),
    });
  } finally {
    yield* wait(Promise.all(Array.from(others.values(), async (other) => (await other).close())));
  }
}
