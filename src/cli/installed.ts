// Finds the TypeScript that is installed for a project.
import { existsSync, realpathSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { supportsNativeVersion } from "../compilers/native";
import { findThroughRuntime, runtimeFor } from "./plugAndPlay";

export interface Installed {
  /** The name under which it is installed. */
  name: string;
  manifest: string;
  version: string;
  /** Reaches the package. */
  load: NodeJS.Require;
}

/** Where tools need TypeScript 6 as `typescript`, Microsoft advises this name for 7. The project's `tsc` is then 7. */
const BESIDE_SIX = "@typescript/native";

export function isClassicVersion(version: string): boolean {
  return /^[56]\./.test(version);
}

export function findTypeScript(config: string): Installed | undefined {
  const usual = findPackage(config, "typescript");
  const beside = usual && supportsNativeVersion(usual.version) ? undefined : findPackage(config, BESIDE_SIX);
  return beside && supportsNativeVersion(beside.version) ? beside : (usual ?? beside);
}

function findPackage(config: string, name: string): Installed | undefined {
  const runtime = runtimeFor(config, "typescript");
  const found = runtime ? findThroughRuntime(runtime, config, name) : findInNodeModules(config, name);
  return found && { ...found, name, version: (found.load(found.manifest) as { version: string }).version };
}

/** The packages of a pnpm workspace each have a link to the same TypeScript, which is loaded once. */
function findInNodeModules(config: string, name: string): Pick<Installed, "manifest" | "load"> | undefined {
  const load = createRequire(config);
  const manifest = load.resolve
    .paths(name)
    ?.map((folder) => join(folder, name, "package.json"))
    .find(existsSync);
  return manifest ? { manifest: realpathSync(manifest), load } : undefined;
}
