// Decides which files `any` lists and may edit, and which project answers for each.
import { statSync } from "node:fs";
import { dirname } from "node:path";
import { append } from "../core/base/groups";
import { isPlainScript } from "../core/compiler/compiler";
import { isGenerated } from "../core/compiler/syntax";
import { each, runAsync } from "../core/compiler/task";
import { isEmbedding, isInFolder, isTypeScript } from "../repository";
import { configAt, folderOf, nearestConfig, ownersOf, surveyRepositories, type Survey } from "./configs";
import { displayPath, existingPath, isInside } from "./paths";
import { findUnbuilt, typedPackagesAmong } from "./unbuilt";
import type { Project, Workspace } from "./workspace";

export interface SourceFile {
  path: string;
  text: string;
}

/** What a run has looked at, and what it has left out. */
export interface Coverage {
  projects: string[];
  files: number;
  /** Files that git ignores, or that say that they are generated. */
  generated: number;
  /** The TypeScript files that belong to no project. */
  strays: string[];
  /** The configurations that could not be read. */
  broken: string[];
}

export interface Scope {
  survey: Survey;
  projects: readonly Project[];
  /** Gives each project with its files, while it alone is loaded. No file comes twice. */
  visit(): AsyncGenerator<{ project: Project; files: SourceFile[] }>;
  /** Why a file is not this run's to edit, if it is not. */
  obstacleToEditing(path: string): string | undefined;
  /** For after the visit. It throws if the run has covered nothing that it was asked for. */
  coverage(): Coverage;
}

/** A folder may hold TypeScript. Any other file is passed over, so that a commit hook can hand over all of its files. */
export function pathsToCover(operands: readonly string[]): string[] {
  return operands
    .map(existingPath)
    .filter((path) => statSync(path).isDirectory() || isTypeScript(path) || isEmbedding(path));
}

/** Without `paths` it covers the projects in and around the working folder. `chosen` replaces those projects. */
export async function findScope(
  workspace: Workspace,
  paths: readonly string[],
  chosen: readonly string[],
  onProject: (project: Project) => void,
): Promise<Scope> {
  const { survey, projects } = await findProjects(workspace, paths, chosen);
  const owners = ownersOf(projects);
  const named = new Set(paths);
  const folders = paths.filter((path) => statSync(path).isDirectory());
  const isAsked = (path: string): boolean =>
    paths.length === 0 || named.has(path) || folders.some((folder) => isInside(path, folder));
  const listed = new Map<Project, string[]>();
  for (const [path, owner] of owners)
    if ((isTypeScript(path) || isForMapper(path)) && isAsked(path)) append(listed, owner, path);
  /** A project may still reach these through its imports. */
  const unlisted = new Set(survey.files.filter((path) => isTypeScript(path) && !owners.has(path) && isAsked(path)));
  const reached = new Set<string>();
  const packages = typedPackagesAmong(survey.files);
  const unbuilt = new Map<string, string>();
  const found = { projects: [] as string[], files: 0, generated: 0 };

  async function pathsOf(project: Project): Promise<string[]> {
    const nearby = [...unlisted].filter((path) => isInside(path, dirname(project.config)));
    const mayHaveFiles = listed.has(project) || (nearby.length > 0 && project.rootFiles.size > 0);
    if (!mayHaveFiles) return [];
    await workspace.unloadAllBut(project);
    onProject(project);
    const held = await project.files();
    for (const path of nearby) if (held.has(path) && unlisted.delete(path)) reached.add(path);
    return [...(listed.get(project) ?? []), ...nearby].filter((path) => held.has(path)).sort();
  }

  async function noteUnbuilt(project: Project, files: readonly SourceFile[]): Promise<void> {
    const lacking = await runAsync(findUnbuilt(await project.compiler(), packages));
    for (const { path } of files) if (lacking.has(path)) unbuilt.set(path, lacking.get(path)!);
    for (const name of new Set(lacking.values()))
      workspace.notify(
        `${name} is imported and has no types, so all that comes from it is any. Install and build it first.`,
      );
  }

  async function* visit(): ReturnType<Scope["visit"]> {
    for (const project of projects) {
      const all = await pathsOf(project);
      if (all.length === 0) continue;
      const own = all.filter((path) => !survey.isIgnored(path));
      const sources = await runAsync(each(own, (await project.compiler()).sourceFile));
      const files = own.flatMap((path, index) =>
        isGenerated(sources[index]!) ? [] : { path, text: sources[index]!.text },
      );
      found.generated += all.length - files.length;
      found.files += files.length;
      if (files.length === 0) continue;
      await noteUnbuilt(project, files);
      found.projects.push(displayPath(project.config));
      yield { project, files };
    }
  }

  function obstacleToEditing(path: string): string | undefined {
    if (survey.isIgnored(path)) return "git ignores that file";
    if (isForMapper(path)) return "only the code that a content mapper generates from that file is known";
    if (unbuilt.has(path))
      return `that file depends on ${unbuilt.get(path)}, without whose types no fix can be checked`;
    const isCovered = owners.has(path) || reached.has(path);
    return isCovered && isAsked(path) ? undefined : "that file is outside the given paths and projects";
  }

  function coverage(): Coverage {
    const here = existingPath(".");
    const isInView = (path: string): boolean => paths.length > 0 || (chosen.length === 0 && isInside(path, here));
    const strays = [...unlisted].filter(isInView);
    const isPassedOver = paths.length > 0 && folders.length === 0 && strays.length === 0;
    if (found.files === 0 && !isPassedOver) throw new Error(describeNothing(paths, chosen, strays, found.generated));
    return { ...found, strays: strays.map(displayPath), broken: [...survey.broken.keys()].map(displayPath) };
  }
  return { survey, projects, visit, obstacleToEditing, coverage };
}

