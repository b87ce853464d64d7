// Tells which files may import a file, from their text alone. It may name too many, and a compiler then decides.
import { statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { createPathsMatcher, parseTsconfig, type PathsMatcher } from "get-tsconfig";
import { append } from "../core/base/groups";
import { positionsOfWord } from "../core/base/text";
import { packageOf, type Package } from "./packages";
import { foldersAround, isConfig } from "./paths";
import { attempt, textOrEmpty } from "./read";

export interface ImportIndex {
  /** Those that import one of these files, directly or through each other. */
  importersOf(paths: readonly string[]): string[];
}

/** It reads the `importers`. Their imports are resolved with the configurations and packages among `files`. */
export function createImportIndex(files: readonly string[], importers: readonly string[]): ImportIndex {
  const packageAround = rememberingFolders(packageOf);
  const targetsOf = createResolver(files, packageAround);
  const byTarget = new Map<string, string[]>();
  for (const importer of importers)
    for (const specifier of specifiersIn(importer))
      for (const target of targetsOf(specifier, importer)) append(byTarget, target, importer);

  return {
    importersOf(paths) {
      const reached = new Set(paths);
      const targets = new Set<string>();
      const found = new Set<string>();
      for (const path of reached)
        for (const target of [stemOf(path), wholeOf(packageAround(path))].filter((each) => !targets.has(each))) {
          targets.add(target);
          for (const importer of byTarget.get(target) ?? []) [reached, found].forEach((set) => set.add(importer));
        }
      return [...found];
    },
  };
}

/** What an import and the file that it means have in common. */
function stemOf(path: string): string {
  return path.toLowerCase().replace(/(\/index)?((\.d)?\.[cm]?[jt]sx?)?$/, "");
}

/** The target of an import that may mean any file of a package. */
function wholeOf(owner: Package | undefined): string {
  return `${owner?.folder}/*`;
}

type PackageAround = (path: string) => Package | undefined;

function createResolver(
  files: readonly string[],
  packageAround: PackageAround,
): (specifier: string, importer: string) => string[] {
  const stems = new Set(files.map(stemOf));
  const packages = files.filter((path) => path.endsWith("/package.json")).map(packageAround);
  const aliasesAround = createAliases(files.filter(isConfig));

  /** A path that is no source leads to a package's entry point, or to what is built from its sources. */
  function targetAt(path: string, importer: string): string {
    const owner = stems.has(stemOf(path)) ? undefined : packageAround(`${path}/package.json`);
    return owner && (owner.folder === path || owner.folder !== packageAround(importer)?.folder)
      ? wholeOf(owner)
      : stemOf(path);
  }

  return (specifier, importer) => {
    const absolute = (path: string): string => resolve(dirname(importer), path).replaceAll("\\", "/");
    if (/^\.\.?(\/|$)/.test(specifier)) return [targetAt(absolute(specifier), importer)];
    const aliased = aliasesAround(importer).flatMap((match) => match(specifier));
    const named = specifier.startsWith("#")
      ? [packageAround(importer)]
      : packages.filter((each) => each?.name && `${specifier}/`.startsWith(`${each.name}/`));
    return [...aliased.map((path) => targetAt(absolute(path), importer)), ...named.map(wholeOf)];
  };
}

/** The `paths` and `baseUrl` of every configuration in the folders around a file. */
function createAliases(configs: readonly string[]): (path: string) => PathsMatcher[] {
  const byFolder = new Map<string, string[]>();
  for (const config of configs) append(byFolder, dirname(config), config);
  const matchersBeside = rememberingFolders((path) =>
    (byFolder.get(dirname(path)) ?? []).flatMap(
      (config) => attempt(() => createPathsMatcher({ path: config, config: parseTsconfig(config) })) ?? [],
    ),
  );
  return rememberingFolders((path) =>
    foldersAround(dirname(path)).flatMap((folder) => matchersBeside(`${folder}/tsconfig.json`)),
  );
}

/** For a question whose answer is the same for all files of a folder. */
function rememberingFolders<Answer>(ask: (path: string) => Answer): (path: string) => Answer {
  const answers = new Map<string, Answer>();
  return (path) => {
    if (!answers.has(dirname(path))) answers.set(dirname(path), ask(path));
    return answers.get(dirname(path))!;
  };
}

const SPECIFIER = /\b(?:from|import|require|module)[\s(]*(?:\/\*.*?\*\/\s*)*["'`]([^"'`\n]+)["'`]/g;
const REFERENCE = /<reference\s+path\s*=\s*["']([^"'\n]+)/g;

/** An editor asks again and again, and most files stay as they are. */
const scanned = new Map<string, { modified: number | undefined; specifiers: string[] }>();

function specifiersIn(path: string): string[] {
  const modified = attempt(() => statSync(path).mtimeMs);
  if (!scanned.has(path) || scanned.get(path)!.modified !== modified) {
    const text = textOrEmpty(path);
    const specifiers = [
      ...Array.from(text.matchAll(SPECIFIER), (match) => match[1]!),
      ...Array.from(text.matchAll(REFERENCE), (match) => `./${match[1]}`),
    ];
    // A part of a string would keep the whole text in memory, and a copy does not.
    scanned.set(path, { modified, specifiers: structuredClone(specifiers) });
  }
  return scanned.get(path)!.specifiers;
}

/** Without a compiler, a mention has to count as a use. A default export can be imported under any name. */
export function mentionsAny(importer: string, names: readonly string[]): boolean {
  const text = textOrEmpty(importer);
  return names.some((name) => name === "default" || positionsOfWord(text, name).length > 0);
}
