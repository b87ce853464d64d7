import assert from "node:assert/strict";
import { createImportIndex, readRepository, rootOf } from "../../src/repository";
import { writeFiles } from "../support/files";

const relativeTo = (folder) => (path) => path.slice(folder.length + 1);

describe("a repository", () => {
  it("leaves out what git ignores, by every ignore file", () => {
    const folder = writeFiles({
      ".git/info/exclude": "mine.ts",
      ".gitignore": "*.gen.ts\n/out/\nbuild",
      "mine.ts": "",
      "a.gen.ts": "",
      "out/a.ts": "",
      "web/.gitignore": "!kept.gen.ts\n/local.ts",
      "web/kept.gen.ts": "",
      "web/local.ts": "",
      "web/out/b.ts": "",
      "web/build/deep/c.ts": "",
      "web/node_modules/d/index.ts": "",
    });
    const { files, isIgnored } = readRepository(folder);
    assert.deepEqual(files.map(relativeTo(folder)), [
      ".gitignore",
      "web/.gitignore",
      "web/kept.gen.ts",
      "web/out/b.ts",
    ]);
    assert.equal(isIgnored(`${folder}/web/build/deep/c.ts`), true);
  });

  it("has git's root, or else the outermost package, and an ignored folder is on its own", () => {
    const git = writeFiles({
      ".git/HEAD": "",
      ".gitignore": "scratch",
      "a/package.json": "",
      "scratch/app/package.json": "",
      "scratch/app/src/a.ts": "",
    });
    assert.deepEqual([rootOf(`${git}/a`), rootOf(`${git}/scratch/app/src`)], [git, `${git}/scratch/app`]);
    const plain = writeFiles({ "package.json": "", "packages/a/package.json": "" });
    assert.equal(rootOf(`${plain}/packages/a`), plain);
  });

  it("says where it is too large", () => {
    const folder = writeFiles({ "a.ts": "", "b.ts": "", "c.ts": "" });
    assert.deepEqual(
      [2, 3].map((limit) => readRepository(folder, limit).isComplete),
      [false, true],
    );
  });
});

describe("the index of imports", () => {
  const layout = {
    "lib/package.json": '{ "name": "@shop/lib" }',
    "lib/tools/index.ts": "",
    "app/package.json": "{}",
    "app/tsconfig.json": '{ "extends": "../base.json" }',
    "base.json": '{ "compilerOptions": { "paths": { "~/*": ["./lib/*"] } } }',
  };
  function importersWith(text) {
    const folder = writeFiles({ ...layout, "app/main.ts": text, "app/page.ts": 'import "./main";' });
    const { files } = readRepository(folder);
    return createImportIndex(files, files)
      .importersOf([`${folder}/lib/tools/index.ts`])
      .map(relativeTo(folder));
  }

  for (const text of [
    'import { a } from "../lib/tools";',
    "export * from '../lib/tools/index.js';",
    'const tools = await import(/* lazy */ "~/tools");',
    'import tools = require("@shop/lib/tools");',
    'import { a } from "../lib/dist/bundle";',
    '/// <reference path="../lib/tools/index.ts" />',
  ])
    it(`follows ${text}`, () => assert.deepEqual(importersWith(text), ["app/main.ts", "app/page.ts"]));

  for (const text of ['import "./tools";', 'import "@shop/library";'])
    it(`does not follow ${text}`, () => assert.deepEqual(importersWith(text), []));
});
