// Our part of a hover: the differences at an error, the reasons at a call, the expansion, and links to the types named.
import { codeBlock } from "./base/markdown";
import type { Settings } from "./base/settings";
import { placeOf, type Compiler, type Place, type Symbol } from "./compiler/compiler";
import { each, type Task } from "./compiler/task";
import { describeType, findSubject, titleOf, type Description } from "./expand";
import { comparisonAt, describeCall, listDifferences } from "./explain";

export interface Hover {
  markdown: string;
  /** Then Compare has something to show. */
  hasDifferences: boolean;
  links: (Place & { name: string })[];
}

const MAX_LINKS = 12;
const MAX_DIFFERENCES = 8;

export function* hoverAt(
  compiler: Compiler,
  fileName: string,
  position: number,
  settings: Settings["hover"],
): Task<Hover | undefined> {
  if (!settings.enabled) return undefined;
  const subject = yield* findSubject(compiler, fileName, position);
  const comparison = yield* compiler.attempt(() => comparisonAt(compiler, fileName, position));
  const isNews = comparison?.differences.some(({ isPlain }) => !isPlain);
  const list = comparison && isNews ? codeBlock(listDifferences(comparison, MAX_DIFFERENCES).join("\n"), "text") : "";
  const { call } = subject ?? {};
  const { lines: reasons = [], hasFailed = false } =
    (call && (yield* compiler.attempt(() => describeCall(compiler, call)))) ?? {};
  // The result of a call that fails is only what the compiler tried last.
  const description = subject && !hasFailed ? yield* describeType(compiler, subject, settings) : undefined;
  if (!description && reasons.length === 0 && !list) return undefined;

  const sections = [list, reasons.join("  \n"), description && codeBlock(description.code)];
  return {
    markdown: sections.filter(Boolean).join("\n\n"),
    hasDifferences: !!list,
    links: description ? yield* linksOf(compiler, description) : [],
  };
}

/** A member that was left out in the end takes its names with it. */
function* linksOf(compiler: Compiler, { code, mentioned }: Description): Task<Hover["links"]> {
  const words = new Set(code.match(/[\p{ID_Continue}$]+/gu));
  const isShown = ({ name }: Symbol): boolean => words.has(name) || name === "default";
  const shown = mentioned.filter(isShown);
  const homes = yield* each(shown, compiler.homeOf);
  const symbols = shown.filter((_, index) => homes[index] !== "standard");
  const links = yield* each(symbols.slice(0, MAX_LINKS), (symbol) => linkTo(compiler, symbol));
  return links.filter((link) => link !== undefined);
}

function* linkTo(compiler: Compiler, symbol: Symbol): Task<Hover["links"][number] | undefined> {
  const place = yield* placeOf(compiler, symbol);
  return place && { ...place, name: yield* titleOf(compiler, symbol) };
}
