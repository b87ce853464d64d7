// The fixes for one diagnostic, each compiled before it is offered.
//
//     const keep = (x: any) => x   ->   const keep = <T,>(x: T) => x
import { createBackstop } from "../compiler/backstop";
import type { Compiler, Span } from "../compiler/compiler";
import type { Edit } from "../base/edits";
import { ancestorsOf, BODIES, nodeAt } from "../compiler/syntax";
import type { Task } from "../compiler/task";
import { count } from "../base/text";
import { checkEdits, isSafe, type Allowance, type Verdict } from "../rewrite/check";
import { FLAG_CODES } from "./flags";
import {
  planTypeParameters,
  planUnknown,
  prefersTypeParameter,
  typingTheRest,
  type Plan,
} from "../rewrite/typeParameters";
import { silenceFile, silenceLine } from "./silence";
import { siteAt, type Site } from "../flow/sites";
import { linksIn, surveyFile, type Survey } from "./scan";
import { fixArrowReadAsTag, TAG_CODES } from "../generics/tsxArrow";

export interface Fix {
  kind: "type-parameter" | "unknown" | "arrow" | "silence-line" | "silence-file";
  title: string;
  edits: Edit[];
  /** Every use was checked and none broke, so it may be applied in bulk. */
  isSafe: boolean;
  unloadedUser?: string | undefined;
}

/** TypeScript's own "implicitly has an 'any' type", as errors and as suggestions. */
const IMPLICIT_CODES = [7006, 7019, 7044, 7047];
export const FIXABLE_CODES = [...Object.values(FLAG_CODES), ...IMPLICIT_CODES, ...TAG_CODES];

function editorAllowance(compiler: Compiler): Allowance {
  return { own: 400_000, users: 40_000, backstop: createBackstop(compiler, 10_000) };
}

export function* findFixes(
  compiler: Compiler,
  fileName: string,
  span: Span,
  codes: readonly number[],
  allowance = editorAllowance(compiler),
): Task<Fix[]> {
  const isAsked = (wanted: number[]): boolean => codes.some((code) => wanted.includes(code));
  const arrow = isAsked(TAG_CODES) ? yield* fixArrowReadAsTag(compiler, fileName, span) : [];
  const survey = isAsked([...Object.values(FLAG_CODES), ...IMPLICIT_CODES])
    ? yield* surveyFile(compiler, fileName)
    : undefined;
  if (!survey) return arrow;
  const { file } = survey;

  const site =
    isAsked(Object.values(FLAG_CODES)) &&
    survey.sites.find(({ node }) => node.getStart(file) <= span.end && span.start <= node.end);
  if (site) {
    return [
      ...(yield* checkedFixes(survey, yield* planFixes(survey, site), site, allowance)),
      {
        kind: "silence-line",
        title: "Allow any on this line",
        edits: [silenceLine(compiler.syntax, file, site.node)],
        isSafe: false,
      },
      { kind: "silence-file", title: "Allow any in this file", edits: [silenceFile(file)], isSafe: false },
    ];
  }
  const untyped = isAsked(IMPLICIT_CODES) ? untypedParametersAt(survey, span.start) : [];
  const implicit = untyped.find(({ node }) => node.pos <= span.start && span.start < node.end);
  return implicit
    ? yield* checkedFixes(survey, yield* planFixes(survey, implicit, untyped), implicit, allowance)
    : arrow;
}

function untypedParametersAt({ compiler: { syntax }, file }: Survey, position: number): Site[] {
  const owner = ancestorsOf(nodeAt(file, position)).find((node) => syntax.is(node, "Parameter"))?.parent;
  if (!syntax.is(owner, ...BODIES)) return [];
  return owner.parameters
    .filter(({ type, initializer, name }) => !type && !initializer && syntax.is(name, "Identifier"))
    .map((parameter) => siteAt(syntax, parameter));
}

/** One list of plans for each kind of fix, the better kind first. Of each list, the first that compiles is offered. */
export function* planFixes(survey: Survey, site: Site, extra: readonly Site[] = []): Task<Plan[][]> {
  const links = yield* linksIn(survey, site.unit, { extra });
  const unknown = planUnknown(links, site, survey.compiler.syntax);
  const isGenericFirst = prefersTypeParameter(links, site);
  const generic = yield* planTypeParameters(links, site);
  // If the functions that take a type cannot become generic with it, the type still can.
  if (links && links.graph.roots.length > 1)
    generic.push(...(yield* planTypeParameters(yield* linksIn(survey, site.unit, { extra, isAlone: true }), site)));
  const kinds = (isGenericFirst ? [generic, unknown] : [unknown, generic]).filter((plans) => plans.length > 0);
  return kinds.map((plans) => plans.flatMap((plan) => [...typingTheRest(survey.compiler.syntax, plan, extra), plan]));
}

export function* checkedFixes(
  survey: Survey,
  kinds: readonly Plan[][],
  site: Site,
  allowance: Allowance,
  most = Infinity,
): Task<Fix[]> {
  const fixes: Fix[] = [];
  for (const plans of kinds) {
    for (const plan of fixes.length < most ? plans : []) {
      const { edits, verdict } = yield* checkPlan(survey, plan, allowance);
      // A variable has no callers, so an error that `unknown` causes is the fix's own.
      if (verdict.isBroken || (site.role === "local" && plan.names.length === 0 && verdict.revealed > 0)) continue;
      fixes.push({
        kind: plan.names.length > 0 ? "type-parameter" : "unknown",
        title: titleOf(plan, verdict),
        edits,
        isSafe: isSafe(verdict),
        unloadedUser: verdict.unloadedUser,
      });
      break;
    }
  }
  return fixes;
}

/** The default `= any` is added only where it spares existing uses an error, or where they could not be checked. */
function* checkPlan(
  { compiler, file }: Survey,
  { edits, withDefaults, own, changesArity }: Plan,
  allowance: Allowance,
): Task<{ edits: Edit[]; verdict: Verdict }> {
  const plain = { edits, verdict: yield* checkEdits(compiler, file, edits, own, allowance, changesArity) };
  if (!withDefaults || plain.verdict.isBroken || isSafe(plain.verdict)) return plain;
  if (plain.verdict.revealed === 0 && !changesArity) return plain;
  const lenient = { edits: withDefaults, verdict: yield* checkEdits(compiler, file, withDefaults, own, allowance) };
  return changesArity || (!lenient.verdict.isBroken && lenient.verdict.revealed < plain.verdict.revealed)
    ? lenient
    : plain;
}

function titleOf({ names }: Plan, { revealed, isComplete }: Verdict): string {
  const remark = !isComplete ? " (callers not checked)" : revealed > 0 ? ` (reveals ${count(revealed, "error")})` : "";
  return `Replace any with ${names.length > 0 ? `<${names.join(", ")}>` : "unknown"}${remark}`;
}
