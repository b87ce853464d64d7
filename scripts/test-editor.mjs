// Runs test/editor inside a real extension host, against the contents of the .vsix: once on tsserver, once on TypeScript 7.
// The launcher is code-server with Chromium, or with --desktop, a downloaded desktop VS Code.
import { appendFileSync, cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { format, parseArgs } from "node:util";
import { runTests } from "@vscode/test-electron";
import { buildSync } from "esbuild";
import { unzipSync } from "fflate";
import { openPage } from "./editor/browser.mjs";
import { startCodeServer } from "./editor/code-server.mjs";
import { CACHE, ROOT, VSIX } from "./paths.mjs";

const MINUTES = 15;
const LOG = join(CACHE, "editor/workbench.log");
const { values } = parseArgs({
  options: { desktop: { type: "boolean" }, only: { type: "string" }, grep: { type: "string" } },
});
const scratch = mkdtempSync(join(tmpdir(), "generics-inspector-editor-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true, maxRetries: 5 }));

function write(path, content) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
}

/** Bundles go below the checkout, where they find mocha and the compilers. */
function bundle(entry, outfile) {
  const external = ["vscode", "mocha", "typescript-7.1"];
  buildSync({ entryPoints: [join(ROOT, "test/editor", entry)], outfile, bundle: true, platform: "node", external });
  return outfile;
}

/** The workbench says a great deal. Only the suite's lines are shown, and the rest goes to a file. */
function showOrKeep(line) {
  if (line.startsWith("[suite]")) console.log(line.replace("[suite]", ""));
  else appendFileSync(LOG, `${line}\n`);
}

async function runInBrowser({ extension, others, suite, workspace }) {
  const { url, stop } = await startCodeServer(`${workspace}-data`, [
    "--without-connection-token",
    "--enable-smoke-test-driver",
    "--extensions-dir",
    others,
  ]);
  const { page, close } = await openPage(url);
  const remote = (path) => `vscode-remote://${url.host}${path}`;
  const payload = [
    ["extensionDevelopmentPath", remote(extension)],
    ["extensionTestsPath", remote(suite)],
  ];
  url.search = new URLSearchParams({ folder: workspace, payload: JSON.stringify(payload) }).toString();
  try {
    let finish;
    const exit = new Promise((resolve) => (finish = resolve));
    setTimeout(() => finish(`no result in ${MINUTES} minutes`), MINUTES * 60_000).unref();
    await page.exposeFunction("codeAutomationLog", (_type, parts) => showOrKeep(format(...parts)));
    await page.exposeFunction("codeAutomationExit", finish);
    await page.goto(url.href);
    const code = await exit;
    if (code !== 0) throw new Error(`The editor tests failed: ${code}. See also ${LOG}.`);
  } finally {
    await close();
    stop();
  }
}

function runOnDesktop({ extension, others, suite, workspace }) {
  const launchArgs = [
    workspace,
    "--disable-workspace-trust",
    `--user-data-dir=${workspace}-data`,
    `--extensions-dir=${others}`,
  ];
  return runTests({
    cachePath: join(CACHE, "vscode"),
    extensionDevelopmentPath: extension,
    extensionTestsPath: suite,
    launchArgs,
  });
}

for (const [name, bytes] of Object.entries(unzipSync(readFileSync(VSIX)))) write(join(scratch, name), bytes);
rmSync(join(CACHE, "editor"), { recursive: true, force: true });
write(LOG, "");
const suite = bundle("index.ts", join(CACHE, "editor/suite.js"));
const standIn = dirname(bundle("stand-in/extension.ts", join(CACHE, "editor/native/stand-in/extension.js")));
cpSync(join(ROOT, "test/editor/stand-in/package.json"), join(standIn, "package.json"));
cpSync(join(ROOT, "test/editor/vue-stand-in"), join(CACHE, "editor/tsserver/vue-stand-in"), { recursive: true });

for (const compiler of values.only ? [values.only] : ["tsserver", "native"]) {
  const workspace = join(scratch, compiler);
  const isNative = compiler === "native";
  const compilerOptions = {
    strict: true,
    target: "es2022",
    module: "preserve",
    moduleDetection: "force",
    jsx: "preserve",
    types: [],
  };
  const settings = {
    "js/ts.experimental.useTsgo": isNative,
    "typescript.disableAutomaticTypeAcquisition": true,
    "files.autoSave": "off",
    "chat.disableAIFeatures": true,
  };
  write(join(workspace, "tsconfig.json"), JSON.stringify({ compilerOptions }));
  write(join(workspace, ".vscode/settings.json"), JSON.stringify(settings));
  write(join(workspace, "mocha.json"), JSON.stringify({ grep: values.grep }));
  console.log(`\nEditor tests on ${isNative ? "TypeScript 7.1" : "the bundled tsserver"}`);
  const [extension, others] = [join(scratch, "extension"), join(CACHE, "editor", compiler)];
  await (values.desktop ? runOnDesktop : runInBrowser)({ extension, others, suite, workspace });
}
