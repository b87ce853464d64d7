// The plans for a type parameter, and the reason that there is for one.
import type ts from "typescript";
import { CLASSES, FUNCTIONS, isCallback, isDecorated, nameOf, referenceOf, type Syntax } from "../compiler/syntax";
import { each, type Task } from "../compiler/task";
import {
  contentsOf,
  isEntry,
  sitesOf,
  sourceChainOf,
  summarize,
  variablesIn,
  type Group,
  type Links,
  type Site,
} from "../flow";
import { fingerprintOfDrafts, planTypeParameters, usefulGroupsAt, type Plan } from "../rewrite";
import { argumentFromValue } from "./arguments";
import { isCalledByOthers } from "./callers";
import { meansAnyInstance } from "./candidates";
import { typesPassedAs } from "./evidence";
import { guessLinks } from "./guesses";
import { findRelated } from "./related";
import { linksAmong, sharedLinksAmong } from "./scan";

export interface Generic {
  plans: (Plan & { isGuessed?: boolean })[];
  /**
   * Why a type parameter is right here: a whole value comes out again, is stored in the caller's object, a part of one
   * comes out, or sites are only tied.
   */
  reason: "round trip" | "stored" | "part" | "tie" | "guess" | undefined;
}

/**
 * It may link sites of `alone` by a guess, so it comes after whatever else reads those. With `only`, no other reason
 * gets plans.
 */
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
    typesPassedAs: (group: Group) => typesPassedAs(compiler, group),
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
    return { ...(same ?? { ...plan, needsJudgement: true, needsTypedValues: true }), isGuessed: true };
  });
  return {
    plans: [...suggested, ...seenByChange.values()],
    reason: reason !== "round trip" && guessed.length > 0 ? "guess" : reason,
  };
}

function reasonFor(links: Links, { node }: Site): Generic["reason"] {
  const variable = links.graph.variables.get(node);
  const own = variable ? usefulGroupsAt(links, variable) : [];
  if (own.length === 0) return undefined;
  // What a callback is passed comes out through it.
  const groups = [...own, ...own.flatMap(({ call }) => (call ? variablesIn(call).map(({ group }) => group) : []))];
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
  return groups.some((group) => reachesCallersObject(links, group)) ? "stored" : related.length > 0 ? "part" : "tie";
}

/** `target[key] = value`, `list.push(value)` or `compare(value)`, where the caller has passed both. */
function reachesCallersObject({ graph }: Links, group: Group): boolean {
  const { syntax } = graph.compiler;
  const entries = sitesOf(group).filter(({ direction }) => direction === "in");
  const isInside = (site: Site): boolean =>
    (syntax.is(site.node.parent, "ArrayType") || !!(site.node.parent as ts.NewExpression).typeArguments) &&
    !isInDictionary(syntax, site);
  return (
    entries.some(
      (site) =>
        isInside(site) &&
        entries.some((other) => other !== site && (other.owner === site.owner || site.role === "member")),
    ) ||
    graph.keyed.some(
      ({ of, key, value }) => isEntry(value.group) && [of, key, value].some((each) => each.group === group),
    )
  );
}

/** A field that its class fills with values of one type is no container. */
export function isMadeInside(links: Links, { node, unit }: Site, known: readonly Plan[]): boolean {
  const { syntax } = links.graph.compiler;
  if (known.length === 0 || !syntax.is(unit, ...CLASSES)) return false;
  const { group } = links.graph.variables.get(node)!;
  const isMade = group.variables.flatMap(contentsOf).some(({ kind }) => kind === "concrete");
  return sitesOf(group).some(({ role }) => role === "member") && (isMade || isDecorated(syntax, unit));
}

/**
 * Nobody would pass one: a framework makes the class, a library calls the function, the function only tests a value, or
 * the value is the children of a tag.
 */
export function wantsNoParameter(syntax: Syntax, site: Site): boolean {
  const { owner, role } = site;
  const isOwnGuard =
    syntax.is(owner, ...FUNCTIONS) &&
    syntax.is(owner.type, "TypePredicate") &&
    owner.parameters.length === 1 &&
    !syntax.is(owner.parameters[0]!.type, "UnionType");
  return (
    meansAnyInstance(syntax, site) ||
    isOwnGuard ||
    (nameOf(site.node.parent) === "children" && /\.tsx$/i.test(owner.getSourceFile().fileName)) ||
    isCallback(syntax, owner) ||
    (role === "member" && isDecorated(syntax, owner))
  );
}

/** The values of a dictionary seldom have one type. */
export function isInDictionary(syntax: Syntax, { node: { parent } }: Site): boolean {
  return syntax.is(parent, "IndexSignature") || referenceOf(syntax, parent)?.name.getText() === "Record";
}
