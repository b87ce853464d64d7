// Whether TypeScript 7 is installed, turned on and new enough.
import type * as vscode from "vscode";
import { supportsNativeVersion } from "../../compilers/native";

/** Microsoft's extension goes by all of these. */
export const EXTENSIONS = [
  "TypeScriptTeam.native-preview",
  "TypeScriptTeam.vscode-typescript",
  "TypeScriptTeam.vscode-typescript-nightly",
];

export const OLD_EXTENSION =
  "Update the TypeScript 7 extension: this one is too old for the hover, flags and fixes of Generics Inspector. The snippets still work.";

/** The extension runs a compiler of its own unless it is given another. One that was built from source has no number. */
export function problemWithVersion(version: string): string | undefined {
  if (!/^\d/.test(version) || supportsNativeVersion(version)) return undefined;
  return "Generics Inspector needs TypeScript 7.1 or later. Update the TypeScript 7 extension, or the TypeScript that js/ts.tsdk.path names if you have set that. The snippets still work.";
}

export const SWITCHES = ["js/ts.experimental.useTsgo", "typescript.experimental.useTsgo"] as const;

/** By the rule of VS Code's own TypeScript extension. The newer setting wins wherever it is set, also to false. Its default does not count. */
export function isSwitchedOn(settings: Pick<vscode.WorkspaceConfiguration, "get" | "inspect">): boolean {
  const [newer, older] = SWITCHES;
  const { globalValue, workspaceValue, workspaceFolderValue, languageIds = [] } = settings.inspect(newer) ?? {};
  const isSet = (globalValue ?? workspaceValue ?? workspaceFolderValue) !== undefined || languageIds.length > 0;
  return settings.get(isSet ? newer : older) === true;
}
