// Translates between the editor's documents and core's positions.
import * as vscode from "vscode";
import type { Place } from "../core/compiler/compiler";
import { addressOf } from "./addresses";

const LANGUAGES = ["typescript", "typescriptreact", "javascript", "javascriptreact"];
const SCHEMES = ["file", "untitled"];

export const SOURCES: vscode.DocumentSelector = LANGUAGES.flatMap((language) =>
  SCHEMES.map((scheme) => ({ language, scheme })),
);

/** Hovers are ordered by how well their selector matches, so these put ours above and below TypeScript's. */
export const BEFORE_TYPESCRIPT: vscode.DocumentSelector = [...LANGUAGES, "vue"];
export const AFTER_TYPESCRIPT: vscode.DocumentSelector = "*";

export function isScript({ languageId, uri }: vscode.TextDocument): boolean {
  return LANGUAGES.includes(languageId) && SCHEMES.includes(uri.scheme);
}

/** A script, or a component that Vue's extension hands to tsserver. */
export function isSource(document: vscode.TextDocument): boolean {
  return isScript(document) || (document.languageId === "vue" && document.uri.scheme === "file");
}

/** Opening this address puts the cursor at the place. */
export function uriOf({ file, line, character }: Place): vscode.Uri {
  return uriOfFile(file).with({ fragment: `L${line + 1},${character + 1}` });
}

/** For a row of a view, which keeps the focus. */
export function jumpTo(place: Place): vscode.Command {
  const start = new vscode.Position(place.line, place.character);
  const options: vscode.TextDocumentShowOptions = { preserveFocus: true, selection: new vscode.Range(start, start) };
  return {
    title: "Go to Declaration",
    command: "vscode.open",
    arguments: [uriOf(place).with({ fragment: "" }), options],
  };
}

function uriOfFile(fileName: string): vscode.Uri {
  const address = addressOf(fileName);
  return address ? vscode.Uri.from(address) : vscode.Uri.file(fileName);
}

export interface Target {
  document: vscode.TextDocument;
  offset: number;
}

/** A link in a hover names its place. From a menu or the palette, a command means the cursor. */
export async function targetOf(uri?: unknown, offset?: unknown): Promise<Target | undefined> {
  if (typeof uri === "string" && typeof offset === "number") {
    return { document: await vscode.workspace.openTextDocument(vscode.Uri.parse(uri)), offset };
  }
  return cursorOf(vscode.window.activeTextEditor);
}

export function cursorOf(editor: vscode.TextEditor | undefined): Target | undefined {
  return editor && isSource(editor.document)
    ? { document: editor.document, offset: editor.document.offsetAt(editor.selection.active) }
    : undefined;
}

/** Fit for a file name. */
export function wordAt({ document, offset }: Target): string {
  const range = document.getWordRangeAtPosition(document.positionAt(offset), /[\p{ID_Continue}$]+/u);
  return range ? document.getText(range) : "type";
}

export function codeOf({ code }: vscode.Diagnostic): number {
  return Number(typeof code === "object" ? code.value : code);
}
