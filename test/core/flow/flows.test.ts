import { onEachCompiler } from "../../support/compilers";
import { fixChecks, LOG } from "../../support/fixChecks";

onEachCompiler("a fix follows where values flow", (version) => {
  const { check, signature } = fixChecks(version);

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
