// Flags each `any` with what it loses. This compiles nothing.
//
//     function echo(x: any): any   ->   warning: 'x' goes in as any and comes out as any, so callers lose its type.
import type ts from "typescript";
import { append } from "../groups";
import type { Compiler, Span } from "../compiler";
import type { Settings } from "../settings";
import { ancestorsOf, nameOf, type Syntax } from "../syntax";
import { each, type Task } from "../task";
import { leadsAmong } from "./leads";
import { contentsOf, findConsumers, findLinkedAnys, lineageOf, type Links } from "./links";
import { findSites, isFlaggable, unitOf, type Site } from "./sites";
import { sitesOf, variablesOutOf } from "./terms";

export const FLAG_CODES = { lost: 990001, parameter: 990002, result: 990003, member: 990004, local: 990005 };

export interface Flag extends Span {
  code: number;
  severity: "error" | "warning" | "suggestion";
  message: string;
}

/** A file's `any`s, and their links, which are worked out one declaration at a time. */
export interface Survey {
  compiler: Compiler;
  file: ts.SourceFile;
  sites: Site[];
  linksOf(site: Site, options?: LinkOptions): Task<Links | undefined>;
}

interface LinkOptions {
  /** Sites that are not written as `any`. */
  extra?: readonly Site[];
  /** Leaves out the functions that take a type. */
  isAlone?: boolean;
  isQuick?: boolean;
}

export function* surveyFile(compiler: Compiler, fileName: string): Task<Survey | undefined> {
  const { syntax } = compiler;
  const file = yield* compiler.sourceFile(fileName);
  if (!file || !isFlaggable(file)) return undefined;
  const sites = findSites(syntax, file);
  const byUnit = new Map<ts.Node | undefined, Site[]>();
  for (const site of sites) append(byUnit, unitOf(syntax, site.node), site);
  let consumers: Map<string, ts.Node[]> | undefined;

  function* linksOf(site: Site, { extra = [], isAlone, isQuick = false }: LinkOptions = {}): Task<Links | undefined> {
    const unit = unitOf(syntax, site.node);
    if (!unit) return undefined;
    const own = byUnit.get(unit) ?? [];
    const isShape = syntax.is(unit, "InterfaceDeclaration", "TypeAliasDeclaration");
    const takers = isShape && !isAlone ? ((consumers ??= findConsumers(syntax, file!)).get(unit.name.text) ?? []) : [];
    const borrowed = takers.flatMap((root) => byUnit.get(root) ?? []);
    const leads = isQuick ? leadsAmong(syntax, own, borrowed) : undefined;
    if (leads?.length === 0) return undefined;
    return yield* findLinkedAnys(compiler, unit, [...own, ...borrowed, ...extra], takers, leads);
  }
  return { compiler, file, sites, linksOf };
}

export function* findFlags(compiler: Compiler, fileName: string, { severity }: Settings["any"]): Task<Flag[]> {
  if (severity === "off") return [];
  const survey = yield* surveyFile(compiler, fileName);
  if (!survey) return [];
  const { syntax } = compiler;
  const units = new Map(
    survey.sites.filter(({ role }) => role !== "local").map((site) => [unitOf(syntax, site.node), site]),
  );
  const found = yield* each([...units.values()], (site) => survey.linksOf(site, { isQuick: true }));
  const links = new Map(Array.from(units.keys(), (unit, index) => [unit, found[index]]));

  return survey.sites.map((site) => {
    const entry = site.role === "local" ? undefined : lostEntry(links.get(unitOf(syntax, site.node)), site);
    return {
      start: site.node.getStart(survey.file),
      end: site.node.end,
      code: FLAG_CODES[entry ? "lost" : site.role],
      severity: severity !== "auto" ? severity : entry ? "warning" : "suggestion",
      message: entry ? describeLoss(syntax, entry) : describe(syntax, site),
    };
  });
}

/** Where the value enters whose type is lost at this site. */
function lostEntry(links: Links | undefined, site: Site): ts.Node | undefined {
  const variable = links?.graph.variables.get(site.node);
  if (!links || !variable) return undefined;
  // A result loses the type of a declared parameter too. What joins one comes out as that, and so keeps a type.
  const groups = site.role === "result" && site.direction === "out" ? links.carrying : links.passing;
  const inner = site.direction === "out" ? contentsOf(variable).flatMap(variablesOutOf) : [];
  const group = [variable, ...inner].map((each) => each.group).find((each) => groups.has(each));
  if (!group) return undefined;
  if (variable.site?.direction === "in") return site.node;
  const entries = lineageOf(group)
    .reverse()
    .flatMap(sitesOf)
    .filter(({ direction }) => direction === "in");
  return (entries.find(({ role }) => role === "parameter") ?? entries[0])?.node ?? site.node;
}

function describeLoss(syntax: Syntax, entry: ts.Node): string {
  return `What goes in through ${subjectOf(syntax, entry)} comes out as any, so callers lose its type.`;
}

function describe(syntax: Syntax, { role, node }: Site): string {
  const subject = subjectOf(syntax, node);
  if (role === "parameter") return `With any, nothing checks how ${subject} is used.`;
  if (role === "result") return `With any, nothing checks what callers do with the result of ${subject}.`;
  if (role === "member") return `With any, whatever is put into ${subject} comes back without its type.`;
  return "With any, nothing checks how this value is used.";
}

function subjectOf({ is }: Syntax, node: ts.Node): string {
  // The parameters of a function type are named for documentation alone.
  const named = ancestorsOf(node).find(
    (outer) => nameOf(outer) && !(is(outer, "Parameter") && is(outer.parent, "FunctionType")),
  );
  return named ? `'${nameOf(named)}'` : "this function";
}
