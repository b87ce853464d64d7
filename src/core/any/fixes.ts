// The fixes for one `any`, each compiled before it is offered.
//
//     const keep = (x: any) => x   ->   const keep = <T,>(x: T) => x
import type ts from "typescript";
import type { Edit } from "../base/edits";
import { clip } from "../base/text";
import type { Compiler } from "../compiler/compiler";
import { ancestorsOf, BODIES, nodeAt, type Syntax } from "../compiler/syntax";
import { cached, wait, type Task } from "../compiler/task";
import { siteAt, writtenAround, type Site } from "../flow";
import {
  ANY,
  editorAllowance,
  fingerprintOfDrafts,
  firstSound,
  hasBeenSlow,
  remarkOn,
  treesWrittenBy,
  type Allowance,
  type Checked,
  type Fix,
  type FixRequest,
  type Offer,
  type Plan,
} from "../rewrite";
import { bulkPlans } from "./bulk";
import { FLAG_CODES } from "./flags";
import { proposeFixes, type Proposal } from "./plans";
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
    const silence = (kind: string, title: string, edit: Edit): Fix => ({
      kind,
      title,
      edits: [{ ...edit, fileName: file.fileName }],
    });
    return [
      ...(yield* quickFixes(compiler, site, [], allowance)),
      silence("silence-line", "Allow any on this line", silenceLine(compiler.syntax, file, site.node)),
      silence("silence-file", "Allow any in this file", silenceFile(compiler.syntax, file)),
    ];
  }
  const untyped = isAsked(IMPLICIT_CODES) ? untypedParametersAt(scan, span.start) : [];
  const implicit = untyped.find(({ node }) => node.pos <= span.start && span.start < node.end);
  return implicit ? yield* quickFixes(compiler, implicit, untyped, allowance) : [];
}

function untypedParametersAt({ compiler: { syntax }, file }: Scan, position: number): Site[] {
  const owner = ancestorsOf(nodeAt(file, position)).find((node) => syntax.is(node, "Parameter"))?.parent;
  if (!syntax.is(owner, ...BODIES)) return [];
  return owner.parameters
    .filter(({ type, initializer, name }) => !type && !initializer && syntax.is(name, "Identifier"))
    .map((parameter) => siteAt(syntax, parameter));
}

type Found = Fix & { rank: number; isWeak: boolean; revealed: number };

/** The search for the fixes of one site, which may be taken up again. */
interface Search {
  site: Site;
  /** Not compiled yet. Those that can only give a weak fix come last. */
  proposals: (Proposal & { rank: number })[];
  found: Found[];
  /** What the light bulb lists. */
  quick: Fix[];
}

const searches = new WeakMap<Compiler, Map<ts.Node, Search>>();

/** The cursor only has to rest on a flag for this to run, so where trials are dear it ends at the first good fix. */
function searchAt(compiler: Compiler, site: Site, extra: readonly Site[], allowance: Allowance): Task<Search> {
  if (!searches.has(compiler)) searches.set(compiler, new Map());
  return cached(searches.get(compiler)!, site.node, function* () {
    const proposals = (yield* proposeFixes(compiler, site, extra))
      .map((proposal, rank) => ({ ...proposal, rank }))
      .filter(({ plans }) => plans.length > 0)
      .sort((a, b) => Number(onlyMovesAny(a)) - Number(onlyMovesAny(b)));
    const search: Search = { site, proposals, found: [], quick: [] };
    while (proposals.length > 0 && !(hasBeenSlow(allowance) && hasBestFix(search)))
      yield* tryNext(compiler, search, allowance);
    return { ...search, quick: inOrder(search.found) };
  });
}

/** A fix that reveals errors goes after one that gives a real type without any. */
function inOrder(found: readonly Found[]): Fix[] {
  const last = Math.max(...found.filter(givesTypeCleanly).map(({ rank }) => rank));
  const rankOf = ({ rank, revealed }: Found): number => (revealed > 0 && rank < last ? last + 0.5 : rank);
  return [...found].sort((a, b) => Number(a.isWeak) - Number(b.isWeak) || rankOf(a) - rankOf(b));
}

function givesTypeCleanly({ kind, isWeak, revealed }: Found): boolean {
  return !isWeak && revealed === 0 && kind !== "unknown";
}

