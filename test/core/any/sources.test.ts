import assert from "node:assert/strict";
import { onEachCompiler } from "../../support/compilers";
import { fixChecks, JSX, LOG } from "../../support/fixChecks";
import { PUBLISHED } from "../../support/files";

const CRATES = "interface Crate { code: string; sealed?: boolean }\ndeclare function load(): Crate[];\n";
const CLIENT = `${CRATES}declare function get<T = any, R = { data: T }>(url: string): Promise<R>;
declare function show(crates: Crate[]): void;\n`;

onEachCompiler("a fix at the source", (version) => {
  const { check } = fixChecks(version);
  check(
    "removes the any that feeds this one",
    "const crates: any[] = load();\ncrates.filter((c: ‸any) => c.sealed);",
    "const crates = load();\ncrates.filter((c) => c.sealed);",
    { before: CRATES, title: "Remove this any, and the one on 'crates' that feeds it" },
  );
  check(
    "keeps both where a key would then be read without a type",
    "const first: any = load()[0];\nconst copy: ‸any = first;\ncopy[key].trim();",
    undefined,
    { before: `${CRATES}declare const key: string;\n`, options: { strict: false } },
  );
  check(
    "gives that one its type",
    "function codes(crates: any) { return crates.map((c: ‸any) => c.code).join() }\ncodes(load());",
    "function codes(crates: Crate[]) { return crates.map((c) => c.code).join() }\ncodes(load());",
    { before: CRATES, title: "Replace the any on 'crates', which feeds this one, with Crate[]" },
  );
  check(
    "gives a table its values' type",
    "const towns: Record<string, any> = { north: ['a'] };\ntowns[key].map((town: ‸any) => town);",
    "const towns: Record<string, string[]> = { north: ['a'] };\ntowns[key].map((town) => town);",
    { before: "declare const key: string;\n" },
  );
  check(
    "goes back along a chain",
    "const all: any = load();\nconst some: any = all.slice(1);\nsome.map((c: ‸any) => c.code);",
    "const all = load();\nconst some = all.slice(1);\nsome.map((c) => c.code);",
    { before: CRATES },
  );
  check(
    "reaches into another file",
    "import { crates } from './all';\ncrates.map((c: ‸any) => c.code);",
    "import { crates } from './all';\ncrates.map((c) => c.code);",
    {
      files: { "all.ts": `${CRATES}export const crates: any = load();` },
      others: { "all.ts": `${CRATES}export const crates = load();` },
    },
  );
  check(
    "writes the type argument that a reply is used as",
    "const reply: ‸any = await get('/');\nshow(reply.data);",
    "const reply = await get<Crate[]>('/');\nshow(reply.data);",
    { before: CLIENT, title: "Write the type argument: get<Crate[]> (assumes get returns Promise<{ data: Crate[] }>)" },
  );
  check(
    "writes it for a callback",
    "get('/').then((reply: ‸any) => show(reply.data));",
    "get<Crate[]>('/').then((reply) => show(reply.data));",
    { before: CLIENT },
  );
  check(
    "writes it from what is stored",
    "const timer: ‸any = box();\ntimer.current = 1;",
    "const timer = box<number>();\ntimer.current = 1;",
    { before: "declare function box<T = undefined>(): { current: T | undefined };\n" },
  );

  const component = { ending: "tsx", before: `${JSX}type FC<P = {}> = (props: P) => JSX.Element;\n` };
  for (const flagged of ["FC<‸any> = ({ size }: any)", "FC<any> = ({ size }: ‸any)", "FC<‸any> = ({ size })"])
    check(
      `writes the props once, for ${flagged}`,
      `const Menu: ${flagged} => view;\n<Menu size={1} />;`,
      "const Menu: FC<{ size: number }> = ({ size }) => view;\n<Menu size={1} />;",
      component,
    );
  const declared = (props) => `const Menu: FC<${props}> = ({ size }${props === "‸any" ? ": Sized" : ""}) => view;\n`;
  const sized = { ...component, before: `${component.before}interface Sized { size: number }\n` };
  const wrongTags = (count) => "<Menu size='big' />;\n".repeat(count);
  check("moves declared props, which reveals a wrong tag", declared("‸any"), declared("Sized"), {
    ...sized,
    after: wrongTags(1),
    title: "Replace any with Sized (reveals 1 error)",
  });
  check("leaves declared props that many tags do not keep to", declared("‸any"), undefined, {
    ...sized,
    after: wrongTags(4),
  });
  check(
    "leaves a base's arguments to their defaults",
    "class Clock extends View<‸any, any> {}",
    "class Clock extends View {}",
    {
      before: "declare class View<P = {}, S = {}> { props: P; state: S }\n",
    },
  );
});

