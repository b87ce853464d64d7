// Compares the errors of a file after some edits with those that stood before, one by one.
import type ts from "typescript";
import { createMover, editsBetween, positionBefore, type Edit, type FileEdit, type Span } from "../../base/edits";
import type { CompileError, Compiler } from "../../compiler/compiler";
import { isMapped } from "../../compiler/mappedText";
import { nodeAt } from "../../compiler/syntax";
import { each, filter, type Task } from "../../compiler/task";
import { dependentsOf, projectSources } from "../uses/project";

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
  // An error in a mapped file may belong to any of the statements that were generated from its place.
  const spans = (isMapped(file) ? undefined : statements)?.map(({ pos, end }) => ({ start: pos, end }));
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

/** Checks, whole, every file that an edit can matter to. It relies on nothing but the imports, unlike the gate. */
export function* filesWithNewErrors(before: Compiler, after: Compiler): Task<string[]> {
  const editsIn = function* ({ fileName, text }: ts.SourceFile): Task<Edit[]> {
    const now = (yield* after.sourceFile(fileName))!.text;
    return now === text ? [] : editsBetween(text, now);
  };
  const files = yield* projectSources(before);
  const edits = new Map((yield* each(files, editsIn)).map((own, index) => [files[index]!, own]));
  const edited = files.filter((file) => edits.get(file)!.length > 0);
  const broken = yield* filter(yield* dependentsOf(before, edited), function* (file) {
    return !!(yield* newErrorsIn(before, after, file, edits.get(file) ?? []))?.length;
  });
  return broken.map(({ fileName }) => fileName);
}
