import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { chmodSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { installTypeScript } from "../support/compilers";
import { OPTIONS, ROOT, withoutProgress, writeFiles } from "../support/files";

const LOOSE = "\uFEFFexport const keep = (x: any) => x;\r\n";
const FIXED = "\uFEFFexport const keep = <T>(x: T) => x;\r\n";
const NAMES = ["a.ts", "b.ts", "c.ts"];

/** `allowed` says how often a file can be replaced before it is locked. Only Windows has real locks. */
function fixWithLocks(allowed) {
  const folder = writeFiles({
    "tsconfig.json": JSON.stringify({ compilerOptions: OPTIONS, include: ["src"] }),
    ...Object.fromEntries(NAMES.map((name) => [`src/${name}`, LOOSE])),
    "locks.cjs": `const fs = require("fs"), { renameSync } = fs, allowed = ${JSON.stringify(allowed)};
      fs.renameSync = (from, to) => {
        if (allowed[require("path").basename(to)]-- <= 0) throw Object.assign(new Error("locked"), { code: "EBUSY" });
        renameSync(from, to);
      };`,
  });
  installTypeScript(folder, "6.0");
  const cwd = join(folder, "src");
  chmodSync(join(cwd, "a.ts"), 0o764);
  const modeOfA = () => statSync(join(cwd, "a.ts")).mode;
  const mode = modeOfA();
  const operands = ["--require", "../locks.cjs", join(ROOT, "dist/cli.js"), "any", "--fix"];
  const { status, stdout, stderr } = spawnSync(process.execPath, operands, { cwd, encoding: "utf8" });
  assert.equal(modeOfA(), mode);
  const files = Object.fromEntries(readdirSync(cwd).map((name) => [name, readFileSync(join(cwd, name), "utf8")]));
  return { status, stdout, stderr: withoutProgress(stderr), files };
}

describe("any --fix on several files", () => {
  it("leaves no spare file when all are replaced", () =>
    assert.deepEqual(fixWithLocks({}).files, { "a.ts": FIXED, "b.ts": FIXED, "c.ts": FIXED }));

  it("puts the others back when one is locked", () =>
    assert.deepEqual(fixWithLocks({ "c.ts": 0 }), {
      status: 2,
      stdout: "",
      stderr:
        "generics-inspector: c.ts could not be replaced (EBUSY). No fix was applied, and every file is as it was.\n",
      files: { "a.ts": LOOSE, "b.ts": LOOSE, "c.ts": LOOSE },
    }));

  it("keeps and names the old text of a file that cannot be put back", () => {
    const { status, stderr, files } = fixWithLocks({ "a.ts": 1, "c.ts": 0 });
    const [, backup] = /c\.ts could not be replaced \(EBUSY\)\. Undoing .* rename (\S+) to a\.ts\.\n$/.exec(stderr);
    assert.deepEqual([status, files], [2, { "a.ts": FIXED, [backup]: LOOSE, "b.ts": LOOSE, "c.ts": LOOSE }]);
  });
});
