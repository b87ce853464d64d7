// Attaches to the server that the TypeScript 7 extension runs, and again after each restart.
import type { ExtensionAPI, LspMiddlewareTransformer, TypeScriptSDK } from "typescript-7.1/vscode";
import * as vscode from "vscode";
import { createSession, type Editor, type Session, type Work } from "../../lsp";
import { isScript } from "../documents";
import { createEditor, openDocumentOf } from "./editor";
import { EXTENSIONS, isSwitchedOn, OLD_EXTENSION, problemWithVersion, SWITCHES } from "./switch";

export interface Status {
  compiler: string;
  problem?: string | undefined;
}

export type HoverAmender = LspMiddlewareTransformer<"textDocument/hover">;

export interface Native extends vscode.Disposable {
  /** Undefined while TypeScript 7 is not the compiler in use. */
  status(): Status | undefined;
  /** Undefined unless we are attached and the answer is about the document's present text. Failures go to the log. */
  run<Result>(
    document: vscode.TextDocument,
    token: vscode.CancellationToken | undefined,
    work: Work<Result>,
  ): Promise<Result | undefined>;
  amendHovers(amender: HoverAmender): void;
  /** False with an extension that does not let us. */
  amendsHovers(): boolean;
  readonly onDidChange: vscode.Event<void>;
}

type Api = Partial<ExtensionAPI> | undefined;

interface Attachment {
  api: Api;
  sdk: TypeScriptSDK;
  session?: Session;
  problem?: string | undefined;
}

export function attachToNative({ globalState }: vscode.ExtensionContext, log: vscode.LogOutputChannel): Native {
  const changed = new vscode.EventEmitter<void>();
  const registrations: { dispose(): unknown }[] = [changed];
  const heard = new Set<Api>();
  let current: Attachment | undefined;
  let amender: HoverAmender = (own) => own;
  let lacksApi = false;

  function sayOnce(problem: string): void {
    if (globalState.get("said") === problem) return;
    void globalState.update("said", problem);
    void vscode.window.showWarningMessage(problem);
  }

  function attach(api: Api, sdk: TypeScriptSDK | undefined): void {
    current?.session?.close();
    // The extension for 7.0 fires the same event without an SDK.
    lacksApi = !sdk;
    const problem = sdk ? problemWithVersion(sdk.version) : OLD_EXTENSION;
    current = sdk && { api, sdk, problem };
    if (problem) sayOnce(problem);
    else connect(current!, createEditor(log), () => changed.fire());
    changed.fire();
  }

  function listenTo(api: Api): void {
    if (heard.has(api) || !api?.onLanguageServerInitialized) return;
    if (heard.size === 0) registrations.push(watchFiles(() => current?.session?.invalidate()));
    heard.add(api);
    const middleware = api.registerLspMiddleware?.("textDocument/hover", (...request) => amender(...request));
    registrations.push(
      api.onLanguageServerInitialized((sdk) => attach(api, sdk)),
      ...(middleware ? [middleware] : []),
    );
  }

  async function look(): Promise<void> {
    const extensions = installedExtensions();
    const started = await Promise.allSettled(extensions.map(async (extension) => listenTo(await extension.activate())));
    for (const each of started)
      if (each.status === "rejected") log.error(`The TypeScript 7 extension did not start: ${String(each.reason)}`);
    if (heard.size === 0) lacksApi = started.some(({ status }) => status === "fulfilled");
    if (lacksApi && isTurnedOn()) sayOnce(OLD_EXTENSION);
    changed.fire();
  }

  void look();
  registrations.push(
    vscode.extensions.onDidChange(look),
    vscode.workspace.onDidChangeConfiguration(
      (change) => SWITCHES.some((key) => change.affectsConfiguration(key)) && look(),
    ),
  );
  return {
    onDidChange: changed.event,
    status() {
      // The SDK of 7.0 may lack this method.
      if (current && (current.sdk.isCurrent?.() ?? isTurnedOn()))
        return { compiler: `TypeScript ${current.sdk.version}`, problem: current.problem };
      if (!isTurnedOn() || installedExtensions().length === 0) return undefined;
      return { compiler: "TypeScript 7", problem: lacksApi ? OLD_EXTENSION : "Its server is not running." };
    },
    run: async (document, token, work) =>
      current?.session && current.sdk.isCurrent() ? runOn(current.session, document, token, work) : undefined,
    amendHovers: (next) => void (amender = next),
    amendsHovers: () => !!current?.api?.registerLspMiddleware,
    dispose() {
      current?.session?.close();
      for (const registration of registrations) registration.dispose();
    },
  };
}

/** A session that has lost its connection, or never had one, tries again at the next request. */
function connect(attachment: Attachment, editor: Editor, onChange: () => void): void {
  const { sdk } = attachment;
  attachment.problem = "Connecting.";
  attachment.session = createSession(
    {
      modules: async () => ({
        api: await sdk.importModule("typescript/async"),
        ast: await sdk.importModule("typescript/ast"),
      }),
      openPipe: () => sdk.initializeAPIConnection(),
      onConnect(error) {
        const problem = error ? `The connection failed: ${error.message}` : undefined;
        if (problem === attachment.problem) return;
        attachment.problem = problem;
        onChange();
      },
    },
    editor,
  );
  attachment.session.connect();
}

async function runOn<Result>(
  session: Session,
  document: vscode.TextDocument,
  token: vscode.CancellationToken | undefined,
  work: Work<Result>,
): Promise<Result | undefined> {
  const stop = new AbortController();
  const listeners = [
    token?.onCancellationRequested(() => stop.abort()),
    vscode.workspace.onDidChangeTextDocument(
      (change) => change.document === document && change.contentChanges.length > 0 && stop.abort(),
    ),
  ];
  try {
    return await session.run(openDocumentOf(document), stop.signal, work);
  } finally {
    for (const listener of listeners) listener?.dispose();
  }
}

function watchFiles(onChange: () => void): vscode.Disposable {
  const watcher = vscode.workspace.createFileSystemWatcher("**/*");
  const { onDidOpenTextDocument, onDidCloseTextDocument } = vscode.workspace;
  return vscode.Disposable.from(
    watcher,
    ...[watcher.onDidCreate, watcher.onDidChange, watcher.onDidDelete].map((event) => event(onChange)),
    ...[onDidOpenTextDocument, onDidCloseTextDocument].map((event) => event((each) => isScript(each) && onChange())),
  );
}

function installedExtensions(): vscode.Extension<Api>[] {
  return EXTENSIONS.flatMap((id) => vscode.extensions.getExtension<Api>(id) ?? []);
}

function isTurnedOn(): boolean {
  return isSwitchedOn(vscode.workspace.getConfiguration());
}
