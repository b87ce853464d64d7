// Turns drafts into edits of the text. Here their types are printed, the imports follow, and no comment is lost.
import type ts from "typescript";
import { sortEdits, type Edit, type FileEdit } from "../../base/edits";
import { lineEndOf } from "../../base/text";
import { commentsIn } from "../../compiler/comments";
import type { Compiler } from "../../compiler/compiler";
import type { Syntax } from "../../compiler/syntax";
import type { Task } from "../../compiler/task";
import { printCode } from "../types/print";
import { draftsByFile, type Draft } from "./draft";
import { addImports } from "./imports";
import { removeUnusedImports } from "./unusedImports";

export function* writeDrafts(compiler: Compiler, all: readonly Draft[]): Task<FileEdit[]> {
  const result: FileEdit[] = [];
  for (const [file, drafts] of draftsByFile(all)) {
    const removed = removeUnusedImports(compiler, file, drafts);
    const added = yield* addImports(compiler, file, drafts, removed);
    const edits = [...added.drafts, ...removed, ...drafts].map(({ start, end, code }) => ({
      start,
      end,
      text: printCode(code, added.nameFor),
    }));
    result.push(
      ...withComments(compiler.syntax, file, edits).map((edit, index) => ({
        ...edit,
        fileName: file.fileName,
        isImport: index < added.drafts.length,
      })),
    );
  }
  return sortEdits(result);
}

/** A comment inside replaced text stays at its place, unless an edit has moved it elsewhere. */
function withComments(syntax: Syntax, file: ts.SourceFile, edits: readonly Edit[]): Edit[] {
  return edits.map((edit) => {
    const lost = commentsIn(syntax, file, edit).filter(
      (comment) => !edits.some(({ text }) => text.includes(comment.text)),
    );
    const kept = lost.map(({ text }) => ` ${text}${text.startsWith("//") ? lineEndOf(file.text) : ""}`);
    return { ...edit, text: edit.text + kept.join("") };
  });
}
