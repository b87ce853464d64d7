// Compares the errors of a file after some edits with those that stood before, one by one.
import type ts from "typescript";
import { createMover, editsBetween, positionBefore, type FileEdit, type Span } from "../../base/edits";
import type { CompileError, Compiler } from "../../compiler/compiler";
import { nodeAt } from "../../compiler/syntax";
import { each, type Task } from "../../compiler/task";
import { projectSources } from "../uses/project";

export interface NewError {
  /** Where it would be in the text as it is now. */
  node: ts.Node;
  /** No title can excuse it: the text does not parse, a new import is wrong, or it is other JavaScript. */
  isFatal: boolean;
}

/**
 * An error is the same one if its code and its place are: its text may well name the new type. Without `statements` the
 * whole file is checked, and only that shows unused names and the errors of writing its declaration file. Undefined if
 * the file cannot be checked.
 */
export function* newErrorsIn(
  before: Compiler,
  trial: Compiler,
  file: ts.SourceFile,
  edits: readonly Omit<FileEdit, "fileName">[],
  statements?: readonly ts.Node[],
): Task<NewError[] | undefined> {
  const spans = statements?.map(({ pos, end }) => ({ start: pos, end }));
  const move = createMover(edits);
  const imports = edits.filter(({ isImport }) => isImport).map(move);
  const moved = spans && [...spans.map(move), ...imports];
  const covers = (span: Span, { start }: CompileError): boolean => span.start <= start && start < span.end;
  // A compiler may report more than it was asked for.
  const errors = (yield* trial.errorsOf(file.fileName, { within: moved, withDeclarations: !spans }))?.filter(
    (error) => !moved || error.syntactic || moved.some((span) => covers(span, error)),
  );
  if (!errors?.length) return errors && [];
  const failing = spans?.filter((_, index) => errors.some((error) => covers(moved![index]!, error)));
  const standing = [...((yield* before.errorsOf(file.fileName, { within: failing, withDeclarations: !spans })) ?? [])];
  return errors.flatMap((found) => {
    const { code, start, syntactic } = found;
    const position = positionBefore(start, edits);
    const index = standing.findIndex((error) => error.code === code && error.start === position);
    if (index >= 0) standing.splice(index, 1);
    return index < 0
      ? [{ node: nodeAt(file, position), isFatal: syntactic || imports.some((span) => covers(span, found)) }]
      : [];
  });
}

/** Whether any file of a whole project has an error with these texts that it has not without them. */
export function addsErrors(compiler: Compiler, texts: ReadonlyMap<string, string>): Task<boolean> {
  return compiler.withTexts(texts, function* (trial) {
    const found = yield* each(yield* projectSources(compiler), function* (file) {
      const { text } = (yield* trial.sourceFile(file.fileName))!;
      return (yield* newErrorsIn(compiler, trial, file, text === file.text ? [] : editsBetween(file.text, text))) ?? [];
    });
    return found.some(({ length }) => length > 0);
  });
}
