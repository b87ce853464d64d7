// Finds the projects of the repository that a command is run in.
import { existsSync, readFileSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { foldersAround, isConfig, isInFolder, readRepository, rootOf, type Repository } from "../repository";
import { displayPath, existingPath } from "./paths";
import { ProjectError, type Project, type Workspace } from "./workspace";

const USUAL_NAMES = ["tsconfig.json", "jsconfig.json"];

export interface Survey {
  /** Of the repositories that the command's paths lie in. That is almost always one. */
  files: readonly string[];
  configs: readonly string[];
  isIgnored(this: void, path: string): boolean;
  /** The projects of these configurations, and those that they refer to. A broken one is left out. */
  projectsAt(configs: readonly string[]): Promise<Project[]>;
  /** The configurations that were left out. */
  broken: ReadonlyMap<string, ProjectError>;
}

/** `starts` are the folders from which the repositories are looked for. */
export function surveyRepositories(workspace: Workspace, starts: readonly string[]): Survey {
  const roots = [...new Set([...new Set(starts)].map(rootOf))].sort((a, b) => b.length - a.length);
  const repositories = roots.map((root) => readRepository(root));
  for (const folder of repositories.flatMap(({ unreadableFolders }) => unreadableFolders))
    workspace.notify(`${displayPath(folder)}: skipped, because the folder cannot be read.`);
  const files = [...new Set(repositories.flatMap((repository) => repository.files))];
  const repositoryOf = (path: string): Repository | undefined =>
    repositories.find(({ root }) => isInFolder(path, root));
  const broken = new Map<string, ProjectError>();

  async function soundProjectAt(path: string): Promise<Project | undefined> {
    try {
      if (!existsSync(path)) throw new ProjectError(`${displayPath(path)} does not exist.`);
      return broken.has(path) ? undefined : await workspace.projectAt(configAt(path));
    } catch (error) {
      if (!(error instanceof ProjectError)) throw error;
      broken.set(path, error);
      return undefined;
    }
  }

  async function projectsAt(configs: readonly string[]): Promise<Project[]> {
    const projects = new Set<Project>();
    const paths = new Set(configs);
    for (const path of paths) {
      const project = await soundProjectAt(path);
      if (project) projects.add(project);
      for (const reference of project?.references ?? []) paths.add(configFileAt(reference));
    }
    return [...projects];
  }

  const configs = withoutBases(files.filter(isConfig));
  return { files, configs, projectsAt, broken, isIgnored: (path) => !!repositoryOf(path)?.isIgnored(path) };
}

/**
 * A `tsconfig.base.json` that others extend, and that names no files, would list the whole repository with options that
 * nobody compiles it with. Where a project refers to it, it is found that way.
 */
function withoutBases(configs: readonly string[]): string[] {
  const texts = new Map(configs.map((config) => [config, readFileSync(config, "utf8")]));
  const extended = [...texts.values()].flatMap((text) => /"extends"\s*:\s*("[^"]*"|\[[^\]]*\])/.exec(text)?.[1] ?? []);
  const isBase = (config: string): boolean =>
    !USUAL_NAMES.includes(basename(config)) &&
    !/"(include|files)"\s*:/.test(texts.get(config)!) &&
    extended.some((text) => [basename(config), basename(config, ".json")].some((name) => text.includes(`/${name}"`)));
  return configs.filter((config) => !isBase(config));
}

function configFileAt(path: string): string {
  return statSync(path, { throwIfNoEntry: false })?.isDirectory() ? `${path}/tsconfig.json` : path;
}

/** For a configuration, or its folder. */
export function configAt(path: string): string {
  return existingPath(configFileAt(path));
}

export function nearestConfig(path: string): string | undefined {
  const candidates = foldersAround(path).flatMap((folder) => USUAL_NAMES.map((name) => join(folder, name)));
  const found = candidates.find(existsSync);
  return found && existingPath(found);
}

export function folderOf(path: string): string {
  return statSync(path).isDirectory() ? path : dirname(path);
}

/** Of several projects that list a file, the nearest owns it, and in one folder `tsconfig.json`. */
export function ownersOf(projects: readonly Project[]): Map<string, Project> {
  const isUsual = ({ config }: Project): number => Number(USUAL_NAMES.includes(basename(config)));
  const nearness = ({ config }: Project, path: string): number =>
    isInFolder(path, dirname(config)) ? dirname(config).length : -1;
  const owners = new Map<string, Project>();
  for (const project of [...projects].sort((a, b) => isUsual(b) - isUsual(a)))
    for (const path of project.rootFiles) {
      const owner = owners.get(path);
      if (!owner || nearness(project, path) > nearness(owner, path)) owners.set(path, project);
    }
  return owners;
}
