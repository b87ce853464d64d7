// A file's `any`s, and their links, which are worked out one declaration at a time.
import type ts from "typescript";
import { append } from "../base/groups";
import type { Compiler } from "../compiler/compiler";
import { wait, type Task } from "../compiler/task";
import { findDependents, findLinks, type Links, type Site } from "../flow";
import { candidatesAmong, canLoseType } from "./candidates";
import { findSites, isFlaggable } from "./find";

export interface Scan {
  compiler: Compiler;
  file: ts.SourceFile;
  sites: Site[];
  units: Map<ts.Node, Site[]>;
  /** Found when the first type needs them. */
  dependents?: Map<string, ts.Node[]>;
}

interface LinkOptions {
  /** Sites that are not written as `any`. */
  extra?: readonly Site[];
  /** Leaves out the functions that take a type. */
  isAlone?: boolean;
  isForFlags?: boolean;
}

export function* scanFile(compiler: Compiler, fileName: string): Task<Scan | undefined> {
  const file = yield* compiler.sourceFile(fileName);
  if (!file || !isFlaggable(file)) return undefined;
  const sites = findSites(compiler.syntax, file);
  const units = new Map<ts.Node, Site[]>();
  for (const site of sites) if (site.unit) append(units, site.unit, site);
  return { compiler, file, sites, units };
}

export function linksIn(
  scan: Scan,
  unit: ts.Node | undefined,
  { extra = [], isAlone, isForFlags }: LinkOptions,
): Task<Links | undefined> {
  if (!unit) return wait(undefined);
  const { compiler, file, units } = scan;
  const { syntax } = compiler;
  const sitesIn = (root: ts.Node): Site[] =>
    units.get(root)?.filter((site) => !isForFlags || canLoseType(syntax, site)) ?? [];
  const own = sitesIn(unit);
  const hasDependents = !isAlone && syntax.is(unit, "InterfaceDeclaration", "TypeAliasDeclaration");
  const functions = hasDependents ? ((scan.dependents ??= findDependents(syntax, file)).get(unit.name.text) ?? []) : [];
  const sitesOfDependents = functions.flatMap(sitesIn);
  const candidates = isForFlags ? candidatesAmong(syntax, own, sitesOfDependents) : undefined;
  if (candidates?.length === 0) return wait(undefined);
  return findLinks(compiler, unit, [...own, ...sitesOfDependents, ...extra], functions, candidates);
}
