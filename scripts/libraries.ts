// The real code that the sweep and the benchmark run on: copies of shipped sources, and test/corpus.
import { execSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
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

/** React code in the style of an application. It needs some 300 MB, so only those who ask for it install it. */
export const REACT = "ra-ui-materialui";
const REACT_PACKAGES = {
  [REACT]: "5.15.7",
  "ra-core": "5.15.7",
  "@mui/material": "7.3.9",
  "@mui/icons-material": "7.3.2",
  "@tanstack/react-query": "5.108.9",
  "@types/lodash": "4.17.28",
  "@types/react": "19.3.4",
  "@types/react-dom": "19.3.0",
  "react-hook-form": "7.94.0",
  "react-router": "7.18.8",
  "react-router-dom": "7.18.8",
};

function copyReactCode() {
  const folder = join(ROOT, ".cache/libraries", REACT);
  if (!existsSync(join(folder, "package-lock.json"))) {
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, "package.json"), JSON.stringify({ dependencies: REACT_PACKAGES }));
    execSync("npm install --ignore-scripts --legacy-peer-deps --no-audit --no-fund", { cwd: folder });
  }
  const filter = (path) => !/\.(spec|stories)\./.test(path);
  cpSync(join(folder, "node_modules", REACT, "src"), join(folder, "src"), { recursive: true, filter });
  const compilerOptions = { ...COMMON, jsx: "react-jsx" };
  writeFileSync(join(folder, "tsconfig.json"), JSON.stringify({ compilerOptions, include: ["src"] }));
  return folder.replaceAll("\\", "/");
}

/** A fresh copy outside node_modules, where `any` is flagged. It stays below the checkout, so that imports resolve. */
export function copyLibrary(name) {
  if (name === REACT) return copyReactCode();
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

/** All that a mouse passes over: tags, calls and imports too. */
export function allNames(file) {
  const names = [];
  walk(file, (node) => void (ts.isIdentifier(node) && names.push(node)));
  return names;
}

export function percentile(values, share) {
  return [...values].sort((a, b) => a - b)[Math.min(values.length - 1, Math.floor(values.length * share))] ?? 0;
}
