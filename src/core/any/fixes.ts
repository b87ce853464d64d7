// The fixes for one `any`, each compiled before it is offered.
//
//     const keep = (x: any) => x   ->   const keep = <T,>(x: T) => x
import { count } from "../base/text";
import { ancestorsOf, BODIES, nodeAt } from "../compiler/syntax";
import type { Task } from "../compiler/task";
import { siteAt, type Site } from "../flow";
import { checkPlan, isSafe, type Allowance, type Fix, type FixRequest, type Plan, type Verdict } from "../rewrite";
import { FLAG_CODES } from "./flags";
import { planFixes } from "./plans";
import { scanFile, type Scan } from "./scan";
import { silenceFile, silenceLine } from "./silence";

/** TypeScript's own "implicitly has an 'any' type", as errors and as suggestions. */
const IMPLICIT_CODES = [7006, 7019, 7044, 7047];
export const ANY_CODES = [...Object.values(FLAG_CODES), ...IMPLICIT_CODES];

export function* fixAny({ compiler, fileName, span, codes, allowance }: FixRequest): Task<Fix[]> {
  const isAsked = (wanted: number[]): boolean => codes.some((code) => wanted.includes(code));
  const scan = yield* scanFile(compiler, fileName);
  if (!scan) return [];
  const { file } = scan;

  const site =
    isAsked(Object.values(FLAG_CODES)) &&
    scan.sites.find(({ node }) => node.getStart(file) <= span.end && span.start <= node.end);
  if (site) {
    return [
      ...(yield* checkedFixes(scan, yield* planFixes(scan, site), site, allowance)),
      {
        kind: "silence-line",
        title: "Allow any on this line",
        edits: [silenceLine(compiler.syntax, file, site.node)],
        isSafe: false,
      },
      { kind: "silence-file", title: "Allow any in this file", edits: [silenceFile(file)], isSafe: false },
    ];
  }
  const untyped = isAsked(IMPLICIT_CODES) ? untypedParametersAt(scan, span.start) : [];
  const implicit = untyped.find(({ node }) => node.pos <= span.start && span.start < node.end);
  return implicit ? yield* checkedFixes(scan, yield* planFixes(scan, implicit, untyped), implicit, allowance) : [];
}

function untypedParametersAt({ compiler: { syntax }, file }: Scan, position: number): Site[] {
  const owner = ancestorsOf(nodeAt(file, position)).find((node) => syntax.is(node, "Parameter"))?.parent;
  if (!syntax.is(owner, ...BODIES)) return [];
  return owner.parameters
    .filter(({ type, initializer, name }) => !type && !initializer && syntax.is(name, "Identifier"))
    .map((parameter) => siteAt(syntax, parameter));
}

export function* checkedFixes(
  scan: Scan,
  kinds: readonly Plan[][],
  site: Site,
  allowance: Allowance,
  most = Infinity,
): Task<Fix[]> {
  const fixes: Fix[] = [];
  for (const plans of kinds) {
    for (const plan of fixes.length < most ? plans : []) {
      const { edits, verdict } = yield* checkPlan(scan.compiler, scan.file, plan, allowance);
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

function titleOf({ names }: Plan, { revealed, isComplete }: Verdict): string {
  const remark = !isComplete ? " (callers not checked)" : revealed > 0 ? ` (reveals ${count(revealed, "error")})` : "";
  return `Replace any with ${names.length > 0 ? `<${names.join(", ")}>` : "unknown"}${remark}`;
}
