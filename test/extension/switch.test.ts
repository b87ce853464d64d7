import assert from "node:assert/strict";
import { isSwitchedOn } from "../../src/extension/native/switch";

describe("the switch for TypeScript 7", () => {
  for (const [newer, older, expected] of [
    [{}, false, false],
    [{}, true, true],
    [{ globalValue: true }, false, true],
    [{ globalValue: false }, true, false],
    [{ workspaceValue: false }, true, false],
    [{ globalValue: false, workspaceValue: true }, false, true],
  ]) {
    it(`is ${expected} for ${JSON.stringify(newer)} beside an older setting of ${older}`, () => {
      const isNewer = (key) => key === "js/ts.experimental.useTsgo";
      const settings = {
        inspect: (key) => ({ defaultValue: false, ...(isNewer(key) ? newer : { workspaceValue: older }) }),
        get: (key) => (isNewer(key) ? (newer.workspaceValue ?? newer.globalValue ?? false) : older),
      };
      assert.equal(isSwitchedOn(settings), expected);
    });
  }
});
