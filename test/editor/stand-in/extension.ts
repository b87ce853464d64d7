// Stands in for Microsoft's TypeScript 7 extension: runs a real `tsc --lsp`, and hands its connection over the same way.
import { spawn } from "node:child_process";
import { dirname, join } from "node:path";
import type { ExtensionAPI, TypeScriptSDK } from "typescript-7.1/vscode";
import * as vscode from "vscode";
import { CloseAction, ErrorAction, LanguageClient } from "vscode-languageclient/node";

const packageJsonPath = require.resolve("typescript-7.1/package.json");

export async function activate(): Promise<Omit<ExtensionAPI, "registerContentMappers"> & Record<string, unknown>> {
  const { createTypeScriptModuleLoader } = await import("typescript-7.1/vscode");
  const platform = dirname(require.resolve(`@typescript/typescript-${process.platform}-${process.arch}/package.json`));
  const command = join(platform, "lib", process.platform === "win32" ? "tsc.exe" : "tsc");
  const loader = createTypeScriptModuleLoader(packageJsonPath);
  const initialized = new vscode.EventEmitter<TypeScriptSDK>();
  const snapshots = new Set();
  const transformers = new Set();
  let client, server;
  let sdk: TypeScriptSDK;

  async function sendRequest(type, params, token, next) {
    let result = await next(type, params, token);
    for (const { method, transform } of transformers)
      if (method === (type.method ?? type)) result = await transform(result, { params: structuredClone(params) });
    return result;
  }

  /** The extension for 7.0 hands over no SDK. */
  async function restart({ version = require(packageJsonPath).version, hasSdk = true } = {}) {
    const old = client;
    client = undefined;
    await old?.dispose().catch(() => undefined);
    const documentSelector = ["typescript", "typescriptreact"].flatMap((language) =>
      ["file", "untitled"].map((scheme) => ({ language, scheme })),
    );
    const errorHandler = {
      error: () => ({ action: ErrorAction.Continue }),
      closed: () => ({ action: CloseAction.DoNotRestart, handled: true }),
    };
    const options = { documentSelector, errorHandler, middleware: { sendRequest } };
    const started = new LanguageClient(
      "stand-in",
      async () => (server = spawn(command, ["--lsp", "--stdio"])),
      options,
    );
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
    initialized.fire(hasSdk ? sdk : undefined);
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
    registerLspMiddleware(method, transform) {
      const entry = { method, transform };
      transformers.add(entry);
      return { dispose: () => transformers.delete(entry) };
    },
    restart,
    kill: () => server.kill("SIGKILL"),
    countSnapshots: () => ({
      taken: snapshots.size,
      alive: [...snapshots].filter((snapshot) => !snapshot.isDisposed()).length,
    }),
  };
}
