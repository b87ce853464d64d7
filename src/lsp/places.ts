// Translates between core's offsets and the protocol's ranges.
import { readFileSync } from "node:fs";
import type { Range, TextDocumentEdit } from "vscode-languageserver-protocol";
import { TextDocument } from "vscode-languageserver-textdocument";
import { editsByFile, sortEdits, type FileEdit, type Span } from "../core/base/edits";
import { each, type Task } from "../core/compiler/task";
import type { Context } from "./editor";

export function spanOf(document: TextDocument, { start, end }: Range): Span {
  return { start: document.offsetAt(start), end: document.offsetAt(end) };
}

export function rangeOf(document: TextDocument, { start, end }: Span): Range {
  return { start: document.positionAt(start), end: document.positionAt(end) };
}

/**
 * Lines are counted in the compiler's text, so they also fit an editor that evens out a file's line ends as it opens it.
 * Or the name of a file that no longer holds that text, as when nobody has told the server of a change on disk.
 */
export function* documentEditsOf(context: Context, all: readonly FileEdit[]): Task<TextDocumentEdit[] | string> {
  const changes = yield* each([...editsByFile(all)], function* ([fileName, edits]) {
    const file = yield* context.compiler.sourceFile(fileName);
    const open = context.documentOf(fileName);
    if (!file || file.text !== (open?.getText() ?? textOnDisk(fileName))) return fileName;
    const uri = context.uriOf(fileName);
    const document = TextDocument.create(uri, "", 0, file.text);
    return {
      textDocument: { uri, version: open?.version ?? null },
      edits: sortEdits(edits).map((edit) => ({ range: rangeOf(document, edit), newText: edit.text })),
    };
  });
  return changes.find((change) => typeof change === "string") ?? changes.filter((change) => typeof change !== "string");
}

/** As the compiler reads it: by its byte-order mark, and without that. */
function textOnDisk(fileName: string): string | undefined {
  try {
    const bytes = readFileSync(fileName);
    const encoding = { fffe: "utf-16le", feff: "utf-16be" }[bytes.toString("hex", 0, 2)];
    return new TextDecoder(encoding).decode(bytes);
  } catch {
    return undefined;
  }
}
