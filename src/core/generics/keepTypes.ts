// Gives the uses of a function that has become generic their old types: where the compiler would infer other type
// arguments, or none, they are written out.
import type ts from "typescript";
import { editsByFile, moveSpan } from "../base/edits";
import type { Compiler } from "../compiler/compiler";
import { ancestorsOf, callOf, nodeAt, wholeName, type Syntax } from "../compiler/syntax";
import { each, filter, type Task } from "../compiler/task";
import {
  addTypeArguments,
  textsAfter,
  treeOfType,
  writeDrafts,
  writtenTree,
  type Draft,
  type TypeTree,
} from "../rewrite";

export interface Use {
  /** Of the function, as it is written there. */
  name: ts.Node;
  /** As written types of the declaration. */
  typeArguments: readonly ts.Node[];
}

export function* keepTypes(compiler: Compiler, drafts: readonly Draft[], uses: readonly Use[]): Task<Draft[]> {
  const edits = yield* writeDrafts(compiler, drafts);
  const { syntax } = compiler;
  const callAt = (name: ts.Node): ts.Node | undefined => callOf(syntax, wholeName(syntax, name));
  const writtenAt = (name: ts.Node): readonly ts.Node[] | undefined =>
    (wholeName(syntax, name).parent as ts.CallExpression).typeArguments;
  const calls = uses.filter(({ name }) => callAt(name) && !writtenAt(name));
  const byFile = editsByFile(edits);
  const inferred =
    calls.length === 0
      ? []
      : yield* compiler.withTexts(yield* textsAfter(compiler, edits), (trial) =>
          filter(calls, function* ({ name, typeArguments }) {
            const { fileName } = name.getSourceFile();
            const start = moveSpan({ start: name.getStart(), end: name.end }, byFile.get(fileName) ?? []).start;
            const call = callAt(nodeAt((yield* trial.sourceFile(fileName))!, start));
            const signature = call && (yield* trial.resolvedSignatureAt(call));
            const types =
              (signature && (yield* trial.instantiationOf(signature)))?.typeArguments.slice(-typeArguments.length) ??
              [];
            const now = yield* each(types, (type) => trial.print(type, { whole: true }));
            const before = yield* each(yield* each(typeArguments, compiler.typeAt), (type) =>
              compiler.print(type, { whole: true }),
            );
            return now.join() === before.join();
          }),
        );
  const canTakeArguments = ({ parent }: ts.Node): boolean =>
    !syntax.is(
      parent,
      "ExportSpecifier",
      "ShorthandPropertyAssignment",
      "PropertyAccessExpression",
      "ExportAssignment",
      "BindingElement",
      "PropertyAssignment",
      "JsxAttribute",
    );
  return yield* each(
    uses.filter(
      (use) =>
        !inferred.includes(use) && (canTakeArguments(wholeName(syntax, use.name)) || isValueOfKey(syntax, use.name)),
    ),
    function* ({ name, typeArguments }) {
      return addTypeArguments(
        name,
        writtenAt(name),
        yield* each(typeArguments, (node) => treeAt(compiler, node, name)),
      );
    },
  );
}

function isValueOfKey({ is }: Syntax, name: ts.Node): boolean {
  return is(name.parent, "PropertyAssignment") && name.parent.initializer === name;
}

/** A written type, as it reads at another node. */
export function* treeAt(compiler: Compiler, written: ts.Node, at: ts.Node): Task<TypeTree> {
  const isAtHome =
    written.getSourceFile() === at.getSourceFile() &&
    !ancestorsOf(written).some((outer) => compiler.syntax.is(outer, "ModuleBlock"));
  return isAtHome
    ? writtenTree(compiler.syntax, written)
    : yield* treeOfType(compiler, yield* compiler.typeAt(written), at);
}

export const TOO_MANY_USES = "It has too many uses to check them all.";

/** A use of a function or class as a value of its own: not a call, a type, a base class or an export. */
export function isValueUse(syntax: Syntax, use: ts.Node): boolean {
  const isNamed = syntax.is(
    use.parent,
    "TypeReference",
    "TypeQuery",
    "ExpressionWithTypeArguments",
    "ExportSpecifier",
    "ExportAssignment",
  );
  return !isNamed && !callOf(syntax, use);
}
