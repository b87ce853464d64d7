import assert from "node:assert/strict";
import { furtherFixes } from "../../../src/core/any";
import { nodeAt, walk } from "../../../src/core/compiler/syntax";
import { wait } from "../../../src/core/compiler/task";
import { findFixes, FIXABLE_CODES } from "../../../src/core/fixes";
import { commandAllowance, firstSound, replacement } from "../../../src/core/rewrite";
import { onEachCompiler, runOn } from "../../support/compilers";
import { PUBLISHED, withUnloadedUser, writeProject } from "../../support/files";
import { fixChecks, LOG } from "../../support/fixChecks";

onEachCompiler("the gate", (version) => {
  const { check, signature, fixesAt } = fixChecks(version);
  const keeps = (name, source, layout) =>
    it(`keeps ${name}`, async () =>
      assert.ok(!(await fixesAt(source, layout)).fixes.some(({ kind }) => kind === "remove")));

  /** Each change replaces the outermost node with a text. */
  function passes(source, changes, layout) {
    const project = writeProject(source, layout);
    return runOn(version, project, function* (compiler) {
      const file = yield* compiler.sourceFile(project.file);
      const nodes = [];
      walk(file, (node) => void nodes.push(node));
      const drafts = changes.map(([old, text]) =>
        replacement(
          nodes.find((node) => node !== file && node.getText() === old),
          text,
        ),
      );
      return !!(yield* firstSound(compiler, [{ drafts, own: [], revealsNothing: true }], commandAllowance(compiler)));
    });
  }

  it("refuses edits that overlap", async () => {
    assert.ok(await passes("let a: Array<string>;", [["string", "number"]]));
    assert.ok(
      !(await passes("let a: Array<string>;", [
        ["Array<string>", "Set<"],
        ["string", "1>"],
      ])),
    );
  });

  it("refuses an import of what is not exported", async () => {
    const from = (name) => [
      ["string", { kind: "reference", path: [name], typeArguments: [], from: { module: "./b" } }],
    ];
    const layout = { files: { "b.ts": "interface Hidden {}\nexport interface Shown {}\nexport const n = 1;" } };
    for (const source of ["export let a: string;", "import { n } from './b';\nn;\nexport let a: string;"]) {
      assert.ok(await passes(source, from("Shown"), layout));
      assert.ok(!(await passes(source, from("Hidden"), layout)));
    }
  });

  it("refuses other JavaScript", async () => {
    const source = "declare const cart: any;\n(cart?.items as any).length;";
    assert.ok(await passes(source, [["cart?.items as any", "cart?.items"]]));
    assert.ok(!(await passes(source, [["(cart?.items as any)", "cart?.items"]])));
    assert.ok(!(await passes("let a = 1;", [["1", "2"]])));
  });

  it("refuses a new error in place of an old one", async () => {
    const source = "type N = string;\nconst a: N = 1, b: N = 'b';";
    assert.ok(!(await passes(source, [["string", "number"]])));
    assert.ok(await passes(source, [["string", "'b'"]]));
  });

  it("refuses other decorator metadata behind an alias", async () => {
    const options = { experimentalDecorators: true, emitDecoratorMetadata: true };
    const source = "declare const d: PropertyDecorator;\ntype Id = any;\nclass C { @d id!: Id }";
    assert.ok(await passes(source, [["any", "unknown"]], { options }));
    assert.ok(!(await passes(source, [["any", "string"]], { options })));
  });

  check(
    "keeps a comment inside what goes",
    "export const n = 80 as /* For the old client. */ ‸any;",
    "export const n = 80 /* For the old client. */;",
  );
  keeps("the last use of a local type", "interface Box<T> { held: T }\nexport const b: Box<‸any> = { held: 1 };", {
    options: { noUnusedLocals: true },
  });
  if (version !== "5.0")
    keeps("what an isolated declaration needs", "const make = () => 1;\nexport const n: ‸any = make();", {
      options: { declaration: true, isolatedDeclarations: true },
    });
  keeps("what a declaration file could not name", "import { make } from './b';\nexport const made: ‸any = make();", {
    files: { "b.ts": "interface Hidden { n: number }\nexport declare function make(): Hidden;\nexport {};" },
    options: { declaration: true },
  });

  const shared = { files: PUBLISHED };
  check(
    "gives an exported type a default for other projects",
    "export interface Bag { held: ‸any }",
    "export interface Bag<T = any> { held: T }",
    {
      ...shared,
      rank: 1,
      title: "Replace any with <T> (other projects not checked)",
    },
  );
  signature(
    "says nothing of other projects where they see nothing",
    "function f(x: ‸any): any",
    "function f<T>(x: T): T",
    "return x",
    {
      ...shared,
      title: "Replace any with <T>",
    },
  );
  for (const [name, result, remark] of [
    ["says nothing of them for a local of a function with long parameters", "1", ""],
    ["names them where that local is the result", "all", " (other projects not checked)"],
  ])
    check(name, "const all: ‸any = [1];", "const all = [1];", {
      ...shared,
      before: `export function f(options: { ${Array.from({ length: 30 }, (_, n) => `option${n}: string`).join("; ")} }) {\n`,
      after: `\nreturn ${result};\n}`,
      title: `Remove the needless annotation${remark}`,
    });
  const manifest = (fields) => ({ "package.json": JSON.stringify(fields) });
  const [quiet, unchecked] = ["", " (other projects not checked)"];
  for (const [name, files, remark] of [
    ["an application that writes declarations", manifest({ main: "index.js" }), quiet],
    ["a private package that nobody imports", manifest({ private: true, exports: "./main.ts" }), quiet],
    ["a published package", manifest({ files: ["dist"] }), unchecked],
    ["a project that imports the function", withUnloadedUser("f"), unchecked],
    ["a project that imports only something else", withUnloadedUser("other"), quiet],
    ["a project that git ignores", { ...withUnloadedUser("f"), ".gitignore": "app" }, quiet],
    [
      "a project that imports it under another name",
      { ...withUnloadedUser("g", "../index.js"), "index.ts": 'export { f as g } from "./main";' },
      unchecked,
    ],
    [
      "a project that imports its package",
      { ...withUnloadedUser("f", "kit/tools"), ...manifest({ name: "kit", private: true }) },
      unchecked,
    ],
    [
      "a component that imports it",
      { "App.vue": '<script>import { f } from "./main"</script>' },
      " (callers not checked)",
    ],
  ])
    signature(`knows ${name}`, "export function f(x: ‸any): any", "export function f<T>(x: T): T", "return x", {
      options: { declaration: true },
      files,
      title: `Replace any with <T>${remark}`,
    });

  it("shows an error in tests that have a project of their own", async () => {
    const use = 'import { f } from "../main";\nconst n: number = f("7");';
    const project = writeProject("export const f = (x: ‸any) => x;", {
      files: { ...withUnloadedUser("f"), "app/use.ts": use },
    });
    const span = { start: project.position, end: project.position + "any".length };
    const [{ title }] = await runOn(version, project, (compiler) => findFixes(compiler, project.file, span, [990001]));
    assert.equal(title, "Replace any with <T> (reveals 1 error, other projects not checked)");
  });

  it("offers Fix all only beside what it would apply", async () => {
    const isForBulk = async (source) =>
      (await fixesAt(source)).fixes.find(({ kind }) => kind === "type-parameter").isForBulk;
    assert.equal(await isForBulk("export function f(x: ‸any) { return x }"), true);
    assert.equal(await isForBulk("export function f(x: ‸any) { x.trim(); return x }"), false);
    assert.equal(await isForBulk("export interface Badge { owner: ‸any }"), false);
  });

  it("checks only the nearest of too many callers, where they are dear", async () => {
    const caller = (index) => `import { f } from './main'; f(1)${index === 50 ? ".trim()" : ""};`;
    const files = Object.fromEntries(Array.from({ length: 200 }, (_, index) => [`a${100 + index}.ts`, caller(index)]));
    const project = writeProject("export function f(x: ‸any) { return x }", { files });
    const offered = await runOn(version, project, function* (cheap) {
      let effort = 0;
      const withTexts = (texts, use) =>
        cheap.withTexts(texts, (trial) => use({ ...trial, effort: () => wait((effort += 1000)) }));
      const span = { start: project.position, end: project.position };
      const lists = [
        yield* findFixes({ ...cheap }, project.file, span, FIXABLE_CODES),
        yield* findFixes({ ...cheap, withTexts }, project.file, span, FIXABLE_CODES),
      ];
      return lists.map((list) => list.find(({ kind }) => kind === "type-parameter")?.title);
    });
    assert.deepEqual(offered, [undefined, "Replace any with <T> (callers not checked)"]);
  });

  it("leaves the lesser fixes until they are asked for, where trials are dear", async () => {
    const project = writeProject(`${LOG}export function f(x: ‸any) { log(x) }`);
    const titles = await runOn(version, project, function* (cheap) {
      const withTexts = (texts, use) => cheap.withTexts(texts, (trial) => use({ ...trial, effort: () => wait(1e6) }));
      const compiler = { ...cheap, withTexts, effort: () => wait(1) };
      const span = { start: project.position, end: project.position };
      const node = nodeAt(yield* compiler.sourceFile(project.file), project.position);
      const lists = [
        (yield* findFixes(compiler, project.file, span, FIXABLE_CODES)).filter(
          ({ kind }) => !kind.startsWith("silence"),
        ),
        yield* furtherFixes(compiler, node, false),
        yield* furtherFixes(compiler, node, true),
        yield* furtherFixes(cheap, node, true),
      ];
      return lists.map((list) => list.map(({ title }) => title));
    });
    assert.deepEqual(titles, [["Replace any with unknown"], [], ["Replace any with <T>"], []]);
  });
});
