import * as vscode from "vscode";
import { editorBulkOptions, FIX_ALL_TITLE, fixAll } from "../../core/any";
import { findFixes, FIXABLE_CODES } from "../../core/fixes";
import { NAME } from "../../core/protocol";
import { editsFor } from "../../core/rewrite";
import { codeOf, SOURCES, workspaceEditOf } from "../documents";
import type { Native } from "./session";

/** `bulk` marks the action whose edit is worked out only once it is chosen. */
type Action = vscode.CodeAction & { bulk?: vscode.TextDocument };

export function register(native: Native): vscode.Disposable {
  const { QuickFix } = vscode.CodeActionKind;
  const provider: vscode.CodeActionProvider<Action> = {
    async provideCodeActions(document, _range, { diagnostics }, token) {
      const actions: Action[] = [];
      const offered = new Set<string>();
      let offersBulk = false;
      for (const diagnostic of native.status()
        ? diagnostics.filter((each) => FIXABLE_CODES.includes(codeOf(each)))
        : []) {
        const span = { start: document.offsetAt(diagnostic.range.start), end: document.offsetAt(diagnostic.range.end) };
        const fixes = await native.run(document, token, (compiler, fileName) =>
          findFixes(compiler, fileName, span, [codeOf(diagnostic)]),
        );
        for (const { title, edits, isForBulk } of fixes ?? []) {
          offersBulk ||= !!isForBulk && diagnostic.source === NAME;
          // Linked flags, and the several errors of one tag, share their fix.
          if (offered.has(JSON.stringify(edits))) continue;
          offered.add(JSON.stringify(edits));
          actions.push(
            Object.assign(new vscode.CodeAction(title, QuickFix), {
              diagnostics: [diagnostic],
              edit: await workspaceEditOf(edits),
            }),
          );
        }
      }
      const flags = vscode.languages.getDiagnostics(document.uri).filter(({ source }) => source === NAME);
      return offersBulk && flags.length > 1
        ? [...actions, Object.assign(new vscode.CodeAction(FIX_ALL_TITLE, QuickFix), { bulk: document })]
        : actions;
    },
    async resolveCodeAction(action, token) {
      const { bulk: document } = action;
      const edits =
        document &&
        (await native.run(document, token, function* (compiler, fileName) {
          return yield* editsFor(compiler, (yield* fixAll(compiler, [fileName], editorBulkOptions(compiler))).texts);
        }));
      if (edits) action.edit = await workspaceEditOf(edits);
      return action;
    },
  };
  return vscode.languages.registerCodeActionsProvider(SOURCES, provider, { providedCodeActionKinds: [QuickFix] });
}
