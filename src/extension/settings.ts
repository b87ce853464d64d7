import * as vscode from "vscode";
import { DEFAULT_SETTINGS, readSettings, type Settings } from "../core/base/settings";
import { NAME, type Abilities } from "../core/protocol";
import { builtInExtension, onceStarted } from "./builtIn";
import { passesRequests } from "./silence";

export const SECTION = "genericsInspector";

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
  const abilities: Abilities = { showsHoverAbove: passesRequests(vscode.version) };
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
