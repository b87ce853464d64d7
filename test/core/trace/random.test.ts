import assert from "node:assert/strict";
import fc from "fast-check";
import { originAt, rankSources, totalsOf } from "../../../src/core/trace";
import { onEachCompiler, runOn } from "../../support/compilers";
import { writeProject } from "../../support/files";

const HELPERS = `interface Pair<A, B> { a: A; b: B }
declare function pair<A, B>(a: A, b: B): Pair<A, B>;
declare function run<A, R>(a: A, work: (a: A) => R): Promise<R>;
class Box<T, U> { constructor(public other: U, private held: T) {} get value() { return this.held } }
const decoy = 0 as any;
`;

/** Each hands a value on, past the decoy. */
const STEPS = [
  (x) => `${x}.member`,
  (x) => `pair(decoy, ${x}).b`,
  (x) => `pair(${x}, decoy).a`,
  (x) => `({ other: decoy, own: ${x} }).own`,
  (x) => `([decoy, ${x}] as const)[1]`,
  (x) => `[${x}].map((each) => each)[0]`,
  (x) => `(await run(decoy, () => ${x}))`,
  (x) => `(await run(${x}, (each) => each))`,
  (x) => `new Box(decoy, ${x}).value`,
  (x) => `new Map([["key", ${x}]]).get(decoy)`,
  (x) => `(await Promise.all([decoy, ${x}]))[1]`,
  (x) => `(decoy ? ${x} : 1)`,
  (x) => `(() => { const { own } = { own: ${x}, other: decoy }; return own })()`,
];

onEachCompiler(
  "the origin of an any, on random ways",
  (version) => {
    it("is the one that the value came from, and every expression is traced", async () => {
      const ways = fc.array(fc.array(fc.constantFrom(...STEPS), { minLength: 1, maxLength: 3 }), {
        minLength: 1,
        maxLength: 3,
      });
      const property = fc.asyncProperty(ways, async (lines) => {
        const code = lines.map(
          (steps, index) => `const v${index + 1} = ${steps.reduce((x, step) => step(x), `v${index}`)};`,
        );
        const project = writeProject(`const v0 = JSON.parse("");\n${HELPERS}${code.join("\n")}\n‸v${lines.length};`);
        await runOn(version, project, function* (compiler) {
          const origin = yield* originAt(compiler, project.file, project.position);
          assert.equal(origin?.text, "any from `JSON.parse(…)`", code.join("\n"));
          const { reach, traced } = totalsOf(yield* rankSources(compiler, [project.file]));
          assert.equal(traced, reach, code.join("\n"));
        });
      });
      await fc.assert(property, { seed: 20261224, numRuns: 60 });
    });
  },
  ["6.0"],
);
