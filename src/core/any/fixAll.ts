// Applies the fixes that need no judgement. Each pass works on top of the ones before, because one fix can clear the
// way for another.
import type ts from "typescript";
import { applyEdits, editsByFile, movePosition, type Span } from "../base/edits";
import { append } from "../base/groups";
import { count } from "../base/text";
import type { Compiler } from "../compiler/compiler";
import { ancestorsOf, nameOf, statementOf } from "../compiler/syntax";
import { each, type Task } from "../compiler/task";
import type { Site } from "../flow";
import {
  checkTogether,
  commandAllowance,
  describeAssumption,
  draftsByFile,
  isUsedUp,
  replacement,
  writeDrafts,
  type Allowance,
  type Assumption,
  type Draft,
  type Plan,
  type Unseen,
} from "../rewrite";
import { bulkPlans } from "./bulk";
import { scanFile } from "./scan";

export interface BulkOptions {
  /** When it is used up, the fixes found so far are the answer. */
  allowance: Allowance;
  /** The starts of flags to leave alone, in the only file. */
  ignored?: readonly number[];
  onProgress?: (text: string) => void;
}

export interface Skip {
  fileName: string;
  /** Of the flag, in the new text. */
  start: number;
  reason: string;
  /** The compiler cannot see every use, which its user may not expect. */
  isUnseen: boolean;
}

type Reason = Pick<Skip, "reason" | "isUnseen">;

/** What one pass has made of a flag that it did not fix. */
interface Outcome {
  site: Site;
  skip: Reason;
  wasTried?: boolean;
  /** Why the fix of another flag, which would have replaced this one too, was not applied. */
  shared?: Reason | undefined;
}

export interface Bulk {
  texts: Map<string, string>;
  /** The files of each fix that edits several. */
  linked: string[][];
  skipped: Skip[];
}

export const FIX_ALL_TITLE = "Fix all in file: replace each any that has a safe fix";

const REASONS = {
  judgement: "it needs a decision: the compiler knows no type without it, and no value is seen to go in and come out",
  review: "its type parameter would need a default, or a constraint that only its author can give",
  error: "its fix would add an error, or only hide the any",
  unchecked: "its uses are too many to check",
  overlap: "another fix of the same code came first",
};

export function editorBulkOptions(compiler: Compiler): BulkOptions {
  return { allowance: commandAllowance(compiler) };
}

