// A question can make the compiler evaluate what its own check leaves alone, and then report on it.
import assert from "node:assert/strict";
import fc from "fast-check";
import { FIXABLE_CODES } from "../../src/core/fixes";
import { COMMAND } from "../../src/core/protocol";
import { each, wait } from "../../src/core/compiler/task";
import { hoverAt } from "../../src/core/hover";
import { answer } from "../../src/core/requests";
import { DEFAULT_SETTINGS } from "../../src/core/base/settings";
import { onEachCompiler, runOn, VERSIONS } from "../support/compilers";
import { writeProject } from "../support/files";
import { locationOf, startServer } from "../support/tsserver";

const HEAD = `import * as shapes from "./shapes";
import { gone, type Lost } from "./nowhere";
declare global {
  namespace JSX {
    interface Element {}
    interface IntrinsicElements { button: { onClick?: () => void; style?: { color: string } }; "my-tag": { size: 1 } }
  }
}
declare function List<T>(props: { all: T[]; show: (one: T) => string }): JSX.Element;
`;
const SHAPES = "export interface Box<T> { held: T }\nexport const one = 1;";

const STATEMENTS = [
  "export const a = <button onClick={5} style={{ color: 1 }}>text</button>;",
  "export const b = [<my-tag size={2} />, <nope other />, <Missing size={1} />, <shapes.None />];",
  "export const c = (rows: any) => <List all={rows} show={(one) => one.id} wrong />;",
  "/** See {@link Missing}, {@link shapes.Box} and {@link shapes.none}. @see Other.name */\nexport const d: shapes.Box<1> = { held: 2 };",
  "interface Noted<T> {\n  /** As in {@link shapes.none} and {@link Missing}. */\n  held: T;\n}\nexport declare const noted: Noted<shapes.Box<1>>;",
  "/** @returns {Absent<1>} */\nexport function e<T>(value: T, loose: any) { return [value.id, loose, import.meta.none] }",
  "export class F implements shapes.None, shapes.Box<string> { held = 1; read(key: any) { return this.none[key] } }",
  "export interface G extends shapes.Box<Lost>, shapes.one { other: Absent }",
  "export const h = [gone.member, shapes.two, { absent }, [1] as const, (gone as any).call()];",
  "export function i(kind: 'a'): 1;\nexport function i(kind: 'b', size: number): 2;\nexport function i(kind: any): any { return i('b') }",
  "export class Served { read(@absent(gone) key: any) {} }\nexport type Given = (size: number = unseen) => void;",
  "export const j = function () { outer: for (const key in this) continue outer; return new.target };",
  "export type K<T> = T extends shapes.Box<infer U> ? U['id'] : Absent.Inner;\nexport let k: K<shapes.Box<1>> = '';",
];

const atPosition = (request) => (server, file, text, position) => server.ask(COMMAND, { file, position, request });
const REQUESTS = {
  hover: (server, file, text, position) => server.hover(file, text, position),
  fixes(server, file, text, position) {
    const { line, offset } = locationOf(text, position);
    const range = { startLine: line, startOffset: offset, endLine: line, endOffset: offset + 1 };
    return server.ask("getCodeFixes", { file, ...range, errorCodes: FIXABLE_CODES.filter((code) => code > 990_000) });
  },
  refactorings: (server, file, text, position) =>
    server.ask("getApplicableRefactors", { file, ...locationOf(text, position), triggerReason: "invoked" }),
  offer: atPosition({ kind: "offer" }),
  expand: atPosition({ kind: "expand" }),
  explain: atPosition({ kind: "explain" }),
  compare: atPosition({ kind: "compare" }),
  explore: atPosition({ kind: "explore", path: [], offset: 0 }),
  hints: atPosition({ kind: "hints", end: 10_000 }),
  tooltip: atPosition({ kind: "tooltip" }),
  rank: (server, file) => server.ask(COMMAND, { file, position: 0, request: { kind: "rank", files: [file] } }),
};
/** The bare server gets these too, because TypeScript's own hover adds some errors, in 5.0 also on a tag. */
const SHARED = ["hover", "refactorings"];

onEachCompiler(
  "TypeScript's own errors after our requests",
  (version) => {
    const servers = {};
    before(async () => {
      Object.assign(servers, { bare: startServer({ version, plugins: [] }), ours: startServer({ version }) });
      const configuration = { inlayHints: { enabled: true } };
      await servers.ours.ask("configurePlugin", { pluginName: "generics-inspector", configuration });
    });
    after(() => Object.values(servers).forEach((server) => server.stop()));

    it("are those of a server without us", async () => {
      const { file } = writeProject(HEAD, { ending: "tsx", files: { "shapes.ts": SHAPES } });
      let edits = 0;
      async function errorsAfter(name, code, kind) {
        const [server, text] = [servers[name], HEAD + code];
        async function errors() {
          const own = (await server.ask("semanticDiagnosticsSync", { file })).filter(({ source }) => !source);
          return own.map(({ code, start, text }) => `${start.line}:${start.offset} ${code} ${text}`);
        }
        // The editor knows the errors, and then an edit leaves the file unchecked.
        server.tell("open", { file, fileContent: text });
        const before = await errors();
        server.tell("open", { file, fileContent: `${text}\n// Edit ${edits++}.` });
        for (const { index } of name === "ours" || SHARED.includes(kind) ? code.matchAll(/[\w-]+/g) : [])
          await REQUESTS[kind](server, file, text, HEAD.length + index);
        return { before, after: await errors() };
      }
      const programs = fc.shuffledSubarray(STATEMENTS, { minLength: 2, maxLength: 3 });
      await fc.assert(
        fc.asyncProperty(programs, fc.constantFrom(...Object.keys(REQUESTS)), async (statements, kind) => {
          const [bare, ours] = await Promise.all(
            ["bare", "ours"].map((name) => errorsAfter(name, statements.join("\n"), kind)),
          );
          const isOfTypeScript = (error) => bare.after.includes(error) && !bare.before.includes(error);
          assert.ok(bare.before.length > 0);
          assert.deepEqual(ours.before, bare.before);
          assert.deepEqual(
            ours.after.filter((error) => !isOfTypeScript(error)),
            bare.before,
          );
        }),
        {
          seed: 20270102,
          numRuns: Number(process.env.RUNS ?? 30),
          examples: Object.keys(REQUESTS).map((kind) => [STATEMENTS, kind]),
          endOnFailure: true,
        },
      );
    });
  },
  VERSIONS.filter((version) => version !== "7.1"),
);

onEachCompiler(
  "TypeScript's own errors after our questions",
  (version) => {
    it("are those of a snapshot that was asked nothing", async () => {
      const project = writeProject(HEAD + STATEMENTS.join("\n"), { ending: "tsx", files: { "shapes.ts": SHAPES } });
      const { file, text } = project;
      const errorsAfter = (positions, edit) =>
        runOn(version, project, (compiler) =>
          compiler.withTexts(new Map([[file, `${text}\n// ${edit}`]]), function* (trial) {
            const unchecked = { ...trial, errorsOf: () => wait([]) };
            yield* answer(unchecked, file, 0, { kind: "rank", files: positions.length > 0 ? [file] : [] });
            yield* each(positions, (position) => hoverAt(unchecked, file, position, DEFAULT_SETTINGS.hover));
            return yield* trial.errorsOf(file);
          }),
        );
      const words = [...text.matchAll(/[\w-]+/g)].map(({ index }) => index);
      assert.deepEqual(await errorsAfter(words, "Asked."), await errorsAfter([], "Left alone."));
    });
  },
  VERSIONS.filter((version) => version === "7.1"),
);
