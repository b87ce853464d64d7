import assert from "node:assert/strict";
import { listRefactorings, refactor } from "../../../src/core/refactorings";
import { onEachCompiler, runOn } from "../../support/compilers";
import { writeProject } from "../../support/files";
import { fixChecks } from "../../support/fixChecks";
import { assertHarmless } from "../../support/harm";

const LIBRARY = {
  "node_modules/tools/package.json": '{ "name": "tools" }',
  "node_modules/tools/index.d.ts": `
    export declare function send(body: any): void;
    export declare function inspect(value: unknown): void;
    export declare function later(run: Function): void;
    export declare function get<T = any>(url: string): T;`,
};
const HEAD = 'import { get, inspect, later, send } from "tools";\n';

onEachCompiler("the proof of an edit", (version) => {
  const { fixesAt } = fixChecks(version);
  async function firstFix(source, files) {
    const { project, fixes } = await fixesAt(source, { before: HEAD, files: { ...LIBRARY, ...files } });
    await assertHarmless(project, fixes[0].title, fixes[0].texts);
    return { ...fixes[0], remark: / \((.*)\)$/.exec(fixes[0].title)?.[1] };
  }
  function proves(name, source, written = "<T") {
    it(`needs no remark ${name}`, async () => {
      const { text, remark } = await firstFix(source);
      assert.ok(text.includes(written), text);
      assert.equal(remark, undefined);
    });
  }
  function assumes(assumption, source, files) {
    it(`assumes ${assumption}`, async () => {
      const { remark, isForBulk } = await firstFix(source, files);
      assert.deepEqual([remark, isForBulk], [`assumes ${assumption}`, false]);
    });
  }

  describe("of a value that comes in", () => {
    assumes(
      "event.target.value is number",
      `export function field(initial: ‸any) {
        let value = initial;
        return { get: () => value, onInput(event: any) { value = event.target.value } };
      }
      field(0);`,
    );
    assumes(
      "step is number",
      `export function sum(steps: any[]) {
        let total: ‸any = 0;
        for (const step of steps) total += step;
        return total;
      }`,
    );
    assumes("the cast to Date is right", "export function at(text: string): ‸any { return JSON.parse(text) as Date }");
    assumes(
      "the result of this.all.get is not null or undefined",
      `export class Cache {
        private all = new Map<string, ‸any>();
        put(key: string, value: any) { this.all.set(key, value) }
        take(key: string) { return this.all.get(key)! }
      }`,
    );
    assumes("get returns T", "export function load(url: string, other: ‸any): any { return url ? get(url) : other }");
    assumes("size is number in user.ts", "export function half(size: ‸any) { return size / 2 }\nhalf(1);", {
      "user.ts": 'import { half } from "./main";\nexport function use(size: any) { return String(half(size)) }',
    });
    assumes("size is number", "send((size: ‸any) => size.toFixed());");
    assumes(
      "resolve is called with the right types",
      `export function within(work: Promise<‸any>): Promise<any> {
        return new Promise((resolve) => { later(resolve); work.then(resolve) });
      }`,
    );
    assumes(
      "encode keeps the type",
      `export class Codec { encode(value: ‸any): any { return value } }
      export class Json extends Codec { encode(value: any): any { return JSON.stringify(value) } }`,
    );
    assumes(
      "no suppressed error matters",
      `export function keep(value: ‸any, text: string): any {
        // @ts-ignore
        text.size;
        return value;
      }`,
    );
    proves(
      "where an any is only compared",
      "export const has = (all: ‸any[]) => all.filter(() => all.includes(JSON.parse('')));",
    );
    proves(
      "where a caller passes an any to a generic",
      "export const same = (value: ‸any) => value;\nsame(JSON.parse(''));",
    );
    proves(
      "for arguments that are handed on",
      "export const wrap = (run: (...all: ‸any[]) => void) => (...all: any[]) => run(...all);",
    );
  });

  describe("of a value that goes out", () => {
    assumes("send keeps the type", "export function sent(row: ‸any): any { send(row); return row }");
    assumes(
      "revive keeps the type",
      `function parseDate(row: any) { row.at = new Date(row.at) }
      function revive(row: any) { parseDate(row) }
      export function loaded(row: ‸any): any { revive(row); return row }`,
    );
    assumes(
      "pad keeps the type",
      `function pad(list: unknown[]) { list.push(null) }
      export function padded(items: ‸any[]): any[] { pad(items); return items }`,
    );
    assumes(
      "clear keeps the type",
      `function clear(rows: any[]) { for (const row of rows) Object.keys(row).forEach((key) => delete row[key]) }
      export function cleared(rows: ‸any[]): any[] { clear(rows); return rows }`,
    );
    assumes(
      "changing row.status keeps the type",
      "export function close(row: ‸any): any { row.status = 'closed'; return row }",
    );
    proves(
      "where it is printed",
      "export function shown(row: ‸any): any { JSON.stringify(row); inspect(row); return row }",
    );
    proves(
      "where a helper only reads it",
      `function describe(row: any) { const { name } = row; return name.trim() + row.tags.length }
      export function shown(row: ‸any): any { describe(row); return row }`,
    );
    proves(
      "where nobody gets it again",
      "export function save(date: ‸any) { send(date); date.getTime() }\nsave(new Date());",
      "date: Date",
    );
    proves("for a sorted copy", "export const sorted = (all: ‸any[]) => [...all].sort();");
  });

  describe("of what the compiler accepts as a T", () => {
    assumes(
      "item is a plain object",
      "export const copies = (items: ‸any[]): any[] => items.map((item) => ({ ...item }));",
    );
    assumes(
      "Array.isArray is false for every T",
      "export function toList(value: ‸any): any[] { return Array.isArray(value) ? value : [value] }",
    );
    assumes(
      "only the given keys are read from the result",
      `export function pick(from: ‸any, keys: string[]): any {
        return Object.fromEntries(keys.map((key) => [key, from[key]]));
      }`,
    );
    assumes(
      "U is not a promise",
      "export function then(work: Promise<‸any>, next: (value: any) => any): Promise<any> { return work.then(next) }",
    );
    assumes(
      "no T is an instance of Error",
      "export function unwrap(value: ‸any | Error): any { if (value instanceof Error) throw value; return value }",
    );
    assumes(
      "T is not a promise",
      "export const delay = (value: ‸any): Promise<any> => new Promise((done) => setTimeout(() => done(value)));",
    );
    assumes(
      "every element of all is set",
      "export function pad(list: ‸any[], size: number): any[] { const all = [...list]; all.length = size; return all }",
    );
    assumes(
      "at is a plain object",
      "function copy(at: ‸any) { return Object.keys({ ...at }).length + at.getTime() }\ncopy(new Date());",
    );
    proves(
      "once a narrowed value that is awaited is Awaited",
      "export async function list(value: ‸any): Promise<any[]> { if (value === null) throw 0; return [await value] }",
      "Promise<Awaited<T>[]>",
    );
    proves(
      "once an awaited value is Awaited",
      "export async function timed(run: () => ‸any): Promise<any> { return { result: await run() } }",
      "Promise<{ result: Awaited<T> }>",
    );
    proves(
      "for what a promise resolves to",
      "export async function retry(run: () => Promise<‸any>): Promise<any> { return await run() }",
      "): Promise<T> {",
    );
  });

  describe("of a variable without a value", () => {
    const closure = (body) =>
      `export function wrap(run: () => ‸any, due: () => boolean) {
        let done = false;
        let result: any;
        return () => { ${body} };
      }`;
    proves("once it may be undefined", closure("if (due()) result = run(); return result"), "result: T | undefined;");
    proves("after an assignment", closure("result = run(); return result"), "result: T;");
    proves("after a flag is set", closure("if (!done) { result = run(); done = true } return result"), "result: T;");
    proves(
      "behind a flag",
      closure("if (done) return result; result = run(); done = true; return result"),
      "result: T;",
    );
    proves(
      "once it may be undefined, where the flag is raised first and the call may throw",
      closure("if (!done) { done = true; result = run() } return result"),
      "result: T | undefined;",
    );
    proves(
      "once it may be undefined, where the flag is set elsewhere too",
      closure("if (due()) done = true; if (!done) { result = run(); done = true } return result"),
      "result: T | undefined;",
    );
    assumes(
      "date is set before it is read",
      `let date: ‸any;
      export function start() { date = new Date() }
      export function time() { return date.getTime() }`,
    );
  });

  it("rules out a tuple for a list that changes its length", async () => {
    const source = (step) => `declare function move(to: [number, number]): void;
      const point = [1, 2];
      ${step};
      move(‸point);`;
    assert.deepEqual((await fixesAt(source("point.pop()"))).fixes, []);
    assert.equal((await fixesAt(source("point[0] = 3"))).fixes[0].title, "Give point the type [number, number]");
  });

  it("is read before Make generic is applied", async () => {
    const project = writeProject(`${HEAD}function sent(date: ‸Date): Date { send(date); return date }`, {
      files: LIBRARY,
    });
    const at = [project.file, { start: project.position, end: project.position }];
    await runOn(version, project, function* (compiler) {
      const [unasked] = yield* listRefactorings(compiler, ...at, false);
      const [asked] = yield* listRefactorings(compiler, ...at, true);
      assert.equal(asked.title, "Make Date generic in sent (assumes send keeps the type)");
      assert.match((yield* refactor(compiler, ...at, unasked.kind)).reason, /assumes send keeps the type/);
      assert.ok((yield* refactor(compiler, ...at, asked.kind)).edits);
    });
  });
});
