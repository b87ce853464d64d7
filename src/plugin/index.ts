// The language-service plugin: wraps a project's service, and changes only the answers that our features add to.
import type ts from "typescript";
import type { TypeScript } from "../compilers/classic/internals";
import { NAME } from "../core/protocol";
import { readSettings } from "../core/settings";
import { fixOverrides, registerFixableCodes } from "./fixes";
import { flagOverrides } from "./flags";
import { HOST, type Host, type MarkedProject } from "./host";
import { hoverOverrides } from "./hover";
import { registerRequests } from "./requests";

export function init({ typescript }: { typescript: TypeScript }): ts.server.PluginModule {
  let host: Host | undefined;
  const isSupported = parseInt(typescript.version) >= 5;
  if (isSupported) registerFixableCodes(typescript);

  function configure(config: unknown): void {
    if (!host) return;
    const plugins = host.project.getCompilerOptions().plugins as ts.PluginImport[] | undefined;
    host.settings = readSettings(
      config,
      plugins?.find(({ name }) => name === NAME),
    );
  }

  return {
    create({ project, languageService: service, config, session }) {
      // The syntax server sees one file alone, so its types would be wrong.
      if (project.projectService.serverMode !== typescript.LanguageServiceMode.Semantic) return service;
      if (session) registerRequests(typescript, session, project.projectService);
      if (!isSupported) return service;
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
