import assert from "node:assert/strict";
import fc from "fast-check";
import { findFlags } from "../../../src/core/any/flags";
import { findFixes } from "../../../src/core/fixes";
import { runOn } from "../../support/compilers";
import { writeProject } from "../../support/files";
import { assertHarmless, textsAfter } from "../../support/harm";

const { expression } = fc.letrec((tie) => {
  const inner = tie("expression");
  const unary = [
    (e) => `[${e}]`,
    (e) => `({ v: ${e} })`,
    (e) => `${e}.length`,
    (e) => `${e}[0]`,
    (e) => `(await ${e})`,
    (e) => `${e}.map((x: any) => x)`,
    (e) => `String(${e})`,
    (e) => `({ ...${e} })`,
  ];
  const binary = [
    (l, r) => `(${l} ?? ${r})`,
    (l, r) => `(${l} === ${r} ? ${l} : ${r})`,
    (l, r) => `${l}(${r})`,
    (l, r) => `${l}[${r}]`,
    (l, r) => `(${l} + ${r})`,
  ];
  return {
    expression: fc.oneof(
      { maxDepth: 2 },
      fc.constantFrom("a", "b"),
      fc.tuple(fc.constantFrom(...unary), inner).map(([write, e]) => write(e)),
      fc.tuple(fc.constantFrom(...binary), inner, inner).map(([write, l, r]) => write(l, r)),
    ),
  };
});
const annotation = fc.constantFrom("any", "any", "any[]", "Promise<any>", "(x: any) => any", "string");
const program = fc.record({
  a: annotation,
  b: annotation,
  result: fc.constantFrom("", ": Promise<any>", ": Promise<any[]>"),
  local: expression,
  returned: expression,
  use: fc.constantFrom("f(1, 2)", "f([''], String)", "(await f([1], 'k')).trim()", "f"),
  ending: fc.constantFrom("ts", "tsx"),
});

describe("the fixes for any, on random functions", () => {
  it("add no error that their title does not announce, and emit the same JavaScript", async () => {
    let offered = 0;
    await fc.assert(
      fc.asyncProperty(program, async ({ a, b, result, local, returned, use, ending }) => {
        const source = `export const f = async (a: ${a}, b: ${b})${result} => { const c: any = ${local}; return ${returned.replace(/\bb\b/, "c")} };`;
        const project = writeProject(source, { ending, files: { "user.ts": `import { f } from "./main";\n${use};` } });
        const fixes = await runOn("6.0", project, function* (compiler) {
          const [flag] = yield* findFlags(compiler, project.file, { severity: "auto" });
          return yield* findFixes(compiler, project.file, flag, [flag.code]);
        });
        for (const { title, edits } of fixes.filter(({ kind }) => !kind.startsWith("silence"))) {
          await assertHarmless(project, title, textsAfter(edits));
          offered++;
        }
      }),
      { seed: 20261220, numRuns: Number(process.env.RUNS ?? 80) },
    );
    assert.ok(offered > 30, `only ${offered} fixes were offered`);
  });
});
