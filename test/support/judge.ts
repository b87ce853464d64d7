import assert from "node:assert/strict";
import ts from "typescript";
import { createProgram } from "./compilers";
import { diagnosticsIn } from "./harm";
import { differenceBetween } from "./sameType";

export function errorsIn(program) {
  return diagnosticsIn(program).map(
    ({ code, messageText }) => `TS${code} ${ts.flattenDiagnosticMessageText(messageText, " ")}`,
  );
}

/** Pastes `code`, which declares `Expanded`, into the project, and compares it with `original`. */
export function assertSameType({ folder, file, text }, code, original) {
  const program = createProgram(folder, { [file]: `${text}\n${code}\ntype Original = ${original};` });
  assert.deepEqual(errorsIn(program), [], code);
  const checker = program.getTypeChecker();
  const declared = (name) =>
    checker.getTypeAtLocation(program.getSourceFile(file).statements.find((node) => node.name?.text === name).name);
  assert.equal(differenceBetween(checker, declared("Expanded"), declared("Original")), undefined, code);
}

export function expansionIn(markdown = "") {
  return /^(`{3,})ts\n(type \w+[^]*?)\n\1$/m.exec(markdown)?.[2];
}

/** A type's text without layout, comments or the order of its members and unions. */
export function canonical(code) {
  const file = ts.createSourceFile("type.ts", code, ts.ScriptTarget.Latest, true);
  assert.deepEqual(
    file.parseDiagnostics.map(({ messageText }) => messageText),
    [],
    code,
  );
  const flatten = (node) => (ts.isUnionTypeNode(node) ? node.types.flatMap(flatten) : [spell(node)]);
  function spell(node) {
    if (ts.isParenthesizedTypeNode(node)) return spell(node.type);
    if (ts.isUnionTypeNode(node))
      return flatten(node).length > 1 ? `(${flatten(node).sort().join(" | ")})` : spell(node.types[0]);
    if (ts.isTypeLiteralNode(node)) return `{ ${node.members.map(spell).sort().join("; ")} }`;
    const parts = node.getChildren().filter((child) => child.kind !== ts.SyntaxKind.SemicolonToken);
    return parts.length > 0 ? parts.map(spell).join(" ") : node.getText();
  }
  return file.statements.map(spell).join("\n");
}
