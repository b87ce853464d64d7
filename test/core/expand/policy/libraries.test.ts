import assert from "node:assert/strict";
import { exploreType } from "../../../../src/core/expand/explore";
import { onEachCompiler, runOn } from "../../../support/compilers";
import { writeProject } from "../../../support/files";
import { hoverChecks } from "../../../support/hoverChecks";
import { assertSameType } from "../../../support/judge";

const many = (line) => Array.from({ length: 9 }, (_, index) => line(index)).join("; ");
const LIBRARY = `
declare const mark: unique symbol;
export interface Headers { ${many((index) => `h${index}: string`)} }
export interface Reply<T, H = Headers> { headers: H; status: number; data: T; [mark]: true; clone(): Reply<T> }
export interface Request<P = {}, Out = unknown, Body = unknown, Locals = {}> { params: P; body: Body; ${many((index) => `m${index}(): void`)} }
export interface Options<T> { check?: Validator<T>; retries: number }
export interface Validator<T> { run(value: T): boolean }
export type Client<R> = { [K in keyof R]: R[K] extends (...a: infer A) => infer O ? { call: Caller<A, O> } : Client<R[K]> };
export type Caller<A extends unknown[], O> = (...input: A) => Promise<O>;
interface Base<T> { ${many((index) => `b${index}: number`)}; again(): T }
export type State<T, E = Error> =
  | (Base<T> & { status: "done"; data: T; error: null })
  | (Base<T> & { status: "failed"; data: undefined; error: E })
  | (Base<T> & { status: "waiting"; data: undefined; error: null });
export type Copy<T> = { [K in keyof T]: T[K] extends object ? Copy<T[K]> : T[K] } & {};
export declare class Query<T> { private text: string; then<R>(done?: ((rows: T[]) => R) | null): Promise<R> }
export interface Schema<I, O> { "~standard": { version: 1; types?: { input: I; output: O } }; parse(x: unknown): O }
export interface Server { then(done: () => void): void; port: number }
export type Tagged<T> = Promise<T> & { [mark]: 1 };
export type Size = "s" | "m";
export interface Look { size?: Size; headers?: Headers; /** Greys it out. */ off?: boolean }
export interface Invoice { ${many((index) => `a${index}: string`)}; ${many((index) => `b${index}: Date`)}; look: { size: Size } }
export interface Maybe { ${many((index) => `a${index}?: string`)}; ${many((index) => `b${index}?: number`)} }
export declare function fetchMaybe(): Maybe;
export interface Theme { ${many((index) => `a${index}: Headers`)}; ${many((index) => `b${index}: Options<1>`)}; mix(): void }
export interface Engine { ${many((index) => `m${index}(): void`)}; ${many((index) => `f${index}: () => void`)} }
export interface Row<T> { ${many((index) => `m${index}(): void`)}; parent?: Row<T>; original: T }
export interface Model<T> { rows: Row<T>[] }
export interface Table<T> { ${many((index) => `set${index}(to: T): void`)}; check: Validator<T>; getModel: () => Model<T> }
export declare function table<T>(rows: T[]): Table<T>;
export interface Form<T, A, B, C, D> { ${many((index) => `m${index}(t: T, a: A, b: B, c: C, d: D): void`)} }
export type Event = { kind: "a"; ${many((index) => `a${index}: string`)} } | { kind: "b"; ${many((index) => `b${index}: string`)} };
export type Setter<T> = (next: T | Partial<T>) => void;
export type Color = ${many((index) => `"red${index}" | "blue${index}" | "grey${index}"`).replaceAll(";", " |")};
export type Responsive<T> = T | T[] | { [breakpoint: string]: T };
export interface Styled { ink?: Responsive<\`\${"red" | "blue" | "grey"}\${1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9}\` | "none" | (string & {})>; mix(): void }
export type Node = string | number | Look | Iterable<Node> | null;
export declare function pair<T>(value: T): [T, (next: T) => void];
`;
const USER = 'import * as lib from "lib";\ninterface Todo { id: number; title: string }\n';

