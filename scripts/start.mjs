// Opens examples/ with the extension: in desktop VS Code if there is one, otherwise in the browser.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { installExtension, startCodeServer } from "./editor/code-server.mjs";
import { CACHE, EXTENSION, findOnPath, ROOT, VSIX } from "./paths.mjs";

const examples = join(ROOT, "examples");
const code = findOnPath("code");

if (code) {
  console.log("Opening examples/ in VS Code…");
  // On Windows `code` is a batch file, which only a shell can run.
  const shell = process.platform === "win32";
  const [command, ...operands] = [code, `--extensionDevelopmentPath=${EXTENSION}`, examples].map((word) =>
    shell ? `"${word}"` : word,
  );
  process.exitCode = spawnSync(command, operands, { shell, stdio: "inherit" }).status ?? 1;
} else {
  console.log("`code` is not on the PATH, so VS Code will run in your browser. Packaging the extension…");
  await import("./package.mjs");
  const data = join(CACHE, "start");
  installExtension(data, VSIX);
  console.log("Starting VS Code…");
  const { url } = await startCodeServer(data, ["--default-folder", examples]);
  url.searchParams.set("folder", examples);
  console.log(`\nOpen ${url}\n\nPress Ctrl+C to stop.`);
  for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => process.exit(0));
}
