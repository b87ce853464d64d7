import assert from "node:assert/strict";
import * as vscode from "vscode";
import { applyFix, eventually, flagsOf, inWorkspace, open, replace, run, withSetting } from "./support";

const { Error, Warning, Hint } = vscode.DiagnosticSeverity;

describe("any", () => {
  it("is flagged, and replaced from the light bulb", async () => {
    const editor = await open("const keep = (x: ‸any) => x", "tsx");
    await eventually(() =>
      assert.deepEqual(
        flagsOf(editor).map(({ code, severity }) => [code, severity]),
        [[990001, Warning]],
      ),
    );
    await applyFix(editor, /^Replace any with <T>$/);
    assert.equal(editor.document.getText(), "const keep = <T,>(x: T) => x");
    await eventually(() =>
      assert.deepEqual(
        vscode.languages.getDiagnostics(editor.document.uri).filter(({ severity }) => severity < Hint),
        [],
      ),
    );
  });

  it("is fixed in the unsaved text", async () => {
    const editor = await open("export function first(xs: ‸any[]): any { throw 0 }");
    await replace(editor, "throw 0", "return xs.pop()");
    await applyFix(editor, /^Replace any with <T>$/);
    assert.equal(editor.document.getText(), "export function first<T>(xs: T[]): T | undefined { return xs.pop() }");
  });

  it("is fixed throughout a file in one edit that can be undone", async () => {
    const source =
      "export const a = (x: ‸any) => x;\r\nexport const d = (x: any) => [x];\r\nexport function b(x: any) { console.log(x) }\r\nexport const c = (x: any): void => x.go();\r\n(1 as any).go();\r\n";
    const editor = await open(source);
    await applyFix(editor, /^Fix all in file/);
    assert.equal(
      editor.document.getText(),
      "export const a = <T>(x: T) => x;\r\nexport const d = <T>(x: T) => [x];\r\nexport function b(x: any) { console.log(x) }\r\nexport const c = (x: any): void => x.go();\r\n(1 as any).go();\r\n",
    );
    await run("undo");
    await eventually(() => assert.equal(editor.document.getText(), source.replace("‸", "")));
  });

  it("is fixed in a closed file with mixed line ends", async () => {
    const editor = await open("export interface Holder { held: ‸any }");
    const name = editor.document.uri.path.split("/").at(-1).replace(".ts", "");
    const lines = (first, second) => [
      `import type { Holder } from "./${name}";\r\n`,
      "\n\n\r\n\r\n",
      `export const a: ${first} = { held: 1 };\r\n`,
      `export const b: ${second} = { held: "" };\n`,
    ];
    const uri = inWorkspace("mixed.ts");
    await vscode.workspace.fs.writeFile(uri, Buffer.from(lines("Holder", "Holder").join("")));
    await eventually(async () => {
      const places = await run("vscode.executeReferenceProvider", editor.document.uri, new vscode.Position(0, 18));
      assert.ok(places.some((place) => place.uri.path === uri.path));
    });
    await applyFix(editor, /^Replace any with <T>$/);
    const document = await vscode.workspace.openTextDocument(uri);
    assert.equal(document.getText(), lines("Holder<number>", "Holder<string>").join("").replace(/\r?\n/g, "\r\n"));
    await document.save();
    await vscode.workspace.fs.delete(uri);
  });

  it("is silenced by the comment that a fix writes", async () => {
    const editor = await open("export let loose: ‸any;");
    await applyFix(editor, /^Allow any on this line/);
    assert.match(editor.document.getText(), /^\/\/ generics-inspector-disable-next-line/);
    await eventually(() => assert.deepEqual(flagsOf(editor), []));
  });

  it("takes its severity from the setting", async () => {
    const editor = await open("export let loose: any;");
    const has = (severities) =>
      eventually(() =>
        assert.deepEqual(
          flagsOf(editor).map(({ severity }) => severity),
          severities,
        ),
      );
    await has([Hint]);
    await withSetting("any.severity", "error", () => has([Error]));
    await withSetting("any.severity", "off", () => has([]));
  });

  it("is replaced where it is implicit", async () => {
    const editor = await open("export function echo(‸x) { return x }");
    await applyFix(editor, /^Replace any with <T>$/);
    assert.equal(editor.document.getText(), "export function echo<T>(x: T) { return x }");
  });
});

describe("an arrow that is read as a tag", () => {
  it("gets its comma from the light bulb", async () => {
    const editor = await open("export const keep = <‸T>(x: T) => x;", "tsx");
    await applyFix(editor, /^Write <T,>/);
    assert.equal(editor.document.getText(), "export const keep = <T,>(x: T) => x;");
  });
});
