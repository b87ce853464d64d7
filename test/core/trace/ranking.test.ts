import assert from "node:assert/strict";
import { describeShare, filesToRank, mergeRankings, rankSources, totalsOf } from "../../../src/core/trace";
import { onEachCompiler, runOn } from "../../support/compilers";
import { writeProject } from "../../support/files";
import { JSX } from "../../support/fixChecks";

onEachCompiler("the ranking of sources", (version) => {
  const rank = (source, layout) =>
    runOn(version, writeProject(source, layout), function* (compiler) {
      return yield* rankSources(compiler, yield* filesToRank(compiler));
    });
  const rowsOf = ({ sources }) =>
    sources.map(
      ({ reach, file, line, description }) => `${reach} ${file.split("/").at(-1)}:${line + 1} ${description}`,
    );

  it("counts names, members, calls and casts, over all files, silenced or not", async () => {
    const ranking = await rank(
      "import { load } from './api';\nconst reply = load();\nreply.rows[0];\n// eslint-disable-next-line\n(1 as any);",
      {
        files: { "api.ts": "export const load = () => JSON.parse('');", "plain.js": "export const f = (x) => x.y;" },
      },
    );
    assert.deepEqual(rowsOf(ranking), ["5 api.ts:1 any from JSON.parse(…)", "1 main.ts:5 any from as any"]);
    assert.deepEqual(totalsOf(ranking), { reach: 6, traced: 6, expressions: 9 });
  });

  it("counts nothing that has no type", async () => {
    const source = `${JSX}namespace N { export type Id = 1 }
interface Row { id: N.Id }
class Base {}
class Page extends Base implements Row { id: N.Id = 1; constructor() { super() } }
let size; size = 1;
outer: for (const { id: key } of [new Page()]) { <b></b>; key; break outer }`;
    assert.deepEqual(rowsOf(await rank(source, { ending: "tsx" })), []);
  });

  it("keeps what it cannot trace in the total", async () => {
    const ranking = await rank("const a = () => b();\nconst b = () => a();");
    const { reach, traced } = totalsOf(ranking);
    assert.deepEqual([reach, traced], [2, 0]);
    assert.match(ranking.sources[0].description, /or further back$/);
  });

  it("follows a chain of any length, since each step is remembered", async () => {
    const chain = Array.from({ length: 300 }, (_, index) => `const v${index + 1} = v${index};`);
    const ranking = await rank(`const v0 = JSON.parse('');\n${chain.join("\n")}`);
    assert.deepEqual(rowsOf(ranking), ["301 main.ts:1 any from JSON.parse(…)"]);
  });

  it("is the same file by file", async () => {
    const project = writeProject("import { reply } from './api';\nreply.id;", {
      files: { "api.ts": "export const reply = JSON.parse('').body;" },
    });
    await runOn(version, project, function* (compiler) {
      const files = yield* filesToRank(compiler);
      const parts = [yield* rankSources(compiler, files.slice(0, 1)), yield* rankSources(compiler, files.slice(1))];
      assert.deepEqual(mergeRankings(parts), yield* rankSources(compiler, files));
    });
  });
});

describe("the share of real types", () => {
  it("is 100% only if all have one", () => {
    assert.equal(describeShare({ reach: 0, traced: 0, expressions: 0 }, 0), "100% of 0 expressions have a real type.");
    assert.equal(
      describeShare({ reach: 1, traced: 1, expressions: 50_000 }, 1),
      "99.9% of 50000 expressions have a real type. 1 is any, from 1 source.",
    );
  });
});
