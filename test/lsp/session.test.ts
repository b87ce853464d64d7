import assert from "node:assert/strict";
import { findFlags } from "../../src/core/any";
import { createSession, hoverPartAt } from "../../src/lsp";
import { projectOn, SOURCE } from "../proxy/support";
import { eventually } from "../support/eventually";
import { BARE, connect, stopServers } from "../support/languageServer";

describe("a session with TypeScript 7", () => {
  const taken = new Set();
  const logged = [];
  let session, server, main, text;

  const shown = () => ({ uri: main.uri, version: 1, getText: () => text });
  const run = (work, signal = new AbortController().signal) => session.run(shown(), signal, work);
  const treeOf = (name) => run(({ compiler, fileName }) => compiler.sourceFile(fileName.replace("main.ts", name)));

  function replace(old, replacement) {
    main.replace(old, replacement);
    text = text.replace(old, replacement);
  }

  beforeEach(async () => {
    const api = await import("typescript-7.1/async");
    const { folder, file } = projectOn("7.1", (text = SOURCE), { files: { "other.ts": "export const other = 1;" } });
    server = await connect(folder, { command: BARE });
    main = server.open(file);
    await main.hover("box:");
    const update = api.Snapshot.prototype.update;
    class API extends api.API {
      async getCurrentLanguageServerSnapshot(...all) {
        return noted(await super.getCurrentLanguageServerSnapshot(...all));
      }
    }
    function noted(snapshot) {
      taken.add(snapshot);
      return Object.assign(snapshot, { update: async (...all) => noted(await update.apply(snapshot, all)) });
    }
    session = createSession(
      {
        modules: async () => ({ api: { ...api, API }, ast: await import("typescript-7.1/ast") }),
        openPipe: async () => (await server.ask("custom/initializeAPISession", {})).pipe,
      },
      {
        openDocuments: () => [shown()],
        settings: () => [],
        preferences: () => ({}),
        mayShowError: () => true,
        log: (error) => logged.push(error),
      },
    );
  });

  afterEach(() => {
    session.close();
    stopServers();
    taken.clear();
    assert.deepEqual(logged.splice(0), []);
  });

  it("fetches a file once, whatever is edited or invalidated meanwhile", async () => {
    const first = await treeOf("other.ts");
    replace("row", "line");
    assert.equal(await treeOf("other.ts"), first);
    session.invalidate();
    assert.equal(await treeOf("other.ts"), first);
    assert.equal(first.text, "export const other = 1;");
  });

  it("keeps one snapshot after many edits and requests that overlap", async () => {
    const answers = [];
    for (let round = 0; round < 30; round++) {
      replace("row", `row${round % 10}`);
      answers.push(run((context) => hoverPartAt(context, text.indexOf("box:"))));
      const flags = await run(({ compiler, fileName, settings }) => findFlags(compiler, fileName, settings.any));
      assert.equal(flags[0].start, text.indexOf("any"));
    }
    await Promise.all(answers);
    assert.ok(taken.size >= 30);
    await eventually(() => assert.equal([...taken].filter((snapshot) => !snapshot.isDisposed()).length, 1));
  });

  it("stops cancelled work at its next question", async () => {
    const stop = new AbortController();
    let [asked, hasEnded] = [0, false];
    const result = await run(function* ({ compiler, fileName }) {
      try {
        for (; asked < 100; asked++) {
          yield* compiler.errorsOf(fileName);
          stop.abort();
        }
        return "done";
      } finally {
        hasEnded = true;
      }
    }, stop.signal);
    await eventually(() => assert.ok(hasEnded));
    assert.deepEqual([result, asked], [undefined, 1]);
  });
});
