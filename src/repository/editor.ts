// The questions of an editor, which asks often, and has loaded only some of a repository's projects.
import { dirname } from "node:path";
import { createFilesMatcher, parseTsconfig } from "get-tsconfig";
import type { Exports, UnseenUser } from "../core/compiler/compiler";
import { createIgnoreTest, type IgnoreTest } from "./ignored";
import { createImportIndex, mentionsAny, type ImportIndex } from "./imports";
import { packageOf } from "./packages";
import { isConfig, isEmbedding, isTypeScript } from "./paths";
import { attempt } from "./read";
import { readRepository, rootOf, type Repository } from "./repository";

/** Looking through more would hold up the editor. Any export may then have users. */
const MOST = { entries: 40_000, unloadedFiles: 5000 };

/** The fixes of one light bulb, and of the next few, share one look at the disk. */
const LIFE_MILLISECONDS = 5000;

const ignoreTests = new Map<string, { test: IgnoreTest; at: number }>();

/** By the repository that a project's configuration lies in. */
export function isIgnoredFor(config: string | undefined, fileName: string): boolean {
  if (!config) return false;
  if (Date.now() - (ignoreTests.get(config)?.at ?? 0) > LIFE_MILLISECONDS)
    ignoreTests.set(config, { test: createIgnoreTest(rootOf(dirname(config))), at: Date.now() });
  return ignoreTests.get(config)!.test(fileName);
}

interface Survey {
  repository: Repository;
  unloaded: string[];
  /** Undefined if the repository is too large. */
  index: ImportIndex | undefined;
  at: number;
}

let latest: Survey | undefined;

/** Who may use some exports, in the files that are not loaded. */
export function findUnloadedUser(exports: Exports, isLoaded: (path: string) => boolean): UnseenUser | undefined {
  const { fileName, names, isGlobal } = exports;
  const owner = packageOf(fileName);
  if (owner?.isPublished) return { kind: "published", name: owner.name };
  const { repository, unloaded, index } = survey(rootOf(dirname(fileName)), isLoaded);
  if (!index) return { kind: "unknown" };
  const candidates = [
    ...index.importersOf([fileName]),
    ...(isGlobal ? inProjectsWith(fileName, repository, unloaded) : []),
  ];
  const user = candidates.find((path) => mentionsAny(path, names));
  return user ? { kind: "file", fileName: user } : undefined;
}

function survey(root: string, isLoaded: (path: string) => boolean): Survey {
  const kept = latest?.repository.root === root && Date.now() - latest.at < LIFE_MILLISECONDS ? latest : undefined;
  const repository = kept?.repository ?? readRepository(root, MOST.entries);
  const unloaded = repository.files.filter((path) => (isTypeScript(path) || isEmbedding(path)) && !isLoaded(path));
  if (kept?.unloaded.join() === unloaded.join()) return kept;
  const isSmall = repository.isComplete && unloaded.length <= MOST.unloadedFiles;
  const index = isSmall ? createImportIndex(repository.files, unloaded) : undefined;
  return (latest = { repository, unloaded, index, at: kept?.at ?? Date.now() });
}

/** A global name needs no import. Every file of a project that lists its file can use it. */
function inProjectsWith(fileName: string, { files }: Repository, candidates: readonly string[]): string[] {
  const projects = files
    .filter(isConfig)
    .flatMap((path) => attempt(() => createFilesMatcher({ path, config: parseTsconfig(path) })) ?? [])
    .filter((lists) => lists(fileName));
  return candidates.filter((path) => projects.some((lists) => lists(path)));
}
