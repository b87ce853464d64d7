import assert from "node:assert/strict";
import { applyEdits } from "../../src/core/base/edits";
import { VERSIONS } from "../support/compilers";
import { OPTIONS, writeFiles } from "../support/files";
import { editsOf, locationOf } from "../support/tsserver";
import { open, start, stopAll } from "./support";

for (const version of VERSIONS.filter((each) => each !== "7.1")) {
  describe(`writing generics, in the tsserver of ${version}`, () => {
    let server;
    before(() => {
      server = start({ version });
      return server.ask("configure", { preferences: { provideRefactorNotApplicableReason: true } });
    });
    after(stopAll);

    async function offersAt(source, triggerReason) {
      const { file, text, position } = open(server, source);
      const at = { file, ...locationOf(text, position), triggerReason };
      const offers = (await server.ask("getApplicableRefactors", at)).filter(({ name }) =>
        name.startsWith("generics-inspector"),
      );
      return { at, text, offers };
    }

    it("merges, and puts the cursor on the new name", async () => {
      const { at, text, offers } = await offersAt(
        "interface ‸TextCell { v: string }\ninterface DateCell { v: Date }",
        "implicit",
      );
      const { edits, renameLocation } = await server.ask("getEditsForRefactor", {
        ...at,
        refactor: offers[0].name,
        action: offers[0].actions[0].name,
      });
      assert.deepEqual(
        [applyEdits(text, editsOf(text, edits[0])), renameLocation],
        ["interface Cell<T> { v: T }", { line: 1, offset: 11 }],
      );
    });

    it("says why not, but only when it is asked", async () => {
      const source = "function twice(n: ‸number): number { return n * 2 }";
      assert.deepEqual((await offersAt(source, "implicit")).offers, []);
      assert.match((await offersAt(source, "invoked")).offers[0].actions[0].notApplicableReason, /makes such a value/);
    });

    it("puts its reason before TypeScript's disabled entries, of which VS Code shows five", async () => {
      const { at } = await offersAt("function twice(n: ‸number): number { return n * 2 }", "invoked");
      const all = await server.ask("getApplicableRefactors", at);
      assert.ok(all.length > 1);
      assert.match(all[0].actions[0].description, /^Make number generic in twice: The body makes such a value/);
    });

    /** The entry at a word of `lib`, while a project that uses it is open. */
    async function entryBeside(lib, word, app) {
      const config = JSON.stringify({ compilerOptions: OPTIONS });
      const folder = writeFiles({
        "lib/tsconfig.json": config,
        "lib/index.ts": lib,
        "app/tsconfig.json": config,
        "app/main.ts": app,
      });
      const at = { file: `${folder}/lib/index.ts`, ...locationOf(lib, lib.indexOf(word)), triggerReason: "invoked" };
      for (const file of [`${folder}/app/main.ts`, at.file]) server.tell("open", { file });
      const [{ name, actions }] = await server.ask("getApplicableRefactors", at);
      if (actions[0].notApplicableReason) return actions[0].notApplicableReason;
      const { edits } = await server.ask("getEditsForRefactor", { ...at, refactor: name, action: actions[0].name });
      return applyEdits(lib, editsOf(lib, edits[0]));
    }

    it("keeps the types of another loaded project", async () => {
      assert.equal(
        await entryBeside("export class Box { v?: Date }", "Date", "import { Box } from '../lib';\nnew Box();"),
        "export class Box<T = Date> { v?: T }",
      );
      assert.match(
        await entryBeside(
          "export function first(all: Date[]) { return all[0] }",
          "Date",
          "import { first } from '../lib';\nfirst([]);",
        ),
        /^In another project, first\(\[\]\) could not keep/,
      );
    });

    it("merges with an eye on another loaded project", async () => {
      const lib = "export interface UserPage { v: string }\nexport interface TeamPage { v: Date }";
      assert.match(
        await entryBeside(lib, "UserPage", "export * from '../lib';\nexport interface Page {}"),
        /^export interface GenericPage</,
      );
      assert.match(
        await entryBeside(
          lib,
          "UserPage",
          "import '../lib';\ndeclare module '../lib' { interface UserPage { n?: 1 } }",
        ),
        /declared more than once/,
      );
    });

    it("lists the differences on a keyword, where TypeScript has no hover", async () => {
      const info = await open(
        server,
        "declare const a: { id: string };\nfunction f(): { id: number } { ‸return a }",
      ).hover();
      assert.match(info.documentation, /id +given string, wanted number/);
      assert.equal(await open(server, "function f() { ‸return 1 }").hover(), undefined);
    });
  });
}
