// `any --sources`: ranks the places where `any` comes from by how far it spreads.
import { clip } from "../core/base/text";
import type { Compiler } from "../core/compiler/compiler";
import { originalTextOf } from "../core/compiler/mappedText";
import { each, type Task } from "../core/compiler/task";
import { mergeRankings, rankSources, totalsOf, type Ranking, type Totals } from "../core/trace";
import { displayPath } from "./paths";
import type { Progress } from "./progress";

export interface ListedSource {
  file: string;
  line: number;
  column: number;
  reach: number;
  description: string;
  /** The start of its line, by which a baseline knows it again after it has moved. */
  text: string;
  /** Its reach in the baseline, if it is there. */
  baseline?: number;
}

export interface Ranker {
  add(compiler: Compiler, paths: readonly string[]): Task<void>;
  result(): { sources: ListedSource[]; totals: Totals };
}

const TEXT_WIDTH = 100;

export function createRanker(show: Progress): Ranker {
  const rankings: Ranking[] = [];
  /** The text of each source's line, by the number of that line and its file. */
  const lines = new Map<string, string>();
  return {
    *add(compiler, paths) {
      const ranking = yield* rankSources(compiler, paths, (path) => show(`Tracing ${displayPath(path)}`));
      rankings.push(ranking);
      yield* each(ranking.sources, function* ({ file, line, start, character }) {
        const rest = originalTextOf((yield* compiler.sourceFile(file))!).slice(start - character);
        lines.set(`${line} ${file}`, clip(/\S.*/.exec(rest)![0], TEXT_WIDTH));
      });
    },
    result() {
      const ranking = mergeRankings(rankings);
      const sources = ranking.sources.map(({ file, line, character, reach, description }) => ({
        file: displayPath(file),
        line: line + 1,
        column: character + 1,
        reach,
        description,
        text: lines.get(`${line} ${file}`)!,
      }));
      return { sources, totals: totalsOf(ranking) };
    },
  };
}
