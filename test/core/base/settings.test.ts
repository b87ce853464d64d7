import assert from "node:assert/strict";
import { contributes } from "../../../package.json";
import { DEFAULT_SETTINGS, RANGES, readSettings, SEVERITIES } from "../../../src/core/base/settings";

describe("the settings", () => {
  it("are the ones that the manifest declares", () => {
    const { properties } = contributes.configuration;
    const defaults = Object.entries(DEFAULT_SETTINGS).flatMap(([group, values]) =>
      Object.entries(values).map(([name, value]) => [`genericsInspector.${group}.${name}`, value]),
    );
    assert.deepEqual(
      Object.entries(properties).map(([key, schema]) => [key, schema.default]),
      defaults,
    );
    assert.deepEqual(properties["genericsInspector.any.severity"].enum, SEVERITIES);
    for (const [name, range] of Object.entries(RANGES)) {
      const { minimum, maximum } = properties[`genericsInspector.hover.${name}`];
      assert.deepEqual({ minimum, maximum }, range);
    }
  });

  it("fall back to their defaults", () => {
    const bad = { hover: { enabled: "no", depth: 1.5, lines: 1e9, keepClosed: [1] }, any: { severity: "loud" } };
    for (const source of [bad, null, "text", { hover: null, any: 3 }])
      assert.deepEqual(readSettings(source), DEFAULT_SETTINGS);
  });

  it("come from the first source that has a valid value", () => {
    const { depth, lines } = readSettings({ hover: { depth: 2, lines: -1 } }, { hover: { depth: 3, lines: 4 } }).hover;
    assert.deepEqual([depth, lines], [2, 4]);
  });
});
