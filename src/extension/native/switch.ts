// Whether the user has turned TypeScript 7 on, by the rule of VS Code's own TypeScript extension.
import type * as vscode from "vscode";

export const SWITCHES = ["js/ts.experimental.useTsgo", "typescript.experimental.useTsgo"] as const;

/** The newer setting wins wherever it is set, also to false. Its default does not count. */
export function isSwitchedOn(settings: Pick<vscode.WorkspaceConfiguration, "get" | "inspect">): boolean {
  const [newer, older] = SWITCHES;
  const { globalValue, workspaceValue, workspaceFolderValue, languageIds = [] } = settings.inspect(newer) ?? {};
  const isSet = (globalValue ?? workspaceValue ?? workspaceFolderValue) !== undefined || languageIds.length > 0;
  return settings.get(isSet ? newer : older) === true;
}
