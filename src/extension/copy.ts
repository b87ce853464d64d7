import * as vscode from "vscode";
import { registerTypeCommand } from "./command";
import { wordAt } from "./documents";
import { createReadOnlyDocuments } from "./readOnly";
import type { Server } from "./server";

export function register(server: Server): vscode.Disposable {
  const documents = createReadOnlyDocuments("generics-inspector-expanded");
  return vscode.Disposable.from(
    documents,
    registerTypeCommand(server, "openExpandedType", "expand", ({ text }, target) =>
      documents.show(`${wordAt(target)}.expanded.ts`, { text: `${text}\n` }),
    ),
    registerTypeCommand(server, "copyExpandedType", "expand", async ({ text, isExact }) => {
      await vscode.env.clipboard.writeText(text);
      if (isExact) vscode.window.setStatusBarMessage("$(check) Copied the expanded type", 3000);
      else void vscode.window.showWarningMessage("Copied, but parts of the type are left out. Its comments say which.");
    }),
  );
}
