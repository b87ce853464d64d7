import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { OPTIONS, ROOT, withoutProgress, writeFiles } from "../support/files";

const TYPESCRIPT = join(ROOT, "node_modules/typescript");
const LOOSE = "export const keep = (x: any) => x;\n";
const tsconfig = (...include) => JSON.stringify({ compilerOptions: OPTIONS, include });

/** A stand-in for Yarn's runtime, which needs a registry to be written. Only the files in `issuers` may use TypeScript. */
function runtime(...issuers) {
  return `const Module = require("module"), { basename, join } = require("path"), resolve = Module._resolveFilename;
    const api = {
      resolveToUnqualified(request, issuer) {
        if (${JSON.stringify(issuers)}.includes(basename(issuer))) return join(${JSON.stringify(TYPESCRIPT)}, "..", request);
        throw Object.assign(new Error("undeclared"), { code: "MODULE_NOT_FOUND" });
      },
      resolveVirtual: (path) => (path.includes("/__virtual__/") ? path.replace("/__virtual__/", "/") : null),
    };
    exports.setup = () => {
      if (process.versions.pnp) throw new Error("started twice");
      process.versions.pnp = "3";
      Module.findPnpApi = () => api;
      Module._resolveFilename = (request, ...rest) =>
        resolve(request === "typescript" ? ${JSON.stringify(TYPESCRIPT)} : request, ...rest);
    };
    if (module.isPreloading) exports.setup();`;
}

function cli(cwd, operands, flags = []) {
  const { stdout, stderr } = spawnSync(process.execPath, [...flags, join(ROOT, "dist/cli.js"), ...operands], {
    cwd,
    encoding: "utf8",
  });
  return stdout + withoutProgress(stderr);
}

describe("the command line under Plug'n'Play", () => {
  const FILES = { "app/tsconfig.json": tsconfig("."), "app/a.ts": "export type A = [1][0];" };
  const EXPAND = ["expand", "app/a.ts", "A"];

  it("runs whether or not Yarn has started the runtime", () => {
    const folder = writeFiles({ ...FILES, ".pnp.cjs": runtime("tsconfig.json") });
    for (const flags of [[], ["--require", "./.pnp.cjs"]])
      assert.equal(cli(folder, EXPAND, flags), "type Expanded = 1;\n");
  });

  it("takes the root's TypeScript for a workspace without one", () =>
    assert.equal(cli(writeFiles({ ...FILES, ".pnp.cjs": runtime(".pnp.cjs") }), EXPAND), "type Expanded = 1;\n"));

  it("names Yarn's command if TypeScript is missing", () =>
    assert.match(cli(writeFiles({ ...FILES, ".pnp.cjs": runtime() }), EXPAND), /Run: yarn add --dev typescript\n$/));

  it("leaves a runtime above the project's node_modules alone", () => {
    const folder = writeFiles({ ...FILES, ".pnp.cjs": "throw new Error('loaded');" });
    mkdirSync(join(folder, "app/node_modules"));
    symlinkSync(TYPESCRIPT, join(folder, "app/node_modules/typescript"), "junction");
    assert.equal(cli(folder, EXPAND), "type Expanded = 1;\n");
  });

  it("counts a file once, and checks those who import it by a virtual path", () => {
    const folder = writeFiles({
      ".pnp.cjs": runtime(".pnp.cjs"),
      "tsconfig.json": tsconfig("lib", "a.ts"),
      "lib/keep.ts": LOOSE,
      "__virtual__/lib/keep.ts": LOOSE,
      "a.ts": 'import { keep } from "./__virtual__/lib/keep";\nexport const text: string = keep(1);',
    });
    assert.equal(
      cli(folder, ["any", "--dry-run"]),
      "Checked 2 files in tsconfig.json.\n1 warning, 0 suggestions. --fix would fix 0 in 0 files.\n",
    );
  });
});
