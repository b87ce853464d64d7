// Finds the files that hold TypeScript which the compiler alone cannot read, so that no fix breaks them unseen.
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Project } from "./workspace";

const EMBEDDING = /\.(vue|svelte|astro|mdx|gts|marko)$/i;

/** Their texts by path, from the folders of the projects. */
export function readUnloadedFiles(projects: readonly Project[]): Map<string, string> {
  const texts = new Map<string, string>();
  const folders = new Set(projects.map(({ config }) => dirname(config)));
  // A configuration in a folder of its own, such as `.nuxt`, lists files outside it.
  for (const { rootFiles } of projects) for (const path of rootFiles) folders.add(dirname(path));
  for (const folder of folders) {
    for (const entry of readdirSync(folder, { withFileTypes: true })) {
      const path = join(folder, entry.name).replaceAll("\\", "/");
      if (entry.isDirectory() && !/^(node_modules$|\.)/.test(entry.name)) folders.add(path);
      else if (entry.isFile() && EMBEDDING.test(entry.name)) texts.set(path, readFileSync(path, "utf8"));
    }
  }
  return texts;
}
