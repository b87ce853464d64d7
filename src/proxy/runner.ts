// Runs our part of an answer, which TypeScript's part waits for only so long. Work that comes too late goes on, and is
// there when the editor asks again.
import type { TextDocument } from "vscode-languageserver-textdocument";
import { inTime, type Session, type Work } from "../lsp";
import type { Configuration } from "./configuration";
import type { Documents } from "./documents";
import type { Feature } from "./relay";

export interface Asked<Params = unknown> {
  method: string;
  params: Params;
  /** As it was when the request came. */
  document: TextDocument;
  cancelled?: AbortSignal | undefined;
}

export interface Limit {
  milliseconds: number;
  onLate?: (done: Promise<unknown>) => void;
}

export interface Runner extends Feature {
  /** Undefined if it is late or cancelled, fails, or the document has changed. */
  run<Result>(asked: Asked, limit: Limit | undefined, work: Work<Result>): Promise<Result | undefined>;
  /** Drops the late work, which may rest on what has changed. */
  forget(this: void): void;
}

interface Job {
  document: TextDocument;
  question: string;
  stop: AbortController;
  result: Promise<unknown>;
}

/** What may change an answer. */
export const CHANGES = [
  "textDocument/didOpen",
  "textDocument/didChange",
  "textDocument/didSave",
  "textDocument/didClose",
  "workspace/didChangeWatchedFiles",
  "workspace/diagnostic/refresh",
];

export function createRunner(session: Session, documents: Documents, configuration: Configuration): Runner {
  const running = new Set<Job>();
  /** The last of each method and document. */
  const late = new Map<string, Job>();
  let changes = 0;

  function start({ document, params }: Asked, work: Work<unknown>): Job {
    const stop = new AbortController();
    const result = configuration.loaded().then(() => session.run(document, stop.signal, work));
    const job = { document, question: JSON.stringify(params), stop, result };
    running.add(job);
    void result.finally(() => running.delete(job));
    return job;
  }

  function forget(): void {
    changes++;
    for (const job of running) if (documents.get(job.document.uri) !== job.document) job.stop.abort();
    for (const job of late.values()) job.stop.abort();
    late.clear();
  }

  return {
    forget,
    watches: Object.fromEntries(CHANGES.map((method) => [method, forget])),
    async run<Result>(asked: Asked, limit: Limit | undefined, work: Work<Result>) {
      const { method, params, document, cancelled } = asked;
      if (cancelled?.aborted || documents.get(document.uri) !== document) return undefined;
      const [key, changesBefore] = [`${method} ${document.uri}`, changes];
      const earlier = late.get(key);
      late.delete(key);
      const job = earlier?.question === JSON.stringify(params) ? earlier : start(asked, work);
      if (job !== earlier) earlier?.stop.abort();
      cancelled?.addEventListener("abort", () => job.stop.abort());
      if (!limit || (await inTime(job.result, limit.milliseconds))) return job.result as Promise<Result | undefined>;
      if (changes === changesBefore) late.set(key, job);
      limit.onLate?.(job.result);
      return undefined;
    },
  };
}
