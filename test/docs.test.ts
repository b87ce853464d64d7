// The examples in the README and docs/ are run, and their tables are compared with the product.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { contributes, scripts } from "../package.json";
import { findFlags, FLAG_CODES } from "../src/core/any/flags";
import { applyEdits } from "../src/core/base/edits";
import { DEFAULT_SETTINGS, readSettings } from "../src/core/base/settings";
import { answerAt, listDifferences } from "../src/core/explain";
import { explainType, printLine } from "../src/core/explain/explain";
import { findFixes, FIXABLE_CODES } from "../src/core/fixes";
import { hoverAt } from "../src/core/hover";
import { listRefactorings, refactor } from "../src/core/refactorings";
import { runOn } from "./support/compilers";
import { ROOT, writeProject } from "./support/files";
import { expansionIn } from "./support/judge";

const PAGES = ["README.md", "CHANGELOG.md", ...readdirSync(join(ROOT, "docs")).map((name) => `docs/${name}`)];
const read = (path) => readFileSync(join(ROOT, path), "utf8");

/** The rows whose first cell matches, without backticks. */
function rowsOf(page, pattern) {
  const rows = read(page)
    .split("\n")
    .filter((line) => line.startsWith("|"));
  const cells = rows.map((row) =>
    row
      .slice(1, -1)
      .split(/(?<!\\)\|/)
      .map((cell) => cell.trim().replace(/[`\\]/g, "")),
  );
  return cells.filter(([first]) => pattern.test(first));
}

function onExample(code, task) {
  const project = writeProject(code);
  return runOn("6.0", project, (compiler) => task(compiler, project.file));
}

/** By the word after a block's language. `next` is the following block. */
const EXAMPLES = {
  async hover(code, next, name) {
    const { markdown } = await onExample(code, (compiler, file) =>
      hoverAt(compiler, file, code.lastIndexOf(name), DEFAULT_SETTINGS.hover),
    );
    assert.equal(expansionIn(markdown) ?? markdown.replace(/ +$/gm, ""), next);
  },
  async explain(code, next, name) {
    const lines = await onExample(code, (compiler, file) => explainType(compiler, file, code.lastIndexOf(name)));
    assert.equal(lines.map(printLine).join("\n"), next);
  },
  /** Takes the first fix of the first flag, until none is left. */
  async before(code, next) {
    const fixed = await onExample(code, function* (compiler, file) {
      const [flag] = yield* findFlags(compiler, file, DEFAULT_SETTINGS.any);
      return flag && applyEdits(code, (yield* findFixes(compiler, file, flag, [flag.code]))[0].edits);
    });
    return fixed ? EXAMPLES.before(fixed, next) : assert.equal(code, next);
  },
  /** The first fix or refactoring at the last place where `name` stands. */
  async writes(code, next, name) {
    const span = { start: code.lastIndexOf(name), end: code.lastIndexOf(name) };
    const { edits } = await onExample(code, function* (compiler, file) {
      const [offer] = yield* listRefactorings(compiler, file, span);
      return offer
        ? yield* refactor(compiler, file, span, offer.kind)
        : (yield* findFixes(compiler, file, span, FIXABLE_CODES))[0];
    });
    assert.equal(applyEdits(code, edits), next);
  },
  async differs(code, next, name) {
    const { mismatch } = await onExample(code, (compiler, file) => answerAt(compiler, file, code.lastIndexOf(name)));
    assert.equal(listDifferences(mismatch).join("\n"), next);
  },
  unflagged: async (code) =>
    assert.deepEqual(await onExample(code, (compiler, file) => findFlags(compiler, file, DEFAULT_SETTINGS.any)), []),
  help: (code) =>
    assert.equal(
      execFileSync(process.execPath, [join(ROOT, "dist/cli.js"), "--help"], { encoding: "utf8" }).trim(),
      code,
    ),
  options(code) {
    const [options] = JSON.parse(code).compilerOptions.plugins;
    const { hover, any } = DEFAULT_SETTINGS;
    assert.deepEqual(readSettings(options), {
      ...DEFAULT_SETTINGS,
      hover: { ...hover, ...options.hover },
      any: { ...any, ...options.any },
    });
  },
};

describe("the docs", () => {
  for (const page of PAGES) {
    const blocks = [...read(page).matchAll(/^```(\w+)(?: (\w+)(?:=(\w+))?)?\n([^]*?)\n```$/gm)];
    blocks.forEach(([, language, kind, name, code], index) => {
      if (kind === "shows" || kind === "after" || (!kind && language !== "ts")) return;
      it(`${page}: example ${index + 1} holds`, () => EXAMPLES[kind](code, blocks[index + 1]?.[4], name));
    });

    it(`${page}: names only files and scripts that exist`, () => {
      const links = Array.from(read(page).matchAll(/\]\(([^)#]+)[^)]*\)/g), ([, link]) => link);
      const named = Array.from(read(page).matchAll(/npm run ([\w:]+)/g), ([, script]) => script);
      assert.deepEqual(
        [
          ...links.filter((link) => !existsSync(join(ROOT, dirname(page), link))),
          ...named.filter((script) => !scripts[script]),
        ],
        [],
      );
    });
  }

  it("list every setting", () => {
    const settings = Object.entries(contributes.configuration.properties).map(([key, schema]) => [
      key,
      JSON.stringify(schema.default),
      schema.description,
    ]);
    assert.deepEqual(rowsOf("docs/settings.md", /^genericsInspector/), settings);
  });

  it("list every snippet", () => {
    const snippets = [...new Set(contributes.snippets.map(({ path }) => path))].flatMap((path) =>
      Object.values(JSON.parse(read(path))),
    );
    assert.deepEqual(
      rowsOf("docs/snippets.md", /^g/),
      snippets.map(({ prefix, description }) => [prefix, description]),
    );
  });

  it("list every command and code", () => {
    assert.deepEqual(
      rowsOf("docs/commands.md", /^genericsInspector/),
      contributes.commands.map(({ command, title }) => [command, title]),
    );
    assert.deepEqual(
      rowsOf("docs/any.md", /^\d/).map(([code]) => Number(code)),
      Object.values(FLAG_CODES),
    );
  });
});
