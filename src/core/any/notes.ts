// What Fix all remembers of each flag from one pass to the next, so that it repeats no trial whose result cannot change.
import type ts from "typescript";
import { movePosition, type FileEdit } from "../base/edits";
import { append } from "../base/groups";
import { statementOf } from "../compiler/syntax";
import type { Site } from "../flow";
import { fingerprintOf, type Plan, type Verdict } from "../rewrite";
import { reasonFor, type Cause, type Reason } from "./skips";

/** What the passes so far have made of a flag that is still there. */
export interface Note {
  /** Undefined for a flag that is to be left alone. */
  reason: Reason | undefined;
  /** Its statement has changed, so it may have other plans now. */
  isStale: boolean;
  /** The outlines of its plans that were rejected beside every fix that affects it. They would be rejected again. */
  rejected: readonly string[];
}

/** By file, and by the start of the flag. */
export type Notes = Map<string, Map<number, Note>>;

export interface PlannedFlag {
  site: Site;
  note: Note | undefined;
  /** What this pass has to try, or why it has nothing. Undefined if the note still holds. */
  plans: Plan[] | Cause | undefined;
}

/** What a plan removes and writes, without the positions, which change from pass to pass. */
export function outlineOf({ drafts }: Plan): string {
  return drafts.map(({ start, end, code }) => `${end - start} ${fingerprintOf(code)}`).join();
}

interface PassResult {
  verdicts: ReadonlyMap<Plan, Verdict>;
  edits: ReadonlyMap<string, readonly FileEdit[]>;
  display: (fileName: string) => string;
}

/** For the flags that the edits have not removed, at their new positions. */
export function notesAfter(flags: readonly PlannedFlag[], result: PassResult): Notes {
  const fixesAffecting = new Map<ts.Node | undefined, Plan[]>();
  for (const [plan, { obstacle, reached }] of result.verdicts)
    for (const statement of obstacle ? [] : reached.keys()) append(fixesAffecting, statement, plan);
  const notes: Notes = new Map();
  for (const flag of flags) {
    const { node } = flag.site;
    const { fileName } = node.getSourceFile();
    const edits = result.edits.get(fileName) ?? [];
    if (!notes.has(fileName)) notes.set(fileName, new Map());
    if (!edits.some(({ start, end }) => start < node.end && node.getStart() < end))
      notes
        .get(fileName)!
        .set(movePosition(node.getStart(), edits), noteOn(flag, fixesAffecting.get(statementOf(node)) ?? [], result));
  }
  return notes;
}

/** `fixes` are the accepted plans that affect the statement of the flag. */
function noteOn({ site, note, plans }: PlannedFlag, fixes: readonly Plan[], { verdicts, display }: PassResult): Note {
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
