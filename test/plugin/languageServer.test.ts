import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { createMessageConnection, StreamMessageReader, StreamMessageWriter } from "vscode-jsonrpc/node";
import { files } from "../../package.json";
import { ROOT, writeProject } from "../support/files";

describe("the npm package, in typescript-language-server", () => {
  it("gives the hover and the fix, with options from tsconfig.json", async () => {
    const source = "export const keep = (x: any) => x;\ninterface Box<T> { held: T }\ndeclare const v: Box<Box<1>>;";
    const { folder, file } = writeProject(source, {
      options: { plugins: [{ name: "generics-inspector", hover: { depth: 1 } }] },
    });
    for (const path of ["package.json", ...files.filter((name) => name.endsWith(".js"))])
      cpSync(join(ROOT, path), join(folder, "node_modules/generics-inspector", path));
    // tsserver looks for plugins beside its own package, so it has to be a real copy.
    cpSync(join(ROOT, "node_modules/typescript"), join(folder, "node_modules/typescript"), { recursive: true });

    const child = spawn(process.execPath, [
      join(ROOT, "node_modules/typescript-language-server/lib/cli.mjs"),
      "--stdio",
    ]);
    const connection = createMessageConnection(
      new StreamMessageReader(child.stdout),
      new StreamMessageWriter(child.stdin),
    );
    const flagged = new Promise((resolve) =>
      connection.onNotification("textDocument/publishDiagnostics", ({ diagnostics }) => {
        const flag = diagnostics.find(({ code }) => code === 990001);
        if (flag) resolve(flag);
      }),
    );
    connection.listen();
    try {
      const textDocument = { uri: pathToFileURL(file).href };
      const capabilities = {
        textDocument: {
          publishDiagnostics: {},
          codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ["quickfix"] } } },
        },
      };
      const initializationOptions = { disableAutomaticTypingAcquisition: true, tsserver: { useSyntaxServer: "never" } };
      await connection.sendRequest("initialize", {
        processId: process.pid,
        rootUri: pathToFileURL(folder).href,
        capabilities,
        initializationOptions,
      });
      await connection.sendNotification("textDocument/didOpen", {
        textDocument: { ...textDocument, languageId: "typescript", version: 1, text: source },
      });

      const hover = await connection.sendRequest("textDocument/hover", {
        textDocument,
        position: { line: 2, character: 14 },
      });
      assert.match(hover.contents.value, /type Expanded = \{ held: Box<1> \}; \/\/ Box<T = Box<1>>[^]*\[Box\]\(file:/);
      const flag = await flagged;
      const [fix] = await connection.sendRequest("textDocument/codeAction", {
        textDocument,
        range: flag.range,
        context: { diagnostics: [flag], only: ["quickfix"] },
      });
      assert.equal(fix.title, "Replace any with <T>");
      assert.match(JSON.stringify(fix), /"newText":"<T>".*"newText":"T"/);
    } finally {
      connection.dispose();
      child.kill();
    }
  });
});
