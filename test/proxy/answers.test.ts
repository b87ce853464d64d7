import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { eventually } from "../support/eventually";
import { BARE, connect, MODEST, stopServers } from "../support/languageServer";
import { BOX, codesOf, edit, SHOWN, SOURCE } from "./support";

const HINTS = { genericsInspector: { inlayHints: { enabled: true } } };
const CALLS = `${BOX}declare function wrap<T>(held: T): Box<T>;\ndeclare const seats: Seat[];\nwrap(seats);\nwrap(seats[0]);\n`;

describe("the language server", () => {
  afterEach(stopServers);

  describe("in a hover", () => {
    it("keeps TypeScript's text, and adds the expansion with links", async () => {
      const { main } = await edit(SOURCE);
      assert.equal(
        await main.hover("box:"),
        `\`\`\`typescript\nconst box: Box<Seat>\n\`\`\`\n\n\n\`\`\`typescript\n${SHOWN}\n\`\`\`\n\n` +
          `[Box](<${main.uri}#L2,11>) · [Seat](<${main.uri}#L1,11>)`,
      );
    });

    it("stands between the signature and long documentation, and above a long signature", async () => {
      const documented = "/**\n * One.\n * Two.\n * Three.\n * Four.\n */\ndeclare const box: Box<Seat>;";
      const { main } = await edit(`${BOX}${documented}\ndeclare const wide: { a: Seat; b: 1; c: 1; d: 1 };`);
      assert.match(await main.hover("box:"), /const box[^]*type Expanded[^]*One\./);
      assert.match(await main.hover("wide:"), /^```typescript\ntype Expanded[^]*const wide/);
    });

    it("writes no Markdown for an editor that shows none", async () => {
      const { main } = await edit(SOURCE, { capabilities: MODEST });
      assert.equal(await main.hover("box:"), `const box: Box<Seat>\n\n${SHOWN}`);
    });

    it("answers an error on a keyword, of which TypeScript says nothing", async () => {
      const { main } = await edit(`${BOX}export function f(): Box<Seat> {\n  return { held: {} } as { held: {} };\n}`);
      await main.diagnostics();
      assert.match(await main.hover("return"), /held\.row +missing/);
    });

    it("follows each edit at once, also one in another file", async () => {
      const source = 'import type { Seat } from "./seat";\ninterface Box<T> { held: T }\ndeclare const box: Box<Seat>;';
      const { folder, server, main } = await edit(source, { files: { "seat.ts": "export type Seat = { row0: 1 };" } });
      const seat = server.open(`${folder}/seat.ts`);
      for (let round = 1; round < 20; round++) {
        seat.replace(`row${round - 1}`, `row${round}`);
        assert.match(await main.hover("box:"), new RegExp(`\\{ row${round}: 1 \\}`));
      }
      seat.close();
      assert.match(await main.hover("box:"), /\{ row0: 1 \}/);
      writeFileSync(`${folder}/seat.ts`, "export type Seat = { saved: 1 };");
      server.tell("workspace/didChangeWatchedFiles", { changes: [{ uri: seat.uri, type: 2 }] });
      assert.match(await main.hover("box:"), /\{ saved: 1 \}/);
    });

    it("follows an edit that imports another file", async () => {
      const { main } = await edit(SOURCE, { files: { "node_modules/far/index.d.ts": "export type Far = { km: 1 };" } });
      await main.hover("box:");
      main.replace("Box<Seat>", 'Box<import("far").Far>');
      assert.match(await main.hover("box:"), /held: \{ km: 1 \}/);
    });

    for (const [what, name] of [
      ["an untitled file", () => "untitled:Untitled-1"],
      ["a file that was never saved", (folder) => `${folder}/new é%.ts`],
    ]) {
      it(`serves ${what}, before and after an edit`, async () => {
        const { folder, server } = await edit("");
        const document = server.open(name(folder), SOURCE);
        assert.match(await document.hover("box:"), /held: \{ row: number \}/);
        document.replace("row: number", "row: bigint");
        assert.match(await document.hover("box:"), /held: \{ row: bigint \}/);
        assert.deepEqual((await document.diagnostics())[0].range.start, document.at("any"));
        assert.equal(server.log, "");
      });
    }

    it("serves a file with a byte-order mark, unless the editor sends that", async () => {
      const { folder, server } = await edit("", { files: { "a.ts": `\ufeff${SOURCE}` } });
      assert.doesNotMatch(await server.open(`${folder}/b.ts`, `\ufeff${SOURCE}`).hover("box:"), /Expanded/);
      assert.match(await server.open(`${folder}/a.ts`, SOURCE).hover("box:"), /held: \{ row: number \}/);
    });
  });

  describe("in diagnostics", () => {
    const WRONG = `${SOURCE}export const wrong: string = 1;`;

    it("adds the flags to TypeScript's, counted in UTF-16", async () => {
      const { server, main } = await edit(`export const note = "🎟️é", keep = (x: any) => x, wrong: string = 1;`);
      assert.equal(server.hello.capabilities.positionEncoding, "utf-16");
      assert.deepEqual(
        (await main.diagnostics()).map(({ code, range }) => [code, range.start]),
        [
          [2322, main.at("wrong")],
          [990001, main.at("any")],
        ],
      );
    });

    it("sends both to an editor that cannot ask, and takes them back", async () => {
      const { server, main } = await edit(WRONG, { capabilities: MODEST });
      const shows = (codes) =>
        eventually(() =>
          assert.deepEqual(codesOf(server.paramsOf("textDocument/publishDiagnostics").at(-1).diagnostics), codes),
        );
      await shows([2322, 990001]);
      main.replace("string = 1", "number = 1");
      await shows([990001]);
      main.close();
      await shows([]);
    });
  });

  describe("in inlay hints", () => {
    const labelsOf = (hints) => hints.map(({ label }) => label);

    it("adds none unless they are turned on", async () => {
      assert.deepEqual(await (await edit(CALLS)).main.hints(), []);
    });

    it("adds those of the range to TypeScript's, with a tooltip on request", async () => {
      const sections = { ...HINTS, typescript: { inlayHints: { parameterNames: { enabled: "all" } } } };
      const { server, main } = await edit(CALLS, { sections });
      const [theirs, ours, ...rest] = await eventually(async () => {
        const hints = await main.hints(main.at("wrap(seats)"), main.at("seats);"));
        assert.equal(hints.length, 2);
        return hints;
      });
      assert.deepEqual(
        [ours.label, ours.position, ours.tooltip, rest],
        ["<Seat[]>", main.at("(seats)"), undefined, []],
      );
      assert.match((await server.ask("inlayHint/resolve", ours)).tooltip.value, /`T = Seat\[\]`[^]*row: number/);
      assert.deepEqual(await server.ask("inlayHint/resolve", theirs), theirs);
    });

    it("sends the tooltip along to an editor that cannot ask for it", async () => {
      const { main } = await edit(CALLS, { capabilities: MODEST, initializationOptions: HINTS });
      const hints = await main.hints();
      assert.deepEqual(labelsOf(hints), ["<Seat[]>", "<Seat>"]);
      assert.match(hints[1].tooltip.value, /^T = Seat — inferred from held/);
    });
  });

  describe("takes a setting", () => {
    const severityOf = async (main) => (await main.diagnostics())[0]?.severity;
    const options = {
      plugins: [{ name: "generics-inspector", any: { severity: "error" }, hover: { enabled: false } }],
    };

    it("from tsconfig.json, also through extends", async () => {
      const files = {
        "base.json": JSON.stringify({ compilerOptions: options }),
        "tsconfig.json": '{ "extends": "./base.json", /* A comment. */ }',
      };
      const { main } = await edit(SOURCE, { files });
      assert.equal(await severityOf(main), 1);
      assert.doesNotMatch(await main.hover("box:"), /Expanded/);
    });

    it("from the editor's first options before that", async () => {
      const initializationOptions = { genericsInspector: { any: { severity: "suggestion" } } };
      const { main } = await edit(SOURCE, { options, initializationOptions });
      assert.equal(await severityOf(main), 4);
      assert.doesNotMatch(await main.hover("box:"), /Expanded/);
    });

    it("from the editor's configuration before both, and again when it changes", async () => {
      const initializationOptions = { genericsInspector: { any: { severity: "suggestion" } } };
      const sections = { genericsInspector: { any: { severity: "warning" } } };
      const { server, main } = await edit(SOURCE, { options, initializationOptions, sections });
      assert.equal(await severityOf(main), 2);
      sections.genericsInspector.any.severity = "off";
      server.tell("workspace/didChangeConfiguration", { settings: null });
      await eventually(async () => assert.equal(await severityOf(main), undefined));
      await eventually(() => assert.ok(server.paramsOf("workspace/inlayHint/refresh").length > 0));
    });

    it("from an editor that sends it, until that sends it no more", async () => {
      const { server, main } = await edit(SOURCE, { capabilities: { textDocument: { diagnostic: {} } } });
      server.tell("workspace/didChangeConfiguration", {
        settings: { genericsInspector: { any: { severity: "off" } } },
      });
      assert.equal(await severityOf(main), undefined);
      server.tell("workspace/didChangeConfiguration", { settings: {} });
      assert.equal(await severityOf(main), 2);
    });

    it("and ignores a bad one", async () => {
      const { main } = await edit(SOURCE, { initializationOptions: { genericsInspector: { any: 3, hover: "no" } } });
      assert.equal(await severityOf(main), 2);
      assert.ok((await main.hover("box:")).includes(SHOWN));
    });
  });

  it("gives every other answer as TypeScript's own server does", async () => {
    const { folder, main } = await edit(`${SOURCE}box.held.row;\nkeep(1);\nconst count = 1;`);
    const bare = (await connect(folder, { command: BARE, capabilities: MODEST })).open(`${folder}/main.ts`);
    for (const [method, word] of [
      ["definition", "held.row"],
      ["typeDefinition", "box.held"],
      ["documentHighlight", "box.held"],
      ["prepareRename", "box.held"],
    ]) {
      const theirs = await bare.askAt(`textDocument/${method}`, word);
      assert.ok(theirs, method);
      assert.deepEqual(await main.askAt(`textDocument/${method}`, word), theirs);
    }
    assert.equal(await main.hover("count"), "```typescript\nconst count: 1\n```\n");
  });
});
