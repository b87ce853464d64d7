import * as vscode from "vscode";
import { NAME, SECTION } from "../../core/protocol";
import { flagsIn } from "../../lsp";
import { isScript } from "../documents";
import { toDiagnostic } from "./editor";
import type { Native } from "./session";

const SETTLE_MILLISECONDS = 250;

export function register(native: Native): vscode.Disposable {
  const collection = vscode.languages.createDiagnosticCollection(NAME);
  let timer: NodeJS.Timeout | undefined;

  async function update(document: vscode.TextDocument): Promise<void> {
    const flags = await native.run(document, undefined, flagsIn);
    if (flags && !document.isClosed) collection.set(document.uri, flags.map(toDiagnostic));
  }

  function updateSoon(): void {
    clearTimeout(timer);
    const status = native.status();
    if (!status || status.problem) return collection.clear();
    timer = setTimeout(() => {
      const visible = new Set(vscode.window.visibleTextEditors.map(({ document }) => document).filter(isScript));
      for (const document of visible) void update(document);
    }, SETTLE_MILLISECONDS);
  }

  return vscode.Disposable.from(
    collection,
    { dispose: () => clearTimeout(timer) },
    native.onDidChange(updateSoon),
    vscode.window.onDidChangeVisibleTextEditors(updateSoon),
    vscode.workspace.onDidCloseTextDocument(({ uri }) => collection.delete(uri)),
    vscode.workspace.onDidChangeTextDocument(({ document }) => isScript(document) && updateSoon()),
    vscode.workspace.onDidChangeConfiguration((change) => {
      if (!change.affectsConfiguration(SECTION)) return;
      collection.clear();
      updateSoon();
    }),
  );
}
