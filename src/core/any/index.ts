// The flags for `any`, and their fixes.
export { countFixable } from "./bulk";
export { editorBulkOptions, FIX_ALL_TITLE, fixAll, type Skip } from "./fixAll";
export { ANY_CODES, fixAny, furtherFixes } from "./fixes";
export { findFlags, FLAG_CODES, type Flag } from "./flags";
