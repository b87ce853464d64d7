// `any`: lists the flags or the sources of `any` in a repository, and applies the safe fixes.
import { runAsync } from "../core/compiler/task";
import { JSON_VERSION, readBaseline, sourcesBeyond } from "./baseline";
import { createFixer } from "./fix";
import { createFlagRun, type FlagRun } from "./flagRun";
import { FORMATS, type Format } from "./formats";
import { displayPath } from "./paths";
import { withProgress, type Progress } from "./progress";
import {
  describeCoverage,
  failuresOf,
  printFlagReport,
  printSourceReport,
  type FlagReport,
  type SourceReport,
} from "./report";
import { findScope, pathsToCover, type Coverage, type Scope } from "./scope";
import { replaceFiles, type Change } from "./sourceFiles";
import { createRanker, type Ranker } from "./sources";
import { findUsers } from "./users";
import { withWorkspace, type Workspace } from "./workspace";

export interface Options {
  projects: readonly string[];
  fix: boolean;
  dryRun: boolean;
  includesPublished: boolean;
  json: boolean;
  format: keyof typeof FORMATS;
  sources: boolean;
  max: number | undefined;
  baseline: string | undefined;
}

interface Findings {
  coverage: Coverage;
  flags: FlagReport | undefined;
  changes: Change[];
}

export async function anyCommand(operands: readonly string[], options: Options): Promise<number> {
  const format = FORMATS[options.format]();
  const saved = options.baseline === undefined ? undefined : readBaseline(options.baseline);
  const { coverage, flags, changes, ranked } = await withProgress(async (show, log) => {
    const ranker = options.sources ? createRanker(log) : undefined;
    return { ...(await examine(operands, options, { format, ranker, show, log })), ranked: ranker?.result() };
  });
  // Only now, when no compiler can fail any more.
  if (!options.dryRun) replaceFiles(changes);
  const isNarrowed = operands.length > 0 || options.projects.length > 0;
  const baseline = saved && { path: options.baseline!, beyond: sourcesBeyond(saved, ranked!.sources, isNarrowed) };
  const sources = ranked && { ...ranked, baseline };

  printSkipped(flags);
  if (options.json) printJson(coverage, flags!, sources);
  else if (sources) printSourceReport(sources, describeCoverage(coverage), format);
  else printFlagReport(flags!, describeCoverage(coverage), format, options.fix);
  const failures = sources ? failuresOf(sources, options.max) : [];
  for (const failure of failures) console.error(failure);
  return (sources ? failures.length : flags!.summary.warnings) > 0 ? 1 : 0;
}

interface Tools {
  format: Format;
  ranker: Ranker | undefined;
  show: Progress;
  log: Progress;
}

async function examine(operands: readonly string[], options: Options, tools: Tools): Promise<Findings> {
  const { ranker, show, log } = tools;
  const paths = pathsToCover(operands);
  if (paths.length === 0 && operands.length > 0) return nothingToExamine(options, log);
  const print = (notice: string): void => (show(""), console.error(notice));
  return withWorkspace({ print, needsDocumentation: false }, async (workspace) => {
    const scope = await findScope(workspace, paths, options.projects, ({ config }) =>
      log(`Loading ${displayPath(config)}`),
    );
    const flagRun = options.json || !ranker ? await startFlagRun(workspace, scope, options, tools) : undefined;
    for await (const { project, files } of scope.visit()) {
      if (ranker)
        await runAsync(
          ranker.add(
            await project.compiler(),
            files.map(({ path }) => path),
          ),
        );
      await flagRun?.add(project, files);
    }
    const coverage = scope.coverage();
    const { report, changes = [] } = (await flagRun?.finish()) ?? {};
    return { coverage, flags: report, changes };
  });
}

/** It needs no project and no compiler. */
async function nothingToExamine({ dryRun }: Options, log: Progress): Promise<Findings> {
  const { report } = await createFlagRun(
    { fixer: undefined, dryRun, countsFixable: false, onFlag: undefined },
    log,
  ).finish();
  return { coverage: { projects: [], files: 0, generated: 0, strays: [], broken: [] }, flags: report, changes: [] };
}

async function startFlagRun(
  workspace: Workspace,
  scope: Scope,
  options: Options,
  { format, log }: Tools,
): Promise<FlagRun> {
  const { fix, dryRun, json, includesPublished } = options;
  const users = fix ? await findUsers(scope.survey, scope.projects, includesPublished) : undefined;
  return createFlagRun(
    {
      fixer: users && createFixer(workspace, scope, users, log),
      dryRun,
      countsFixable: json,
      onFlag: fix || json ? undefined : (flag) => console.log(format.flag(flag)),
    },
    log,
  );
}

function printSkipped(report: FlagReport | undefined): void {
  for (const { file, reason } of report?.skipped ?? [])
    console.error(`${file}: ${report!.changed.includes(file) ? "partly " : ""}skipped, because ${reason}.`);
  if (report?.leavesPublished) console.error("--include-published also changes the exports of published packages.");
}

function printJson(covered: Coverage, report: FlagReport, ranked: SourceReport | undefined): void {
  const { flags, summary, changed, skipped, diff } = report;
  const sources = ranked?.baseline?.beyond ?? ranked?.sources;
  const all = { flags, summary: { ...summary, ...ranked?.totals }, changed, skipped, diff, sources };
  console.log(
    JSON.stringify({ version: JSON_VERSION, ...all, baseline: ranked?.baseline?.path, covered }, undefined, 2),
  );
}
