import assert from "node:assert/strict";
import { join } from "node:path";
import { applyEdits } from "../../src/core/base/edits";
import { ROOT, writeFiles, writeProject } from "../support/files";
import { expansionIn } from "../support/judge";
import { editsOf, EXTENSION, locationOf, startServer } from "../support/tsserver";
import { SHOWN } from "./support";

const OURS = "generics-inspector";
const MAIN =
  "export interface Seat { row: number }\ninterface Box<T> { held: T }\nexport declare const ‸v: Box<Seat>;\nexport const keep = (x: any) => x;\n";

function inBothOrders(other, define) {
  for (const plugins of [
    [OURS, other],
    [other, OURS],
  ])
    describe(`beside ${other}, with ${plugins[0]} loaded first`, () => define(plugins));
}

inBothOrders("@vue/typescript-plugin", (plugins) => {
  const component = `<template>{{ n }} {{ v.held }} {{ own(1).toFixed() }} {{ picked }}</template>
<script setup lang="ts">function own(x: any): any { return x }
import { shallowRef } from "vue";
import { keep, v } from "./main";
const picked = shallowRef(v);
const n: number = keep("");
const pair = (x: any) => [x];
type Key = keyof typeof v;
function size<T>(x: T) { return x.length }
function head(days: Date[]) { return days[0] }
const box: { held: { row: string } } = v;
</script>
`;
  let server, project, view;
  const fixed = (changes) => applyEdits(component, editsOf(component, changes[0]));
  before(async () => {
    server = startServer({ plugins, probe: [EXTENSION, ROOT] });
    project = writeProject(MAIN, {
      files: { "View.vue": component },
      options: { paths: { vue: [join(ROOT, "node_modules/vue")] } },
    });
    view = `${project.folder}/View.vue`;
    await server.ask("configure", { extraFileExtensions: [{ extension: "vue", isMixedContent: true, scriptKind: 7 }] });
    await server.ask("updateOpen", { openFiles: [{ file: project.file }, { file: view, fileContent: component }] });
  });
  after(() => server.stop());

  it("works in a TypeScript file, and checks callers in components", async () => {
    assert.equal(expansionIn((await server.hover(project.file, project.text, project.position)).documentation), SHOWN);
    const [flag, ...others] = await server.flags(project.file);
    assert.deepEqual([flag.start, others], [locationOf(project.text, project.text.indexOf("any")), []]);
    assert.equal((await server.fixes(project.file, flag))[0].description, "Replace any with <T> (reveals 1 error)");
  });

  it("hovers in the script, and in the template, where a ref is unwrapped", async () => {
    for (const at of ["v;", "v.held", "picked }}"])
      assert.equal(expansionIn((await server.hover(view, component, component.indexOf(at))).documentation), SHOWN);
  });

  it("flags and fixes what the user wrote, and nothing that was generated", async () => {
    const flags = await server.flags(view);
    assert.deepEqual(
      flags.map(({ start }) => start),
      Array.from(component.matchAll(/any/g), ({ index }) => locationOf(component, index)),
    );
    const one = component.replace("(x: any): any", "<T>(x: T): T");
    assert.equal(fixed((await server.fixes(view, flags[0]))[0].changes), one);
    const scope = { type: "file", args: { file: view } };
    const { changes } = await server.ask("getCombinedCodeFix", { scope, fixId: `${OURS}-fix-all` });
    assert.equal(fixed(changes).replace("<T,>", "<T>"), one.replace("(x: any)", "<T>(x: T)"));
  });

  it("constrains, makes generic and compares", async () => {
    const error = (await server.ask("semanticDiagnosticsSync", { file: view })).find(({ text }) =>
      text.includes("'length'"),
    );
    assert.equal(
      fixed((await server.fixes(view, error))[0].changes),
      component.replace("size<T>", "size<T extends { length: number }>"),
    );

    const at = { file: view, ...locationOf(component, component.indexOf("Date")), triggerReason: "invoked" };
    const { name, actions } = (await server.ask("getApplicableRefactors", at)).find((each) =>
      each.name.startsWith(OURS),
    );
    const { edits } = await server.ask("getEditsForRefactor", { ...at, refactor: name, action: actions[0].name });
    assert.equal(fixed(edits), component.replace("head(days: Date", "head<T>(days: T"));

    const request = { file: view, position: component.indexOf("box"), request: { kind: "compare" } };
    assert.match(
      (await server.ask("_genericsInspector", request)).answer.given,
      /held\.row: given number, wanted string/,
    );
  });

  it("explores, explains and copies", async () => {
    const ask = async (at, request) =>
      (await server.ask("_genericsInspector", { file: view, position: component.indexOf(at), request })).answer;
    assert.equal((await ask("v.held", { kind: "expand" })).text, SHOWN);
    assert.equal((await ask("Key", { kind: "explain" })).at(-1).text, '=  "held"');
    assert.equal((await ask("v;", { kind: "explore", path: [], offset: 0 })).nodes[0].type, "Box<Seat>");
    assert.equal(await ask("<script", { kind: "expand" }), undefined);
  });
});

