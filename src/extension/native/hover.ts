import * as vscode from "vscode";
import { hoverAt } from "../../core/hover";
import { AFTER_TYPESCRIPT, isScript, uriOf } from "../documents";
import { currentSettings } from "../settings";
import type { Native } from "./session";

export function register(native: Native): vscode.Disposable {
  return vscode.languages.registerHoverProvider(AFTER_TYPESCRIPT, {
    async provideHover(document, position, token) {
      if (!isScript(document) || !native.status()) return undefined;
      const offset = document.offsetAt(position);
      const hover = await native.run(document, token, (compiler, fileName) =>
        hoverAt(compiler, fileName, offset, currentSettings().hover),
      );
      if (!hover) return undefined;
      const links = hover.links.map(
        (link) => `[${link.name.replace(/[^\p{L}\p{N}]/gu, "\\$&")}](<${uriOf(link).toString()}>)`,
      );
      return new vscode.Hover(new vscode.MarkdownString(`${hover.markdown}\n\n${links.join(" · ")}`));
    },
  });
}
