import assert from "node:assert/strict";
import { each, wait } from "../../../src/core/compiler/task";
import { isPartial, showCode, treeOfNode, treeOfType } from "../../../src/core/rewrite";
import { onEachCompiler, runOn } from "../../support/compilers";
import { writeProject } from "../../support/files";
import { assertSameType } from "../../support/judge";

const TYPES = [
  "(string | number)[]",
  "readonly (readonly Date[])[]",
  "(() => void) | null",
  '{ readonly a?: -1; "b-c": 2n; 0: "x"; f<U extends string = "a">(u: U, ...r: U[]): u is U }',
  "{ [key: string]: unknown; (n?: number): void; new (): Date }",
  "{ [Symbol.iterator](): Iterator<true> }",
  "[first: string, second?: number, ...rest: Date[]]",
  "[string, (1 | 2)?, ...Date[]]",
  "abstract new (n: number) => Date",
  "<T>(t: T) => T extends (infer E)[] ? E : (keyof T)[]",
  "<T>(t: T) => { -readonly [K in keyof T as `get${K & string}`]?: T[K] }",
  "(x: unknown) => asserts x is string",
  "Map<string, { a: 1 } & { b: 2 }>",
];

onEachCompiler("a type as a tree", (version) => {
  const project = writeProject(TYPES.map((type, index) => `declare const v${index}: ${type};`).join("\n"));
  const printAll = (treeOf) =>
    runOn(version, project, function* (compiler) {
      const { statements } = yield* compiler.sourceFile(project.file);
      return yield* each(statements, function* ({ declarationList }) {
        return showCode(yield* treeOf(compiler, declarationList.declarations[0].type));
      });
    });

  it("prints as it was written", async () => {
    const printed = await printAll(({ syntax }, node) => wait(treeOfNode(syntax, node)));
    assert.deepEqual(printed, TYPES);
  });

  it("is the compiler's type", async () => {
    const printed = await printAll(function* (compiler, node) {
      return yield* treeOfType(compiler, yield* compiler.typeAt(node), node);
    });
    printed.forEach((text, index) => assertSameType(project, `type Expanded = ${text};`, `typeof v${index}`));
  });

  it("is cut where it has thousands of parts", async () => {
    const codes = writeProject(
      "type D = 0 | 1 | 2 | 3 | 4 | 5 | 6;\ndeclare const short: `${D}${D}${D}`, long: `${D}${D}${D}${D}`;",
    );
    const areCut = await runOn(version, codes, function* (compiler) {
      const { statements } = yield* compiler.sourceFile(codes.file);
      return yield* each(statements[1].declarationList.declarations, function* ({ name }) {
        return isPartial(yield* treeOfType(compiler, yield* compiler.typeAt(name), name));
      });
    });
    assert.deepEqual(areCut, [false, true]);
  });
});
