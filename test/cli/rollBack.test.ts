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
const fixWithLocks = (allowed) =>
  fixWith(`const allowed = ${JSON.stringify(allowed)};
    before("renameSync", (from, to) => {
      if (allowed[require("path").basename(to)]-- <= 0) throw busy;
    });`);

/** `script` can have something happen `before` each call of a function of `fs`. */
function fixWith(script) {
  const folder = writeFiles({
    "tsconfig.json": JSON.stringify({ compilerOptions: OPTIONS, include: ["src"] }),
    ...Object.fromEntries(NAMES.map((name) => [`src/${name}`, LOOSE])),
    "locks.cjs": `const fs = require("fs"), busy = Object.assign(new Error("locked"), { code: "EBUSY" });
      function before(name, action) {
        const call = fs[name];
        fs[name] = (...operands) => (action(...operands), call(...operands));
      }
      ${script}`,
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

  it("tries again where a file is locked for a moment", () => {
    const { status, files } = fixWith(`let locks = 3; before("renameSync", () => { if (locks-- > 0) throw busy });`);
    assert.deepEqual([status, files], [0, { "a.ts": FIXED, "b.ts": FIXED, "c.ts": FIXED }]);
  });

  // On Windows, a signal that is sent ends the process at once, and a child ends with its parent.
  const withSignals = process.platform === "win32" ? it.skip : it;
  withSignals("finishes when Ctrl-C comes while it writes", () =>
    assert.deepEqual(fixWith(`before("renameSync", () => process.kill(process.pid, "SIGINT"));`).files, {
      "a.ts": FIXED,
      "b.ts": FIXED,
      "c.ts": FIXED,
    }),
  );

  withSignals("changes nothing once the process that the user started has been killed", () => {
    const { files } = fixWith(`const parent = process.ppid;
      before("chmodSync", () => {
        if (process.ppid === parent) process.kill(parent, "SIGKILL");
        while (process.ppid === parent);
      });`);
    assert.deepEqual(files, { "a.ts": LOOSE, "b.ts": LOOSE, "c.ts": LOOSE });
  });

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
