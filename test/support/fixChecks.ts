// Checks of the fixes at a cursor mark.
import assert from "node:assert/strict";
import { findFixes, FIXABLE_CODES } from "../../src/core/fixes";
import { runOn } from "./compilers";
import { writeProject } from "./files";
import { assertHarmless, textsAfter } from "./harm";

export const JSX =
  "declare global { namespace JSX { interface Element {} interface IntrinsicElements { b: {} } } }\ndeclare const view: JSX.Element;\n";
export const LOG = "declare function log(...values: unknown[]): void;\n";

/** The main file's text after some edits, and that of each edited file. */
export function textsOf({ file, text }, edits) {
  const texts = textsAfter(edits);
  return { text: texts.get(file) ?? text, texts };
}

export function fixChecks(version) {
  async function fixesAt(source, { before = "", after = "", ...layout } = {}) {
    const project = writeProject(before + source + after, layout);
    const span = { start: project.position, end: project.position };
    const fixes = await runOn(version, project, (compiler) => findFixes(compiler, project.file, span, FIXABLE_CODES));
    const offered = fixes.filter(({ kind }) => !kind.startsWith("silence"));
    return { project, fixes: offered.map((fix) => ({ ...fix, ...textsOf(project, fix.edits) })) };
  }

  /** `rank` picks a later fix than the first. Every fix on offer must be sound. */
  function check(name, source, expected, { title, rank = 0, others = {}, ...layout } = {}) {
    it(name, async () => {
      const { project, fixes } = await fixesAt(source, layout);
      assert.equal(fixes[rank]?.text, expected && (layout.before ?? "") + expected + (layout.after ?? ""));
      if (title) assert.equal(fixes[rank].title, title);
      for (const [name, text] of Object.entries(others))
        assert.equal(fixes[rank].texts.get(`${project.folder}/${name}`), text);
      for (const fix of fixes.filter(({ kind }) => kind !== "arrow"))
        await assertHarmless(project, fix.title, fix.texts);
    });
  }

  /** For a fix that changes only a function's head. */
  function signature(name, head, expected, body, layout) {
    check(name, `${head} { ${body} }`, `${expected} { ${body} }`, layout);
  }

  return { fixesAt, check, signature };
}
