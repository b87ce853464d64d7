import * as vscode from "vscode";
import { findFlags, type Flag } from "../../core/any";
import { NAME } from "../../core/protocol";
import { isScript, rangeOf } from "../documents";
import { currentSettings, SECTION } from "../settings";
import type { Native } from "./session";

const SETTLE_MILLISECONDS = 250;

export function register(native: Native): vscode.Disposable {
  const collection = vscode.languages.createDiagnosticCollection(NAME);
  let timer: NodeJS.Timeout | undefined;

  async function update(document: vscode.TextDocument): Promise<void> {
    const flags = await native.run(document, undefined, (compiler, fileName) =>
      findFlags(compiler, fileName, currentSettings().any),
    );
    if (flags && !document.isClosed)
      collection.set(
        document.uri,
        flags.map((flag) => diagnosticOf(document, flag)),
      );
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

function diagnosticOf(document: vscode.TextDocument, flag: Flag): vscode.Diagnostic {
  const { Error, Warning, Hint } = vscode.DiagnosticSeverity;
  const severity = { error: Error, warning: Warning, suggestion: Hint }[flag.severity];
  return Object.assign(new vscode.Diagnostic(rangeOf(document, flag), flag.message, severity), {
    source: NAME,
    code: flag.code,
  });
}
