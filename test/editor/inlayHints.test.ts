import assert from "node:assert/strict";
import * as vscode from "vscode";
import { eventually, open, run, withSetting } from "./support";

const SOURCE =
  "interface Seat { row: number }\ndeclare function wrap<T>(held: T): [T];\ndeclare const seats: Seat[];\nwrap(seats);\nnew Set(seats);\n";

async function hintsOf({ document }, first = 0, last = document.lineCount - 1) {
  const hints = await run("vscode.executeInlayHintProvider", document.uri, new vscode.Range(first, 0, last, 0));
  return hints.map(({ position, label }) => `${position.line}:${position.character} ${label}`);
}

const BOTH = ["3:4 <Seat[]>", "4:7 <Seat>"];

describe("inlay hints", () => {
  it("are off until the command turns them on, and then show once", async () => {
    const editor = await open(SOURCE);
    const shows = (hints) => eventually(async () => assert.deepEqual(await hintsOf(editor), hints));
    await shows([]);
    await run("genericsInspector.toggleInlayHints");
    await shows(BOTH);
    assert.deepEqual(await hintsOf(editor, 4), BOTH.slice(1));
    await run("genericsInspector.toggleInlayHints");
    await shows([]);
  });

  it("are turned off by the command where the workspace has turned them on", async () => {
    const editor = await open(SOURCE);
    await withSetting("inlayHints.enabled", true, async () => {
      await eventually(async () => assert.deepEqual(await hintsOf(editor), BOTH));
      await run("genericsInspector.toggleInlayHints");
      await eventually(async () => assert.deepEqual(await hintsOf(editor), []));
    });
  });
});
