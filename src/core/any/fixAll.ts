// Applies the fixes that need no judgement. Each pass works on top of the ones before, because one fix can clear the
// way for another. A later pass looks only at the flags in statements that the pass before has affected.
import type ts from "typescript";
import { applyEdits, editsByFile } from "../base/edits";
import { count } from "../base/text";
import type { Compiler } from "../compiler/compiler";
import { each, type Task } from "../compiler/task";
import type { Site } from "../flow";
import {
  checkTogether,
  commandAllowance,
  draftsByFile,
  isUsedUp,
  writeDrafts,
  type Allowance,
  type Plan,
} from "../rewrite";
import { bulkPlans } from "./bulk";
import { notesAfter, outlineOf, type Note, type Notes, type PlannedFlag } from "./notes";
import { scanFile } from "./scan";
import type { Cause, Reason } from "./skips";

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

export const FIX_ALL_TITLE = "Fix all in file: replace each any that has a safe fix";

export function editorBulkOptions(compiler: Compiler): BulkOptions {
  return { allowance: commandAllowance(compiler) };
}

export function* fixAll(compiler: Compiler, fileNames: readonly string[], options: BulkOptions): Task<Bulk> {
  const texts = new Map<string, string>();
  const leftAlone: Note = { reason: undefined, isStale: false, rejected: [] };
  const ignored = new Map(options.ignored?.map((start) => [start, leftAlone]));
  let notes: Notes | undefined;
  const noteFor = ({ node }: Site): Note | undefined =>
    (notes?.get(node.getSourceFile().fileName) ?? ignored).get(node.getStart());

  function* pass(current: Compiler): Task<boolean> {
    options.onProgress?.("Planning fixes");
    const scans = yield* each(fileNames, (fileName) => scanFile(current, fileName));
    const sites = scans.flatMap((scan) => scan?.sites ?? []);
    const flags = yield* each(sites, (site) => planFlag(current, site, noteFor(site), options));
    const candidates = flags.flatMap(({ plans }) => (Array.isArray(plans) ? [plans] : []));
    const onRound = (amount: number): void => options.onProgress?.(`Checking ${count(amount, "fix")}`);
    const verdicts = yield* checkTogether(current, candidates, options.allowance, onRound);
    const accepted = [...verdicts].flatMap(([plan, { obstacle }]) => (obstacle ? [] : [plan]));
    const drafts = accepted.flatMap((plan) => plan.drafts);
    const edits = editsByFile(yield* writeDrafts(current, drafts));
    for (const { fileName, text } of draftsByFile(drafts).keys())
      texts.set(fileName, applyEdits(text, edits.get(fileName)!));
    notes = notesAfter(flags, { verdicts, edits, display: options.display ?? ((fileName) => fileName) });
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

function* planFlag(compiler: Compiler, site: Site, note: Note | undefined, options: BulkOptions): Task<PlannedFlag> {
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
