// The code block of a hover: the expansion, or what the type stands for by a protocol. Nothing, if that is no news.
import type { Settings } from "../base/settings";
import { isCut } from "../base/text";
import type { Compiler, Symbol } from "../compiler/compiler";
import { ancestorsOf, contains } from "../compiler/syntax";
import type { Task } from "../compiler/task";
import { HOVER_CPU_MILLISECONDS } from "./limits";
import { expandType, STOPPED, type Expansion } from "./policy/expand";
import { printAliases } from "./print/print";
import { labelOf } from "./read/labels";
import { facetsOf } from "./read/protocols";
import { identify } from "./read/structure";
import type { Subject } from "./read/subject";
import { isEmptied, type Alias } from "./tree";

export interface Description {
  code: string;
  /** The declarations that the code names. */
  mentioned: Symbol[];
}

export function* describeType(
  compiler: Compiler,
  subject: Subject,
  settings: Settings["hover"],
): Task<Description | undefined> {
  const limits = { ...settings, cpuMilliseconds: HOVER_CPU_MILLISECONDS, complete: false };
  const facets =
    subject.signature || subject.typeParameters.length > 0
      ? []
      : ((yield* compiler.attempt(() => facetsOf(compiler, subject.type))) ?? []);
  const expansions: Expansion[] = [];
  for (const { name, type } of facets)
    expansions.push(yield* expandType(compiler, { name: subject.name, type, typeParameters: [], title: name }, limits));
  // The members of a library's schema or query are its machinery. Those of the user's own are not.
  if (facets.length === 0 || (yield* identify(compiler, subject.type)).home === "project") {
    const expansion = yield* expandType(compiler, subject, limits);
    if (expansion.wasStopped || (yield* showsSomethingNew(compiler, subject, expansion))) expansions.push(expansion);
  }
  if (expansions.length === 0) return undefined;
  const blocks = expansions.flatMap(({ aliases }) => inReadingOrder(aliases));
  return {
    code: [...blocks, ...(expansions.some(({ wasStopped }) => wasStopped) ? [STOPPED] : [])].join("\n"),
    mentioned: [...new Set(expansions.flatMap(({ mentioned }) => [...mentioned]))],
  };
}

/** Labelled arguments with the user's data come first, and of those the short ones, so that the most are in sight. */
function inReadingOrder(aliases: readonly Alias[]): string[] {
  const [root, ...others] = aliases.map((alias) => {
    const text = printAliases([alias]);
    return { text, distance: Math.min(alias.distance ?? 0, 3), lines: text.split("\n").length };
  });
  others.sort((a, b) => a.distance - b.distance || a.lines - b.lines);
  // A list of a dozen parameters is no answer.
  const isLongList = root!.lines > 1 && aliases[0]!.type.shape.kind === "reference";
  return (isLongList ? [...others, root!] : [root!, ...others]).map(({ text }) => text);
}

function* showsSomethingNew(
  compiler: Compiler,
  subject: Subject,
  { opened, hasExtras, aliases }: Expansion,
): Task<boolean> {
  const { shape } = aliases[0]!.type;
  if (shape.kind === "cut" || isEmptied(shape)) return false;
  // The compiler calls the body of an alias by that alias's name.
  const around = ancestorsOf(subject.name).find((node) => compiler.syntax.is(node, "TypeAliasDeclaration"));
  const head =
    shape.kind === "reference" ? shape.name : shape.kind === "text" ? shape.text.replace(/<.*/s, "") : undefined;
  if (around && head === around.name.text && contains(around.type, subject.name) && subject.name.getText() !== head)
    return false;
  // On the bare name of an alias, TypeScript's line already looks through it.
  const isBareAlias = subject.alias?.typeArguments.length === 0;
  const known = isBareAlias ? (yield* compiler.aliasOf(subject.type))?.symbol : undefined;
  if (hasExtras || [...opened].some((symbol) => symbol !== known)) return true;
  if (shape.kind === "text" || subject.signature) return false;
  return isCut(
    yield* isBareAlias ? compiler.print(subject.type, { unaliased: true }) : labelOf(compiler, subject.type),
  );
}
