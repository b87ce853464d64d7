// Installs the npm package outside the checkout, as users would, and runs the command and loads the plugin there.
// The git URL gives the last commit, not the working tree.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { ROOT } from "./paths.mjs";

const scratch = mkdtempSync(join(tmpdir(), "generics-inspector-install-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));
const run = (cwd, command, ...operands) =>
  execFileSync(command, operands, { cwd, encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] });

const tarball = run(ROOT, "npm", "pack", "--silent", "--pack-destination", scratch).trim().split("\n").at(-1);
const sources = {
  "npm pack": join(scratch, tarball),
  "a git URL": `git+${pathToFileURL(ROOT).href.replace(/\/$/, "")}`,
};

for (const [origin, source] of Object.entries(sources)) {
  for (const version of ["6.0.3", "7.1.2"]) {
    const folder = mkdtempSync(join(scratch, "project-"));
    writeFileSync(join(folder, "package.json"), '{ "private": true }');
    writeFileSync(join(folder, "tsconfig.json"), '{ "compilerOptions": { "strict": true } }');
    writeFileSync(
      join(folder, "main.ts"),
      "interface Box<T> { held: T }\nexport type Flag = Box<true>;\nexport const keep = (x: any) => x;\n",
    );
    run(folder, "npm", "install", "--loglevel=error", `typescript@${version}`, source);

    const command = join(folder, "node_modules/.bin/generics-inspector");
    assert.equal(
      run(folder, command, "expand", "main.ts", "Flag"),
      "type Expanded = { held: true }; // Flag = Box<T = true>\n",
    );
    run(folder, command, "any", "--fix");
    assert.match(readFileSync(join(folder, "main.ts"), "utf8"), /keep = <T>\(x: T\) => x/);
    assert.equal(typeof createRequire(join(folder, "main.js"))("generics-inspector"), "function");
    console.log(`Installed from ${origin} beside TypeScript ${version}: expand and any --fix work.`);
  }
}
