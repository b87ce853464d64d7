import * as vscode from "vscode";
import { hoverAt } from "../../core/hover";
import { AFTER_TYPESCRIPT, isSource, uriOf } from "../documents";
import { currentSettings } from "../settings";
import type { Native } from "./session";

/** Longer than in tsserver: it includes the messages, and the server goes on with other work meanwhile. */
const BUDGET_MILLISECONDS = 250;
/** The server cannot be interrupted, but the hover need not wait for it. */
const GIVE_UP_MILLISECONDS = 1500;

export function register(native: Native): vscode.Disposable {
  return vscode.languages.registerHoverProvider(AFTER_TYPESCRIPT, {
    async provideHover(document, position, token) {
      if (!isSource(document) || !native.status()) return undefined;
      const limit = new vscode.CancellationTokenSource();
      const timer = setTimeout(() => limit.cancel(), GIVE_UP_MILLISECONDS);
      const cancellation = token.onCancellationRequested(() => limit.cancel());
      const offset = document.offsetAt(position);
      const hover = await native.run(document, limit.token, (compiler, fileName) =>
        hoverAt(compiler, fileName, offset, currentSettings().hover, BUDGET_MILLISECONDS),
      );
      clearTimeout(timer);
      cancellation.dispose();
      if (!hover) return undefined;
      const links = hover.links.map(
        (link) => `[${link.name.replace(/[^\p{L}\p{N}]/gu, "\\$&")}](<${uriOf(link).toString()}>)`,
      );
      return new vscode.Hover(new vscode.MarkdownString(`${hover.markdown}\n\n${links.join(" · ")}`));
    },
  });
}