onEachCompiler("a caught value", (version) => {
  const { check } = fixChecks(version);
  const before = "declare function say(text: string): void;\n";
  check(
    "is read as an Error",
    "try {} catch (e: ‸any) { say(e.message) }",
    "try {} catch (e) { say((e as Error).message) }",
    {
      before,
      title: "Replace any with unknown, and read it as Error (assumes the cast to Error is right)",
    },
  );
  check(
    "is written as unknown where it would be any",
    "try {} catch (e: ‸any) { say(e.message) }",
    "try {} catch (e: unknown) { say((e as Error).message) }",
    { before, options: { strict: false } },
  );
  check(
    "is read as a shape where an Error has no such member",
    "try {} catch (e: ‸any) { say(e.reply?.text ?? e.message) }",
    "try {} catch (e) { say((e as { reply?: { text?: string } }).reply?.text ?? (e as Error).message) }",
    { before },
  );
  check(
    "is read as the project's own error",
    "try {} catch (e: ‸any) { say(e.code + e.message) }",
    "try {} catch (e) { say((e as ApiError).code + (e as ApiError).message) }",
    { before: `${before}class ApiError extends Error { code = '' }\n` },
  );
  check(
    "needs no cast behind a test",
    "try {} catch (e: ‸any) { if (e instanceof Error) say(e.message) }",
    "try {} catch (e: unknown) { if (e instanceof Error) say(e.message) }",
    { before },
  );
});

onEachCompiler("an object that is built in steps", (version) => {
  const { check } = fixChecks(version);
  const body = "if (user) facts.user = user; log(facts)";
  check(
    "as a cast",
    `function f(user?: string) { const facts = { n: 1 } as ‸any; ${body} }`,
    `function f(user?: string) { const facts = { n: 1 } as { n: number; user?: string }; ${body} }`,
    { before: LOG },
  );
  check(
    "as an annotation",
    `function f(user?: string) { const facts: ‸any = {}; ${body} }`,
    `function f(user?: string) { const facts: { user?: string } = {}; ${body} }`,
    { before: LOG },
  );
  check(
    "by computed keys",
    "const sizes: ‸any = {};\nfor (const key of ['a']) sizes[key] = key.length;",
    "const sizes: Record<string, number> = {};\nfor (const key of ['a']) sizes[key] = key.length;",
  );
});

