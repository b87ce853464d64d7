import { onEachCompiler } from "../../support/compilers";
import { fixChecks, JSX } from "../../support/fixChecks";

onEachCompiler("the declaration that a fix edits", (version) => {
  const { check } = fixChecks(version);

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
