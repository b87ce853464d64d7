// Our part of a hover: the answer to an error, the origin of an `any`, the reasons at a call, the expansion, and links.
import { codeBlock } from "./base/markdown";
import type { Settings } from "./base/settings";
import { placeOf, type Compiler, type Place, type Symbol } from "./compiler/compiler";
import { both, each, type Task } from "./compiler/task";
import { describeType, findSubject, titleOf, type Description } from "./expand";
import {
  answerAt,
  describeCall,
  listDifferences,
  listsNews,
  MAX_LINES,
  nameOfPlace,
  type Answer,
  type Remark,
} from "./explain";
import { originAt, type Origin } from "./trace";

export interface Hover {
  markdown: string;
  answersError: boolean;
  /** An error can stand on a keyword, which has nothing to explore, and so has `any`. */
  hasType: boolean;
  /** Then Compare has something to show. */
  hasDifferences: boolean;
  links: Link[];
}

export interface Link extends Place {
  name: string;
  /** Where its name stands in the Markdown. Without that, it goes in a row at the end. */
  offset?: number;
}

const MAX_LINKS = 12;

export function* hoverAt(
  compiler: Compiler,
  fileName: string,
  position: number,
  settings: Settings["hover"],
): Task<Hover | undefined> {
  if (!settings.enabled) return undefined;
  // A type that is too deep has its error only where the compiler first meets it.
  const answer = yield* compiler.attempt(() => answerAt(compiler, fileName, position, { isUnasked: true }));
  const error = showAnswer(answer);
  const [origin, subject] = yield* both(
    compiler.attempt(() => originAt(compiler, fileName, position)),
    findSubject(compiler, fileName, position),
  );
  const { call } = subject ?? {};
  const { misfits = [], reasons = [] } = (call && (yield* compiler.attempt(() => describeCall(compiler, call)))) ?? {};
  // The result of a call that fails is only what the compiler tried last.
  const description = subject && misfits.length === 0 ? yield* describeType(compiler, subject, settings) : undefined;
  const lines = [
    ...(answer?.mismatch?.call === call ? [] : misfits),
    ...reasons.filter((line) => !error.some((piece) => typeof piece === "string" && piece.includes(line))),
  ];
  const expansion = [lines.join("  \n"), description && codeBlock(description.code)].filter(Boolean);
  const rest = joinSections([...linesOfOrigin(origin, error), ...expansion.map((text) => [text!])]);
  if (error.length + rest.length === 0) return undefined;
  // VS Code draws a rule so tightly that two code blocks still run together.
  const rule = error.length > 0 && rest.length > 0 ? ["\n\n---\n\n**The type here**\n\n"] : [];
  const { markdown, links } = withLinks([...error, ...rule, ...rest]);
  return {
    markdown,
    hasType: !!subject && (error.length > 0 || expansion.length > 0),
    answersError: error.length > 0,
    hasDifferences: !!answer && listsNews(answer),
    links: [...links, ...(description ? yield* linksOf(compiler, description) : [])],
  };
}

function showAnswer(answer: Answer | undefined): Remark {
  if (!answer) return [];
  const { mismatch, note, remarks } = answer;
  const list = listsNews(answer) ? codeBlock(listDifferences(mismatch!, MAX_LINES).join("\n"), "text") : "";
  return joinSections([
    ...(list ? [[`**What must change**\n\n${list}`]] : []),
    ...(note ? [[note]] : []),
    ...remarks.map((remark, index) => (index === 0 ? ["**Why:** ", ...remark] : remark)),
  ]);
}

/** The answer to an error may have named the same place. */
function linesOfOrigin(origin: Origin | undefined, error: Remark): Remark[] {
  if (!origin?.isNews) return [];
  const { text, place } = origin;
  const isSaid =
    !!place && error.some((piece) => typeof piece !== "string" && nameOfPlace(piece) === nameOfPlace(place));
  return isSaid ? [] : [place ? [text, ", ", place] : [text]];
}

function joinSections(sections: readonly Remark[]): Remark {
  return sections.flatMap((section, index) => (index > 0 ? ["\n\n", ...section] : section));
}

function withLinks(pieces: Remark): Pick<Hover, "markdown" | "links"> {
  let markdown = "";
  const links: Link[] = [];
  for (const piece of pieces) {
    if (typeof piece !== "string") links.push({ ...piece, name: nameOfPlace(piece), offset: markdown.length });
    markdown += typeof piece === "string" ? piece : nameOfPlace(piece);
  }
  return { markdown, links };
}

/** The Markdown with each link in its place, for an edge to write in its own way. */
export function piecesOf({ markdown, links }: Hover): (string | Link)[] {
  const pieces: (string | Link)[] = [];
  let done = 0;
  for (const link of links.filter(({ offset }) => offset !== undefined)) {
    pieces.push(markdown.slice(done, link.offset), link);
    done = link.offset! + link.name.length;
  }
  const row = links.filter(({ offset }) => offset === undefined);
  return [...pieces, markdown.slice(done), ...row.flatMap((link, index) => [index === 0 ? "\n\n" : " · ", link])];
}

/** A member that was left out in the end takes its names with it. */
function* linksOf(compiler: Compiler, { code, mentioned }: Description): Task<Link[]> {
  const words = new Set(code.match(/[\p{ID_Continue}$]+/gu));
  const isShown = ({ name }: Symbol): boolean => words.has(name) || name === "default";
  const shown = mentioned.filter(isShown);
  const homes = yield* each(shown, compiler.homeOf);
  const symbols = shown.filter((_, index) => homes[index] !== "standard");
  const links = yield* each(symbols.slice(0, MAX_LINKS), (symbol) => linkTo(compiler, symbol));
  return links.filter((link) => link !== undefined);
}

function* linkTo(compiler: Compiler, symbol: Symbol): Task<Link | undefined> {
  const place = yield* placeOf(compiler, symbol);
  return place && { ...place, name: yield* titleOf(compiler, symbol) };
}
