import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { explainType, printLine } from "../../../../src/core/explain/explain";
import { confirm } from "../../../support/claims";
import { onEachCompiler, runOn, withClock } from "../../../support/compilers";
import { writeProject } from "../../../support/files";

const SEAT = "interface Seat { row: number }\ntype Payload<T> = T extends Promise<infer R> ? R : never;\n";

onEachCompiler("an explanation", (version) => {
  async function explain(source, { clock, ...layout } = {}) {
    const project = writeProject(source, layout);
    return {
      project,
      lines: await runOn(version, project, (compiler) =>
        explainType(withClock(compiler, clock), project.file, project.position),
      ),
    };
  }

  /** The order of siblings follows the compiler's order of unions, so lines are looked for anywhere. */
  function check(name, source, expected, { confirmed = 1, ...layout } = {}) {
    it(name, async () => {
      const { project, lines } = await explain(source, layout);
      const printed = lines.map(printLine);
      for (const line of expected) assert.ok(printed.includes(line), `${line}\nis not in\n${printed.join("\n")}`);
      assert.equal(printed.at(-1), expected.at(-1));
      assert.ok(confirm(project, lines) >= confirmed, printed.join("\n"));
    });
  }

  check(
    "of distribution and infer",
    `${SEAT}declare const ‸v: Payload<Promise<Seat> | string>;`,
    [
      "Payload<Promise<Seat> | string>  =  Seat",
      "  T = Promise<Seat> | string is a union, so each member is tried",
      "    Promise<Seat> extends Promise<infer R>?  yes, R = Seat  ->  Seat",
      "    string extends Promise<infer R>?  no  ->  never, which drops out",
      "=  Seat",
    ],
    { confirmed: 3 },
  );
  check(
    "of a chain",
    `${SEAT}type Unwrap<T> = T extends Promise<infer U> ? Unwrap<U> : T;\ndeclare function api(): { get(): Promise<Seat> };\ntype ‸X = Unwrap<ReturnType<ReturnType<typeof api>["get"]>>;`,
    [
      '  ReturnType<ReturnType<typeof api>["get"]>  =  Promise<Seat>',
      '    ReturnType<typeof api>["get"]  =  () => Promise<Seat>',
      "        typeof api  =  () => { get(): Promise<Seat>; }",
      "  Promise<Seat> extends Promise<infer U>?  yes, U = Seat  ->  Seat",
      "    Unwrap<Seat>  =  Seat",
      "=  Seat",
    ],
    { confirmed: 10 },
  );
  const HAS = "type Has<T, No = 0> = T extends { a: { id: number } } ? 1 : No;\n";
  check("of a default, and a member that does not fit", `${HAS}type ‸X = Has<{ a: { id: string } }>;`, [
    "  No = 0, its default",
    "    a.id: given string, wanted number",
    "=  0",
  ]);
  check("of a missing member", `${HAS}type ‸X = Has<{ b: 1 }>;`, ["    a: missing", "=  0"]);
  check("of never", `${HAS}type ‸X = Has<never>;`, [
    "  T = never is a union with no members, so nothing is tried  ->  never",
    "=  never",
  ]);
  check("of any", "type Is<T> = T extends 1 ? 1 : never;\ntype ‸X = Is<any>;", [
    "  any extends 1?  any may be either, so both branches count  ->  1",
    "=  1",
  ]);
  check("of boolean", "type Is<T> = T extends true ? 1 : never;\ntype ‸X = Is<boolean>;", [
    "  T = boolean is the union true | false, so each member is tried",
    "    true extends true?  yes  ->  1",
    "=  1",
  ]);
  check("of a test that does not distribute", "type Is<T> = [T] extends [1] ? 1 : 0;\ntype ‸X = Is<1 | 2>;", [
    "  [1 | 2] extends [1]?  no  ->  0",
    "=  0",
  ]);
  check(
    "of renamed and dropped keys",
    "type G<T> = { [K in keyof T as K extends 'b' ? never : `get_${K & string}`]: T[K] };\ntype ‸X = G<{ a: 1; b: 2 }>;",
    [
      "  K goes over 2 keys  ->  { get_a: 1; }",
      '    keyof { a: 1; b: 2; }  =  "a" | "b"',
      '    K = "a", renamed to "get_a"  ->  1',
      '    K = "b" is renamed to never, which drops it',
      '        `get_${"a" & string}`  =  "get_a"',
      "=  { get_a: 1; }",
    ],
  );
  check("of spaces in a literal", 'type L<S> = S extends ` ${infer R}` ? L<R> : S;\ntype ‸X = L<"  a  b">;', [
    '        L<"a  b">  =  "a  b"',
    '=  "a  b"',
  ]);
  check("of keys beside an index signature", "type ‸X = Readonly<{ [k: string]: 0 | 1; 1: 1 }>;", [
    "    P = 1  ->  1",
    "    P = string  ->  0 | 1",
    "=  { readonly [x: string]: 0 | 1; readonly 1: 1; }",
  ]);
  check("of a mapped tuple", "type ‸X = Readonly<[1]>;", [
    "  [1] is an array or tuple, so its elements are mapped  ->  readonly [1]",
    "=  readonly [1]",
  ]);
  check(
    "of Omit, whatever the user calls Exclude",
    "type Exclude<A> = 0;\ninterface S { id?: 1; pin: 2 }\ntype X = ‸Omit<S, 'pin'>;",
    [
      '        "pin" extends "pin"?  yes  ->  never, which drops out',
      "    P goes over 1 key  ->  { id?: 1 | undefined; }",
      "=  { id?: 1 | undefined; }",
    ],
  );
  check("of Awaited", `${SEAT}type X = ‸Awaited<Promise<Seat>>;`, [
    "  Promise<Seat> extends null | undefined?  no  ->  Seat",
    "          Awaited<Seat>  =  Seat",
    "=  Seat",
  ]);
  check(
    "that keeps a name where a union would not distribute",
    "type Box<T> = [T];\ntype Each<T> = Box<T extends 1 ? T : never>[0];\ntype ‸X = Each<1 | 2>;",
    ["  Box<T extends 1 ? T : never>[0]  =  1", "=  1"],
  );
  check(
    "of a local alias",
    "function f() {\n  interface L { a: 1 }\n  type K<T> = keyof T;\n  let ‸v: K<L>;\n}",
    ['  keyof L  =  "a"', '=  "a"'],
    { confirmed: 0 },
  );
  const files = {
    "lib.ts":
      "interface A { a: 1 }\ninterface B { b: 1 }\nexport type AB = A | B;\nexport namespace N { type Own = 1; export type Has<T> = T extends { a: Own } ? 'y' : never }",
  };
  check(
    "across files, namespaces and private names",
    "import type { AB, N } from './lib';\ntype ‸X = N.Has<AB>;",
    ['    A extends { a: Own }?  yes  ->  "y"', "    B extends { a: Own }?  no  ->  never, which drops out", '=  "y"'],
    { files },
  );
  check("of an ambient module", "import type { Of } from 'm';\ntype ‸X = Of<[1]>;", ["  [1][0]  =  1", "=  1"], {
    files: { "m.d.ts": "declare module 'm' { export type Of<T extends 1[]> = T[0] }" },
  });
  check(
    "of deep recursion",
    "type N<T extends 0[]> = T['length'] extends 40 ? 'done' : N<[...T, 0]>;\ntype ‸X = N<[]>;",
    [`${"  ".repeat(11)}… further steps are folded`, '=  "done"'],
    { confirmed: 10 },
  );
  check("of a narrowed value", "declare const v: NonNullable<1 | 'a'>;\nif (v === 1) ‸v;", [
    "Where v is used here, narrowing or type arguments change that.",
    "=  1",
  ]);
  check(
    "of a value without a written type",
    "const ‸v = [1];",
    ["v has no written type: TypeScript took it from a value or a declaration.", "=  number[]"],
    { confirmed: 0 },
  );
  check(
    "of a generic declaration",
    "type ‸K<T> = keyof T;",
    ["keyof T cannot be resolved step by step: it waits for T. Explain a use that has type arguments.", "=  keyof T"],
    { confirmed: 0 },
  );
  check(
    "that the backstop ends",
    `${SEAT}type ‸X = Payload<1>;`,
    ["Payload<1> cannot be resolved step by step: it takes too much work.", "=  never"],
    { confirmed: 0, clock: [1e6] },
  );

  it("links each step to the source that it evaluates", async () => {
    const { lines } = await explain("type ‸X = Exclude<1 | 2, 1>;");
    const sources = lines
      .slice(0, -1)
      .map(({ place }) => readFileSync(place.file, "utf8").slice(place.start, place.end));
    assert.deepEqual(sources, ["Exclude", ...Array(3).fill("T extends U ? never : T")]);
  });
});
