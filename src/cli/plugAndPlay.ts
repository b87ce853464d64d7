// Finds packages under Yarn Plug'n'Play, where there is no node_modules and packages stay in their zip files.
import { existsSync } from "node:fs";
import Module, { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Compiler } from "../core/compiler/compiler";

const RUNTIME = ".pnp.cjs";

/** What Yarn's runtime adds to Node's `Module`. */
interface WithRuntime {
  findPnpApi?(path: string): {
    resolveToUnqualified(request: string, issuer: string): string | null;
    resolveVirtual?(path: string): string | null;
  } | null;
}

/** The nearest installation counts, because a runtime that was left in a home folder is not the project's. */
export function runtimeFor(path: string, name: string): string | undefined {
  for (let folder = dirname(path); !existsSync(join(folder, "node_modules", name)); folder = dirname(folder)) {
    if (existsSync(join(folder, RUNTIME))) return join(folder, RUNTIME);
    if (dirname(folder) === folder) break;
  }
  return undefined;
}

/**
 * Starts the runtime unless Yarn has. From then on `fs` reads zip files, and the TypeScript that Yarn installed
 * resolves imports through it. Returns the package's manifest and a `require` that reaches the package.
 */
export function findThroughRuntime(
  runtime: string,
  path: string,
  name: string,
): { manifest: string; load: NodeJS.Require } | undefined {
  if (!process.versions.pnp) start(runtime);
  const api = (Module as WithRuntime).findPnpApi?.(path);
  // A workspace often leaves its tools to the root, as with `yarn run --top-level tsc`.
  for (const issuer of [path, runtime]) {
    try {
      const manifest = api?.resolveToUnqualified(`${name}/package.json`, issuer);
      if (manifest && existsSync(manifest)) return { manifest, load: createRequire(issuer) };
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "MODULE_NOT_FOUND") throw error;
    }
  }
  return undefined;
}

function start(runtime: string): void {
  (createRequire(runtime)(runtime) as { setup(): void }).setup();
  // TypeScript 7 is made of ES modules, for which Yarn has a second file. Node 20.0 to 20.5 cannot add it.
  const hooks = join(dirname(runtime), ".pnp.loader.mjs");
  if (existsSync(hooks)) Module.register?.(pathToFileURL(hooks));
}

/**
 * Yarn shows a workspace that has peer dependencies to each of its users under a virtual path, so a program may hold
 * one file several times. This is the file on disk, or undefined if the path is not virtual.
 */
export function fileBehind(path: string): string | undefined {
  return (Module as WithRuntime).findPnpApi?.(path)?.resolveVirtual?.(path)?.replaceAll("\\", "/");
}

/** A trial must change a file under all its paths, or those who import it by a virtual one would go unchecked. */
export function withVirtualPaths(compiler: Compiler, paths: readonly string[]): Compiler {
  const files = paths.flatMap((path) => {
    const file = fileBehind(path);
    return file ? [{ path, file }] : [];
  });
  const wrap = (inner: Compiler): Compiler => ({
    ...inner,
    *sourceFile(fileName) {
      const twin = files.find(({ file }) => file === fileName);
      return (yield* inner.sourceFile(fileName)) ?? (twin && (yield* inner.sourceFile(twin.path)));
    },
    withTexts(texts, work) {
      const all = new Map(texts);
      for (const { path, file } of files) if (texts.has(file)) all.set(path, texts.get(file)!);
      return inner.withTexts(all, (trial) => work(wrap(trial)));
    },
  });
  return files.length > 0 ? wrap(compiler) : compiler;
}
