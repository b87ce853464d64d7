// One project, compiled as if some edits were made.
import type ts from "typescript";
import {
  applyEdits,
  createMover,
  editsBetween,
  editsByFile,
  positionBefore,
  type FileEdit,
  type Mover,
} from "../../base/edits";
import type { Compiler } from "../../compiler/compiler";
import { ancestorsOf, nodeAt } from "../../compiler/syntax";
import { each, type Task } from "../../compiler/task";

/** Finds a node of the present text again in the trial's. */
export type Locate = <Node extends ts.Node>(node: Node) => Task<Node | undefined>;

export interface Trial {
  readonly before: Compiler;
  readonly after: Compiler;
  readonly locate: Locate;
  /** Finds a node of the trial's text in the present one. */
  readonly locateBefore: Locate;
  editsIn(this: void, file: ts.SourceFile): readonly FileEdit[];
}

export function* withTrial<Result>(
  before: Compiler,
  edits: readonly FileEdit[],
  use: (trial: Trial) => Task<Result>,
): Task<Result> {
  const byFile = editsByFile(edits);
  const texts = new Map<string, string>();
  for (const [fileName, own] of byFile) {
    const file = yield* before.sourceFile(fileName);
    if (file) texts.set(fileName, applyEdits(file.text, own));
  }
  const editsIn = ({ fileName }: ts.SourceFile): readonly FileEdit[] => byFile.get(fileName) ?? [];
  const movers = new Map(Array.from(byFile, ([fileName, own]) => [fileName, createMover(own)]));
  return yield* before.withTexts(texts, (after) => {
    function* locate<Node extends ts.Node>(node: Node): Task<Node | undefined> {
      const file = node.getSourceFile();
      const again = (yield* after.sourceFile(file.fileName))!;
      return counterpartOf(node, again, movers.get(file.fileName));
    }
    function* locateBefore<Node extends ts.Node>(node: Node): Task<Node | undefined> {
      const file = (yield* before.sourceFile(node.getSourceFile().fileName))!;
      const moveBack = (position: number): number => positionBefore(position, editsIn(file));
      return counterpartOf(node, file, ({ start, end }) => ({ start: moveBack(start), end: moveBack(end) }));
    }
    return use({ before, after, locate, locateBefore, editsIn });
  });
}

/** The node of the same kind whose ends are nearest to where the edits have moved those of the old one. */
function counterpartOf<Node extends ts.Node>(
  node: Node,
  file: ts.SourceFile,
  move: Mover = (span) => span,
): Node | undefined {
  const { start, end } = move({ start: node.getStart(), end: node.end });
  const last = move({ start: node.pos, end: node.end - 1 }).end;
  const distance = (other: ts.Node): number => Math.abs(other.getStart() - start) + Math.abs(other.end - end);
  const around = [start, last].flatMap((position) => ancestorsOf(nodeAt(file, position)));
  return around.filter(({ kind }) => kind === node.kind).sort((a, b) => distance(a) - distance(b))[0] as
    Node | undefined;
}

/** The same node, as another project that holds its file has it. */
export function* nodeIn<Node extends ts.Node>(project: Compiler, node: Node): Task<Node | undefined> {
  const file = yield* project.sourceFile(node.getSourceFile().fileName);
  return file && counterpartOf(node, file);
}

/** The edits that turn the files into these texts. */
export function* editsFor(compiler: Compiler, texts: ReadonlyMap<string, string>): Task<FileEdit[]> {
  const edits = yield* each([...texts], function* ([fileName, text]) {
    return editsBetween((yield* compiler.sourceFile(fileName))!.text, text).map((edit) => ({ ...edit, fileName }));
  });
  return edits.flat();
}
