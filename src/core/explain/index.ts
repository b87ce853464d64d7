// Why a type is what it is.
export { describeCall } from "./call/reasons";
export { MISMATCH_CODES } from "./differences/errors";
export { compareAt, comparisonAt, listDifferences, type Compared } from "./differences/list";
export { explainType, isExplainable, printLine, type ExplanationLine } from "./explain";
