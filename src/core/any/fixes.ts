// The fixes for one `any`, each compiled before it is offered.
//
//     const keep = (x: any) => x   ->   const keep = <T,>(x: T) => x
import type { Edit } from "../base/edits";
import { clip } from "../base/text";
import type { Compiler } from "../compiler/compiler";
import { ancestorsOf, BODIES, nodeAt, type Syntax } from "../compiler/syntax";
import type { Task } from "../compiler/task";
import { siteAt, writtenAround, type Site } from "../flow";
import {
  ANY,
  editedNodesOf,
  firstSound,
  remarkOn,
  treesWrittenBy,
  type Allowance,
  type Fix,
  type FixRequest,
} from "../rewrite";
import { FLAG_CODES } from "./flags";
import { proposeFixes } from "./plans";
import { scanFile, type Scan } from "./scan";
import { silenceFile, silenceLine } from "./silence";
import { isSeenByFramework } from "./unseen";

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
    const silence = (kind: string, title: string, edit: Edit): Fix => ({
      kind,
      title,
      edits: [{ ...edit, fileName: file.fileName }],
    });
    return [
      ...(yield* checkedFixes(compiler, site, [], allowance)),
      silence("silence-line", "Allow any on this line", silenceLine(compiler.syntax, file, site.node)),
      silence("silence-file", "Allow any in this file", silenceFile(compiler.syntax, file)),
    ];
  }
  const untyped = isAsked(IMPLICIT_CODES) ? untypedParametersAt(scan, span.start) : [];
  const implicit = untyped.find(({ node }) => node.pos <= span.start && span.start < node.end);
  return implicit ? yield* checkedFixes(compiler, implicit, untyped, allowance) : [];
}

function untypedParametersAt({ compiler: { syntax }, file }: Scan, position: number): Site[] {
  const owner = ancestorsOf(nodeAt(file, position)).find((node) => syntax.is(node, "Parameter"))?.parent;
  if (!syntax.is(owner, ...BODIES)) return [];
  return owner.parameters
    .filter(({ type, initializer, name }) => !type && !initializer && syntax.is(name, "Identifier"))
    .map((parameter) => siteAt(syntax, parameter));
}

function* checkedFixes(compiler: Compiler, site: Site, extra: readonly Site[], allowance: Allowance): Task<Fix[]> {
  const { syntax } = compiler;
  const fixes: Fix[] = [];
  const weak = new Set<string>();
  for (const { kind, plans, isSpeculative } of yield* proposeFixes(compiler, site, extra)) {
    // Where the compiler knows the type, writing it out says nothing more.
    const isCovered = fixes.some((fix) => fix.kind === kind || (kind === "concrete" && fix.kind === "remove"));
    const checked = isCovered ? undefined : yield* firstSound(compiler, plans, allowance);
    if (!checked) continue;
    if (isSpeculative && (checked.revealed > 0 || treesWrittenBy(checked.plan.drafts).includes(ANY))) weak.add(kind);
    if (kind === "unknown" && checked.revealed > 0) weak.add(kind);
    const { names, label = "" } = checked.plan;
    const action =
      kind === "remove"
        ? `Remove the needless ${nounFor(syntax, site)}`
        : `Replace any with ${names ? `<${names.join(", ")}>` : clip(label, 60)}`;
    const isUnseen = editedNodesOf(checked.plan).some((node) => isSeenByFramework(syntax, node));
    const remark = remarkOn(checked) || (isUnseen ? " (template not checked)" : "");
    fixes.push({
      kind,
      title: action + remark,
      edits: checked.edits,
      isForBulk: !remark && (kind === "remove" || kind === "type-parameter") && !checked.plan.needsJudgement,
    });
  }
  return fixes.sort((a, b) => Number(weak.has(a.kind)) - Number(weak.has(b.kind)));
}

function nounFor(syntax: Syntax, { node }: Site): string {
  const { parent } = writtenAround(syntax, node);
  if (syntax.is(parent, "AsExpression", "TypeAssertionExpression")) return "cast";
  return syntax.is(parent, "CallExpression", "NewExpression") ? "type arguments" : "annotation";
}
