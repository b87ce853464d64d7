// Every refactoring. A new one is one file, and one entry here.
import type ts from "typescript";
import type { Span } from "./base/edits";
import type { Compiler } from "./compiler/compiler";
import { ancestorsOf, isJavaScript, nodeAt } from "./compiler/syntax";
import { each, type Task } from "./compiler/task";
import { makeGeneric, merge } from "./generics";
import type { Offer, Refactored, Refactoring } from "./rewrite";

const REFACTORINGS: Refactoring[] = [makeGeneric, merge];

/** With `isAsked`, those that cannot be done are listed too, with the reason. */
export function* listRefactorings(
  compiler: Compiler,
  fileName: string,
  span: Span,
  isAsked = false,
): Task<(Offer & { kind: string })[]> {
  const node = yield* nodeUnder(compiler, fileName, span);
  const offers = yield* each(node ? REFACTORINGS : [], function* ({ kind, offer }) {
    const found = yield* offer(compiler, node!, isAsked);
    return found && (isAsked || !found.reason) ? [{ ...found, kind }] : [];
  });
  return offers.flat();
}

export function* refactor(compiler: Compiler, fileName: string, span: Span, kind: string): Task<Refactored> {
  const node = yield* nodeUnder(compiler, fileName, span);
  const chosen = REFACTORINGS.find((each) => each.kind === kind);
  return node && chosen ? yield* chosen.perform(compiler, node) : { reason: "There is nothing to change here." };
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
