// Adds the flags to TypeScript's diagnostics. Its server only answers when asked, so we ask for an editor that cannot.
import type {
  ClientCapabilities,
  Diagnostic,
  DidCloseTextDocumentParams,
  DocumentDiagnosticParams,
  DocumentDiagnosticReport,
  TextDocumentIdentifier,
} from "vscode-languageserver-protocol";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { flagsIn, WAIT_MILLISECONDS } from "../lsp";
import { amending, type Host } from "./host";
import type { Feature } from "./relay";
import { CHANGES, type Asked } from "./runner";

const METHOD = "textDocument/diagnostic";
const REFRESH = "workspace/diagnostic/refresh";
/** A pause in typing. */
const SETTLE_MILLISECONDS = 200;

export interface Diagnostics extends Feature {
  refresh(this: void): void;
}

export function diagnostics(host: Host): Diagnostics {
  return host.capabilities.textDocument?.diagnostic ? pulled(host) : pushed(host);
}

/** What the server must believe of an editor for which we ask. */
export function withPulling(capabilities: ClientCapabilities): ClientCapabilities {
  const { textDocument, workspace } = capabilities;
  if (textDocument?.diagnostic) return capabilities;
  // The server reads what a diagnostic may hold from here, as the next version of the protocol has it.
  const diagnostic = { ...textDocument?.publishDiagnostics, dynamicRegistration: false };
  return {
    ...capabilities,
    textDocument: { ...textDocument, diagnostic },
    workspace: { ...workspace, diagnostics: { refreshSupport: true } },
  };
}

async function withFlags(host: Host, own: Diagnostic[], asked: Asked, refresh: () => void): Promise<Diagnostic[]> {
  const onLate = (done: Promise<unknown>): void => void done.then(refresh);
  const limit = { milliseconds: WAIT_MILLISECONDS.diagnostics, onLate };
  const all = [...own, ...((await host.runner.run({ ...asked, params: null }, limit, flagsIn)) ?? [])];
  host.documents.remember(asked.document, all);
  return all;
}

function pulled(host: Host): Diagnostics {
  function refresh(): void {
    if (host.capabilities.workspace?.diagnostics?.refreshSupport) host.client.ask(REFRESH).catch(() => undefined);
  }
  return {
    refresh,
    amends: amending<DocumentDiagnosticParams, DocumentDiagnosticReport>(host, METHOD, async (own, asked) =>
      own?.kind === "full" ? { ...own, items: await withFlags(host, own.items, asked, refresh) } : own,
    ),
  };
}

function pushed(host: Host): Diagnostics {
  const { client, server, documents } = host;
  let timer: NodeJS.Timeout | undefined;
  let round = 0;
  let lastTouched: string | undefined;

  function refresh(): void {
    round++;
    clearTimeout(timer);
    timer = setTimeout(() => void publishAll(round), SETTLE_MILLISECONDS).unref();
  }

  /** An edit in one document may change the errors of any other. */
  async function publishAll(ownRound: number): Promise<void> {
    const uris = documents.openDocuments().map(({ uri }) => uri);
    for (const uri of uris.sort((a, b) => Number(b === lastTouched) - Number(a === lastTouched))) {
      const document = documents.get(uri);
      if (round === ownRound && document) await publish(document);
    }
  }

  async function publish(document: TextDocument): Promise<void> {
    const { uri, version } = document;
    const own = await server.ask<DocumentDiagnosticReport>(METHOD, { textDocument: { uri } }).catch(() => undefined);
    if (own?.kind !== "full") return;
    const all = await withFlags(host, own.items, { method: METHOD, params: null, document }, refresh);
    if (documents.get(uri) === document)
      client.tell("textDocument/publishDiagnostics", { uri, version, diagnostics: all });
  }

  function onChange(params: { textDocument?: TextDocumentIdentifier } | undefined): void {
    lastTouched = params?.textDocument?.uri ?? lastTouched;
    refresh();
  }
  return {
    refresh,
    answers: { [REFRESH]: () => Promise.resolve(null) },
    watches: {
      ...Object.fromEntries([...CHANGES, "textDocument/didChange"].map((method) => [method, onChange])),
      "textDocument/didClose"({ textDocument: { uri } }: DidCloseTextDocumentParams) {
        client.tell("textDocument/publishDiagnostics", { uri, diagnostics: [] });
        refresh();
      },
    },
  };
}
