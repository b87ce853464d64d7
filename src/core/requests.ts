// What the editor asks about the type at a position. Questions and answers are plain data, so they cross a process.
import { DEFAULT_SETTINGS, type Settings } from "./base/settings";
import type { Compiler } from "./compiler/compiler";
import type { Task } from "./compiler/task";
import { expandCompletely, exploreType, findSubject, type CompleteExpansion, type ExplorerPage } from "./expand";
import {
  compareAt,
  explainType,
  findHints,
  isExplainable,
  plainOrigin,
  tooltipOfHint,
  type Compared,
  type ExplanationLine,
  type Hint,
} from "./explain";
import { filesToRank, originAt, rankSources, type Ranking } from "./trace";

export type Request =
  /** Whether Explain would have steps, which earns the row of links even where the hover adds nothing. */
  | { kind: "offer" }
  | { kind: "expand" | "explain" | "compare" }
  | { kind: "explore"; path: string[]; offset: number }
  /** The inlay hints from the position to `end`, and the tooltip of the one at the position. */
  | { kind: "hints"; end: number }
  | { kind: "tooltip" }
  /** These are about the project that holds the file. */
  | { kind: "files" }
  | { kind: "rank"; files: string[] };

export interface Answers {
  offer: boolean;
  expand: CompleteExpansion;
  explore: ExplorerPage;
  explain: ExplanationLine[];
  compare: Compared;
  /** Undefined while they are turned off. */
  hints: Hint[];
  tooltip: string;
  files: string[];
  rank: Ranking;
}

export function* answer(
  compiler: Compiler,
  fileName: string,
  position: number,
  request: Request,
  settings: Settings = DEFAULT_SETTINGS,
): Task<Answers[Request["kind"]] | undefined> {
  switch (request.kind) {
    case "offer": {
      const subject = yield* findSubject(compiler, fileName, position);
      return !!subject && (yield* isExplainable(compiler, subject));
    }
    case "expand":
      return yield* expand(compiler, fileName, position);
    case "explore":
      return yield* exploreType(compiler, fileName, position, request.path, request.offset);
    case "compare":
      return yield* compareAt(compiler, fileName, position);
    case "explain":
      return yield* explainType(compiler, fileName, position);
    case "hints":
      return settings.inlayHints.enabled
        ? yield* findHints(compiler, fileName, { start: position, end: request.end })
        : undefined;
    case "tooltip":
      return yield* tooltipOfHint(compiler, fileName, position, settings.hover);
    case "files":
      return yield* filesToRank(compiler);
    case "rank":
      return yield* rankSources(compiler, request.files);
  }
}

/** What the compiler could not resolve is `any`, and its origin is all that there is to say. */
export function* expand(compiler: Compiler, fileName: string, position: number): Task<CompleteExpansion | undefined> {
  const expansion = yield* expandCompletely(compiler, fileName, position);
  const origin = yield* originAt(compiler, fileName, position);
  if (!origin || (expansion && !origin.isNews)) return expansion;
  const { text = "type Expanded = any;", isExact = true } = expansion ?? {};
  return { text: `${text}\n// ${plainOrigin(origin)}`, isExact };
}
