// VS Code in the browser, from the npm registry alone: installs code-server once, and starts it on loopback.
import { spawn, spawnSync } from "node:child_process";
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { CACHE } from "../paths.mjs";
import { nodeOfVersion } from "./node.mjs";
import { npmInstall } from "./npm.mjs";

const VERSION = "4.139.1";
const NODE_MAJOR = 24;
const HOME = join(CACHE, "code-server");
const VSCODE = join(HOME, "node_modules/code-server/lib/vscode");

const ENVIRONMENT = { ...process.env, EXTENSIONS_GALLERY: "{}" };

function install() {
  const stamp = join(HOME, `installed-${VERSION}`);
  if (existsSync(stamp)) return;
  mkdirSync(HOME, { recursive: true });
  writeFileSync(join(HOME, "package.json"), '{ "private": true }');
  const steps = [
    ["code-server", HOME, `code-server@${VERSION}`],
    ["its workbench", VSCODE, "--omit=dev"],
    ["its extensions", join(VSCODE, "extensions"), "--omit=dev"],
  ];
  for (const [index, [what, cwd, operands]] of steps.entries()) {
    console.log(`Installing ${what} (${index + 1}/${steps.length}; needed once, about a minute in all)…`);
    if (!npmInstall(cwd, operands)) throw new Error(`npm could not install ${what} in ${cwd}.`);
  }
  writeFileSync(stamp, "");
}

function command(dataFolder, flags) {
  const node = nodeOfVersion(NODE_MAJOR, join(CACHE, `node-${NODE_MAJOR}`));
  install();
  return [node, [join(VSCODE, "out/server-main.js"), "--server-data-dir", dataFolder, ...flags]];
}

export function installExtension(dataFolder, vsix) {
  const { status, stderr } = spawnSync(...command(dataFolder, ["--install-extension", vsix, "--force"]), {
    env: ENVIRONMENT,
    encoding: "utf8",
  });
  if (status !== 0) throw new Error(`code-server could not install ${vsix}:\n${stderr}`);
}

/** Resolves with the server's address. It carries a connection token, unless `flags` turns that off. */
export function startCodeServer(dataFolder, flags = []) {
  const quiet = ["--disable-telemetry", "--disable-experiments", "--disable-workspace-trust"];
  const child = spawn(...command(dataFolder, ["--host", "127.0.0.1", "--port", "0", ...quiet, ...flags]), {
    env: ENVIRONMENT,
  });
  const stop = () => child.kill();
  process.on("exit", stop);
  let output = "";
  child.stderr.on("data", (chunk) => (output = (output + chunk).slice(-4000)));
  return new Promise((resolve, reject) => {
    child.on("error", reject).on("exit", (code) => reject(new Error(`code-server ended with ${code}:\n${output}`)));
    createInterface({ input: child.stdout }).on("line", (line) => {
      const address = /available at (http\S+)/.exec(line)?.[1];
      if (address) resolve({ url: new URL(address.replace("localhost", "127.0.0.1")), stop });
    });
  });
}
