// The editor's open scripts, and the diagnostics that it was last told of.
import type {
  Diagnostic,
  DidChangeTextDocumentParams,
  DidCloseTextDocumentParams,
  DidOpenTextDocumentParams,
} from "vscode-languageserver-protocol";
import { TextDocument } from "vscode-languageserver-textdocument";
import { touchesSquiggle, type Squiggles } from "../core/base/squiggles";
import { isPlainScript } from "../core/compiler/compiler";
import { NAME } from "../core/protocol";
import { spanOf, type Editor } from "../lsp";
import type { Feature } from "./relay";

const ERROR = 1;

export interface Documents extends Feature, Pick<Editor, "openDocuments" | "mayShowError"> {
  /** Each version is an object of its own, which never changes. */
  get(uri: string): TextDocument | undefined;
  remember(document: TextDocument, diagnostics: readonly Diagnostic[]): void;
  /** Undefined unless it was told of this version. */
  diagnosticsOf(uri: string): readonly Diagnostic[] | undefined;
}

export function trackDocuments(): Documents {
  const open = new Map<string, TextDocument>();
  const told = new Map<string, { document: TextDocument; diagnostics: readonly Diagnostic[] }>();
  return {
    get: (uri) => open.get(uri),
    openDocuments: () => [...open.values()],
    remember: (document, diagnostics) =>
      void (open.has(document.uri) && told.set(document.uri, { document, diagnostics })),
    diagnosticsOf: (uri) => (told.get(uri)?.document === open.get(uri) ? told.get(uri)?.diagnostics : undefined),
    mayShowError(document, span) {
      const last = told.get(document.uri);
      return !last || touchesSquiggle(squigglesOf(last.document, last.diagnostics), document.getText(), span);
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
        told.delete(uri);
      },
    },
  };
}

function squigglesOf(document: TextDocument, diagnostics: readonly Diagnostic[]): Squiggles {
  const errors = diagnostics.filter(({ severity, source }) => severity === ERROR && source !== NAME);
  return { text: document.getText(), errors: errors.map(({ range }) => spanOf(document, range)) };
}
