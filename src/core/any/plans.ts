// Which fixes are proposed for an `any`, and in what order. The first is the one that a careful reviewer would merge.
import type { Compiler } from "../compiler/compiler";
import { ancestorsOf, identifiersNamed, isCallback, nameOf, typeParametersOf, type Syntax } from "../compiler/syntax";
import type { Task } from "../compiler/task";
import { sitesOf, type Links, type Site } from "../flow";
import { annotate, arrayOf, isBareRest, nearestReferencesTo, UNKNOWN, type Draft, type Plan } from "../rewrite";
import { catchClauseOf, planCaught } from "./caught";
import { planConcrete, type Concretes } from "./concrete";
import { planAtFeeder, planProps, planRepeatedCast, planTypeArgument } from "./feeders";
import { isInDictionary, isMadeInside, planGeneric, wantsNoParameter, type Generic } from "./generic";
import { hidingNoAny } from "./hidden";
import { planObject } from "./instances";
import { findRelated } from "./related";
import { planDefaults, planRemoval, planRevealingRemoval } from "./remove";
import { linksAmong, sharedLinksAmong } from "./scan";

export interface Proposal {
  kind: "remove" | "source" | "type-parameter" | "concrete" | "unknown";
  /** Of the plans of one kind, the first that compiles is offered. */
  plans: Plan[];
  /** No value is seen to come out again, so a default of `any` would only move the `any`. */
  isSpeculative?: boolean;
  /** It is tried only where nothing good has been found. */
  isLastResort?: boolean;
}

/** More type parameters than this need a better reason than an `any` that merely could be one. */
const FEW = 2;

export function* proposeFixes(compiler: Compiler, site: Site, extra: readonly Site[] = []): Task<Proposal[]> {
  const { syntax } = compiler;
  const links = yield* linksAmong(compiler, [site.unit ?? site.node.getSourceFile()], extra);
  const clause = catchClauseOf(syntax, site);
  const proposals: Proposal[] = clause
    ? [
        { kind: "unknown", plans: planUnknown(links, site) },
        { kind: "concrete", plans: yield* planCaught(links, site, clause), isLastResort: true },
      ]
    : yield* proposeByEvidence(links, site, extra);
  return proposals.map((proposal) => ({
    ...proposal,
    plans: proposal.plans.flatMap((plan) => [...withUnknownForTheRest(syntax, plan, extra), plan]),
  }));
}

function* proposeByEvidence(links: Links, site: Site, extra: readonly Site[]): Task<Proposal[]> {
  const { compiler } = links.graph;
  const { syntax } = compiler;
  const isWritten = !syntax.is(site.node, "Parameter");
  const concretes = yield* planEvidence(links, site, extra);
  const { known, demanded, vague } = concretes;
  const unknown = planUnknown(links, site);
  const object = planObject(compiler, site);
  const genericAt = yield* placeGeneric(links, site, yield* planGeneric(links, site, extra), concretes);
  const removals = isWritten ? yield* planRemoval(compiler, site) : [];
  const atFeeder = isWritten ? yield* planAtFeeder(compiler, site) : [];
  const uncovering = removals.map((plan) => ({
    ...hidingNoAny(compiler, plan, "a library's"),
    needsJudgement: true,
  }));
  return [
    {
      kind: "remove",
      plans: removals
        .filter((plan) => !plan.needsJudgement)
        .map((plan) => ({ ...hidingNoAny(compiler, plan, "none"), needsTypedValues: true })),
    },
    { kind: "source", plans: isWritten ? yield* planTypeArgument(compiler, site) : [], isLastResort: true },
    { kind: "remove", plans: uncovering, isLastResort: true },
    { kind: "concrete", plans: isWritten ? yield* planProps(compiler, site) : [] },
    genericAt("first"),
    { kind: "source", plans: atFeeder.map((plan) => hidingNoAny(compiler, plan, "a library's")), isLastResort: true },
    { kind: "concrete", plans: [...object.first, ...known] },
    genericAt("after the evidence"),
    { kind: "concrete", plans: demanded },
    genericAt("before unknown"),
    { kind: "remove", plans: yield* planDefaults(compiler, site), isLastResort: true },
    { kind: "remove", plans: yield* planRepeatedCast(compiler, site), isLastResort: true },
    { kind: "unknown", plans: unknown },
    { kind: "concrete", plans: [...vague, ...object.last], isLastResort: true },
    // The `any` may hide a real mistake.
    { kind: "remove", plans: planRevealingRemoval(syntax, site, uncovering), isLastResort: true },
    { kind: "concrete", plans: concretes.revealing, isLastResort: true },
    genericAt("last"),
  ];
}