onEachCompiler("the hover on a library's types", (version) => {
  const { hover, isSilent } = hoverChecks(version);
  const files = { "node_modules/lib/index.d.ts": LIBRARY };

  /** `original` has the compiler confirm an expansion that leaves nothing out. */
  function check(title, source, expected, original) {
    it(title, async () => {
      const { code, project } = await hover(USER + source, { files });
      assert.equal(code, expected);
      if (original) assertSameType(project, code, original);
    });
  }

  check(
    "opens the user's data first, keeps the rest closed, and counts markers and methods",
    "declare const ‸v: lib.Reply<Todo[]>;",
    `type Expanded = { // Reply<T = Todo[], …>
  data: { id: number; title: string }[]; // Todo
  headers: lib.Headers;
  status: number;
  /* … 2 more */
};`,
  );
  check(
    "takes a primitive argument for the user's data",
    "declare const ‸v: lib.Reply<number>;",
    `type Expanded = { // Reply<T = number, …>
  data: number;
  headers: lib.Headers;
  status: number;
  /* … 2 more */
};`,
  );
  check(
    "labels the arguments of a generic that is mostly functions, without its defaults",
    "declare const ‸v: lib.Request<{}, Todo, { draft: string }>;",
    `type Expanded = lib.Request<{}, Out, Body>;
type Out = { id: number; title: string }; // Todo
type Body = { draft: string };`,
    "typeof v",
  );
  check(
    "keeps a name closed whose argument is nearer to the data than its members",
    "declare const ‸v: lib.Options<Todo>[];",
    "type Expanded = lib.Options<{ id: number; title: string }>[]; // Todo",
    "typeof v",
  );
  check(
    "follows the user's keys through one generic inside itself",
    "declare const ‸v: lib.Client<{ todo: { byId(id: number): Todo } }>;",
    `type Expanded = { // Client<…>
  todo: {
    byId: {
      call: (...input: [id: number]) => Promise<{ // Todo
        id: number;
        title: string;
      }>;
    };
  };
};`,
    "typeof v",
  );
  it("tells variants apart before it opens their data", async () => {
    const { code } = await hover(`${USER}declare const ‸v: lib.State<Todo>;`, { files });
    assert.match(code, /"waiting" \/\* … 12 more.*\n.*"failed"; error: Error \/\*[^]*"done";\n *data: \{ id: number/);
    assert.doesNotMatch(code, /b0/);
  });
  check(
    "gives back the name of a shape that a library has copied",
    "type Made = lib.Copy<{ a: 1; todo: Todo }>;\ndeclare const ‸v: lib.Copy<{ made: Made; n: 1 }>;",
    `type Expanded = {
  made: { // Made
    a: 1;
    todo: { id: number; title: string }; // Todo
  };
  n: 1;
};`,
    "typeof v",
  );
  it("gives no name to a shape that is only alike", async () => {
    const source =
      "declare const ‸v: lib.Copy<{ a: { id: any; title: string }; b: Readonly<Todo>; c: Partial<Todo>; d: Todo }>;";
    assert.deepEqual((await hover(USER + source, { files })).code.match(/\w+(?=: .*Todo$)/m)[0], "d");
  });
  check(
    "shows what a thenable resolves to",
    "declare const ‸v: lib.Query<Todo>;",
    "type Resolved = { id: number; title: string }[]; // Todo",
  );
  check("shows the output of a schema", "declare const ‸v: lib.Schema<{ n: 1 }, { n: 1 }>;", "type Output = { n: 1 };");
  check(
    "shows a schema's input where that differs",
    "declare const ‸v: lib.Schema<{ n?: 1 }, { n: 1 }>;",
    "type Output = { n: 1 };\ntype Input = { n?: 1 };",
  );
  check(
    "counts a brand",
    "declare const ‸v: lib.Tagged<Todo>[];",
    "type Expanded = (Promise<{ id: number; title: string }> /* … 1 more */)[]; // Todo",
  );
  it("opens a thenable that resolves to nothing", async () =>
    assert.match(
      (await hover(`${USER}declare const ‸v: lib.Server;`, { files })).code,
      /^type Expanded[^]*port: number/,
    ));
  it("opens the library's own type where there is no data to follow", async () => {
    const { code } = await hover(`${USER}declare const ‸v: lib.Look;`, { files });
    assert.match(
      code,
      /size\?: "[sm]" \| "[sm]"; \/\/ Size\n {2}headers\?: lib.Headers;\n {2}off\?: boolean; \/\/ Greys it out./,
    );
  });
  check(
    "shows a long shape without a name once",
    "const ‸v = [lib.pair({ a: 1, b: 1, c: 1, d: 1, todo: {} as Todo })];",
    `type Expanded = [Shape, (next: Shape) => void][];
type Shape = {
  a: number;
  b: number;
  c: number;
  d: number;
  todo: { id: number; title: string }; // Todo
};`,
    "typeof v",
  );

  check(
    "counts the arguments after the user's data in a long list",
    "declare const ‸v: lib.Form<Todo, lib.Options<Todo>, lib.Validator<Todo>, lib.Theme, unknown>;",
    "type Expanded = lib.Form<{ id: number; title: string } /* … 4 more */>; // Todo",
  );
  check(
    "opens machinery that has a member with the data itself",
    "declare const ‸v: lib.Row<Todo>;",
    `type Expanded = { // Row<T = Todo>
  original: { id: number; title: string }; // Todo
  parent?: lib.Row<Todo>;
  /* … 9 more */
};`,
  );
  check(
    "leads a result with the member through which the data is read",
    "const ‸v = lib.table([] as Todo[]);",
    `type Expanded = { // Table<T = Todo>
  getModel: () => lib.Model<{ id: number; title: string }>; // Todo
  check: lib.Validator<Todo>;
  /* … 9 more */
};`,
  );

  const linesOf = async (source) => (await hover(USER + source, { files })).code.split("\n");
  const membersOf = async (source) => (await linesOf(source)).filter((line) => /^ +[ab]\d\??:/.test(line)).length;
  it("gives a library's own members ten lines, those that the file names first", async () => {
    const lines = await linesOf("declare const ‸v: lib.Theme;\nv.b8;");
    assert.deepEqual([lines.length, lines.at(-3), lines.at(-2)], [13, "  b8: lib.Options<1>;", "  /* … 9 more */"]);
  });
  it("leads with what the project adds to such a type, and opens it unless it is long", async () => {
    const lines = await linesOf(`interface Shadows { ${many((index) => `s${index}: 1; t${index}: 1`)} }
declare module "lib" { interface Theme { shadows?: Shadows; todo: Todo } }
declare const ‸v: lib.Theme;`);
    assert.deepEqual(lines.slice(1, 3), ["  shadows?: Shadows;", "  todo: { id: number; title: string }; // Todo"]);
  });
  it("gives them more where the setting allows more lines", async () => {
    const { code } = await hover(`${USER}declare const ‸v: lib.Theme;`, { files, settings: { lines: 120 } });
    assert.match(code, /a0: [^]*b8: [^]*mix\(\)/);
  });
  for (const [place, source] of Object.entries({
    "where it is hovered": "declare const ‸v: lib.Invoice;",
    "in a list": "declare const ‸v: Promise<lib.Invoice[]>;",
    "as a type argument": "declare const ‸v: lib.Reply<lib.Invoice>;",
    "in the user's type": "declare const ‸v: { invoice: lib.Invoice };",
    "under the user's type": "interface Paid extends lib.Invoice { on: Date }\ndeclare const ‸v: Paid;",
    "as a union": "declare const ‸v: lib.Event;",
    "as a union that is a type argument": "declare const ‸v: lib.Reply<lib.Event>;",
    "with only optional members, if a call gave it": "const ‸v = lib.fetchMaybe();",
  }))
    it(`opens plain data whole ${place}`, async () => assert.equal(await membersOf(source), 18));
  it("opens the user's variants whole, although each extends a library's type", async () => {
    const variant = (key) => `lib.Engine & { kind: "${key}"; ${many((index) => `${key}${index}: 1`)} }`;
    assert.equal(await membersOf(`type Either = ${variant("a")} | ${variant("b")};\ndeclare const ‸v: Either;`), 18);
  });
  it("shows all the members that the user has picked", async () => {
    const keys = `${many((index) => `"a${index}"`)}; "b0"; "b1"`.replaceAll(";", " |");
    assert.equal(await membersOf(`declare const ‸v: Pick<lib.Theme, ${keys}>;`), 11);
  });
  for (const [whose, source] of Object.entries({
    "a library's": "declare const ‸v: lib.Setter<Big>;",
    "the user's": "declare function ‸f(a: Big, b: Partial<Big>): 1;",
  }))
    it(`opens the user's type once where ${whose} function also takes a part of it`, async () => {
      const lines = await linesOf(`interface Big { ${many((index) => `a${index}: 1`)} }\n${source}`);
      assert.deepEqual(lines.join("").match(/a8\??:|Partial<Big>/g), ["a8:", "Partial<Big>"]);
    });
  it("lists a library's many words only where they are hovered", async () => {
    assert.match((await linesOf("declare const ‸v: lib.Color;")).join(""), /"grey8"/);
    const inside = await linesOf("interface Pen { ink: lib.Color }\ndeclare const ‸v: Pen;");
    assert.deepEqual(inside, ["type Expanded = { ink: lib.Color }; // Pen"]);
  });
  it("gives three examples of many words that have no name", async () => {
    const lines = await linesOf("declare const ‸v: lib.Styled;");
    assert.match(lines[1], /ink\?: lib.Responsive<[^|]+\|[^|]+\|[^|]+ \/\* … 26 more \*\/>;/);
  });
  it("lets words share their lines beside an object", async () => {
    const words = many((index) => `"word${index}"`).replaceAll(";", " |");
    const lines = await linesOf(`declare const ‸v: ${words} | Todo;`);
    assert.deepEqual([lines.length, lines.filter((line) => line.includes("word")).length], [4, 2], lines.join("\n"));
  });
  it("takes a variable of optional members for settings", async () =>
    assert.equal(await membersOf("declare const ‸v: lib.Maybe;"), 10));

  const silentOn = (title, source) => isSilent(title, USER + source, { files });
  silentOn("to machinery", "declare const ‸v: lib.Engine;");
  silentOn("to a union of a library's types", "declare const ‸v: lib.Node;");
  silentOn("to a generic of primitives among other choices", "declare const ‸v: lib.Responsive<string> | (() => 1);");
  silentOn("to a union that would repeat many words", "declare const s: lib.Styled;\ns.‸ink;");
  silentOn(
    "that would only begin a list of words again",
    "declare const ‸v: lib.Responsive<`word${1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9}${1 | 2 | 3 | 4 | 5 | 6 | 7}`>;",
  );
  it("opens a union that was given the user's data beside many words", async () =>
    assert.match((await linesOf("declare const ‸v: lib.State<Todo, lib.Color>;")).join(""), /"done";\s*data: \{/));
  it("opens a union that was given a primitive", async () =>
    assert.match(
      (await linesOf("declare const ‸v: lib.Responsive<number>;")).join(""),
      /breakpoint: string\]: number/,
    ));
  it("leaves an argument out of the comment that would be cut there", async () => {
    const long = "A".repeat(70);
    const lines = await linesOf(`interface ${long} { a: 1 }\ndeclare const ‸v: lib.Reply<${long}>;`);
    assert.equal(lines[0], "type Expanded = { // Reply<…>");
  });
  silentOn("to the standard library's type as an argument", "declare const ‸v: lib.Table<HTMLElement>;");
  silentOn("to another library's type as an argument", "declare const ‸v: lib.Table<lib.Theme>;");
  silentOn("that only renames type parameters", "function f<A, B>(‸v: lib.Form<A, B, 1, 2, 3>) {}");
  silentOn("to a shape that TypeScript has spelled out", "type ‸Made = lib.Copy<{ a: 1; b: 2 }>;");

  it("is led by the same data in the explorer, which leaves nothing out", async () => {
    const names = async (type) => {
      const project = writeProject(`${USER}declare const ‸v: ${type};`, { files });
      const { nodes } = await runOn(version, project, (compiler) =>
        exploreType(compiler, project.file, project.position, [""], 0),
      );
      return nodes.map(({ name }) => name);
    };
    assert.deepEqual(await names("lib.Reply<Todo>"), ["<T>", "data", "clone", "headers", "status", "[mark]", "<H>"]);
    assert.deepEqual((await names("lib.Query<Todo>")).slice(0, 2), ["Resolved", "<T>"]);
  });
});
