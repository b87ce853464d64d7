// The editor's open scripts, and the errors that it was last told of.
import type {
  Diagnostic,
  DidChangeTextDocumentParams,
  DidCloseTextDocumentParams,
  DidOpenTextDocumentParams,
} from "vscode-languageserver-protocol";
import { TextDocument } from "vscode-languageserver-textdocument";
import { touchesSquiggle, type Squiggles } from "../core/base/squiggles";
import { isPlainScript } from "../core/compiler/compiler";
import { spanOf, type Editor } from "../lsp";
import type { Feature } from "./relay";

const ERROR = 1;

export interface Documents extends Feature, Pick<Editor, "openDocuments" | "mayShowError"> {
  /** Each version is an object of its own, which never changes. */
  get(uri: string): TextDocument | undefined;
  rememberErrors(document: TextDocument, diagnostics: readonly Diagnostic[]): void;
}

export function trackDocuments(): Documents {
  const open = new Map<string, TextDocument>();
  const squiggles = new Map<string, Squiggles>();
  return {
    get: (uri) => open.get(uri),
    openDocuments: () => [...open.values()],
    rememberErrors(document, diagnostics) {
      const errors = diagnostics.filter(({ severity }) => severity === ERROR);
      if (open.has(document.uri))
        squiggles.set(document.uri, {
          text: document.getText(),
          errors: errors.map(({ range }) => spanOf(document, range)),
        });
    },
    mayShowError(document, span) {
      const known = squiggles.get(document.uri);
      return !known || touchesSquiggle(known, document.getText(), span);
    },
    watches: {
      "textDocument/didOpen": ({ textDocument: { uri, languageId, version, text } }: DidOpenTextDocumentParams) =>
        isPlainScript(uri) && void open.set(uri, TextDocument.create(uri, languageId, version, text)),
      "textDocument/didChange"({ textDocument: { uri, version }, contentChanges }: DidChangeTextDocumentParams) {
        const old = open.get(uri);
        const copy = old && TextDocument.create(uri, old.languageId, old.version, old.getText());
        if (copy) open.set(uri, TextDocument.update(copy, contentChanges, version));
      },
      "textDocument/didClose"({ textDocument: { uri } }: DidCloseTextDocumentParams) {
        open.delete(uri);
        squiggles.delete(uri);
      },
    },
  };
}
