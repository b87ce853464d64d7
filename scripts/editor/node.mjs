// Finds Node of one major version: the one that is running, or else npm's package of it for this platform.
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { npmInstall } from "./npm.mjs";

export function nodeOfVersion(major, folder, { platform, arch, versions, execPath } = process) {
  if (parseInt(versions.node) === major) return execPath;
  const system = platform === "win32" ? "win" : platform;
  const name = `${system === "darwin" && arch === "arm64" ? "node-bin" : "node"}-${system}-${arch}`;
  const binary = join(folder, "node_modules", name, "bin", system === "win" ? "node.exe" : "node");
  if (existsSync(binary)) return binary;
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "package.json"), '{ "private": true }');
  console.log(`Installing Node ${major} (needed once)…`);
  if (npmInstall(folder, `${name}@${major}`)) return binary;
  throw new Error(
    `code-server needs Node ${major}, and npm could not install it for ${platform} on ${arch} (${name}@${major}). Install Node ${major} yourself, and run this again with it.`,
  );
}
