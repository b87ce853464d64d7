import assert from "node:assert/strict";
import { isSwitchedOn, problemWithVersion } from "../../src/extension/native/switch";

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

describe("the version of TypeScript 7", () => {
  it("is fine from 7.1 on, and where it was built from source", () =>
    assert.deepEqual(["7.1.0", "7.2.0-dev.1", "8.0.0", "local"].filter(problemWithVersion), []));

  it("is too old at 7.0, which the extension brings along", () =>
    assert.match(problemWithVersion("7.0.2"), /needs TypeScript 7\.1 or later\. Update the TypeScript 7 extension/));
});
