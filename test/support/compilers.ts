// Runs a task of core on each supported compiler.
import { mkdirSync, realpathSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { classicCompiler } from "../../src/compilers/classic";
import { nativeCompiler, withSnapshot } from "../../src/compilers/native";
import { runAsync, runSync } from "../../src/core/compiler/task";
import { ROOT } from "./files";

export const PACKAGES = {
  "5.0": "typescript-5.0",
  "5.9": "typescript-5.9",
  "6.0": "typescript",
  "7.1": "typescript-7.1",
};
export const VERSIONS = process.env.COMPILERS?.split(",") ?? Object.keys(PACKAGES);

const installed = realpathSync(join(ROOT, "node_modules")).replaceAll("\\", "/");
/** What is installed never changes, so it is parsed once. */
const libraries = new Map();
let native;

export function installTypeScript(folder, version) {
  mkdirSync(join(folder, "node_modules"), { recursive: true });
  symlinkSync(join(installed, PACKAGES[version]), join(folder, "node_modules/typescript"), "junction");
}

/** The files that `texts` leave alone are taken from `base`, if there is one. */
export function createProgram(folder, texts = {}, version = "6.0", base = undefined) {
  const ts = require(PACKAGES[version]);
  const { config } = ts.readConfigFile(`${folder}/tsconfig.json`, ts.sys.readFile);
  const { fileNames, options } = ts.parseJsonConfigFileContent(config, ts.sys, folder, {}, `${folder}/tsconfig.json`);
  const host = ts.createCompilerHost(options, true);
  const parse = host.getSourceFile;
  host.readFile = (name) => texts[name] ?? ts.sys.readFile(name);
  host.getSourceFile = (name, ...rest) => {
    if (!name.startsWith(installed))
      return (name in texts ? undefined : base?.getSourceFile(name)) ?? parse(name, ...rest);
    const key = `${version} ${name}`;
    if (!libraries.has(key)) libraries.set(key, parse(name, ...rest));
    return libraries.get(key);
  };
  return ts.createProgram(fileNames, options, host);
}

export async function runOn(version, { folder, userPreferences }, task) {
  if (version !== "7.1")
    return runSync(task(classicCompiler(require(PACKAGES[version]), createProgram(folder, {}, version))));
  native ??= await startNative();
  const config = `${folder}/tsconfig.json`;
  return withSnapshot(native.server.createSnapshot({ openProjects: [config], userPreferences }), (snapshot) =>
    runAsync(task(nativeCompiler(native.modules, snapshot, snapshot.getConfiguredProject(config)))),
  );
}

async function startNative() {
  const modules = { api: await import("typescript-7.1/async"), ast: await import("typescript-7.1/ast") };
  return { modules, server: new modules.api.API({}) };
}

export async function stopNative() {
  await native?.server.close();
  native = undefined;
}

export function onEachCompiler(title, define, versions = VERSIONS) {
  for (const version of versions) {
    describe(`${title}, on TypeScript ${version}`, () => {
      after(stopNative);
      define(version);
    });
  }
}

/** A compiler whose CPU clock has gone on by each of `steps` in turn when it is read, and then by the last again. */
export function withClock(compiler, steps) {
  let [now, readings] = [0, 0];
  return steps ? { ...compiler, cpuTime: () => (now += steps[readings++] ?? steps.at(-1)) } : compiler;
}
