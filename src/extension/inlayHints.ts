// The inlay hints, on every compiler. Those that VS Code gets from tsserver can have no tooltip.
import * as vscode from "vscode";
import { SECTION } from "../core/protocol";
import { SOURCES, type Target } from "./documents";
import type { Native } from "./native/session";
import type { Server } from "./server";
import { chosenValue } from "./settings";

const SETTING = "inlayHints.enabled";

type Hint = vscode.InlayHint & { target: Target };

export function register(server: Server, native: Native): vscode.Disposable {
  const changed = new vscode.EventEmitter<void>();
  /** Where the user has not set it, the plugin's option in `tsconfig.json` decides. */
  let wereShown = false;
  const provider: vscode.InlayHintsProvider<Hint> = {
    onDidChangeInlayHints: changed.event,
    async provideInlayHints(document, { start, end }, token) {
      if (chosenValue(SETTING) === false) return [];
      const request = { kind: "hints", end: document.offsetAt(end) } as const;
      const hints = await server.ask({ document, offset: document.offsetAt(start) }, request, token);
      if (!token.isCancellationRequested) wereShown = !!hints;
      return hints?.map(({ position: offset, label }) =>
        Object.assign(new vscode.InlayHint(document.positionAt(offset), label, vscode.InlayHintKind.Type), {
          target: { document, offset },
        }),
      );
    },
    async resolveInlayHint(hint, token) {
      const markdown = await server.ask(hint.target, { kind: "tooltip" }, token);
      return Object.assign(hint, { tooltip: markdown && new vscode.MarkdownString(markdown) });
    },
  };

  /** In the place where it is set, which would otherwise win. */
  function toggle(): Thenable<void> {
    const configuration = vscode.workspace.getConfiguration(SECTION);
    const isForUser = configuration.inspect(SETTING)?.workspaceValue === undefined;
    return configuration.update(SETTING, !(chosenValue(SETTING) ?? wereShown), isForUser);
  }

  return vscode.Disposable.from(
    changed,
    vscode.languages.registerInlayHintsProvider(SOURCES, provider),
    vscode.commands.registerCommand(`${SECTION}.toggleInlayHints`, toggle),
    native.onDidChange(() => changed.fire()),
    vscode.workspace.onDidChangeConfiguration((change) => change.affectsConfiguration(SECTION) && changed.fire()),
  );
}
