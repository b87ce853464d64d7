// Tells which paths git ignores, from the ignore files alone. Git need not be installed.
import { dirname, join } from "node:path";
import ignore, { type Ignore } from "ignore";
import { isInFolder } from "./paths";
import { textOrEmpty } from "./read";

export type IgnoreTest = (path: string, isFolder?: boolean) => boolean;

export function createIgnoreTest(root: string): IgnoreTest {
  /** For each folder, the ignore files that hold in it, the nearest first. Undefined if the folder is ignored. */
  const known = new Map<string, Rules[] | undefined>();
  known.set(root, [...rulesIn(root, ".gitignore"), ...rulesIn(root, ".git/info/exclude")]);

  function rulesFor(folder: string): Rules[] | undefined {
    if (!known.has(folder))
      known.set(
        folder,
        isIgnored(folder, true) ? undefined : [...rulesIn(folder, ".gitignore"), ...rulesFor(dirname(folder))!],
      );
    return known.get(folder);
  }

  function isIgnored(path: string, isFolder = false): boolean {
    if (path === root || !isInFolder(path, root)) return false;
    const all = rulesFor(dirname(path));
    for (const { folder, patterns } of all ?? []) {
      const { ignored, unignored } = patterns.test(
        path.slice(folder.length).replace(/^\//, "") + (isFolder ? "/" : ""),
      );
      if (ignored || unignored) return ignored;
    }
    return !all;
  }
  return isIgnored;
}

interface Rules {
  folder: string;
  patterns: Ignore;
}

function rulesIn(folder: string, name: string): Rules[] {
  const text = textOrEmpty(join(folder, name));
  return text ? [{ folder, patterns: ignore({ ignorecase: false, allowRelativePaths: true }).add(text) }] : [];
}
