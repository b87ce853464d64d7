// `any --sources`: ranks the places where `any` comes from by how far it spreads.
import { count } from "../core/base/text";
import { runAsync } from "../core/compiler/task";
import { describeShare, mergeRankings, rankSources, totalsOf, type Ranking, type Totals } from "../core/trace";
import type { SourceFile } from "./fix";
import type { Progress } from "./progress";
import { displayPath } from "./workspace";

/** What `--json` adds. */
export interface SourcesReport {
  sources: { file: string; line: number; column: number; reach: number; description: string }[];
  summary: Totals;
}

export async function rankFiles(files: readonly SourceFile[], show: Progress): Promise<SourcesReport> {
  const rankings: Ranking[] = [];
  for (const project of new Set(files.map((file) => file.project))) {
    const paths = files.filter((file) => file.project === project).map(({ path }) => path);
    const onFile = (path: string): void => show(`Tracing ${displayPath(path)}`);
    rankings.push(await runAsync(rankSources(await project.compiler(), paths, onFile)));
  }
  const ranking = mergeRankings(rankings);
  return {
    sources: ranking.sources.map(({ file, line, character, reach, description }) => ({
      file: displayPath(file),
      line: line + 1,
      column: character + 1,
      reach,
      description,
    })),
    summary: totalsOf(ranking),
  };
}

export function printSources({ sources, summary }: SourcesReport): void {
  const width = String(sources[0]?.reach).length;
  for (const { file, line, column, reach, description } of sources)
    console.log(`${String(reach).padStart(width)}  ${file}:${line}:${column}  ${description}`);
  console.log(describeShare(summary, sources.length));
}

export function exitCodeFor({ summary: { reach } }: SourcesReport, max: number | undefined): number {
  if (max === undefined || reach <= max) return 0;
  console.error(`${count(reach, "expression")} of type any: ${reach - max} more than --max ${max} allows.`);
  return 1;
}
