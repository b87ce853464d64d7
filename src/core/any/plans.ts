// Which fixes are proposed for an `any`, and in what order.
import { referenceOf, typeParametersOf, type Syntax } from "../compiler/syntax";
import type { Task } from "../compiler/task";
import { sitesOf, type Links, type Site } from "../flow";
import { annotate, isBareRest, planTypeParameters, usefulGroupsAt, type Plan } from "../rewrite";
import { linksIn, type Scan } from "./scan";

/** More type parameters than this need a better reason than an `any` that merely could be one. */
const FEW = 2;

/** One list of plans for each kind of fix, the better kind first. Of each list, the first that compiles is offered. */
export function* planFixes(scan: Scan, site: Site, extra: readonly Site[] = []): Task<Plan[][]> {
  const links = yield* linksIn(scan, site.unit, { extra });
  const unknown = planUnknown(links, site, scan.compiler.syntax);
  const isGenericFirst = prefersTypeParameter(links, site);
  const generic = yield* planTypeParameters(links, site);
  // If the functions that take a type cannot become generic with it, the type still can.
  if (links && links.graph.roots.length > 1)
    generic.push(...(yield* planTypeParameters(yield* linksIn(scan, site.unit, { extra, isAlone: true }), site)));
  const kinds = (isGenericFirst ? [generic, unknown] : [unknown, generic]).filter((plans) => plans.length > 0);
  return kinds.map((plans) =>
    plans.flatMap((plan) => [...withUnknownForTheRest(scan.compiler.syntax, plan, extra), plan]),
  );
}

function prefersTypeParameter(links: Links | undefined, { node, role, owner }: Site): boolean {
  const variable = links?.graph.variables.get(node);
  if (!links || !variable) return false;
  // `Query<any, any, any>` means "any query", and nobody wants a parameter for each.
  const siblings = referenceOf(links.graph.compiler.syntax, node.parent)?.typeArguments ?? [];
  if (siblings.filter((sibling) => sibling.kind === node.kind).length > FEW) return false;
  return usefulGroupsAt(links, variable).length > 0 || (role === "member" && typeParametersOf(owner).length < FEW);
}

function planUnknown(links: Links | undefined, site: Site, syntax: Syntax): Plan[] {
  const group = links?.graph.variables.get(site.node)?.group;
  const choices = group && sitesOf(group).length > 1 ? [[site], sitesOf(group)] : [[site]];
  return choices.map((sites) => ({
    names: [],
    edits: sites.flatMap((each) => annotate(syntax, each, isBareRest(syntax, each) ? "unknown[]" : "unknown")),
    own: sites.map(({ owner }) => ({ start: owner.pos, end: owner.end })),
  }));
}

/** The plan with `unknown` for each parameter that it would leave without a type, if there is any. */
function withUnknownForTheRest(syntax: Syntax, plan: Plan, untyped: readonly Site[]): Plan[] {
  const left = untyped.filter(
    ({ node }) => !plan.edits.some(({ start }) => node.getStart() < start && start <= node.end),
  );
  const added = left.flatMap((site) => planUnknown(undefined, site, syntax)[0]!.edits);
  if (added.length === 0) return [];
  return [{ ...plan, edits: [...plan.edits, ...added], withDefaults: plan.withDefaults?.concat(added) }];
}
