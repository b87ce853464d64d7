// Reads a tsconfig.json and opens its project, on each generation of the compiler.
import { pathToFileURL } from "node:url";
import type ts from "typescript";
import { classicCompiler } from "../compilers/classic";
import type { TypeScript } from "../compilers/classic/internals";
import { nativeCompiler, type NativeModules } from "../compilers/native";
import { disconnect, watchServer } from "../compilers/native/internals";
import type { Compiler } from "../core/compiler/compiler";
import { createHostFactory } from "./classicHost";
import type { Installed } from "./installed";
import { withVirtualPaths } from "./plugAndPlay";
import { endOf } from "./processes";

export interface Loader {
  read(config: string): Promise<Configuration> | Configuration;
  /** If the compiler's process has died, this says how. */
  close(): Promise<string | undefined> | undefined;
}

interface Configuration {
  rootFiles: readonly string[];
  references: readonly string[];
  error: string | undefined;
  open(this: void): Promise<Loaded>;
}

export interface Loaded {
  compiler: Compiler;
  /** What the project asks for and does not get. */
  notices: string[];
  close(this: void): Promise<void> | void;
}

/** "The 'files' list is empty" and "No inputs were found". Such a configuration is there to be extended. */
const LISTS_NOTHING = [18002, 18003];

/** The codes of a content mapper's failures. */
const MAPPER = { notFound: 18075, notStarted: 18099 };

function hasMappers(config: unknown): boolean {
  return !!(config as { contentMappers?: unknown[] } | undefined)?.contentMappers?.length;
}

function firstError<Each extends { code: number }>(errors: readonly Each[]): Each | undefined {
  return errors.find(({ code }) => !LISTS_NOTHING.includes(code));
}

export function loadClassic({ name, load }: Installed, needsDocumentation: boolean): Loader {
  const typescript = load(name) as TypeScript;
  const createHost = createHostFactory(typescript, needsDocumentation);
  return {
    close: () => undefined,
    read(config) {
      const errors: ts.Diagnostic[] = [];
      const parsed = typescript.getParsedCommandLineOfConfigFile(config, undefined, {
        ...typescript.sys,
        onUnRecoverableConfigFileDiagnostic: (error) => errors.push(error),
      });
      const error = firstError(parsed ? typescript.getConfigFileParsingDiagnostics(parsed) : errors);
      const { fileNames = [], options = {}, projectReferences } = parsed ?? {};
      return {
        rootFiles: fileNames,
        references: projectReferences?.map(({ path }) => path) ?? [],
        error: error && typescript.flattenDiagnosticMessageText(error.messageText, " "),
        open() {
          const host = createHost(options);
          const program = typescript.createProgram({ rootNames: fileNames, options, projectReferences, host });
          const paths = program.getSourceFiles().map(({ fileName }) => fileName);
          return Promise.resolve({
            compiler: withVirtualPaths(classicCompiler(typescript, program), paths),
            notices: hasMappers(parsed?.raw)
              ? ["its contentMappers need TypeScript 7.1, so their files are not loaded."]
              : [],
            close: () => undefined,
          });
        },
      };
    },
  };
}

export async function importNative({ name, load }: Installed): Promise<NativeModules> {
  const importModule = (path: string): Promise<unknown> => import(pathToFileURL(load.resolve(`${name}/${path}`)).href);
  return { api: await importModule("async"), ast: await importModule("ast") } as NativeModules;
}

export async function loadNative(installed: Installed): Promise<Loader> {
  const modules = await importNative(installed);
  // A project's content mappers are trusted like its TypeScript, which is also code from its node_modules.
  const api = new modules.api.API({ cwd: process.cwd(), runExternalCode: true });
  const server = await watchServer(api);
  const ended = server && endOf(server);
  return {
    close() {
      disconnect(api);
      return ended;
    },
    async read(config) {
      const { fileNames, projectReferences, errors, raw } = await api.parseConfigFile(config);
      const { error: syntaxError } = await api.readConfigFile(config);
      return {
        rootFiles: fileNames,
        references: projectReferences?.map(({ path }) => path) ?? [],
        error: (syntaxError ?? firstError(errors.filter(({ code }) => code !== MAPPER.notFound)))?.text,
        async open() {
          const snapshot = await api.createSnapshot({ openProjects: [config] });
          const project = snapshot.getConfiguredProject(config)!;
          const failures = hasMappers(raw) ? [...errors, ...(await project.program.getProgramDiagnostics())] : [];
          const notices = failures
            .filter(({ code }) => Object.values(MAPPER).includes(code))
            .map(({ text }) => `${text} Its files are not loaded.`);
          return { compiler: nativeCompiler(modules, snapshot, project), notices, close: () => snapshot.dispose() };
        },
      };
    },
  };
}
