// What goes below TypeScript's own hover: the type arguments of a call, the expansion, and links to the types named.
import { codeBlock } from "./base/markdown";
import type { Settings } from "./base/settings";
import { isCut } from "./base/text";
import { placeOf, type Compiler, type Place, type Symbol } from "./compiler/compiler";
import { each, type Task } from "./compiler/task";
import {
  expandType,
  findSubject,
  HOVER_CPU_MILLISECONDS,
  isEmptied,
  labelOf,
  printAliases,
  STOPPED,
  titleOf,
  type Expansion,
  type Subject,
} from "./expand";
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
  const expansion = yield* expandType(compiler, subject, {
    ...settings,
    cpuMilliseconds: HOVER_CPU_MILLISECONDS,
    complete: false,
  });
  const isNews = expansion.wasStopped || (yield* showsSomethingNew(compiler, subject, expansion));
  if (!isNews && typeArguments.length === 0) return undefined;

  const sections = [
    typeArguments.map(describeTypeArgument).join("  \n"),
    isNews ? codeBlock(printAliases(expansion.aliases) + (expansion.wasStopped ? `\n${STOPPED}` : "")) : "",
  ];
  return { markdown: sections.filter(Boolean).join("\n\n"), links: isNews ? yield* linksOf(compiler, expansion) : [] };
}

function* showsSomethingNew(
  compiler: Compiler,
  subject: Subject,
  { opened, hasExtras, aliases }: Expansion,
): Task<boolean> {
  const { shape } = aliases[0]!.type;
  if (shape.kind === "cut" || isEmptied(shape)) return false;
  // On the bare name of an alias, TypeScript's line already looks through it.
  const isBareAlias = subject.alias?.typeArguments.length === 0;
  const known = isBareAlias ? (yield* compiler.aliasOf(subject.type))?.symbol : undefined;
  if (hasExtras || [...opened].some((symbol) => symbol !== known)) return true;
  if (shape.kind === "text" || subject.signature) return false;
  return isCut(
    yield* isBareAlias ? compiler.print(subject.type, { unaliased: true }) : labelOf(compiler, subject.type),
  );
}

function* linksOf(compiler: Compiler, { mentioned }: Expansion): Task<Hover["links"]> {
  const homes = yield* each([...mentioned], compiler.homeOf);
  const symbols = [...mentioned].filter((_, index) => homes[index] !== "standard");
  const links = yield* each(symbols.slice(0, MAX_LINKS), (symbol) => linkTo(compiler, symbol));
  return links.filter((link) => link !== undefined);
}

function* linkTo(compiler: Compiler, symbol: Symbol): Task<Hover["links"][number] | undefined> {
  const place = yield* placeOf(compiler, symbol);
  return place && { ...place, name: yield* titleOf(compiler, symbol) };
}
