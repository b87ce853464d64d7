// Builds the npm package's two files into dist/, and lays the extension out in dist/extension as it will be installed.
const { appendFileSync, cpSync, readdirSync, readFileSync, rmSync, writeFileSync } = require("node:fs");
const { basename, join } = require("node:path");
const { buildSync } = require("esbuild");
const manifest = require("./package.json");

const dist = join(__dirname, "dist");
const extension = join(dist, "extension");
const plugin = join(extension, "node_modules", manifest.name);
const sourcemap = process.argv.includes("--sourcemap") && "inline";

const entry = (part) => ({ entryPoints: [join(__dirname, "src", part, "index.ts")] });

function bundle(outfile, extra) {
  // Without its indentation the package is a tenth smaller. The names stay, for the stack traces in the log.
  const compact = { minifyWhitespace: true, lineLimit: 200 };
  const { metafile } = buildSync({
    outfile,
    metafile: true,
    bundle: true,
    platform: "node",
    target: "node18",
    sourcemap,
    ...compact,
    ...extra,
  });
  appendFileSync(outfile, noticesFor(Object.keys(metafile.inputs)));
}

/** The licences of the libraries in a bundle ask to travel with it. */
function noticesFor(inputs) {
  const folders = new Set(inputs.flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []));
  const notices = Array.from(folders, (folder) => {
    const licence = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
    return `/* ${basename(folder)}\n\n${readFileSync(join(folder, licence), "utf8").trim()}\n*/\n`;
  });
  return notices.join("");
}

function writeJson(path, value) {
  writeFileSync(path, JSON.stringify(value, undefined, 2));
}

rmSync(extension, { recursive: true, force: true });
// tsserver calls the module itself.
bundle(join(dist, "plugin.js"), { ...entry("plugin"), footer: { js: "module.exports = init;" } });
bundle(join(dist, "cli.js"), { ...entry("cli"), banner: { js: "#!/usr/bin/env node" } });

// VS Code looks for the plugin in the extension's node_modules, and vsce packs only declared dependencies. The extension
// lives in that file too, so that the package holds core once. Each process runs only its own half.
const { name, version } = manifest;
const halves = `
  module.exports = (modules) => require("./plugin").init(modules);
  module.exports.loadExtension = () => require("./extension");`;
bundle(join(plugin, "index.js"), {
  stdin: { contents: halves, resolveDir: join(__dirname, "src") },
  external: ["vscode"],
});
writeFileSync(join(extension, "extension.js"), `module.exports = require("${name}").loadExtension();\n`);
writeJson(join(plugin, "package.json"), { name, version, main: "index.js" });

const npmOnly = ["bin", "files", "scripts", "devDependencies"];
const shared = Object.fromEntries(Object.entries(manifest).filter(([key]) => !npmOnly.includes(key)));
writeJson(join(extension, "package.json"), { ...shared, main: "extension.js", dependencies: { [name]: version } });
for (const path of ["README.md", "LICENSE", ".vscodeignore", "media", "snippets"]) {
  cpSync(join(__dirname, path), join(extension, path), { recursive: true });
}
