import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { rmSync, writeFileSync } from "node:fs";
import { codesOf, edit, projectOn, SHOWN, SOURCE } from "../proxy/support";
import { writeFiles } from "../support/files";
import { eventually } from "../support/eventually";
import { connect, launch, PROXY, stopServers } from "../support/languageServer";

const OWN_HOVER = "```typescript\nconst box: Box<Seat>\n```\n";

/** The processes below one, the deepest last. */
function descendantsOf(parent) {
  const { stdout } = spawnSync("pgrep", ["-P", String(parent)], { encoding: "utf8" });
  return (stdout.match(/\d+/g) ?? []).flatMap((pid) => [Number(pid), ...descendantsOf(pid)]);
}

const isRunning = (pid) => /^[^Z]/.test(spawnSync("ps", ["-o", "stat=", "-p", String(pid)]).stdout.toString());

/** Starts the command with a fault in the pipe through which we question the compiler, for as long as a file exists. */
async function withFault(fault) {
  const { folder, file } = projectOn("7.1", `${SOURCE}export const wrong: string = 1;`, { files: { fault: "" } });
  const preload = `
    const net = require("net"), { createConnection } = net, isFaulty = () => require("fs").existsSync("fault");
    net.createConnection = (...all) => { const socket = createConnection(...all); ${fault}; return socket };`;
  writeFileSync(`${folder}/preload.txt`, preload);
  const server = await connect(folder, { command: ["--require", "./preload.txt", ...PROXY] });
  return { server, main: server.open(file), mend: () => rmSync(`${folder}/fault`) };
}

describe("lsp --stdio", () => {
  afterEach(stopServers);

  it("ends with 0 after the editor has taken leave, and with 1 without that", async () => {
    const [polite, abrupt] = [await edit(SOURCE), await edit(SOURCE)];
    await polite.main.hover("box:");
    await polite.server.ask("shutdown");
    for (const { server } of [polite, abrupt]) server.tell("exit");
    assert.deepEqual([await polite.server.ended, await abrupt.server.ended], [0, 1]);
    assert.doesNotMatch(polite.server.log, /generics-inspector:/);
  });

  it("gives TypeScript's answers while our questions fail, and ours again afterwards", async () => {
    const { server, main, mend } = await withFault("if (isFaulty()) socket.on('connect', () => socket.destroy())");
    assert.equal(await main.hover("box:"), OWN_HOVER);
    assert.deepEqual(codesOf(await main.diagnostics()), [2322]);
    assert.match(server.log, /^generics-inspector: /m);
    mend();
    await eventually(async () => assert.ok((await main.hover("box:")).includes(SHOWN)));
  });

  it("gives TypeScript's answers while ours are slow, and has the editor ask again", async () => {
    const { server, main, mend } = await withFault(
      "setInterval(() => (isFaulty() ? socket.pause() : socket.resume()), 1); socket.pause()",
    );
    assert.equal(await main.hover("box:"), OWN_HOVER);
    assert.deepEqual(codesOf(await main.diagnostics()), [2322]);
    server.heard.length = 0;
    mend();
    await eventually(() => assert.ok(server.paramsOf("workspace/diagnostic/refresh").length > 0));
    assert.deepEqual(codesOf(await main.diagnostics()), [2322, 990001]);
  });

  (process.platform === "win32" ? describe.skip : describe)("and its compiler", () => {
    it("ends with 2 and says why if that dies", async () => {
      const { server, main } = await edit(SOURCE);
      await main.hover("box:");
      process.kill(descendantsOf(server.child.pid).at(-1), "SIGKILL");
      assert.equal(await server.ended, 2);
      assert.match(server.log, /^generics-inspector: TypeScript's language server (was stopped|ended)/m);
    });

    for (const [how, end] of [
      ["is killed", (child) => child.kill("SIGKILL")],
      ["loses its editor", (child) => child.stdin.end()],
    ]) {
      it(`leaves none behind if it ${how}`, async () => {
        const { server, main } = await edit(SOURCE);
        await main.hover("box:");
        const below = descendantsOf(server.child.pid);
        assert.ok(below.some(isRunning));
        end(server.child);
        await eventually(() => assert.deepEqual(below.filter(isRunning), []));
      });
    }
  });

  for (const [where, folderOf, message] of [
    ["on TypeScript 5", () => projectOn("5.0", "").folder, /^On TypeScript 5\.0\.4 the plugin is the way: add /],
    ["on TypeScript 6", () => projectOn("6.0", "").folder, /^On TypeScript 6\.0\.3 the plugin is the way: add /],
    [
      "on TypeScript 7.0",
      () => writeFiles({ "node_modules/typescript/package.json": '{ "version": "7.0.2" }' }),
      /^TypeScript 7\.0\.2 is installed, but .* 7\.1 or later/,
    ],
    ["without TypeScript", () => writeFiles({}), /^TypeScript is not installed in /],
  ]) {
    it(`says in one line what to do ${where}, to an editor and to a terminal`, async () => {
      const cwd = folderOf();
      const server = launch(cwd);
      const { message: said } = await server.ask("initialize", { capabilities: {} }).catch((error) => error);
      assert.match(said, message);
      const { status, stderr } = spawnSync(process.execPath, PROXY, { cwd, encoding: "utf8" });
      const line = `generics-inspector: ${said}\n`;
      assert.deepEqual([await server.ended, server.log, status, stderr], [2, line, 2, line]);
      assert.doesNotMatch(said, /\n/);
    });
  }
});
