// Applies the fixes that need no judgement. Each pass works on top of the ones before, because one fix can clear the
// way for another. A later pass looks only at the flags in statements that the pass before has affected.
import type ts from "typescript";
import { applyEdits, editsByFile, movePosition, type FileEdit } from "../base/edits";
import { append } from "../base/groups";
import { count } from "../base/text";
import type { Compiler } from "../compiler/compiler";
import { statementOf } from "../compiler/syntax";
import { each, type Task } from "../compiler/task";
import type { Site } from "../flow";
import {
  checkTogether,
  commandAllowance,
  draftsByFile,
  fingerprintOf,
  isUsedUp,
  writeDrafts,
  type Allowance,
  type Plan,
  type Verdict,
} from "../rewrite";
import { bulkPlans } from "./bulk";
import { scanFile } from "./scan";
import { reasonFor, type Cause, type Reason } from "./skips";

export interface BulkOptions {
  /** When it is used up, the fixes found so far are the answer. */
  allowance: Allowance;
  /** The starts of flags to leave alone, in the only file. */
  ignored?: readonly number[];
  /** Why a file may not be edited, if it may not. */
  obstacleToEditing?: (file: ts.SourceFile) => string | undefined;
  /** How the reasons name a file. */
  display?: (fileName: string) => string;
  onProgress?: (text: string) => void;
}

export interface Skip extends Reason {
  fileName: string;
  /** Of the flag, in the new text. */
  start: number;
}

export interface Bulk {
  texts: Map<string, string>;
  skipped: Skip[];
}

/** What the passes so far have made of a flag that is still there. */
interface Note {
  /** Undefined for a flag that is to be left alone. */
  reason: Reason | undefined;
  /** Its statement has changed, so it may have other plans now. */
  isStale: boolean;
  /** The outlines of its plans that were rejected beside every fix that affects it. They would be rejected again. */
  rejected: readonly string[];
}

/** By file, and by the start of the flag. */
type Notes = Map<string, Map<number, Note>>;

interface Flag {
  site: Site;
  note: Note | undefined;
  /** What this pass has to try, or why it has nothing. Undefined if the note still holds. */
  plans: Plan[] | Cause | undefined;
}

export const FIX_ALL_TITLE = "Fix all in file: replace each any that has a safe fix";

export function editorBulkOptions(compiler: Compiler): BulkOptions {
  return { allowance: commandAllowance(compiler) };
}

export function* fixAll(compiler: Compiler, fileNames: readonly string[], options: BulkOptions): Task<Bulk> {
  const texts = new Map<string, string>();
  const leftAlone: Note = { reason: undefined, isStale: false, rejected: [] };
  const ignored = new Map(options.ignored?.map((start) => [start, leftAlone]));
  let notes: Notes | undefined;

  function* pass(current: Compiler): Task<boolean> {
    options.onProgress?.("Planning fixes");
    const scans = yield* each(fileNames, (fileName) => scanFile(current, fileName));
    const flags = yield* each(
      scans.flatMap((scan) => scan?.sites ?? []),
      (site) =>
        planFlag(
          current,
          site,
          (notes?.get(site.node.getSourceFile().fileName) ?? ignored).get(site.node.getStart()),
          options,
        ),
    );
    const candidates = flags.flatMap(({ plans }) => (Array.isArray(plans) ? [plans] : []));
    const onRound = (amount: number): void => options.onProgress?.(`Checking ${count(amount, "fix")}`);
    const verdicts = yield* checkTogether(current, candidates, options.allowance, onRound);
    const accepted = [...verdicts].flatMap(([plan, { obstacle }]) => (obstacle ? [] : [plan]));
    const drafts = accepted.flatMap((plan) => plan.drafts);
    const edits = editsByFile(yield* writeDrafts(current, drafts));
    for (const { fileName, text } of draftsByFile(drafts).keys())
      texts.set(fileName, applyEdits(text, edits.get(fileName)!));
    notes = notesAfter(flags, { verdicts, affecting: byAffectedStatement(accepted, verdicts), edits }, options);
    const hasStale = [...notes.values()].some((own) => [...own.values()].some(({ isStale }) => isStale));
    return hasStale && !isUsedUp(options.allowance);
  }

  let goesOn = yield* pass(compiler);
  while (goesOn) goesOn = yield* compiler.withTexts(texts, pass);
  const skipped = [...notes!].flatMap(([fileName, own]) =>
    [...own].flatMap(([start, { reason }]) => (reason ? [{ ...reason, fileName, start }] : [])),
  );
  return { texts, skipped };
}

