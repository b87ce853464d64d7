// Stands in for Microsoft's TypeScript 7 extension: runs a real `tsc --lsp`, and hands its connection over the same way.
import { dirname, join } from "node:path";
import type { ExtensionAPI, TypeScriptSDK } from "typescript-7.1/vscode";
import * as vscode from "vscode";
import { LanguageClient } from "vscode-languageclient/node";

const packageJsonPath = require.resolve("typescript-7.1/package.json");

export async function activate(): Promise<Pick<ExtensionAPI, "onLanguageServerInitialized"> & Record<string, unknown>> {
  const { createTypeScriptModuleLoader } = await import("typescript-7.1/vscode");
  const platform = dirname(require.resolve(`@typescript/typescript-${process.platform}-${process.arch}/package.json`));
  const command = join(platform, "lib", process.platform === "win32" ? "tsc.exe" : "tsc");
  const loader = createTypeScriptModuleLoader(packageJsonPath);
  const initialized = new vscode.EventEmitter<TypeScriptSDK>();
  const snapshots = new Set();
  let client;
  let sdk: TypeScriptSDK;

  async function restart(version = require(packageJsonPath).version) {
    const old = client;
    client = undefined;
    await old?.dispose();
    const documentSelector = ["typescript", "typescriptreact"].flatMap((language) =>
      ["file", "untitled"].map((scheme) => ({ language, scheme })),
    );
    const started = new LanguageClient("stand-in", { command, args: ["--lsp", "--stdio"] }, { documentSelector });
    await started.start();
    client = started;
    sdk = {
      version,
      packageJsonPath,
      importModule: (name) => loader.importModule(name),
      isCurrent: () => client === started,
      initializeAPIConnection: async () =>
        (await started.sendRequest<{ pipe: string }>("custom/initializeAPISession", {})).pipe,
    };
    initialized.fire(sdk);
  }

  const { API, Snapshot } = await loader.importModule("typescript/async");
  for (const [owner, name] of [
    [API, "getCurrentLanguageServerSnapshot"],
    [Snapshot, "update"],
  ]) {
    const take = owner.prototype[name];
    owner.prototype[name] = async function (...request) {
      const snapshot = await take.apply(this, request);
      snapshots.add(snapshot);
      return snapshot;
    };
  }

  await restart();
  return {
    onLanguageServerInitialized(listener) {
      if (client) listener(sdk);
      return initialized.event(listener);
    },
    restart,
    countSnapshots: () => ({
      taken: snapshots.size,
      alive: [...snapshots].filter((snapshot) => !snapshot.isDisposed()).length,
    }),
  };
}
