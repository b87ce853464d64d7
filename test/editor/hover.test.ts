import assert from "node:assert/strict";
import * as vscode from "vscode";
import { eventually, hoverText, moveCursor, open, replace, withSetting } from "./support";

const SOURCE =
  "interface Seat { row: number }\ninterface Box<T> { held: T }\n/** At the door. */\ndeclare const ‸v: Box<Seat>;";

describe("the hover", () => {
  it("follows TypeScript's line and the documentation, once, with links", async () => {
    const editor = await open(SOURCE);
    await eventually(async () => {
      const text = await hoverText(editor);
      assert.match(
        text,
        /const v: Box<Seat>[^]*At the door[^]*type Expanded = \{ \/\/ Box<T = Seat>\n {2}held: \{ row: number \}; \/\/ Seat[^]*\[Seat\]\(/,
      );
      assert.match(text, /\[Explore\].*\[Explain\].*\[Copy\]/);
      assert.equal(text.match(/type Expanded/g).length, 1);
    });
  });

  for (const [what, source, theirs] of [
    ["a long signature", "interface Seat { row: number }\ndeclare const ‸v: { a: Seat; b: 1; c: 1; d: 1 };", "const v"],
    [
      "long documentation",
      SOURCE.replace("/** At the door. */", "/**\n * One.\n * Two.\n * Three.\n * Four.\n */"),
      "Four.",
    ],
  ]) {
    it(`comes before ${what}, once, with links`, async () => {
      const editor = await open(source);
      await eventually(async () => {
        const text = await hoverText(editor);
        assert.match(text, new RegExp(`type Expanded[^]*\\[Seat\\]\\([^]*${theirs}`));
        assert.deepEqual(text.match(/type Expanded|\[Explore\]/g).sort(), ["[Explore]", "type Expanded"]);
      });
    });
  }

  it("never answers from the text before an edit", async () => {
    const editor = await open(SOURCE.replace("row", "row0"));
    await eventually(async () => assert.match(await hoverText(editor), /row0: number \}; \/\/ Seat/));
    for (let round = 1; round < 10; round++) {
      await replace(editor, `row${round - 1}`, `row${round}`);
      assert.match(await hoverText(editor), new RegExp(`row${round}: number \\}; // Seat`));
    }
  });

  it("obeys its settings without a restart, and ignores a bad value", async () => {
    const editor = await open(SOURCE);
    const shows = (pattern) => eventually(async () => assert.match(await hoverText(editor), pattern));
    await withSetting("hover.keepClosed", ["Seat"], () => shows(/\{ held: Seat \}/));
    await withSetting("hover.enabled", false, () => shows(/^(?![^]*(Expanded|Explore))[^]*const v/));
    await withSetting("hover.depth", -3, () => shows(/row: number/));
  });

  it("adds nothing to a primitive", async () => {
    const editor = await open("const ‸count: number = 1;");
    await eventually(async () => assert.match(await hoverText(editor), /^\s*```\w*\nconst count: number\n```\s*$/));
  });

  it("works in an untitled file", async () => {
    const document = await vscode.workspace.openTextDocument({
      language: "typescript",
      content: SOURCE.replace("‸", ""),
    });
    const editor = await vscode.window.showTextDocument(document);
    moveCursor(editor, SOURCE.indexOf("‸"));
    await eventually(async () => assert.match(await hoverText(editor), /row: number[^]*untitled/));
  });
});
