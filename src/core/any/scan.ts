// A file's `any`s, and their links, which are worked out one declaration at a time.
import type ts from "typescript";
import type { Compiler } from "../compiler/compiler";
import { append } from "../base/groups";
import { wait, type Task } from "../compiler/task";
import { canLoseType, leadsAmong } from "./candidates";
import { findConsumers, findLinkedAnys, type Links } from "../flow/links";
import { findSites, isFlaggable, type Site } from "../flow/sites";

export interface Survey {
  compiler: Compiler;
  file: ts.SourceFile;
  sites: Site[];
  units: Map<ts.Node, Site[]>;
  /** Found when the first type needs them. */
  consumers?: Map<string, ts.Node[]>;
}

interface LinkOptions {
  /** Sites that are not written as `any`. */
  extra?: readonly Site[];
  /** Leaves out the functions that take a type. */
  isAlone?: boolean;
  isQuick?: boolean;
}

export function* surveyFile(compiler: Compiler, fileName: string): Task<Survey | undefined> {
  const file = yield* compiler.sourceFile(fileName);
  if (!file || !isFlaggable(file)) return undefined;
  const sites = findSites(compiler.syntax, file);
  const units = new Map<ts.Node, Site[]>();
  for (const site of sites) if (site.unit) append(units, site.unit, site);
  return { compiler, file, sites, units };
}

export function linksIn(
  survey: Survey,
  unit: ts.Node | undefined,
  { extra = [], isAlone, isQuick }: LinkOptions,
): Task<Links | undefined> {
  if (!unit) return wait(undefined);
  const { compiler, file, units } = survey;
  const { syntax } = compiler;
  const sitesIn = (root: ts.Node): Site[] =>
    units.get(root)?.filter((site) => !isQuick || canLoseType(syntax, site)) ?? [];
  const own = sitesIn(unit);
  const isTaken = !isAlone && syntax.is(unit, "InterfaceDeclaration", "TypeAliasDeclaration");
  const takers = isTaken ? ((survey.consumers ??= findConsumers(syntax, file)).get(unit.name.text) ?? []) : [];
  const borrowed = takers.flatMap(sitesIn);
  const leads = isQuick ? leadsAmong(syntax, own, borrowed) : undefined;
  if (leads?.length === 0) return wait(undefined);
  return findLinkedAnys(compiler, unit, [...own, ...borrowed, ...extra], takers, leads);
}
