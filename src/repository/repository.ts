// Finds the root of a repository, and lists its files.
import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { walkSync, type Entry } from "@nodelib/fs.walk";
import { createIgnoreTest, type IgnoreTest } from "./ignored";
import { foldersAround, isInFolder } from "./paths";

export interface Repository {
  root: string;
  /** Without what git ignores, dependencies and other repositories inside this one. */
  files: string[];
  unreadableFolders: string[];
  /** False if there are more files than the limit. */
  isComplete: boolean;
  isIgnored: IgnoreTest;
}

/**
 * It is git's root. Without git, and in a folder that git ignores, it is the outermost folder that has a package or a
 * project. A home folder is no repository, whatever it holds.
 */
export function rootOf(start: string): string {
  const home = homedir().replaceAll("\\", "/");
  const folders = foldersAround(start).filter((folder) => !isInFolder(home, folder));
  const gitRoot = folders.find((folder) => has(folder, ".git"));
  const isIgnored = gitRoot === undefined ? () => true : createIgnoreTest(gitRoot);
  const outsideGit = folders.filter((folder) => isIgnored(folder, true));
  if (outsideGit.length === 0) return gitRoot ?? start;
  return outsideGit.findLast((folder) => has(folder, "package.json") || has(folder, "tsconfig.json")) ?? start;
}

function has(folder: string, name: string): boolean {
  return existsSync(join(folder, name));
}

export function readRepository(root: string, limit = Infinity): Repository {
  const isIgnored = createIgnoreTest(root);
  const unreadableFolders: string[] = [];
  let seen = 0;
  const isOwnFolder = ({ name, path }: Entry): boolean =>
    name !== "node_modules" && name !== ".git" && !isIgnored(path, true) && !has(path, ".git");
  const entries = walkSync(root, {
    pathSegmentSeparator: "/",
    deepFilter: (entry) => seen <= limit && isOwnFolder(entry),
    entryFilter: ({ dirent, path }) => ++seen <= limit && dirent.isFile() && !isIgnored(path),
    errorFilter: ({ path = root }) => unreadableFolders.push(path) > 0,
  });
  const files = entries.map(({ path }) => path).sort();
  return { root, files, unreadableFolders, isComplete: seen <= limit, isIgnored };
}
