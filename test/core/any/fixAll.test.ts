import assert from "node:assert/strict";
import ts from "typescript";
import { classicCompiler } from "../../../src/compilers/classic";
import { editorBulkOptions, fixAll } from "../../../src/core/any/fixAll";
import { runSync } from "../../../src/core/compiler/task";
import { onEachCompiler, runOn } from "../../support/compilers";
import { PUBLISHED, withUnloadedUser, writeProject } from "../../support/files";
import { assertHarmless } from "../../support/harm";

onEachCompiler("fix all", (version) => {
  function check(name, source, expected, { reason, others = {}, ...layout } = {}) {
    it(name, async () => {
      const project = writeProject(source, layout);
      const { texts, skipped } = await runOn(version, project, (compiler) =>
        fixAll(compiler, [project.file], editorBulkOptions(compiler)),
      );
      const textOf = (name) => texts.get(`${project.folder}/${name}`);
      assert.equal(texts.get(project.file) ?? source, expected);
      for (const [name, text] of Object.entries(others)) assert.equal(textOf(name), text);
      if (reason) assert.match(skipped[0].reason, reason);
      await assertHarmless(project, "", texts);
    });
  }
  const skips = (name, source, reason, layout) => check(`skips ${name}`, source, source, { reason, ...layout });

  skips(
    "a type parameter that an inferred result swallows",
    "const f = (text: string, other: any) => [text ? JSON.parse(text) : other];",
    /./,
  );
  skips(
    "a value that comes out changed in one branch",
    "function f(user: any, ok: boolean): any { return ok ? user : { ...user, pin: '*' } }",
    /its fix assumes the spread/,
  );
  skips("a needless annotation on what is later given an any", "let text: any = '';\ntext = JSON.parse('');", /./);
  check(
    "takes a type parameter and a needless annotation, and nothing that needs a decision",
    "const f = (x: any) => x;\nfunction g(x: any) {}\n[1].map((n: any) => n + 1);\n(1 as any).go();",
    "const f = <T>(x: T) => x;\nfunction g(x: any) {}\n[1].map((n) => n + 1);\n(1 as any).go();",
    { reason: /needs a decision/ },
  );
  skips("a cast whose key would be any", "const f = (x: object, key: string) => (x as any)[key];", /hide the any/, {
    options: { noImplicitAny: false },
  });
  skips(
    "an annotation with a library's any behind it",
    "import { on } from './bus';\non((event: any) => event.data);",
    /hide the any/,
    {
      files: {
        "bus.d.ts":
          "export declare function on(listen: (event: MessageLike) => void): void;\ninterface MessageLike { data: Missing }",
      },
    },
  );
  skips(
    "a default value of a library's parameter",
    "export function trace(detail: any = '') {}",
    /kit, which is published/,
    {
      files: PUBLISHED,
    },
  );
  check(
    "leaves what a type parameter does not touch",
    "function f(x: any, why: any) { return x }",
    "function f<T>(x: T, why: any) { return x }",
  );
  check(
    "goes on where one fix has cleared the way for another",
    "const wrap = (x: any) => [x];\nwrap(1).map((n: any) => n + 1);",
    "const wrap = <T>(x: T) => [x];\nwrap(1).map((n) => n + 1);",
  );
  check(
    "edits the other files that a value passes through",
    "import type { Cell } from './cell';\nexport function show(cell: Cell, row: any) { return cell.text(row) }",
    "import type { Cell } from './cell';\nexport function show<T>(cell: Cell<T>, row: T) { return cell.text(row) }",
    {
      files: { "cell.ts": "export interface Cell { text: (row: any) => string }" },
      others: { "cell.ts": "export interface Cell<T> { text: (row: T) => string }" },
    },
  );
  skips(
    "two spreads",
    "export function f(a: any, b: any): any { return { ...a, ...b } }",
    /its fix assumes the spread/,
  );
  skips(
    "a method's own parameter under decorator metadata",
    "declare const d: ParameterDecorator;\nexport class C { f(@d x: any) { return x } }",
    /would add an error/,
    {
      options: { experimentalDecorators: true, emitDecoratorMetadata: true },
    },
  );
  check(
    "takes no constraint from the first of several overloads",
    "export function f(x: any) { Object.freeze(x); return x }",
    "export function f<T>(x: T) { Object.freeze(x); return x }",
  );
  skips("a cast that gives an empty list its type", "export const state = { all: [] as any[] };", /needs a decision/);
  skips("a primitive constraint", "export function f(x: any) { x.trim(); return x }", /only its author/);
  skips("the children of a tag", "export const Frame = (p: { children: any }) => p.children;", /needs a decision/, {
    ending: "tsx",
  });
  skips(
    "a value that a library gives, and no caller",
    "declare function on(f: unknown): void;\nexport function f(done: (x: any) => void) { on((x: any) => done(x)) }",
    /needs a decision/,
  );
  skips("a member that nothing reads", "export interface Badge { label: string; owner: any }", /needs a decision/);
  skips(
    "a constraint that only its author can name",
    "export function f(x: any) { String(x.id); return x }",
    /only its author/,
  );
  skips(
    "a member that a template may read",
    "declare function Component(o: { template: string }): ClassDecorator;\n@Component({ template: '{{ size.cm }}' })\nexport class Card { size: any = 1 }",
    /template or a decorator may depend on Card/,
    { options: { experimentalDecorators: true } },
  );
  const withComponent = (declaration) => ({
    options: { experimentalDecorators: true },
    files: {
      "card.ts": `import { shared } from "./main";
        declare function Component(options: { templateUrl: string }): ClassDecorator;
        @Component({ templateUrl: "card.html" })
        export class ${declaration}`,
    },
  });
  const HELPER = "export function shared(x: any) { return x }";
  for (const [name, source, declaration] of [
    ["a helper", HELPER, "Card { user = shared({ id: 1 }) }"],
    ["a constant", "export const shared: any = { id: 1 };", "Card { options = shared }"],
    ["a base class", "export class shared { form: any = { id: 1 } }", "Card extends shared {}"],
    [
      "a private member",
      "export class shared { state: any = 1 }",
      "Card { private store = new shared(); state = this.store.state }",
    ],
  ])
    skips(`what gets to a template through ${name}`, source, /template or a decorator/, withComponent(declaration));
  check(
    "takes a helper that a component only calls",
    HELPER,
    "export function shared<T>(x: T) { return x }",
    withComponent("Card { save(): void { shared(1).toFixed() } }"),
  );
  check(
    "skips a fix that reveals an error",
    "export const f = (x: any) => x;\nconst g = (x: any) => x;",
    "export const f = (x: any) => x;\nconst g = <T>(x: T) => x;",
    { files: { "user.ts": "import { f } from './main'; const n: number = f('');" } },
  );
  skips("an export that another project may use", "export const f = (x: any) => x;", /app\/use\.ts may depend on f/, {
    files: withUnloadedUser("f"),
  });
  check(
    "takes an import away with the two annotations that used it",
    "import type { Box } from './box';\nexport const a: Box<any> = { held: 1 };\nexport const b: Box<any> = { held: 2 };",
    "export const a = { held: 1 };\nexport const b = { held: 2 };",
    { files: { "box.ts": "export interface Box<T> { held: T }" }, options: { noUnusedLocals: true } },
  );
  check(
    "leaves one of two annotations that keep a type in use",
    "interface Box<T> { held: T }\nexport const a: Box<any> = { held: 1 };\nexport const b: Box<any> = { held: 2 };",
    "interface Box<T> { held: T }\nexport const a = { held: 1 };\nexport const b: Box<any> = { held: 2 };",
    { options: { noUnusedLocals: true } },
  );
  const unchanged = (name, source, layout) => check(`skips a fix that would break ${name}`, source, source, layout);
  unchanged("users of a global type", "declare global { interface Array<T> { meta: any } }", {
    files: { "user.ts": "[1].meta.id;" },
  });
  unchanged(
    "a variable that is assigned later",
    "function parse(x: any): any { return x }\nlet r;\nr = parse(1);\nexport const id = r.id;",
  );
  unchanged("a call through globalThis", "function parse(x: any): any { return x }", {
    files: { "user.ts": "globalThis.parse(1).id;" },
    options: { moduleDetection: "legacy" },
  });
  check(
    "keeps the fixes beside one that adds an error in the same function",
    `declare function take(a: number, b: number, c: number): void;
    export function f(n: number, text: string) { take(n as any, text as any, 3 as any) }`,
    `declare function take(a: number, b: number, c: number): void;
    export function f(n: number, text: string) { take(n, text as any, 3) }`,
    { reason: /^its fix would add an error$/ },
  );
  check(
    "keeps a parameter's fix beside one that would hide an any",
    `import { on } from "./bus";
    on((size: any, event: any) => [size, event.data]);`,
    `import { on } from "./bus";
    on((size, event: any) => [size, event.data]);`,
    {
      files: {
        "bus.d.ts": "export declare function on(listen: (size: number, event: { data: Missing }) => void): void;",
      },
    },
  );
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
      runSync(fixAll(compiler, [file.toUpperCase()], editorBulkOptions(compiler))).texts.get(file),
      "export const f = <T>(x: T) => x;\nexport const g = <T>(x: T) => [x];",
    );
  });
});
