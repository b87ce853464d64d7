import * as vscode from "vscode";
import { NAME } from "../core/protocol";
import { DEFAULT_SETTINGS, readSettings, type Settings } from "../core/settings";

export const SECTION = "genericsInspector";

interface TypeScriptExtension {
  getAPI?(version: 0): { configurePlugin(name: string, configuration: object): void } | undefined;
}

export function currentSettings(): Settings {
  return readSettings(chosenSettings());
}

/** Only what the user has set, so that the plugin's options in `tsconfig.json` decide the rest. */
function chosenSettings(): object {
  const configuration = vscode.workspace.getConfiguration(SECTION);
  const chosen = (key: string): unknown => {
    const values = configuration.inspect(key);
    return values?.workspaceValue ?? values?.globalValue;
  };
  const groups = Object.entries(DEFAULT_SETTINGS).map(([group, defaults]: [string, object]) => [
    group,
    Object.fromEntries(Object.keys(defaults).map((name) => [name, chosen(`${group}.${name}`)])),
  ]);
  return Object.fromEntries(groups) as object;
}

export function register(log: vscode.LogOutputChannel): vscode.Disposable {
  async function sendToPlugin(): Promise<void> {
    const typescript = await vscode.extensions
      .getExtension<TypeScriptExtension | undefined>("vscode.typescript-language-features")
      ?.activate();
    typescript?.getAPI?.(0)?.configurePlugin(NAME, chosenSettings());
  }
  const send = (): void =>
    void sendToPlugin().catch((error: unknown) => log.error(`The settings did not reach the plugin: ${String(error)}`));
  send();
  return vscode.workspace.onDidChangeConfiguration((change) => change.affectsConfiguration(SECTION) && send());
}