function hasBestFix({ found, proposals }: Search): boolean {
  return found.some(({ isWeak, revealed }) => (!isWeak && revealed === 0) || proposals.every(onlyMovesAny));
}

function* quickFixes(compiler: Compiler, site: Site, extra: readonly Site[], allowance: Allowance): Task<Fix[]> {
  return (yield* searchAt(compiler, site, extra, allowance)).quick;
}

/** The fixes that the light bulb has left out, for someone who asks. */
export function* furtherFixes(compiler: Compiler, node: ts.Node, isAsked: boolean): Task<Offer[]> {
  const scan =
    isAsked && compiler.syntax.is(node, "AnyKeyword")
      ? yield* scanFile(compiler, node.getSourceFile().fileName)
      : undefined;
  const site = scan?.sites.find((each) => each.node === node);
  // A compiler whose work holds up no editor has left nothing out.
  if (!site || (yield* compiler.effort()) === 0) return [];
  const search = yield* searchAt(compiler, site, [], editorAllowance(compiler));
  const allowance = editorAllowance(compiler);
  while (search.proposals.length > 0) yield* tryNext(compiler, search, allowance);
  return search.found
    .filter((fix) => !search.quick.includes(fix))
    .map(({ kind, title, edits }) => ({ kind: `any-${kind}`, title, perform: () => wait({ edits }) }));
}

function* tryNext(compiler: Compiler, { site, proposals, found }: Search, allowance: Allowance): Task<void> {
  const proposal = proposals[0]!;
  const { kind, plans, rank } = proposal;
  // Where the compiler knows the type, writing it out says nothing more.
  const isCovered = found.some(
    (fix) =>
      fix.kind === kind || (kind === "concrete" && fix.kind === "remove") || (proposal.isLastResort && !fix.isWeak),
  );
  const checked = isCovered ? undefined : yield* firstSound(compiler, plans, allowance);
  if (checked) {
    const remark = remarkOn(checked);
    const isForBulk = !remark && (yield* isTakenInBulk(compiler, site, proposal, checked.plan));
    const title = actionOf(compiler.syntax, site, proposal, checked) + remark;
    const { edits, revealed } = checked;
    found.push({ kind, rank, title, edits, revealed, isForBulk, isWeak: isWeak(proposal, checked) });
  }
  // Only now, so that a cancelled request loses nothing.
  proposals.shift();
}

function* isTakenInBulk(
  compiler: Compiler,
  site: Site,
  { kind }: Proposal,
  { drafts, needsJudgement }: Plan,
): Task<boolean> {
  const isWritten = compiler.syntax.is(site.node, "AnyKeyword") && !needsJudgement;
  const plans = isWritten && (kind === "remove" || kind === "type-parameter") ? yield* bulkPlans(compiler, site) : [];
  return (
    typeof plans !== "string" && plans.some((plan) => fingerprintOfDrafts(plan.drafts) === fingerprintOfDrafts(drafts))
  );
}

/** It goes to the end of the list: nothing called for it, and it reveals errors or only moves the `any` to a default. */
function isWeak({ kind, isSpeculative }: Proposal, { plan, revealed }: Checked): boolean {
  if (isSpeculative) return revealed > 0 || hasDefaultAny(plan);
  return kind === "unknown" && revealed > 0;
}

function onlyMovesAny({ isSpeculative, plans }: Proposal): boolean {
  return !!isSpeculative && plans.every(hasDefaultAny);
}

function hasDefaultAny({ drafts }: Plan): boolean {
  return treesWrittenBy(drafts).includes(ANY);
}

function actionOf(
  syntax: Syntax,
  site: Site,
  { kind }: Proposal,
  { plan: { title, names, label = "" }, revealed, assumption }: Checked,
): string {
  if (title) return clip(title, 90);
  if (kind === "remove") return `Remove the ${revealed > 0 || assumption ? "" : "needless "}${nounFor(syntax, site)}`;
  return `Replace any with ${names ? `<${names.join(", ")}>` : clip(label, 60)}`;
}

function nounFor(syntax: Syntax, { node }: Site): string {
  const { parent } = writtenAround(syntax, node);
  if (syntax.is(parent, "AsExpression", "TypeAssertionExpression")) return "cast";
  return syntax.is(parent, "CallExpression", "NewExpression") ? "type arguments" : "annotation";
}
