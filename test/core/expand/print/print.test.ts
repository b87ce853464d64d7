import { BOX } from "../../../plugin/support";
import { onEachCompiler } from "../../../support/compilers";
import { hoverChecks } from "../../../support/hoverChecks";

onEachCompiler("the hover prints the same type", (version) => {
  const { shows } = hoverChecks(version);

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
  same("abstract constructors", "Box<abstract new (n: 1) => Seat>", "{ held: abstract new (n: 1) => { row: number } }");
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
