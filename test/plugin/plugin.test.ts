import assert from "node:assert/strict";
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { VERSIONS } from "../support/compilers";
import { OPTIONS, writeFiles, writeProject } from "../support/files";
import { expansionIn } from "../support/judge";
import { EXTENSION, locationOf, startServer } from "../support/tsserver";

const BOX = "interface Seat { row: number }\ninterface Box<T> { held: T }\n";
const SOURCE = `${BOX}/** At the door. */\ndeclare const ‸v: Box<Seat>;\nexport const keep = (x: any) => x;\n`;
const SHOWN = "type Expanded = { // Box<T = Seat>\n  held: { row: number }; // Seat\n};";
const DIGITS = "type D = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9;\n";

let servers = [];

function start(options) {
  servers.push(startServer(options));
  return servers.at(-1);
}

function stopAll() {
  for (const server of servers) server.stop();
  servers = [];
}

function open(server, source, layout) {
  const project = writeProject(source, layout);
  server.tell("open", { file: project.file });
  return { ...project, hover: (extra) => server.hover(project.file, project.text, project.position, extra) };
}

const expansionOf = (info) => expansionIn(info?.documentation);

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

    it("comes after the symbol's tags, and outside a code block that its documentation left open", async () => {
      const { tags } = await open(server, `${BOX}/** @deprecated Gone. */\ndeclare const ‸v: Box<Seat>;`).hover();
      assert.deepEqual([tags[0].name, expansionIn(tags[1].text)], ["deprecated", SHOWN]);
      const { documentation } = await open(
        server,
        `${BOX}/**\n * ~~~js\n * open\n */\ndeclare const ‸v: Box<Seat>;`,
      ).hover();
      assert.match(documentation, /open\n~~~\n\n```ts/);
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
      assert.equal(answer[0].text, "Box<Seat>  =  Box<Seat>");
    });
  });
}

describe("the plugin under strain", () => {
  afterEach(stopAll);

  it("gives TypeScript's answer when our code throws, and logs the error", async () => {
    const probe = writeFiles({});
    const copy = join(probe, "node_modules/generics-inspector");
    cpSync(join(EXTENSION, "node_modules/generics-inspector"), copy, { recursive: true });
    const code = readFileSync(join(copy, "index.js"), "utf8");
    writeFileSync(
      join(copy, "index.js"),
      code.replace(/function\* (hoverAt|findFlags)\(.*\) \{/g, '$& throw new Error("planted");'),
    );
    const server = start({ probe: [probe], flags: ["--logFile", `${probe}/log`, "--logVerbosity", "normal"] });
    const { file, hover } = open(server, SOURCE);
    assert.deepEqual([(await hover()).documentation, await server.flags(file)], ["At the door.", []]);
    assert.match((await server.ask("_genericsInspector", { file })).errors[0], /planted/);
    assert.match(readFileSync(`${probe}/log`, "utf8"), /\[generics-inspector\] Error: planted/);
  });

  it("honours cancellation", async () => {
    const folder = writeFiles({});
    const server = start({ flags: ["--cancellationPipeName", `${folder}/cancel*`] });
    const { file, position, hover } = open(server, SOURCE);
    await hover();
    writeFileSync(`${folder}/cancel${server.nextSeq()}`, "");
    const request = { file, position, request: { kind: "explain" } };
    assert.deepEqual(await server.ask("_genericsInspector", request), { canceled: true });
    assert.equal(expansionOf(await hover()), SHOWN);
  });

  it("waits out a type that takes the compiler long, and leaves the server right", async () => {
    const heavy =
      "type Orders<T, U = T> = [T] extends [never] ? [] : T extends U ? [T, ...Orders<Exclude<U, T>>] : never;\ninterface Lazy<T> { all: Orders<T> }\n";
    const server = start();
    const { file, text, hover } = open(
      server,
      `${heavy}${SOURCE.replace("‸", "")}declare const ‸slow: Lazy<1 | 2 | 3 | 4 | 5 | 6 | 7 | 8>;\nconst n: number = "";`,
    );
    const info = await hover();
    assert.match(info.documentation, /\[1, 2, 3, 4, 5, 6, 7, 8\][^]* \d{5} more/);
    assert.deepEqual(await hover(), info);
    assert.equal(expansionOf(await server.hover(file, text, text.indexOf("v: Box"))), SHOWN);
    assert.deepEqual(
      (await server.ask("semanticDiagnosticsSync", { file })).map(({ code }) => code),
      [2322, 990001],
    );
  });

  it("leaves TypeScript's errors right after the stack overflows inside a finally", async () => {
    // Checked from the top, each link is known when the next needs it. Asked for the last, the checker recurses.
    const links = Array.from({ length: 3000 }, (_, index) => `export function f${index + 1}() { return f${index}() }`);
    const files = {
      "chain.ts": `export function f0() { return { close() {} } }\n${links.join("\n")}`,
      "session.ts": `import { f3000 } from "./chain";
export function load() {
  let link: { close(): void } | undefined;
  let state: "open" | "done" = "open";
  try { link = f3000(); state = "done" } finally { link.close(); if (state === "open") Date.now() }
  return link;
}`,
    };
    const source =
      'import { load } from "./session";\ninterface S { got: ReturnType<typeof load> }\ndeclare const ‸v: S;';
    const server = start();
    const { file, folder, hover } = open(server, source, { files });
    assert.equal((await hover()).displayString, "const v: S");
    assert.match((await server.ask("_genericsInspector", { file })).errors[0], /RangeError/);
    assert.deepEqual(await server.ask("semanticDiagnosticsSync", { file: `${folder}/chain.ts` }), []);
    assert.deepEqual(
      (await server.ask("semanticDiagnosticsSync", { file: `${folder}/session.ts` })).map(({ code }) => code),
      [18048],
    );
  });

  const extremes = {
    "a type nested 1,000 deep": `${BOX}type N0 = 1;\n${Array.from({ length: 1000 }, (_, index) => `interface N${index + 1} { n: N${index} }`).join("\n")}\ndeclare const ‸v: Box<N1000>;`,
    "a union of nearly 100,000 members": `${BOX}${DIGITS}declare const ‸v: Box<\`\${D}\${D}\${D}\${D}\${Exclude<D, 0>}\`>;`,
    "a file of 20,000 lines": `${Array.from({ length: 20_000 }, (_, index) => `export function f${index}(x: ${index % 20 ? "1" : "any"}) { return x }`).join("\n")}\n${SOURCE}`,
    "an expression of 1,500 terms": `${SOURCE}function sum(x: any) { return x${" + x".repeat(1500)} }`,
  };
  for (const [name, source] of Object.entries(extremes)) {
    it(`keeps TypeScript's answers on ${name}`, async () => {
      const [server, bare] = [start(), start({ plugins: [] })];
      const [ours, theirs] = [open(server, source), open(bare, source)];
      const flags = await server.flags(ours.file);
      assert.equal(flags.length, source.match(/: any/g)?.length ?? 0);
      const info = await ours.hover();
      assert.equal(info.displayString, (await theirs.hover()).displayString);
      assert.ok(info.documentation.length < 8000);
      if (flags[0]) assert.match((await server.fixes(ours.file, flags[0]))[0].description, /^Replace any with <T>/);
      assert.deepEqual((await server.ask("_genericsInspector", { file: ours.file })).errors, []);
    });
  }

  it("throws nowhere while a file is being typed", async () => {
    const whole = `${BOX}export class P<T> { xs: any[] = []; add = async ({ a, ...b }: any, [c]: Box<any>[]) => this.xs.push(a?.[c]!, { ...b }); get v(): Partial<Box<T>> { return new P<Seat>().v } }\ntype M<T> = { [K in keyof T as \`x\${K & string}\`]: T extends Box<infer U> ? U : any };\nlet m: M<Seat>;`;
    const server = start();
    const { file } = open(server, "");
    for (let length = BOX.length + 1; length <= whole.length; length += 3) {
      const text = whole.slice(0, length);
      server.tell("open", { file, fileContent: text });
      for (const flag of (await server.flags(file)).slice(-1)) await server.fixes(file, flag);
      await server.hover(file, text, length - 1);
      assert.deepEqual(
        (await server.ask("_genericsInspector", { file, position: length - 1, request: { kind: "explain" } })).errors,
        [],
        text,
      );
    }
  });
});
