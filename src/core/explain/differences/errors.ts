// The compiler has the last word on whether something is wrong.
import type ts from "typescript";
import type { Compiler } from "../../compiler/compiler";
import { ancestorsOf, BODIES, contains, nodeAt } from "../../compiler/syntax";
import type { Task } from "../../compiler/task";

/** "Type A is not assignable to type B", in each of its forms. */
export const MISMATCH_CODES = [
  1360, 2322, 2344, 2345, 2353, 2375, 2379, 2412, 2559, 2561, 2719, 2739, 2740, 2741, 2769, 2820, 4104,
];

/** An error in the body of a function inside the node is that function's own. */
export function* hasError(compiler: Compiler, node: ts.Node, codes = MISMATCH_CODES): Task<boolean> {
  const file = node.getSourceFile();
  const errors = (yield* compiler.errorsOf(file.fileName, { within: [{ start: node.pos, end: node.end }] })) ?? [];
  const isInBody = (position: number): boolean =>
    ancestorsOf(nodeAt(node, position)).some(
      (outer) => compiler.syntax.is(outer, "Block") && contains(node, outer) && !compiler.syntax.is(node, ...BODIES),
    );
  return errors.some(
    ({ code, start }) => codes.includes(code) && node.pos <= start && start < node.end && !isInBody(start),
  );
}
