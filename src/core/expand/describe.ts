// The code block of a hover: the expansion, or what the type stands for by a protocol. Nothing, if that is no news.
import type { Settings } from "../base/settings";
import { mentions } from "../base/text";
import type { Compiler, Symbol, Type } from "../compiler/compiler";
import type { Task } from "../compiler/task";
import { HOVER_CPU_MILLISECONDS } from "./limits";
import { isNews } from "./news";
import { expandType, STOPPED, type Expansion } from "./policy/expand";
import { printAliases } from "./print/print";
import { focusOf } from "./read/focus";
import { labelOf } from "./read/labels";
import { facetsOf } from "./read/protocols";
import { identify } from "./read/structure";
import type { Subject } from "./read/subject";
import type { Alias } from "./tree";

export interface Description {
  code: string;
  /** The declarations that the code names. */
  mentioned: Symbol[];
}

export function* describeType(
  compiler: Compiler,
  hovered: Subject,
  settings: Settings["hover"],
): Task<Description | undefined> {
  const subject = yield* compiler.attempt(() => focusOf(compiler, hovered));
  if (!subject) return undefined;
  const limits = { ...settings, cpuMilliseconds: HOVER_CPU_MILLISECONDS, complete: false };
  const facets =
    subject.signature || subject.typeParameters.length > 0
      ? []
      : ((yield* compiler.attempt(() => facetsOf(compiler, subject.type))) ?? []);
  const expansions: Expansion[] = [];
  for (const { name, type } of facets) {
    const expansion = yield* expandType(
      compiler,
      { name: subject.name, type, typeParameters: [], title: name },
      limits,
    );
    if (!(yield* isOwnKind(compiler, subject.type, expansion))) expansions.push(expansion);
  }
  // The members of a library's schema or query are its machinery. Those of the user's own are not.
  if (facets.length === 0 || (yield* identify(compiler, subject.type)).home === "project") {
    const expansion = yield* expandType(compiler, subject, limits);
    if (expansion.wasStopped || (yield* isNews(compiler, subject, expansion))) expansions.push(expansion);
  }
  if (expansions.length === 0) return undefined;
  const blocks = expansions.flatMap(({ aliases }) => inReadingOrder(aliases));
  return {
    code: [...blocks, ...(expansions.some(({ wasStopped }) => wasStopped) ? [STOPPED] : [])].join("\n"),
    mentioned: [...new Set(expansions.flatMap(({ mentioned }) => [...mentioned]))],
  };
}

/** A server that resolves to itself tells nothing by that. */
function* isOwnKind(compiler: Compiler, type: Type, { aliases, opened, mentioned }: Expansion): Task<boolean> {
  const [named] = mentioned;
  const isName = aliases[0]!.type.shape.kind === "reference" && opened.size === 0;
  return (
    isName &&
    !!named &&
    (yield* compiler.homeOf(named)) === "dependency" &&
    mentions(yield* labelOf(compiler, type), named.name)
  );
}

/** Of the aliases below the first, the short ones come first, so that the most are in sight. */
function inReadingOrder(aliases: readonly Alias[]): string[] {
  const [root = "", ...others] = aliases.map((alias) => printAliases([alias]));
  const linesOf = (text: string): number => text.split("\n").length;
  others.sort((a, b) => linesOf(a) - linesOf(b));
  // A list of a dozen parameters is no answer.
  const isLongList = linesOf(root) > 1 && aliases[0]!.type.shape.kind === "reference";
  return isLongList ? [...others, root] : [root, ...others];
}
