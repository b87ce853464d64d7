// The real code that the sweep and the benchmark run on: copies of shipped sources, and test/corpus.
import { cpSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { walk } from "../src/core/compiler/syntax";
import { ROOT } from "../test/support/files";

const COMMON = {
  strict: true,
  target: "es2022",
  module: "esnext",
  moduleResolution: "bundler",
  lib: ["esnext", "dom"],
  types: [],
  skipLibCheck: true,
  noEmit: true,
};
const SOURCES = {
  rxjs: { from: "node_modules/rxjs/src", exclude: [] },
  zod: { from: "node_modules/zod/src", exclude: ["**/tests", "**/benchmarks", "**/locales/*.test.ts"] },
  "query-core": { from: "node_modules/@tanstack/query-core/src", exclude: ["**/__tests__"], types: ["node"] },
  everyday: { from: "test/corpus" },
};
export const LIBRARIES = Object.keys(SOURCES);

/** A fresh copy outside node_modules, where `any` is flagged. It stays below the checkout, so that imports resolve. */
export function copyLibrary(name) {
  const { from, exclude, types = [] } = SOURCES[name];
  const folder = join(ROOT, ".cache/libraries", name);
  rmSync(folder, { recursive: true, force: true });
  cpSync(join(ROOT, from), folder, { recursive: true });
  if (exclude)
    writeFileSync(join(folder, "tsconfig.json"), JSON.stringify({ compilerOptions: { ...COMMON, types }, exclude }));
  return folder.replaceAll("\\", "/");
}

export function ownFiles(program) {
  return program.getRootFileNames().map((name) => program.getSourceFile(name));
}

/** The name of every declaration, and of every reference with type arguments. */
export function namesToHover(file) {
  const names = [];
  walk(file, (node) => {
    const isImport = ts.isImportDeclaration(node) || ts.isExportDeclaration(node);
    const name =
      ts.isTypeReferenceNode(node) && node.typeArguments
        ? (node.typeName.right ?? node.typeName)
        : ts.isDeclaration(node) && node.name;
    if (name && ts.isIdentifier(name) && !ts.isPropertyAccessExpression(node)) names.push(name);
    return !isImport;
  });
  return names;
}

export function percentile(values, share) {
  return [...values].sort((a, b) => a - b)[Math.min(values.length - 1, Math.floor(values.length * share))] ?? 0;
}
