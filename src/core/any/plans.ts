// Which fixes are proposed for an `any`, and in what order. The first is the one that a careful reviewer would merge.
import type ts from "typescript";
import type { Compiler } from "../compiler/compiler";
import {
  ancestorsOf,
  CLASSES,
  FUNCTIONS,
  isCallback,
  isDecorated,
  nameOf,
  referenceOf,
  typeParametersOf,
  type Syntax,
} from "../compiler/syntax";
import { each, type Task } from "../compiler/task";
import { contentsOf, sitesOf, sourceChainOf, summarize, type Group, type Links, type Site } from "../flow";
import {
  annotate,
  arrayOf,
  fingerprintOfDrafts,
  isBareRest,
  planTypeParameters,
  UNKNOWN,
  usefulGroupsAt,
  type Draft,
  type Plan,
} from "../rewrite";
import { argumentFromValue } from "./arguments";
import { isCalledByOthers } from "./callers";
import { meansAnyInstance } from "./candidates";
import { planConcrete } from "./concrete";
import { guessLinks } from "./guesses";
import { findRelated } from "./related";
import { planRemoval } from "./remove";
import { linksAmong, sharedLinksAmong } from "./scan";

export interface Proposal {
  kind: "remove" | "type-parameter" | "concrete" | "unknown";
  /** Of the plans of one kind, the first that compiles is offered. */
  plans: Plan[];
  /** No value is seen to come out again, so a default of `any` would only move the `any`. */
  isSpeculative?: boolean;
}

export interface Generic {
  plans: (Plan & { isGuessed?: boolean })[];
  /** Why a type parameter is right here: a whole value or a part of one comes out again, or sites are only tied. */
  reason: "round trip" | "part" | "tie" | "guess" | undefined;
}

/** More type parameters than this need a better reason than an `any` that merely could be one. */
const FEW = 2;

export function* proposeFixes(compiler: Compiler, site: Site, extra: readonly Site[] = []): Task<Proposal[]> {
  const { syntax } = compiler;
  const links = yield* linksAmong(compiler, [site.unit ?? site.node.getSourceFile()], extra);
  // What a member is used for shows in the declarations that take its type.
  const isInType = syntax.is(site.unit, "InterfaceDeclaration", "TypeAliasDeclaration");
  const around = isInType ? yield* sharedLinksAmong(compiler, yield* findRelated(compiler, site.unit!)) : links;
  const { known, demanded, vague, disagrees } = yield* planConcrete(around, site);
  const unknown = planUnknown(links, site);
  const generic = yield* planGeneric(links, site, extra);
  const isMemberToFill =
    site.role === "member" &&
    !isInDictionary(syntax, site) &&
    !ancestorsOf(site.node).some((outer) => syntax.is(outer, "HeritageClause")) &&
    typeParametersOf(site.owner).length < FEW &&
    (disagrees || known.length + demanded.length === 0);
  const { reason } = generic;
  const isContainer = reason === "round trip" && !isMadeInside(links, site, known);
  const rank = wantsNoParameter(syntax, site) ? "last" : isMemberToFill || isContainer ? "first" : reason;
  const genericIf = (...ranks: (typeof rank)[]): Proposal => ({
    kind: "type-parameter",
    isSpeculative: reason !== "round trip",
    plans: ranks.includes(rank) ? generic.plans.filter((plan) => rank !== "guess" || plan.isGuessed) : [],
  });
  const proposals: Proposal[] = [
    { kind: "remove", plans: syntax.is(site.node, "Parameter") ? [] : yield* planRemoval(compiler, site) },
    genericIf("first"),
    { kind: "concrete", plans: known },
    genericIf("round trip", "guess"),
    { kind: "concrete", plans: demanded },
    genericIf("part", "tie"),
    { kind: "unknown", plans: unknown },
    { kind: "concrete", plans: vague },
    // What the body demands is right even where a caller does not keep to it.
    {
      kind: "concrete",
      plans: site.role === "parameter" ? demanded.slice(0, 1).map((plan) => ({ ...plan, revealsNothing: false })) : [],
    },
    {
      kind: "type-parameter",
      plans: generic.plans.filter((plan) => !rank || rank === "last" || (rank === "guess" && !plan.isGuessed)),
    },
  ];
  return proposals.map((proposal) => ({
    ...proposal,
    plans: proposal.plans.flatMap((plan) => [...withUnknownForTheRest(syntax, plan, extra), plan]),
  }));
}

/**
 * Nobody would pass one: a framework makes the class, a library calls the function, the function only tests a value, or
 * the value is the children of a tag.
 */
export function wantsNoParameter(syntax: Syntax, site: Site): boolean {
  const { owner, role } = site;
  const isOwnGuard =
    syntax.is(owner, ...FUNCTIONS) && syntax.is(owner.type, "TypePredicate") && owner.parameters.length === 1;
  return (
    meansAnyInstance(syntax, site) ||
    isOwnGuard ||
    (nameOf(site.node.parent) === "children" && /\.tsx$/i.test(owner.getSourceFile().fileName)) ||
    isCallback(syntax, owner) ||
    (role === "member" && isDecorated(syntax, owner))
  );
}

