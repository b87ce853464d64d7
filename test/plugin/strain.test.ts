import assert from "node:assert/strict";
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { writeFiles } from "../support/files";
import { EXTENSION } from "../support/tsserver";
import { BOX, expansionOf, open, SHOWN, SOURCE, start, stopAll } from "./support";

const DIGITS = "type D = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9;\n";

describe("the plugin under strain", () => {
  afterEach(stopAll);

  it("gives TypeScript's answer when our code throws, and logs the error", async () => {
    const probe = writeFiles({});
    const copy = join(probe, "node_modules/generics-inspector");
    cpSync(join(EXTENSION, "node_modules/generics-inspector"), copy, { recursive: true });
    const code = readFileSync(join(copy, "index.js"), "utf8");
    writeFileSync(
      join(copy, "index.js"),
      code.replace(/function\*\s*(hoverAt|findFlags)\([^)]*\)\s*\{/g, '$& throw new Error("planted");'),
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
