// Opens examples/ with the extension: in desktop VS Code if `code` can load it, otherwise in the browser.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { installExtension, startCodeServer } from "./editor/code-server.mjs";
import { CACHE, EXTENSION, findOnPath, ROOT, VSIX } from "./paths.mjs";

const examples = join(ROOT, "examples");
const code = findOnPath("code");
// In the terminal of a remote window, `code` only passes paths on to that window, and ignores --extensionDevelopmentPath.
const isRemote = !!process.env.VSCODE_IPC_HOOK_CLI;

if (code && !isRemote) {
  console.log("Opening examples/ in VS Code…");
  // On Windows `code` is a batch file, which only a shell can run.
  const shell = process.platform === "win32";
  const [command, ...operands] = [code, `--extensionDevelopmentPath=${EXTENSION}`, examples].map((word) =>
    shell ? `"${word}"` : word,
  );
  process.exitCode = spawnSync(command, operands, { shell, stdio: "inherit" }).status ?? 1;
} else {
  const reason = code
    ? "In a remote terminal `code` cannot load an extension from a folder"
    : "`code` is not on the PATH";
  console.log(`${reason}, so VS Code will run in your browser. Packaging the extension…`);
  await import("./package.mjs");
  const data = join(CACHE, "start");
  installExtension(data, VSIX);
  console.log("Starting VS Code…");
  const { url } = await startCodeServer(data, ["--default-folder", examples]);
  url.searchParams.set("folder", examples);
  console.log(`\nOpen ${url}\n`);
  if (isRemote) console.log(`Follow the link from this terminal, so that VS Code forwards port ${url.port}.`);
  console.log("Press Ctrl+C to stop.");
  for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => process.exit(0));
}
