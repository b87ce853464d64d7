import * as vscode from "vscode";
import { DEFAULT_SETTINGS, readSettings, type Settings } from "../core/base/settings";
import { NAME, SECTION, type Abilities } from "../core/protocol";
import { builtInExtension, onceStarted } from "./builtIn";
import { passesRequests } from "./silence";

export function currentSettings(): Settings {
  return readSettings(chosenSettings());
}

/** Only what the user has set, so that the plugin's options in `tsconfig.json` decide the rest. */
export function chosenSettings(): object {
  const groups = Object.entries(DEFAULT_SETTINGS).map(([group, defaults]: [string, object]) => [
    group,
    Object.fromEntries(Object.keys(defaults).map((name) => [name, chosenValue(`${group}.${name}`)])),
  ]);
  return Object.fromEntries(groups) as object;
}

export function chosenValue(key: string): unknown {
  const values = vscode.workspace.getConfiguration(SECTION).inspect(key);
  return values?.workspaceValue ?? values?.globalValue;
}

export function register(log: vscode.LogOutputChannel): vscode.Disposable {
  const canAsk = passesRequests(vscode.version);
  const abilities: Abilities = { showsHoverAbove: canAsk, showsInlayHints: canAsk };
  function send(): void {
    const extension = builtInExtension();
    try {
      if (extension?.isActive)
        extension.exports?.getAPI?.(0)?.configurePlugin(NAME, { ...chosenSettings(), ...abilities });
    } catch (error) {
      log.error(`The settings did not reach the plugin: ${String(error)}`);
    }
  }
  return vscode.Disposable.from(
    onceStarted(send),
    vscode.workspace.onDidChangeConfiguration((change) => change.affectsConfiguration(SECTION) && send()),
  );
}
