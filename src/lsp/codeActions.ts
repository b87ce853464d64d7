// Fixes and refactorings. A fix comes with its edit. Fix all and a refactoring are worked out once they are picked.
import { basename } from "node:path";
import type { Diagnostic, Range, TextDocumentEdit } from "vscode-languageserver-protocol";
import { editorBulkOptions, findFlags, FIX_ALL_TITLE, fixAll } from "../core/any";
import type { Span } from "../core/base/edits";
import type { Task } from "../core/compiler/task";
import { findFixes, FIXABLE_CODES } from "../core/fixes";
import { NAME } from "../core/protocol";
import { listRefactorings, refactor, REFACTORING_KIND } from "../core/refactorings";
import { editsFor, type Refactored } from "../core/rewrite";
import type { Context } from "./editor";
import { documentEditsOf, spanOf } from "./places";

/** Plain data, so that it can travel to the editor and back. */
export type Job = { kind: "fix all" } | { kind: "refactor"; name: string; span: Span };

export interface Outcome {
  changes?: TextDocumentEdit[];
  /** Why there are none. */
  reason?: string | undefined;
  /** In the new text, a name that the user may want to change. */
  renameAt?: number | undefined;
}

export interface Action extends Outcome {
  title: string;
  kind: string;
  diagnostic?: Diagnostic;
  /** In place of an outcome. */
  job?: Job;
}

export const FIX_ALL = { title: FIX_ALL_TITLE, kind: "quickfix", job: { kind: "fix all" } } satisfies Action;

export function isFixable({ code }: Diagnostic): boolean {
  return FIXABLE_CODES.includes(Number(code));
}

export function* quickFixesFor(context: Context, diagnostics: readonly Diagnostic[]): Task<Action[]> {
  const { compiler, document, fileName, settings } = context;
  // Linked flags, and the several errors of one tag, share their fix.
  const actions = new Map<string, Action>();
  let offersBulk = false;
  for (const diagnostic of diagnostics.filter(isFixable)) {
    const fixes = yield* findFixes(compiler, fileName, spanOf(document, diagnostic.range), [Number(diagnostic.code)]);
    for (const { title, edits, isForBulk } of fixes) {
      offersBulk ||= !!isForBulk && diagnostic.source === NAME;
      const key = JSON.stringify(edits);
      if (!actions.has(key))
        actions.set(key, { title, kind: "quickfix", diagnostic, ...(yield* outcomeOf(context, { edits })) });
    }
  }
  const hasSeveral = offersBulk && (yield* findFlags(compiler, fileName, settings.any)).length > 1;
  return [...actions.values(), ...(hasSeveral ? [FIX_ALL] : [])];
}

export function* refactoringsAt(context: Context, range: Range, isAsked: boolean): Task<Action[]> {
  const span = spanOf(context.document, range);
  const offers = yield* listRefactorings(context.compiler, context.fileName, span, isAsked);
  return offers.map(({ kind: name, title, reason }) => ({
    title,
    kind: REFACTORING_KIND,
    ...(reason ? { reason } : { job: { kind: "refactor", name, span } }),
  }));
}

export function* perform(context: Context, job: Job): Task<Outcome> {
  const { compiler, fileName } = context;
  if (job.kind === "refactor")
    return yield* outcomeOf(context, yield* refactor(compiler, fileName, job.span, job.name));
  const { texts } = yield* fixAll(compiler, [fileName], editorBulkOptions(compiler));
  if (texts.size === 0) return { reason: "No any in this file has a fix that is safe without a look at it." };
  return yield* outcomeOf(context, { edits: yield* editsFor(compiler, texts) });
}

function* outcomeOf(context: Context, result: Refactored): Task<Outcome> {
  if ("reason" in result) return result;
  const changes = yield* documentEditsOf(context, result.edits);
  if (typeof changes !== "string") return { changes, renameAt: result.renameAt };
  return { reason: `${basename(changes)} has changed since TypeScript read it. Open that file, and try again.` };
}
