// The tree view of the type at the cursor. It keeps a position and paths, and asks again for whatever it shows.
import * as vscode from "vscode";
import { movePosition } from "../core/base/edits";
import { cursorOf, isSource, targetOf, type Target } from "./documents";
import { treeItemOf, type Row } from "./explorerRows";
import type { Server } from "./server";

const VIEW = "genericsInspector.explorer";
const SETTLE_MILLISECONDS = 200;

export type Explorer = vscode.TreeDataProvider<Row> & vscode.Disposable;

export function register(server: Server): Explorer {
  let target: Target | undefined;
  let isPinned = false;
  /** A link in a hover shows the view for its own type, wherever the cursor is. */
  let isRevealing = false;
  let timer: NodeJS.Timeout | undefined;
  const changed = new vscode.EventEmitter<void>();

  const provider: vscode.TreeDataProvider<Row> = {
    onDidChangeTreeData: changed.event,
    getTreeItem: (row) => treeItemOf(row),
    async getChildren(parent) {
      if (!target) return [];
      const { document } = target;
      const path = parent?.path ?? [];
      const offset = parent?.offset ?? 0;
      const page = await server.ask(target, { kind: "explore", path, offset });
      if (!parent) view.message = page ? "" : ((await server.statusOf(document)).problem ?? "");
      if (!page) return [];
      const scope = parent?.scope ?? page.nodes[0]?.name ?? "";
      const rows: Row[] = page.nodes.map((node) => ({ scope, node, path: [...path, node.key], offset: 0 }));
      return page.remaining > 0
        ? [...rows, { scope, remaining: page.remaining, path, offset: offset + rows.length }]
        : rows;
    },
  };
  const view = vscode.window.createTreeView(VIEW, { treeDataProvider: provider, showCollapseAll: true });

  function pin(value: boolean): void {
    isPinned = value;
    view.description = value ? "pinned" : "";
    void vscode.commands.executeCommand("setContext", `${VIEW}.pinned`, value);
    if (!value) follow();
  }

  function follow(): void {
    const cursor = cursorOf(vscode.window.activeTextEditor);
    if (!view.visible || isPinned || !cursor) return;
    target = cursor;
    refreshSoon();
  }

  function refreshSoon(): void {
    clearTimeout(timer);
    timer = setTimeout(() => changed.fire(), SETTLE_MILLISECONDS);
  }

  function afterEdit({ document, contentChanges }: vscode.TextDocumentChangeEvent): void {
    if (!target || !isSource(document)) return;
    const edits = contentChanges.map(({ rangeOffset: start, rangeLength, text }) => ({
      start,
      end: start + rangeLength,
      text,
    }));
    if (document === target.document) target = { document, offset: movePosition(target.offset, edits) };
    // An edit in any file may change the type. A hidden view asks only when it shows again.
    refreshSoon();
  }

  const registrations = vscode.Disposable.from(
    view,
    changed,
    view.onDidChangeVisibility(() => isRevealing || follow()),
    // Jumping to a declaration from the tree moves the cursor too, but must not replace the tree.
    vscode.window.onDidChangeTextEditorSelection(({ textEditor, selections }) => {
      const isJump = view.selection.some(
        ({ node }) => node?.place?.start === textEditor.document.offsetAt(selections[0]!.active),
      );
      if (!isJump) follow();
    }),
    vscode.workspace.onDidChangeTextDocument(afterEdit),
    vscode.workspace.onDidCloseTextDocument((document) => {
      if (document !== target?.document) return;
      target = undefined;
      pin(false);
      changed.fire();
    }),
    vscode.commands.registerCommand("genericsInspector.exploreType", async (uri?: unknown, offset?: unknown) => {
      target = (await targetOf(uri, offset)) ?? target;
      changed.fire();
      isRevealing = true;
      await vscode.commands.executeCommand(`${VIEW}.focus`);
      isRevealing = false;
    }),
    vscode.commands.registerCommand(`${VIEW}.pin`, () => pin(true)),
    vscode.commands.registerCommand(`${VIEW}.unpin`, () => pin(false)),
  );
  return {
    ...provider,
    dispose() {
      clearTimeout(timer);
      registrations.dispose();
    },
  };
}
