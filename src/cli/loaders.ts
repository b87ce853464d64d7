// Reads a tsconfig.json and opens its project, on each generation of the compiler.
import { pathToFileURL } from "node:url";
import type ts from "typescript";
import type { Hooks } from "../compilers/adapter";
import { classicCompiler } from "../compilers/classic";
import type { InternalHost, TypeScript } from "../compilers/classic/internals";
import { nativeCompiler, type NativeModules } from "../compilers/native";
import { disconnect, watchServer } from "../compilers/native/internals";
import type { Compiler } from "../core/compiler/compiler";
import { endOf } from "./processes";
import { withVirtualPaths } from "./plugAndPlay";

export interface Loader {
  read(config: string): Promise<Configuration> | Configuration;
  /** If the compiler's process has died, this says how. */
  close(): Promise<string | undefined> | undefined;
}

interface Configuration {
  rootFiles: readonly string[];
  references: readonly string[];
  error: string | undefined;
  open(this: void, hooks: Hooks): Promise<Compiler>;
}

export function loadClassic(load: NodeJS.Require): Loader {
  const typescript = load("typescript") as TypeScript;
  return {
    close: () => undefined,
    read(config) {
      const errors: ts.Diagnostic[] = [];
      const parsed = typescript.getParsedCommandLineOfConfigFile(config, undefined, {
        ...typescript.sys,
        onUnRecoverableConfigFileDiagnostic: (error) => errors.push(error),
      });
      const [error] = parsed ? typescript.getConfigFileParsingDiagnostics(parsed) : errors;
      const { fileNames = [], options = {}, projectReferences } = parsed ?? {};
      return {
        rootFiles: fileNames,
        references: projectReferences?.map(({ path }) => path) ?? [],
        error: error && typescript.flattenDiagnosticMessageText(error.messageText, " "),
        open(hooks) {
          // As in the editor, a referenced project counts by its sources, so it need not be built.
          const host: ts.CompilerHost & InternalHost = {
            ...typescript.createCompilerHost(options, true),
            useSourceOfProjectReferenceRedirect: () => !options.disableSourceOfProjectReferenceRedirect,
          };
          const program = typescript.createProgram({ rootNames: fileNames, options, projectReferences, host });
          const paths = program.getSourceFiles().map(({ fileName }) => fileName);
          return Promise.resolve(withVirtualPaths(classicCompiler(typescript, program, hooks), paths));
        },
      };
    },
  };
}

export async function importNative(load: NodeJS.Require): Promise<NativeModules> {
  const importModule = (name: string): Promise<unknown> => import(pathToFileURL(load.resolve(name)).href);
  return { api: await importModule("typescript/async"), ast: await importModule("typescript/ast") } as NativeModules;
}

export async function loadNative(load: NodeJS.Require): Promise<Loader> {
  const modules = await importNative(load);
  const api = new modules.api.API({ cwd: process.cwd() });
  const server = await watchServer(api);
  const ended = server && endOf(server);
  return {
    close() {
      disconnect(api);
      return ended;
    },
    async read(config) {
      const { fileNames, projectReferences, errors } = await api.parseConfigFile(config);
      const { error: syntaxError } = await api.readConfigFile(config);
      return {
        rootFiles: fileNames,
        references: projectReferences?.map(({ path }) => path) ?? [],
        error: (syntaxError ?? errors[0])?.text,
        async open(hooks) {
          const snapshot = await api.createSnapshot({ openProjects: [config] });
          return nativeCompiler(modules, snapshot, snapshot.getConfiguredProject(config)!, hooks);
        },
      };
    },
  };
}
