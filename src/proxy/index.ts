// The language server for every editor: it stands in front of the project's own `tsc --lsp`, passes everything through,
// and adds to four answers.
import type { ChildProcessByStdio } from "node:child_process";
import type { Readable, Writable } from "node:stream";
import type { InitializeParams, InitializeResult, ServerCapabilities } from "vscode-languageserver-protocol";
import type { NativeModules } from "../compilers/native";
import { NAME } from "../core/protocol";
import { createSession } from "../lsp";
import { ACTION_KINDS, codeActions } from "./codeActions";
import { followConfiguration } from "./configuration";
import { diagnostics, withPulling } from "./diagnostics";
import { trackDocuments } from "./documents";
import type { Host } from "./host";
import { hovers } from "./hover";
import { inlayHints } from "./inlayHints";
import { COMMANDS, pages } from "./pages";
import { createPeer, type Peer, type Received } from "./peer";
import { relay, type Feature } from "./relay";
import { createRunner } from "./runner";

export { createPeer, type Peer, type Received };

export interface Backend {
  process: ChildProcessByStdio<Writable, Readable, null>;
  modules(this: void): Promise<NativeModules>;
}

/** Editors keep a server's standard error as its log. */
export function log(error: unknown): void {
  console.error(`${NAME}: ${error instanceof Error ? (error.stack ?? error.message) : String(error)}`);
}

/** Takes over at the editor's first request. Resolves when the editor is done, and says whether it took leave. */
export function serve(
  client: Peer,
  hello: Received & { params: InitializeParams },
  backend: Backend,
): Promise<boolean> {
  const { capabilities = {} } = hello.params;
  const server = createPeer(backend.process.stdout, backend.process.stdin, log);
  const documents = trackDocuments();
  const configuration = followConfiguration(client, { ...hello.params, capabilities }, () => {
    runner.forget();
    for (const { refresh } of refreshable) refresh();
  });
  const openPipe = async (): Promise<string> =>
    (await server.ask<{ pipe: string }>("custom/initializeAPISession", {})).pipe;
  const session = createSession({ modules: backend.modules, openPipe }, { ...documents, ...configuration, log });
  const runner = createRunner(session, documents, configuration);
  let offered: ServerCapabilities = {};
  const serverResolves: Host["serverResolves"] = (name) => !!optionsOf(offered[name]).resolveProvider;
  const host: Host = { client, server, capabilities, documents, runner, serverResolves };
  const refreshable = [diagnostics(host), inlayHints(host)];

  return new Promise((resolve) => {
    let tookLeave = false;
    const lifecycle: Feature = {
      amends: {
        initialize: () => (own: InitializeResult) =>
          Promise.resolve({ ...own, capabilities: withOurs((offered = own.capabilities)) }),
      },
      // Before the server hears of it, which logs an error for a session that it has to end itself.
      answers: { shutdown: () => void session.close() },
      watches: {
        initialized: () => session.connect(),
        shutdown: () => void (tookLeave = true),
        exit: () => resolve(tookLeave),
      },
    };
    const features = [lifecycle, documents, configuration, runner, ...refreshable];
    const receive = relay(client, server, [...features, hovers(host), codeActions(host), pages(host)], log);
    client.listen(receive);
    // Core counts in UTF-16, which every editor must offer.
    const general = { ...capabilities.general, positionEncodings: ["utf-16"] };
    receive({ ...hello, params: { ...hello.params, capabilities: { ...withPulling(capabilities), general } } });
    void client.ended.then(() => resolve(tookLeave));
  });
}

function optionsOf<Options extends object>(capability: Options | boolean | undefined): Partial<Options> {
  return typeof capability === "object" ? capability : {};
}

function withOurs(own: ServerCapabilities): ServerCapabilities {
  const actions = optionsOf(own.codeActionProvider);
  const codeActionKinds = [...new Set([...(actions.codeActionKinds ?? []), ...ACTION_KINDS])];
  return {
    ...own,
    codeActionProvider: { ...actions, codeActionKinds, resolveProvider: true },
    inlayHintProvider: { ...optionsOf(own.inlayHintProvider), resolveProvider: true },
    executeCommandProvider: { commands: [...(own.executeCommandProvider?.commands ?? []), ...COMMANDS] },
  };
}
