// "Insert Generic Snippet": the snippets that the manifest contributes for the current file's language.
import * as vscode from "vscode";

interface Snippet {
  prefix: string;
  description: string;
  body: string[];
}

interface Manifest {
  contributes: { snippets: { language: string; path: string }[] };
}

export function register({ extension }: vscode.ExtensionContext): vscode.Disposable {
  // A keybinding may pass a prefix, which skips the list.
  return vscode.commands.registerCommand("genericsInspector.insertSnippet", async (prefix?: unknown) => {
    const editor = vscode.window.activeTextEditor;
    const choices = editor ? await choicesFor(extension, editor.document.languageId) : [];
    if (!editor || choices.length === 0)
      return void vscode.window.showInformationMessage("Generic snippets are for TypeScript files.");
    const choice =
      choices.find(({ description }) => description === prefix) ??
      (await vscode.window.showQuickPick(choices, {
        placeHolder: "Insert a generic snippet",
        matchOnDescription: true,
        matchOnDetail: true,
      }));
    if (choice) await editor.insertSnippet(new vscode.SnippetString(choice.body));
  });
}

async function choicesFor(
  { extensionUri, packageJSON }: vscode.Extension<unknown>,
  language: string,
): Promise<(vscode.QuickPickItem & { body: string })[]> {
  const files = (packageJSON as Manifest).contributes.snippets.filter((file) => file.language === language);
  const contents = await Promise.all(
    files.map(async ({ path }) => vscode.workspace.fs.readFile(vscode.Uri.joinPath(extensionUri, path))),
  );
  return contents
    .flatMap((bytes) => Object.entries(JSON.parse(new TextDecoder().decode(bytes)) as Record<string, Snippet>))
    .map(([label, { prefix, description, body }]) => ({
      label,
      description: prefix,
      detail: description,
      body: body.join("\n"),
    }));
}
