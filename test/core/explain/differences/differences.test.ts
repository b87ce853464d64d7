import assert from "node:assert/strict";
import { DEFAULT_SETTINGS } from "../../../../src/core/base/settings";
import { each } from "../../../../src/core/compiler/task";
import { compareAt } from "../../../../src/core/explain/errors/answer";
import { hoverAt } from "../../../../src/core/hover";
import { onEachCompiler, runOn } from "../../../support/compilers";
import { writeProject } from "../../../support/files";
import { JSX } from "../../../support/fixChecks";
import { hoverChecks, members } from "../../../support/hoverChecks";

const SHOP = "interface Page<T> { items: T[]; next: string | null }\ninterface Part { sku: string; price: number }\n";

onEachCompiler("the differences at an error", (version) => {
  const { hover } = hoverChecks(version);
  function lists(name, source, expected, layout) {
    it(name, async () => {
      const { markdown = "" } = await hover(SHOP + source, layout);
      assert.deepEqual(
        /^\*\*What must change\*\*\n\n```text\n([^]*?)\n```/.exec(markdown)?.[1].replace(/ {3,}/g, ": ").split("\n"),
        expected,
      );
    });
  }
  const assigns = (name, given, wanted, expected) =>
    lists(name, `declare const a: ${given};\nconst ‸b: ${wanted} = a;`, expected);

  assigns("all, by path", "Page<{ sku: number }>", "Page<Part>", [
    "items[].sku: given number, wanted string",
    "items[].price: missing",
  ]);
  assigns("an optional member", "{ sku?: string; price: 1 }", "Part", ["sku: optional, but wanted required"]);
  assigns("null beside a member", "{ p: { sku: 1; price: 1 } | null }", "{ p: Part }", [
    "p: given null, wanted Part",
    "p.sku: given 1, wanted string",
  ]);
  assigns("the nearest variant", "{ ok: true; v: 1 }", "{ ok: false; e: Error } | { ok: true; v: string }", [
    "v: given 1, wanted string",
  ]);
  assigns("not a discriminant that spans variants", "{ k: 'x' | 'y'; n: 1 }", "{ k: 'x'; n: 2 } | { k: 'y'; n: 2 }", [
    "n: given 1, wanted 2",
  ]);
  assigns("not an optional member of a record", "{ a?: 1; b: '' }", "Record<string, 1>", ['b: given "", wanted 1']);
  assigns("a tuple", "[1, '']", "[number, number]", ['[1]: given "", wanted number']);
  assigns("a readonly list", "{ a: readonly 1[] }", "{ a: 1[] }", ["a: readonly, but wanted changeable"]);
  assigns("a callback's parameter", "{ on: (p: Part) => void }", "{ on: (p: { sku: string }) => void }", [
    "on(p).price: needed, but not passed",
  ]);
  assigns("a map's values", "Map<string, { sku: string }>", "Map<string, Part>", ["<V>.price: missing"]);
  assigns("an interface for a record", "Part", "Record<string, unknown>", [
    "Part is an interface, so it has no index signature",
  ]);
  assigns("a date as a whole", "{ at: { day: 1 } }", "{ at: Date }", ["at: given { day: 1 }, wanted Date"]);
  lists(
    "a type that contains itself",
    "interface A { id: 1; next: A }\ninterface B { id: 2; next: B }\ndeclare const a: A;\nconst ‸b: B = a;",
    ["id: given 1, wanted 2"],
  );
  assigns("a long list, counted", "{}", `{ ${members(12, "m")} }`, [
    ...[0, 1, 2, 3, 4, 5, 6].map((n) => `m${n}: missing`),
    "… 5 more differences",
  ]);

  const NO_PRICE = ["price: missing"];
  const SKU = "declare const a: { sku: string };\n";
  lists("in an assignment", `${SKU}let b: Part;\n‸b = a;`, NO_PRICE);
  lists("in an argument", `${SKU}declare function f(p: Part): void;\nf(‸a);`, NO_PRICE);
  lists("in a result", `${SKU}function f(): Part { ‸return a }`, NO_PRICE);
  lists("in an async result", `${SKU}async function f(): Promise<Part> { ‸return a }`, NO_PRICE);
  lists(
    "in the result of an async generator",
    `${SKU}async function* f(): AsyncGenerator<1, Part> { ‸return a }`,
    NO_PRICE,
  );
  lists("in satisfies", `${SKU}a ‸satisfies Part;`, NO_PRICE);
  lists(
    "in a constraint",
    "type Keep<T extends Part> = T;\ninterface Sku { sku: string }\ntype X = Keep<‸Sku>;",
    NO_PRICE,
  );
  lists("in a literal, from one key", "const b: Page<Part> = { items: [{ ‸sku: 1, price: 1 }], nxt: null };", [
    "items[].sku: given number, wanted string",
    "next: missing",
    "nxt: not a member of the wanted type",
  ]);
  const tsx = { ending: "tsx" };
  const CARD = `${JSX}${SKU}declare function Card(p: { part: Part; size: 1 }): JSX.Element;\n`;
  lists("in an attribute", `${CARD}<Card ‸part={a} size={1} />;`, ["part.price: missing"], tsx);
  lists("on a tag", `${CARD}<‸Card part={a} />;`, ["part.price: missing", "size: missing"], tsx);

  lists(
    "for a string attribute",
    `${JSX}declare function Dial(p: { unit: 'kg'; max: 1 }): JSX.Element;\n<Dial ‸unit="g" />;`,
    ['unit: given "g", wanted "kg"', "max: missing"],
    tsx,
  );
  lists(
    "for spread attributes",
    `${CARD}declare const rest: { part: 1 };\n<‸Card {...rest} />;`,
    ["part: given 1, wanted Part", "size: missing"],
    tsx,
  );
  lists("on a class", "class ‸A implements Part { sku = '' }", NO_PRICE);
  lists("on a class's member", "class A implements Part { ‸sku = 1 }", [
    "sku: given number, wanted string",
    "price: missing",
  ]);
  lists("on an interface", "interface ‸A extends Page<Part> { items: { sku: string }[] }", ["items[].price: missing"]);
  lists("in a cast, without what may stay missing", "const b = ‸{ sku: 1 } as Part;", [
    "sku: given number, wanted string",
  ]);
  lists(
    "on a member beside an index signature",
    "interface All { ‸a: { sku: string }; [key: string]: Part }",
    NO_PRICE,
  );
  lists(
    "not an optional member that is spread over a required one",
    "declare const p: Part, patch: Partial<Part>;\nconst b: Part & { n: 1 } = { ...p, ...patch, ‸n: 2 };",
    ["n: given 2, wanted 1"],
  );
  lists("in a branch", `${SKU}declare const p: Part;\nconst ‸b: Part = p ? p : a;`, NO_PRICE);
  const REST = "declare function f(n: 1, ...all: Part[]): void;\n";
  lists("in a rest argument", `${SKU}${REST}f(1, ‸a);`, NO_PRICE);
  lists("in a spread list", `${SKU}${REST}const all = [a];\nf(1, ‸...all);`, ["[].price: missing"]);
  lists("in a spread tuple", `${SKU}${REST}const all = [1, a] as const;\nf(‸...all);`, ["[1].price: missing"]);
  lists("for a T, by its constraint", "function f<T extends { sku: string }>(x: T) { const ‸p: Part = x }", NO_PRICE);
  lists("in a default", "type Keep<T extends Part = ‸{ sku: string }> = T;", NO_PRICE);
  lists("in a callback's result", "[1].map<Part>(() => ({ ‸sku: 1 }));", [
    "sku: given number, wanted string",
    "price: missing",
  ]);
  lists("for one element of a list", "const all: Part[] = [{ ‸sku: 1, price: 1 }, { sku: '' }];", [
    "[].sku: given number, wanted string",
  ]);

  const SEND =
    "declare function send(o: { via: 'mail'; to: string; cc: 1 }): void;\ndeclare function send(o: { via: 'text'; to: number; from: 1; at: 1 }): void;\n";
  it("of the overload that a literal names", async () => {
    const { markdown } = await hover(`${SEND}‸send({ via: 'text', to: '5', cc: 1 });`);
    assert.match(markdown, /to.*given string, wanted number[^]*from.*missing/);
    assert.match(markdown, /The nearest is 2 of 2/);
  });
  it("of the overload that a literal names, however much else it wants", async () => {
    const { markdown } = await hover(`declare function send(o: { via: 'mail'; to: string }): void;
      declare function send(o: { via: 'text'; to: number; ${members(8, "own")} }): void;
      ‸send({ via: 'text', to: '5' });`);
    assert.match(markdown, /The nearest is 2 of 2/);
    assert.doesNotMatch(markdown, /wanted "mail"/);
  });
  it("of the overload that a literal names, among very many", async () => {
    const overloads = Array.from(
      { length: 40 },
      (_, index) => `declare function on(event: 'e${index}', size: ${index}): void;`,
    );
    assert.match((await hover(`${overloads.join("\n")}\n‸on('e35', '');`)).markdown, /The nearest is 36 of 40/);
  });
  for (const call of ["‸draw('line', 1)", "draw(‸'line', 1)"])
    it(`of no other overload where that one takes more arguments, at ${call}`, async () => {
      const { markdown } = await hover(`declare function draw(shape: 'dot', at: number): void;
        declare function draw(shape: 'line', from: number, to: number): void;
        ${call};`);
      assert.match(markdown, /The nearest is 2 of 2, `\(shape, from, to\)`, which takes another number of arguments/);
      assert.doesNotMatch(markdown, /"dot"/);
    });
  lists(
    "every variant that a discriminant could name",
    "const s: { k: 'a'; n: 1 } | { k: 'b'; m: 1 } | { k: 'c'; n: 1 } = { ‸k: 'x', n: 1 };",
    ['k: given "x", wanted "a" | "c"'],
  );
  assigns(
    "a union as a whole, where no variant is near",
    "{ v: { type: 1; text: 1; ref: 1 } }",
    "{ v: string | { type: 1; props: 1; key: 1 } }",
    ["v: given { type: 1; text: 1; ref: 1 }, wanted string | { type: 1; props: 1; key: 1 }"],
  );
  assigns("the members of a long union that do not fit", "1 | 2 | 3 | 4", "1 | 2", ["given 3 | 4, wanted 1 | 2"]);
  lists(
    "not what a skipped callback would have settled",
    "declare function run<T, U = T>(o: { get: () => T; pick: (x: T) => U; wait: number }): U;\nrun({ get: () => 'a', pick: (s) => s.length, ‸wait: '' });",
    ["wait: given string, wanted number"],
  );
  const library = (text) => ({ files: { "node_modules/ui/index.d.ts": text } });
  const FIELD =
    "export interface Field<Row, V = unknown> { read(): Row; value: V; check: (value: V) => void }\nexport type Any<Row = {}> = { pick: (row: Row) => void; drop: (row: Row) => void };";
  const USE = "import type { Any, Field } from 'ui';\n";
  lists(
    "the type argument of a library's that is to blame",
    `${USE}declare const a: Field<Part, string>;\nconst ‸b: Field<{ sku: string }> = a;`,
    ["<V>: given string, wanted unknown"],
    library(FIELD),
  );
  lists(
    "a type argument against its default",
    `${USE}declare const a: Any<{ id: 1 }>;\nconst ‸b: Any = a;`,
    ["<Row>.id: only in the given type"],
    library(FIELD),
  );
  assigns("a method's parameter, where neither way fits", "{ m(x: string): void }", "{ m(x: number): void }", [
    "m(x): is passed number, but takes string",
  ]);
  lists(
    "the argument that is met, of two that are one type",
    "import type { Both, Text } from 'ui';\ndeclare const a: Text;\nconst ‸b: Both<string> = a;",
    ["<In>: given number, wanted string"],
    library(
      "export interface Both<Out, In = Out> { out: Out; in: In }\nexport interface Text { out: string; in: number }",
    ),
  );
  lists(
    "the argument of a library's union",
    "import type { Cell } from 'ui';\ndeclare const a: Cell<1>;\nconst ‸b: Cell<2> = a;",
    ["<V>: given 1, wanted 2"],
    library("export type Cell<V> = { one: V } | { all: V[] };"),
  );
  lists(
    "another type of a library's, as a whole",
    "import type { A, B } from 'ui';\ndeclare const a: { e: A };\nconst ‸b: { e: B } = a;",
    ["e: given A, wanted B"],
    library("export interface A { a: 1 }\nexport interface B { b: 1; c: 1; d: 1 }"),
  );
  lists("the words behind a union's name", "type Size = 'l' | 's';\nconst o: { size?: Size } = { ‸size: 'm' };", [
    'size: given "m", wanted "l" | "s"',
  ]);
  lists(
    "by the variant that a widened discriminant names",
    "const o = { k: 'a' };\nconst ‸s: { k: 'a'; n: 1 } | { k: 'b' } = o;",
    ['k: given string, wanted "a"', "n: missing"],
  );
  assigns("an optional discriminant of one variant", "{ k?: 'a' | 'b'; n?: 1 }", "{ k: 'a' | 'b'; n: 1 } | null", [
    "k: optional, but wanted required",
    "n: optional, but wanted required",
  ]);
  lists(
    "of the overload that needs no more",
    `${JSX}declare function Box<C extends string>(p: { as: C } & Record<C, 1>): JSX.Element;\ndeclare function Box(p: { gap?: 1 }): JSX.Element;\n<‸Box item wide />;`,
    ["item: not a member of the wanted type", "wide: not a member of the wanted type"],
    tsx,
  );
  lists(
    "not the members that a wrong key would need",
    "declare function go<To extends string>(o: { to: To } & (string extends To ? { id: 1 } : {})): void;\ngo({ ‸to: 3 });",
    ["to: given number, wanted string"],
  );
  it("start with the member under the squiggle, where they are cut", async () => {
    const { markdown } = await hover(`const b: { ${members(10, "m")}; z: 1 } = { ‸z: 2 };`);
    assert.match(markdown, /```text\nz +given 2/);
  });
  assigns("an abstract class", "abstract new () => 1", "new () => 1", ["new: abstract, so it cannot be constructed"]);
  assigns("a type guard", "(x: unknown) => boolean", "(x: unknown) => x is 1", ["(): wanted a type guard: x is 1"]);

  assigns("none where the types fit", "Page<Part & { more: 1 }>", "Page<Part>", undefined);
  assigns("none where TypeScript says as much", "string", "number", undefined);
  lists("none for a cast that passes", `${SKU}const b = ‸a as Part;`, undefined);
  lists("none where the error is silenced", `${SKU}// @ts-ignore\nconst ‸b: Part = a;`, undefined);

  it("are the only lines in which the two sides of Compare differ", async () => {
    const project = writeProject(
      `${SHOP}declare const a: { next: null; more: 1; items: { price: string; sku: 'a' }[] };\nconst ‸b: Page<Part> = a;`,
    );
    const sides = await runOn(version, project, (compiler) => compareAt(compiler, project.file, project.position));
    const textWith = (price) =>
      `// items[].price: given string, wanted number\n\ntype Compared = {\n  items: {\n    sku: string /* fits */;\n    price: ${price};\n  }[];\n  next: string | null /* fits */;\n};\n`;
    assert.deepEqual(sides, { given: textWith("string"), wanted: textWith("number") });
  });

  it("never throw on half-typed code", async () => {
    const whole = `${SHOP}declare function f<T extends Part>(p: T, cb: (x: T) => T): T;\nconst b: Page<Part> = { items: [f({ sku: 1 }, (x) => x)] } satisfies Page<1>;`;
    for (const end of [0, 9, 19, 24, 30, 38, 45]) {
      const project = writeProject(whole.slice(0, whole.length - end));
      const answers = await runOn(version, project, function* (compiler) {
        const positions = Array.from({ length: 70 - end }, (_, index) => project.text.length - index);
        return yield* each(positions, (position) => hoverAt(compiler, project.file, position, DEFAULT_SETTINGS.hover));
      });
      assert.ok(answers.some(Boolean));
    }
  });
});
