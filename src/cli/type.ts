// `expand` and `explain`: the type at FILE:LINE:COLUMN, or the one that FILE declares or imports by a name.
import { existsSync } from "node:fs";
import type ts from "typescript";
import type { Compiler } from "../core/compiler/compiler";
import { ancestorsOf, NAMED_TYPES, nameOf, walk, type Syntax } from "../core/compiler/syntax";
import { runAsync } from "../core/compiler/task";
import { explainType, printLine } from "../core/explain";
import { expand } from "../core/requests";
import { ownersOf } from "./configs";
import { displayPath, existingPath } from "./paths";
import { withProgress } from "./progress";
import { findProjects } from "./scope";
import { withWorkspace, type Project } from "./workspace";

export async function typeCommand(
  command: "expand" | "explain",
  operands: readonly string[],
  chosen: readonly string[],
): Promise<number> {
  const [location = "", name] = operands;
  const [, path = location, line, column] = (name === undefined && /^(.+):(\d+):(\d+)$/.exec(location)) || [];
  if (operands.length > 2 || (name === undefined && !line)) {
    const hint = location && existsSync(location) ? `${location} needs a position or a name. ` : "";
    throw new Error(`${hint}Use '${command} FILE:LINE:COLUMN' or '${command} FILE TypeName'.`);
  }
  const fileName = existingPath(path);
  const text = await withWorkspace({ print: console.error, needsDocumentation: true }, (workspace) =>
    withProgress(async (show) => {
      show(`Loading ${path}`);
      const { projects } = await findProjects(workspace, [fileName], chosen);
      const { compiler, file } = await findFile(projects, fileName);
      const position =
        name === undefined
          ? positionOf(file, Number(line), Number(column))
          : declarationOf(compiler.syntax, file, name);
      show(command === "expand" ? "Expanding" : "Explaining");
      if (command === "expand") return (await runAsync(expand(compiler, file.fileName, position)))?.text;
      return (await runAsync(explainType(compiler, file.fileName, position)))?.map(printLine).join("\n");
    }),
  );
  if (text === undefined) throw new Error(`There is no type at ${operands.join(" ")}.`);
  console.log(text);
  return 0;
}

async function findFile(
  projects: readonly Project[],
  fileName: string,
): Promise<{ compiler: Compiler; file: ts.SourceFile }> {
  const owner = ownersOf(projects).get(fileName);
  for (const project of owner ? [owner] : projects) {
    const compiler = await project.compiler();
    const file = await runAsync(compiler.sourceFile(fileName));
    if (file) return { compiler, file };
    await project.unload();
  }
  throw new Error(`${displayPath(fileName)} is not part of any project.`);
}

function positionOf(file: ts.SourceFile, line: number, column: number): number {
  const starts = file.getLineStarts();
  const start = starts[line - 1];
  if (start === undefined) throw new Error(`${displayPath(file.fileName)} has no line ${line}.`);
  const length = file.text.slice(start, starts[line]).replace(/\r?\n$/, "").length;
  if (column < 1 || column > length + 1)
    throw new Error(`Line ${line} of ${displayPath(file.fileName)} has no column ${column}.`);
  return start + column - 1;
}

/** The outermost declaration of a name, a type before a value. `Shop.Cart` looks inside a namespace. */
function declarationOf({ is }: Syntax, file: ts.SourceFile, qualified: string): number {
  const found: { name: ts.Node; rank: number }[] = [];
  walk(file, (node) => {
    const isType = is(node, ...NAMED_TYPES, "EnumDeclaration");
    if (
      !isType &&
      !is(
        node,
        "VariableDeclaration",
        "BindingElement",
        "FunctionDeclaration",
        "ImportSpecifier",
        "ImportClause",
        "ExportSpecifier",
      )
    )
      return;
    const around = ancestorsOf(node).slice(1);
    const path = [...around.filter((outer) => is(outer, "ModuleDeclaration")).reverse(), node].map(nameOf).join(".");
    const nesting = around.filter((outer) => is(outer, "Block", "ModuleBlock")).length;
    if (`.${path}`.endsWith(`.${qualified}`)) found.push({ name: node.name!, rank: nesting * 2 + (isType ? 0 : 1) });
  });
  const [best] = found.sort((a, b) => a.rank - b.rank);
  if (!best) throw new Error(`${displayPath(file.fileName)} neither declares nor imports ${qualified}.`);
  return best.name.getStart(file);
}
