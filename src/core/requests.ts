// What the editor asks about the type at a position. Questions and answers are plain data, so they cross a process.
import type { Compiler } from "./compiler/compiler";
import type { Task } from "./compiler/task";
import { expandCompletely, exploreType, findSubject, type CompleteExpansion, type ExplorerPage } from "./expand";
import { compareAt, explainType, isExplainable, type Compared, type ExplanationLine } from "./explain";

export type Request =
  /** Whether Explain would have steps, which earns the row of links even where the hover adds nothing. */
  { kind: "offer" } | { kind: "expand" | "explain" | "compare" } | { kind: "explore"; path: string[]; offset: number };

export interface Answers {
  offer: boolean;
  expand: CompleteExpansion;
  explore: ExplorerPage;
  explain: ExplanationLine[];
  compare: Compared;
}

export function* answer(
  compiler: Compiler,
  fileName: string,
  position: number,
  request: Request,
): Task<Answers[Request["kind"]] | undefined> {
  switch (request.kind) {
    case "offer": {
      const subject = yield* findSubject(compiler, fileName, position);
      return !!subject && (yield* isExplainable(compiler, subject));
    }
    case "expand":
      return yield* expandCompletely(compiler, fileName, position);
    case "explore":
      return yield* exploreType(compiler, fileName, position, request.path, request.offset);
    case "compare":
      return yield* compareAt(compiler, fileName, position);
    case "explain":
      return yield* explainType(compiler, fileName, position);
  }
}
