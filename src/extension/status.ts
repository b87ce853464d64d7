// The language status item: which compiler serves the file, whether we are attached to it, and if not, why.
import * as vscode from "vscode";
import { isScript, SOURCES } from "./documents";
import type { Native } from "./native/session";
import type { Server } from "./server";

const SHOW_LOG = "genericsInspector.showLog";
/** A server that is still starting looks like one without the plugin, so a problem is looked at again, ever more rarely. */
const RETRY_MILLISECONDS = { first: 500, last: 60_000 };

export function register(
  server: Server,
  native: Native,
  log: vscode.LogOutputChannel,
): vscode.Disposable & { item: vscode.LanguageStatusItem } {
  const item = vscode.languages.createLanguageStatusItem("genericsInspector.status", SOURCES);
  Object.assign(item, {
    name: "Generics Inspector",
    text: "Generics Inspector",
    command: { title: "Open Log", command: SHOW_LOG },
  });
  let timer: NodeJS.Timeout | undefined;
  let latest = 0;

  async function update(delay: number): Promise<void> {
    clearTimeout(timer);
    const document = vscode.window.activeTextEditor?.document;
    if (!document || !isScript(document)) return;
    const turn = ++latest;
    const { compiler, problem } = await server.statusOf(document);
    if (turn !== latest) return;
    item.busy = !!problem && delay < RETRY_MILLISECONDS.first * 4;
    const detail = item.busy
      ? "connecting"
      : problem
        ? `not attached to ${compiler}. ${problem}`
        : `attached to ${compiler}`;
    if (detail !== item.detail) log.info(`Status: ${detail}`);
    item.detail = detail;
    item.severity =
      problem && !item.busy ? vscode.LanguageStatusSeverity.Warning : vscode.LanguageStatusSeverity.Information;
    if (problem) timer = setTimeout(() => void update(Math.min(delay * 2, RETRY_MILLISECONDS.last)), delay);
  }

  const refresh = (): void => void update(RETRY_MILLISECONDS.first);
  refresh();
  const registrations = vscode.Disposable.from(
    item,
    native.onDidChange(refresh),
    vscode.window.onDidChangeActiveTextEditor(refresh),
    vscode.workspace.onDidSaveTextDocument(refresh),
    vscode.commands.registerCommand(SHOW_LOG, () => {
      refresh();
      log.show();
    }),
  );
  return {
    item,
    dispose() {
      clearTimeout(timer);
      registrations.dispose();
    },
  };
}
