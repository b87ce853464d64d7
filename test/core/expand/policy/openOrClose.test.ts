import assert from "node:assert/strict";
import { BOX } from "../../../plugin/support";
import { onEachCompiler } from "../../../support/compilers";
import { hoverChecks, members } from "../../../support/hoverChecks";
import { canonical } from "../../../support/judge";

onEachCompiler("what stays closed", (version) => {
  const { hover, shows } = hoverChecks(version);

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
  it("an object of which no member could be shown", async () => {
    const test = Array.from({ length: 60 }, (_, index) => `member${index}: 1`).join("; ");
    const source = `interface Big<T> { all: T extends { ${test} } ? 1 : 2 }
interface Holder<T> { big: Big<T>; n: 1 }
function f<T>(‸v: Holder<T>) {}`;
    assert.equal((await hover(source)).code, "type Expanded = { big: Big /* … 1 argument */; n: 1 }; // Holder<T>");
  });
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
    "recursion through a list that is open already",
    "interface Item { kids?: Item[] }\ndeclare const ‸v: Item[];",
    "{ kids?: Item[] }[]",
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

  it("samples the methods of an object that has many, and keeps all its data", async () => {
    const methods = Array.from({ length: 30 }, (_, index) => `m${index}(): void`).join("; ");
    const { code } = await hover(`interface Desk { ${methods}; last: 1 }\ndeclare const ‸v: Desk;`);
    assert.match(code, /m7\(\): void;\n *last: 1;\n *\/\* … 22 more/);
  });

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
    const { code } = await hover(`interface Log { entry: ${variants(40)} }\ndeclare const ‸v: Log;`);
    assert.match(code, /m14: 14;\n *\/\* … 5 more \*\/\n *\} \/\* … 37 more \*\//);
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
