// What every feature of the proxy needs.
import type { ClientCapabilities, MarkupKind, TextDocumentIdentifier } from "vscode-languageserver-protocol";
import type { Documents } from "./documents";
import type { Peer } from "./peer";
import type { Feature } from "./relay";
import type { Asked, Runner } from "./runner";

export interface Host {
  client: Peer;
  server: Peer;
  /** The editor's own, which the server may have been told otherwise. */
  capabilities: ClientCapabilities;
  documents: Documents;
  runner: Runner;
  /** We tell the editor that these can be resolved, whether or not the server's can. */
  serverResolves(this: void, provider: "codeActionProvider" | "inlayHintProvider"): boolean;
}

/** Adds to the server's answers about the documents that are open. */
export function amending<Params extends { textDocument: TextDocumentIdentifier }, Result>(
  { documents }: Host,
  method: string,
  amend: (own: Result | null, asked: Asked<Params>) => Promise<Result | null>,
  prepare?: (asked: Asked<Params>) => void,
): Feature["amends"] {
  return {
    [method](params: Params, cancelled) {
      const document = documents.get(params.textDocument.uri);
      if (!document) return undefined;
      const asked = { method, params, document, cancelled };
      prepare?.(asked);
      return (own: Result | null) => amend(own, asked);
    },
  };
}

export function formatFor({ capabilities }: Host): MarkupKind {
  return capabilities.textDocument?.hover?.contentFormat?.includes("markdown") ? "markdown" : "plaintext";
}

export function showMessage({ client }: Host, message: string): void {
  const INFORMATION = 3;
  client.tell("window/showMessage", { type: INFORMATION, message });
}
