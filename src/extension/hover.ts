// What the extension adds to a hover: the row of commands, whose links run only in a hover of its own, and our part
// where no plugin can put it.
import * as vscode from "vscode";
import { linkText } from "../core/base/markdown";
import { piecesOf, type Hover, type Link } from "../core/hover";
import { inTime, mergeHover, WAIT_MILLISECONDS } from "../lsp";
import { AFTER_TYPESCRIPT, BEFORE_TYPESCRIPT, isSource, uriOf, type Target } from "./documents";
import { documentAt } from "./native/editor";
import type { Native } from "./native/session";
import type { PlacedPart, Server } from "./server";
import { currentSettings } from "./settings";

const COMMANDS = {
  Explore: "genericsInspector.exploreType",
  Explain: "genericsInspector.explainType",
  Copy: "genericsInspector.copyExpandedType",
};

const COMPARE = { Compare: "genericsInspector.compareTypes" };

export function register(server: Server, native: Native): vscode.Disposable {
  // VS Code asks both providers and TypeScript at once, and they share one request.
  const asked = new WeakMap<vscode.TextDocument, { key: string; answer: Promise<PlacedPart | undefined> }>();
  function ask(target: Target, token?: vscode.CancellationToken): Promise<PlacedPart | undefined> {
    const key = `${target.document.version} ${target.offset}`;
    const known = asked.get(target.document);
    if (known?.key === key) return known.answer;
    const answer = server.hover(target, token);
    asked.set(target.document, { key, answer });
    const forget = (): unknown => asked.get(target.document)?.answer === answer && asked.delete(target.document);
    token?.onCancellationRequested(forget);
    return answer.finally(forget);
  }

  native.amendHovers(async (own, { params: { textDocument, position } }) => {
    const document = documentAt(textDocument.uri);
    if (!document || !isSource(document) || !currentSettings().hover.enabled) return own;
    const offset = document.offsetAt(new vscode.Position(position.line, position.character));
    const placed = await inTime(ask({ document, offset }), WAIT_MILLISECONDS.hover);
    return mergeHover(own, placed?.value?.inside, "markdown");
  });

  const provider = (isAbove: boolean): vscode.HoverProvider => ({
    async provideHover(document, position, token) {
      if (!isSource(document) || !currentSettings().hover.enabled) return undefined;
      const target = { document, offset: document.offsetAt(position) };
      const placed = await ask(target, token);
      if (!placed?.hasCommands || isAbove !== !!placed.above) return undefined;
      const hover = placed.above ?? placed.below;
      const commands = { ...(placed.hasDifferences && COMPARE), ...(!placed.lacksType && COMMANDS) };
      return new vscode.Hover([
        ...(hover ? [markdownOf(hover)] : []),
        ...(Object.keys(commands).length > 0 ? [commandRow(target, commands)] : []),
      ]);
    },
  });
  // Of two selectors that match equally well the later comes first, and TypeScript 7 registers anew at each start.
  let above = vscode.languages.registerHoverProvider(BEFORE_TYPESCRIPT, provider(true));
  return vscode.Disposable.from(
    { dispose: () => void above.dispose() },
    native.onDidChange(() => {
      above.dispose();
      above = vscode.languages.registerHoverProvider(BEFORE_TYPESCRIPT, provider(true));
    }),
    vscode.languages.registerHoverProvider(AFTER_TYPESCRIPT, provider(false)),
  );
}

function markdownOf(hover: Hover): vscode.MarkdownString {
  const show = (link: Link): string => `[${linkText(link.name)}](<${uriOf(link).toString()}>)`;
  return new vscode.MarkdownString(
    piecesOf(hover)
      .map((piece) => (typeof piece === "string" ? piece : show(piece)))
      .join(""),
  );
}

function commandRow({ document, offset }: Target, commands: Record<string, string>): vscode.MarkdownString {
  // A command link is decoded twice, and its address sits between angle brackets.
  const query = encodeURIComponent(JSON.stringify([document.uri.toString(), offset]).replaceAll("%", "\\u0025"));
  const links = Object.entries(commands).map(([title, command]) => `[${title}](<command:${command}?${query}>)`);
  const row = new vscode.MarkdownString(links.join(" · "));
  row.isTrusted = { enabledCommands: Object.values(commands) };
  return row;
}
