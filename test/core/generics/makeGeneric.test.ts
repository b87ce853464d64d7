import assert from "node:assert/strict";
import { onEachCompiler } from "../../support/compilers";
import { refactoringChecks } from "../../support/refactoringChecks";

onEachCompiler("Make generic", (version) => {
  const { run, check, refuses } = refactoringChecks(version, "make-generic");
  const USER = "interface User { id: number; name?: string }\n";

  check(
    "only where the same values flow",
    "function at(xs: ‸number[], i: number): number { return xs[i] }",
    "function at<T>(xs: T[], i: number): T { return xs[i] }",
    {
      title: "Make number generic in at",
    },
  );
  check(
    "with only what the body needs",
    `${USER}const f = (u: ‸User): User => { u.name?.trim(); return u };`,
    `${USER}const f = <T extends { name?: string }>(u: T): T => { u.name?.trim(); return u };`,
  );
  check(
    "with type arguments where a call would change its type",
    "function id(x: ‸string): string { return x }\ndeclare const s: string;\nconst a = id('a'), b = id(s), c = [s].map(id);",
    "function id<T>(x: T): T { return x }\ndeclare const s: string;\nconst a = id<string>('a'), b = id(s), c = [s].map(id);",
  );
  check(
    "a result that only the caller knows",
    `${USER}function load(s: string): ‸User { return JSON.parse(s) }\nload('').id;`,
    `${USER}function load<T>(s: string): T { return JSON.parse(s) }\nload<User>('').id;`,
  );
  check(
    "a class",
    "class S { all: ‸number[] = []; push(x: number) { this.all.push(x) } size(): number { return this.all.length } }\nnew S();",
    "class S<T> { all: T[] = []; push(x: T) { this.all.push(x) } size(): number { return this.all.length } }\nnew S<number>();",
  );
  check(
    "one of two strings in a type",
    "type P = { a: ‸string; b: string };\nlet p: P;",
    "type P<T> = { a: T; b: string };\nlet p: P<string>;",
  );
  check(
    "a type with uses in another file",
    `export ${USER}export interface Page { items: ‸User[]; first: User }`,
    `export ${USER}export interface Page<T> { items: T[]; first: T }`,
    {
      files: { "b.ts": "import type { Page } from './main';\nlet p: Page;" },
      others: { "b.ts": "import type { Page, User } from './main';\nlet p: Page<User>;" },
    },
  );
  check(
    "both sides of a fallback",
    "function or(a: ‸string | null, b: string) { return a ?? b }",
    "function or<T>(a: T | null, b: T) { return a ?? b }",
  );
  check(
    "typeof a class",
    "class S { v?: ‸number }\ntype I = InstanceType<typeof S>;",
    "class S<T> { v?: T }\ntype I = InstanceType<typeof S<number>>;",
  );
  refuses(
    "a class that instanceof would make any",
    "class S { v?: ‸number }\n({}) instanceof S;",
    /could not keep its type/,
    { isListed: true },
  );
  refuses(
    "a function that is called through call",
    "function f(x: ‸number) { return [x] }\nf.call(null, 1);",
    /could not keep its type/,
    { isListed: true },
  );
  refuses(
    "a body that computes the value",
    "function twice(n: ‸number): number { return n * 2 }",
    /makes such a value itself/,
  );
  refuses("a field that the class fills", "class C { n: ‸number = 0 }", /makes such a value itself/, {
    isListed: true,
  });
  refuses(
    "a value that never comes out",
    "function len(s: ‸string): number { return s.length }",
    /tie nothing together/,
    { isListed: true },
  );

  it("says why not as soon as it is asked for", async () =>
    assert.match((await run("class C { n: ‸number = 0 }")).asked.reason, /makes such a value/));
});
