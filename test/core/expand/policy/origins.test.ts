import assert from "node:assert/strict";
import { judgeComments } from "../../../support/comments";
import { createProgram, onEachCompiler } from "../../../support/compilers";
import { hoverChecks } from "../../../support/hoverChecks";

const TYPES = `type Account = { id: number };
interface Stamped { at: Date }
type Admin = Account & { rights: string[] };
type Size = "s" | "m";
`;

onEachCompiler("the names in comments", (version) => {
  const { hover } = hoverChecks(version);

  function names(title, type, comment) {
    it(title, async () => {
      const { code, links, project } = await hover(`${TYPES}declare const ‸v: { it: ${type} };`);
      assert.equal(/\/\/ (.*)/.exec(code)[1], comment);
      assert.deepEqual(judgeComments(createProgram(project.folder), code, links), { confirmed: 1, wrong: [] });
    });
  }

  names("do not take a part of an alias for the whole", "Admin", "Admin = Account & {…}");
  names("do not take a part of a nameless intersection for the whole", "Account & { n: 1 }", "Account & {…}");
  names("list all parts that have one", "Account & Stamped", "Account & Stamped");
  names("say what joins a named union", "Size | null", "Size | null");
  names("say that more joins it", "Size | 1 | 2 | 3", "Size | …");

  it("stay with a parameter where the result opens a brace on its line", async () => {
    const { code } = await hover(`${TYPES}declare function ‸v(a: Account, s: Size): { by: Admin };`);
    assert.equal(
      code.split("\n")[0],
      'type Expanded = (a: { id: number } /* Account */, s: "s" | "m" /* Size */) => {'.replace(
        '"s" | "m"',
        /"[sm]" \| "[sm]"/.exec(code)[0],
      ),
    );
  });
});

describe("the judge of comments", () => {
  const { hover } = hoverChecks("6.0");
  const FALSE = [
    ["{ id: number; rights: string[] }", "Admin = Account"],
    ["{ id: number }", "Admin"],
    ["{ id: number /* … 2 more */ }", "Admin"],
    ['"s" | "m" | null', "Size"],
    ['"s" | null', "Size | null"],
    ["(a: { id: number }) => {", "Account"],
  ];

  it("finds false names and wrong counts", async () => {
    const { links, project } = await hover(`${TYPES}declare const ‸v: { a: Admin; s: Size };`);
    const code = FALSE.map(([type, comment]) => `type Expanded = ${type} // ${comment}`).join("\n") + "\n};";
    assert.deepEqual(judgeComments(createProgram(project.folder), code, links), {
      confirmed: 0,
      wrong: FALSE.map(([, comment]) => comment),
    });
  });
});
