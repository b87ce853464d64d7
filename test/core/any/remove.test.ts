import assert from "node:assert/strict";
import { onEachCompiler } from "../../support/compilers";
import { fixChecks } from "../../support/fixChecks";

onEachCompiler("removing a needless any", (version) => {
  const { check, fixesAt } = fixChecks(version);
  const before = "interface Seat { row: number }\ndeclare const seats: Seat[];\n";
  const keeps = (name, source, layout) =>
    it(`keeps ${name}`, async () =>
      assert.ok(!(await fixesAt(source, { before, ...layout })).fixes.some(({ kind }) => kind === "remove")));

  check("a callback's parameter", "seats.map((s: ‸any) => s.row);", "seats.map((s) => s.row);", {
    before,
    title: "Remove the needless annotation",
  });
  check("its siblings too", "seats.sort((a: ‸any, b: any) => a.row - b.row);", "seats.sort((a, b) => a.row - b.row);", {
    before,
  });
  check(
    "with the annotation that hides its context",
    "[seats].map((all: any) => all.map((s: ‸any) => s.row));",
    "[seats].map((all) => all.map((s) => s.row));",
    { before },
  );
  check("a callback's result", "seats.map((s): ‸any => s.row);", "seats.map((s) => s.row);", { before });
  check("a variable with an initializer", "const all: ‸any[] = [{ cm: 1 }];", "const all = [{ cm: 1 }];");
  check("a cast, with its parentheses", "(seats as ‸any).pop();", "seats.pop();", {
    before,
    title: "Remove the needless cast",
  });
  check("a cast of a call, with its parentheses", "(seats.slice() as ‸any).pop();", "seats.slice().pop();", { before });
  check(
    "a cast of a branch, with its parentheses",
    "const s: Seat = seats[0] ? seats[0] : ({ row: 1 } as ‸any);",
    "const s: Seat = seats[0] ? seats[0] : { row: 1 };",
    { before },
  );
  check(
    "a cast of an arrow's object, which keeps them",
    "const f = (): Seat => ({ row: 1 } as ‸any);",
    "const f = (): Seat => ({ row: 1 });",
    { before },
  );
  check("type arguments that are inferred", "new Set<‸any>(seats);", "new Set(seats);", {
    before,
    title: "Remove the needless type arguments",
  });
  check(
    "an import that only it used",
    "import type { Box } from './box';\nexport const b: Box<‸any> = { held: 1 };",
    "export const b = { held: 1 };",
    { files: { "box.ts": "export interface Box<T> { held: T }" } },
  );
  keeps("what would only be an unseen any", "const parsed: ‸any = JSON.parse('');");
  keeps("what the context gives as any", "(JSON.parse('') as any[]).map((x: ‸any) => x);");
  keeps("what an empty list needs", "const all: ‸any[] = [];");
  keeps("the cast of an empty list that a call infers from", "declare function keep<T>(x: T): T;\nkeep([] as ‸any);");
  keeps("the cast of a const enum", "const enum Level { High }\n(Level as ‸any).High;");
  keeps("what many later uses need", "seats.map((s: ‸any) => [s.a, s.b, s.c, s.d]);");
  check("what hides a mistake", "seats.map((s: ‸any) => s.column);", "seats.map((s) => s.column);", {
    before,
    title: "Remove the annotation (reveals 1 error)",
  });
  check(
    "a test and its use, together",
    "function f(x: object) { if ('id' in (x as any)) return (x as ‸any).id; return 0 }",
    "function f(x: object) { if ('id' in x) return x.id; return 0 }",
    { title: "Remove the needless casts of x" },
  );
  check(
    "a value with an any deep inside",
    "declare function get(): { status: number; data: any };\nconst reply: ‸any = get();\nreply.data.id;",
    "declare function get(): { status: number; data: any };\nconst reply = get();\nreply.data.id;",
  );
  keeps("a cast whose key would be any, unseen", "const f = (x: object, key: string) => (x as ‸any)[key];", {
    options: { noImplicitAny: false },
  });
});
