// Builds the npm package's two files into dist/, and lays the extension out in dist/extension as it will be installed.
const { cpSync, mkdirSync, rmSync, writeFileSync } = require("node:fs");
const { join } = require("node:path");
const { buildSync } = require("esbuild");
const manifest = require("./package.json");

const dist = join(__dirname, "dist");
const extension = join(dist, "extension");
const plugin = join(extension, "node_modules", manifest.name);
const sourcemap = process.argv.includes("--sourcemap") && "inline";

function bundle(entry, outfile, extra) {
  const entryPoints = [join(__dirname, "src", entry, "index.ts")];
  // Without its indentation the package is a tenth smaller. The names stay, for the stack traces in the log.
  const compact = { minifyWhitespace: true, lineLimit: 200 };
  buildSync({
    entryPoints,
    outfile,
    bundle: true,
    platform: "node",
    target: "node18",
    sourcemap,
    ...compact,
    ...extra,
  });
}

function writeJson(path, value) {
  writeFileSync(path, JSON.stringify(value, undefined, 2));
}

rmSync(extension, { recursive: true, force: true });
// tsserver calls the module itself.
bundle("plugin", join(dist, "plugin.js"), { footer: { js: "module.exports = init;" } });
bundle("cli", join(dist, "cli.js"), { banner: { js: "#!/usr/bin/env node" } });
bundle("extension", join(extension, "extension.js"), { external: ["vscode"] });

// VS Code looks for the plugin in the extension's node_modules, and vsce packs only declared dependencies.
const { name, version } = manifest;
mkdirSync(plugin, { recursive: true });
cpSync(join(dist, "plugin.js"), join(plugin, "index.js"));
writeJson(join(plugin, "package.json"), { name, version, main: "index.js" });

const npmOnly = ["bin", "files", "scripts", "devDependencies"];
const shared = Object.fromEntries(Object.entries(manifest).filter(([key]) => !npmOnly.includes(key)));
writeJson(join(extension, "package.json"), { ...shared, main: "extension.js", dependencies: { [name]: version } });
for (const path of ["README.md", "LICENSE", ".vscodeignore", "media", "snippets"]) {
  cpSync(join(__dirname, path), join(extension, path), { recursive: true });
}
