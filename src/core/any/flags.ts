// Flags each `any` with what it loses. This compiles nothing.
//
//     function echo(x: any): any   ->   warning: 'x' goes in as any and comes out as any, so callers lose its type.
import type ts from "typescript";
import type { Span } from "../base/edits";
import type { Settings } from "../base/settings";
import type { Compiler } from "../compiler/compiler";
import { ancestorsOf, nameOf, type Syntax } from "../compiler/syntax";
import { each, type Task } from "../compiler/task";
import { contentsOf, siteAt, sitesOf, sourceChainOf, variablesOutOf, type Links, type Site } from "../flow";
import { hasCallerWhoLoses } from "./callers";
import { linksForFlags, scanFile } from "./scan";

export const FLAG_CODES = { lost: 990001, parameter: 990002, result: 990003, member: 990004, local: 990005 };

export interface Flag extends Span {
  code: number;
  severity: "error" | "warning" | "suggestion";
  message: string;
}

export function* findFlags(compiler: Compiler, fileName: string, { severity }: Settings["any"]): Task<Flag[]> {
  if (severity === "off") return [];
  const scan = yield* scanFile(compiler, fileName);
  if (!scan?.sites.length) return [];
  const { syntax } = compiler;
  const units = [...scan.units.keys()];
  const found = yield* each(units, (unit) => linksForFlags(scan, unit));
  const links = new Map<ts.Node | undefined, Links | undefined>(units.map((unit, index) => [unit, found[index]]));

  return scan.sites.map((site) => {
    const lost = site.role === "local" ? undefined : lostEntry(links.get(site.unit), site);
    const entry = lost && hasCallerWhoLoses(syntax, siteAt(syntax, lost)) ? lost : undefined;
    return {
      start: site.node.end - "any".length,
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
  const groups = site.role === "result" && site.direction === "out" ? links.parametric : links.roundTrips;
  const inner = site.direction === "out" ? contentsOf(variable).flatMap(variablesOutOf) : [];
  const group = [variable, ...inner].map((each) => each.group).find((each) => groups.has(each));
  if (!group) return undefined;
  if (variable.site?.direction === "in") return site.node;
  const entries = sourceChainOf(group)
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
