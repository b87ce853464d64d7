import { onEachCompiler } from "../../support/compilers";
import { fixChecks } from "../../support/fixChecks";

onEachCompiler("a fix follows null, and calls of other forms", (version) => {
  const { check, signature } = fixChecks(version);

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
    "function f<T, U>(xs: T[], patch: U): T[]",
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
    { rank: 2 },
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
