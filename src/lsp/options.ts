// The plugin's options in `tsconfig.json`. TypeScript 7 keeps only the names of plugins.
import { parseTsconfig } from "get-tsconfig";
import type { Project } from "typescript-7.1/async";
import { NAME } from "../core/protocol";

const isOurs = (plugin: { name?: string } | undefined): boolean => plugin?.name === NAME;

export function pluginOptionsOf({ configFileName, program }: Project): unknown {
  if (!configFileName || !program.getCompilerOptions().plugins?.some(isOurs)) return undefined;
  try {
    return parseTsconfig(configFileName).compilerOptions?.plugins?.find(isOurs);
  } catch {
    // It is half-typed, which TypeScript reports.
    return undefined;
  }
}
