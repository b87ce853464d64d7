// Opens the two types of an assignability error in the diff editor. A long error message fills the hover, so the light
// bulb offers this too.
import * as vscode from "vscode";
import { COMPARE_TITLE, MISMATCH_CODES } from "../core/explain";
import { registerTypeCommand } from "./command";
import { BEFORE_TYPESCRIPT, codeOf, isSource } from "./documents";
import { createReadOnlyDocuments } from "./readOnly";
import type { Server } from "./server";

export function register(server: Server): vscode.Disposable {
  const documents = createReadOnlyDocuments("generics-inspector-compared");
  const { QuickFix } = vscode.CodeActionKind;
  const provider: vscode.CodeActionProvider = {
    async provideCodeActions(document, _range, { diagnostics }, token) {
      const error = diagnostics.find((each) => MISMATCH_CODES.includes(codeOf(each)));
      if (!error || !isSource(document)) return [];
      const offset = document.offsetAt(error.range.start);
      if (!(await server.ask({ document, offset }, { kind: "compare" }, token))) return [];
      const command = {
        title: COMPARE_TITLE,
        command: "genericsInspector.compareTypes",
        arguments: [document.uri.toString(), offset],
      };
      return [Object.assign(new vscode.CodeAction(COMPARE_TITLE, QuickFix), { command })];
    },
  };
  return vscode.Disposable.from(
    documents,
    vscode.languages.registerCodeActionsProvider(BEFORE_TYPESCRIPT, provider, { providedCodeActionKinds: [QuickFix] }),
    registerTypeCommand(server, "compareTypes", "compare", ({ given, wanted }) =>
      vscode.commands.executeCommand(
        "vscode.diff",
        documents.put("given.ts", { text: given }),
        documents.put("wanted.ts", { text: wanted }),
        "Given ↔ Wanted",
        // Without a selection the editor would scroll past the list, to the first difference.
        { preview: true, selection: new vscode.Range(0, 0, 0, 0) },
      ),
    ),
  );
}