export function* fixAll(compiler: Compiler, fileNames: readonly string[], options: BulkOptions): Task<Bulk> {
  const bulk: Bulk = { texts: new Map(), linked: [], skipped: [] };
  /** By file: the flags that a further pass need not look at. */
  const settled = new Map<string, Map<number, Skip | undefined>>();

  function* pass(current: Compiler): Task<boolean> {
    const candidates: { site: Site; plans: Plan[] }[] = [];
    const claimed = new Map<ts.SourceFile, Span[]>();
    const outcomes: Outcome[] = [];
    const scans = (yield* each(fileNames, (fileName) => scanFile(current, fileName))).filter(
      (scan) => scan !== undefined,
    );
    for (const { file, sites } of scans) {
      options.onProgress?.(`Planning fixes in ${file.fileName}`);
      if (!settled.has(file.fileName))
        settled.set(file.fileName, new Map(options.ignored?.map((start) => [start, undefined])));
      for (const site of sites.filter(({ node }) => !settled.get(file.fileName)!.has(node.getStart()))) {
        const isClaimed = (spans: readonly Draft[]): boolean =>
          spans.some((a) => claimed.get(a.node.getSourceFile())?.some((b) => a.start <= b.end && b.start <= a.end));
        const plans =
          isClaimed([replacement(site.node)]) || options.allowance.backstop.isReached()
            ? "overlap"
            : yield* bulkPlans(current, site);
        const spans = typeof plans === "string" ? [] : plans.flatMap(({ drafts }) => drafts);
        if (typeof plans === "string" || isClaimed(spans)) {
          outcomes.push({ site, skip: skipFor(site, typeof plans === "string" ? plans : "overlap") });
          continue;
        }
        candidates.push({ site, plans });
        for (const span of spans) append(claimed, span.node.getSourceFile(), span);
      }
    }

    const onRound = (amount: number): void => options.onProgress?.(`Checking ${count(amount, "fix")}`);
    const results = yield* checkTogether(current, candidates, options.allowance, onRound);
    const accepted = [...results.values()].flatMap((result) => result.accepted ?? []);
    for (const [{ site }, { obstacle }] of results)
      if (obstacle) outcomes.push({ site, wasTried: true, skip: skipFor(site, obstacle) });
    for (const outcome of outcomes.filter(({ skip }) => skip.reason === REASONS.overlap)) {
      const first = candidates.find(({ plans }) => plans[0]!.drafts.some(({ node }) => node === outcome.site.node));
      outcome.shared = outcomes.find(({ site }) => site === first?.site)?.skip;
    }
    const near = [...results.values()].flatMap((result) => (result.accepted ? [...result.reached] : []));
    const changed = new Set(near.flatMap(([statement, distance]) => (distance <= 1 ? [statement] : [])));
    const goesOn = accepted.length > 0 && !isUsedUp(options.allowance);
    const edits = editsByFile(
      yield* writeDrafts(
        current,
        accepted.flatMap((plan) => plan.drafts),
      ),
    );
    for (const [fileName, own] of edits) {
      const file = (yield* current.sourceFile(fileName))!;
      bulk.texts.set(fileName, applyEdits(file.text, own));
      const moved = Array.from(
        settled.get(fileName) ?? [],
        ([start, skip]) => [movePosition(start, own), skip] as const,
      );
      settled.set(fileName, new Map(moved));
    }
    bulk.linked.push(
      ...accepted
        .map((plan) => [...draftsByFile(plan.drafts).keys()].map(({ fileName }) => fileName))
        .filter(({ length }) => length > 1),
    );

    for (const { site, skip, wasTried, shared } of outcomes) {
      const { fileName } = site.node.getSourceFile();
      const own = edits.get(fileName) ?? [];
      const isGone = own.some(({ start, end }) => start < site.node.end && site.node.getStart() < end);
      if (
        isGone ||
        (goesOn && (skip.reason === REASONS.overlap || (!wasTried && changed.has(statementOf(site.node)!))))
      )
        continue;
      const start = movePosition(site.node.getStart(), own);
      settled.get(fileName)!.set(start, { ...(shared ?? skip), fileName, start });
    }
    return goesOn;
  }

  let goesOn = yield* pass(compiler);
  while (goesOn) goesOn = yield* compiler.withTexts(bulk.texts, pass);
  bulk.skipped = [...settled.values()].flatMap((skips) =>
    [...skips].flatMap(([start, skip]) => (skip ? [{ ...skip, start }] : [])),
  );
  return bulk;
}

function skipFor(site: Site, obstacle: keyof typeof REASONS | Unseen | Assumption): Reason {
  const mayUse = (user: string, what: string): Reason => ({
    reason: `${user} may use ${nameAround(site)}, and the compiler cannot check ${what}`,
    isUnseen: true,
  });
  if (typeof obstacle === "object" && "kind" in obstacle)
    return { reason: `its fix ${describeAssumption(obstacle, site.node.getSourceFile())}`, isUnseen: false };
  if (typeof obstacle === "object") return mayUse(obstacle.unloadedFile, "that file");
  if (obstacle === "template") return mayUse("a template or a decorator", "that");
  if (obstacle === "other projects") return mayUse("a project that is not loaded", "that");
  return { reason: REASONS[obstacle], isUnseen: false };
}

function nameAround({ owner }: Site): string {
  return ancestorsOf(owner).map(nameOf).find(Boolean) ?? "a declaration";
}
