import assert from "node:assert/strict";
import * as vscode from "vscode";
import { eventually, open, run } from "./support";

describe("the snippets", () => {
  for (const [ending, list] of Object.entries({ ts: "<T>", tsx: "<T,>", mts: "<T,>", cts: "<T,>" })) {
    it(`writes an arrow with ${list} in .${ending}`, async () => {
      const { document } = await open("", ending);
      await run("genericsInspector.insertSnippet", "garrow");
      assert.equal(document.lineAt(0).text, `const name = ${list}(value: T): T => {`);
    });
  }

  it("renames T everywhere at once", async () => {
    const { document } = await open("");
    await run("genericsInspector.insertSnippet", "gfn");
    await run("jumpToNextSnippetPlaceholder");
    await run("type", { text: "Item" });
    await eventually(() => assert.equal(document.lineAt(0).text, "function name<Item>(value: Item): Item {"));
  });

  it("completes the component only where there is JSX", async () => {
    async function prefixesIn(ending) {
      const { document, selection } = await open("g‸", ending);
      const { items } = await run("vscode.executeCompletionItemProvider", document.uri, selection.active);
      return items
        .filter(({ kind }) => kind === vscode.CompletionItemKind.Snippet)
        .map(({ label }) => label.label ?? label);
    }
    const [plain, react] = [await prefixesIn("ts"), await prefixesIn("tsx")];
    assert.deepEqual(
      [plain, react].map((prefixes) => [prefixes.includes("garrow"), prefixes.includes("gcomponent")]),
      [
        [true, false],
        [true, true],
      ],
    );
  });
});
