// An editor's side of a talk with the built `generics-inspector lsp --stdio`, or with TypeScript's own server.
import { spawn } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { createMessageConnection, StreamMessageReader, StreamMessageWriter } from "vscode-jsonrpc/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { ROOT } from "./files";

export const PROXY = [join(ROOT, "dist/cli.js"), "lsp", "--stdio"];
export const BARE = [join(ROOT, "node_modules/typescript-7.1/bin/tsc"), "--lsp", "--stdio"];

const codeActionLiteralSupport = { codeActionKind: { valueSet: [] } };

/** An editor that can do no more than the protocol's oldest clients. */
export const MODEST = { textDocument: { publishDiagnostics: {}, codeAction: { codeActionLiteralSupport } } };

export const CAPABLE = {
  general: { positionEncodings: ["utf-8", "utf-16"] },
  window: { showDocument: { support: true } },
  workspace: {
    configuration: true,
    workspaceEdit: { documentChanges: true },
    diagnostics: { refreshSupport: true },
    inlayHint: { refreshSupport: true },
  },
  textDocument: {
    hover: { contentFormat: ["markdown"] },
    diagnostic: {},
    inlayHint: { resolveSupport: { properties: ["tooltip"] } },
    codeAction: {
      codeActionLiteralSupport,
      dataSupport: true,
      disabledSupport: true,
      resolveSupport: { properties: ["edit"] },
    },
  },
};

const running = new Set();

export function stopServers() {
  for (const child of running) child.stdin.end();
  running.clear();
}

/** `sections` answers `workspace/configuration`. */
export function launch(folder, { command = PROXY, sections = {}, stdio = [] } = {}) {
  const child = spawn(process.execPath, command, { cwd: folder, stdio: ["pipe", "pipe", "pipe", ...stdio] });
  running.add(child);
  const connection = createMessageConnection(
    new StreamMessageReader(child.stdout),
    new StreamMessageWriter(child.stdin.on("error", () => undefined)),
  );
  const server = {
    child,
    heard: [],
    log: "",
    ended: new Promise((resolve) => child.on("close", resolve)),
    ask: (method, ...rest) => connection.sendRequest(method, ...rest),
    tell: (method, ...rest) => void connection.sendNotification(method, ...rest).catch(() => undefined),
    paramsOf: (wanted) => server.heard.filter(({ method }) => method === wanted).map(({ params }) => params),
  };
  child.stderr.on("data", (data) => (server.log += data));
  child.on("close", () => connection.dispose());
  connection.onNotification(
    (method, params) => method === "window/logMessage" || server.heard.push({ method, params }),
  );
  connection.onRequest((method, params) => {
    server.heard.push({ method, params });
    if (method === "window/showDocument") return { success: true };
    return params?.items?.map(({ section }) => sections[section] ?? null) ?? null;
  });
  connection.listen();
  return server;
}

export async function connect(folder, { capabilities = CAPABLE, initializationOptions, ...options } = {}) {
  const server = launch(folder, options);
  const rootUri = pathToFileURL(folder).href;
  const hello = await server.ask("initialize", { processId: null, rootUri, capabilities, initializationOptions });
  server.tell("initialized", {});
  return Object.assign(server, { hello, open: (file, text) => open(server, file, text) });
}

/** Its requests name their place by the text that stands there. */
function open(server, file, text = readFileSync(file, "utf8")) {
  const uri = file.startsWith("untitled:") ? file : pathToFileURL(file).href;
  const textDocument = { uri };
  let version = 1;
  server.tell("textDocument/didOpen", { textDocument: { uri, languageId: "typescript", version, text } });
  const at = (word) => TextDocument.create(uri, "", 0, text).positionAt(text.indexOf(word));
  const askAt = (method, word, ...rest) => server.ask(method, { textDocument, position: at(word) }, ...rest);
  function change(word, length, replacement) {
    const [start, offset] = [at(word), text.indexOf(word)];
    const range = { start, end: { ...start, character: start.character + length } };
    text = text.slice(0, offset) + replacement + text.slice(offset + length);
    server.tell("textDocument/didChange", {
      textDocument: { uri, version: ++version },
      contentChanges: [{ range, text: replacement }],
    });
  }
  return {
    uri,
    at,
    askAt,
    hover: async (word) => (await askAt("textDocument/hover", word))?.contents.value,
    diagnostics: async () => (await server.ask("textDocument/diagnostic", { textDocument })).items,
    actions: async (word, context) =>
      (await server.ask("textDocument/codeAction", {
        textDocument,
        range: { start: at(word), end: at(word) },
        context: { diagnostics: [], ...context },
      })) ?? [],
    hints: async (start = { line: 0, character: 0 }, end = { line: text.split("\n").length, character: 0 }) =>
      (await server.ask("textDocument/inlayHint", { textDocument, range: { start, end } })) ?? [],
    replace: (old, replacement) => change(old, old.length, replacement),
    insertBefore: (word, addition) => change(word, 0, addition),
    close: () => server.tell("textDocument/didClose", { textDocument }),
    /** The new text of each file that an edit names, by the last part of its name. */
    resultOf({ changes, documentChanges }) {
      const files = documentChanges?.map((each) => [each.textDocument.uri, each.edits]) ?? Object.entries(changes);
      const results = files.map(([address, edits]) => {
        const old = address === uri ? text : readFileSync(fileURLToPath(address), "utf8");
        return [address.split("/").at(-1), TextDocument.applyEdits(TextDocument.create(address, "", 0, old), edits)];
      });
      return Object.fromEntries(results);
    },
  };
}
