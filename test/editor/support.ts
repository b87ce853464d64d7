import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import * as vscode from "vscode";
import { eventually } from "../support/eventually";

export { eventually };

export const isNative = vscode.workspace.getConfiguration().get("js/ts.experimental.useTsgo") === true;
export const run = vscode.commands.executeCommand;
let serial = 0;

export function inWorkspace(name) {
  return vscode.Uri.joinPath(vscode.workspace.workspaceFolders[0].uri, name);
}

export function views() {
  return vscode.extensions.getExtension("generics-inspector.generics-inspector").activate();
}

/** Opens a new file, with the cursor at its mark. */
export async function open(source, ending = "ts") {
  await run("workbench.action.revertAndCloseActiveEditor");
  const uri = inWorkspace(`case ${++serial} é%.${ending}`);
  writeFileSync(uri.fsPath, source.replace("‸", ""));
  const editor = await vscode.window.showTextDocument(uri, { viewColumn: vscode.ViewColumn.One });
  moveCursor(editor, Math.max(0, source.indexOf("‸")));
  return editor;
}

export function moveCursor(editor, offset) {
  const position = editor.document.positionAt(offset);
  editor.selection = new vscode.Selection(position, position);
}

export function replace(editor, old, text) {
  const { document } = editor;
  const start = document.getText().indexOf(old);
  return editor.edit((edit) =>
    edit.replace(new vscode.Range(document.positionAt(start), document.positionAt(start + old.length)), text),
  );
}

export async function hoverText({ document, selection }) {
  const hovers = await run("vscode.executeHoverProvider", document.uri, selection.active);
  return hovers.flatMap(({ contents }) => contents.map(({ value }) => value)).join("\n");
}

export function flagsOf({ document }) {
  return vscode.languages.getDiagnostics(document.uri).filter(({ source }) => source === "generics-inspector");
}

export async function withSetting(key, value, use) {
  const set = (to) =>
    vscode.workspace.getConfiguration("genericsInspector").update(key, to, vscode.ConfigurationTarget.Workspace);
  await set(value);
  try {
    await use();
  } finally {
    await set(undefined);
  }
}

/** Chooses from what the light bulb lists. */
export async function applyFix({ document, selection }, title) {
  const action = await eventually(async () => {
    const actions = await run("vscode.executeCodeActionProvider", document.uri, selection, "quickfix", 10);
    const found = actions.filter((each) => title.test(each.title));
    assert.equal(found.length, 1, `offered: ${actions.map((each) => each.title).join("; ")}`);
    return found[0];
  });
  assert.ok(await vscode.workspace.applyEdit(action.edit));
}
