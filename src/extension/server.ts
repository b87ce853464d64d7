// Asks whichever compiler serves a file: tsserver through our plugin, or TypeScript 7 through its API.
import * as vscode from "vscode";
import type { Task } from "../core/compiler/task";
import { COMMAND, type Message, type PlacedHover, type Reply } from "../core/protocol";
import { answer, type Answers, type Request } from "../core/requests";
import { hoverPartAt, type HoverPart } from "../lsp";
import { builtInExtension } from "./builtIn";
import { isScript, type Target } from "./documents";
import type { Native, Status } from "./native/session";
import { reasonForSilence } from "./silence";

export interface PlacedPart extends PlacedHover {
  /** Our part, where it goes into TypeScript 7's own hover. */
  inside?: HoverPart;
  /** The same, where TypeScript's extension does not allow that. */
  below?: HoverPart;
}

export interface Server {
  statusOf(document: vscode.TextDocument): Promise<Status>;
  hover(target: Target, token?: vscode.CancellationToken): Promise<PlacedPart | undefined>;
  /** Undefined if there is no type there, or the text changed meanwhile. Failures go to the log. */
  ask<Asked extends Request>(
    target: Target,
    request: Asked,
    token?: vscode.CancellationToken,
  ): Promise<Answers[Asked["kind"]] | undefined>;
}

export function createServer(native: Native, log: vscode.LogOutputChannel): Server {
  async function send(
    document: vscode.TextDocument,
    message: Omit<Message, "file">,
    token?: vscode.CancellationToken,
  ): Promise<Reply | undefined> {
    // The request would start the built-in extension.
    if (!isScript(document) && !builtInExtension()?.isActive) return undefined;
    try {
      const request = { file: document.uri, ...message };
      const response = await vscode.commands.executeCommand<{ body?: Reply } | undefined>(
        "typescript.tsserverRequest",
        COMMAND,
        request,
        undefined,
        token,
      );
      for (const error of response?.body?.errors ?? []) log.error(error);
      return response?.body;
    } catch (error) {
      log.warn(`tsserver refused our request: ${String(error).split("\n", 2).join(" ")}`);
      return undefined;
    }
  }

  return {
    async statusOf(document) {
      const status = isScript(document) && native.status();
      if (status) return status;
      const reply = await send(document, {});
      if (reply) return { compiler: `TypeScript ${reply.version}`, problem: reply.problem };
      const problem = reasonForSilence({
        version: vscode.version,
        isTrusted: vscode.workspace.isTrusted,
        hasTypeScript: !!builtInExtension(),
        isComponent: !isScript(document),
      });
      return { compiler: "tsserver", problem };
    },
    async hover({ document, offset }, token) {
      if (!isScript(document) || !native.status())
        return (await send(document, { position: offset, request: { kind: "hover" } }, token))?.answer as
          PlacedHover | undefined;
      return native.run(document, token, function* (context): Task<PlacedPart> {
        const { compiler, fileName, settings } = context;
        const hover = yield* hoverPartAt(context, offset);
        if (!hover)
          return {
            hasCommands: settings.hover.enabled && !!(yield* answer(compiler, fileName, offset, { kind: "offer" })),
          };
        // The answer to an error has Compare right under it, and only a hover of our own can run a command.
        const place = hover.answersError ? "above" : native.amendsHovers() ? "inside" : "below";
        return { [place]: hover, hasCommands: true, hasDifferences: hover.hasDifferences, lacksType: !hover.hasType };
      });
    },
    async ask<Asked extends Request>({ document, offset }: Target, request: Asked, token?: vscode.CancellationToken) {
      const { version } = document;
      const result =
        isScript(document) && native.status()
          ? await native.run(document, token, ({ compiler, fileName, settings }) =>
              answer(compiler, fileName, offset, request, settings),
            )
          : (await send(document, { position: offset, request }, token))?.answer;
      return document.version === version ? (result as Answers[Asked["kind"]] | undefined) : undefined;
    },
  };
}
