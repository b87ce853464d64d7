import assert from "node:assert/strict";
import * as vscode from "vscode";
import { eventually, flagsOf, hoverText, isNative, open, run, views } from "./support";

const SOURCE = "interface Box<T> { held: T }\nexport declare const ‸v: Box<1>;\nexport const keep = (x: any) => x;";

const hasStatus = (pattern) => eventually(async () => assert.match((await views()).status.detail, pattern));
const worksOnce = (editor) =>
  eventually(async () =>
    assert.deepEqual(
      [(await hoverText(editor)).match(/type Expanded|Explore/g)?.sort(), flagsOf(editor).length],
      [["Explore", "type Expanded"], 1],
    ),
  );

describe("the server", () => {
  it("is named in the status item", async () => {
    await open(SOURCE);
    await hasStatus(
      isNative ? /^attached to TypeScript 7\.1\.\d+ \(preview\)$/ : /^attached to TypeScript [56]\.\d+\.\d+$/,
    );
    await run((await views()).status.command.command);
    await run("workbench.action.closePanel");
  });

  if (isNative) {
    const standIn = () => vscode.extensions.getExtension("TypeScriptTeam.native-preview").exports;

    it("is left with no snapshot of ours", async () => {
      await worksOnce(await open(SOURCE));
      await eventually(() => assert.equal(standIn().countSnapshots().alive, 0));
      assert.ok(standIn().countSnapshots().taken > 0);
    });

    it("is too old at 7.0, and attached again after a restart", async () => {
      const editor = await open(SOURCE);
      await standIn().restart("7.0.2");
      await hasStatus(/^not attached to TypeScript 7\.0\.2.*needs TypeScript 7\.1/);
      assert.doesNotMatch(await hoverText(editor), /Expanded/);
      await standIn().restart();
      await worksOnce(editor);
    });
  } else {
    for (const command of ["typescript.reloadProjects", "typescript.restartTsServer"]) {
      it(`shows nothing twice after ${command}`, async () => {
        const editor = await open(SOURCE);
        await worksOnce(editor);
        await run(command);
        await worksOnce(editor);
      });
    }

    it("is reported when it runs without the plugin", async () => {
      const settings = vscode.workspace.getConfiguration("typescript");
      await settings.update("tsserver.useSyntaxServer", "always");
      await run("typescript.restartTsServer");
      await open(SOURCE);
      await hasStatus(/^not attached.*did not load/);
      await settings.update("tsserver.useSyntaxServer", undefined);
      await hasStatus(/^attached/);
    });
  }
});
