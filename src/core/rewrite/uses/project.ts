// The files of a project, and which of them import which.
import type ts from "typescript";
import { append } from "../../base/groups";
import type { Compiler } from "../../compiler/compiler";
import { importsOf } from "../../compiler/syntax";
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
