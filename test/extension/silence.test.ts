import assert from "node:assert/strict";
import { reasonForSilence } from "../../src/extension/silence";

describe("the reason why tsserver did not reply", () => {
  for (const [editor, reason] of [
    [{ version: "1.90.0" }, /need VS Code 1\.96 or later/],
    [{ version: "1.95.3" }, /need VS Code 1\.96 or later/],
    [{ version: "1.96.0-insider" }, /did not load/],
    [{ version: "1.100.0" }, /did not load/],
    [{ version: "2.0.0" }, /did not load/],
    [{ hasTypeScript: false, isTrusted: false }, /Restricted Mode, so only the snippets work/],
    [{ hasTypeScript: false }, /is not running, .* Enable it, or reload the window/],
    [{ isTrusted: false }, /did not load/],
  ]) {
    it(`is ${reason} for ${JSON.stringify(editor)}`, () =>
      assert.match(reasonForSilence({ version: "1.139.1", isTrusted: true, hasTypeScript: true, ...editor }), reason));
  }
});
