// Every refactoring. A new one is one file, and one entry here.
import type ts from "typescript";
import { furtherFixes } from "./any";
import type { Span } from "./base/edits";
import type { Compiler } from "./compiler/compiler";
import { ancestorsOf, isJavaScript, nodeAt } from "./compiler/syntax";
import { cached, each, type Task } from "./compiler/task";
import { makeGeneric, merge } from "./generics";
import type { Offer, Refactored, Refactoring } from "./rewrite";

const REFACTORINGS: Refactoring[] = [makeGeneric, merge, furtherFixes];

/** What editors file them under. */
export const REFACTORING_KIND = "refactor.rewrite.generic";

/** Kinds nest by their dots: `refactor.rewrite` is of the kind `refactor`. */
export function isOfKind(kind: string, base: string): boolean {
  return `${kind}.`.startsWith(`${base}.`);
}

/** Ends the kind of an entry whose title has shown its assumption. */
const ASSUMING = "-assuming";

export interface Listed {
  kind: string;
  title: string;
  /** Why it cannot be done here. */
  reason?: string;
}

/** With `isAsked`, each is worked out first, because an editor shows a reason only on an entry that is disabled. */
export function* listRefactorings(compiler: Compiler, fileName: string, span: Span, isAsked = false): Task<Listed[]> {
  const node = yield* nodeUnder(compiler, fileName, span);
  const listed: Listed[] = [];
  for (const offer of node ? yield* offersAt(compiler, node, isAsked) : []) {
    const { kind, title } = offer;
    const result = isAsked ? yield* resultOf(compiler, node!, offer) : undefined;
    // VS Code's menu has no other place for the reason than the title.
    if (result && "reason" in result) listed.push({ kind, title: `${title}: ${result.reason}`, reason: result.reason });
    else listed.push({ kind: result?.hasAssumption ? kind + ASSUMING : kind, title: title + (result?.remark ?? "") });
  }
  return listed;
}

/** The light bulb lists an entry before it is compiled. If it rests on an assumption, the user has to see that first. */
export function* refactor(compiler: Compiler, fileName: string, span: Span, kind: string): Task<Refactored> {
  const node = yield* nodeUnder(compiler, fileName, span);
  const offers = node ? yield* offersAt(compiler, node, true) : [];
  const offer = offers.find((each) => [each.kind, each.kind + ASSUMING].includes(kind));
  if (!offer) return { reason: "There is nothing to change here." };
  const result = yield* resultOf(compiler, node!, offer);
  const isUnread = "edits" in result && result.hasAssumption && kind === offer.kind;
  return isUnread
    ? { reason: `The new type is not proved${result.remark}. To write it anyway, choose it under Refactor.` }
    : result;
}

function* offersAt(compiler: Compiler, node: ts.Node, isAsked: boolean): Task<Offer[]> {
  return (yield* each(REFACTORINGS, (offersOf) => offersOf(compiler, node, isAsked))).flat();
}

const results = new WeakMap<Compiler, Map<string, Refactored>>();

/** What was worked out for the list is not worked out again when it is picked. */
function resultOf(compiler: Compiler, node: ts.Node, { kind, perform }: Offer): Task<Refactored> {
  if (!results.has(compiler)) results.set(compiler, new Map());
  return cached(results.get(compiler)!, [kind, node.pos, node.end, node.getSourceFile().fileName].join(), perform);
}

/** A cursor right after a word still means that word. */
function* nodeUnder(compiler: Compiler, fileName: string, { start, end }: Span): Task<ts.Node | undefined> {
  const file = yield* compiler.sourceFile(fileName);
  if (!file || isJavaScript(file) || file.fileName.includes("/node_modules/")) return undefined;
  const position = [start, start - 1].find((at) => /[\p{ID_Continue}$]/u.test(file.text.charAt(at)));
  const node = position === undefined ? undefined : nodeAt(file, position);
  if (!node || node.getStart(file) > position!) return undefined;
  return ancestorsOf(node).find((outer) => end <= outer.end);
}
