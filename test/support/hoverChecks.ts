// Checks of the hover at a cursor mark.
import assert from "node:assert/strict";
import { DEFAULT_SETTINGS } from "../../src/core/base/settings";
import { hoverAt } from "../../src/core/hover";
import { runOn, withClock } from "./compilers";
import { writeProject } from "./files";
import { assertSameType, canonical, expansionIn } from "./judge";

export const BOX = "interface Box<T> { held: T }\ninterface Seat { row: number }\n";
export const members = (amount, prefix) =>
  Array.from({ length: amount }, (_, index) => `${prefix}${index}: ${index}`).join("; ");

export function hoverChecks(version) {
  async function hover(source, { settings = {}, clock, ...layout } = {}) {
    const project = writeProject(source, layout);
    const task = (compiler) =>
      hoverAt(withClock(compiler, clock), project.file, project.position, { ...DEFAULT_SETTINGS.hover, ...settings });
    const answer = await runOn(version, project, task);
    return { project, ...answer, code: expansionIn(answer?.markdown) };
  }

  /** The compiler confirms the expansion against `original`, unless that is false. */
  function shows(title, source, expected, { original = "typeof v", says = [], head = "Expanded", ...rest } = {}) {
    it(title, async () => {
      const { project, code, markdown } = await hover(source, rest);
      assert.ok(code, "no expansion");
      assert.equal(canonical(code), canonical(`type ${head} = ${expected}`), code);
      for (const words of says) assert.ok(markdown.includes(words), `${words} is not in\n${markdown}`);
      if (original) assertSameType(project, code, original);
    });
  }

  function tells(title, source, lines, layout) {
    it(title, async () => {
      const { markdown } = await hover(source, layout);
      assert.deepEqual(markdown.split("\n\n")[0].replaceAll("`", "").split("  \n"), lines);
    });
  }

  function isSilent(title, source, layout) {
    it(`adds nothing ${title}`, async () => assert.equal((await hover(source, layout)).markdown, undefined));
  }

  return { hover, shows, tells, isSilent };
}
