import assert from "node:assert/strict";
import { cached, each, runAsync, wait } from "../../src/core/compiler/task";

describe("a cached task", () => {
  function counting(fails = 0) {
    const cache = new Map();
    const calls = { started: 0 };
    const ask = () =>
      cached(cache, "key", function* () {
        const turn = ++calls.started;
        const sum = (yield* wait(Promise.resolve(1))) + (yield* wait(Promise.resolve(2)));
        if (turn <= fails) throw new Error("failed");
        return sum;
      });
    return { ask, calls };
  }

  it("is computed once for the tasks that want it side by side", async () => {
    const { ask, calls } = counting();
    const answers = await Promise.all([runAsync(each([1, 2], ask)), runAsync(ask())]);
    assert.deepEqual([answers, calls.started], [[[3, 3], 3], 1]);
  });

  it("is computed again by a request that has waited for one that failed", async () => {
    const { ask } = counting(1);
    const results = await Promise.allSettled([runAsync(ask()), runAsync(ask())]);
    assert.deepEqual(results.map(({ value }) => value).sort(), [3, undefined]);
  });
});