/** From the code that has something to say about the site. */
function* planEvidence(links: Links, site: Site, extra: readonly Site[]): Task<Concretes> {
  const { compiler } = links.graph;
  const { syntax } = compiler;
  // What a member is used for shows in the declarations that take its type.
  if (syntax.is(site.unit, "InterfaceDeclaration", "TypeAliasDeclaration"))
    return yield* planConcrete(yield* sharedLinksAmong(compiler, yield* findRelated(compiler, site.unit)), site);
  if (site.role !== "parameter" || site.owner === site.unit || !isCallback(syntax, site.owner))
    return yield* planConcrete(links, site);
  // A callback need only say what it demands itself, and not what others do of the same list.
  const alone = yield* planConcrete(yield* linksAmong(compiler, [site.owner], extra), site);
  const isUnread = identifiersNamed(syntax, site.owner, nameOf(site.node.parent) ?? "").length === 1;
  const shared = isUnread ? alone : yield* planConcrete(links, site);
  return alone.demanded.length > 0 ? { ...shared, demanded: alone.demanded } : shared;
}

type Rank = "first" | "after the evidence" | "before unknown" | "last";

/** Gives the proposal of a type parameter for each place in the list. It has plans at one of them, or at none. */
function* placeGeneric(
  links: Links,
  site: Site,
  generic: Generic,
  concretes: Concretes,
): Task<(place: Rank) => Proposal> {
  const { reason } = generic;
  const rank =
    site.role === "member"
      ? rankOnMember(links, site, generic, concretes)
      : yield* rankInFunction(links, site, generic, concretes);
  const isOffered = ({ isGuessed, constraints = [] }: Generic["plans"][number]): boolean =>
    reason === "round trip" ||
    reason === "stored" ||
    (reason === "guess" ? !!isGuessed : site.role === "member" || constraints.length === 0);
  // A variable has no callers, so an error that its type causes is the fix's own.
  const plans = generic.plans.filter(isOffered).map((plan) => ({ ...plan, revealsNothing: site.role === "local" }));
  return (place) => ({
    kind: "type-parameter",
    isSpeculative: reason !== "round trip",
    plans: place === rank ? plans : [],
  });
}

function rankOnMember(links: Links, site: Site, { reason }: Generic, { known, demanded, disagrees }: Concretes): Rank {
  const { syntax } = links.graph.compiler;
  if (wantsNoParameter(syntax, site)) return "last";
  const isToFill =
    !isInDictionary(syntax, site) &&
    !ancestorsOf(site.node).some((outer) => syntax.is(outer, "HeritageClause")) &&
    typeParametersOf(site.owner).length < FEW &&
    (disagrees || known.length + demanded.length === 0);
  if (isToFill || (reason === "round trip" && !isMadeInside(links, site, known))) return "first";
  return reason === "round trip" || reason === "guess" ? "after the evidence" : reason ? "before unknown" : "last";
}

/** Where no whole value comes out again, a type parameter is for a function that is still being written. */
function* rankInFunction(links: Links, site: Site, { reason }: Generic, { known }: Concretes): Task<Rank | undefined> {
  const { compiler } = links.graph;
  // A callback's value that comes out again has come in through the function around it.
  const isPassingOn = reason === "round trip" && site.owner !== site.unit && isCallback(compiler.syntax, site.owner);
  if (wantsNoParameter(compiler.syntax, site) && !isPassingOn) return reason === "round trip" ? "last" : undefined;
  if (reason === "round trip") return isMadeInside(links, site, known) ? "after the evidence" : "first";
  if (reason === "guess" || reason === "stored") return "after the evidence";
  if (reason === "part" || !(yield* isUnused(compiler, site))) return undefined;
  return reason === "tie" ? "before unknown" : "last";
}

function* isUnused(compiler: Compiler, { owner }: Site): Task<boolean> {
  const { is } = compiler.syntax;
  const declaration = is(owner.parent, "VariableDeclaration") ? owner.parent : owner;
  // The callers of a method are too dear to look for in full.
  if (!is(owner, "FunctionDeclaration", "FunctionExpression", "ArrowFunction", "FunctionType") || !nameOf(declaration))
    return false;
  return (yield* nearestReferencesTo(compiler, declaration)).length === 0;
}

function planUnknown(links: Links, site: Site): Plan[] {
  const { syntax } = links.graph.compiler;
  const { group } = links.graph.variables.get(site.node)!;
  const choices = sitesOf(group).length > 1 ? [[site], sitesOf(group)] : [[site]];
  const plans = choices.map((sites) => ({
    label: "unknown",
    drafts: sites.flatMap((each) => writeUnknown(syntax, each)),
    own: sites.map(({ owner }) => owner),
    // A variable has no callers, so an error that `unknown` causes is the fix's own.
    revealsNothing: site.role === "local",
  }));
  const { parent: holder } = site.node;
  if (
    syntax.is(holder, "VariableDeclaration", "PropertyDeclaration") &&
    syntax.is(holder.initializer, "ArrayLiteralExpression")
  )
    plans.unshift({ ...plans[0]!, label: "unknown[]", drafts: annotate(syntax, site, arrayOf(UNKNOWN)) });
  return plans.map((plan) => hidingNoAny(links.graph.compiler, plan, "a library's"));
}

function writeUnknown(syntax: Syntax, site: Site): Draft[] {
  // It would swallow the other members of a union.
  if (syntax.is(site.node.parent, "UnionType")) return annotate(syntax, { node: site.node.parent }, UNKNOWN);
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
