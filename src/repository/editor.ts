// The questions of an editor, which asks often, and has loaded only some of a repository's projects.
import { existsSync } from "node:fs";
import { dirname } from "node:path";
import { createFilesMatcher, parseTsconfig } from "get-tsconfig";
import type { Exports, NearbyProject, UnseenUser } from "../core/compiler/compiler";
import { createIgnoreTest, type IgnoreTest } from "./ignored";
import { createImportIndex, mentionsAny, type ImportIndex } from "./imports";
import { packageOf } from "./packages";
import { isConfig, isEmbedding, isInFolder, isTypeScript } from "./paths";
import { attempt } from "./read";
import { readRepository, rootOf, type Repository } from "./repository";

/** Looking through more files would hold up the editor, and any export may then have users. So many users are checked. */
const MOST = { entries: 40_000, unloadedFiles: 5000, users: 10 };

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
  answers: Map<string, UnseenUser | undefined>;
  at: number;
}

let latest: Survey | undefined;

/** Who may use some exports, in the files that are not loaded. */
export function findUnloadedUser(exports: Exports, isLoaded: (path: string) => boolean): UnseenUser | undefined {
  // An untitled file is in no repository.
  if (!existsSync(exports.fileName)) return undefined;
  const owner = packageOf(exports.fileName);
  const root = rootOf(dirname(exports.fileName));
  if (owner?.isPublished && isInFolder(owner.folder, root)) return { kind: "published", name: owner.name };
  const found = survey(root, isLoaded);
  const key = JSON.stringify(exports);
  if (!found.answers.has(key)) found.answers.set(key, userIn(found, exports));
  return found.answers.get(key);
}

function userIn(
  { repository, unloaded, index }: Survey,
  { fileName, names, isGlobal }: Exports,
): UnseenUser | undefined {
  if (!index) return { kind: "unknown" };
  const sharing = isGlobal ? projectsAmong(repository.files).filter(({ lists }) => lists(fileName)) : [];
  // A global name needs no import. Every file of a project that lists its file can use it.
  const neighbours = unloaded.filter((path) => sharing.some(({ lists }) => lists(path)));
  const users: string[] = [];
  for (const path of [...index.importersOf([fileName]), ...neighbours])
    if (users.length < MOST.users && mentionsAny(path, names)) users.push(path);
  if (users.length === 0) return undefined;
  const own = repository.files.filter(
    (path) => isConfig(path) && packageOf(path)?.folder === packageOf(fileName)?.folder,
  );
  return { kind: "file", fileName: users[0]!, nearby: projectOfAny(users, own) };
}

/** The nearest project that lists the first of these files which any lists. */
function projectOfAny(users: readonly string[], configs: readonly string[]): NearbyProject | undefined {
  const projects = projectsAmong(configs).sort((a, b) => dirname(b.config).length - dirname(a.config).length);
  const project = users.map((path) => projects.find(({ lists }) => lists(path))).find(Boolean);
  return project && { config: project.config, users: users.filter(project.lists) };
}

function survey(root: string, isLoaded: (path: string) => boolean): Survey {
  const kept = latest?.repository.root === root && Date.now() - latest.at < LIFE_MILLISECONDS ? latest : undefined;
  const repository = kept?.repository ?? readRepository(root, MOST.entries);
  const unloaded = repository.files.filter((path) => (isTypeScript(path) || isEmbedding(path)) && !isLoaded(path));
  if (kept?.unloaded.join() === unloaded.join()) return kept;
  const isSmall = repository.isComplete && unloaded.length <= MOST.unloadedFiles;
  const index = isSmall ? createImportIndex(repository.files, unloaded) : undefined;
  return (latest = { repository, unloaded, index, answers: new Map(), at: kept?.at ?? Date.now() });
}

function projectsAmong(files: readonly string[]): { config: string; lists: (path: string) => boolean }[] {
  return files.filter(isConfig).flatMap((config) => {
    const match = attempt(() => createFilesMatcher({ path: config, config: parseTsconfig(config) }));
    return match ? { config, lists: (path: string) => !!match(path) } : [];
  });
}
