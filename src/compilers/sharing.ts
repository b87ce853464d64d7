// Whether projects that we cannot see may use a file's exports.
import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Options } from "../core/compiler/compiler";

interface Manifest {
  private?: boolean;
  main?: unknown;
  module?: unknown;
  exports?: unknown;
  types?: unknown;
  typings?: unknown;
}

/**
 * Others can refer to the project, its package hands out types, or it writes declarations and is no application. Where
 * the workspace's own users are known, only those of a published package are left.
 */
export function isShared(fileName: string, options: Options & { noEmit?: boolean }, hasKnownUsers = false): boolean {
  const { folder, manifest } = nearestManifest(dirname(fileName));
  const entries = [manifest.main, manifest.module].filter((entry) => typeof entry === "string");
  const handsOutTypes =
    !!(manifest.exports ?? manifest.types ?? manifest.typings) || entries.some((entry) => /\.[cm]?tsx?$/.test(entry));
  if (hasKnownUsers) return handsOutTypes && !manifest.private;
  const isApplication = !!manifest.private && entries.length === 0 && existsSync(join(folder, "tsconfig.json"));
  return (!!options.composite && !options.noEmit) || handsOutTypes || (!!options.declaration && !isApplication);
}

function nearestManifest(folder: string): { folder: string; manifest: Manifest } {
  const path = join(folder, "package.json");
  if (!existsSync(path))
    return dirname(folder) === folder ? { folder, manifest: {} } : nearestManifest(dirname(folder));
  try {
    return { folder, manifest: (JSON.parse(readFileSync(path, "utf8")) as Manifest | null) ?? {} };
  } catch {
    // It is half-typed, or not ours to read.
    return { folder, manifest: {} };
  }
}
