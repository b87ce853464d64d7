// Where an `any` comes from, and how far each source reaches.
export { originAt, type Origin } from "./origin";
export {
  describeShare,
  filesToRank,
  mergeRankings,
  rankSources,
  totalsOf,
  type Totals,
  type RankedSource,
  type Ranking,
} from "./ranking";
