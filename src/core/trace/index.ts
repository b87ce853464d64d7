// Where an `any` comes from, and how far each source reaches.
export { pairsIn, type Pair } from "./inference";
export { originAt, sourceOfParameter, sourceOfValue, type Origin } from "./origin";
export {
  describeShare,
  filesToRank,
  mergeRankings,
  rankSources,
  sourcesIn,
  totalsOf,
  type Totals,
  type RankedSource,
  type Ranking,
} from "./ranking";
export type { Source } from "./walk";