onEachCompiler("a type parameter", (version) => {
  const { check, signature, fixesAt } = fixChecks(version);
  check(
    "reaches a getter through a wrapper",
    "interface Slot { held: any }\nclass Shelf { private all: Slot[] = []; put(held: ‸any) { this.all.push({ held }) } top(): any { return this.all.at(-1)?.held } }",
    "interface Slot<T> { held: T }\nclass Shelf<T> { private all: Slot<T>[] = []; put(held: T) { this.all.push({ held }) } top(): T | undefined { return this.all.at(-1)?.held } }",
  );
  check(
    "reaches a handler",
    "interface Tab { key: ‸any }\ninterface Bar { tabs: Tab[]; open(key: any): void }\nfunction f({ tabs, open }: Bar) { open(tabs[0].key) }",
    "interface Tab<T> { key: T }\ninterface Bar<T> { tabs: Tab<T>[]; open(key: T): void }\nfunction f<T>({ tabs, open }: Bar<T>) { open(tabs[0].key) }",
  );
  check(
    "reaches a fold's accumulator",
    "const f = (xs: ‸any[], key: string) => xs.reduce((all: any, x: any) => { (all[key] ??= []).push(x); return all }, {});",
    "const f = <T>(xs: T[], key: string) => xs.reduce((all: Record<string, T[]>, x: T) => { (all[key] ??= []).push(x); return all }, {});",
  );
  check(
    "reaches a helper that is declared below",
    "function f(x: ‸any): any[] { const all: any[] = []; add(x); return all; function add(y: any) { all.push(y) } }",
    "function f<T>(x: T): T[] { const all: T[] = []; add(x); return all; function add(y: T) { all.push(y) } }",
  );
  signature(
    "goes through an iterator",
    "function f(xs: Iterable<‸any>): IteratorResult<any>",
    "function f<T>(xs: Iterable<T>): IteratorResult<T>",
    "return xs[Symbol.iterator]().next()",
  );
  signature(
    "goes through a value or its promise",
    "function f(x: ‸any | PromiseLike<any>): Promise<any>",
    "function f<T>(x: T | PromiseLike<T>): Promise<T>",
    "return Promise.resolve(x)",
  );
  signature(
    "takes both forms in a union",
    "function f(xs: ‸any[] | Set<any>): any[]",
    "function f<T>(xs: T[] | Set<T>): T[]",
    "return Array.isArray(xs) ? xs : []",
  );
  signature(
    "takes the arguments of one name",
    "function f(rows: Rows<‸any>, grid: Grid<any>): Rows<any>",
    "function f<T>(rows: Rows<T>, grid: Grid<T>): Rows<T>",
    "return rows",
    {
      before: "interface Rows<Row> { all: Row[] }\ninterface Grid<Row> { first: Row }\n",
    },
  );
  signature(
    "takes what is computed from it",
    "function f(row: ‸any, patch: Partial<any>): any",
    "function f<T>(row: T, patch: Partial<T>): T",
    "log(patch); return row",
    { before: LOG },
  );
  signature(
    "tells a value from a list of them",
    "function f(x: ‸any | any[]): any[]",
    "function f<T>(x: T | T[]): T[]",
    "return Array.isArray(x) ? x : [x]",
  );
  signature(
    "takes a guard's form",
    "function f(x: ‸any | null): x is any",
    "function f<T>(x: T | null): x is T",
    "return x !== null",
  );
  signature(
    "takes the keys that are left out",
    "function f(row: ‸any, key: any): Omit<any, any>",
    "function f<T extends object, K extends keyof T>(row: T, key: K): Omit<T, K>",
    "const copy = { ...row }; delete copy[key]; return copy",
  );
  signature(
    "sees that a listener takes values",
    "function f(x: ‸any, listener: Listener<any>): void",
    "function f<T>(x: T, listener: Listener<T>): void",
    "listener(x)",
    { before: "type Listener<E> = (event: E) => void;\n" },
  );
  signature(
    "leaves out a marker that a test removes",
    "function f(make: () => ‸any): any",
    "function f<T>(make: () => T): T",
    "const made = Date.now() ? make() : NONE; if (made === NONE) return make(); return made",
    { before: "declare const NONE: unique symbol;\n" },
  );
  check(
    "takes a dictionary's keys",
    "function f(xs: ‸any[], key: (x: any) => any) { const all = {} as Record<any, number>; for (const x of xs) all[key(x)] = 1; return all }",
    "function f<T, U extends string | number | symbol>(xs: T[], key: (x: T) => U) { const all = {} as Record<U, number>; for (const x of xs) all[key(x)] = 1; return all }",
  );
  signature(
    "reads the form that a test has picked",
    "function f(signal: Signal<‸any>): any",
    "function f<T>(signal: Signal<T>): T",
    "if (signal.tag === 0) throw signal[0](); return signal[0]",
    { before: "type Signal<V> = ({ tag: 0 } & [() => void]) | ({ tag: 1 } & [V]);\n" },
  );

  const absent = (name, source, layout) =>
    it(`is not offered ${name}`, async () => {
      const { fixes } = await fixesAt(source, layout);
      assert.ok(fixes.length > 0);
      assert.deepEqual(
        fixes.filter(({ kind }) => kind === "type-parameter"),
        [],
      );
    });
  absent("where nothing comes out of a function that is called", `${LOG}function f(x: ‸any) { log(x) }\nf(1);`);
  absent("for a callback", "declare function on(f: (x: unknown) => void): void;\non((x: ‸any) => {});");
  absent("where a result has several sources", "function f(x: ‸any): any { return x?.caption ?? x?.meta?.alt }");
  absent(
    "for a library's type parameter that nobody looks at",
    "import { post } from './client';\nconst save = (body: ‸any) => post(body);\nsave(1);",
    {
      files: { "client.d.ts": "export declare function post<T = any, D = any>(body: D): { data: T; sent: D };" },
    },
  );
  check(
    "gives way to object for an instance",
    "const f = (target: Record<string, ‸any>) => target.constructor.name;",
    "const f = (target: object) => target.constructor.name;",
  );
});