/** The values of a dictionary seldom have one type. */
function isInDictionary(syntax: Syntax, { node: { parent } }: Site): boolean {
  return syntax.is(parent, "IndexSignature") || referenceOf(syntax, parent)?.name.getText() === "Record";
}

/** It may link sites of `alone` by a guess, so it comes after whatever else reads those. With `only`, no other reason gets plans. */
export function* planGeneric(
  alone: Links,
  site: Site,
  extra: readonly Site[] = [],
  only?: Generic["reason"],
): Task<Generic> {
  const { compiler } = alone.graph;
  if (!site.unit) return { plans: [], reason: undefined };
  const options = {
    argumentAt: (...use: [ts.Node, ts.Node, readonly ts.Node[]]) => argumentFromValue(compiler, ...use),
  };
  const isType = compiler.syntax.is(site.unit, "InterfaceDeclaration", "TypeAliasDeclaration");
  const roots = isType || !reasonFor(alone, site) ? yield* findRelated(compiler, site.unit) : [];
  const wide =
    roots.length < 2 ? undefined : yield* only ? sharedLinksAmong(compiler, roots) : linksAmong(compiler, roots, extra);
  // If the declarations around a type cannot become generic with it, the type still can.
  const graphs = wide && (isType || reasonFor(wide, site)) ? [wide, alone] : [alone];
  const reason = reasonFor(graphs[0]!, site);
  if (only && reason !== only) return { plans: [], reason };
  const seen = (yield* each(graphs, (links) => planTypeParameters(links, site, options))).flat();

  const last = isType ? graphs[0]! : alone;
  const guess = only ? undefined : yield* guessLinks(last, last.graph.variables.get(site.node)!);
  const guessed = guess ? yield* planTypeParameters(summarize(last.graph), site, options) : [];
  // What the code shows by itself needs no guess.
  const seenByChange = new Map(seen.map((plan) => [fingerprintOfDrafts(plan.drafts), plan]));
  const suggested = guessed.map((plan) => {
    const same = seenByChange.get(fingerprintOfDrafts(plan.drafts));
    seenByChange.delete(fingerprintOfDrafts(plan.drafts));
    return { ...(same ?? { ...plan, ...guess, needsJudgement: true }), isGuessed: true };
  });
  return {
    plans: [...suggested, ...seenByChange.values()],
    reason: reason ?? (guessed.length > 0 ? "guess" : undefined),
  };
}

function reasonFor(links: Links, { node }: Site): Generic["reason"] {
  const variable = links.graph.variables.get(node);
  const groups = variable ? usefulGroupsAt(links, variable) : [];
  if (groups.length === 0) return undefined;
  const isPart = (group: Group): boolean => group.origin?.by === "member";
  const related = [...links.outputs].filter((output) =>
    sourceChainOf(output).some((source) => groups.includes(source)),
  );
  // What a library hands to a callback is of the library's type, and not of one that a caller could choose.
  const isCallers = (group: Group): boolean =>
    !!group.existing ||
    sitesOf(group).some((site) => site.direction === "in" && !isCalledByOthers(links.graph.compiler.syntax, site));
  if (
    related.some((output) => !sourceChainOf(output).some(isPart) && sourceChainOf(output).some(isCallers)) ||
    groups.some(({ existing }) => existing)
  )
    return "round trip";
  return related.length > 0 ? "part" : "tie";
}

/** A field that its class fills with values of one type is no container. */
export function isMadeInside(links: Links, { node, unit }: Site, known: readonly Plan[]): boolean {
  const { syntax } = links.graph.compiler;
  if (known.length === 0 || !syntax.is(unit, ...CLASSES)) return false;
  const { group } = links.graph.variables.get(node)!;
  const isMade = group.variables.flatMap(contentsOf).some(({ kind }) => kind === "concrete");
  return sitesOf(group).some(({ role }) => role === "member") && (isMade || isDecorated(syntax, unit));
}

function planUnknown(links: Links, site: Site): Plan[] {
  const { syntax } = links.graph.compiler;
  const { group } = links.graph.variables.get(site.node)!;
  const choices = sitesOf(group).length > 1 ? [[site], sitesOf(group)] : [[site]];
  return choices.map((sites) => ({
    label: "unknown",
    drafts: sites.flatMap((each) => writeUnknown(syntax, each)),
    own: sites.map(({ owner }) => owner),
    // A variable has no callers, so an error that `unknown` causes is the fix's own.
    revealsNothing: site.role === "local",
  }));
}

function writeUnknown(syntax: Syntax, site: Site): Draft[] {
  return annotate(syntax, site, isBareRest(syntax, site) ? arrayOf(UNKNOWN) : UNKNOWN);
}

/** The plan with `unknown` for each parameter that it would leave without a type, if there is any. */
function withUnknownForTheRest(syntax: Syntax, plan: Plan, untyped: readonly Site[]): Plan[] {
  const left = untyped.filter(
    ({ node }) => !plan.drafts.some(({ start }) => node.getStart() < start && start <= node.end),
  );
  const added = left.flatMap((site) => writeUnknown(syntax, site));
  if (added.length === 0) return [];
  return [{ ...plan, drafts: [...plan.drafts, ...added], withDefaults: plan.withDefaults?.concat(added) }];
}
