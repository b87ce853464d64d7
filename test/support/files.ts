import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";

export const ROOT = join(__dirname, "../..");
export const CURSOR = "‸";
export const OPTIONS = {
  strict: true,
  target: "es2022",
  module: "esnext",
  moduleResolution: "bundler",
  moduleDetection: "force",
  jsx: "preserve",
  lib: ["es2022"],
  types: [],
  allowJs: true,
  checkJs: true,
  noEmit: true,
  skipLibCheck: true,
};

const scratch = realpathSync(mkdtempSync(join(tmpdir(), "generics-inspector-")));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));

export function writeFiles(files, folder = mkdtempSync(join(scratch, "case-"))) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder.replaceAll("\\", "/");
}

/** Writes a project whose main file is `source`, without its cursor mark. */
export function writeProject(source, { ending = "ts", options = {}, files = {} } = {}) {
  const text = source.replace(CURSOR, "");
  const tsconfig = JSON.stringify({ compilerOptions: { ...OPTIONS, ...options } });
  const folder = writeFiles({ "tsconfig.json": tsconfig, [`main.${ending}`]: text, ...files });
  return { folder, file: `${folder}/main.${ending}`, text, position: source.indexOf(CURSOR) };
}

export const PUBLISHED = { "package.json": JSON.stringify({ name: "kit", exports: "./main.ts" }) };

/** The files of a second project, which imports a name from the main file. */
export const withUnloadedUser = (name, from = "../main") => ({
  "tsconfig.json": JSON.stringify({ compilerOptions: OPTIONS, exclude: ["app"] }),
  "app/tsconfig.json": JSON.stringify({ compilerOptions: OPTIONS }),
  "app/use.ts": `import { ${name} } from "${from}";`,
});

/** A command that is slow, as on a busy machine, says what it is doing. */
export const withoutProgress = (stderr) => stderr.replace(/^.*…\n/gm, "");