function* planFlag(compiler: Compiler, site: Site, note: Note | undefined, options: BulkOptions): Task<Flag> {
  if (note && !note.isStale) return { site, note, plans: undefined };
  const all = options.allowance.backstop.isReached() ? "unchecked" : yield* bulkPlans(compiler, site);
  if (typeof all === "string") return { site, note, plans: { kind: all } };
  // A lesser plan is no substitute for one that would have to edit another file.
  const blocked = all.findIndex((plan) => uneditableIn(plan, options));
  if (blocked === 0) return { site, note, plans: uneditableIn(all[0]!, options) };
  const editable = blocked < 0 ? all : all.slice(0, blocked);
  const isSettled = editable.every((plan) => note?.rejected.includes(outlineOf(plan)));
  return { site, note, plans: isSettled ? undefined : editable };
}

function uneditableIn({ drafts }: Plan, { obstacleToEditing }: BulkOptions): Cause | undefined {
  for (const file of draftsByFile(drafts).keys()) {
    const why = obstacleToEditing?.(file);
    if (why) return { kind: "uneditable", fileName: file.fileName, why };
  }
  return undefined;
}

/** What a plan removes and writes, without the positions, which change from pass to pass. */
function outlineOf({ drafts }: Plan): string {
  return drafts.map(({ start, end, code }) => `${end - start} ${fingerprintOf(code)}`).join();
}

function byAffectedStatement(accepted: readonly Plan[], verdicts: ReadonlyMap<Plan, Verdict>): Map<ts.Node, Plan[]> {
  const affecting = new Map<ts.Node, Plan[]>();
  for (const plan of accepted)
    for (const statement of verdicts.get(plan)!.reached.keys()) append(affecting, statement, plan);
  return affecting;
}

interface PassResult {
  verdicts: ReadonlyMap<Plan, Verdict>;
  /** The accepted plans that affect each statement. */
  affecting: ReadonlyMap<ts.Node, readonly Plan[]>;
  edits: ReadonlyMap<string, readonly FileEdit[]>;
}

/** For the flags that the edits have not removed, at their new positions. */
function notesAfter(flags: readonly Flag[], result: PassResult, options: BulkOptions): Notes {
  const notes: Notes = new Map();
  for (const flag of flags) {
    const { node } = flag.site;
    const { fileName } = node.getSourceFile();
    const edits = result.edits.get(fileName) ?? [];
    if (!notes.has(fileName)) notes.set(fileName, new Map());
    if (!edits.some(({ start, end }) => start < node.end && node.getStart() < end))
      notes.get(fileName)!.set(movePosition(node.getStart(), edits), noteOn(flag, result, options));
  }
  return notes;
}

function noteOn(
  { site, note, plans }: Flag,
  { verdicts, affecting }: PassResult,
  { display = String }: BulkOptions,
): Note {
  const fixes = affecting.get(statementOf(site.node)!) ?? [];
  const isStale = fixes.length > 0;
  if (!plans)
    return { reason: note!.reason, isStale: isStale && !!note!.reason, rejected: isStale ? [] : note!.rejected };
  if (!Array.isArray(plans)) return { reason: reasonFor(site, plans, display), isStale, rejected: [] };
  const judged = plans.flatMap((plan) => verdicts.get(plan) ?? []);
  const last = judged.at(-1)?.obstacle;
  const cause: Cause = last && (last.kind !== "error" || judged.length === plans.length) ? last : { kind: "unchecked" };
  const holds = cause.kind !== "overlap" && judged.every(({ beside }) => fixes.every((fix) => beside.has(fix)));
  return {
    reason: reasonFor(site, cause, display),
    isStale: isStale || cause.kind === "overlap",
    rejected: holds ? plans.map(outlineOf) : [],
  };
}
