import assert from "node:assert/strict";
import * as vscode from "vscode";
import { eventually, flagsOf, hoverText, isNative, open, replace, run, views } from "./support";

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
    await hasStatus(isNative ? /^attached to TypeScript 7\.1\.\d+$/ : /^attached to TypeScript [56]\.\d+\.\d+$/);
    await run((await views()).status.command.command);
    await run("workbench.action.closePanel");
  });

  if (isNative) {
    const standIn = () => vscode.extensions.getExtension("TypeScriptTeam.native-preview").exports;

    it("is left with one snapshot of ours", async () => {
      await worksOnce(await open(SOURCE));
      await eventually(() => assert.equal(standIn().countSnapshots().alive, 1));
      assert.ok(standIn().countSnapshots().taken > 1);
    });

    it("is too old at 7.0, and attached again after a restart", async () => {
      const editor = await open(SOURCE);
      await standIn().restart({ version: "7.0.2" });
      await hasStatus(/^not attached to TypeScript 7\.0\.2.*needs TypeScript 7\.1/);
      assert.doesNotMatch(await hoverText(editor), /Expanded/);
      await standIn().restart();
      await worksOnce(editor);
    });

    it("names an old extension as what to update", async () => {
      const editor = await open(SOURCE);
      await standIn().restart({ hasSdk: false });
      await hasStatus(/^not attached to TypeScript 7\. Update the TypeScript 7 extension/);
      await standIn().restart();
      await worksOnce(editor);
    });

    it("leaves no request waiting when it dies, and is attached again after a restart", async () => {
      const editor = await open(SOURCE);
      await worksOnce(editor);
      standIn().kill();
      await replace(editor, "held", "kept");
      assert.doesNotMatch(await hoverText(editor), /held/);
      await standIn().restart();
      await worksOnce(editor);
      assert.match(await hoverText(editor), /kept: 1/);
    });

    it("gets our part of a hover beside its own where the extension has no middleware", async () => {
      const api = standIn();
      const { registerLspMiddleware } = api;
      api.registerLspMiddleware = undefined;
      try {
        await worksOnce(await open(SOURCE));
      } finally {
        api.registerLspMiddleware = registerLspMiddleware;
      }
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
