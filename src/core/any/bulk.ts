// The one rule for what needs no judgement: a needless annotation goes, and a `<T>` carries a value in and out along
// flows that were seen. Fix all and `--fix` apply these plans, and the light bulb offers Fix all beside them alone.
import type { Compiler } from "../compiler/compiler";
import { CLASSES, infersResult } from "../compiler/syntax";
import { each, every, type Task } from "../compiler/task";
import { soleSignatureOf } from "../compiler/types";
import type { Site } from "../flow";
import {
  confirming,
  hasKeyword,
  hasName,
  innermostOf,
  isKeyword,
  lengthOf,
  treesWrittenBy,
  uncutTreeOf,
  type Plan,
  type TypeTree,
} from "../rewrite";
import { hasCallerWhoLoses } from "./callers";
import { canLoseType } from "./candidates";
import { planConcrete } from "./concrete";
import { findFlags, FLAG_CODES } from "./flags";
import { isMadeInside, planGeneric, wantsNoParameter } from "./generic";
import { hidingNoAny } from "./hidden";
import { planRemoval } from "./remove";
import { scanFile, sharedLinksAmong } from "./scan";

/** Or why there are none. */
export function* bulkPlans(compiler: Compiler, site: Site): Task<Plan[] | "judgement" | "review"> {
  const { syntax } = compiler;
  const removals = yield* plainRemovals(compiler, site);
  const mayCarry = site.unit && site.role !== "local" && canLoseType(syntax, site) && !wantsNoParameter(syntax, site);
  const generic = mayCarry ? yield* planCarried(compiler, site) : [];
  const plain = generic.filter((plan) => !needsReview(plan));
  const plans = [...removals, ...plain.map(reachingResults)].map((plan) => hidingNoAny(compiler, plan, "none"));
  return plans.length > 0 ? plans : generic.length > 0 ? "review" : "judgement";
}

/** How many flags of a file are of the two kinds that bulk takes. Nothing is compiled, so it will mostly fix fewer. */
export function* countFixable(compiler: Compiler, fileName: string): Task<number> {
  const { sites = [] } = (yield* scanFile(compiler, fileName)) ?? {};
  const flags = yield* findFlags(compiler, fileName, { severity: "auto" });
  const removals = yield* each(sites, (site) => plainRemovals(compiler, site));
  return flags.filter(({ code }, index) => code === FLAG_CODES.lost || removals[index]!.length > 0).length;
}

function* plainRemovals(compiler: Compiler, site: Site): Task<Plan[]> {
  return (yield* planRemoval(compiler, site)).filter(({ needsJudgement }) => !needsJudgement);
}

/** The plans for a type parameter, where that is the first choice and a whole value goes in and comes out. */
function* planCarried(compiler: Compiler, site: Site): Task<Plan[]> {
  if (!hasCallerWhoLoses(compiler.syntax, site)) return [];
  const links = yield* sharedLinksAmong(compiler, [site.unit!]);
  const { plans, reason } = yield* planGeneric(links, site, [], "round trip");
  if (reason !== "round trip") return [];
  const isInClass = compiler.syntax.is(site.unit, ...CLASSES);
  return isInClass && isMadeInside(links, site, (yield* planConcrete(links, site)).known) ? [] : plans;
}

/** Beside another `any`, an inferred result swallows the type parameter, which then ties nothing together. */
function reachingResults(plan: Plan): Plan {
  return confirming(plan, (trial, locate) =>
    every(plan.hosts ?? [], function* (host) {
      const again = infersResult(trial.syntax, host) ? yield* locate(host) : undefined;
      const signature = again && (yield* soleSignatureOf(trial, yield* trial.typeAt(again)));
      const result = signature && (yield* uncutTreeOf(trial, signature.result));
      return !result || !hasKeyword(result, "any") || hasName(result, ...(plan.names ?? []));
    }),
  );
}

/** More parameters than this, or a longer constraint, are no longer plain at a glance. */
const PLAIN = { parameters: 3, constraint: 60 };

/** The type parameter may well be true, but a person would have written something else. */
function needsReview({ needsJudgement, drafts, names = [], constraints = [] }: Plan): boolean {
  return (
    !!needsJudgement ||
    names.length > PLAIN.parameters ||
    constraints.some(standsForOneType) ||
    treesWrittenBy(drafts).some(hasUnknownPart)
  );
}

/** A primitive constraint mostly means that primitive, and a long one a type that has a name somewhere. */
function standsForOneType(constraint: TypeTree): boolean {
  const first = constraint.kind === "union" || constraint.kind === "intersection" ? constraint.parts[0]! : constraint;
  return isKeyword(innermostOf(first), "string", "number", "boolean") || lengthOf(constraint) > PLAIN.constraint;
}

/** A member, a parameter or a result whose type only the author knows. */
function hasUnknownPart(tree: TypeTree): boolean {
  const typed =
    tree.kind === "object" ? tree.members : tree.kind === "function" ? [...tree.parameters, { type: tree.result }] : [];
  return typed.some(({ type }) => isKeyword(innermostOf(type), "unknown"));
}
