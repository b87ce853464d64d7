import assert from "node:assert/strict";
import { addressOf } from "../../src/extension/addresses";

const ZIPPED = "/my café #1/.yarn/cache/rxjs-npm-7.8.2.zip/node_modules/rxjs/index.d.ts";

describe("the address of a compiler's path", () => {
  for (const prefix of ["^/zip/", "^/zip/ts-nul-authority", "^zip:", "zip:", ""]) {
    for (const path of [ZIPPED, `/C:${ZIPPED}`]) {
      it(`is in a zip file for ${prefix}${path}`, () =>
        assert.deepEqual(addressOf(prefix + path), { scheme: "zip", authority: "", path }));
    }
  }

  it("gains a slash before a drive letter", () => assert.equal(addressOf(`C:${ZIPPED}`).path, `/C:${ZIPPED}`));

  it("is the name of an unsaved file", () => {
    for (const folder of ["", "/project/"]) {
      const address = addressOf(`${folder}^/untitled/ts-nul-authority/Untitled-1`);
      assert.deepEqual(address, { scheme: "untitled", authority: "", path: "Untitled-1" });
    }
  });

  it("keeps any other scheme and its authority", () =>
    assert.deepEqual(addressOf("^/vscode-vfs/host/a/b.ts"), {
      scheme: "vscode-vfs",
      authority: "host",
      path: "/a/b.ts",
    }));

  it("is missing for an ordinary file", () => {
    for (const file of ["/a/b.ts", "C:/a/node_modules/b/c.ts", "/a.zip/b.ts", "/a^/zip/b/c.ts"])
      assert.equal(addressOf(file), undefined);
  });
});
