// Checks of a refactoring at a cursor mark.
import assert from "node:assert/strict";
import { each } from "../../src/core/compiler/task";
import { listRefactorings, refactor } from "../../src/core/refactorings";
import { createProgram, runOn } from "./compilers";
import { CURSOR, writeProject } from "./files";
import { textsOf } from "./fixChecks";
import { assertHarmless } from "./harm";
import { errorsIn } from "./judge";

export function refactoringChecks(version, kind) {
  async function run(source, layout) {
    const project = writeProject(source, layout);
    const span = { start: project.position, end: project.position };
    return runOn(version, project, function* (compiler) {
      const [listed, asked] = yield* each([false, true], function* (isAsked) {
        return (yield* listRefactorings(compiler, project.file, span, isAsked)).find((offer) =>
          offer.kind.startsWith(kind),
        );
      });
      return { project, listed, asked, result: yield* refactor(compiler, project.file, span, asked?.kind ?? kind) };
    });
  }

  /** `‸` in `expected` is where the rename starts. `isListed` is false where it shows only to someone who asks. */
  function check(name, source, expected, { title, others = {}, isListed = true, ...layout } = {}) {
    it(name, async () => {
      const { project, listed, asked, result } = await run(source, layout);
      assert.ok(asked && !asked.reason && result.edits, result.reason);
      const { text, texts } = textsOf(project, result.edits);
      const at = result.renameAt;
      assert.equal(expected.includes(CURSOR) ? text.slice(0, at) + CURSOR + text.slice(at) : text, expected);
      for (const [name, other] of Object.entries(others)) assert.equal(texts.get(`${project.folder}/${name}`), other);
      if (title) assert.equal(asked.title, title);
      assert.equal(!!listed, isListed);
      if (title && isListed) assert.equal(listed.title, title);
      assert.deepEqual(errorsIn(createProgram(project.folder, Object.fromEntries(texts))), []);
      if (kind === "merge") assert.deepEqual([...texts.keys()], [project.file]);
      await assertHarmless(project, asked.title, texts);
    });
  }

  /** Someone who asks sees the reason in the list. `isListed` where only a trial shows that it cannot be done. */
  function refuses(name, source, reason, { isListed = false, ...layout } = {}) {
    it(`refuses ${name}`, async () => {
      const { listed, asked, result } = await run(source, layout);
      assert.match(result.reason, reason);
      assert.equal(asked.reason, result.reason);
      assert.equal(!!listed, isListed);
    });
  }

  return { run, check, refuses };
}
