// Paths are absolute and have forward slashes, as the compilers spell them.
import { dirname } from "node:path";

/** The folder itself, then each folder around it. */
export function foldersAround(folder: string): string[] {
  const parent = dirname(folder);
  return parent === folder ? [folder] : [folder, ...foldersAround(parent)];
}

/** A folder counts as inside itself. */
export function isInFolder(path: string, folder: string): boolean {
  return path === folder || path.startsWith(folder.endsWith("/") ? folder : `${folder}/`);
}

export function isConfig(path: string): boolean {
  return /\/[tj]sconfig([.-][^/]+)?\.json$/.test(path);
}

/** Declaration files do not count. */
export function isTypeScript(path: string): boolean {
  return /\.([cm]?ts|tsx)$/i.test(path) && !/\.d(\.[^./]+)?\.[cm]?ts$/i.test(path);
}

/** Such a file holds TypeScript that the compiler cannot read by itself. */
export function isEmbedding(path: string): boolean {
  return /\.(vue|svelte|astro|mdx|gts|marko)$/i.test(path);
}
