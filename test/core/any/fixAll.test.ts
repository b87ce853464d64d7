import assert from "node:assert/strict";
import ts from "typescript";
import { classicCompiler } from "../../../src/compilers/classic";
import { editorBulkOptions, fixAll } from "../../../src/core/any/fixAll";
import { runSync } from "../../../src/core/compiler/task";
import { onEachCompiler, runOn } from "../../support/compilers";
import { writeProject } from "../../support/files";
import { assertSound } from "../../support/judge";

onEachCompiler("fix all", (version) => {
  function check(name, source, expected, { onlyTypeParameters = false, ...layout } = {}) {
    it(name, async () => {
      const project = writeProject(source, layout);
      const text = await runOn(version, project, (compiler) =>
        fixAll(compiler, project.file, { ...editorBulkOptions(compiler), onlyTypeParameters }),
      );
      assert.equal(text, expected);
      assertSound(project, "", text);
    });
  }

  check(
    "applies each first choice",
    "const f = (x: any) => x;\nfunction g(x: any) {}\n(1 as any).go();",
    "const f = <T>(x: T) => x;\nfunction g(x: unknown) {}\n(1 as any).go();",
  );
  check(
    "fixes one declaration several times",
    "interface I { a: any; b: any; next: I }",
    "interface I<T, U> { a: T; b: U; next: I<T, U> }",
  );
  check(
    "fixes what a type parameter left alone",
    "function f(x: any, why: any) { return x }",
    "function f<T>(x: T, why: unknown) { return x }",
  );
  check(
    "can leave out unknown",
    "function f(x: any, why: any) { return x }",
    "function f<T>(x: T, why: any) { return x }",
    { onlyTypeParameters: true },
  );
  check(
    "skips a fix that reveals an error",
    "export const f = (x: any) => x;\nconst g = (x: any) => x;",
    "export const f = (x: any) => x;\nconst g = <T>(x: T) => x;",
    { files: { "user.ts": "import { f } from './main'; const n: number = f('');" } },
  );
  const unchanged = (name, source, layout) => check(`skips a fix that would break ${name}`, source, source, layout);
  unchanged("users of a global type", "declare global { interface Array<T> { meta: any } }", {
    files: { "user.ts": "[1].meta.id;" },
  });
  unchanged(
    "a variable that is assigned later",
    "function parse(): any { return 1 }\nlet r;\nr = parse();\nexport const id = r.id;",
  );
  unchanged("a call through globalThis", "function parse(): any { return 1 }", {
    files: { "user.ts": "globalThis.parse().id;" },
    options: { moduleDetection: "legacy" },
  });
  check(
    "skips a fix that is safe only alone",
    "const f = (x: any) => x;\nconst g = (x: any) => x;\nconst n: number = f(g(''));",
    "const f = <T>(x: T) => x;\nconst g = (x: any) => x;\nconst n: number = f(g(''));",
  );
});

describe("fix all, where letter case does not count", () => {
  it("takes a path in another case than the program's", () => {
    const { file } = writeProject("export const f = (x: any) => x;\nexport const g = (x: any) => [x];");
    const host = ts.createCompilerHost({}, true);
    Object.assign(host, { useCaseSensitiveFileNames: () => false, getCanonicalFileName: (name) => name.toLowerCase() });
    const compiler = classicCompiler(ts, ts.createProgram([file], { lib: ["lib.es5.d.ts"], types: [] }, host));
    assert.equal(
      runSync(fixAll(compiler, file.toUpperCase(), editorBulkOptions(compiler))),
      "export const f = <T>(x: T) => x;\nexport const g = <T>(x: T) => [x];",
    );
  });
});
