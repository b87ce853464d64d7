import * as vscode from "vscode";
import * as compare from "./compare";
import * as copy from "./copy";
import * as explain from "./explain";
import * as explorer from "./explorer";
import * as nativeCodeActions from "./native/codeActions";
import * as nativeFlags from "./native/flags";
import * as hover from "./hover";
import * as inlayHints from "./inlayHints";
import * as ranking from "./ranking";
import * as settings from "./settings";
import * as snippets from "./snippets";
import * as status from "./status";
import { attachToNative } from "./native/session";
import { createServer } from "./server";

/** VS Code has no API for reading a view or a status item, so the editor tests get them here. */
export interface Views {
  explorer: explorer.Explorer;
  sources: ranking.SourcesView;
  status: vscode.LanguageStatusItem;
}

export function activate(context: vscode.ExtensionContext): Views {
  const log = vscode.window.createOutputChannel("Generics Inspector", { log: true });
  const native = attachToNative(context, log);
  const server = createServer(native, log);
  const views = {
    explorer: explorer.register(server),
    sources: ranking.register(server),
    status: status.register(server, native, log),
  };
  context.subscriptions.push(
    log,
    native,
    views.explorer,
    views.sources,
    views.status,
    settings.register(log),
    snippets.register(context),
    hover.register(server, native),
    inlayHints.register(server, native),
    copy.register(server),
    explain.register(server),
    compare.register(server),
    nativeFlags.register(native),
    nativeCodeActions.register(native),
  );
  return { ...views, status: views.status.item };
}
