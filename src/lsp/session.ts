// One long-lived session with a TypeScript 7 language server. It runs work on a snapshot that holds what the editor shows.
import { setTimeout as delay } from "node:timers/promises";
import type { API, Project, Snapshot } from "typescript-7.1/async";
import { TextDocument } from "vscode-languageserver-textdocument";
import type { Hooks } from "../compilers/adapter";
import { nativeCompiler, type NativeModules } from "../compilers/native";
import { disconnect, watchServer } from "../compilers/native/internals";
import { readSettings } from "../core/base/settings";
import { runAsync } from "../core/compiler/task";
import type { Context, Editor, OpenDocument, Work } from "./editor";
import { pluginOptionsOf } from "./options";
import { keepSnapshots, type Snapshots } from "./snapshots";

export interface Server {
  modules(): Promise<NativeModules>;
  /** Has the server open a pipe for its API, and gives the name. */
  openPipe(): Promise<string>;
  /** Hears how each attempt to connect has ended. */
  onConnect?(error: Error | undefined): void;
}

export interface Session {
  /** Requests do this by themselves, and again when the connection was lost. */
  connect(): void;
  /** Undefined if it is cancelled, or the server does not hold the document's present text. Failures go to the log. */
  run<Result>(document: OpenDocument, signal: AbortSignal, work: Work<Result>): Promise<Result | undefined>;
  /** For when a document is opened or closed, or a file changes on disk. */
  invalidate(this: void): void;
  close(): void;
}

interface Connection {
  modules: NativeModules;
  api: API<true>;
  snapshots: Snapshots;
}

/** For a server that has not heard yet that a document was opened. */
const RETRY_MILLISECONDS = [0, 10, 20, 50, 100, 200, 400, 800];

export function createSession(server: Server, editor: Editor): Session {
  let connection: Promise<Connection> | undefined;
  let isClosed = false;

  function connect(): Promise<Connection> {
    if (connection) return connection;
    const forget = (): unknown => connection === opening && (connection = undefined);
    const opening = (connection = open(server, editor, forget));
    opening.then(
      () => server.onConnect?.(undefined),
      (error: Error) => {
        forget();
        server.onConnect?.(error);
      },
    );
    return opening;
  }

  async function runFresh<Result>(
    document: TextDocument,
    signal: AbortSignal,
    work: Work<Result>,
  ): Promise<Result | undefined> {
    for (const pause of RETRY_MILLISECONDS) {
      if (pause) await delay(pause);
      signal.throwIfAborted();
      if (isClosed) break;
      const current = await connect();
      const outcome = await current.snapshots.use(document.uri, async (snapshot, project) => {
        const context = project && (await contextIn({ ...current, snapshot, project }, editor, document, signal));
        return context && { result: await runAsync(work(context)) };
      });
      if (outcome) return outcome.result;
      current.snapshots.invalidate();
    }
    return undefined;
  }

  return {
    connect: () => void connect().catch((error: unknown) => isClosed || editor.log(error)),
    run(shown, signal, work) {
      const document = TextDocument.create(shown.uri, "", shown.version, shown.getText());
      // Editors leave out a byte-order mark. Of one that is sent, the compiler's positions count it and its text does not.
      if (document.getText().startsWith("\ufeff")) return Promise.resolve(undefined);
      // A question cannot be cancelled, so the caller does not wait for the one that is under way.
      return new Promise((resolve) => {
        signal.addEventListener("abort", () => resolve(undefined), { once: true });
        runFresh(document, signal, work).then(resolve, (error: unknown) => {
          if (!isClosed && !signal.aborted) editor.log(error);
          resolve(undefined);
        });
      });
    },
    invalidate: () => void connection?.then(({ snapshots }) => snapshots.invalidate()).catch(() => undefined),
    close() {
      isClosed = true;
      connection?.then(({ api }) => disconnect(api)).catch(() => undefined);
    },
  };
}

async function open(server: Server, editor: Editor, onGone: () => void): Promise<Connection> {
  const [modules, pipe] = await Promise.all([server.modules(), server.openPipe()]);
  // `fromLSPConnection` would ask its first question before anyone watches the server.
  const api = new modules.api.API<true>({ pipe });
  await watchServer(api, onGone);
  const openTexts = (): Map<string, string> =>
    new Map(editor.openDocuments().map((each) => [modules.api.documentURIToFileName(each.uri), each.getText()]));
  return { modules, api, snapshots: keepSnapshots(api, openTexts) };
}

/** Undefined unless the snapshot holds the document. */
async function contextIn(
  { modules, api, snapshot, project }: Connection & { snapshot: Snapshot; project: Project },
  editor: Editor,
  document: TextDocument,
  signal: AbortSignal,
): Promise<Context | undefined> {
  const { uri } = document;
  const file = await project.program.getSourceFile({ uri });
  if (file?.text !== document.getText()) return undefined;

  const hooks: Hooks = {
    checkCancelled: () => signal.throwIfAborted(),
    mayShowError: (asked, span) => asked.fileName !== file.fileName || editor.mayShowError(document, span),
    preferencesFor: () => editor.preferences(uri),
    onFailure(error) {
      signal.throwIfAborted();
      editor.log(error);
    },
  };
  const { documentURIToFileName, fileNameToDocumentURI } = modules.api;
  const keyOf = (fileName: string): string => api.getCanonicalFileName(fileName);
  // Editors differ in how they spell an address, and know only their own spelling.
  const documentOf = (fileName: string): OpenDocument | undefined =>
    fileName === file.fileName
      ? document
      : editor.openDocuments().find((each) => keyOf(documentURIToFileName(each.uri)) === keyOf(fileName));
  return {
    compiler: nativeCompiler(modules, snapshot, project, hooks),
    document,
    fileName: file.fileName,
    settings: readSettings(...editor.settings(), pluginOptionsOf(project)),
    documentOf,
    uriOf: (fileName) => documentOf(fileName)?.uri ?? fileNameToDocumentURI(fileName),
  };
}
