// Applies the first choice for every flag of a file, where it is safe. Each round is checked on top of the rounds before.
import { applyEdits, movePosition, type Edit } from "../base/edits";
import { createBackstop } from "../compiler/backstop";
import type { Compiler } from "../compiler/compiler";
import { nameOf } from "../compiler/syntax";
import type { Task } from "../compiler/task";
import type { Site } from "../flow";
import { checkEdits, isSafe, isUsedUp, type Allowance, type Plan } from "../rewrite";
import { checkedFixes } from "./fixes";
import { planFixes } from "./plans";
import { scanFile, type Scan } from "./scan";

export interface BulkOptions {
  /** Leaves out the flags whose first choice is `unknown`. */
  onlyTypeParameters: boolean;
  /** When it is used up, the fixes found so far are the answer. */
  allowance: Allowance;
  /** The starts of flags to leave alone. */
  ignored?: readonly number[];
  /** Hears of a fix that is left out because of a file that is not loaded. */
  onUnloadedUser?: (declaration: string | undefined, user: string) => void;
}

interface Choice {
  site: Site;
  kinds: Plan[][];
}

export const FIX_ALL_TITLE = "Fix all in file: replace each any that has a safe fix";

export function editorBulkOptions(compiler: Compiler): BulkOptions {
  const allowance = { own: 2_000_000, users: 400_000, backstop: createBackstop(compiler, 60_000) };
  return { onlyTypeParameters: false, allowance };
}

/** The file's new text, or undefined if the file is not one that gets flags. */
export function* fixAll(compiler: Compiler, fileName: string, options: BulkOptions): Task<string | undefined> {
  let tried = options.ignored ?? [];
  let text: string | undefined;

  function* round(current: Compiler): Task<boolean> {
    const scan = yield* scanFile(current, fileName);
    if (!scan) return false;
    const picks = yield* pickIndependent(scan, new Set(tried), options);
    const edits = yield* safeEdits(scan, picks, options);
    tried = [...tried, ...picks.map(({ site }) => site.node.getStart())].map((position) =>
      movePosition(position, edits),
    );
    text = applyEdits(scan.file.text, edits);
    return picks.length > 0 && !isUsedUp(options.allowance);
  }

  let goesOn = yield* round(compiler);
  while (goesOn) goesOn = yield* compiler.withTexts(new Map([[fileName, text!]]), round);
  return text;
}

/** Flags whose fixes cannot get in each other's way. The others wait for a later round. */
function* pickIndependent(
  scan: Scan,
  tried: ReadonlySet<number>,
  { onlyTypeParameters, allowance }: BulkOptions,
): Task<Choice[]> {
  const picks: Choice[] = [];
  const claimed: Plan["own"] = [];
  const isClaimed = (spans: Plan["own"]): boolean =>
    spans.some((a) => claimed.some((b) => a.start < b.end && b.start < a.end));
  for (const site of scan.sites) {
    if (allowance.backstop.isReached()) break;
    if (tried.has(site.node.getStart()) || isClaimed([{ start: site.node.pos, end: site.node.end }])) continue;
    const kinds = yield* planFixes(scan, site);
    const spans = kinds.flat().flatMap(({ own }) => own);
    const isWanted = !onlyTypeParameters || kinds[0]![0]!.names.length > 0;
    if (!isWanted || isClaimed(spans)) continue;
    picks.push({ site, kinds: onlyTypeParameters ? kinds.slice(0, 1) : kinds });
    claimed.push(...spans);
  }
  return picks;
}

function* safeEdits(scan: Scan, picks: readonly Choice[], options: BulkOptions): Task<Edit[]> {
  function* passes(edits: readonly Edit[]): Task<boolean> {
    return (
      edits.length === 0 || isSafe(yield* checkEdits(scan.compiler, scan.file, edits, [], options.allowance, true))
    );
  }
  // Often every first guess is right, and one check settles the round.
  const guesses = picks.flatMap(({ kinds }) => kinds[0]![0]!.edits);
  if (yield* passes(guesses)) return guesses;

  const fixes: Edit[][] = [];
  for (const { site, kinds } of picks) {
    if (isUsedUp(options.allowance)) break;
    const [first] = yield* checkedFixes(scan, kinds, site, options.allowance, 1);
    if (first?.isSafe) fixes.push(first.edits);
    if (first?.unloadedUser)
      options.onUnloadedUser?.(nameOf(site.owner) ?? nameOf(site.owner.parent), first.unloadedUser);
  }
  // The fixes that were checked one by one have earned their check together.
  options.allowance.own = Math.max(options.allowance.own, 1);
  if (fixes.length < 2 || (yield* passes(fixes.flat()))) return fixes.flat();
  const accepted = [...fixes[0]!];
  for (const edits of fixes.slice(1)) {
    if (yield* passes([...accepted, ...edits])) accepted.push(...edits);
  }
  return accepted;
}
