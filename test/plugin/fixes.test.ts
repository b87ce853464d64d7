import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { applyEdits } from "../../src/core/base/edits";
import { VERSIONS } from "../support/compilers";
import { OPTIONS, writeFiles } from "../support/files";
import { editsOf } from "../support/tsserver";
import { open, start, stopAll } from "./support";

for (const version of VERSIONS.filter((each) => each !== "7.1")) {
  describe(`the fixes, in the tsserver of ${version}`, () => {
    afterEach(stopAll);

    it("import as the user's preferences say", async () => {
      const server = start({ version });
      const { file, text } = open(server, "export function fee(p: any) { return p.kg * 2 }", {
        options: { paths: { "@/*": ["./*"] } },
        files: {
          "parcel.ts": "export interface Parcel { kg: number }\nexport const all: Parcel[] = [];",
          "user.ts": 'import { all } from "./parcel";\nimport { fee } from "./main";\nfee(all[0]);',
        },
      });
      async function importWith(preferences, semicolons) {
        await server.ask("configure", { preferences, formatOptions: { semicolons } });
        const [{ changes }] = await server.fixes(file, (await server.flags(file))[0]);
        return applyEdits(text, editsOf(text, changes[0])).split("\n")[0];
      }
      assert.equal(await importWith({}, "ignore"), 'import type { Parcel } from "./parcel";');
      assert.equal(
        await importWith({ quotePreference: "single", importModuleSpecifierPreference: "non-relative" }, "remove"),
        "import type { Parcel } from '@/parcel'",
      );
    });

    it("stand after TypeScript's own fix for an ordinary mistake", async () => {
      const server = start({ version });
      const { file } = open(server, "export interface TItems {}\nexport const keep = (all: TItem) => all;");
      const [error] = await server.ask("semanticDiagnosticsSync", { file });
      const names = (await server.fixes(file, error)).map(({ fixName }) => fixName);
      assert.deepEqual(names.slice(0, 2), ["spelling", "generics-inspector-declare"]);
    });

    it("are checked in the other projects that are loaded", async () => {
      const config = (references) =>
        JSON.stringify({ compilerOptions: { ...OPTIONS, noEmit: false, composite: true, outDir: "out" }, references });
      const folder = writeFiles({
        "lib/tsconfig.json": config([]),
        "lib/keep.ts": "export const keep = (x: any): any => x;",
        "app/tsconfig.json": config([{ path: "../lib" }]),
        "app/main.ts": 'import { keep } from "../lib/keep";\nexport const n: number = keep("");',
      });
      const server = start({ version });
      const file = `${folder}/lib/keep.ts`;
      for (const each of [`${folder}/app/main.ts`, file]) server.tell("open", { file: each });
      const [{ description, fixId }] = await server.fixes(file, (await server.flags(file))[0]);
      assert.deepEqual([description, fixId], ["Replace any with <T> (reveals 1 error)", undefined]);
    });

    it("add no import that another project of the file cannot resolve", async () => {
      const config = (options, include) => JSON.stringify({ compilerOptions: { ...OPTIONS, ...options }, include });
      const folder = writeFiles({
        "package.json": '{ "type": "module" }',
        "web/tsconfig.json": config({}, ["."]),
        "web/shared/job.ts": "export interface Job { id: number }\nexport const jobs: Job[] = [];",
        "web/shared/id.ts": "export function idOf(job: any) { return job.id * 2 }",
        "web/main.ts": 'import { jobs } from "./shared/job";\nimport { idOf } from "./shared/id";\nidOf(jobs[0]);',
        "node/tsconfig.json": config({ module: "nodenext", moduleResolution: "nodenext" }, [".", "../web/shared"]),
        "node/main.ts": "export {};",
      });
      const server = start({ version });
      const file = `${folder}/web/shared/id.ts`;
      for (const each of [`${folder}/node/main.ts`, file]) server.tell("open", { file: each });
      for (const { changes } of await server.fixes(file, (await server.flags(file))[0]))
        assert.doesNotMatch(changes[0].textChanges[0].newText, /from "\.\/job"/);
    });

    it("end as a cancellation when they are cancelled", async () => {
      const folder = writeFiles({});
      const server = start({ version, flags: ["--cancellationPipeName", `${folder}/cancel*`] });
      const { file } = open(server, "export const keep = (x: any): any => x;");
      const [flag] = await server.flags(file);
      writeFileSync(`${folder}/cancel${server.nextSeq()}`, "");
      assert.deepEqual(await server.fixes(file, flag), { canceled: true });
      assert.equal((await server.fixes(file, flag))[0].description, "Replace any with <T>");
    });
  });
}
