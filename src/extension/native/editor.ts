// VS Code, as the layer for TypeScript 7 sees an editor, and the protocol's data as VS Code's.
import type { Diagnostic, Range, TextDocumentEdit } from "vscode-languageserver-protocol";
import * as vscode from "vscode";
import { readPreferences } from "../../compilers/adapter";
import type { Editor, OpenDocument } from "../../lsp";
import { codeOf, isScript } from "../documents";
import { chosenSettings } from "../settings";

export function createEditor(log: vscode.LogOutputChannel): Editor {
  return {
    openDocuments: () => vscode.workspace.textDocuments.filter(isScript).map(openDocumentOf),
    settings: () => [chosenSettings()],
    preferences: (uri) =>
      readPreferences(settingOf(uri, "preferences.quoteStyle"), settingOf(uri, "format.semicolons")),
    mayShowError(document, { start, end }) {
      const place = toRange({ start: document.positionAt(start), end: document.positionAt(end) });
      return vscode.languages
        .getDiagnostics(vscode.Uri.parse(document.uri))
        .some(({ severity, range }) => severity === vscode.DiagnosticSeverity.Error && range.intersection(place));
    },
    log: (error) => log.error(error as Error),
  };
}

export function openDocumentOf(document: vscode.TextDocument): OpenDocument {
  return { uri: document.uri.toString(), version: document.version, getText: () => document.getText() };
}

export function documentAt(uri: string): vscode.TextDocument | undefined {
  return vscode.workspace.textDocuments.find((document) => document.uri.toString() === uri);
}

/** One of TypeScript's own settings, which have a newer and an older name. */
function settingOf(uri: string, name: string): unknown {
  const [newer, older] = ["js/ts", "typescript"].map((section) =>
    vscode.workspace.getConfiguration(section, documentAt(uri)),
  );
  return newer!.get(name) !== newer!.inspect(name)?.defaultValue ? newer!.get(name) : older!.get(name);
}

export function toRange({ start, end }: Range): vscode.Range {
  return new vscode.Range(start.line, start.character, end.line, end.character);
}

/** VS Code counts severities from 0, and the protocol from 1. */
export function toDiagnostic({ range, message, severity = 1, source, code }: Diagnostic): vscode.Diagnostic {
  return Object.assign(new vscode.Diagnostic(toRange(range), message, severity - 1), { source, code });
}

export function fromDiagnostic(diagnostic: vscode.Diagnostic): Diagnostic {
  const { range, message, source } = diagnostic;
  return { range, message, source, code: codeOf(diagnostic) };
}

export function toWorkspaceEdit(changes: readonly TextDocumentEdit[]): vscode.WorkspaceEdit {
  const result = new vscode.WorkspaceEdit();
  for (const { textDocument, edits } of changes)
    for (const { range, newText } of edits) result.replace(vscode.Uri.parse(textDocument.uri), toRange(range), newText);
  return result;
}
