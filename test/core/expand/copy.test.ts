import assert from "node:assert/strict";
import { expandCompletely } from "../../../src/core/expand/copy";
import { onEachCompiler, runOn } from "../../support/compilers";
import { writeProject } from "../../support/files";
import { assertSameType } from "../../support/judge";

onEachCompiler("the complete expansion", (version) => {
  async function expand(library, source = 'import { ‸v } from "./lib";', options = {}) {
    const project = writeProject(source, { files: { "lib.ts": library }, options });
    return {
      project,
      ...(await runOn(version, project, (compiler) => expandCompletely(compiler, project.file, project.position))),
    };
  }

  function check(name, library, pattern, ...layout) {
    it(name, async () => {
      const { project, text, isExact } = await expand(library, ...layout);
      assert.match(text, pattern);
      assert.ok(isExact, text);
      assertSameType(project, text, "typeof v");
    });
  }

  check(
    "qualifies names that are out of scope",
    "export class C { #x = 1 }\nexport enum E { A, B }\nexport declare const v: { c: C; e: E; a: E.A };",
    /c: import\(".*lib"\)\.C;[^]*\)\.E\.A/,
  );
  check(
    "uses the names that the file has",
    "export namespace N { export class C { #x = 1 } }\nexport declare const v: { c: N.C };",
    /c: M\.C/,
    'import { ‸v, N as M } from "./lib";',
  );
  check(
    "is not misled by a local of the same name",
    "export class C { #x = 1 }\nexport declare const v: { c: C };",
    /c: import\(/,
    'import { ‸v } from "./lib";\nclass C {}',
  );
  check(
    "names a default export",
    "export default class C { #x = 1 }\nexport declare const v: { c: C };",
    /\)\.default/,
  );
  check(
    "keeps a name beside a type parameter, which is inferred by what is identical",
    "export interface Box { held: 1 }\nexport declare function v<T extends Box>(value: T | Box): T[];",
    /value: T \| import\(.*\)\.Box/,
  );
  check(
    "keeps a result closed that has generic overloads",
    "export interface Fn { takes<A>(a: A): A; takes(): 1 }\nexport declare function v(): Fn;",
    /=> import\(.*\)\.Fn;/,
  );
  check(
    "keeps recursion by name",
    "export interface L<T> { at: T; next?: L<T> }\nexport declare const v: L<1>;",
    /next\?: import\(.*\)\.L<1>/,
  );
  check(
    "names recursion that is not exported",
    "interface L { next?: L }\nexport declare const v: { list: L };",
    /type Expanded2 = \{ next\?: Expanded2 \}/,
  );
  check(
    "opens an interface of methods that is not exported",
    "interface M { run(): void }\nexport declare const v: { m: M };",
    /run\(\): void/,
  );
  check(
    "keeps a class with private members closed",
    "export class C<T> { private x?: T }\nexport declare const v: C<{ a: 1 }>;",
    /^type Expanded = import\(.*\)\.C<\{ a: 1 \}>;$/,
  );
  check(
    "closes what is around a part that has no name",
    "enum E { A }\ndeclare const k: unique symbol;\nexport interface I { e: E }\nexport interface J { [k]: 1 }\nexport declare const v: { i: I; j: J };",
    /\)\.I;[^]*\)\.J/,
  );
  check(
    "goes past the hover's limits",
    `interface B<T> { b: T }\nexport declare const v: ${"B<".repeat(20)}Record<\`k\${0 | 1 | 2 | 3 | 4}\${0 | 1 | 2 | 3 | 4}\${0 | 1 | 2 | 3 | 4}\`, 1>${">".repeat(20)};`,
    /k444: 1/,
  );
  it("resolves under nodenext", async () => {
    const options = { module: "nodenext", moduleResolution: "nodenext" };
    const project = writeProject('import { ‸v } from "./lib.mjs";', {
      ending: "mts",
      options,
      files: { "lib.mts": "export class C { #x = 1 }\nexport declare const v: { c: C };" },
    });
    assertSameType(
      project,
      (await runOn(version, project, (compiler) => expandCompletely(compiler, project.file, project.position))).text,
      "typeof v",
    );
  });

  it("says what was cut", async () => {
    const { text, isExact } = await expand(
      "type D = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9;\nexport declare const v: Record<`k${D}${D}${D}${0 | 1 | 2}`, 1>;",
    );
    assert.equal(isExact, false);
    assert.match(text, /\/\* … 1000 more \*\/\n\};\n\/\/ This is not the whole type/);
  });

  it("owns up to a part that nothing can name", async () => {
    const { text, isExact } = await expand("class C { #x = 1 }\nexport declare const v: { c: C };");
    assert.deepEqual([isExact, /1 private/.test(text)], [false, true]);
  });
});
