import assert from "node:assert/strict";
import { exploreType } from "../../../src/core/expand/explore";
import { onEachCompiler, runOn } from "../../support/compilers";
import { writeProject } from "../../support/files";

onEachCompiler("the explorer", (version) => {
  function explore(source, path, offset = 0) {
    const project = writeProject(source);
    return runOn(version, project, (compiler) =>
      exploreType(compiler, project.file, project.position, ["", ...path], offset),
    );
  }

  function check(name, source, path, expected) {
    it(name, async () => {
      const { nodes } = await explore(source, path);
      assert.deepEqual(
        nodes.map((node) => `${node.hasChildren ? "+" : " "}${node.name}: ${node.type}`),
        expected,
      );
    });
  }

  check(
    "type arguments, then members",
    "interface B<T> { readonly a?: T; m(): void }\ndeclare const ‸v: B<1[]>;",
    [],
    ["+<T>: 1[]", "+readonly a?: 1[]", "+m: () => void"],
  );
  check(
    "a function",
    "declare function ‸f(a?: [x: 1], ...b: 2[]): void;",
    [],
    ["+a?: [x: 1] | undefined", "+...b: 2[]", " returns: void"],
  );
  check(
    "overloads and indexes",
    "declare const ‸v: { (a: 1): 1; new (): 2; [k: string]: 3 };",
    [],
    ["+call: (a: 1) => 1", "+new: () => 2", " [string]: 3"],
  );
  check("a union", "declare const ‸v: { a: 1 } | null;", [], ["+|: { a: 1; }", " |: null"]);
  check("any depth", "interface N<T> { next: N<T>; at: T }\ndeclare const ‸v: N<1>;", Array(300).fill(".next"), [
    " <T>: 1",
    "+next: N<1>",
    " at: 1",
  ]);

  it("pages", async () => {
    const { nodes, remaining } = await explore(
      "type D = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9;\ntype ‸P = `${D}${D}${D}`;",
      [],
      200,
    );
    assert.deepEqual([nodes.length, remaining], [100, 700]);
  });

  it("has no answer for a path that an edit removed", async () => {
    assert.equal(await explore("declare const ‸v: { a: 1 };", [".gone"]), undefined);
  });
});
