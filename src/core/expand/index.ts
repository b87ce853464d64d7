// What a type is: read from the compiler, opened within limits, and printed.
export { expandCompletely, type CompleteExpansion } from "./copy";
export { describeType, type Description } from "./describe";
export { exploreType, type ExplorerNode, type ExplorerPage } from "./explore";
export { labelWithNames, shortLabelOf, titleOf } from "./read/labels";
export { firstSentence, keyOf, sortProperties } from "./read/properties";
export { structureOf } from "./read/structure";
export { findSubject, type Subject } from "./read/subject";
