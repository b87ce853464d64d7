// Counts, for each source, the expressions of type `any` that come from it.
import type ts from "typescript";
import { plainText } from "../base/markdown";
import { count } from "../base/text";
import { isPlainScript, placeOfNode, type Compiler, type Place } from "../compiler/compiler";
import { isMapped } from "../compiler/mappedText";
import { holdsNoValues, isOwnSource, isPlainTarget, isRead, walk, type Syntax } from "../compiler/syntax";
import { each, type Task } from "../compiler/task";
import { createTracer, type Tracer } from "./tracer";
import type { Source } from "./walk";
import { describeSource } from "./words";

export interface RankedSource extends Place {
  reach: number;
  description: string;
  /** False where the walk got no further. */
  isTraced: boolean;
}

export interface Ranking {
  /** The farthest-reaching first. */
  sources: RankedSource[];
  /** All that were looked at, whatever their type. */
  expressions: number;
}

export function* filesToRank(compiler: Compiler): Task<string[]> {
  const files = yield* each(yield* compiler.projectFiles(), compiler.sourceFile);
  return files
    .flatMap((file) => (file && isRanked(file) && !compiler.isIgnored(file.fileName) ? [file.fileName] : []))
    .sort();
}

function isRanked(file: ts.SourceFile): boolean {
  return isOwnSource(file) && (isPlainScript(file.fileName) || isMapped(file));
}

export function* rankSources(
  compiler: Compiler,
  fileNames: readonly string[],
  onFile?: (fileName: string) => void,
): Task<Ranking> {
  const tracer = createTracer(compiler, "Any");
  const rankings: Ranking[] = [];
  for (const fileName of fileNames) {
    onFile?.(fileName);
    const file = yield* compiler.sourceFile(fileName);
    if (file && isRanked(file)) rankings.push(yield* rankIn(compiler, tracer, file));
  }
  return mergeRankings(rankings);
}

/** For each expression of type `any` in some code, those that are assigned to included. */
export function* sourcesIn(compiler: Compiler, roots: readonly ts.Node[]): Task<Source[]> {
  return yield* sourcesOf(
    compiler,
    createTracer(compiler, "Any"),
    roots.flatMap((root) => expressionsIn(compiler.syntax, root)),
  );
}

function* sourcesOf(compiler: Compiler, { typeAt, sourceOf }: Tracer, expressions: readonly ts.Node[]): Task<Source[]> {
  const types = yield* each(expressions, typeAt);
  const untyped = expressions.filter((_, index) => compiler.typeIs(types[index]!, "Any"));
  const found = yield* each(untyped, (node) => sourceOf(({ value }) => value(node, [])));
  // Generated code has no place that the user could go to.
  return found.map((source, index) =>
    source && placeOfNode(source.node) ? source : { kind: "lost", node: untyped[index]! },
  );
}

function* rankIn(compiler: Compiler, tracer: Tracer, file: ts.SourceFile): Task<Ranking> {
  const expressions = expressionsIn(compiler.syntax, file).filter(
    (node) => !isPlainTarget(compiler.syntax, node) && (!isMapped(file) || placeOfNode(node)),
  );
  const reaches = new Map<Source, RankedSource>();
  for (const source of yield* sourcesOf(compiler, tracer, expressions)) {
    const ranked = reaches.get(source) ?? {
      ...(placeOfNode(placeOfSource(compiler.syntax, source)) ?? placeOfNode(source.node))!,
      reach: 0,
      description: plainText(describeSource(compiler.syntax, source)),
      isTraced: source.kind !== "lost",
    };
    reaches.set(source, { ...ranked, reach: ranked.reach + 1 });
  }
  return { sources: [...reaches.values()], expressions: expressions.length };
}

/** In a chain of calls over several lines, the name that is meant. */
export function placeOfSource({ is }: Syntax, { node }: Source): ts.Node {
  const callee = is(node, "CallExpression") ? node.expression : node;
  return is(callee, "PropertyAccessExpression") ? callee.name : node;
}

export function mergeRankings(rankings: readonly Ranking[]): Ranking {
  const merged = new Map<string, RankedSource>();
  for (const source of rankings.flatMap(({ sources }) => sources)) {
    const key = `${source.start} ${source.file} ${source.description}`;
    merged.set(key, { ...source, reach: source.reach + (merged.get(key)?.reach ?? 0) });
  }
  const byPlace = (a: Place, b: Place): number => (a.file === b.file ? a.start - b.start : a.file < b.file ? -1 : 1);
  return {
    sources: [...merged.values()].sort((a, b) => b.reach - a.reach || byPlace(a, b)),
    expressions: rankings.reduce((sum, { expressions }) => sum + expressions, 0),
  };
}

export interface Totals {
  /** The expressions of type `any`, those of them whose source was found, and those of every type. */
  reach: number;
  traced: number;
  expressions: number;
}

export function totalsOf({ sources, expressions }: Ranking): Totals {
  const sum = (some: readonly RankedSource[]): number => some.reduce((total, { reach }) => total + reach, 0);
  return { reach: sum(sources), traced: sum(sources.filter(({ isTraced }) => isTraced)), expressions };
}

/** Rounded down, so that 100% means all. */
export function describeShare({ reach, expressions }: Totals, sources: number): string {
  const share = expressions === 0 ? 100 : Math.floor((1000 * (expressions - reach)) / expressions) / 10;
  const rest = reach === 0 ? "" : ` ${reach} ${reach === 1 ? "is" : "are"} any, from ${count(sources, "source")}.`;
  return `${share}% of ${count(expressions, "expression")} have a real type.${rest}`;
}

const COUNTED = [
  "ThisKeyword",
  "PropertyAccessExpression",
  "ElementAccessExpression",
  "CallExpression",
  "NewExpression",
  "TaggedTemplateExpression",
  "AsExpression",
  "TypeAssertionExpression",
] as const;

/** Each name and member, each call and each cast. Operators and brackets would only count them again. */
function expressionsIn(syntax: Syntax, root: ts.Node): ts.Node[] {
  const found: ts.Node[] = [];
  walk(root, (node) => {
    if (holdsNoValues(syntax, node)) return false;
    const isCounted = syntax.is(node, "Identifier") ? isRead(syntax, node) : syntax.is(node, ...COUNTED);
    if (isCounted) found.push(node);
    return true;
  });
  return found;
}
