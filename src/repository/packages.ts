// The package that a file belongs to.
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { foldersAround } from "./paths";
import { attempt, textOrEmpty } from "./read";

export interface Package {
  folder: string;
  name: string | undefined;
  /** It is not private, and says what it hands out. Its users are then outside the repository. */
  isPublished: boolean;
}

export function packageOf(path: string): Package | undefined {
  const folder = foldersAround(dirname(path)).find((each) => existsSync(join(each, "package.json")));
  if (folder === undefined) return undefined;
  const text = textOrEmpty(join(folder, "package.json"));
  const manifest = attempt(() => JSON.parse(text) as Record<string, unknown> | null) ?? {};
  return {
    folder,
    name: typeof manifest.name === "string" ? manifest.name : undefined,
    isPublished: !manifest.private && ["exports", "types", "typings", "files"].some((key) => manifest[key]),
  };
}
