// Core's answers in the terms of the Language Server Protocol, on a session with TypeScript 7.
export {
  FIX_ALL,
  isFixable,
  perform,
  quickFixesFor,
  refactoringsAt,
  type Action,
  type Job,
  type Outcome,
} from "./codeActions";
export { flagsIn } from "./diagnostics";
export type { Context, Editor, OpenDocument, Work } from "./editor";
export { hoverPartAt, mergeHover, type HoverPart } from "./hover";
export { hintsIn, tooltipAt } from "./inlayHints";
export { spanOf } from "./places";
export { createSession, type Session } from "./session";
export { inTime, WAIT_MILLISECONDS } from "./waiting";
