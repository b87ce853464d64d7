import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";

const compilers = {
  regex: "^typescript(-[\\d.]+)?(/|$)",
  allowTypeImports: true,
  message: "The compiler is the user's own, handed in at run time.",
};
const editor = { regex: "^vscode$", message: "Only src/extension knows the editor." };
const node = { regex: "^node:", message: "Core knows no files and no processes." };
const layers = (...names) => ({
  regex: `(^|/)\\.\\./(${names.join("|")})(/|$)`,
  message: "Imports run one way: edges, compilers, core.",
});

function forbid(folder, ...patterns) {
  return {
    files: [`src/${folder}/**`],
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
  forbid("core", editor, node, layers("compilers", "plugin", "extension", "cli")),
  forbid("compilers", editor, layers("plugin", "extension", "cli")),
  forbid("plugin", editor, layers("extension", "cli")),
  forbid("cli", editor, layers("plugin", "extension")),
  forbid("extension", layers("plugin", "cli")),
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
