// What a type is: read from the compiler, opened within limits, and printed.
export { expandCompletely, type CompleteExpansion } from "./copy";
export { exploreType, type ExplorerNode, type ExplorerPage } from "./explore";
export { HOVER_CPU_MILLISECONDS } from "./limits";
export { expandType, STOPPED, type Expansion } from "./policy/expand";
export { printAliases } from "./print/print";
export { labelOf, titleOf } from "./read/labels";
export { firstSentence, keyOf, sortProperties } from "./read/properties";
export { structureOf } from "./read/structure";
export { findSubject, type Subject } from "./read/subject";
export { isEmptied } from "./tree";
