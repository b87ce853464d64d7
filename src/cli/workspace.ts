// Reads configurations and loads their projects, each on the TypeScript that is installed for it.
import { supportsNativeVersion } from "../compilers/native";
import type { Compiler } from "../core/compiler/compiler";
import { runAsync } from "../core/compiler/task";
import { findTypeScript, isClassicVersion, type Installed } from "./installed";
import { keepingLastTrial } from "./keptTrials";
import { loadClassic, loadNative, type Loaded, type Loader } from "./loaders";
import { displayPath } from "./paths";
import { fileBehind, runtimeFor } from "./plugAndPlay";

export interface Project {
  config: string;
  /** The files that the configuration itself lists. */
  rootFiles: ReadonlySet<string>;
  /** The paths of the projects that it refers to, as they are written. */
  references: readonly string[];
  /** Loads it, unless it is loaded. */
  compiler(): Promise<Compiler>;
  /** The files on disk that it holds, without dependencies. It is loaded the first time. */
  files(): Promise<ReadonlySet<string>>;
  isLoaded(): boolean;
  /** Gives its memory back. It can be loaded again. */
  unload(): Promise<void>;
}

export interface Workspace {
  /** Throws if the configuration is broken. One that has no TypeScript of its own uses that of an earlier one. */
  projectAt(config: string): Promise<Project>;
  unloadAllBut(kept: Project): Promise<void>;
  /** Tells the user, once, of something that the run has to do without. */
  notify(this: void, text: string): void;
}

/** Something is wrong with one project, and the others can still be read. */
export class ProjectError extends Error {}

export async function withWorkspace<Result>(
  { print, needsDocumentation }: { print: (notice: string) => void; needsDocumentation: boolean },
  use: (workspace: Workspace) => Promise<Result>,
): Promise<Result> {
  const loaders = new Map<string, Loader>();
  const projects = new Map<string, Project>();
  const notices = new Set<string>();

  function notify(text: string): void {
    if (!notices.has(text)) print(text);
    notices.add(text);
  }

  async function loaderFor(config: string): Promise<Loader> {
    const installed = findTypeScript(config);
    const [earlier] = loaders.values();
    if (!installed) return earlier ?? failForLackOfTypeScript(config);
    if (!loaders.has(installed.manifest)) loaders.set(installed.manifest, await load(installed, needsDocumentation));
    return loaders.get(installed.manifest)!;
  }

  async function projectAt(config: string): Promise<Project> {
    if (!projects.has(config)) projects.set(config, await readProject(await loaderFor(config), config, notify));
    return projects.get(config)!;
  }

  async function unloadAllBut(kept: Project): Promise<void> {
    for (const project of projects.values()) if (project !== kept) await project.unload();
  }

  try {
    return await use({ projectAt, unloadAllBut, notify });
  } catch (error) {
    const death = (await Promise.all(Array.from(loaders.values(), async (loader) => loader.close()))).find(Boolean);
    throw death ? new Error(`TypeScript ${death} before the work was done. No file was changed.`) : error;
  } finally {
    for (const loader of loaders.values()) void loader.close();
  }
}

async function readProject(loader: Loader, config: string, notify: Workspace["notify"]): Promise<Project> {
  const { rootFiles, references, error, open } = await loader.read(config);
  if (error) throw new ProjectError(`${displayPath(config)}: ${error}`);
  let loaded: Promise<Loaded> | undefined;
  let files: Promise<ReadonlySet<string>> | undefined;
  const project: Project = {
    config,
    files: () => (files ??= filesOf(project)),
    rootFiles: new Set(rootFiles),
    references,
    async compiler() {
      const { compiler, notices } = await (loaded ??= open().then(withLastTrial));
      for (const notice of notices) notify(`${displayPath(config)}: ${notice}`);
      return compiler;
    },
    isLoaded: () => !!loaded,
    async unload() {
      const last = loaded;
      loaded = undefined;
      await (await last)?.close();
    },
  };
  return project;
}

function withLastTrial(loaded: Loaded): Loaded {
  const kept = keepingLastTrial(loaded.compiler);
  return { ...loaded, compiler: kept.compiler, close: () => kept.close().then(loaded.close) };
}

async function filesOf(project: Project): Promise<Set<string>> {
  const paths = await runAsync((await project.compiler()).projectFiles());
  return new Set(paths.map((path) => fileBehind(path) ?? path));
}

function failForLackOfTypeScript(config: string): never {
  const command = runtimeFor(config, "typescript") ? "yarn add --dev typescript" : "npm install --save-dev typescript";
  throw new ProjectError(`TypeScript is not installed for ${displayPath(config)}. Run: ${command}`);
}

function load(installed: Installed, needsDocumentation: boolean): Promise<Loader> | Loader {
  if (isClassicVersion(installed.version)) return loadClassic(installed, needsDocumentation);
  if (supportsNativeVersion(installed.version)) return loadNative(installed);
  throw new ProjectError(`TypeScript ${installed.version} is installed, but 5, 6 or 7.1 is needed.`);
}
