// VS Code's own TypeScript extension. We never start it: Vue's extension has to change it before it starts.
import * as vscode from "vscode";

interface Exports {
  getAPI?(version: 0): { configurePlugin(name: string, configuration: object): void } | undefined;
}

/** VS Code has no event for the start of another extension. */
const POLL_MILLISECONDS = 200;

export function builtInExtension(): vscode.Extension<Exports | undefined> | undefined {
  return vscode.extensions.getExtension("vscode.typescript-language-features");
}

export function onceStarted(use: () => void): vscode.Disposable {
  const timer = setInterval(look, POLL_MILLISECONDS);
  function look(): void {
    if (!builtInExtension()?.isActive) return;
    clearInterval(timer);
    use();
  }
  look();
  return { dispose: () => clearInterval(timer) };
}