onEachCompiler("a type from the way a value is used", (version) => {
  const { check } = fixChecks(version);
  const before =
    "declare const rows: any;\ndeclare function key(k: string | number | bigint): void;\ndeclare function pick(v: string | number | string[]): void;\n";
  check(
    "is what its takers have in common",
    "rows.map((r: ‸any) => { key(r.id); pick(r.id) });",
    "rows.map((r: { id: string | number }) => { key(r.id); pick(r.id) });",
    { before },
  );
  check(
    "is what it is compared with",
    "rows.map((text: ‸any) => text === 'a');",
    "rows.map((text: string) => text === 'a');",
    { before },
  );
  check(
    "is a callback's own demand alone",
    "function f(all: any[]) { key(all[0].id); all.filter((r: ‸any) => r.state === 'open') }",
    "function f(all: any[]) { key(all[0].id); all.filter((r: { state: string }) => r.state === 'open') }",
    { before },
  );
  check(
    "is not a name that one key and one word suggest",
    "rows.find((item: ‸any) => item.id === 'a');",
    "rows.find((item: { id: string }) => item.id === 'a');",
    {
      before: `${before}interface ItemProps { id: string; size: 1 }\n`,
    },
  );
  check(
    "is not that of one entry, for a dictionary",
    "function f(bag: Record<string, ‸any>) { pick(bag.size) }",
    undefined,
    { before },
  );
  check(
    "is what the tags pass, for one prop",
    "const List = ({ rows }: { rows: ‸any[] }) => view;\n<List rows={[1]} />;",
    "const List = ({ rows }: { rows: number[] }) => view;\n<List rows={[1]} />;",
    { before: JSX, ending: "tsx" },
  );
  check(
    "is a generic that it is handed to, with its defaults",
    "const columns: ‸any = [{ align: 'left' }];\ntable(columns);",
    "const columns: Columns = [{ align: 'left' }];\ntable(columns);",
    {
      before:
        "type Columns<Row = object> = { align: 'left'; row?: Row }[];\ndeclare function table(columns: Columns<any>): void;\n",
    },
  );
  check(
    "is not a caller's own type parameter",
    "function f(x: ‸any) { return x.a.b.c() }\nfunction g<Held>(held: Held) { f(held) }",
    undefined,
  );
  check(
    "is declared for it, even where that shows a mistake",
    "function drop(event: ‸any) { return event.from + 1 }\non(drop);",
    "function drop(event: Drop) { return event.from + 1 }\non(drop);",
    {
      before: "interface Drop { from?: number }\ndeclare function on(f: (event: Drop) => void): void;\n",
      title: "Replace any with Drop (reveals 1 error)",
    },
  );
});

