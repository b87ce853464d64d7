// `lsp`: finds the TypeScript of the editor's project, starts its language server, and puts the proxy in front of it.
import { spawn } from "node:child_process";
import { dirname, join } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { setFlagsFromString } from "node:v8";
import { ErrorCodes, type RequestMessage } from "vscode-jsonrpc/node";
import type { InitializeParams } from "vscode-languageserver-protocol";
import { supportsNativeVersion } from "../compilers/native";
import { createPeer, log, serve, type Peer } from "../proxy";
import { findTypeScript, isClassicVersion, type Installed } from "./installed";
import { importNative } from "./loaders";
import { describeEnd } from "./processes";

type Hello = RequestMessage & { params: InitializeParams };

/** An editor speaks at once. Someone who tries the command in a terminal does not, and is told what is wrong too. */
const PATIENCE_MILLISECONDS = 3000;

/** For the last messages to leave. */
const PARTING_MILLISECONDS = 100;

/** Node 20 optimizes so eagerly that its helper threads take as much processor time from TypeScript as our own work does. */
const OPTIMIZE_LATER = "--interrupt-budget=1000000 --always-sparkplug";

export function lspCommand(): Promise<number> {
  // A failure of ours must not take TypeScript's server from the editor.
  process.on("uncaughtException", log);
  if (process.versions.node.startsWith("20.")) setFlagsFromString(OPTIMIZE_LATER);
  // The editor may keep its end open. TypeScript's server ends with us, as its input does.
  return greetAndRun().finally(() => setTimeout(() => process.exit(), PARTING_MILLISECONDS));
}

async function greetAndRun(): Promise<number> {
  const client = createPeer(process.stdin, process.stdout, log);
  const greeting = Promise.race([helloFrom(client), client.ended]);
  if (!(await Promise.race([greeting, delay(PATIENCE_MILLISECONDS)]))) typeScriptIn([process.cwd()]);
  const hello = await greeting;
  return hello ? run(client, hello) : 1;
}

function helloFrom(client: Peer): Promise<Hello | undefined> {
  return new Promise((resolve) =>
    client.listen((message) => {
      if (!("method" in message)) return;
      if (message.method === "exit") resolve(undefined);
      else if (message.method === "initialize") resolve({ ...message, params: message.params ?? {} } as Hello);
      else if ("id" in message)
        client.send({ id: message.id, error: { code: ErrorCodes.ServerNotInitialized, message: "Initialize first." } });
    }),
  );
}

async function run(client: Peer, hello: Hello): Promise<number> {
  let installed: Installed;
  try {
    installed = typeScriptIn([...foldersOf(hello.params), process.cwd()]);
  } catch (error) {
    const { message } = error as Error;
    client.send({ id: hello.id, error: { code: ErrorCodes.InternalError, message, data: { retry: false } } });
    throw error;
  }
  const command = [join(dirname(installed.manifest), "bin/tsc"), "--lsp", "--stdio"];
  const child = spawn(process.execPath, command, { stdio: ["pipe", "pipe", "inherit"], windowsHide: true });
  const death = new Promise<never>((_, reject) => {
    child.on("error", reject);
    child.on("exit", (code, signal) => reject(new Error(`TypeScript's language server ${describeEnd(code, signal)}.`)));
  });
  const served = serve(client, hello, { process: child, modules: () => importNative(installed) });
  return (await Promise.race([served, death])) ? 0 : 1;
}

function foldersOf({ workspaceFolders, rootUri, rootPath }: InitializeParams): string[] {
  const uris = [rootUri, ...(workspaceFolders ?? []).map(({ uri }) => uri)];
  return [
    ...uris.flatMap((uri) => (uri?.startsWith("file:") ? fileURLToPath(uri) : [])),
    ...(rootPath ? [rootPath] : []),
  ];
}

/** That of the first folder which has one. */
function typeScriptIn(folders: readonly string[]): Installed {
  for (const folder of folders) {
    const installed = findTypeScript(join(folder, "tsconfig.json"));
    if (!installed) continue;
    const { version } = installed;
    if (supportsNativeVersion(version)) return installed;
    throw new Error(
      isClassicVersion(version)
        ? `On TypeScript ${version} the plugin is the way: add { "name": "generics-inspector" } to "plugins" in tsconfig.json, and keep your usual language server.`
        : `TypeScript ${version} is installed, but the language server needs 7.1 or later.`,
    );
  }
  throw new Error(`TypeScript is not installed in ${folders[0]}. Run: npm install --save-dev typescript`);
}
