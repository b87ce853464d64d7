// Our part of a hover: the type arguments of a call, the expansion, and links to the types named.
import { codeBlock } from "./base/markdown";
import type { Settings } from "./base/settings";
import { placeOf, type Compiler, type Place, type Symbol } from "./compiler/compiler";
import { each, type Task } from "./compiler/task";
import { describeType, findSubject, titleOf } from "./expand";
import { describeTypeArgument, findTypeArguments } from "./explain";

export interface Hover {
  markdown: string;
  links: (Place & { name: string })[];
}

const MAX_LINKS = 12;

export function* hoverAt(
  compiler: Compiler,
  fileName: string,
  position: number,
  settings: Settings["hover"],
): Task<Hover | undefined> {
  const subject = settings.enabled ? yield* findSubject(compiler, fileName, position) : undefined;
  if (!subject) return undefined;
  const typeArguments = subject.call ? yield* findTypeArguments(compiler, subject.call) : [];
  const description = yield* describeType(compiler, subject, settings);
  if (!description && typeArguments.length === 0) return undefined;

  const sections = [typeArguments.map(describeTypeArgument).join("  \n"), description && codeBlock(description.code)];
  return {
    markdown: sections.filter(Boolean).join("\n\n"),
    links: yield* linksOf(compiler, description?.mentioned ?? []),
  };
}

function* linksOf(compiler: Compiler, mentioned: readonly Symbol[]): Task<Hover["links"]> {
  const homes = yield* each(mentioned, compiler.homeOf);
  const symbols = mentioned.filter((_, index) => homes[index] !== "standard");
  const links = yield* each(symbols.slice(0, MAX_LINKS), (symbol) => linkTo(compiler, symbol));
  return links.filter((link) => link !== undefined);
}

function* linkTo(compiler: Compiler, symbol: Symbol): Task<Hover["links"][number] | undefined> {
  const place = yield* placeOf(compiler, symbol);
  return place && { ...place, name: yield* titleOf(compiler, symbol) };
}
