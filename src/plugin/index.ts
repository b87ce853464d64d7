// The language-service plugin: wraps a project's service, and changes only the answers that our features add to.
import type ts from "typescript";
import type { TypeScript } from "../compilers/classic/internals";
import { readSettings } from "../core/settings";
import { fixOverrides, registerFixableCodes } from "./fixes";
import { flagOverrides } from "./flags";
import { NAME, type Host } from "./host";
import { hoverOverrides } from "./hover";

/** Shared by every copy of the plugin, so that a reloaded project, or a second copy, wraps nothing twice. */
const HOST = Symbol.for(`${NAME}.host`);
type MarkedProject = ts.server.Project & { [HOST]?: Host };

export function init({ typescript }: { typescript: TypeScript }): ts.server.PluginModule {
  let host: Host | undefined;
  registerFixableCodes(typescript);

  function configure(config: unknown): void {
    if (!host) return;
    const plugins = host.project.getCompilerOptions().plugins as ts.PluginImport[] | undefined;
    host.settings = readSettings(
      config,
      plugins?.find(({ name }) => name === NAME),
    );
  }

  return {
    create({ project, languageService: service, config }) {
      // The syntax server sees one file alone, so its types would be wrong.
      if (project.projectService.serverMode !== typescript.LanguageServiceMode.Semantic) return service;
      const marked: MarkedProject = project;
      const isWrapped = HOST in marked;
      host = marked[HOST] ??= { typescript, project, service, settings: readSettings(), errors: [] };
      configure(config);
      if (isWrapped) return service;
      return wrap(service, { ...hoverOverrides(host), ...flagOverrides(host), ...fixOverrides(host) });
    },
    onConfigurationChanged(config: unknown) {
      configure(config);
      host?.project.refreshDiagnostics();
    },
  };
}

/** Other plugins hand over proxies, or change their service later, so each call is looked up when it is made. */
function wrap(service: ts.LanguageService, overrides: Partial<ts.LanguageService>): ts.LanguageService {
  const methods = service as unknown as Record<string, (...request: unknown[]) => unknown>;
  const forwarded = Object.keys(methods).map((name) => [
    name,
    typeof methods[name] === "function" ? (...request: unknown[]) => methods[name]!(...request) : methods[name],
  ]);
  return { ...(Object.fromEntries(forwarded) as ts.LanguageService), ...overrides };
}
