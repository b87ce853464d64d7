import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import imports, { createNodeResolver } from "eslint-plugin-import-x";
import globals from "globals";
import typescript from "typescript-eslint";

const compilers = {
  regex: "^typescript(-[\\d.]+)?(/|$)",
  allowTypeImports: true,
  message: "The compiler is the user's own, handed in at run time.",
};
const editor = { regex: "^vscode$", message: "Only src/extension knows the editor." };
const node = { regex: "^node:", message: "Core knows no files and no processes." };

/** Each part may import only those that it lists. */
const PARTS = {
  "core/base": [],
  "core/compiler": ["core/base"],
  "core/expand": ["core/base", "core/compiler"],
  "core/flow": ["core/base", "core/compiler"],
  "core/trace": ["core/base", "core/compiler", "core/flow/index.ts"],
  "core/explain": ["core/base", "core/compiler", "core/expand/index.ts", "core/trace/index.ts"],
  "core/rewrite": ["core/base", "core/compiler", "core/flow/index.ts", "core/trace/index.ts"],
  "core/any": ["core/base", "core/compiler", "core/flow/index.ts", "core/rewrite/index.ts", "core/trace/index.ts"],
  "core/generics": [
    "core/base",
    "core/compiler",
    "core/explain/index.ts",
    "core/flow/index.ts",
    "core/rewrite/index.ts",
  ],
  core: [],
  repository: ["core/base", "core/compiler"],
  compilers: ["core/base", "core/compiler", "repository/index.ts"],
  lsp: ["core", "compilers"],
  plugin: ["core", "compilers"],
  extension: ["core", "compilers", "lsp/index.ts"],
  proxy: ["core", "compilers", "lsp/index.ts"],
  cli: ["core", "compilers", "proxy/index.ts", "repository/index.ts"],
};
const zones = [
  ...Object.entries(PARTS).map(([part, used]) => ({ target: `src/${part}`, from: "src", except: [part, ...used] })),
  // Reading a type knows nothing of what is opened, and neither knows how it is printed.
  { target: "src/core/expand/read", from: ["src/core/expand/policy", "src/core/expand/print"] },
  { target: "src/core/expand/policy", from: "src/core/expand/print" },
  { target: "src/core/expand/print", from: ["src/core/expand/read", "src/core/expand/policy"] },
];

function forbid(files, ...patterns) {
  return {
    files,
    rules: { "@typescript-eslint/no-restricted-imports": ["error", { patterns: [compilers, ...patterns] }] },
  };
}

export default defineConfig(
  { ignores: ["dist", ".cache"] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ["src/**"],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  {
    files: ["src/**"],
    plugins: { "import-x": imports },
    settings: {
      "import-x/extensions": [".ts"],
      "import-x/parsers": { "@typescript-eslint/parser": [".ts"] },
      "import-x/resolver-next": [createNodeResolver({ extensions: [".ts"] })],
    },
    rules: {
      "import-x/no-cycle": ["error", { includeTypes: true, ignoreExternal: true }],
      "import-x/no-restricted-paths": ["error", { basePath: import.meta.dirname, zones }],
    },
  },
  forbid(["src/**"], editor),
  forbid(["src/core/**"], editor, node),
  forbid(["src/extension/**"]),
  {
    files: ["src/core/**"],
    rules: { "no-restricted-syntax": ["error", { selector: "TryStatement", message: "The edges catch errors." }] },
  },
  {
    files: ["test/**", "esbuild.js"],
    languageOptions: { globals: globals.mocha },
    rules: { "@typescript-eslint/no-require-imports": "off" },
  },
  // This file exists to be flagged.
  { files: ["examples/loose.ts"], rules: { "@typescript-eslint/no-explicit-any": "off" } },
);
