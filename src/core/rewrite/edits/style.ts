// How a file is written: as the user's preferences say, or else as the file or its project has it.
import type ts from "typescript";
import { lineEndOf } from "../../base/text";
import type { Compiler } from "../../compiler/compiler";
import { walk } from "../../compiler/syntax";
import type { Task } from "../../compiler/task";
import { projectSources } from "../uses/project";

export interface Style {
  quote: string;
  /** Empty where statements end without one. */
  semicolon: string;
  indent: string;
  lineEnd: string;
}

/** A file that shows no habit takes that of the first among these that does. */
const MAX_MODELS = 20;

export function* styleOf(compiler: Compiler, file: ts.SourceFile): Task<Style> {
  const { syntax } = compiler;
  const preferences = yield* compiler.preferencesFor(file.fileName);
  const models = [
    file,
    ...(yield* projectSources(compiler)).filter((each) => !each.isDeclarationFile).slice(0, MAX_MODELS),
  ];
  const isText = (node: ts.Node): boolean =>
    syntax.is(node, "StringLiteral") && !syntax.is(node.parent, "JsxAttribute");
  // In `{ return x }` the brace stands for the semicolon, in either style.
  const endsItsLine = (node: ts.Node): boolean =>
    syntax.is(
      node,
      "ImportDeclaration",
      "VariableStatement",
      "ExpressionStatement",
      "ReturnStatement",
      "TypeAliasDeclaration",
    ) && !node.getSourceFile().text.startsWith(" }", node.end);
  const hasSemicolons = preferences.semicolons ?? firstIn(models, endsItsLine)?.getText().endsWith(";") ?? true;
  return {
    quote: preferences.quote ?? firstIn(models, isText)?.getText()[0] ?? '"',
    semicolon: hasSemicolons ? ";" : "",
    indent: /^[ \t]+(?=[^\s*])/m.exec(file.text)?.[0] ?? "  ",
    lineEnd: lineEndOf(file.text),
  };
}

function firstIn(files: readonly ts.SourceFile[], test: (node: ts.Node) => boolean): ts.Node | undefined {
  let found: ts.Node | undefined;
  for (const file of files) walk(file, (node) => !(found ??= test(node) ? node : undefined));
  return found;
}
