import assert from "node:assert/strict";
import { piecesOf } from "../../../src/core/hover";
import { answer } from "../../../src/core/requests";
import { onEachCompiler, runOn } from "../../support/compilers";
import { writeProject } from "../../support/files";
import { JSX } from "../../support/fixChecks";
import { hoverChecks } from "../../support/hoverChecks";

const LOOSE = { options: { strict: false } };
const PARSED = "const parsed = JSON.parse('');\n";
const FROM_PARSE = "any from JSON.parse(…), main.ts:1";
const library = (text) => ({
  files: { "node_modules/shop/index.d.ts": text, "node_modules/shop/package.json": '{ "name": "shop" }' },
});
const CLIENT = library(`export interface Reply<T = any, D = any> { data: T; sent: D; extra: any }
export declare function get<T = any, R = Reply<T>>(url: string): Promise<R>;
export type Values = Record<string, any>;
export declare function useForm<V extends Values = Values>(options?: { initial?: Partial<V> }): { read(): V };
export interface Request<Params = {}, Body = any> extends Core<Params, Body> {}
interface Core<P, B> { params: P; body: B }
export declare function on(name: string, listen: (event: any) => void): void;`);

onEachCompiler("the origin of an any", (version) => {
  const { hover } = hoverChecks(version);
  /** `expected` is the line without its backticks. Undefined means that there is none. */
  function says(name, source, expected, layout) {
    it(name, async () => {
      const { markdown = "" } = await hover(source, layout);
      assert.equal(
        markdown
          .split("\n")
          .find((line) => /, [\w.]+:\d+$/.test(line))
          ?.replaceAll("`", ""),
        expected,
      );
    });
  }
  const passes = (name, source, layout) => says(name, PARSED + source, FROM_PARSE, layout);

  describe("is no default that the compiler has not used", () => {
    const store = library(`type Reducers<S> = { [K in keyof S]: () => S[K] };
export declare function createStore<S = any>(options: { reducer: (() => S) | Reducers<S> }): { read(): S };`);
    const state =
      "import { createStore } from 'shop';\nconst state = createStore({ reducer: { cart: () => ({ items: 1 }) } }).read();\n";
    says(
      "for a member that is missing",
      `${state}const ‸v = state.cart.itmes;`,
      "any from itmes, which the type of state.cart does not have, main.ts:3",
      store,
    );
    says(
      "for a key without a type",
      `${state}const ‸v = state.cart[String()];`,
      "any from state.cart[String()], whose object has no type for that key, main.ts:3",
      store,
    );
    it("for an any inside what was inferred", async () => {
      const { markdown = "" } = await hover(
        `${state.replace("1", "JSON.parse('')")}const ‸v = state.cart.items;`,
        store,
      );
      assert.match(markdown, /any from `JSON\.parse/);
    });
  });

  describe("is followed through", () => {
    passes("members, keys and patterns", "const { rows: [first] } = parsed.body;\nconst ‸id = first['id'];");
    passes("operators", "declare const n: number;\nconst ‸sum = n > 1 ? n : (n && parsed.a) ?? 1;");
    passes("an inferred result", "function load() { return { user: parsed.user, n: 1 } }\nconst ‸user = load().user;");
    passes("await", "async function load() { return parsed }\nconst ‸user = await load();");
    passes("then", "const load = async () => parsed;\nload().then((x) => [x]).then(([‸first]) => first);");
    passes("Promise.all", "const [n, ‸other] = await Promise.all([Promise.resolve(1), Promise.resolve(parsed)]);");
    passes("a callback's result", "const ‸first = [1].map((n) => parsed[n]).filter(Boolean)[0];");
    passes("a callback of an any", "parsed.rows.map((‸row) => row);", LOOSE);
    passes("a fold", "const ‸all = [1].reduce((sum, n) => sum, parsed);");
    passes("a generic of the project's", "function wrap<T>(x: T) { return { x } }\nconst ‸x = wrap(parsed).x;");
    passes(
      "a generic's options",
      "declare function run<T>(o: { n: number; load: () => Promise<T> }): { data?: T };\nconst { ‸data } = run({ n: 1, load: async () => parsed });",
    );
    passes("a class", "class Box<T> { constructor(public held: T) {} }\nconst ‸held = new Box(parsed).held;");
    passes("a getter", "class Page { get user() { return parsed.user } show() { return this.‸user } }");
    passes("a loop over a map", "for (const [key, ‸value] of new Map([['a', parsed]])) key;");
    passes("a spread", "const both = [1, ...[parsed]];\nconst ‸one = both[0];");
    passes("a rest", "const { n, ...rest } = { n: 1, user: parsed };\nconst ‸user = rest.user;");
    passes("a list that is filled later", "const all = [];\nall.push(parsed);\nconst ‸one = all[0];");
    passes(
      "an inferred type",
      "const load = async () => parsed;\ndeclare const user: Awaited<ReturnType<typeof load>>;\nconst ‸name = user.name;",
    );
    passes("a key that is any", "const names = { a: 1 };\nconst ‸n = names[parsed];", LOOSE);
    passes("a list of it", "const ‸list = [parsed];");
    passes(
      "an intersection",
      "declare function theme<P, N>(o: { props: P; name: N } & {}): P & (N extends 1 ? any : {});\nconst { ‸size } = theme({ props: parsed, name: 2 });",
    );
    says(
      "a generic component",
      `${PARSED}${JSX}declare function List<T>(props: { items: T[]; show(item: T): string }): JSX.Element;\n<List items={[parsed]} show={(‸item) => item} />;`,
      FROM_PARSE.replace(".ts", ".tsx"),
      { ending: "tsx" },
    );
    says("files", "import * as all from './all';\nconst ‸name = all.user.name;", "any from JSON.parse(…), api.ts:2", {
      files: { "all.ts": "export { default as user } from './api';", "api.ts": "\nexport default JSON.parse('');" },
    });
  });

  describe("tells two apart", () => {
    const PAIR = "interface Pair<A, B> { a: A; b: B }\n";
    says(
      "as type arguments",
      `${PAIR}declare const pair: Pair<any,\nany>;\nconst ‸b = pair.b;`,
      "any from pair: Pair<any, any>, main.ts:3",
    );
    says(
      "through a base and an alias",
      `${PAIR}interface Swapped<X, Y> extends Pair<Y, X> {}\ntype Half<Z> = Swapped<Z,\nany>;\ndeclare const half: Half<any>;\nconst ‸a = half.a;`,
      "any from Half = Swapped<Z, any>, main.ts:4",
    );
    says(
      "in a tuple",
      "declare const pair: [any,\nany];\nconst [, ‸b] = pair;",
      "any from pair: [any, any], main.ts:2",
    );
    says(
      "as arguments",
      `${PARSED}declare function last<A, B>(a: A, b: B): B;\nconst ‸b = last(parsed, 1 as any);`,
      "any from as any, main.ts:3",
    );
    says(
      "in a callback",
      "declare function run<A, R>(f: (a: A) => R): R;\nconst ‸r = run((a: any) =>\nJSON.parse(a));",
      "any from JSON.parse(…), main.ts:3",
    );
    says(
      "behind a mapped type",
      "interface Row { a: any;\nb: any }\ndeclare const row: Partial<Omit<Row, 'c'>>;\nconst ‸b = row.b;",
      "any from b: any, main.ts:2",
    );
  });

  describe("picks the right one of two", () => {
    const picks = (name, source, layout) =>
      says(name, `declare const a: any;\ndeclare const b: any;\n${source}`, "any from b: any, main.ts:2", layout);
    picks("in Promise.all", "const [first, ‸second] = await Promise.all([a, Promise.resolve(b)]);");
    picks(
      "by a key",
      "declare function pick<T, K extends keyof T>(o: T, k: K): T[K];\nconst ‸q = pick({ p: a, q: b }, 'q');",
    );
    picks(
      "by an event's name",
      "interface Events { one: typeof a; two: typeof b }\ndeclare function on<K extends keyof Events>(k: K, f: (e: Events[K]) => void): void;\non('two', (‸e) => e);",
    );
    picks(
      "behind a spread in a tuple",
      "declare function add<T, O extends unknown[]>(t: T, o: [...O]): [T, ...O];\nconst ‸last = add(a, [a, b])[2];",
    );
    picks(
      "in a schema",
      "interface Shape<O> { out: O; parse(): this['out'] }\ndeclare function of<T>(x: T): Shape<T>;\ndeclare function both<S extends Record<string, Shape<unknown>>>(s: S): Shape<{ [K in keyof S]: S[K]['out'] }>;\nconst ‸y = both({ x: of(a), y: of(b) }).parse().y;",
    );
    picks(
      "by an infer behind an alias",
      "type Input<T> = Set<T> | T[];\ndeclare function one<I>(i: I, other: unknown): I extends Input<infer T> ? T : never;\nconst ‸x = one(new Set([b]), a);",
    );
    picks("as a generator yields", "function* all() { yield b; return a }\nfor (const ‸x of all()) x;");
    picks(
      "as a generator returns",
      "function* inner() { yield a; return b }\nfunction* outer() { const ‸x = yield* inner() }",
    );
    picks("as it was assigned last", "let x; x = a; x = b;\nconst ‸y = x;");
    picks("for a setter", "class C { get v() { return b } set v(next) { ‸next } }");
    picks(
      "behind a guard",
      "declare function isBox<T>(x: unknown, like: T): x is { held: T };\nif (isBox(a, b)) { const ‸held = a.held }",
    );
    says(
      "in a base class",
      "class Repo<T = any> { item!: T }\nclass Plain extends Repo {}\nconst ‸item = new Plain().item;",
      "T = any, the default of Repo: write Repo<…>, main.ts:2",
    );
    says(
      "of two tests",
      "function f(u: unknown) { if (Array.isArray(u)) return;\nif (u instanceof Array) { const ‸x = u[0] } }",
      "any from the test u instanceof Array, which cannot tell what is inside, main.ts:2",
    );
    says(
      "not a default that only passes it on",
      "import { get } from 'shop';\nconst ‸sent = (await get<string>('/')).sent;",
      "any from get(…), main.ts:2",
      CLIENT,
    );
    says(
      "a comment in JavaScript",
      "import { all } from './old';\nconst ‸one = all[0];",
      // TypeScript 7 reads the comment into the tree.
      version === "7.1" ? "any from all: Array<any>, old.js:1" : "any from the type in the comment on all, old.js:2",
      { files: { "old.js": "/** @type {Array<any>} */\nexport const all = [];" } },
    );
  });

  describe("is", () => {
    says("a written parameter", "function show({ ‸user }: any) {}", "any from { user }: any, main.ts:1");
    says(
      "a written result",
      "declare function load(): Promise<any>;\nconst ‸user = await load();",
      "any from load(…): Promise<any>, main.ts:1",
    );
    says(
      "a written type argument",
      "const seen = new Map<string, any>();\nconst ‸one = seen.get('');",
      "any from new Map<string, any>, main.ts:1",
    );
    says(
      "a dictionary",
      "type Bag = Record<string, any>;\ndeclare const bag: Bag;\nconst ‸one = bag.one;",
      "any from Bag = Record<string, any>, main.ts:1",
    );
    says(
      "a constraint",
      "function show<T extends Record<string, any>>(row: T) {\nconst ‸id = row.id }",
      "any from T extends Record<string, any>, main.ts:1",
    );
    says(
      "a call's default",
      "import { get } from 'shop';\nconst { ‸data } = await get('/');",
      "T = any, the default of get: write get<…>, main.ts:2",
      CLIENT,
    );
    says(
      "a default that holds it",
      "import { useForm } from 'shop';\nconst form = useForm();\nconst ‸name = form.read().name;",
      "V = Values, the default of useForm: write useForm<…>, main.ts:2",
      CLIENT,
    );
    says(
      "a type's default",
      "import type { Request } from 'shop';\nfunction save(request: Request) {\nconst ‸body = request.body }",
      "Body = any, the default of Request: write Request<…>, main.ts:2",
      CLIENT,
    );
    says(
      "a library's member, whatever the call is given",
      "import { get } from 'shop';\nconst reply = await get<any>('/');\nconst ‸extra = reply.extra;",
      "any from reply.extra, main.ts:3",
      CLIENT,
    );
    says(
      "a library's callback",
      "import { on } from 'shop';\non('a', (event) =>\n‸event.target);",
      "any from the type that on gives event, main.ts:2",
      CLIENT,
    );
    says(
      "a parameter without a type",
      "function show(row) {\nconst ‸id = row.id }",
      "any from the parameter row, which has no type, main.ts:1",
      LOOSE,
    );
    says(
      "a caught error",
      "try {} catch (problem) {\nconst ‸text = problem.message }",
      "any from the caught problem, main.ts:1",
      LOOSE,
    );
    says(
      "a widened null",
      "const state = { user: null };\nconst ‸name = state.user.name;",
      "any from null, which tells no type without strictNullChecks, main.ts:1",
      LOOSE,
    );
    says(
      "a key without a type",
      "declare const key: string, sizes: { s: 1 };\nconst ‸size = sizes[key];",
      "any from sizes[key], whose object has no type for that key, main.ts:2",
      LOOSE,
    );
    says(
      "a function's this",
      "function Old() {\nconst ‸size = this.size }",
      "any from this in Old, which has no type, main.ts:1",
      LOOSE,
    );
    says(
      "an import without types",
      "import { hash } from './all';\nconst ‸digest = hash('a');",
      "any from 'nowhere', which has no types, all.ts:1",
      { files: { "all.ts": "export { hash } from 'nowhere';" } },
    );
    says(
      "a module that is only declared",
      "import * as chart from 'chart';\nconst ‸line = chart.line();",
      "any from 'chart', which has no types, main.ts:1",
      { files: { "all.d.ts": "declare module 'chart';" } },
    );
    says(
      "Array.isArray",
      "function all(value: unknown) {\nif (Array.isArray(value))\nreturn value.map((‸each) => each) }",
      "any from the test Array.isArray(value), which cannot tell what is inside, main.ts:2",
    );
    says(
      "instanceof",
      "function one(value: unknown) {\nif (value instanceof Map) {\nconst ‸held = value.get(1) } }",
      "any from the test value instanceof Map, which cannot tell what is inside, main.ts:2",
    );
    says(
      "a Function",
      "function run(work: Function) {\nconst ‸done = work() }",
      "any from a call of a Function, main.ts:1",
    );
    says(
      "a name in a declaration file",
      "import type { Draft } from 'shop';\ndeclare const draft: Draft;\nconst ‸size = draft.changes.size;",
      "any from Missing, which cannot be found, index.d.ts:2",
      library("export interface Draft {\nchanges: Missing<1> }"),
    );
    says(
      "a member that is missing",
      "const row = { id: 1 };\nconst ‸name = row.name;",
      "any from name, which the type of row does not have, main.ts:2",
    );
    says(
      "a member that a type parameter lacks",
      "function f<T>(row: T) {\nconst ‸id = row.id }",
      "any from id, which the type of row does not have, main.ts:2",
    );
    says(
      "a call that leaves unknown",
      "declare function use<T>(): { data: T };\nconst { data } = use();\nconst ‸user = data;",
      "T = unknown, which use could not infer: write use<…>, main.ts:2",
    );
  });

  describe("is not said", () => {
    says("of its own annotation", "interface Row { tags: any[] }\nconst show = (row: Row) => row.‸tags;", undefined);
    says("of a written unknown", "declare const value: unknown;\nconst ‸same = value;", undefined);
    says(
      "of an unknown that was inferred",
      "declare function keep<T>(x: T): T;\ndeclare const value: unknown;\nconst ‸same = keep(value);",
      undefined,
    );
    says("of a name that is itself unknown to the compiler", "const x = ‸nowhere;", undefined);
    says("of half-typed code", "const row = { id: 1 };\nconst ‸half = row. ;", undefined);
    says("of a parameter without a type, where it is declared", "function f(‸row) {}", undefined, LOOSE);
    says("of a label", "‸outer: for (;;) break outer;", undefined);
    says("of a variable that takes the type of its values", "let ‸size;\nsize = 1;", undefined);
    says("of a circle", "const a = () => b();\nconst b = () => a();\nconst ‸c = a();", undefined);
    says("in JavaScript that nobody checks", "function show(row) { return ‸row }", undefined, {
      ending: "js",
      options: { checkJs: false },
    });
    says(
      "beyond the limit",
      `const v0 = JSON.parse('');\n${Array.from({ length: 200 }, (_, i) => `const v${i + 1} = v${i};`).join("\n")}\n‸v200;`,
      undefined,
    );
  });

  it("links to the source", async () => {
    const [, link] = piecesOf(await hover(`${PARSED}const ‸user = parsed.user;`));
    assert.deepEqual([link.name, link.line, link.character], ["main.ts:1", 0, 20]);
  });

  it("is what Explain and Copy say of a type that cannot be resolved", async () => {
    const project = writeProject("import type { Draft } from './draft';\ntype ‸Changes = Draft['changes'];", {
      files: { "draft.d.ts": "export interface Draft {\n  changes: Missing<1>;\n}" },
    });
    const ask = (kind) =>
      runOn(version, project, (compiler) => answer(compiler, project.file, project.position, { kind }));
    const line = "any from Missing, which cannot be found, draft.d.ts:2";
    assert.equal((await ask("expand")).text, `type Expanded = any;\n// ${line}`);
    assert.deepEqual(
      (await ask("explain")).map(({ text }) => text),
      [line, "=  any"],
    );
  });
});
