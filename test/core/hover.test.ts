import assert from "node:assert/strict";
import { DEFAULT_SETTINGS } from "../../src/core/base/settings";
import { hoverAt } from "../../src/core/hover";
import { onEachCompiler, runOn, withClock } from "../support/compilers";
import { writeProject } from "../support/files";
import { assertSameType, canonical, expansionIn } from "../support/judge";

const SHOP = `interface Category { title: string }
interface Product {
  sku: string;
  /** In cents. Never negative. */
  price: number;
  category: Category;
}
interface PagedResponse<T> { items: T[]; next: string | null }
interface ApiResponse<T> { status: number; result: T; errors?: Error[] }
`;
const BOX = "interface Box<T> { held: T }\ninterface Seat { row: number }\n";
const JSX = "declare global { namespace JSX { interface Element {} } }\n";
const members = (amount, prefix) =>
  Array.from({ length: amount }, (_, index) => `${prefix}${index}: ${index}`).join("; ");

onEachCompiler("the hover", (version) => {
  async function hover(source, { settings = {}, clock, ...layout } = {}) {
    const project = writeProject(source, layout);
    const task = (compiler) =>
      hoverAt(withClock(compiler, clock), project.file, project.position, { ...DEFAULT_SETTINGS.hover, ...settings });
    const answer = await runOn(version, project, task);
    return { project, ...answer, code: expansionIn(answer?.markdown) };
  }

  /** The compiler confirms the expansion against `original`, unless that is false. */
  function shows(title, source, expected, { original = "typeof v", says = [], head = "Expanded", ...rest } = {}) {
    it(title, async () => {
      const { project, code, markdown } = await hover(source, rest);
      assert.ok(code, "no expansion");
      assert.equal(canonical(code), canonical(`type ${head} = ${expected}`), code);
      for (const words of says) assert.ok(markdown.includes(words), `${words} is not in\n${markdown}`);
      if (original) assertSameType(project, code, original);
    });
  }

  function tells(title, source, lines, layout) {
    it(title, async () => {
      const { markdown } = await hover(source, layout);
      assert.deepEqual(markdown.split("\n\n")[0].replaceAll("`", "").split("  \n"), lines);
    });
  }

  function isSilent(title, source, layout) {
    it(`adds nothing ${title}`, async () => assert.equal((await hover(source, layout)).markdown, undefined));
  }

  it("shows the whole shape, with every name kept and linked", async () => {
    const { code, links, project } = await hover(`${SHOP}declare const ‸v: ApiResponse<PagedResponse<Product>>;`);
    assert.equal(
      code,
      `type Expanded = { // ApiResponse<T = PagedResponse<Product>>
  status: number;
  result: { // PagedResponse<T = Product>
    items: { // Product
      sku: string;
      price: number; // In cents.
      category: { title: string }; // Category
    }[];
    next: string | null;
  };
  errors?: Error[];
};`,
    );
    const names = ["ApiResponse", "PagedResponse", "Product", "Category"];
    assert.deepEqual(
      links.map(({ name }) => name),
      names,
    );
    assert.deepEqual(
      links.map(({ start }) => start),
      names.map((name) => project.text.indexOf(`interface ${name}`) + 10),
    );
  });

  describe("where it works", () => {
    const seat = "{ held: { row: number } }";
    const original = "Box<Seat>";
    shows("a parameter", `${BOX}function f(‸v: Box<Seat>) {}`, seat, { original });
    shows("a property", `${BOX}declare const o: { p: Box<Seat> };\no.‸p;`, seat, { original });
    shows("a destructured name", `${BOX}declare const o: { p: Box<Seat> };\nconst { p: ‸v } = o;`, seat);
    shows("a destructured key", `${BOX}declare const o: { p: Box<Seat> };\nconst { ‸p: v } = o;`, seat);
    shows(
      "the key of a literal",
      `${BOX}const o: { p: Box<Seat | null> } = { ‸p: { held: null } };`,
      "{ held: { row: number } | null }",
      { original: "Box<Seat | null>" },
    );
    shows("an alias of an intersection", `${BOX}type ‸A = Seat & { n: 1 };`, "{ row: number; n: 1 }", {
      original: "A",
      says: ["// A = Seat"],
    });
    shows("an inner type name", `${BOX}declare const v: Promise<‸Box<Seat>>;`, seat, { original });
    shows("a base interface", `${BOX}interface Crate extends ‸Box<Seat> {}`, seat, { original });
    shows("a base class", `${BOX}declare class Base<T> { held: T }\nclass Crate extends ‸Base<Seat> {}`, seat, {
      original,
    });
    shows("a qualified name", `${BOX}namespace N { export type B<T> = Box<T> }\ndeclare const v: N.‸B<Seat>;`, seat);
    shows("an alias", `${BOX}type ‸Seats = Box<Seat>;`, seat, { original, says: ["// Seats = Box<T = Seat>"] });
    shows("a generic alias", `${BOX}type ‸Twice<T extends object = Seat> = Box<Box<T>>;`, "{ held: { held: T } }", {
      head: "Expanded<T extends object = Seat>",
      original: false,
    });
    shows("an imported value", `import { ‸v } from "./lib";`, seat, {
      files: { "lib.ts": `${BOX}export declare const v: Box<Seat>;` },
    });
    shows("an imported type", `import type { ‸S } from "./lib";`, seat, {
      original: "S",
      files: { "lib.ts": `${BOX}export type S = Box<Seat>;` },
    });
    shows("a narrowed union", `${BOX}declare const v: Box<Seat> | string;\nif (typeof v !== "string") ‸v;`, seat, {
      original,
    });
    shows(
      "a function",
      `${BOX}declare function ‸v(box: Box<Seat>, n?: number): Seat[];`,
      `(box: ${seat}, n?: number) => { row: number }[]`,
    );
    shows("overloads", "declare function ‸v(a: 1): 1;\ndeclare function v(a: 2): 2;", "{ (a: 1): 1; (a: 2): 2 }");
    shows("a conditional's plain result", "declare const v: ‸Awaited<Promise<string>>;", "string", {
      says: ["// Awaited<T = Promise<string>>"],
    });
    for (const ending of ["tsx", "mts", "cts", "d.ts"])
      shows(`a .${ending} file`, `${BOX}declare const ‸v: Box<Seat>;`, seat, { ending });
    const typedef = "/** @template T @typedef {{ hits: T[] }} Found */\n";
    shows("JavaScript", `${typedef}/** @type {Found<string>} */\nconst ‸v = { hits: [] };`, "{ hits: string[] }", {
      ending: "js",
      original: false,
      says: ["Found<T = string>"],
    });
    shows("a name in JSDoc", `${typedef}/** @type {‸Found<string>} */\nconst v = { hits: [] };`, "{ hits: string[] }", {
      ending: "js",
      original: false,
    });
  });

  describe("the same type", () => {
    const same = (title, type, expected, layout) =>
      shows(title, `${BOX}${layout?.before ?? ""}\ndeclare const ‸v: ${type};`, expected, layout);
    same(
      "optional members",
      "Partial<{ a: Seat; b: boolean; c: 1 | undefined }>",
      "{ a?: { row: number }; b?: boolean; c?: 1 }",
    );
    same(
      "exact optional members",
      "Box<{ a?: 1; b?: 1 | undefined; c?: never }>",
      "{ held: { a?: 1; b?: 1 | undefined; c?: never } }",
      { options: { exactOptionalPropertyTypes: true } },
    );
    same("readonly", "Readonly<Seat> & { n: readonly 1[] }", "{ readonly row: number; n: readonly 1[] }", {
      says: ["Readonly<T = Seat>"],
    });
    same("as const", "Box<typeof c>", '{ held: { readonly a: readonly [1, "b"] } }', {
      before: 'const c = { a: [1, "b"] } as const;',
    });
    same("tuples", "Box<[Seat, (1 | 2)?, ...(() => 1)[]]>", "{ held: [{ row: number }, (1 | 2)?, ...(() => 1)[]] }");
    same("labelled tuples", "Box<readonly [a: 1, b?: 2, ...c: 3[]]>", "{ held: readonly [a: 1, b?: 2, ...c: 3[]] }");
    same(
      "parentheses",
      "Box<(readonly 1[])[] | (new () => 1) | (() => 1)[]>",
      "{ held: (readonly 1[])[] | (new () => 1) | (() => 1)[] }",
    );
    same(
      "odd keys",
      'Box<{ 1: 1; "2": 2; "a b": 3; new(): 4; "new"(): 5; __x: 6; [Symbol.iterator]: 7; "#a": 8 }>',
      '{ held: { 1: 1; "2": 2; "a b": 3; new (): 4; "new"(): 5; __x: 6; [Symbol.iterator]: 7; "#a": 8 } }',
    );
    same(
      "guards",
      "Box<{ is(x: unknown): x is Seat; ok(x: unknown): asserts x; m?(this: Date): void }>",
      "{ held: { is(x: unknown): x is { row: number }; ok(x: unknown): asserts x; m?(this: Date): void } }",
    );
    same(
      "generic methods",
      "Box<{ get<const K extends keyof T, T = Seat>(o: T, k: K): T[K] }>",
      "{ held: { get<const K extends keyof T, T = Seat>(o: T, k: K): T[K] } }",
    );
    same(
      "abstract constructors",
      "Box<abstract new (n: 1) => Seat>",
      "{ held: abstract new (n: 1) => { row: number } }",
    );
    same("destructured parameters", "Box<({ row }: Seat) => void>", "{ held: (arg0: { row: number }) => void }");
    same("a default before a required parameter", "Box<typeof f>", "{ held: (a: number | undefined, b: 1) => void }", {
      before: "function f(a = 0, b: 1) {}",
    });
    same(
      "an index signature in an intersection",
      "Box<{ a: string } & Record<string, unknown>>",
      "{ held: { a: string } & { [key: string]: unknown } }",
    );
    same("impossible members of a union", "Box<({ k: 1 } | { k: 2 }) & { k: 1; n: 0 }>", "{ held: { k: 1; n: 0 } }");
    same("enums and booleans in unions", "Box<E | boolean | null>", "{ held: E | boolean | null }", {
      before: "enum E { A, B }",
    });
    same("a setter of another type", "Sub<number>", "{ get level(): number[]; set level(to: number[] | string) }", {
      before: "interface Dial<T> { get level(): T; set level(to: T | string) }\ninterface Sub<U> extends Dial<U[]> {}",
    });
    same(
      "a type that waits for its argument",
      "Box<<T extends Seat>(x: T) => Partial<T>>",
      "{ held: <T extends Seat>(x: T) => Partial<T> }",
    );
    same(
      "a deferred conditional",
      "Box<<T>(x: T) => (T extends 1 ? 2 : 3)[]>",
      "{ held: <T>(x: T) => (T extends 1 ? 2 : 3)[] }",
      { original: false },
    );
    same(
      "backticks and comment marks",
      'Box<"``` */ // [x](y) {@link z}">',
      '{ held: "``` */ // [x](y) {\\u0040link z}" }',
    );
    shows(
      "a type parameter that would hide another",
      "interface Pipe<T> { n: 1; map<U>(f: (x: T) => U): U }\ndeclare function ‸v<U>(x: U): Pipe<U>;",
      "<U>(x: U) => { n: 1; map<U_1>(f: (x: U) => U_1): U_1 }",
    );
    shows(
      "a type that contains itself without a name",
      `${BOX}declare const b: Box<1>;\nconst ‸v = { b, again() { return v } };`,
      "{ b: { held: 1 }; again(): Expanded }",
    );
  });

  describe("what stays closed", () => {
    shows(
      "library types",
      `${BOX}type Cache = Map<string, Seat>;\ndeclare const ‸v: Promise<Cache | Date>;`,
      "Promise<Map<string, { row: number }> | Date>",
      { says: ["Cache"] },
    );
    shows(
      "classes and interfaces of methods",
      `${BOX}class C<T> { x?: T }\ninterface M { run(): void }\ndeclare const ‸v: Box<[C<Seat>, M]>;`,
      "{ held: [C<{ row: number }>, M] }",
    );
    // TypeScript 5.0 cannot tell us.
    if (version !== "5.0")
      shows(
        "a member whose printed type would not distribute",
        "interface K<T> { n: 1; k: T extends 1 ? [T] : 0 }\ndeclare function ‸v<U>(k: K<keyof U>): void;",
        "<U>(k: { n: 1 }) => void",
        { original: false, says: ["… 1 more"] },
      );
    shows(
      "an interface built on the library",
      `${BOX}interface L extends Array<1> { n: 1 }\ndeclare const ‸v: Box<L>;`,
      "{ held: L }",
    );
    shows(
      "the library's part of such an interface",
      "interface L extends Array<1> { n: 1 }\ndeclare const ‸v: L;",
      "{ [n: number]: 1; n: 1 }",
      { original: false, says: ["more */"] },
    );
    shows("brands", `${BOX}type Id = string & { brand: 1 };\ndeclare const ‸v: Box<Id>;`, "{ held: Id }");
    shows(
      "private members",
      "class C<T> { #a = 1; private b = 1; protected c = 1; d?: T }\ndeclare const ‸v: C<1> | null;",
      "{ d?: 1 } | null",
      { original: false, says: ["/* … 2 private, 1 protected */"] },
    );
    shows(
      "recursion",
      `${BOX}interface Tree<T> { at: T; kids: Tree<T>[] }\ndeclare const ‸v: Tree<Seat>;`,
      "{ at: { row: number }; kids: Tree<Seat>[] }",
    );
    shows(
      "growing arguments",
      "interface N<T extends 0[]> { next: N<[...T, 0]> }\ndeclare const ‸v: N<[0]>;",
      "{ next: N<[0, 0]> }",
    );
    shows(
      "a growing string",
      "interface N<T extends string> { next: N<`${T}a`> }\ndeclare const ‸v: N<'a'>;",
      '{ next: N<"aa"> }',
    );
    shows(
      "the same generic in its own method",
      "interface O<T> { v: T; map<U>(u: U): O<U> }\ndeclare const ‸v: O<1>;",
      "{ v: 1; map<U>(u: U): O<U> }",
    );
    shows(
      "but not the same generic with other arguments",
      `${BOX}type Deep<T> = { [K in keyof T]?: Deep<T[K]> };\ninterface A { seatOfHonour: Seat }\ndeclare const ‸v: Deep<A>;`,
      "{ seatOfHonour?: { row?: number } }",
    );
    shows("names from the settings", `${BOX}declare const ‸v: Box<Seat>;`, "{ held: Seat }", {
      settings: { keepClosed: ["Seat"] },
    });
    shows("what is too deep", `${BOX}declare const ‸v: Box<Box<Seat>>;`, "{ held: { held: Seat } }", {
      settings: { depth: 2 },
    });
    shows(
      "what does not fit, breadth first",
      `${BOX}interface Big { ${members(9, "m")} }\ndeclare const ‸v: { a: Box<Seat>; b: Big; c: Box<1> };`,
      "{ a: { held: Seat }; b: Big; c: { held: 1 } }",
      { settings: { lines: 6 } },
    );

    shows(
      "the parameters of methods by name, once the hover is long",
      `${BOX}interface Desk { ${members(20, "m")}; book(seat: Seat): void; seat: Seat }\ndeclare const ‸v: Desk;`,
      `{ ${members(20, "m")}; book(seat: Seat): void; seat: { row: number } }`,
    );
    shows(
      "a deep type argument whole",
      `${BOX}interface Big { ${members(45, "m")} }\ndeclare const ‸v: { a: Box<Big>; b: Box<1> };`,
      `{ a: { held: { ${members(45, "m")} } }; b: { held: 1 } }`,
    );
    shows(
      "a deep name closed, so that what has no name keeps its room",
      `interface Big { ${members(50, "m")} }\ninterface Shelf { big: { is: Big }; box: { in: { ${members(12, "n")} } } }\ndeclare const ‸v: Shelf[];`,
      `{ big: { is: Big }; box: { in: { ${members(12, "n")} } } }[]`,
    );

    it("samples the overloads of a member, and lists all of a function", async () => {
      const overloads = (head) => Array.from({ length: 9 }, (_, index) => `${head}(x: ${index}): void;`).join("\n");
      const member = await hover(`interface Pipe { id: 1; ${overloads("pipe")} }\ndeclare const ‸v: Pipe;`);
      assert.match(member.code, /\(x: 2\): void;? \/\* … 6 more/);
      const own = await hover(`${overloads("declare function pipe")}\n‸pipe;`);
      assert.match(own.code, /\(x: 8\): void/);
    });

    const variants = (amount) =>
      Array.from({ length: amount }, (_, index) => `{ kind: "k${index}"; ${members(20, "m")} }`).join(" | ");
    it("shares the room among variants that have no name", async () => {
      const { code } = await hover(`interface Log { entry: ${variants(8)} }\ndeclare const ‸v: Log;`);
      assert.equal(code.match(/kind: "k\d"; m0: 0; m1: 1 \/\* … 18 more/g).length, 8);
    });

    it("counts the variants of which nothing fits", async () => {
      const { code } = await hover(`interface Log { entry: ${variants(20)} }\ndeclare const ‸v: Log;`);
      assert.match(code, /\| \{ \/\* … 21 more \*\/ \} \/\* … 16 more \*\//);
    });

    it("shows own members before inherited ones, and counts the rest", async () => {
      const { code } = await hover(
        `${BOX}interface Base { ${members(280, "m")} }\ninterface Props extends Base { seat: Seat }\ndeclare const ‸v: Props;`,
      );
      assert.equal(code.split("\n")[1], "  seat: { row: number }; // Seat");
      assert.match(code, /… 272 more/);
    });

    const digits = "type D = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9;";
    const huge = {
      union: "Box<`${D}${D}${D}${D}`>",
      object: "Record<`k${D}${D}${D}`, { a: { b: 1 } }>",
      tuple: `Box<[${"Seat, ".repeat(900)}]>`,
      function: `Box<(${members(900, "p").replaceAll(";", ",")}) => void>`,
      literal: `Box<"${"x".repeat(20_000)}">`,
      nesting: `Box<1${"[]".repeat(400)}>`,
    };
    for (const [kind, type] of Object.entries(huge)) {
      it(`keeps a huge ${kind} readable`, async () => {
        const { code } = await hover(`${BOX}${digits}\ndeclare const ‸v: ${type};`);
        assert.ok(canonical(code) && code.length < 6000, `${code.length} characters`);
        assert.match(code, /… \d+ more \*\//);
      });
    }
    shows("nothing for one slow step", `${BOX}declare const ‸v: Box<Seat>;`, "{ held: { row: number } }", {
      clock: [0, 0, 1e6, 0],
    });
    shows("what the backstop cuts off, and says so", `${BOX}declare const ‸v: Box<Seat>;`, "{ held: Seat }", {
      clock: [0, 0, 1e6],
      says: ["// Stopped early"],
    });
  });

  describe("calls a closed type", () => {
    const lib = `export class Tool { use() {} }
export default class Main { run() {} }
export namespace Kit { export class Part { fit() {} } }
export interface Shed { tool: Tool; main: Main; part: Kit.Part }`;
    function calls(title, imports, expected) {
      it(title, async () => {
        const source = `${imports}\ndeclare const ‸v: import("./lib").Shed;\nexport {};`;
        const { code } = await hover(source, { files: { "lib.ts": lib } });
        for (const member of expected) assert.ok(code.includes(member), `${member} is not in\n${code}`);
      });
    }
    calls("by its own name and namespaces, where it is not imported", "", ["tool: Tool", "part: Kit.Part"]);
    calls("by the name of its import", `import Entry, { Tool as T, Kit as K } from "./lib";`, [
      "tool: T;",
      "main: Entry",
      "part: K.Part",
    ]);
    calls("through a namespace import", `import * as lib from "./lib";`, ["tool: lib.Tool", "part: lib.Kit.Part"]);
    calls("apart from a namesake", "interface Tool { other: 1 }", [`tool: import("./lib").Tool`]);
  });

  describe("type arguments", () => {
    tells("inferred", "declare function zip<A, B>(a: A[], b: B[]): [A, B];\n‸zip([1], ['']);", [
      "A = number — inferred from a",
      "B = string — inferred from b",
    ]);
    tells("written, or the default", "declare function f<A, B = Date>(): void;\n‸f<1>();", [
      "A = 1 — as written",
      "B = Date — its default",
    ]);
    tells("nothing to go on", "declare function f<A, B extends Date>(cb: (a: A) => void): B;\n‸f((a) => {});", [
      "A = unknown — nothing to infer it from",
      "B = Date — its constraint, with nothing to infer it from",
    ]);
    tells("an unknown argument", "declare function f<A>(a: A): void;\ndeclare const u: unknown;\n‸f(u);", [
      "A = unknown — inferred from a",
    ]);
    tells("the result's place", "declare function f<A>(): A[];\nconst dates: Date[] = ‸f();", [
      "A = Date — inferred from where the result goes",
    ]);
    tells(
      "options",
      "declare function f<A, E = Error>(o: { load(): A; fail?(e: E): void }): A;\n‸f({ load: () => 1 as number });",
      ["A = number — inferred from o.load", "E = Error — its default"],
    );
    tells(
      "past a callback that only receives it",
      "declare function f<A>(cb: (a: A) => void, x: A): void;\n‸f((a) => {}, new Date());",
      ["A = Date — inferred from x"],
    );
    tells("a method", "[1].‸map(String);", ["U = string — inferred from callbackfn"]);
    tells("new", "class P<T> { constructor(first: T) {} }\nnew ‸P(new Date());", ["T = Date — inferred from first"]);
    tells(
      "a JSX tag",
      `${JSX}declare function L<T>(p: { rows: T[]; n: 1 }): JSX.Element;\n<‸L rows={[new Date()]} n={1} />;`,
      ["T = Date — inferred from rows"],
      { ending: "tsx" },
    );
  });

  isSilent("to a primitive", "const ‸v = 1;");
  isSilent("to library types", "declare const v: ‸Promise<Date[]>;");
  isSilent("to an anonymous object", "const ‸v = { a: [1], f: (n: number) => n };");
  isSilent("to an alias that TypeScript shows whole", "type ‸A = Partial<{ a: 1 }>;");
  isSilent("to dots that are only text", 'declare const ‸v: { s: "Wait..." };');
  shows("dots in a template", `${BOX}declare const ‸v: Box<\`\${string}...\`>;`, "{ held: `${string}...` }");
  isSilent("to an enum", "enum E { A }\ndeclare const ‸v: E;");
  isSilent("to a type parameter", "function f<T extends { a: 1 }>(‸v: Partial<T>) {}");
  isSilent("to an unknown name", "declare const ‸v: Missing<1>;");
  isSilent("to a keyword", `${BOX}‸declare const v: Box<1>;`);
  isSilent("when it is off", `${BOX}declare const ‸v: Box<1>;`, { settings: { enabled: false } });
});
