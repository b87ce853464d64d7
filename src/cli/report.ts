// What `any` has found, as `--json` gives it and as text.
import { append } from "../core/base/groups";
import { count } from "../core/base/text";
import { describeShare, type Totals } from "../core/trace";
import type { ListedFlag } from "./flags";
import type { Format } from "./formats";
import type { Coverage } from "./scope";
import type { ListedSource } from "./sources";

export interface FlagReport {
  flags: ListedFlag[];
  summary: { warnings: number; suggestions: number; fixable: number; fixed: number };
  changed: string[];
  skipped: { file: string; reason: string }[];
  /** A fix was skipped that `--include-published` would try. */
  leavesPublished: boolean;
  diff?: string | undefined;
}

export interface SourceReport {
  sources: ListedSource[];
  totals: Totals;
  /** With `--baseline`: its path, and the sources that it does not allow. */
  baseline?: { path: string; beyond: ListedSource[] } | undefined;
}

export function describeCoverage({ projects, files, generated, strays, broken }: Coverage): string {
  const where = projects.length === 1 ? projects[0] : count(projects.length, "project");
  const omissions = [
    ...(generated > 0 ? [`${count(generated, "generated or ignored file")}`] : []),
    ...(strays.length > 0 ? [`${count(strays.length, "file")} in no project (${examplesOf(strays)})`] : []),
    ...(broken.length > 0 ? [`${count(broken.length, "project")} that cannot be read`] : []),
  ];
  const checked =
    files > 0 ? `Checked ${count(files, "file")} in ${where}.` : "There is no TypeScript to check among these files.";
  return omissions.length > 0 ? `${checked} Left out: ${omissions.join(", ")}.` : checked;
}

function examplesOf(paths: readonly string[]): string {
  return paths.length > 2 ? `such as ${paths[0]}` : paths.join(" and ");
}

/** The flags themselves are printed as they are found, unless they are those that a fix has left. */
export function printFlagReport(report: FlagReport, coverage: string, format: Format, hasFixed: boolean): void {
  const { flags, summary, changed, diff } = report;
  const totals = `${count(summary.warnings, "warning")}, ${count(summary.suggestions, "suggestion")}`;
  if (diff !== undefined) {
    process.stdout.write(diff);
    // The diff alone goes to standard output, so that it can be applied.
    return console.error(
      `${coverage}\n${totals}. --fix would fix ${summary.fixable} in ${count(changed.length, "file")}.`,
    );
  }
  if (hasFixed) printLeftFlags(report, format);
  console.log(coverage);
  console.log(
    hasFixed
      ? `Fixed ${summary.fixed} in ${count(changed.length, "file")}. Left: ${totals}.`
      : `${totals}.${flags.length > 0 ? " --dry-run shows what --fix would change." : ""}`,
  );
}

function printLeftFlags({ flags, skipped }: FlagReport, format: Format): void {
  const reported = new Set(skipped.map(({ reason }) => reason));
  const byReason = new Map<string, ListedFlag[]>();
  for (const flag of flags) {
    console.log(format.flag(flag));
    if (flag.reason && !reported.has(flag.reason)) append(byReason, flag.reason, flag);
  }
  for (const [reason, { length }] of byReason)
    console.log(`${length} left, ${length > 1 ? "each " : ""}because ${reason}.`);
}

/** The rest of a ranking is a long tail. */
const TOP_ROWS = 20;

export function printSourceReport({ sources, totals, baseline }: SourceReport, coverage: string, format: Format): void {
  const rows = baseline?.beyond ?? sources.slice(0, TOP_ROWS);
  const how = { width: String(rows[0]?.reach).length, isRegression: !!baseline };
  for (const source of rows) console.log(format.source(source, how));
  const rest = baseline ? [] : sources.slice(TOP_ROWS);
  const reach = rest.reduce((sum, source) => sum + source.reach, 0);
  if (rest.length > 0)
    console.log(`And ${count(rest.length, "more source")}, with ${count(reach, "expression")}. --json lists them all.`);
  console.log(coverage);
  console.log(describeShare(totals, sources.length));
  if (baseline?.beyond.length === 0) console.log(`Nothing is new since ${baseline.path}.`);
}

/** Why the sources fail the run, if they do. */
export function failuresOf({ totals: { reach }, baseline }: SourceReport, max = Infinity): string[] {
  const beyond = baseline?.beyond.length ?? 0;
  const verbs = beyond === 1 ? "is new or reaches" : "are new or reach";
  return [
    ...(reach > max
      ? [`${count(reach, "expression")} of type any: ${reach - max} more than --max ${max} allows.`]
      : []),
    ...(beyond > 0
      ? [
          `${count(beyond, "source")} of any ${verbs} further than in ${baseline!.path}. To accept that, write the file again with --sources --json.`,
        ]
      : []),
  ];
}
