// The files of a project, and which of them import which.
import type ts from "typescript";
import { append } from "../../base/groups";
import type { Compiler } from "../../compiler/compiler";
import { importsOf, isModule, type Syntax } from "../../compiler/syntax";
import { cached, each, type Task } from "../../compiler/task";

interface Import {
  file: ts.SourceFile;
  specifier: ts.StringLiteralLike;
}

const sources = new WeakMap<Compiler, ts.SourceFile[]>();
const importGraphs = new WeakMap<Compiler, Map<string, Import[]>>();

export function projectSources(compiler: Compiler): Task<ts.SourceFile[]> {
  return cached(sources, compiler, function* () {
    return (yield* each(yield* compiler.projectFiles(), compiler.sourceFile)).filter((file) => file !== undefined);
  });
}

export function* importersOf(compiler: Compiler, fileName: string): Task<Import[]> {
  return (yield* cached(importGraphs, compiler, () => findImporters(compiler))).get(fileName) ?? [];
}

/** These files, and those that import them, directly or not. Where one of them declares something global, that is all. */
export function* dependentsOf(compiler: Compiler, edited: readonly ts.SourceFile[]): Task<ts.SourceFile[]> {
  const files = new Set(edited);
  for (const file of files) {
    if (declaresForOthers(compiler.syntax, file)) return yield* projectSources(compiler);
    for (const importer of yield* importersOf(compiler, file.fileName)) files.add(importer.file);
  }
  return [...files];
}

/** It is a script, or adds to the global scope or to another module. */
function declaresForOthers({ is }: Syntax, file: ts.SourceFile): boolean {
  const augments = (statement: ts.Node): boolean =>
    is(statement, "ModuleDeclaration") && (is(statement.name, "StringLiteral") || statement.name.text === "global");
  return !isModule(file) || file.statements.some(augments);
}

function* findImporters(compiler: Compiler): Task<Map<string, Import[]>> {
  const imports = (yield* projectSources(compiler)).flatMap((file) =>
    importsOf(file).map((specifier) => ({ file, specifier })),
  );
  const targets = yield* each(imports, function* ({ specifier }) {
    const symbol = yield* compiler.symbolAt(specifier);
    const isOurs = symbol && (yield* compiler.homeOf(symbol)) === "project";
    return isOurs ? (yield* compiler.declarationsOf(symbol))[0]?.getSourceFile().fileName : undefined;
  });
  const importers = new Map<string, Import[]>();
  targets.forEach((target, index) => {
    if (target) append(importers, target, imports[index]!);
  });
  return importers;
}
