import assert from "node:assert/strict";
import { findFlags } from "../../../src/core/any/flags";
import { applyEdits } from "../../../src/core/base/edits";
import { findFixes } from "../../../src/core/fixes";
import { onEachCompiler, runOn } from "../../support/compilers";
import { writeProject } from "../../support/files";
import { javascriptOf } from "../../support/harm";

onEachCompiler("the flags", (version) => {
  async function flagsIn(source, { severity = "auto", ...layout } = {}) {
    const project = writeProject(source, layout);
    return runOn(version, project, (compiler) => findFlags(compiler, project.file, { severity }));
  }

  /** Each `any` is followed by what it should get: ! a warning, ~ a suggestion, nothing for no flag. */
  function check(name, marked, layout) {
    it(name, async () => {
      const source = marked.replace(/any[!~]/g, "any");
      const flags = await flagsIn(source, layout);
      const marks = flags.map(({ end, severity }) => ({ start: end, end, text: severity === "warning" ? "!" : "~" }));
      assert.equal(applyEdits(source, marks), marked);
    });
  }

  check("a value that comes out again", "function f(x: any!, why: any~): any! { const y: any~ = x; return y }");
  check("a value that goes to a callback", "function f(x: any!, g: (x: any!) => void) { g(x) }");
  check("values that only go in, or only come out", "function f(a: any~, b: any~): any~ { return a === b }");
  check(
    "a private method whose result is only put into a text",
    "class C { note() { return `${this.show([])}` } private show(xs: any~[]) { return xs } }",
  );
  check(
    "a private method whose result is kept",
    "class C { note() { return this.show([]) } private show(xs: any![]) { return xs } }",
  );
  check("a function whose result is only tested", "function f(x: any~) { return x }\nif (f(1)) f(2);");
  check("a field that is read again", "class C { private v: any!; private w: any~; get(): any! { return this.v } }");
  check(
    "a value that comes out through a collection",
    "function f(x: any!) { const out = []; if (Date.now()) out.push(x); return out }",
  );
  check("an argument that comes out in an inferred result", "function f(x: Promise<any!>) { return x }");
  check(
    "a value that joins a declared parameter, and comes out as that",
    "class C<T> { xs: T[] = []; add(x: any~): void { this.xs.push(x) } }",
  );
  check("a declared parameter that comes out", "function f<T>(xs: T[]): any! { return xs[0] }");
  check("a value that goes to an any that is called", "function f(g: any~, x: any!): void { g(x) }");
  check("an argument that comes out through another", "function f(xs: Array<any!>): Set<any!> { return new Set(xs) }");
  check(
    "a value that a closure above hands out",
    "function f() { const m = new Map(); const get = () => m.get(1); const set = (v: any!) => { m.set(1, v) }; return { get, set } }",
  );
  check(
    "a value that is returned from a loop, a switch or a try",
    "function f(x: any!, y: any!, z: any!) { while (f) return x; switch (1) { default: return y } try { return z } finally {} }",
  );
  check("what a returned function only takes", "function f() { return (x: any~) => { console.log(x) } }");
  check("what a returned method only takes", "function f() { return { log(x: any~) { console.log(x) } } }");
  check("the kept one of two curried values", "const first = (a: any!) => (b: any~) => a;");
  check("curried values that are only compared", "const equals = (a: any~) => (b: any~) => a === b;");
  check("what a returned function hands to its callback", "const give = (a: any!) => (f: (v: any!) => void) => f(a);");
  check(
    "the implementation behind overloads, which callers do not see",
    "function f<T>(x: T): T;\nfunction f(x: any~): any~ { return x }\nclass C { m<T>(x: T): T; m(x: any~) { return x } }",
  );
  check(
    "a function after another's declaration",
    "declare function g(): void;\nfunction f(x: any!): any! { return x }",
  );
  check("a type guard", "function isList(x: any~): x is any~[] { return Array.isArray(x) }");
  check("a callback whose result is inferred for callers", "function f(xs: Date[]) { return xs.map((x: any~) => x) }");
  check("a callback inside a declared result", "function f(xs: Date[]): Date[] { return xs.map((x: any~) => x) }");
  check(
    "such a callback beside a value that comes out",
    "function f(xs: Date[], y: any!): any! { xs.map((x: any~) => x); return y }",
  );
  check("a callback at the top of a file", "const copies = [1].map((x: any~) => x);");
  check("a value that is yielded", "function* f(x: any!) { yield x }");
  check("members", "interface I { a: any~; f(x: any~): any~ }");
  check("variables, casts and catch", "let v: any~ = 1 as any~;\ntry {} catch (e: any~) {}");
  check("constraints, defaults and tests", "type A<T extends any[] = any> = T extends [any] ? keyof any : any~;");
  check("the word elsewhere", "const any = 'any'; // any");
  check("a declaration file", "declare function f(x: any): any;", { ending: "d.ts" });
  check("JavaScript", "/** @param {any} x */\nfunction f(x) { return x }", { ending: "js" });
  check(
    "our comments",
    "// generics-inspector-disable-next-line\nlet a: any;\nlet b: any; // generics-inspector-disable-line\nlet c: any~;",
  );
  check("our comment for the file", "let a: any;\n// generics-inspector-disable-file");
  check(
    "ESLint's comments",
    "/* eslint-disable @typescript-eslint/no-explicit-any */\nlet a: any;\n/* eslint-enable */\nlet b: any~;\nlet c: any; // eslint-disable-line",
  );
  check(
    "ESLint's comments for other rules",
    "// eslint-disable-next-line no-console -- not no-explicit-any\nlet a: any~;",
  );
  check("a comment inside a string", "const s = '// generics-inspector-disable-file';\nlet a: any~;");

  it("say what is lost, with stable codes", async () => {
    const flags = await flagsIn(
      "function f(x: any) { return x }\nfunction g(y: any): any { return 1 }\ninterface I { m: any }\nlet v: any;",
    );
    assert.deepEqual(
      flags.map(({ code, message }) => `${code} ${message}`),
      [
        "990001 What goes in through 'x' comes out as any, so callers lose its type.",
        "990002 With any, nothing checks how 'y' is used.",
        "990003 With any, nothing checks what callers do with the result of 'g'.",
        "990004 With any, whatever is put into 'm' comes back without its type.",
        "990005 With any, nothing checks how this value is used.",
      ],
    );
  });

  for (const [severity, expected] of Object.entries({
    error: ["error", "error"],
    suggestion: ["suggestion", "suggestion"],
    off: [],
  })) {
    it(`follow the severity ${severity}`, async () => {
      const flags = await flagsIn("const f = (x: any) => x;\nlet v: any;", { severity });
      assert.deepEqual(
        flags.map((flag) => flag.severity),
        expected,
      );
    });
  }

  const places = {
    "an indented line": "function f() {\r\n\tlet v: ‸any;\r\n}",
    JSX: "const v = <p>\n  {1 as ‸any}\n</p>;",
    "a template": "const v = `\n${1 as ‸any}`;",
    "a line after a script's first": "#!/usr/bin/env node\nlet v: ‸any;",
  };
  for (const [place, source] of Object.entries(places)) {
    it(`are silenced by their own fixes in ${place}`, async () => {
      const project = writeProject(source, { ending: "tsx" });
      const span = { start: project.position, end: project.position };
      const fixes = await runOn(version, project, (compiler) =>
        findFixes(compiler, project.file, span, [990005], { own: 0, users: 0 }),
      );
      assert.deepEqual(
        fixes.map(({ title }) => title),
        ["Allow any on this line", "Allow any in this file"],
      );
      for (const text of fixes.map(({ edits }) => applyEdits(project.text, edits))) {
        assert.deepEqual(await flagsIn(text, { ending: "tsx" }), []);
        assert.equal(javascriptOf("a.tsx", text), javascriptOf("a.tsx", project.text));
        assert.equal(/[^\r]\n/.test(text), /[^\r]\n/.test(source));
      }
    });
  }
});
