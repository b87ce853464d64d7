// The row of links under a hover. Links that run a command work only in a hover of the extension's own.
import * as vscode from "vscode";
import { AFTER_TYPESCRIPT, isSource } from "./documents";
import type { Server } from "./server";
import { currentSettings } from "./settings";

const COMMANDS = {
  Explore: "genericsInspector.exploreType",
  Explain: "genericsInspector.explainType",
  Copy: "genericsInspector.copyExpandedType",
};

export function register(server: Server): vscode.Disposable {
  return vscode.languages.registerHoverProvider(AFTER_TYPESCRIPT, {
    async provideHover(document, position, token) {
      const offset = document.offsetAt(position);
      const isWanted = isSource(document) && currentSettings().hover.enabled;
      if (!isWanted || !(await server.ask({ document, offset }, { kind: "offer" }, token))) return undefined;
      // A command link is decoded twice, and its address sits between angle brackets.
      const query = encodeURIComponent(JSON.stringify([document.uri.toString(), offset]).replaceAll("%", "\\u0025"));
      const links = Object.entries(COMMANDS).map(([title, command]) => `[${title}](<command:${command}?${query}>)`);
      const row = new vscode.MarkdownString(links.join(" · "));
      row.isTrusted = { enabledCommands: Object.values(COMMANDS) };
      return new vscode.Hover(row);
    },
  });
}
