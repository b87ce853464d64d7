import assert from "node:assert/strict";
import { onEachCompiler } from "../../support/compilers";
import { fixChecks } from "../../support/fixChecks";

onEachCompiler("the callers of a fix", (version) => {
  const { check, fixesAt, signature } = fixChecks(version);

  const [head, fixed] = ["export function f(x: ‸any): any", "export function f<T>(x: T): T"];
  /** A fix that reveals errors goes after the callers' own type, where they have one. */
  const calledBy = (name, files, remark, rank = 0) =>
    signature(name, head, fixed, "return x", { files, title: `Replace any with <T>${remark}`, rank });
  const wrong = "const n: number = f('');";
  calledBy("that are right", { "a.ts": "import { f } from './main'; const s: string = f('');" }, "");
  calledBy(
    "that were wrong",
    { "a.ts": `import { f } from './main'; ${wrong} f(1).trim();` },
    " (reveals 2 errors)",
    1,
  );
  calledBy("with errors of their own", { "a.ts": "import { f } from './main'; f(missing);" }, "");
  calledBy(
    "behind a re-export",
    {
      "a.ts": "export * from './main';",
      "b.ts": "export { f as g } from './a';",
      "c.ts": `import { g as f } from './b'; ${wrong}`,
    },
    " (reveals 1 error)",
    1,
  );
  calledBy(
    "through a namespace",
    { "a.ts": "import * as m from './main'; const n: number = m.f('');" },
    " (reveals 1 error)",
    1,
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
    1,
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
  it("that are too many to check, where one of the first fails, rule the fix out", async () => {
    const files = { ...many, "a1.ts": `import { f } from './main'; ${wrong}` };
    const { fixes } = await fixesAt(`${head} { return x }`, { files });
    assert.deepEqual(
      fixes.filter(({ kind }) => kind === "type-parameter"),
      [],
    );
  });
  it("that name it are checked before the rest of the project, where a shared type changes too", async () => {
    const unrelated = Object.fromEntries(Object.keys(many).map((name) => [name, "export const one = 1;"]));
    const files = {
      ...unrelated,
      "z.ts": "import type { Box } from './main'; export const n = (box: Box) => box.a + 1;",
    };
    const source = "export interface Box { a: ‸any }\ndeclare global { interface Window { box: Box } }";
    const { fixes } = await fixesAt(source, { files });
    assert.deepEqual(
      fixes.filter(({ kind }) => kind === "unknown"),
      [],
    );
  });
  const songs = "declare const songs: readonly { id: string; seconds?: number }[];\n";
  check(
    "that have a member as optional, and a readonly list",
    "const playable = (rows: ‸any) => rows.filter((row: any) => row.seconds);",
    "const playable = <T extends { seconds?: unknown } & object>(rows: readonly T[]) => rows.filter((row: T) => row.seconds);",
    { before: songs, after: "\nplayable(songs);", title: "Replace any with <T>" },
  );
  signature(
    "that have an inner member as optional",
    "function f(page: ‸any): any",
    "function f<T extends { first: { id: unknown; seconds?: unknown } }>(page: T): T",
    "String(page.first.id), String(page.first.seconds); return page",
    { before: songs, after: "\nf({ first: songs[0] });", title: "Replace any with <T>" },
  );
  signature("of a global", "function f(x: ‸any): any", "function f<T>(x: T): T", "return x", {
    files: { "a.ts": wrong },
    options: { moduleDetection: "legacy" },
    rank: 1,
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
