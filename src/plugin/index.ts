// The language-service plugin: wraps a project's service, and changes only the answers that our features add to.
import type ts from "typescript";
import type { TypeScript } from "../compilers/classic/internals";
import { readSettings } from "../core/base/settings";
import { NAME } from "../core/protocol";
import { fixAdditions, registerFixableCodes } from "./fixes";
import { flagAdditions } from "./flags";
import { HOST, type Host, type MarkedProject } from "./host";
import { hoverAdditions } from "./hover";
import { inlayHintAdditions } from "./inlayHints";
import { addLayers } from "./layers";
import { refactoringAdditions } from "./refactorings";
import { registerRequests } from "./requests";

export function init({ typescript }: { typescript: TypeScript }): ts.server.PluginModule {
  let host: Host | undefined;
  const isSupported = parseInt(typescript.version) >= 5;
  if (isSupported) registerFixableCodes(typescript);

  function configure(config: unknown): void {
    if (!host) return;
    const plugins = host.project.getCompilerOptions().plugins as ts.PluginImport[] | undefined;
    host.abilities = config ?? {};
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
      host = marked[HOST] ??= { typescript, project, service, settings: readSettings(), abilities: {}, errors: [] };
      configure(config);
      if (isWrapped) return service;
      return addLayers(host, {
        ...hoverAdditions(host),
        ...flagAdditions(host),
        ...fixAdditions(host),
        ...refactoringAdditions(host),
        ...inlayHintAdditions(host),
      });
    },
    onConfigurationChanged(config: unknown) {
      configure(config);
      host?.project.refreshDiagnostics();
    },
  };
}
