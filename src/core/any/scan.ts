// A file's `any`s, and their links, which are worked out one declaration at a time.
import type ts from "typescript";
import { append } from "../base/groups";
import type { Compiler } from "../compiler/compiler";
import { contains, isOwnSource } from "../compiler/syntax";
import { cached, wait, type Task } from "../compiler/task";
import { findDependents, findLinks, type Links, type Site } from "../flow";
import { candidatesAmong, canLoseType } from "./candidates";
import { findSites } from "./find";

export interface Scan {
  compiler: Compiler;
  file: ts.SourceFile;
  sites: Site[];
  units: Map<ts.Node, Site[]>;
  /** Found when the first type needs them. */
  dependents?: Map<string, ts.Node[]>;
}

const scans = new WeakMap<Compiler, Map<ts.SourceFile, Scan>>();

export function* scanFile(compiler: Compiler, fileName: string): Task<Scan | undefined> {
  const file = yield* compiler.sourceFile(fileName);
  return file && isOwnSource(file) && !compiler.isIgnored(file.fileName) ? scanOf(compiler, file) : undefined;
}

function scanOf(compiler: Compiler, file: ts.SourceFile): Scan {
  const known = scans.get(compiler) ?? new Map<ts.SourceFile, Scan>();
  scans.set(compiler, known);
  if (!known.has(file)) {
    const sites = findSites(compiler.syntax, file);
    const units = new Map<ts.Node, Site[]>();
    for (const site of sites) if (site.unit) append(units, site.unit, site);
    known.set(file, { compiler, file, sites, units });
  }
  return known.get(file)!;
}

/** Follows only what could lose a type, and stays in the file. */
export function linksForFlags(scan: Scan, unit: ts.Node): Task<Links | undefined> {
  const { compiler, file, units } = scan;
  const { syntax } = compiler;
  const sitesIn = (root: ts.Node): Site[] => units.get(root)?.filter((site) => canLoseType(syntax, site)) ?? [];
  const own = sitesIn(unit);
  const isType = syntax.is(unit, "InterfaceDeclaration", "TypeAliasDeclaration");
  const functions = isType ? ((scan.dependents ??= findDependents(syntax, file)).get(unit.name.text) ?? []) : [];
  const theirs = functions.flatMap(sitesIn);
  const candidates = candidatesAmong(syntax, own, theirs);
  return candidates.length === 0
    ? wait(undefined)
    : findLinks(compiler, [unit, ...functions], [...own, ...theirs], { candidates });
}

const followed = new WeakMap<Compiler, Map<string, Links>>();

/** The same links for every site of these declarations. Nobody may add to them. */
export function sharedLinksAmong(compiler: Compiler, roots: readonly ts.Node[]): Task<Links> {
  if (!followed.has(compiler)) followed.set(compiler, new Map());
  const key = roots.map((root) => `${root.pos} ${root.end} ${root.getSourceFile().fileName}`).join("\n");
  return cached(followed.get(compiler)!, key, () => linksAmong(compiler, roots));
}

/** `extra` are sites that are not written as `any`, and `omitted` is a written type that is taken to be gone. */
export function linksAmong(
  compiler: Compiler,
  roots: readonly ts.Node[],
  extra: readonly Site[] = [],
  omitted?: ts.Node,
): Task<Links> {
  const sites = roots.flatMap((root) =>
    scanOf(compiler, root.getSourceFile()).sites.filter(({ node }) => contains(root, node)),
  );
  return findLinks(compiler, roots, [...sites, ...extra], { omitted });
}
