import assert from "node:assert/strict";
import { applyEdits } from "../../../src/core/base/edits";
import { findFixes, FIXABLE_CODES } from "../../../src/core/fixes";
import { onEachCompiler, runOn } from "../../support/compilers";
import { writeProject } from "../../support/files";
import { assertSound } from "../../support/judge";

const JSX =
  "declare global { namespace JSX { interface Element {} interface IntrinsicElements { b: {} } } }\ndeclare const view: JSX.Element;\n";
const LOG = "declare function log(...values: unknown[]): void;\n";

onEachCompiler("the fixes for any", (version) => {
  async function fixesAt(source, { before = "", after = "", ...layout } = {}) {
    const project = writeProject(before + source + after, layout);
    const span = { start: project.position, end: project.position };
    const fixes = await runOn(version, project, (compiler) => findFixes(compiler, project.file, span, FIXABLE_CODES));
    const offered = fixes.filter(({ kind }) => !kind.startsWith("silence"));
    return { project, fixes: offered.map((fix) => ({ ...fix, text: applyEdits(project.text, fix.edits) })) };
  }

  /** `rank` picks a later fix than the first. Every fix on offer must be sound. */
  function check(name, source, expected, { title, rank = 0, ...layout } = {}) {
    it(name, async () => {
      const { project, fixes } = await fixesAt(source, layout);
      assert.equal(fixes[rank]?.text, expected && (layout.before ?? "") + expected + (layout.after ?? ""));
      if (title) assert.equal(fixes[rank].title, title);
      for (const fix of fixes.filter(({ kind, title }) => kind !== "arrow" && !title.includes("not checked")))
        assertSound(project, fix.title, fix.text);
    });
  }

  /** For a fix that changes only a function's head. */
  function signature(name, head, expected, body, layout) {
    check(name, `${head} { ${body} }`, `${expected} { ${body} }`, layout);
  }

  describe("where values flow", () => {
    signature("identity", "function f(x: ‸any): any", "function f<T>(x: T): T", "return x", {
      title: "Replace any with <T>",
    });
    signature("from the result", "function f(x: any): ‸any", "function f<T>(x: T): T", "const y = x; return y");
    signature("an inferred result", "function f(x: ‸any)", "function f<T>(x: T)", "return { x, at: 0 }");
    signature(
      "an object as the result",
      "function f(x: ‸any): any",
      "function f<T>(x: T): { x: T; at: number }",
      "return { x, at: 0 }",
    );
    signature("an array as the result", "function f(x: ‸any): any", "function f<T>(x: T): T[]", "return [x]");
    signature(
      "another result beside it",
      "function f(x: ‸any, ok: boolean): any",
      "function f<T>(x: T, ok: boolean): T | string",
      "return ok ? x : 'none'",
    );
    signature(
      "independent values",
      "function f(a: ‸any, b: any): [any, any]",
      "function f<T, U>(a: T, b: U): [U, T]",
      "return [b, a]",
      { title: "Replace any with <T, U>" },
    );
    signature(
      "an unrelated any",
      "function f(x: ‸any, why: any): any",
      "function f<T>(x: T, why: any): T",
      "log(why); return x",
      { before: LOG },
    );
    signature(
      "a callback",
      "function f(xs: ‸any[], g: (x: any) => any): any[]",
      "function f<T, U>(xs: T[], g: (x: T) => U): U[]",
      "return xs.map((x) => g(x))",
    );
    signature(
      "a fold",
      "function f(xs: ‸any[], g: (sum: any, x: any) => any, seed: any): any",
      "function f<T, U>(xs: T[], g: (sum: U, x: T) => U, seed: U): U",
      "return xs.reduce(g, seed)",
    );
    signature(
      "flatMap",
      "function f(xs: ‸any[], g: (x: any) => any[]): any[]",
      "function f<T, U>(xs: T[], g: (x: T) => U[]): U[]",
      "return xs.flatMap(g)",
    );
    signature(
      "find",
      "function f(xs: ‸any[], ok: (x: any) => boolean): any",
      "function f<T>(xs: T[], ok: (x: T) => boolean): T | undefined",
      "return xs.find(ok)",
    );
    signature(
      "a guarded lookup",
      "function f(m: Map<string, ‸any>): any",
      "function f<T>(m: Map<string, T>): T",
      "const v = m.get(''); if (v === undefined) throw 0; return v",
    );
    signature(
      "concat",
      "function f(a: ‸any[], b: any[]): any[]",
      "function f<T>(a: T[], b: T[]): T[]",
      "return a.concat(b)",
    );
    signature("a set", "function f(xs: ‸any[]): any[]", "function f<T>(xs: T[]): T[]", "return [...new Set(xs)]");
    signature(
      "Array.from",
      "function f(xs: Iterable<‸any>): any[]",
      "function f<T>(xs: Iterable<T>): T[]",
      "return Array.from(xs)",
    );
    signature(
      "Object.values",
      "function f(o: Record<string, ‸any>): any[]",
      "function f<T>(o: Record<string, T>): T[]",
      "return Object.values(o)",
    );
    signature(
      "zip",
      "function f(a: ‸any[], b: any[]): [any, any][]",
      "function f<T, U>(a: T[], b: U[]): [T, U][]",
      "return a.map((x, i) => [x, b[i]])",
    );
    signature(
      "chunks",
      "function f(xs: ‸any[]): any[][]",
      "function f<T>(xs: T[]): T[][]",
      "const out = []; out.push(xs.slice(1)); return out",
    );
    signature(
      "destructuring",
      "function f([first]: ‸any[], { v }: { v: any }): [any, any]",
      "function f<T, U>([first]: T[], { v }: { v: U }): [T, U]",
      "return [first, v]",
    );
    signature(
      "a comparison",
      "function f(xs: ‸any[], x: any): boolean",
      "function f<T>(xs: T[], x: T): boolean",
      "return xs.includes(x)",
    );
    signature(
      "a fallback",
      "function f(x: ‸any, other: any): any",
      "function f<T>(x: T | null | undefined, other: T): T",
      "return x ?? other",
    );
    signature("an optional parameter", "function f(x?: ‸any): any", "function f<T>(x?: T): T | undefined", "return x");
    signature(
      "a default of null",
      "function f(x: ‸any = null): any",
      "function f<T>(x: T | null = null): T | null",
      "return x",
    );
    signature(
      "one or many",
      "function f(x: ‸any): any[]",
      "function f<T>(x: T | T[]): T[]",
      "return Array.isArray(x) ? x : [x]",
    );
    signature(
      "a type guard",
      "function f(x: ‸any): any",
      "function f<T>(x: T): T",
      "if (typeof x === 'string') x.trim(); return x",
    );
    signature(
      "an unchecked index",
      "function f(xs: ‸any[]): any",
      "function f<T>(xs: T[]): T | undefined",
      "return xs[0]",
      { options: { noUncheckedIndexedAccess: true } },
    );
    signature(
      "await",
      "async function f(job: () => Promise<‸any>): Promise<any>",
      "async function f<T>(job: () => Promise<T>): Promise<T>",
      "const v = await job(); return v",
    );
    signature(
      "then",
      "function f(p: Promise<‸any>, g: (x: any) => any): Promise<any>",
      "function f<T, U>(p: Promise<T>, g: (x: T) => U): Promise<U>",
      "return p.then(g)",
    );
    signature(
      "new Promise",
      "function f(x: ‸any): Promise<any>",
      "function f<T>(x: T): Promise<T>",
      "return new Promise((done) => done(x))",
    );
    signature(
      "Promise.all",
      "function f(ps: Promise<‸any>[]): Promise<any[]>",
      "function f<T>(ps: Promise<T>[]): Promise<T[]>",
      "return Promise.all(ps)",
    );
    signature(
      "yield",
      "function* f(xs: Iterable<‸any>): Generator<any>",
      "function* f<T>(xs: Iterable<T>): Generator<T>",
      "for (const x of xs) yield x",
    );
    signature("yield*", "function* f(xs: ‸any[])", "function* f<T>(xs: T[])", "yield* xs");
    signature(
      "composition",
      "function f(g: (a: ‸any) => any, h: (b: any) => any): (a: any) => any",
      "function f<T, U, V>(g: (a: T) => U, h: (b: U) => V): (a: T) => V",
      "return (a) => h(g(a))",
    );
    signature(
      "a generic of the project",
      "function f(x: ‸any): Box<any>",
      "function f<T>(x: T): Box<T>",
      "return { held: x }",
      { before: "interface Box<T> { held: T }\n" },
    );
    signature("a generic callee", "function f(x: ‸any): any", "function f<T>(x: T): T", "return same(x)", {
      before: "declare function same<V>(v: V): V;\n",
    });
    signature(
      "a value that is only called",
      "function f(g: ‸any, x: any): any",
      "function f<T, U>(g: (x: T) => U, x: T): U",
      "return g(x)",
    );
    signature(
      "a value that is used as an array",
      "function f(xs: ‸any): any",
      "function f<T>(xs: T[]): T[]",
      "return xs.filter(Boolean)",
    );
    check(
      "a local",
      "function f(x: ‸any): any[] { const out: any[] = []; out.push(x); return out }",
      "function f<T>(x: T): T[] { const out: T[] = []; out.push(x); return out }",
    );
    check(
      "a local that starts empty",
      "function f(xs: ‸any[]): any { let last: any = null; for (const x of xs) last = x; return last }",
      "function f<T>(xs: T[]): T | null { let last: T | null = null; for (const x of xs) last = x; return last }",
    );
    check(
      "a callback's own annotation",
      "function f(xs: ‸any[]): any[] { return xs.filter((x: any) => !!x) }",
      "function f<T>(xs: T[]): T[] { return xs.filter((x: T) => !!x) }",
    );
    check(
      "groups",
      "function f(xs: ‸any[], key: (x: any) => string): Record<string, any[]> { const out: Record<string, any[]> = {}; for (const x of xs) (out[key(x)] ??= []).push(x); return out }",
      "function f<T>(xs: T[], key: (x: T) => string): Record<string, T[]> { const out: Record<string, T[]> = {}; for (const x of xs) (out[key(x)] ??= []).push(x); return out }",
    );
    check(
      "a cache",
      "function f(g: (a: ‸any) => any) { const m = new Map<any, any>(); return (a: any) => { if (!m.has(a)) m.set(a, g(a)); return m.get(a) } }",
      "function f<T, U>(g: (a: T) => U) { const m = new Map<T, U>(); return (a: T) => { if (!m.has(a)) m.set(a, g(a)); return m.get(a) } }",
    );
  });

  describe("null, and calls of other forms", () => {
    signature(
      "a value that is tested",
      "function f(x: ‸any): any",
      "function f<T>(x: T): NonNullable<T>",
      "if (x == null) throw 0; return x",
    );
    signature(
      "a test that does not narrow",
      "function f(x: ‸any): any",
      "function f<T>(x: T): T",
      "if (!x) Date.now(); return x",
    );
    signature(
      "a parsed value or its fallback",
      "function f(s: string, x: ‸any): any",
      "function f<T>(s: string, x: T): T",
      "return s ? JSON.parse(s) : x",
    );
    signature(
      "Promise.race",
      "function f(p: Promise<‸any>, stop: Promise<never>): Promise<any>",
      "function f<T>(p: Promise<T>, stop: Promise<never>): Promise<T>",
      "return Promise.race([p, stop])",
    );
    signature(
      "call",
      "function f(g: (x: ‸any) => any, x: any): any",
      "function f<T, U>(g: (x: T) => U, x: T): U",
      "return g.call(null, x)",
    );
    signature(
      "apply",
      "function f(g: (...a: ‸any[]) => any, ...a: any[]): any",
      "function f<T extends unknown[], U>(g: (...a: T) => U, ...a: T): U",
      "return g.apply(null, a)",
    );
    signature(
      "a patch",
      "function f(xs: ‸any[], patch: any): any[]",
      "function f<T, U>(xs: T[], patch: U): (T | T & U)[]",
      "return xs.map((x, i) => (i ? { ...x, ...patch } : x))",
    );
    signature(
      "pick",
      "function f(o: ‸any, keys: string[]): any",
      "function f<T, K extends keyof T>(o: T, keys: K[]): Pick<T, K>",
      "const out: any = {}; for (const k of keys) out[k] = o[k]; return out",
    );
    check(
      "another instance",
      "class M { constructor(readonly v: ‸any) {} static of(v: any) { return new M(v) } }",
      "class M<T> { constructor(readonly v: T) {} static of(v: any) { return new M(v) } }",
    );
    check(
      "a factory",
      "interface E { data: ‸any }\nfunction ok(data: any): E { return { data } }",
      "interface E<T> { data: T }\nfunction ok<T>(data: T): E<T> { return { data } }",
    );
    check(
      "a taker that cannot be generic",
      "interface E { data: ‸any }\nfunction reset(e: E) { e.data = 0 }",
      "interface E<T = any> { data: T }\nfunction reset(e: E) { e.data = 0 }",
    );
    check(
      "a repository",
      "interface R { get(): Promise<‸any>; all(): any[]; save(x: any): void }",
      "interface R<T> { get(): Promise<T>; all(): T[]; save(x: T): void }",
    );
    signature(
      "a promise beside it",
      "async function f(x: ‸any, ok: boolean): Promise<any>",
      "async function f<T>(x: T, ok: boolean): Promise<T | Date>",
      "return ok ? x : Promise.resolve(new Date())",
    );
    check(
      "an implicit any beside another",
      "function f(‸x, why) { return x }",
      "function f<T>(x: T, why: unknown) { return x }",
    );
    check("a comparison", "type C = (a: ‸any, b: any) => number;", "type C<T> = (a: T, b: T) => number;");
  });

  describe("constraints", () => {
    signature(
      "an optional member",
      "function f(xs: ‸any[]): any[]",
      "function f<T extends { meta?: { gone: unknown } } & object>(xs: T[]): T[]",
      "return xs.filter((x) => !x.meta?.gone)",
    );
    signature(
      "a member that is replaced",
      "function f(x: ‸any): any",
      'function f<T extends { id: unknown }>(x: T): Omit<T, "id"> & { id: string }',
      "return { ...x, id: String(x.id) }",
    );
    signature(
      "a member that is read",
      "function f(a: ‸any, b: any): any",
      "function f<T extends { length: number }>(a: T, b: T): T",
      "return a.length > b.length ? a : b",
    );
    signature(
      "nested members",
      "function f(x: ‸any): any",
      "function f<T extends { user: { name: string } }>(x: T): T",
      "x.user.name.trim(); return x",
    );
    signature(
      "a method",
      "function f(x: ‸any): any",
      "function f<T extends { save(arg0: number): unknown }>(x: T): T",
      "x.save(1); return x",
    );
    signature(
      "a member that is written",
      "function f(x: ‸any): any",
      "function f<T extends { seen: boolean }>(x: T): T",
      "x.seen = true; return x",
    );
    signature(
      "a member of the elements",
      "function f(xs: ‸any[]): any[]",
      "function f<T extends { age: number }>(xs: T[]): T[]",
      "return xs.sort((a, b) => a.age - b.age)",
    );
    signature(
      "a callee's type",
      "function f(x: ‸any): any",
      "function f<T extends Keyed>(x: T): T",
      "save(x); x.id; return x",
      { before: "interface Keyed { id: string }\ndeclare function save(k: Keyed): void;\n" },
    );
    signature(
      "a collection outside",
      "function f(x: ‸any): any",
      "function f<T extends Date>(x: T): T",
      "seen.push(x); return x",
      { before: "const seen: Date[] = [];\n" },
    );
    signature(
      "an object",
      "function f(x: ‸any): any",
      "function f<T extends object>(x: T): T",
      "if ('a' in x) throw 0; return x",
    );
    signature(
      "a member that comes out",
      "function f(x: ‸any): any",
      'function f<T extends { id: unknown }>(x: T): T["id"]',
      "return x.id",
    );
    signature(
      "a member as the inferred result",
      "function f(x: ‸any)",
      'function f<T extends { id: unknown }>(x: T): T["id"]',
      "return x.id",
    );
    signature(
      "a member that is compared",
      "function f(xs: ‸any[], id: any): any",
      'function f<T extends { id: unknown }>(xs: T[], id: T["id"]): T | undefined',
      "return xs.find((x) => x.id === id)",
    );
    signature(
      "a key",
      "function f(o: ‸any, k: string): any",
      "function f<T, K extends keyof T>(o: T, k: K): T[K]",
      "return o[k]",
      { title: "Replace any with <T, K>" },
    );
    signature(
      "a key of the elements",
      "function f(xs: any[], k: ‸any): any[]",
      "function f<T, K extends keyof T>(xs: T[], k: K): T[K][]",
      "return xs.map((x) => x[k])",
    );
    signature(
      "a key that is written",
      "function f(o: ‸any, k: string, v: any): void",
      "function f<T, K extends keyof T>(o: T, k: K, v: T[K]): void",
      "o[k] = v",
    );
    signature(
      "a key of a declared parameter",
      "function f<T>(o: T, k: ‸any): any",
      "function f<T, K extends keyof T>(o: T, k: K): T[K]",
      "return o[k]",
    );
    signature(
      "a spread",
      "function f(a: ‸any, b: any): any",
      "function f<T, U>(a: T, b: U): T & U",
      "return { ...a, ...b }",
    );
    signature(
      "a spread with a member",
      "function f(a: ‸any): any",
      "function f<T>(a: T): T & { at: number }",
      "return { ...a, at: 1 }",
    );
    signature(
      "Object.assign",
      "function f(a: ‸any, b: any): any",
      "function f<T extends {}, U>(a: T, b: U): T & U",
      "return Object.assign(a, b)",
    );
    signature("a rest parameter", "function f(...xs: ‸any)", "function f<T extends unknown[]>(...xs: T)", "return xs");
    signature("rest elements", "function f(...xs: ‸any[]): any", "function f<T>(...xs: T[]): T", "return xs[0]");
    check(
      "forwarded arguments",
      "function f(g: (...a: ‸any[]) => any) { return (...a: any[]) => g(...a) }",
      "function f<T extends unknown[], U>(g: (...a: T) => U) { return (...a: T) => g(...a) }",
    );
  });

  describe("declarations", () => {
    check("an arrow", "const f = (x: ‸any) => x;", "const f = <T>(x: T) => x;");
    for (const ending of ["tsx", "mts", "cts"])
      check(`an arrow in .${ending}`, "const f = async (x: ‸any) => x;", "const f = async <T,>(x: T) => x;", {
        ending,
      });
    check(
      "two parameters in .tsx",
      "const f = <A,>(a: A, x: ‸any) => [a, x];",
      "const f = <A, T>(a: A, x: T) => [a, x];",
      { ending: "tsx" },
    );
    check("a returned arrow", "const f = (a: 1) => (b: ‸any) => b;", "const f = (a: 1) => <T>(b: T) => b;");
    check(
      "a method of an object",
      "const o = { f(x: ‸any): any { return x } };",
      "const o = { f<T>(x: T): T { return x } };",
    );
    check("a function type", "const f: (x: ‸any) => any = (x) => x;", "const f: <T>(x: T) => T = (x) => x;");
    check("an alias of a function", "type F = (x: ‸any) => any;", "type F<T, U> = (x: T) => U;");
    check(
      "a name that is taken",
      "type T = 1;\nclass C<U> { u?: U; f(x: ‸any): any { return x } }",
      "type T = 1;\nclass C<U> { u?: U; f<V>(x: V): V { return x } }",
    );
    check(
      "a parameter in scope",
      "class C<T> { xs: T[] = []; top(): ‸any { return this.xs.pop() } }",
      "class C<T> { xs: T[] = []; top(): T | undefined { return this.xs.pop() } }",
      { title: "Replace any with <T>" },
    );
    check(
      "a static method",
      "class C<T> { t?: T; static f(x: ‸any) { return x } }",
      "class C<T> { t?: T; static f<U>(x: U) { return x } }",
    );
    check(
      "a class",
      "class C { #m = new Map<any, any>(); set(k: ‸any, v: any): C { this.#m.set(k, v); return this } get(k: any): any { return this.#m.get(k) } }",
      "class C<T, U> { #m = new Map<T, U>(); set(k: T, v: U): C<T, U> { this.#m.set(k, v); return this } get(k: T): U | undefined { return this.#m.get(k) } }",
    );
    check(
      "a parameter property",
      "class C { constructor(private v: ‸any) {} get value(): any { return this.v } }",
      "class C<T> { constructor(private v: T) {} get value(): T { return this.v } }",
    );
    check(
      "methods that call each other",
      "class C { private xs: ‸any[] = []; add(x: any) { this.xs.push(x) } twice(x: any) { this.add(x); this.add(x) } }",
      "class C<T> { private xs: T[] = []; add(x: T) { this.xs.push(x) } twice(x: T) { this.add(x); this.add(x) } }",
    );
    check(
      "listeners",
      "class C { private ls: ((e: any) => void)[] = []; on(l: (e: any) => void) { this.ls.push(l) } emit(e: ‸any) { this.ls.forEach((l) => l(e)) } }",
      "class C<T> { private ls: ((e: T) => void)[] = []; on(l: (e: T) => void) { this.ls.push(l) } emit(e: T) { this.ls.forEach((l) => l(e)) } }",
    );
    check("an interface", "interface I { a: ‸any; b: any; next?: I }", "interface I<T> { a: T; b: any; next?: I<T> }");
    check(
      "an interface that stores",
      "interface I { get(): ‸any; set(v: any): void }",
      "interface I<T> { get(): T; set(v: T): void }",
    );
    check("an interface in use", "interface I { a: ‸any }", "interface I<T = any> { a: T }", {
      after: "\ndeclare const i: I;\ni.a.b;",
    });
    check(
      "props and their component",
      "type P = { rows: ‸any[]; pick: (row: any) => void };\nconst L = (p: P) => { p.pick(p.rows[0]); return view };",
      "type P<T> = { rows: T[]; pick: (row: T) => void };\nconst L = <T,>(p: P<T>) => { p.pick(p.rows[0]); return view };",
      { ending: "tsx", before: JSX },
    );
    check(
      "props whose members are read",
      "interface P { rows: ‸any[] }\nfunction L({ rows }: P) { return <b>{rows.map((r) => r.id)}</b> }",
      "interface P<T extends { id: unknown }> { rows: T[] }\nfunction L<T extends { id: unknown }>({ rows }: P<T>) { return <b>{rows.map((r) => r.id)}</b> }",
      { ending: "tsx", before: JSX },
    );
    check(
      "comments and line ends",
      "function f /* a */ (\r\n  x: ‸any, // b\r\n): any {\r\n  return x;\r\n}",
      "function f /* a */ <T>(\r\n  x: T, // b\r\n): T {\r\n  return x;\r\n}",
    );
    check(
      "text beyond ASCII",
      "const é = '😀';\nfunction f(x: ‸any) { return x }",
      "const é = '😀';\nfunction f<T>(x: T) { return x }",
    );
    check(
      "an implicit any",
      "function f(‸a, b) { return [a, b] as const }",
      "function f<T, U>(a: T, b: U) { return [a, b] as const }",
    );
    check("an implicit any without parentheses", "const f = ‸x => x;", "const f = <T,>(x: T) => x;", { ending: "tsx" });
  });

  describe("what is offered", () => {
    signature("used once: unknown", "function f(x: ‸any)", "function f(x: unknown)", "log(x)", {
      before: LOG,
      title: "Replace any with unknown",
    });
    signature("used once: then T", "function f(x: ‸any)", "function f<T>(x: T)", "log(x)", { before: LOG, rank: 1 });
    signature(
      "only in the result",
      "function f(s: string): ‸any",
      "function f<T>(s: string): T",
      "return JSON.parse(s)",
      { rank: 1 },
    );
    signature("a rest parameter", "function f(...xs: ‸any)", "function f(...xs: unknown[])", "log(xs)", {
      before: LOG,
    });
    check(
      "unknown first where all arguments are erased",
      "interface I { q: Q<‸any, any, any> }",
      "interface I { q: Q<unknown, any, any> }",
      { before: "type Q<A, B, C> = [A, B, C];\n" },
    );
    check(
      "unknown first for a member of a type with several parameters",
      "interface I<A, B> { a: A; b: B; c: ‸any }",
      "interface I<A, B> { a: A; b: B; c: unknown }",
    );
    check(
      "no constrained parameter under decorator metadata",
      "class C<T extends string> { v?: T; @d put(x: ‸any) { this.v = x } }",
      undefined,
      {
        before: "declare const d: MethodDecorator;\n",
        options: { experimentalDecorators: true, emitDecoratorMetadata: true },
      },
    );
    check("catch", "try {} catch (e: ‸any) { log(e) }", "try {} catch (e: unknown) { log(e) }", { before: LOG });
    check("nothing for a variable that is used", "let v: ‸any = 1;\nv.trim();", undefined);
    check("nothing for a cast that is needed", "(1 as ‸any).trim();", undefined);
    check("nothing for a constructor", "class C { constructor(x: ‸any) { x.go() } }", undefined);
    check(
      "no change to decorator metadata",
      "class C { @d f(xs: ‸any): any { return xs.filter(Boolean) } }",
      undefined,
      {
        before: "declare const d: MethodDecorator;\n",
        options: { experimentalDecorators: true, emitDecoratorMetadata: true },
      },
    );
    signature(
      "beside errors that stood before",
      "function f(x: ‸any): any",
      "function f<T>(x: T): T",
      "missing(); return x",
      { after: "\nconst n: number = '';", title: "Replace any with <T>" },
    );
  });

  describe("callers", () => {
    const [head, fixed] = ["export function f(x: ‸any): any", "export function f<T>(x: T): T"];
    const calledBy = (name, files, remark, layout) =>
      signature(name, head, fixed, "return x", { files, title: `Replace any with <T>${remark}`, ...layout });
    const wrong = "const n: number = f('');";
    calledBy("that are right", { "a.ts": "import { f } from './main'; const s: string = f('');" }, "");
    calledBy("that were wrong", { "a.ts": `import { f } from './main'; ${wrong} f(1).trim();` }, " (reveals 2 errors)");
    calledBy("with errors of their own", { "a.ts": "import { f } from './main'; f(missing);" }, "");
    calledBy(
      "behind a re-export",
      {
        "a.ts": "export * from './main';",
        "b.ts": "export { f as g } from './a';",
        "c.ts": `import { g as f } from './b'; ${wrong}`,
      },
      " (reveals 1 error)",
    );
    calledBy(
      "through a namespace",
      { "a.ts": "import * as m from './main'; const n: number = m.f('');" },
      " (reveals 1 error)",
    );
    calledBy(
      "through a dynamic import",
      { "a.ts": `const { f } = await import('./main'); ${wrong}` },
      " (reveals 1 error)",
    );
    calledBy(
      "that never name it",
      {
        "a.ts": "import { f } from './main'; export default f('');",
        "b.ts": "import s from './a'; const n: number = s;",
      },
      " (reveals 1 error)",
    );
    calledBy(
      "that expect an error",
      { "a.ts": "import { f } from './main';\n// @ts-expect-error\nconst n: never = f(0 as never);" },
      " (reveals 1 error)",
    );
    const many = Object.fromEntries(
      Array.from({ length: 200 }, (_, index) => [`a${index}.ts`, "import { f } from './main'; f(1);"]),
    );
    calledBy("that are too many to check", many, " (callers not checked)");
    signature("of a global", "function f(x: ‸any): any", "function f<T>(x: T): T", "return x", {
      files: { "a.ts": wrong },
      options: { moduleDetection: "legacy" },
      title: "Replace any with <T> (reveals 1 error)",
    });
    signature(
      "that write type arguments",
      "export function f<A>(a: A, x: ‸any): any",
      "export function f<A, T = any>(a: A, x: T): T",
      "return x",
      { files: { "a.ts": "import { f } from './main'; f<1>(1, 2);" } },
    );
    check(
      "of a class",
      "export class C { v: ‸any; get(): any { return this.v } }",
      "export class C<T = any> { v: T | undefined; get(): T | undefined { return this.v } }",
      { files: { "a.ts": "import { C } from './main'; let c: C;" } },
    );
  });

  describe("an arrow that is read as a tag", () => {
    const arrow = (name, source, expected) => check(name, source, expected, { ending: "tsx", before: JSX });
    arrow("unclosed", "const f = <‸T>(x: T) => x;", "const f = <T,>(x: T) => x;");
    arrow("closed at the end", "const f = <‸T>(x: T) => x</T>;", "const f = <T,>(x: T) => x;");
    arrow("closed at once", "const f = <‸T></T>(x: T): T => x;", "const f = <T,>(x: T): T => x;");
    arrow(
      "from the stray arrow",
      "const f = <Item>(x: Item) =‸> { return x };",
      "const f = <Item,>(x: Item) => { return x };",
    );
    arrow("async", "const f = async <‸T>(x: T) => x;", "const f = async <T,>(x: T) => x;");
    arrow("const", "const f = <‸const T>(x: T) => x;", "const f = <const T,>(x: T) => x;");
    arrow("not a component", "declare const T: () => JSX.Element;\nconst v = <‸T>(x) => x</T>;", undefined);
    arrow("not an element", "const v = <‸b>(x) => x</b>;", undefined);
    arrow("not text in brackets", "const v = <‸Missing>(optional)</Missing>;", undefined);
  });
});
