import assert from "node:assert/strict";
import { mock } from "node:test";
import { withProgress } from "../../src/cli/progress";

describe("progress without a terminal", () => {
  it("is a line every two seconds", async () => {
    const [lines, { isTTY }] = [[], process.stderr];
    let now = 0;
    process.stderr.isTTY = false;
    mock.method(Date, "now", () => now);
    mock.method(process.stderr, "write", (text) => lines.push(text));
    await withProgress(async (_show, log) => {
      for (now of [100, 2100, 2200, 4200]) log(`At ${now}`);
    });
    mock.restoreAll();
    process.stderr.isTTY = isTTY;
    assert.deepEqual(lines, ["At 2100…\n", "At 4200…\n"]);
  });
});
