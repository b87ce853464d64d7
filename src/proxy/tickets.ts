// What an editor hands back with one of our actions or hints: which text it was made for, and what is left to do.
import type { TextDocument } from "vscode-languageserver-textdocument";
import { SECTION } from "../core/protocol";
import type { Job, Work } from "../lsp";
import type { Host } from "./host";

export interface Ticket {
  uri: string;
  version: number;
  job?: Job | undefined;
}

type Data = { [SECTION]?: Ticket } | undefined;

export function ticketFor({ uri, version }: TextDocument, job?: Job): Data {
  return { [SECTION]: { uri, version, job } };
}

/** Undefined if the item is TypeScript's. */
export function ticketIn({ data }: { data?: unknown }): Ticket | undefined {
  return (data as Data)?.[SECTION];
}

/** No answer of TypeScript's waits for this work, so it has no time limit. Undefined if the text has changed since. */
export async function redeem<Result>(
  host: Host,
  ticket: Ticket | undefined,
  cancelled: AbortSignal,
  work: Work<Result>,
): Promise<Result | undefined> {
  const document = documentOfTicket(host, ticket);
  return document && host.runner.run({ method: "ticket", params: ticket, document, cancelled }, undefined, work);
}

function documentOfTicket({ documents }: Host, ticket: Ticket | undefined): TextDocument | undefined {
  const document = ticket && documents.get(ticket.uri);
  return document?.version === ticket?.version ? document : undefined;
}

/** For someone who has picked an action, and gets nothing. */
export function reasonForNothing(host: Host, ticket: Ticket | undefined): string {
  return documentOfTicket(host, ticket)
    ? "Generics Inspector has no answer here. The language server's log may say why."
    : "The file changed meanwhile, so nothing was done.";
}
