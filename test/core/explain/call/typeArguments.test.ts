import { onEachCompiler } from "../../../support/compilers";
import { JSX } from "../../../support/fixChecks";
import { hoverChecks } from "../../../support/hoverChecks";

onEachCompiler("the type arguments of a call", (version) => {
  const { tells } = hoverChecks(version);

  tells("inferred", "declare function zip<A, B>(a: A[], b: B[]): [A, B];\n‸zip([1], ['']);", [
    "A = number — inferred from a",
    "B = string — inferred from b",
  ]);
  tells("written, or the default", "declare function f<A, B = Date>(): void;\n‸f<1>();", [
    "A = 1 — as written",
    "B = Date — its default: where some are written, the rest are not inferred",
  ]);
  tells("nothing to go on", "declare function f<A>(cb: (a: A) => void): void;\n‸f((a) => {});", [
    "A = unknown — nothing to infer it from",
  ]);
  tells("nothing but a constraint", "declare function f<B extends Date>(): B;\n‸f();", [
    "B = Date — its constraint, with nothing to infer it from",
  ]);
  tells(
    "one line for all that nothing filled",
    "declare function f<A, V, B extends Date, C = 1>(v: V, cb: (a: A) => void): [B, C];\n‸f('', (a) => {});",
    ["V = string — inferred from v", "A = unknown, B = Date, C = 1 — nothing to infer them from"],
  );
  tells("one line for defaults", "declare function f<A = 1, B = 2>(): [A, B];\n‸f();", [
    "A = 1, B = 2 — their defaults",
  ]);
  tells("one line for those that were not written", "declare function f<A, B = 1, C = 2>(): void;\n‸f<0>();", [
    "A = 0 — as written",
    "B = 1, C = 2 — their defaults: where some are written, the rest are not inferred",
  ]);
  tells(
    "a count where that line is full, and no long type in it",
    `declare function f<Long extends (first: Date, second: Date) => void, ${[..."ABCDEFGH"].join()}>(): void;\n‸f();`,
    ["Long, A = unknown, B = unknown, C = unknown, D = unknown and 4 more — nothing to infer them from"],
  );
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
  const SAME =
    "declare function same<T>(a: T, b: T): T;\ndeclare const seat: { row: 1 }, empty: {}, n: number, s: string;\n";
  tells("only the argument that decided", `${SAME}‸same(seat, empty);`, ["T = {} — inferred from b"]);
  tells("an any that decided", `${SAME}‸same(seat, JSON.parse(''));`, ["T = any — inferred from b"]);
  tells("two that made it together", `${SAME}‸same(n, null);`, ["T = number | null — inferred from a, b"]);
  tells("two that conflict", `${SAME}‸same(n, s);`, [
    "b does not fit: given string, wanted number",
    "T = number — inferred from a",
  ]);
  tells("a missed constraint", "declare function f<T extends { w: number }>(lamp: T): T;\n‸f({ w: '' });", [
    "lamp does not fit: w: given string, wanted number",
    "T = { w: number; } — its constraint, which lamp does not fit",
  ]);
  tells("a missed key", "declare function f<T, K extends keyof T>(o: T, key: K): void;\n‸f({ w: 1 }, 'x');", [
    'key does not fit: given "x", wanted "w"',
    "T = { w: number; } — inferred from o",
    'K = "w" — its constraint, which key does not fit',
  ]);
  tells(
    "callbacks in the wrong order",
    "declare function f<T>(o: { show(r: T): void; run(n: number): T }): T;\n‸f({ show: (r) => {}, run: (n) => n });",
    ["T = unknown — o.show needed it before o.run was read: their order matters"],
  );
  tells(
    "a default that names a written argument, in a call that fails",
    "declare function f<A, B = A[]>(make: () => B): void;\n‸f<string>(() => [1]);",
    [
      "make does not fit: ()[]: given number, wanted string",
      "A = string — as written",
      "B = string[] — its default: where some are written, the rest are not inferred",
    ],
  );
  tells(
    "the nearest overload",
    "declare function f<T>(o: { id: T; first: T; size: number }): T;\ndeclare function f<T>(o: { id: T; size: number }): T;\n‸f({ id: 1, size: '' });",
    ["No overload matches. The nearest is 2 of 2, (o).", "o does not fit: size: given string, wanted number"],
  );
  tells(
    "a member that only mentions it",
    "declare function f<K = string>(o: { key?: K; load(k: K): 1 }): K;\n‸f({ load: () => 1 });",
    ["K = string — its default"],
  );
  tells(
    "the value alone, where two arguments could have decided",
    "declare function f<T>(a: { [K in keyof T]: T[K][] }, b: Partial<T>): T;\n‸f({ x: [1] }, { x: 1 });",
    ["T = { x: number; }"],
  );
  tells(
    "nothing of a library's parameters that have no reason",
    'import { f } from "lib";\n‸f(1, { x: [1] }, { x: 1 }, { y: [1] }, { y: 1 });',
    ["N = number — inferred from n"],
    {
      files: {
        "node_modules/lib/index.d.ts": `type Lists<T> = { [K in keyof T]: T[K][] };
export declare function f<N, A, B>(n: N, a: Lists<A>, b: Partial<A>, c: Lists<B>, d: Partial<B>): void;`,
      },
    },
  );
  if (version !== "5.0")
    tells("NoInfer", "declare function f<T>(start: NoInfer<T>): T;\n‸f(1);", [
      "T = unknown — nothing to infer it from, since start has NoInfer",
    ]);
  tells("two literals", `${SAME}‸same(1, 2);`, ["T = 1 | 2 — inferred from a, b"]);
  tells("a null that is no default", "declare function f<T = string>(a: T | null): T;\n‸f(null);", [
    "T = null — inferred from a",
  ]);
  tells(
    "a misfit beside an open parameter",
    "declare function f<T>(o: { a: T; first: T; age: number | ((x: T) => 1) }): T;\ndeclare function f<T>(o: { a: T; age: number | ((x: T) => 1) }): T;\n‸f({ a: 1, age: '' });",
    [
      "No overload matches. The nearest is 2 of 2, (o).",
      "o does not fit: age: given string, wanted number | ((x: T) => 1)",
    ],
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
