// Proposes the type parameters that could replace the type at a site, best first. Nothing here is checked yet.
//
//     function last(xs: any[]): any   ->   function last<T>(xs: T[]): T,   or else with   T | undefined
import type ts from "typescript";
import type { Task } from "../../compiler/task";
import {
  contentsOf,
  isEntry,
  isUseful,
  sitesOf,
  sourceChainOf,
  variablesIn,
  type Group,
  type Links,
  type Site,
  type Variable,
} from "../../flow";
import { fingerprintOfDrafts } from "../edits/draft";
import type { Plan } from "../plan";
import { hostsOf } from "./hosts";
import { isCastLike, writeSignature, type SignatureOptions } from "./signature";
import type { Nullability } from "./siteType";

const NULLABILITIES: Nullability[] = ["handled", "nowhere", "stored", "everywhere"];

export function* planTypeParameters(
  links: Links,
  site: Site,
  options: Omit<SignatureOptions, "nullability" | "keepsCasts">,
): Task<Plan[]> {
  const variable = links.graph.variables.get(site.node);
  const plans = new Map<string, Plan>();
  for (const groups of variable ? chooseGroups(links, variable) : []) {
    const hasCast = [...links.graph.variables.values()].some((each) =>
      isCastLike(links.graph.compiler.syntax, each, groups),
    );
    const variants = (hasCast ? [false, true] : [false]).flatMap((keepsCasts) =>
      NULLABILITIES.map((nullability) => ({ ...options, nullability, keepsCasts })),
    );
    const plain = [...leanVariantsOf(variants[0]!, groups), ...variants];
    const awaited = [...groups].some(({ isAwaited }) => isAwaited) ? variants : [];
    for (const variant of [...plain, ...awaited.map((each) => ({ ...each, writesAwaited: true }))]) {
      const plan = yield* writeSignature(links, groups, variable!.site!, variant);
      const key = plan && fingerprintOfDrafts(plan.drafts);
      if (!key || plans.has(key)) continue;
      const full = variant.isBare
        ? yield* writeSignature(links, groups, variable!.site!, { ...variant, isBare: false })
        : plan;
      // Only the compiler can rule out a form that the flow has seen.
      plans.set(key, { ...plan, needsTypedValues: !full || fingerprintOfDrafts(full.drafts) !== key });
    }
  }
  return [...plans.values()];
}

/**
 * The flow sees no narrowing, so it may find more forms and demands than there are. The compiler tries without them
 * first.
 */
function leanVariantsOf(plain: SignatureOptions, groups: ReadonlySet<Group>): SignatureOptions[] {
  // The compiler accepts as `T["id"]` whatever fits the constraint, so there it rules out nothing.
  if (plain.keepsOtherTypes || [...groups].some(({ origin }) => origin?.by === "member")) return [];
  const isOnlyHandedOn = ({ members, call, element, keyOf }: Group): boolean =>
    members.size === 0 && !call && !element && !keyOf;
  const mayNeedNone =
    !plain.constraintFor && [...groups].every(isOnlyHandedOn) && [...groups].some(({ bounds }) => bounds.length > 0);
  return [
    ...(mayNeedNone ? [{ ...plain, isBare: true, constraintFor: () => undefined }] : []),
    { ...plain, isBare: true },
  ];
}

export function usefulGroupsAt(links: Links, variable: Variable): Group[] {
  const inner = isEntry(variable.group) ? [] : contentsOf(variable).flatMap(variablesIn);
  const keys = [...links.graph.variables.values()].filter(({ group }) => group.keyOf?.group === variable.group);
  const parts = [...variable.group.members.values()];
  return [variable, ...inner, ...keys, ...parts].map(({ group }) => group).filter((group) => isUseful(links, group));
}

/** Every useful group of the same declaration; failing that, only those that this `any` depends on. */
function chooseGroups(links: Links, variable: Variable): Set<Group>[] {
  const { syntax } = links.graph.compiler;
  const site = variable.site!;
  const seeds = usefulGroupsAt(links, variable);
  const variables = [...links.graph.variables.values()].filter((each) => each.site);
  if (seeds.length === 0) {
    if (site.role === "local") return [];
    // Nothing says how the `any`s of `type Mapper = (x: any) => any` relate, so each gets its own parameter.
    const isSignature = syntax.is(site.owner, "TypeAliasDeclaration") && syntax.is(site.owner.type, "FunctionType");
    const siblings = isSignature ? variables.filter((each) => each.site!.owner === site.owner) : [variable];
    return [new Set(siblings.map(({ group }) => group))];
  }
  const hostOfGroup = (group: Group): ts.Node | undefined =>
    hostsOf(
      links,
      sitesOf(group).map(({ node }) => node),
    )[0];
  const hosts = new Set(seeds.flatMap(sourceChainOf).map(hostOfGroup));
  const groups = [...new Set(variables.map(({ group }) => group))];
  const neighbours = groups.filter((group) => isUseful(links, group) && hosts.has(hostOfGroup(group)));
  return [withDependents(links, [...seeds, ...neighbours], variables), withDependents(links, seeds, variables)];
}

function withDependents(links: Links, seeds: readonly Group[], variables: readonly Variable[]): Set<Group> {
  const groups = new Set(seeds);
  const families = [
    ...[...links.parametric, ...variables.map(({ group }) => group).filter((group) => isUseful(links, group))].map(
      (group) => [
        ...sourceChainOf(group),
        ...(group.keyOf ? sourceChainOf(group.keyOf.group) : []),
        ...(group.call
          ? variablesIn(group.call)
              .map((each) => each.group)
              .filter((each) => links.parametric.has(each))
          : []),
      ],
    ),
    ...variables.map((each) =>
      contentsOf(each)
        .flatMap(variablesIn)
        .map(({ group }) => group)
        .filter((group) => links.parametric.has(group)),
    ),
  ];
  for (let size = 0; size !== groups.size;) {
    size = groups.size;
    for (const family of families)
      if (family.some((group) => groups.has(group))) family.forEach((group) => groups.add(group));
  }
  return groups;
}
