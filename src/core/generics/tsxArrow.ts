// Mends a generic arrow function that a .tsx file read as a JSX tag, also where the editor has closed the tag.
//
//     const keep = <T>(x: T) => x</T>;   ->   const keep = <T,>(x: T) => x;
import { applyEdits, insertion, type Edit } from "../base/edits";
import type { Compiler } from "../compiler/compiler";
import { ancestorsOf, nodeAt } from "../compiler/syntax";
import type { Task } from "../compiler/task";
import type { Fix, FixRequest } from "../rewrite";

/** The errors that such a tag causes: no closing tag, a stray `>`, an unknown component, and their followers. */
export const TAG_CODES = [1003, 1005, 1109, 1381, 1382, 2304, 2339, 2552, 2604, 2693, 2786, 7026, 17002, 17004, 17008];

const TAG = /<((?:const\s+)?([A-Z][\w$]*))\s*>(<\/\2>)?(?=\s*\()/g;

export function* fixArrowReadAsTag({ compiler, fileName, span }: FixRequest): Task<Fix[]> {
  const { is } = compiler.syntax;
  const file = /\.tsx$/i.test(fileName) ? yield* compiler.sourceFile(fileName) : undefined;
  if (!file) return [];
  for (const { index: start, 0: whole, 1: inside = "", 2: name = "", 3: emptyClose } of file.text.matchAll(TAG)) {
    const opening = nodeAt(file, start);
    const element = is(opening, "JsxOpeningElement") && opening.getStart(file) === start ? opening.parent : undefined;
    // After `async` the same text is read as a call.
    const isCall = is(opening, "CallExpression") && opening.expression.getText(file) === "async";
    if (element ? is(element.parent, "JsxElement", "JsxFragment") : !isCall) continue;
    const end = element && !emptyClose ? element.end : `${file.text}\n`.indexOf("\n", start);
    if (span.end < start || span.start > end || (yield* compiler.resolveName(name, opening, "Value"))) continue;

    const edits: Edit[] = [insertion(start + 1 + inside.length, ",")];
    const close = file.text.indexOf(`</${name}>`, start + whole.length - (emptyClose?.length ?? 0));
    if (close >= 0 && close < end) edits.push({ start: close, end: close + name.length + 3, text: "" });
    if (yield* becomesArrow(compiler, fileName, applyEdits(file.text, edits), start)) {
      return [
        {
          kind: "arrow",
          title: `Write <${inside},> so that it is not read as a JSX tag`,
          edits: edits.map((edit) => ({ ...edit, fileName: file.fileName })),
        },
      ];
    }
  }
  return [];
}

function becomesArrow(compiler: Compiler, fileName: string, text: string, start: number): Task<boolean> {
  return compiler.withTexts(new Map([[fileName, text]]), function* (trial) {
    const file = (yield* trial.sourceFile(fileName))!;
    const arrow = ancestorsOf(nodeAt(file, start + 1)).find((node) => trial.syntax.is(node, "ArrowFunction"));
    return (
      arrow?.typeParameters?.pos === start + 1 && arrow.equalsGreaterThanToken.end > arrow.equalsGreaterThanToken.pos
    );
  });
}