/** For a file that a project lists. */
function isForMapper(path: string): boolean {
  return !isPlainScript(path) && !path.endsWith(".json");
}

function describeNothing(
  paths: readonly string[],
  chosen: readonly string[],
  strays: readonly string[],
  generated: number,
): string {
  if (strays.length > 0)
    return `Nothing was checked: ${displayPath(strays[0]!)} is not part of ${chosen.join(" or ") || "any project"}.`;
  const where = paths.length > 0 ? `in ${paths.map(displayPath).join(" or ")}` : "in the projects";
  return `Nothing was checked: there is no TypeScript file ${where}${generated > 0 ? " that is not generated or ignored" : ""}.`;
}

/** A configuration that is named, or the nearest, must be sound. One that was merely found may be a template or a fixture. */
export async function findProjects(
  workspace: Workspace,
  paths: readonly string[],
  chosen: readonly string[],
): Promise<{ survey: Survey; projects: Project[] }> {
  const starts = paths.length > 0 ? paths : [existingPath(".")];
  const required = [
    ...new Set(chosen.length > 0 ? chosen.map(configAt) : starts.flatMap((path) => nearestConfig(path) ?? [])),
  ];
  const homes = chosen.length > 0 ? required : starts.map((path) => nearestConfig(path) ?? path);
  const survey = surveyRepositories(workspace, homes.map(folderOf));
  const isNearby = (config: string): boolean =>
    starts.some((start) => isInFolder(config, start) || (paths.length > 0 && isInFolder(start, dirname(config)))) ||
    required.some((nearest) => dirname(nearest) === dirname(config));
  const configs = [...required, ...(chosen.length > 0 ? [] : survey.configs.filter(isNearby))];
  if (configs.length === 0)
    throw new Error(
      `There is no tsconfig.json in, below or above ${displayPath(starts[0]!)}. Name one with --project.`,
    );
  const projects = await survey.projectsAt(configs);
  const failure = (projects.length > 0 ? required : configs).map((config) => survey.broken.get(config)).find(Boolean);
  if (failure) throw failure;
  for (const { message } of survey.broken.values()) workspace.notify(`${message} That project is left out.`);
  return { survey, projects: projects.sort((a, b) => innerFirst(dirname(a.config), dirname(b.config))) };
}

/** In alphabetical order, but a folder comes after those in it, so that the nearest project reaches a file first. */
function innerFirst(a: string, b: string): number {
  return a === b ? 0 : `${a}/\uffff` < `${b}/\uffff` ? -1 : 1;
}
