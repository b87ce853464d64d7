// A real tsserver, with the plugin loaded from the built extension as VS Code loads it.
import { fork } from "node:child_process";
import { dirname, join } from "node:path";
import { PACKAGES } from "./compilers";
import { ROOT } from "./files";

export const EXTENSION = join(ROOT, "dist/extension");

/** `plugins` load in their order. Without any, the server is the baseline. */
export function startServer({
  version = "6.0",
  plugins = ["generics-inspector"],
  probe = [EXTENSION],
  flags = [],
  nodeFlags = [],
} = {}) {
  const script = join(dirname(require.resolve(`${PACKAGES[version]}/package.json`)), "lib/tsserver.js");
  const loading = plugins.length > 0 ? ["--globalPlugins", plugins.join(), "--pluginProbeLocations", probe.join()] : [];
  const child = fork(script, ["--useNodeIpc", "--disableAutomaticTypingAcquisition", ...loading, ...flags], {
    execArgv: nodeFlags,
  });
  const waiting = new Map();
  let seq = 0;
  child.on("message", (message) => message.type === "response" && waiting.get(message.request_seq)?.(message));
  child.on("exit", (code) =>
    waiting.forEach((answer) => answer({ success: false, message: `tsserver ended with ${code}` })),
  );

  function tell(command, request) {
    child.send({ seq: ++seq, type: "request", command, arguments: request });
    return seq;
  }
  async function ask(command, request) {
    const id = tell(command, request);
    const { success, message, body } = await new Promise((resolve) => waiting.set(id, resolve));
    waiting.delete(id);
    if (!success && message !== "No content available.") throw new Error(`${command}: ${message}`);
    return body;
  }
  return {
    tell,
    ask,
    nextSeq: () => seq + 1,
    stop: () => child.kill(),
    hover: (file, text, position, extra = {}) => ask("quickinfo", { file, ...locationOf(text, position), ...extra }),
    async flags(file) {
      const all = [
        ...(await ask("semanticDiagnosticsSync", { file })),
        ...(await ask("suggestionDiagnosticsSync", { file })),
      ];
      return all.filter(({ source }) => source === "generics-inspector");
    },
    fixes: (file, { start, end, code }) =>
      ask("getCodeFixes", {
        file,
        startLine: start.line,
        startOffset: start.offset,
        endLine: end.line,
        endOffset: end.offset,
        errorCodes: [code],
      }),
  };
}

export function locationOf(text, position) {
  const before = text.slice(0, position);
  return { line: before.split("\n").length, offset: position - before.lastIndexOf("\n") };
}

/** One file's changes, as edits of `text`. */
export function editsOf(text, { textChanges }) {
  const at = ({ line, offset }) => text.split("\n", line - 1).reduce((sum, each) => sum + each.length + 1, offset - 1);
  return textChanges.map(({ start, end, newText }) => ({ start: at(start), end: at(end), text: newText }));
}
