import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { eventually } from "../support/eventually";
import { withUnloadedUser } from "../support/files";
import { MODEST, stopServers } from "../support/languageServer";
import { BOX, edit, SOURCE, titlesOf } from "./support";

const TWO = "export const a = (x: any) => x;\r\nexport const b = (y: any) => [y];\r\n";
const BOTH_FIXED = { "main.ts": "export const a = <T>(x: T) => x;\r\nexport const b = <T>(y: T) => [y];\r\n" };
const NEWEST = "export function newest(dates: Date[]): Date | undefined { return dates[0] }";

async function actionAt(main, word, title, context) {
  const actions = await main.actions(word, { diagnostics: await main.diagnostics(), ...context });
  const found = actions.filter((action) => title.test(action.title));
  assert.equal(found.length, 1, `offered: ${titlesOf(actions).join("; ")}`);
  return found[0];
}

describe("the language server's code actions", () => {
  afterEach(stopServers);

  it("put the fix of the nearest flag first, with the version that it was made for", async () => {
    const { main } = await edit("export const a = (x: any) => x, b = (y: any) => [y];");
    const [first] = await main.actions("y:", { diagnostics: await main.diagnostics() });
    assert.equal(first.title, "Replace any with <T>");
    assert.deepEqual(first.edit.documentChanges[0].textDocument, { uri: main.uri, version: 1 });
    assert.deepEqual(main.resultOf(first.edit), { "main.ts": "export const a = (x: any) => x, b = <T>(y: T) => [y];" });
  });

  it("show an error in a project of the same package that is not open", async () => {
    const use = 'import { f } from "../main";\nconst n: number = f("7");';
    const { main } = await edit("export const f = (x: any) => x;", {
      files: { ...withUnloadedUser("f"), "app/use.ts": use },
    });
    for (const text of ["export", " export"]) {
      main.replace("export", text);
      await eventually(() =>
        actionAt(main, "any", /^Replace any with <T> \(reveals 1 error, other projects not checked\)$/),
      );
    }
  });

  it("keep TypeScript's own", async () => {
    const { main } = await edit("far;", { files: { "far.ts": "export const far = 1;" } });
    await eventually(() => actionAt(main, "far", /^Add import/));
  });

  it("put TypeScript's fix for a missing import before ours", async () => {
    const { main } = await edit("export const keep = (one: T) => one;", {
      files: { "far.ts": "type Far = 1;\nexport type { Far as T };" },
    });
    await eventually(async () => {
      const titles = titlesOf(await main.actions("T)", { diagnostics: await main.diagnostics(), only: ["quickfix"] }));
      assert.match(titles[0], /^Add import/);
      assert.ok(titles.includes("Declare T on keep"));
    });
  });

  it("work out Fix all once it is picked, and refuse it after an edit", async () => {
    const { server, main } = await edit(TWO);
    const action = await actionAt(main, "any", /^Fix all/);
    assert.equal(action.edit, undefined);
    assert.deepEqual(main.resultOf((await server.ask("codeAction/resolve", action)).edit), BOTH_FIXED);
    main.replace("export", " export");
    await assert.rejects(server.ask("codeAction/resolve", action), /The file changed meanwhile/);
  });

  it("send Fix all with its edit to an editor that cannot ask for it", async () => {
    const textDocument = { ...MODEST.textDocument, diagnostic: {} };
    const { main } = await edit(TWO, { capabilities: { textDocument } });
    assert.deepEqual(main.resultOf((await actionAt(main, "any", /^Fix all/)).edit), BOTH_FIXED);
  });

  for (const kind of ["source.fixAll", "source.fixAll.genericsInspector"]) {
    it(`give Fix all for ${kind}, and nothing where it has nothing to do`, async () => {
      const { main } = await edit(TWO);
      const [action, ...rest] = await main.actions("export", { only: [kind] });
      assert.deepEqual([action.kind, main.resultOf(action.edit), rest], [kind, BOTH_FIXED, []]);
      main.replace("x: any", "x: 1");
      main.replace("y: any", "y: 1");
      assert.deepEqual(await main.actions("export", { only: [kind] }), []);
    });
  }

  it("give a refactoring, with its edit at once where it was asked for", async () => {
    const { server, main } = await edit(NEWEST);
    const generic = { "main.ts": "export function newest<T>(dates: T[]): T | undefined { return dates[0] }" };
    const asked = await actionAt(main, "Date[]", /^Make .* generic/, { triggerKind: 1 });
    assert.deepEqual(main.resultOf(asked.edit), generic);
    const unasked = await actionAt(main, "Date[]", /^Make .* generic/, { triggerKind: 2 });
    assert.equal(unasked.edit, undefined);
    assert.deepEqual(main.resultOf((await server.ask("codeAction/resolve", unasked)).edit), generic);
  });

  describe("that edit a closed file", () => {
    const HOLDER = "export interface Holder { held: any }";
    const USE = 'import type { Holder } from "./main";\r\n\n\r// 🎟️\nexport const a: Holder = { held: 1 };\r\n';
    const files = { "use.ts": `${USE}export const b: Holder = { held: "" };\n` };

    it("count its mixed line ends", async () => {
      const { main } = await edit(HOLDER, { files });
      assert.equal(
        main.resultOf((await actionAt(main, "any", /^Replace any with <T>/)).edit)["use.ts"],
        `${USE.replace("a: Holder", "a: Holder<number>")}export const b: Holder<string> = { held: "" };\n`,
      );
    });

    it("are refused if it has changed behind TypeScript's back", async () => {
      const { folder, main } = await edit(HOLDER, { files });
      await main.diagnostics();
      writeFileSync(`${folder}/use.ts`, `// Moved.\n${files["use.ts"]}`);
      const action = await actionAt(main, "any", /^Replace any with <T>/);
      assert.deepEqual([action.edit, action.disabled.reason.slice(0, 18)], [undefined, "use.ts has changed"]);
    });
  });

  describe("Explain and Compare", () => {
    const WRONG = `${BOX}declare const given: { held: { row: string } };\nexport const wanted: Box<Seat> = given;`;
    const run = (server, { command: { command, arguments: all } }) =>
      server.ask("workspace/executeCommand", { command, arguments: all });

    it("open a file", async () => {
      const { server, main } = await edit(WRONG);
      const text = await run(server, await actionAt(main, "wanted", /^Compare/));
      assert.match(text, /^--- given\n\+\+\+ wanted\n[^]*^-.*row: string[^]*^\+.*row: number/m);
      const { uri } = await eventually(() => server.paramsOf("window/showDocument")[0] ?? assert.fail());
      assert.equal(readFileSync(fileURLToPath(uri), "utf8").trim(), text.trim());
    });

    it("are a message in an editor that cannot open one", async () => {
      const source = "type Inner<T> = T extends (infer Item)[] ? Item : T;\nexport type Day = Inner<Date[]>;";
      const { server, main } = await edit(source, { capabilities: MODEST });
      await run(server, await actionAt(main, "Inner<Date", /^Explain/));
      const { message } = await eventually(() => server.paramsOf("window/showMessage")[0] ?? assert.fail());
      const [, path, text] = /^Also in (.*) \n([^]*)/.exec(message);
      assert.match(text, /Item = Date/);
      assert.equal(readFileSync(path, "utf8").trim(), text.trim());
    });

    it("stay out of the light bulb that nobody asked for", async () => {
      const { main } = await edit(SOURCE);
      assert.ok(titlesOf(await main.actions("box:", { triggerKind: 1 })).includes("Explain this type"));
      assert.ok(!titlesOf(await main.actions("box:", { triggerKind: 2 })).includes("Explain this type"));
    });
  });
});
