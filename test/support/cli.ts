// Runs the built command.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { installTypeScript } from "./compilers";
import { OPTIONS, ROOT, withoutProgress, writeFiles } from "./files";

export const LOOSE = "export const keep = (x: any) => x;\n";
export const FIXED = "export const keep = <T>(x: T) => x;\n";

export const config = (fields = {}, options = {}) =>
  JSON.stringify({ compilerOptions: { ...OPTIONS, ...options }, ...fields });

export function cli(cwd, ...operands) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [join(ROOT, "dist/cli.js"), ...operands], {
    cwd,
    encoding: "utf8",
  });
  return { status, stdout, stderr: withoutProgress(stderr) };
}

export function assertMisuse({ status, stdout, stderr }, pattern) {
  assert.deepEqual([status, stdout], [2, ""]);
  assert.match(stderr, /^generics-inspector: .+\n$/);
  assert.match(stderr, pattern);
}

export function repository(version, files) {
  const folder = writeFiles({ ".gitignore": "node_modules", ...files });
  mkdirSync(join(folder, ".git"));
  installTypeScript(folder, version);
  const any = (...operands) => cli(folder, "any", ...operands);
  return {
    folder,
    any,
    json: (...operands) => JSON.parse(any("--json", ...operands).stdout),
    read: (name) => readFileSync(join(folder, name), "utf8"),
    write: (more) => writeFiles(more, folder),
  };
}
