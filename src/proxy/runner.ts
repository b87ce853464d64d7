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
  /** With a limit, TypeScript has answered already. Undefined if it is late or cancelled, fails, or the text has changed. */
  run<Result>(asked: Asked, limit: Limit | undefined, work: Work<Result>): Promise<Result | undefined>;
  /** Starts what `run` is about to be asked, while TypeScript works on its own part. */
  startEarly(asked: Asked, work: Work<unknown>): void;
  /** Drops the work that waits, which may rest on what has changed. */
  forget(this: void): void;
}

interface Job {
  document: TextDocument;
  question: string;
  stop: AbortController;
  result: Promise<unknown>;
}

/** What may change an answer, other than an edit. With the last, the server says that it has seen a change on disk. */
export const CHANGES = [
  "textDocument/didOpen",
  "textDocument/didSave",
  "textDocument/didClose",
  "workspace/didChangeWatchedFiles",
  "workspace/diagnostic/refresh",
];

export function createRunner(session: Session, documents: Documents, configuration: Configuration): Runner {
  const running = new Set<Job>();
  /** Early or late work that nobody has fetched: the last of each method and document. */
  const waiting = new Map<string, Job>();
  let changes = 0;
  /** Once the server has answered a request, it has seen the changes before it. */
  let isServerBehind = false;

  function jobFor(asked: Asked, work: Work<unknown>): Job {
    const earlier = waiting.get(keyOf(asked));
    waiting.delete(keyOf(asked));
    const isSame = earlier?.question === JSON.stringify(asked.params) && !earlier.stop.signal.aborted;
    if (!isSame) earlier?.stop.abort();
    const job = isSame ? earlier : start(asked, work);
    asked.cancelled?.addEventListener("abort", () => job.stop.abort());
    return job;
  }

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
    for (const job of waiting.values()) job.stop.abort();
    waiting.clear();
  }

  function invalidate(): void {
    isServerBehind = true;
    session.invalidate();
    forget();
  }

  return {
    forget,
    watches: { ...Object.fromEntries(CHANGES.map((method) => [method, invalidate])), "textDocument/didChange": forget },
    startEarly: (asked, work) => void (isServerBehind || waiting.set(keyOf(asked), jobFor(asked, work))),
    async run<Result>(asked: Asked, limit: Limit | undefined, work: Work<Result>) {
      if (asked.cancelled?.aborted || documents.get(asked.document.uri) !== asked.document) return undefined;
      isServerBehind &&= !limit;
      const [job, changesBefore] = [jobFor(asked, work), changes];
      if (!limit || (await inTime(job.result, limit.milliseconds))) return job.result as Promise<Result | undefined>;
      if (changes === changesBefore) waiting.set(keyOf(asked), job);
      limit.onLate?.(job.result);
      return undefined;
    },
  };
}

function keyOf({ method, document }: Asked): string {
  return `${method} ${document.uri}`;
}
