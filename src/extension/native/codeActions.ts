// TypeScript 7 loads no plugin, so the extension offers the fixes and the refactorings itself.
import * as vscode from "vscode";
import { REFACTORING_KIND } from "../../core/refactorings";
import { isFixable, perform, quickFixesFor, refactoringsAt, type Action, type Job } from "../../lsp";
import { SOURCES } from "../documents";
import { fromDiagnostic, toWorkspaceEdit } from "./editor";
import type { Native } from "./session";

const REFACTOR = "_genericsInspector.refactor";
const CHANGED = "The file changed meanwhile, so nothing was done.";

/** `waiting` marks the action whose edit is worked out only once it is chosen. */
type Fix = vscode.CodeAction & { waiting?: { document: vscode.TextDocument; job: Job } };

export function register(native: Native): vscode.Disposable {
  const { QuickFix } = vscode.CodeActionKind;
  const providedCodeActionKinds = [kindOf(REFACTORING_KIND)];
  return vscode.Disposable.from(
    vscode.languages.registerCodeActionsProvider(SOURCES, fixes(native), { providedCodeActionKinds: [QuickFix] }),
    vscode.languages.registerCodeActionsProvider(SOURCES, refactorings(native), { providedCodeActionKinds }),
    vscode.commands.registerCommand(REFACTOR, (document: vscode.TextDocument, job: Job) =>
      refactor(native, document, job),
    ),
  );
}

function fixes(native: Native): vscode.CodeActionProvider<Fix> {
  return {
    async provideCodeActions(document, _range, context, token) {
      const diagnostics = context.diagnostics.map(fromDiagnostic);
      if (!diagnostics.some(isFixable)) return [];
      const actions = await native.run(document, token, (context) => quickFixesFor(context, diagnostics));
      return actions?.map(({ diagnostic, job, ...action }) =>
        Object.assign(toAction(action), {
          diagnostics: diagnostic && [context.diagnostics[diagnostics.indexOf(diagnostic)]!],
          waiting: job && { document, job },
        }),
      );
    },
    async resolveCodeAction(action, token) {
      const { waiting } = action;
      const outcome =
        waiting && (await native.run(waiting.document, token, (context) => perform(context, waiting.job)));
      if (outcome?.changes) action.edit = toWorkspaceEdit(outcome.changes);
      else if (outcome?.reason) void vscode.window.showWarningMessage(outcome.reason);
      return action;
    },
  };
}

function refactorings(native: Native): vscode.CodeActionProvider {
  return {
    async provideCodeActions(document, range, { triggerKind }, token) {
      const isAsked = triggerKind === vscode.CodeActionTriggerKind.Invoke;
      const actions = await native.run(document, token, (context) => refactoringsAt(context, range, isAsked));
      return actions?.map(({ job, ...action }) =>
        Object.assign(toAction(action), {
          command: job && { title: action.title, command: REFACTOR, arguments: [document, job] },
        }),
      );
    },
  };
}

async function refactor(native: Native, document: vscode.TextDocument, job: Job): Promise<void> {
  const options = { location: vscode.ProgressLocation.Window, title: "Checking the refactoring…" };
  const outcome = await vscode.window.withProgress(options, (_, token) =>
    native.run(document, token, (context) => perform(context, job)),
  );
  const { changes, renameAt, reason = CHANGED } = outcome ?? {};
  if (!changes) return void vscode.window.showWarningMessage(reason);
  const isApplied = await vscode.workspace.applyEdit(toWorkspaceEdit(changes), { isRefactoring: true });
  if (isApplied && renameAt !== undefined)
    void vscode.commands.executeCommand("editor.action.rename", [document.uri, document.positionAt(renameAt)]);
}

function toAction({ title, kind, changes, reason }: Action): vscode.CodeAction {
  return Object.assign(new vscode.CodeAction(title, kindOf(kind)), {
    edit: changes && toWorkspaceEdit(changes),
    disabled: reason ? { reason } : undefined,
  });
}

function kindOf(name: string): vscode.CodeActionKind {
  return vscode.CodeActionKind.Empty.append(name);
}
