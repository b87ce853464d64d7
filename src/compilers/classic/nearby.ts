import type ts from "typescript";
import type { NearbyProject } from "../../core/compiler/compiler";
import type { TypeScript } from "./internals";
import { hostSharing } from "./trial";

const programs = new WeakMap<ts.Program, Map<string, ts.Program | undefined>>();

/**
 * A program of some files of another project, with that project's options. It is cheap only because it shares the parsed
 * files of `base`, so there is none if those options would parse or resolve them in another way.
 */
export function nearbyProgram(typescript: TypeScript, base: ts.Program, nearby: NearbyProject): ts.Program | undefined {
  const known = programs.get(base) ?? programs.set(base, new Map()).get(base)!;
  const key = JSON.stringify(nearby);
  if (!known.has(key)) known.set(key, createNearbyProgram(typescript, base, nearby));
  return known.get(key);
}

function createNearbyProgram(
  typescript: TypeScript,
  base: ts.Program,
  { config, users }: NearbyProject,
): ts.Program | undefined {
  const configHost = {
    ...typescript.sys,
    readDirectory: () => [],
    onUnRecoverableConfigFileDiagnostic: () => undefined,
  };
  const options = typescript.getParsedCommandLineOfConfigFile(config, undefined, configHost)?.options;
  const registry = typescript.createDocumentRegistry();
  const keyOf = (settings: ts.CompilerOptions): string => registry.getKeyForCompilationSettings(settings);
  if (!options || keyOf(options) !== keyOf(base.getCompilerOptions())) return undefined;
  const [shared, fresh] = [hostSharing(typescript, base, new Map()), typescript.createCompilerHost(options)];
  const getSourceFile: ts.CompilerHost["getSourceFile"] = (...request) =>
    shared.getSourceFile(...request) ?? fresh.getSourceFile(...request);
  return typescript.createProgram({ rootNames: users, options, host: { ...shared, getSourceFile } });
}
