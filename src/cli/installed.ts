// Finds the TypeScript that is installed for a project.
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { findThroughRuntime, runtimeFor } from "./plugAndPlay";

export interface Installed {
  manifest: string;
  version: string;
  /** Reaches the package. */
  load: NodeJS.Require;
}

export function isClassicVersion(version: string): boolean {
  return /^[56]\./.test(version);
}

export function findTypeScript(config: string): Installed | undefined {
  const runtime = runtimeFor(config, "typescript");
  const found = runtime ? findThroughRuntime(runtime, config, "typescript") : findInNodeModules(config);
  return found && { ...found, version: (found.load(found.manifest) as { version: string }).version };
}

function findInNodeModules(config: string): Omit<Installed, "version"> | undefined {
  const load = createRequire(config);
  const manifest = load.resolve
    .paths("typescript")
    ?.map((folder) => join(folder, "typescript/package.json"))
    .find(existsSync);
  return manifest ? { manifest, load } : undefined;
}
