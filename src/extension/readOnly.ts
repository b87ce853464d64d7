import * as vscode from "vscode";

export interface ReadOnlyDocuments<Content> extends vscode.Disposable {
  show(name: string, content: Content): Promise<void>;
  /** Keeps a text without showing it. */
  put(name: string, content: Content): vscode.Uri;
  contentOf(uri: vscode.Uri): Content | undefined;
}

/** Texts of ours that open beside the editor. Showing a name again replaces its text. */
export function createReadOnlyDocuments<Content extends { text: string }>(scheme: string): ReadOnlyDocuments<Content> {
  const contents = new Map<string, Content>();
  const changed = new vscode.EventEmitter<vscode.Uri>();
  const registrations = vscode.Disposable.from(
    changed,
    vscode.workspace.registerTextDocumentContentProvider(scheme, {
      onDidChange: changed.event,
      provideTextDocumentContent: ({ path }) => contents.get(path)?.text ?? "",
    }),
    vscode.workspace.onDidCloseTextDocument(
      ({ uri, isClosed }) => isClosed && uri.scheme === scheme && contents.delete(uri.path),
    ),
  );
  function put(name: string, content: Content): vscode.Uri {
    const uri = vscode.Uri.from({ scheme, path: `/${name}` });
    contents.set(uri.path, content);
    changed.fire(uri);
    return uri;
  }
  return {
    put,
    contentOf: ({ path }) => contents.get(path),
    async show(name, content) {
      await vscode.window.showTextDocument(put(name, content), {
        viewColumn: vscode.ViewColumn.Beside,
        preview: true,
        preserveFocus: true,
      });
    },
    dispose: () => void registrations.dispose(),
  };
}
