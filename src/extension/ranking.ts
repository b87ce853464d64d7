// The view of a project's sources of `any`. It asks for a few files at a time, so the server stays free for others.
import * as vscode from "vscode";
import { describeShare, mergeRankings, totalsOf, type RankedSource, type Ranking } from "../core/trace";
import { cursorOf, jumpTo, uriOf, type Target } from "./documents";
import type { Server } from "./server";

const VIEW = "genericsInspector.sources";
const FILES_AT_ONCE = 3;

export type SourcesView = vscode.TreeDataProvider<RankedSource> & vscode.Disposable;

export function register(server: Server): SourcesView {
  let sources: RankedSource[] = [];
  const changed = new vscode.EventEmitter<void>();
  const provider: vscode.TreeDataProvider<RankedSource> = {
    onDidChangeTreeData: changed.event,
    getChildren: (parent) => (parent ? [] : sources),
    getTreeItem: treeItemOf,
  };
  const view = vscode.window.createTreeView(VIEW, { treeDataProvider: provider });

  async function show(): Promise<void> {
    const target = cursorOf(vscode.window.activeTextEditor);
    if (!target)
      return void vscode.window.showInformationMessage("Open a TypeScript file of the project to rank first.");
    const options = { location: vscode.ProgressLocation.Notification, title: "Tracing any", cancellable: true };
    const ranking = await vscode.window.withProgress(options, async (progress, token) => {
      const found = await rank(server, target, progress, token);
      if (!found && !token.isCancellationRequested) await explainFailure(server, target);
      return found;
    });
    if (!ranking) return;
    sources = ranking.sources;
    view.message = describeShare(totalsOf(ranking), sources.length);
    changed.fire();
    await vscode.commands.executeCommand("setContext", `${VIEW}.ranked`, true);
    await vscode.commands.executeCommand(`${VIEW}.focus`);
  }

  const registrations = vscode.Disposable.from(
    view,
    changed,
    vscode.commands.registerCommand("genericsInspector.rankAnySources", show),
  );
  return { ...provider, dispose: () => void registrations.dispose() };
}

async function rank(
  server: Server,
  target: Target,
  progress: vscode.Progress<{ message: string; increment: number }>,
  token: vscode.CancellationToken,
): Promise<Ranking | undefined> {
  const all = await server.ask(target, { kind: "files" }, token);
  if (!all) return undefined;
  const rankings: Ranking[] = [];
  while (rankings.length * FILES_AT_ONCE < all.length) {
    const done = rankings.length * FILES_AT_ONCE;
    const files = all.slice(done, done + FILES_AT_ONCE);
    const { version } = target.document;
    const ranking = await server.ask(target, { kind: "rank", files }, token);
    if (token.isCancellationRequested) return undefined;
    // Typing in the file drops the answer that was under way.
    if (target.document.version !== version) continue;
    if (!ranking) return undefined;
    rankings.push(ranking);
    progress.report({
      message: `${done + files.length} of ${all.length} files`,
      increment: (100 * files.length) / all.length,
    });
  }
  return mergeRankings(rankings);
}

async function explainFailure(server: Server, { document }: Target): Promise<void> {
  const { problem } = await server.statusOf(document);
  void vscode.window.showInformationMessage(
    problem ?? "The sources could not be ranked. Generics Inspector: Open Log may say why.",
  );
}

function treeItemOf(source: RankedSource): vscode.TreeItem {
  const { reach, description, line } = source;
  const path = vscode.workspace.asRelativePath(uriOf(source).with({ fragment: "" }));
  return {
    label: `${reach} · ${description.replace(/^any from /, "")}`,
    description: `${path.slice(path.lastIndexOf("/") + 1)}:${line + 1}`,
    tooltip: `${description}\n${path}:${line + 1}\nExpressions of type any that come from here: ${reach}`,
    command: jumpTo(source),
  };
}
