import assert from "node:assert/strict";
import * as vscode from "vscode";
import { applyFix, eventually, hoverText, isNative, open, run } from "./support";

const component = (script) => `<template><p /></template>\n<script setup lang="ts">\n${script}\n</script>\n`;

if (!isNative) {
  describe("a .vue file", () => {
    it("has the hover, with its commands", async () => {
      const editor = await open(component("interface Box<T> { held: T }\nconst ‸v: Box<1> = { held: 1 };"), "vue");
      await eventually(async () =>
        assert.match(await hoverText(editor), /^(?=[^]*\[Copy\])[^]*type Expanded = \{ held: 1 \}/),
      );
      await run("genericsInspector.copyExpandedType");
      assert.equal(await vscode.env.clipboard.readText(), "type Expanded = { held: 1 }; // Box<T = 1>");
    });

    it("has flags and their fixes", async () => {
      const editor = await open(component("function keep(x: ‸any): any { return x }"), "vue");
      await applyFix(editor, /^Replace any with <T>$/);
      assert.equal(editor.document.getText(), component("function keep<T>(x: T): T { return x }"));
    });
  });
}