/** It answers for route.ts from a text in which `params` has a type, and keeps the methods that it wraps. */
const ROUTES = `module.exports = ({ typescript: ts }) => ({
  create({ languageService: service, project }) {
    const second = ts.createLanguageService({
      ...ts.sys,
      useCaseSensitiveFileNames: () => true,
      getCompilationSettings: () => project.getCompilationSettings(),
      getDefaultLibFileName: ts.getDefaultLibFilePath,
      getScriptFileNames: () => project.getScriptFileNames(),
      getScriptVersion: () => "1",
      getScriptSnapshot: (name) => ts.ScriptSnapshot.fromString(ts.sys.readFile(name).replace("/*    */", ": string")),
    });
    const own = {};
    for (const name of ["getQuickInfoAtPosition", "getSyntacticDiagnostics", "getSemanticDiagnostics", "getSuggestionDiagnostics"]) {
      const kept = service[name];
      own[name] = (file, ...rest) => (file.endsWith("route.ts") ? second[name] : kept)(file, ...rest);
    }
    return new Proxy(service, { get: (target, name) => own[name] ?? target[name], set: (_, name, to) => !!(own[name] = to) });
  },
});`;

inBothOrders("routes", (plugins) => {
  it("adds nothing where that plugin answers from other text, and works elsewhere", async () => {
    const route = `import { keep } from "./main";
interface Page<T> { rows: T[] }
declare function pageOf<T>(row: T): Page<T>;
export function load(params/*    */, other: any) { const page = pageOf(params); const n: number = keep(params); return other }`;
    const server = startServer({ plugins, probe: [EXTENSION, writeFiles({ "node_modules/routes/index.js": ROUTES })] });
    try {
      const project = writeProject(MAIN, { files: { "route.ts": route } });
      const file = `${project.folder}/route.ts`;
      await server.ask("updateOpen", { openFiles: [{ file: project.file }, { file }] });
      const { displayString, documentation } = await server.hover(file, route, route.indexOf("page ="));
      assert.deepEqual([displayString, documentation, await server.flags(file)], ["const page: Page<string>", "", []]);
      const at = locationOf(route, route.indexOf("params"));
      const fixes = await server.fixes(file, { start: at, end: at, code: 7006 });
      assert.deepEqual(
        fixes.filter(({ fixName }) => fixName.startsWith(OURS)),
        [],
      );
      assert.match((await server.ask("_genericsInspector", { file })).problem, /Another plugin/);

      assert.equal(
        expansionIn((await server.hover(project.file, project.text, project.position)).documentation),
        SHOWN,
      );
      const [flag, ...others] = await server.flags(project.file);
      const [{ description }] = await server.fixes(project.file, flag);
      assert.deepEqual([description, others], ["Replace any with <T> (callers not checked)", []]);
    } finally {
      server.stop();
    }
  });
});