onEachCompiler("a fix that could lie", (version) => {
  const { check, signature, fixesAt } = fixChecks(version);
  const hasNoParameter = (name, source) =>
    it(`is no type parameter ${name}`, async () =>
      assert.deepEqual(
        (await fixesAt(source)).fixes.filter(({ kind }) => kind === "type-parameter"),
        [],
      ));
  hasNoParameter(
    "where a branch is made from the value",
    "function f(v: ‸any): any { return typeof v === 'string' ? JSON.parse(v) : v }",
  );
  hasNoParameter(
    "where a method makes a branch from the value",
    "class C { read(s: string): any { return JSON.parse(s) } f(v: ‸any): any { return typeof v === 'string' ? this.read(v) : v } }",
  );
  hasNoParameter(
    "where a branch calls the value",
    "function f(v: ‸any): any { return typeof v === 'function' ? v() : v }",
  );
  signature(
    "ties to a returned function only what the code hands it",
    "function watch(see: (value: ‸any) => Set<any>): Step<any>",
    "function watch<T>(see: (value: T) => Set<any>): Step<T>",
    "return (value) => { see(value).clear(); return value }",
    { before: "type Step<V> = (value: V) => V;\n" },
  );
  signature(
    "leaves out the keys that are deleted",
    "function f(o: ‸any, keys: string[]): any",
    "function f<T, K extends keyof T>(o: T, keys: K[]): Omit<T, K>",
    "const r = { ...o }; for (const k of keys) delete r[k]; return r",
  );
  signature(
    "takes a list where concat would open one",
    "function f(xs: ‸any[], x: any): any[]",
    "function f<T>(xs: T[], x: T | T[]): T[]",
    "return xs.concat(x)",
  );
  check(
    "takes no type for a parameter that is never read",
    "declare function key(k: string): void;\nfunction f(all: any) { all.map((x: any) => key(x)); all.filter((_: ‸any, i: number) => i) }",
    "declare function key(k: string): void;\nfunction f(all: any) { all.map((x: any) => key(x)); all.filter((_: unknown, i: number) => i) }",
  );
  check(
    "takes no dictionary for a decorator's target",
    "declare function Mark(): (target: Record<string, ‸any>) => void;",
    "declare function Mark(): (target: object) => void;",
  );
  check(
    "takes no promise for what is awaited",
    "declare function ask(): boolean | Promise<boolean>;\nlet ok: ‸any;\nok = await ask();",
    "declare function ask(): boolean | Promise<boolean>;\nlet ok: boolean;\nok = await ask();",
  );
  check(
    "writes unknown for a whole union",
    "function f(x: string[] | ‸any) { void x }\nf(JSON.parse(''));",
    "function f(x: unknown) { void x }\nf(JSON.parse(''));",
  );
  it("leaves a fallback beside an any to a person", async () => {
    const { fixes } = await fixesAt("function f(s: string, other: ‸any): any { return s ? JSON.parse(s) : other }");
    assert.deepEqual(
      [fixes[0].title, fixes[0].isForBulk],
      ["Replace any with <T> (assumes JSON.parse returns T)", false],
    );
  });
  for (const [name, body, isForBulk] of [
    ["leaves a fallback beside another method's any to a person", "return n ? this.read() : other", false],
    ["takes a method that only calls itself in bulk", "return n ? this.f(n - 1, other) : other", true],
  ])
    it(name, async () => {
      const { fixes } = await fixesAt(
        `class C { read(): any { return 1 } f(n: number, other: ‸any): any { ${body} } }`,
      );
      assert.deepEqual(
        [fixes[0].title, fixes[0].isForBulk],
        [`Replace any with <T>${isForBulk ? "" : " (assumes this.read returns T)"}`, isForBulk],
      );
    });
  signature(
    "takes no parameter's type from what it is changed to",
    "function f(v: ‸any): void",
    "function f(v: unknown): void",
    "if (typeof v === 'string') v = Number(v); void v",
  );
  check(
    "takes none from one caller of a function that prints anything",
    "const f = (v: ‸any) => JSON.stringify(v);\nf(true);",
    "const f = (v: unknown) => JSON.stringify(v);\nf(true);",
  );
  check(
    "takes none from the callers of a library's export",
    "export const f = (v: ‸any) => !v;\nf(true);",
    "export const f = (v: unknown) => !v;\nf(true);",
    { files: PUBLISHED },
  );
  check(
    "takes none from the callers of a guard",
    "const isDate = (v: ‸any): v is Date => !!v.getTime;\nisDate(new Date());",
    undefined,
  );
  check(
    "takes none from values that are only a start",
    "const s: ‸any = { list: [], n: 0 };\ns.list.push(1);",
    undefined,
    { options: { strict: false } },
  );
});

onEachCompiler("a type from what is put in", (version) => {
  const { check } = fixChecks(version);
  check(
    "a map",
    "const sizes: ‸any = new Map();\nsizes.set('a', 1);",
    "const sizes: Map<string, number> = new Map();\nsizes.set('a', 1);",
  );
  check(
    "an accumulator",
    "const f = (xs: Date[]) => xs.reduce((all: ‸any, x) => { all[x.toJSON()] = x; return all }, {});",
    "const f = (xs: Date[]) => xs.reduce((all: Record<string, Date>, x) => { all[x.toJSON()] = x; return all }, {});",
  );
  check(
    "a cast of a caught value",
    "try {} catch (e) { void (e as ‸any).message }",
    "try {} catch (e) { void (e as Error).message }",
  );
  check(
    "a cast that adds a member",
    "(host as ‸any).track(1);",
    "(host as typeof host & { track(value: number): void }).track(1);",
    { before: "declare const host: { name: string };\n" },
  );
  check(
    "props that are read and never passed",
    "const Card = ({ title, size }: ‸any) => (size?.toFixed() ? title : view);\n<Card title={view} />;",
    "const Card = ({ title, size }: { title: JSX.Element; size?: number }) => (size?.toFixed() ? title : view);\n<Card title={view} />;",
    { before: JSX, ending: "tsx" },
  );
});
