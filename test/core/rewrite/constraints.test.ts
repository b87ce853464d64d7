import { onEachCompiler } from "../../support/compilers";
import { fixChecks } from "../../support/fixChecks";

onEachCompiler("the constraint of a fix", (version) => {
  const { check, signature } = fixChecks(version);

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
    "function f<T extends { save(value: number): void }>(x: T): T",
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
    "a member that comes out beside the whole",
    "function f(x: ‸any): [any, any]",
    'function f<T extends { id: unknown }>(x: T): [T, T["id"]]',
    "return [x, x.id]",
  );
  signature(
    "none where only a member comes out",
    "function f(x: ‸any)",
    "function f(x: { id: unknown })",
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
