// TypeScript 7 loads no plugin, so the extension offers the refactorings itself. Each is worked out once it is picked.
import * as vscode from "vscode";
import type { Span } from "../../core/base/edits";
import { listRefactorings, refactor } from "../../core/refactorings";
import { SOURCES, workspaceEditOf } from "../documents";
import type { Native } from "./session";

const COMMAND_ID = "_genericsInspector.refactor";

export function register(native: Native): vscode.Disposable {
  const actionKind = vscode.CodeActionKind.RefactorRewrite.append("generic");
  const provider: vscode.CodeActionProvider = {
    async provideCodeActions(document, range, { triggerKind }, token) {
      if (!native.status()) return [];
      const span = { start: document.offsetAt(range.start), end: document.offsetAt(range.end) };
      const isAsked = triggerKind === vscode.CodeActionTriggerKind.Invoke;
      const offers = await native.run(document, token, (compiler, fileName) =>
        listRefactorings(compiler, fileName, span, isAsked),
      );
      return offers?.map(({ kind, title, reason }) =>
        Object.assign(
          new vscode.CodeAction(title, actionKind),
          reason
            ? { disabled: { reason } }
            : { command: { title, command: COMMAND_ID, arguments: [document, span, kind] } },
        ),
      );
    },
  };

  async function apply(document: vscode.TextDocument, span: Span, kind: string): Promise<void> {
    const options = { location: vscode.ProgressLocation.Window, title: "Checking the refactoring…" };
    const result = await vscode.window.withProgress(options, (_, token) =>
      native.run(document, token, (compiler, fileName) => refactor(compiler, fileName, span, kind)),
    );
    if (!result || "reason" in result)
      return void vscode.window.showWarningMessage(
        result?.reason ?? "The file changed meanwhile, so nothing was done.",
      );
    const isApplied = await vscode.workspace.applyEdit(await workspaceEditOf(result.edits), { isRefactoring: true });
    if (isApplied && result.renameAt !== undefined)
      void vscode.commands.executeCommand("editor.action.rename", [document.uri, document.positionAt(result.renameAt)]);
  }

  return vscode.Disposable.from(
    vscode.commands.registerCommand(COMMAND_ID, apply),
    vscode.languages.registerCodeActionsProvider(SOURCES, provider, { providedCodeActionKinds: [actionKind] }),
  );
}
