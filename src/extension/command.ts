import * as vscode from "vscode";
import type { Answers } from "../core/requests";
import { targetOf, type Target } from "./documents";
import type { Server } from "./server";

const NO_TYPE = "There is no type at the cursor.";
const WORDS = {
  expand: { title: "Expanding the type…", nothing: NO_TYPE },
  explain: { title: "Explaining the type…", nothing: NO_TYPE },
  compare: {
    title: "Comparing the types…",
    nothing: "Put the cursor on an error where one type does not fit another.",
  },
};

/** A command about the type at the cursor. It shows progress, can be cancelled, and says why if there is no answer. */
export function registerTypeCommand<Kind extends keyof typeof WORDS>(
  server: Server,
  name: string,
  kind: Kind,
  use: (answer: Answers[Kind], target: Target) => Thenable<unknown>,
): vscode.Disposable {
  return vscode.commands.registerCommand(`genericsInspector.${name}`, async (uri?: unknown, offset?: unknown) => {
    const target = await targetOf(uri, offset);
    if (!target)
      return void vscode.window.showInformationMessage(
        "Put the cursor on a name in a TypeScript or JavaScript file first.",
      );
    const { title, nothing } = WORDS[kind];
    const options = { location: vscode.ProgressLocation.Notification, title, cancellable: true };
    const { answer, isCancelled } = await vscode.window.withProgress(options, async (_, token) => ({
      answer: await server.ask<{ kind: Kind }>(target, { kind }, token),
      isCancelled: token.isCancellationRequested,
    }));
    if (isCancelled) return;
    if (answer) return void (await use(answer, target));
    const { problem } = await server.statusOf(target.document);
    void vscode.window.showInformationMessage(problem ?? nothing);
  });
}
