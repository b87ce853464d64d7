import assert from "node:assert/strict";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { VERSIONS } from "../support/compilers";
import { OPTIONS, writeFiles, writeProject } from "../support/files";
import { expansionIn } from "../support/judge";
import { EXTENSION, locationOf } from "../support/tsserver";
import { BOX, expansionOf, open, SHOWN, SOURCE, start, stopAll } from "./support";

for (const version of VERSIONS.filter((each) => each !== "7.1")) {
  describe(`the plugin, in the tsserver of ${version}`, () => {
    let server, bare;
    before(() => ([server, bare] = [start({ version }), start({ version, plugins: [] })]));
    after(stopAll);

    it("adds the expansion below the documentation, and changes nothing else of the hover", async () => {
      const [ours, theirs] = [
        await open(server, SOURCE).hover({ verbosityLevel: 1 }),
        await open(bare, SOURCE).hover({ verbosityLevel: 1 }),
      ];
      assert.equal(ours.documentation, `At the door.\n\n\`\`\`ts\n${SHOWN}\n\`\`\`\n\n{@link Box} · {@link Seat}`);
      assert.deepEqual({ ...ours, documentation: theirs.documentation }, theirs);
    });

    it("tells a plain value from one that only looks plain", async () => {
      const hoverOn = async (source) => (await open(server, BOX + source).hover()).documentation;
      assert.equal(await hoverOn("declare const ‸v: (x: string) => number[] | null;"), "");
      assert.match(await hoverOn("declare const ‸v: (x: string) => Seat[] | null;"), /row: number/);
      assert.match(await hoverOn("declare const v: <T>(x: T) => T;\n‸v(1);"), /T = 1/);
      assert.match(await hoverOn("declare const ‸v: { /** Seconds. */ wait: number };"), /Seconds/);
    });

    it("answers on a squiggle, once the editor shows it: also on a plain name, and after an edit", async () => {
      const { file, text, position, hover } = open(server, "const b: { n: number; m: 1 } = { ‸n: '' };\n");
      const LIST = /n +given string, wanted number\nm +missing/;
      assert.doesNotMatch((await hover()).documentation, LIST);
      await server.ask("semanticDiagnosticsSync", { file });
      assert.match((await hover()).documentation, LIST);
      const added = "// Moved down.\n";
      server.tell("change", { file, line: 1, offset: 1, endLine: 1, endOffset: 1, insertString: added });
      assert.match((await server.hover(file, added + text, position + added.length)).documentation, LIST);
    });

    it("keeps the name of a linked file as text", async () => {
      const files = { "[id].ts": "export const o = { way: 'up' };" };
      const { file, hover } = open(server, "import { o } from './[id]';\nconst ‸p: { way: 'up' } = o;", { files });
      await server.ask("semanticDiagnosticsSync", { file });
      assert.ok((await hover()).documentation.includes("{@link \\[id\\].ts:1}"));
    });

    it("does not keep the hover from before the squiggle", async () => {
      const { file, hover } = open(server, `${BOX}const b: { seat: Seat; m: 1 } = { ‸seat: 1 };`);
      await hover();
      await server.ask("semanticDiagnosticsSync", { file });
      assert.match((await hover()).documentation, /m +missing/);
    });

    it("links the place of a cause, on a keyword too", async () => {
      const { file, hover } = open(server, "const o = { way: 'up' };\nfunction f(): { way: 'up' } { ‸return o }");
      await server.ask("semanticDiagnosticsSync", { file });
      assert.match((await hover()).documentation, /widened to `string` at \{@link main\.ts:1\}, since/);
    });

    it("comes after the symbol's tags, and outside a code block that its documentation left open", async () => {
      const { tags } = await open(server, `${BOX}/** @deprecated Gone. */\ndeclare const ‸v: Box<Seat>;`).hover();
      assert.deepEqual([tags[0].name, expansionIn(tags[1].text)], ["deprecated", SHOWN]);
      const { documentation } = await open(
        server,
        `${BOX}/**\n * ~~~js\n * open\n */\ndeclare const ‸v: Box<Seat>;`,
      ).hover();
      assert.match(documentation, /open\n~~~\n\n```ts/);
    });

    it("comes before long documentation, which it leaves whole", async () => {
      const source = `${BOX}/**\n * One.\n * Two.\n * @param a Three.\n * @returns Four.\n */\ndeclare const ‸v: Box<Seat>;`;
      const [ours, theirs] = [await open(server, source).hover(), await open(bare, source).hover()];
      assert.match(ours.documentation, /^```ts\ntype Expanded[^]*\n---\n\nOne.\nTwo.$/);
      assert.deepEqual(ours.tags, theirs.tags);
    });

    it("leaves its part to an extension that shows it above a long signature, however far + is pressed", async () => {
      const own = start({ version });
      const { file, text, position, hover } = open(
        own,
        `${BOX}declare const ‸v: { a: Seat; b: 1; c: 1; d: 1 }, short: Box<Seat>;`,
      );
      const ask = async (at) =>
        (await own.ask("_genericsInspector", { file, position: at, request: { kind: "hover" } })).answer;
      assert.deepEqual([!!expansionOf(await hover()), await ask(position)], [true, { hasCommands: true }]);

      await own.ask("configurePlugin", { pluginName: "generics-inspector", configuration: { showsHoverAbove: true } });
      assert.match((await ask(position)).above.markdown, /a: \{ row: number \}/);
      for (const verbosityLevel of [0, 1]) assert.equal((await hover({ verbosityLevel })).documentation, "");
      for (const verbosityLevel of [0, 2])
        assert.equal(expansionOf(await own.hover(file, text, text.indexOf("short"), { verbosityLevel })), SHOWN);
      assert.deepEqual(await ask(text.indexOf("short")), { hasCommands: true });
    });

    it("leaves the server's other answers alone, also after it has tried fixes", async () => {
      const { file, text } = open(server, `${SOURCE}const n: number = "";\nv.`);
      bare.tell("open", { file });
      await server.fixes(file, (await server.flags(file))[0]);
      const at = { file, ...locationOf(text, text.indexOf("v: Box")) };
      const requests = [
        ["definition", at],
        ["references", at],
        ["completionInfo", { file, ...locationOf(text, text.length) }],
        ["navtree", { file }],
        ["syntacticDiagnosticsSync", { file }],
      ];
      for (const request of requests) assert.deepEqual(await server.ask(...request), await bare.ask(...request));
      const semantic = await server.ask("semanticDiagnosticsSync", { file });
      assert.deepEqual(
        semantic.filter(({ source }) => !source),
        await bare.ask("semanticDiagnosticsSync", { file }),
      );
    });

    it("announces its codes as fixable", async () => {
      const codes = await server.ask("getSupportedCodeFixes");
      assert.deepEqual(
        ["990001", "990005", "17008"].filter((code) => !codes.includes(code)),
        [],
      );
    });

    it("checks a fix against the unsaved text of a caller", async () => {
      const { file, folder } = open(server, SOURCE, { files: { "user.ts": "" } });
      server.tell("open", {
        file: `${folder}/user.ts`,
        fileContent: 'import { keep } from "./main";\nconst n: number = keep("");',
      });
      const [fix] = await server.fixes(file, (await server.flags(file))[0]);
      assert.deepEqual([fix.description, fix.fixId], ["Replace any with <T> (reveals 1 error)", undefined]);
    });

    it("takes options from tsconfig.json, and the editor's settings over them", async () => {
      const own = start({ version });
      const plugins = [{ name: "generics-inspector", hover: { keepClosed: ["Seat"] }, any: { severity: "off" } }];
      const { file, hover } = open(own, SOURCE, { options: { plugins } });
      assert.deepEqual(await own.flags(file), []);
      await own.ask("configurePlugin", {
        pluginName: "generics-inspector",
        configuration: { any: { severity: "error" }, hover: { lines: "many" } },
      });
      assert.deepEqual(
        (await own.flags(file)).map(({ category }) => category),
        ["error"],
      );
      assert.match(expansionOf(await hover()), /held: Seat/);
    });

    it("shows nothing twice after a reload, or with the package installed beside the extension", async () => {
      const own = start({ version, flags: ["--allowLocalPluginLoads"] });
      const project = writeProject(SOURCE, {
        options: { plugins: [{ name: "second-copy" }, { name: "generics-inspector" }] },
      });
      cpSync(join(EXTENSION, "node_modules/generics-inspector"), `${project.folder}/node_modules/second-copy`, {
        recursive: true,
      });
      own.tell("open", { file: project.file });
      own.tell("reloadProjects");
      const { documentation } = await own.hover(project.file, project.text, project.position);
      assert.deepEqual([documentation.match(/type Expanded/g).length, (await own.flags(project.file)).length], [1, 1]);
    });

    it("adds inlay hints to TypeScript's, where they are turned on and no extension shows them", async () => {
      const source = `${BOX}declare function wrap<T>(held: T): Box<T>;\ndeclare const seats: Seat[];\nwrap(seats);`;
      async function hintsWith(inlayHints, configuration = {}) {
        const own = start({ version });
        await own.ask("configure", { preferences: { includeInlayParameterNameHints: "all" } });
        const { file } = open(own, source, { options: { plugins: [{ name: "generics-inspector", inlayHints }] } });
        await own.ask("configurePlugin", { pluginName: "generics-inspector", configuration });
        const hints = await own.ask("provideInlayHints", { file, start: 0, length: source.length });
        return hints.map(({ text, position }) => `${position.line}:${position.offset} ${text}`);
      }
      assert.deepEqual(await hintsWith({ enabled: true }), ["5:6 held:", "5:5 <Seat[]>"]);
      assert.deepEqual(await hintsWith(undefined), ["5:6 held:"]);
      assert.deepEqual(await hintsWith({ enabled: true }, { showsInlayHints: true }), ["5:6 held:"]);
    });

    it("adds nothing in the syntax server", async () => {
      const info = await open(start({ version, flags: ["--serverMode", "partialSemantic"] }), SOURCE).hover();
      assert.equal(info.documentation, "At the door.");
    });

    it("works outside any project, and in an untitled file", async () => {
      const text = SOURCE.replace("‸", "");
      for (const file of [`${writeFiles({ "loose.ts": text })}/loose.ts`, "^/untitled/ts-nul-authority/Untitled-1"]) {
        server.tell("open", { file, fileContent: text, scriptKindName: "TS" });
        assert.equal(expansionOf(await server.hover(file, text, SOURCE.indexOf("‸"))), SHOWN);
        assert.equal((await server.fixes(file, (await server.flags(file))[0]))[0].description, "Replace any with <T>");
        server.tell("close", { file });
      }
    });

    it("works across project references that were never built", async () => {
      const config = (references) =>
        JSON.stringify({ compilerOptions: { ...OPTIONS, noEmit: false, composite: true, outDir: "out" }, references });
      const text =
        'import { v, type Box } from "../lib/index";\nexport const f = (x: any): Box<any> => ({ held: x });\nv;';
      const folder = writeFiles({
        "lib/tsconfig.json": config([]),
        "lib/index.ts":
          "interface Seat { row: number }\nexport interface Box<T> { held: T }\nexport declare const v: Box<Seat>;",
        "app/tsconfig.json": config([{ path: "../lib" }]),
        "app/main.ts": text,
      });
      const file = `${folder}/app/main.ts`;
      server.tell("open", { file });
      assert.equal(expansionOf(await server.hover(file, text, text.length - 2)), SHOWN);
      assert.equal((await server.fixes(file, (await server.flags(file))[0]))[0].description, "Replace any with <T>");
      const { answer } = await server.ask("_genericsInspector", {
        file,
        position: text.length - 2,
        request: { kind: "explain" },
      });
      assert.equal(answer[0].text, "Box<Seat> has nothing to evaluate.");
    });
  });
}
