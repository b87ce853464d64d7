// Attaches to the server that the TypeScript 7 extension runs, and again after each restart.
import type { TypeScriptSDK, ExtensionAPI } from "typescript-7.1/vscode";
import * as vscode from "vscode";
import { supportsNativeVersion } from "../../compilers/native";
import { connect, type Connection, type Work } from "./connection";
import { isSwitchedOn, SWITCHES } from "./switch";

const EXTENSION = "TypeScriptTeam.native-preview";
const TOO_OLD =
  "Generics Inspector needs TypeScript 7.1 or later for its hover, flags and fixes. Its snippets still work.";

export interface Status {
  compiler: string;
  problem?: string | undefined;
}

export interface Native extends vscode.Disposable {
  /** Undefined while TypeScript 7 is not the compiler in use. */
  status(): Status | undefined;
  /** Undefined unless we are attached and the answer is about the document's present text. Failures go to the log. */
  run<Result>(
    document: vscode.TextDocument,
    token: vscode.CancellationToken | undefined,
    work: Work<Result>,
  ): Promise<Result | undefined>;
  readonly onDidChange: vscode.Event<void>;
}

export function attachToNative({ globalState }: vscode.ExtensionContext, log: vscode.LogOutputChannel): Native {
  const changed = new vscode.EventEmitter<void>();
  let current: { sdk: TypeScriptSDK; connection?: Connection; problem?: string } | undefined;
  let listener: { dispose(): unknown } | undefined;
  let lacksApi = false;

  function sayOnce(): void {
    if (globalState.get("saidTooOld")) return;
    void globalState.update("saidTooOld", true);
    void vscode.window.showWarningMessage(TOO_OLD);
  }

  async function attach(sdk: TypeScriptSDK | undefined): Promise<void> {
    current?.connection?.close();
    // The extension for 7.0 fires the same event without an SDK.
    lacksApi = !sdk;
    const attempt: typeof current = (current = sdk && { sdk, problem: "Connecting." });
    if (!attempt || !supportsNativeVersion(attempt.sdk.version)) {
      if (attempt) attempt.problem = TOO_OLD;
      sayOnce();
    } else {
      try {
        attempt.connection = await connect(attempt.sdk, log);
        attempt.problem = undefined;
        if (current !== attempt) attempt.connection.close();
      } catch (error) {
        attempt.problem = `The connection failed: ${String(error)}`;
        log.error(attempt.problem);
      }
    }
    changed.fire();
  }

  async function listen(): Promise<void> {
    const extension = vscode.extensions.getExtension<Partial<ExtensionAPI> | undefined>(EXTENSION);
    if (!extension || listener) return;
    const api = await extension.activate();
    listener ??= api?.onLanguageServerInitialized?.((sdk) => void attach(sdk));
    lacksApi ||= !listener;
    if (lacksApi && isTurnedOn()) sayOnce();
  }

  function look(): void {
    listen()
      .catch((error: unknown) => log.error(`The TypeScript 7 extension did not start: ${String(error)}`))
      .finally(() => changed.fire());
  }

  look();
  const registrations = vscode.Disposable.from(
    changed,
    vscode.extensions.onDidChange(look),
    vscode.workspace.onDidChangeConfiguration(
      (change) => SWITCHES.some((key) => change.affectsConfiguration(key)) && look(),
    ),
  );
  return {
    onDidChange: changed.event,
    status() {
      // The SDK of 7.0 may lack this method.
      if (current && (current.sdk.isCurrent?.() ?? isTurnedOn())) {
        return { compiler: `TypeScript ${current.sdk.version} (preview)`, problem: current.problem };
      }
      if (!isTurnedOn() || !vscode.extensions.getExtension(EXTENSION)) return undefined;
      return { compiler: "TypeScript 7", problem: lacksApi ? TOO_OLD : "Its server is not running." };
    },
    run: async (document, token, work) =>
      current?.connection && current.sdk.isCurrent() ? current.connection.run(document, token, work) : undefined,
    dispose() {
      current?.connection?.close();
      listener?.dispose();
      registrations.dispose();
    },
  };
}

function isTurnedOn(): boolean {
  return isSwitchedOn(vscode.workspace.getConfiguration());
}
