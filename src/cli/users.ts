// Looks up who else in the repository uses a file. The imports tell which projects to load, and those decide.
import type { Exports, UnseenUser } from "../core/compiler/compiler";
import {
  createImportIndex,
  isEmbedding,
  isInFolder,
  isTypeScript,
  mentionsAny,
  packageOf,
  type ImportIndex,
} from "../repository";
import type { Survey } from "./configs";
import type { Project } from "./workspace";

export interface Users {
  /** The projects whose programs hold one of these files, and `include` allows. They are loaded one by one. */
  projectsWith(paths: readonly string[], include?: (project: Project) => boolean): AsyncGenerator<Project>;
  /** Who may use these exports in code that no project checks against their source. */
  unseenUserOf(exports: Exports): Promise<UnseenUser | undefined>;
}

export async function findUsers(survey: Survey, known: readonly Project[], includesPublished: boolean): Promise<Users> {
  const projects = await survey.projectsAt([...known.map(({ config }) => config), ...survey.configs]);
  const embedding = survey.files.filter(isEmbedding);
  const listed = new Set(projects.flatMap(({ rootFiles }) => [...rootFiles]));
  const code = [...new Set([...listed, ...survey.files.filter(isTypeScript), ...embedding])];
  let index: ImportIndex | undefined;
  const importersOf = (paths: readonly string[]): string[] =>
    (index ??= createImportIndex([...new Set([...survey.files, ...code])], code)).importersOf(paths);

  /** Those that list one of the files, or a file that may import it. */
  function mayHold(paths: readonly string[], among: readonly Project[]): Project[] {
    const listsAny = (files: readonly string[]) => (project: Project) =>
      files.some((path) => project.rootFiles.has(path));
    return among.every(listsAny(paths)) ? [...among] : among.filter(listsAny([...paths, ...importersOf(paths)]));
  }

  async function* projectsWith(
    paths: readonly string[],
    include?: (project: Project) => boolean,
  ): AsyncGenerator<Project> {
    for (const project of mayHold(paths, include ? projects.filter(include) : projects)) {
      const wasLoaded = project.isLoaded();
      const files = await project.files();
      if (paths.some((path) => files.has(path))) yield project;
      else if (!wasLoaded) await project.unload();
    }
  }

  /** A project that knows a package only by its built files would show an error only after the next build. */
  async function isCheckedAgainst(user: string, fileName: string): Promise<boolean> {
    const folder = packageOf(fileName)?.folder ?? "";
    const candidates = listed.has(user)
      ? projects.filter(({ rootFiles }) => rootFiles.has(user))
      : mayHold([user], projects);
    for (const project of candidates) {
      const files = await project.files();
      if (files.has(user) && [...files].some((path) => isTypeScript(path) && isInFolder(path, folder))) return true;
    }
    return false;
  }

  async function unseenUserOf({ fileName, names }: Exports): Promise<UnseenUser | undefined> {
    const owner = packageOf(fileName);
    // A package around the repository, such as one that ignores this folder, does not publish it.
    if (owner?.isPublished && !includesPublished && survey.files.includes(`${owner.folder}/package.json`))
      return { kind: "published", name: owner.name };
    // A framework may import into these files by itself, so a mention is enough.
    const named = names.filter((name) => name !== "default");
    const mentioning = embedding.filter((path) => isInFolder(path, owner?.folder ?? "") && mentionsAny(path, named));
    const strangers = importersOf([fileName]).filter((path) => !areListedTogether(path, fileName));
    for (const user of [...mentioning, ...strangers.filter((path) => mentionsAny(path, names))])
      if (!(await isCheckedAgainst(user, fileName)))
        return { kind: listed.has(user) && !isEmbedding(user) ? "built" : "file", fileName: user };
    return undefined;
  }

  function areListedTogether(a: string, b: string): boolean {
    return !isEmbedding(a) && projects.some(({ rootFiles }) => rootFiles.has(a) && rootFiles.has(b));
  }
  return { projectsWith, unseenUserOf };
}
