// Applies the first choice for every flag of a file, where it is safe. Each round is checked on top of the rounds before.
import type { Compiler } from "../compiler";
import { applyEdits, movePosition, type Edit } from "../edits";
import type { Task } from "../task";
import { checkEdits, isSafe, type Allowance } from "./check";
import { checkedFixes, planFixes } from "./fixes";
import type { Plan } from "./plans";
import type { Site } from "./sites";
import { surveyFile, type Survey } from "./survey";

export interface BulkOptions {
  /** Leaves out the flags whose first choice is `unknown`. */
  onlyTypeParameters: boolean;
  /** After this, the fixes found so far are the answer. */
  deadline: number;
  allowance(): Allowance;
}

interface Choice {
  site: Site;
  kinds: Plan[][];
}

export const FIX_ALL_TITLE = "Fix all in file: replace each any that has a safe fix";

export function editorBulkOptions(): BulkOptions {
  return { onlyTypeParameters: false, deadline: Date.now() + 10_000, allowance: () => ({ own: 5000, users: 2000 }) };
}

/** The file's new text, or undefined if the file is not one that gets flags. */
export function* fixAll(compiler: Compiler, fileName: string, options: BulkOptions): Task<string | undefined> {
  let tried: number[] = [];
  let text: string | undefined;

  function* round(current: Compiler): Task<boolean> {
    const survey = yield* surveyFile(current, fileName);
    if (!survey) return false;
    const picks = yield* pickIndependent(survey, new Set(tried), options);
    const edits = yield* safeEdits(survey, picks, options);
    tried = [...tried, ...picks.map(({ site }) => site.node.getStart())].map((position) =>
      movePosition(position, edits),
    );
    text = applyEdits(survey.file.text, edits);
    return picks.length > 0 && Date.now() < options.deadline;
  }

  let goesOn = yield* round(compiler);
  while (goesOn) goesOn = yield* compiler.withTexts(new Map([[fileName, text!]]), round);
  return text;
}

/** Flags whose fixes cannot get in each other's way. The others wait for a later round. */
function* pickIndependent(
  survey: Survey,
  tried: ReadonlySet<number>,
  { onlyTypeParameters, deadline }: BulkOptions,
): Task<Choice[]> {
  const picks: Choice[] = [];
  const claimed: Plan["own"] = [];
  const isClaimed = (spans: Plan["own"]): boolean =>
    spans.some((a) => claimed.some((b) => a.start < b.end && b.start < a.end));
  for (const site of survey.sites) {
    if (Date.now() > deadline) break;
    if (tried.has(site.node.getStart()) || isClaimed([{ start: site.node.pos, end: site.node.end }])) continue;
    const kinds = yield* planFixes(survey, site);
    const spans = kinds.flat().flatMap(({ own }) => own);
    const isWanted = !onlyTypeParameters || kinds[0]![0]!.names.length > 0;
    if (!isWanted || isClaimed(spans)) continue;
    picks.push({ site, kinds: onlyTypeParameters ? kinds.slice(0, 1) : kinds });
    claimed.push(...spans);
  }
  return picks;
}

function* safeEdits(survey: Survey, picks: readonly Choice[], options: BulkOptions): Task<Edit[]> {
  function* passes(edits: readonly Edit[]): Task<boolean> {
    return (
      edits.length === 0 ||
      isSafe(yield* checkEdits(survey.compiler, survey.file, edits, [], options.allowance(), true))
    );
  }
  // Often every first guess is right, and one check settles the round.
  const guesses = picks.flatMap(({ kinds }) => kinds[0]![0]!.edits);
  if (yield* passes(guesses)) return guesses;

  const fixes: Edit[][] = [];
  for (const { site, kinds } of picks) {
    if (Date.now() > options.deadline) break;
    const [first] = yield* checkedFixes(survey, kinds, site, options.allowance(), 1);
    if (first?.isSafe) fixes.push(first.edits);
  }
  if (fixes.length < 2 || (yield* passes(fixes.flat()))) return fixes.flat();
  const accepted = [...fixes[0]!];
  for (const edits of fixes.slice(1)) {
    if (Date.now() < options.deadline && (yield* passes([...accepted, ...edits]))) accepted.push(...edits);
  }
  return accepted;
}
