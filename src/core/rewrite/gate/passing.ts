// The compiler lets an `any` pass as every type, so a trial without errors proves nothing where one is handed on.
//
//     const [size, setSize] = useState(0);  setSize(JSON.parse(text))
import type ts from "typescript";
import type { Compiler } from "../../compiler/compiler";
import { isAssignment, isEmptyLiteral, walk, type Syntax } from "../../compiler/syntax";
import { some, type Task } from "../../compiler/task";
import { glanceAt } from "../types/read";
import { hasKeyword } from "../types/tree";
import type { Locate } from "./trial";

/** Whether an edit gives a type to a place in this code that is still handed an `any`. */
export function passesAny(before: Compiler, roots: readonly ts.Node[], trial: Compiler, locate: Locate): Task<boolean> {
  const values = [...new Set(roots.flatMap((root) => valuesHandedOnIn(before.syntax, root)))];
  return some(values, function* (value) {
    const again = (yield* holdsAny(before, value)) && (yield* locate(value));
    if (!again || !(yield* holdsAny(trial, again))) return false;
    return !(yield* isChecked(before, value)) && (yield* isChecked(trial, again));
  });
}

/** `new Map()` and `[]` may have `any` in their types, and hold nothing. */
function* holdsAny(compiler: Compiler, value: ts.Node): Task<boolean> {
  if (isEmptyLiteral(compiler.syntax, value)) return false;
  if (
    compiler.syntax.is(value, "NewExpression") &&
    !(yield* some(value.arguments ?? [], (each) => holdsAny(compiler, each)))
  )
    return false;
  const type = yield* compiler.typeAt(value);
  return (
    compiler.typeIs(type, "Any") ||
    (compiler.typeIs(type, "Object", "Union") && hasKeyword(yield* glanceAt(compiler, type), "any"))
  );
}

function* isChecked(compiler: Compiler, value: ts.Node): Task<boolean> {
  const expected = yield* compiler.contextualTypeAt(value as ts.Expression);
  return !!expected && !hasKeyword(yield* glanceAt(compiler, expected), "any", "unknown");
}

/** Arguments, results and what is stored. Functions and objects count by the values inside them. */
function valuesHandedOnIn(syntax: Syntax, root: ts.Node): ts.Node[] {
  const { is } = syntax;
  const values: (ts.Node | undefined)[] = [];
  walk(root, (node) => {
    if (is(node, "CallExpression", "NewExpression")) values.push(...(node.arguments ?? []));
    else if (is(node, "ReturnStatement", "YieldExpression", "JsxExpression")) values.push(node.expression);
    else if (is(node, "ArrowFunction")) values.push(node.body);
    else if (is(node, "BinaryExpression") && isAssignment(syntax, node)) values.push(node.right);
    else if (is(node, "ShorthandPropertyAssignment")) values.push(node.name);
    else if (is(node, "VariableDeclaration", "PropertyDeclaration", "PropertyAssignment"))
      values.push(node.initializer);
  });
  return values.flatMap((node) =>
    !node || is(node, "Block", "ArrowFunction", "FunctionExpression", "ObjectLiteralExpression") ? [] : [node],
  );
}
