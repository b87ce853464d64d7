// Installs the npm package outside the checkout, as users would, and runs the command and loads the plugin there.
// The git URL gives the last commit, not the working tree.
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { unzipSync } from "fflate";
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

    const extension = unzipSync(readFileSync(join(folder, "node_modules/generics-inspector/generics-inspector.vsix")));
    assert.ok(extension["extension/node_modules/generics-inspector/index.js"].length > 0);
    const command = join(folder, "node_modules/.bin/generics-inspector");
    assert.equal(
      run(folder, command, "expand", "main.ts", "Flag"),
      "type Expanded = { held: true }; // Flag = Box<T = true>\n",
    );
    run(folder, command, "any", "--fix");
    assert.match(readFileSync(join(folder, "main.ts"), "utf8"), /keep = <T>\(x: T\) => x/);
    assert.equal(typeof createRequire(join(folder, "main.js"))("generics-inspector"), "function");
    const hello = JSON.stringify({
      jsonrpc: "2.0",
      id: 1,
      method: "initialize",
      params: { processId: null, rootUri: null, capabilities: {} },
    });
    const server = spawn(command, ["lsp", "--stdio"], { cwd: folder, stdio: ["pipe", "pipe", "ignore"] });
    server.stdin.write(`Content-Length: ${hello.length}\r\n\r\n${hello}`);
    let answer = "";
    for await (const data of server.stdout) if ((answer += data).includes('"id":1')) server.stdin.end();
    assert.match(answer, version.startsWith("7") ? /source\.fixAll\.genericsInspector/ : /the plugin is the way/);
    console.log(`Installed from ${origin} beside TypeScript ${version}: expand, any --fix and lsp work.`);
  }
}
