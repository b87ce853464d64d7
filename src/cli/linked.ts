// Gives core a project's compiler that knows the repository's other projects, all with the same files replaced.
import type { Compiler, Exports, UnseenUser } from "../core/compiler/compiler";
import { runAsync, wait, type Task } from "../core/compiler/task";
import type { Project } from "./workspace";

export type Texts = ReadonlyMap<string, string>;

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
  const files = await project.files();
  const own = new Map([...texts].filter(([fileName]) => files.has(fileName)));
  return runAsync(own.size === 0 ? work(compiler) : compiler.withTexts(own, work));
}

/** `compiler` already has the `texts`. Another project gets them when it is first asked for, until the work is done. */
export function* withLinks<Result>(
  compiler: Compiler,
  texts: Texts,
  links: Links,
  work: (linked: Compiler) => Task<Result>,
): Task<Result> {
  const others = new Map<Project, Promise<Compiler>>();
  const lifetimes: Promise<void>[] = [];
  let finish = (): void => undefined;
  const finished = new Promise<void>((resolve) => (finish = resolve));

  function open(project: Project): Promise<Compiler> {
    return new Promise((resolve, reject) => {
      lifetimes.push(runWith(project, texts, (other) => (resolve(other), wait(finished))).catch(reject));
    });
  }

  async function otherProjectsWith(fileName: string): Promise<Compiler[]> {
    const projects = await links.otherProjectsWith(fileName);
    for (const project of projects) if (!others.has(project)) others.set(project, open(project));
    return Promise.all(projects.map((project) => others.get(project)!));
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
    finish();
    yield* wait(Promise.all(lifetimes));
  }
}
