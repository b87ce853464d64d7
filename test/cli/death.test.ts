import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { installTypeScript } from "../support/compilers";
import { ROOT, withoutProgress, writeProject } from "../support/files";

const LOOSE = "export const keep = (x: any) => x;\n";

/** Kills the compiler as it is sent its nth message, in the middle of an answer, and otherwise says how many there were. */
const killer = (nth) => `
  const processes = require("child_process"), { spawn } = processes;
  processes.spawn = (command, words, options) => {
    const child = spawn(command, words, options);
    if (!words.includes("--api")) return child;
    let sent = 0;
    const write = child.stdin.write.bind(child.stdin);
    child.stdin.write = (data, ...rest) => {
      if (Buffer.from(data).includes("Content-Length") && ++sent === ${nth}) {
        child.kill("SIGKILL");
        child.stdout.emit("data", Buffer.from("Content-Length: 99999999\\r\\n\\r\\n{"));
      }
      return write(data, ...rest);
    };
    process.on("exit", () => require("fs").writeFileSync("sent.txt", String(sent)));
    return child;
  };`;

function run(version, preload, operands) {
  const { folder, file } = writeProject(LOOSE, { files: { "b.ts": LOOSE } });
  installTypeScript(folder, version);
  writeFileSync(join(folder, "preload.txt"), preload);
  const command = ["--require", "./preload.txt", join(ROOT, "dist/cli.js"), ...operands];
  const { status, stderr } = spawnSync(process.execPath, command, { cwd: folder, encoding: "utf8", timeout: 120_000 });
  const texts = [file, join(folder, "b.ts")].map((path) => readFileSync(path, "utf8"));
  return { folder, outcome: { status, stderr: withoutProgress(stderr), texts } };
}

describe("the command, when its compiler dies", () => {
  for (const operands of [["any"], ["any", "--fix"], ["any", "--max", "9"], ["expand", "main.ts", "keep"]]) {
    it(`${operands.join(" ")} exits with 2, says why and changes nothing, on TypeScript 7.1`, () => {
      const total = Number(readFileSync(join(run("7.1", killer(0), operands).folder, "sent.txt"), "utf8"));
      assert.ok(total > 4, `${total} messages`);
      for (const nth of [1, 3, total >> 1, Math.floor(total * 0.9)])
        assert.deepEqual(run("7.1", killer(nth), operands).outcome, {
          status: 2,
          stderr:
            "generics-inspector: TypeScript was stopped by SIGKILL before the work was done. No file was changed.\n",
          texts: [LOOSE, LOOSE],
        });
    });
  }

  it("says so where the compiler runs in its own process", () => {
    const preload = "if (process.execArgv.join().includes('semi-space')) process.kill(process.pid, 'SIGKILL');";
    assert.deepEqual(run("6.0", preload, ["any", "--fix"]).outcome, {
      status: 2,
      stderr: "generics-inspector: The run was stopped by SIGKILL.\n",
      texts: [LOOSE, LOOSE],
    });
  });
});
