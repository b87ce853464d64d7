// Why a type is what it is, and why an error stands.
export { findHints, tooltipOfHint, type Hint } from "./call/hints";
export { describeCall } from "./call/reasons";
export { MISMATCH_CODES } from "./differences/errors";
export { COMPARE_TITLE, listDifferences, MAX_LINES, type Compared } from "./differences/list";
export { answerAt, compareAt, listsNews, type Answer } from "./errors/answer";
export { KEY_CODES, misusedKey, type Use } from "./errors/givenGeneric";
export { squigglesAt, type Squiggle } from "./errors/squiggle";
export { nameOfPlace, type Remark } from "./errors/words";
export { conditionalWanted } from "./errors/wantedGeneric";
export { MISSING_ARGUMENT_CODES, missingArgumentsOf, referenceAround } from "./errors/writtenArguments";
export { explainType, isExplainable, plainOrigin, printLine, type ExplanationLine } from "./explain";
export { listsWithoutOrder, ORDER_CODES } from "./origins/lostOrder";
export { walkBack } from "./origins/walkBack";
export { declarationStartedBy, needsWrittenType, widenedLiteralsOf } from "./origins/widened";
