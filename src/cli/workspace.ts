// Loads projects, with the projects that they refer to, on the TypeScript that is installed for them.
import { existsSync, realpathSync, statSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import { supportsNativeVersion } from "../compilers/native";
import type { Compiler } from "../core/compiler/compiler";
import { findTypeScript, isClassicVersion } from "./installed";
import { loadClassic, loadNative, type Loader } from "./loaders";
import { fileBehind, runtimeFor } from "./plugAndPlay";

export interface Project {
  config: string;
  /** The files that the configuration itself lists. */
  rootFiles: ReadonlySet<string>;
  compiler(): Promise<Compiler>;
}

/** As the compilers spell paths. */
export function existingPath(path: string): string {
  if (!existsSync(path)) throw new Error(`${path} does not exist.`);
  return realpathSync.native(resolve(path)).replaceAll("\\", "/");
}

export function displayPath(path: string): string {
  return relative(process.cwd(), path).replaceAll("\\", "/") || ".";
}

/** A virtual path of Yarn's is in no folder, so that its file counts once, under its real path. */
export function isInside(path: string, folder: string): boolean {
  if (fileBehind(path)) return false;
  return path === folder || path.startsWith(folder.endsWith("/") ? folder : `${folder}/`);
}

export async function withProjects<Result>(
  paths: readonly string[],
  chosen: string | undefined,
  use: (projects: Project[]) => Promise<Result>,
): Promise<Result> {
  const configs = new Set(chosen === undefined ? paths.map(nearestConfig) : [configAt(chosen)]);
  const loaders = new Map<string, Loader>();
  const projects: Project[] = [];
  const compilers = new Map([...configs].map((config) => [config, installedFor(config)]));
  try {
    for (const [config, installed] of compilers) {
      const loader = loaders.get(installed.manifest) ?? (await installed.load());
      loaders.set(installed.manifest, loader);
      const { rootFiles, references, error, open } = await loader.read(config);
      if (error) throw new Error(`${displayPath(config)}: ${error}`);
      let compiler: Promise<Compiler> | undefined;
      // Whoever starts from a configuration above a project has loaded its users with it.
      const hasKnownUsers = !configs.has(config) && [...configs].some((start) => isInside(config, dirname(start)));
      projects.push({ config, rootFiles: new Set(rootFiles), compiler: () => (compiler ??= open({ hasKnownUsers })) });
      for (const reference of references)
        if (!compilers.has(configAt(reference))) compilers.set(configAt(reference), installed);
    }
    return await use(projects);
  } catch (error) {
    const death = (await Promise.all(Array.from(loaders.values(), async (loader) => loader.close()))).find(Boolean);
    throw death ? new Error(`TypeScript ${death} before the work was done. No file was changed.`) : error;
  } finally {
    for (const loader of loaders.values()) void loader.close();
  }
}

function configAt(path: string): string {
  const found = existingPath(path);
  return statSync(found).isDirectory() ? existingPath(join(path, "tsconfig.json")) : found;
}

function nearestConfig(path: string): string {
  for (let folder = path; ; folder = dirname(folder)) {
    const config = ["tsconfig.json", "jsconfig.json"].map((name) => join(folder, name)).find(existsSync);
    if (config) return existingPath(config);
    if (dirname(folder) === folder)
      throw new Error(`There is no tsconfig.json in or above ${displayPath(path)}. Name one with --project.`);
  }
}

function installedFor(config: string): { manifest: string; load(): Promise<Loader> | Loader } {
  const found = findTypeScript(config);
  if (!found) {
    const command = runtimeFor(config, "typescript")
      ? "yarn add --dev typescript"
      : "npm install --save-dev typescript";
    throw new Error(`TypeScript is not installed for ${displayPath(config)}. Run: ${command}`);
  }
  const { manifest, version, load } = found;
  if (isClassicVersion(version)) return { manifest, load: () => loadClassic(load) };
  if (supportsNativeVersion(version)) return { manifest, load: () => loadNative(load) };
  throw new Error(`TypeScript ${version} is installed, but 5, 6 or 7.1 is needed.`);
}
