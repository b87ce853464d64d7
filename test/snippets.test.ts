import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { contributes } from "../package.json";
import { createProgram } from "./support/compilers";
import { OPTIONS, ROOT, writeFiles } from "./support/files";
import { errorsIn } from "./support/judge";

const ENDINGS = { typescript: ["ts", "mts", "cts"], typescriptreact: ["tsx"] };

/** The code around the snippets that are no declaration of their own. */
const CONTEXTS = {
  gt: "const keep = ‸(value: T) => value;",
  gstate: 'import { useState } from "react";\nfunction View() { ‸ }',
};

/** The part of the snippet syntax that ours use. `typed` replaces placeholders by their default text. */
function expand(body, fileName, typed = {}) {
  const values = {};
  const transform = (text, pattern, format) =>
    text.replace(new RegExp(pattern), (_, group = "") =>
      format === "+," ? group && "," : group[0].toUpperCase() + group.slice(1),
    );
  const TOKEN =
    /\\([$}\\])|\$\{(\w+)\/(.*?)\/\$\{1:(.*?)\}\/\}|\$\{(\d+):((?:\\.|[^}\\])*)\}|\$\{?(\d+)(?:(?<=\{\d+)\})?/g;
  const fill = (text) =>
    text.replace(TOKEN, (_, escaped, subject, pattern, format, defined, fallback, mirrored) => {
      if (escaped) return escaped;
      if (subject) return transform(subject === "TM_FILENAME" ? fileName : values[subject], pattern, format);
      return defined ? (values[defined] = typed[fallback] ?? fill(fallback)) : (values[mirrored] ?? "");
    });
  return fill(body.join("\n"));
}

describe("the snippets", () => {
  for (const { language, path } of contributes.snippets) {
    const snippets = Object.values(JSON.parse(readFileSync(join(ROOT, path), "utf8")));
    for (const ending of ENDINGS[language]) {
      function compile(typed) {
        const texts = snippets.map(({ prefix, body }) => {
          const context = (CONTEXTS[prefix] ?? "‸").replace(/\bT\b/, typed.T ?? "T");
          return [`${prefix}.${ending}`, context.replace("‸", () => expand(body, `a.ts.${ending}`, typed))];
        });
        const paths = {
          react: [join(ROOT, "node_modules/@types/react/index.d.ts")],
          "react/*": [join(ROOT, "node_modules/@types/react/*.d.ts")],
        };
        const compilerOptions = {
          ...OPTIONS,
          lib: ["es2022", "dom"],
          jsx: "react-jsx",
          noUncheckedIndexedAccess: true,
          paths,
        };
        const folder = writeFiles({
          ...Object.fromEntries(texts),
          "tsconfig.json": JSON.stringify({ compilerOptions }),
        });
        assert.deepEqual(errorsIn(createProgram(folder)), []);
        return texts.map(([, text]) => text).join("\n");
      }

      it(`of ${path} compile in .${ending}`, () => assert.doesNotMatch(compile({}), /\$\d|\$\{\d/));
      it(`of ${path} rename T throughout in .${ending}`, () => assert.doesNotMatch(compile({ T: "Item" }), /\bT\b/));
    }
  }
});
