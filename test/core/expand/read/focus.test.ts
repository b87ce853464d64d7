import assert from "node:assert/strict";
import { onEachCompiler } from "../../../support/compilers";
import { BOX, hoverChecks } from "../../../support/hoverChecks";

const files = {
  "node_modules/lib/index.d.ts": `
export interface Options { retry?(): void; signal?: AbortSignal }
export declare function load<T = unknown, K extends string = "id">(url: string, options?: Options): T;
export declare function load(url: URL): unknown;
export declare function create<T>(): (first: T, options?: Options) => Queue<T>;
export interface Queue<T> { send(item: T, options?: Options): void; send(items: T[], delay: number): void; take(): T }`,
};
const HEAD = `import { load, create, type Queue } from "lib";\n${BOX}`;

onEachCompiler("what a hover on a function is about", (version) => {
  const { hover, shows, isSilent } = hoverChecks(version);
  const layout = { files, original: false };

  shows(
    "only the overload that a call chose",
    `${BOX}declare function find(id: number): Seat;\ndeclare function find(all: true): Box<Seat[]>;\n‸find(1);`,
    "(id: number) => { row: number }",
    layout,
  );
  shows("the result of a library's function", `${HEAD}declare const q: Queue<Seat>;\nq.‸take();`, "{ row: number }", {
    ...layout,
    says: ["the result of take(…)"],
  });
  shows(
    "the result of the standard library's",
    `${BOX}declare const all: Seat[];\nall.‸pop();`,
    "{ row: number } | undefined",
    layout,
  );
  isSilent("to a standard method that gives its receiver's type", `${BOX}declare const all: Seat[];\nall.‸slice(1);`);
  shows(
    "what a library's function takes, if it gives nothing",
    `${HEAD}declare const q: Queue<Seat>;\nq.‸send({ row: 1 });`,
    "(item: { row: number }, options?: Options) => void",
    layout,
  );
  isSilent("to a library's function that is not called", HEAD.replace("load,", "‸load,"), layout);
  it("leaves out a library's function that is only given to be called", async () => {
    const { markdown } = await hover(`${HEAD}‸create<Seat>()({ row: 1 });`, layout);
    assert.equal(markdown, "`T = Seat` — as written");
  });
  isSilent("to an overloaded call of the standard library", 'new Date().‸toLocaleString("en");');
});
