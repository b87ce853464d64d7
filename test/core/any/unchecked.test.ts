// Fixes that would compile and still be false, because the compiler checks nothing behind an `any` or inside a `T`.
import assert from "node:assert/strict";
import { onEachCompiler } from "../../support/compilers";
import { fixChecks } from "../../support/fixChecks";

const LOOSE = { options: { strict: false } };

onEachCompiler("an any that is handed on", (version) => {
  const { fixesAt, signature } = fixChecks(version);
  const before = "declare function state<S>(first: S): (next: S) => void;\n";
  const titled = (name, source, title, isForBulk) =>
    it(name, async () => {
      const [first] = (await fixesAt(source, { before })).fixes;
      assert.deepEqual([first.title, first.isForBulk], [title, isForBulk]);
    });
  const trusting = (name, source, title) => titled(`is named ${name}`, source, title, false);

  trusting(
    "where it is stored",
    "let text: ‸any = '';\ntext = JSON.parse('');",
    "Remove the annotation (assumes JSON.parse returns string)",
  );
  trusting(
    "in a field",
    "class C { on: ‸any = false; load(x: any) { this.on = x } }",
    "Remove the annotation (assumes x is boolean)",
  );
  trusting(
    "at a setter",
    "const set = state<‸any>(0);\nset(JSON.parse(''));",
    "Remove the type arguments (assumes JSON.parse returns number)",
  );
  trusting(
    "in a promise",
    "function f(v: ‸any): Promise<any> { return Promise.resolve(v).catch((e) => e) }",
    "Replace any with <T> (assumes catch returns Promise<T>)",
  );
  trusting(
    "in a list",
    "function f(xs: ‸any[]): any[] { return [...xs, ...JSON.parse('')] }",
    "Replace any with <T> (assumes JSON.parse returns T[])",
  );
  titled(
    "does not count once it is converted",
    "const set = state<‸any>(0);\nset(Number(JSON.parse('')));",
    "Remove the needless type arguments",
    true,
  );
  titled(
    "is not in a new container",
    "class C { private all: Map<string, ‸any> = new Map(); put(v: any) { this.all.set('', v) } get(): any { return this.all.get('') } }",
    "Replace any with <T>",
    true,
  );
  signature(
    "does not swallow the T of an inferred result",
    "function f(text: string, other: ‸any)",
    "function f<T>(text: string, other: T): T",
    "return text ? JSON.parse(text) : other",
    { title: "Replace any with <T> (assumes JSON.parse returns T)" },
  );
  signature(
    "is no T where it is made from the value",
    "function f(v: ‸any)",
    "function f(v: unknown)",
    "return typeof v === 'string' ? JSON.parse(v) : v",
  );
  signature(
    "hides no branch in a variable",
    "function f(v: ‸any, ok: boolean): any",
    "function f<T>(v: T, ok: boolean): T | string",
    "let out; if (ok) out = v; else out = 'none'; return out",
    LOOSE,
  );
  signature(
    "hides no element in a list",
    "function f(v: ‸any): any[]",
    "function f<T>(v: T): (T | string)[]",
    "const out = []; out.push('head'); out.push(v); return out",
    LOOSE,
  );
});

onEachCompiler("a value that the body changes", (version) => {
  const { check, fixesAt, signature } = fixChecks(version);
  const helpers =
    "function stamp(row: any) { row.meta.at = new Date() }\nfunction strip(row: any) { delete row.pin }\nfunction show(row: any) { String(row.at) }\n";
  const firstFor = async (body, options) => {
    const [{ title, isForBulk }] = (
      await fixesAt(`function f(row: ‸any, key: string): any { ${body} }`, { before: helpers, ...options })
    ).fixes;
    return [title, isForBulk];
  };
  for (const [body, assumption] of [
    ["stamp(row); return row", "stamp keeps the type"],
    ["strip(row); return row", "strip keeps the type"],
    ["Object.assign(row, { at: 1 }); return row", "Object.assign keeps the type"],
    ["return key ? row : { ...row, pin: '*' }", "the spread keeps each property's type"],
    ["for (const each of key.split('')) row[each] = 1; return row", "changing row[each] keeps the type"],
  ])
    it(`is assumed to keep its type in ${body}`, async () =>
      assert.deepEqual(await firstFor(body, LOOSE), [`Replace any with <T> (assumes ${assumption})`, false]));
  it("is not one that a helper only reads", async () =>
    assert.deepEqual(await firstFor("show(row); return row"), ["Replace any with <T>", true]));
  it("is left to a person where any key may be replaced", async () =>
    assert.deepEqual(await firstFor("return { ...row, [key]: 1 }"), [
      "Replace any with <T> (assumes the spread keeps each property's type)",
      false,
    ]));
  for (const step of ["n++", "n += 2"])
    signature(`is no T after ${step}`, "function f(n: ‸any): any", "function f(n: number): any", `${step}; return n`);
  signature(
    "is no T beside a promise that resolves to nothing",
    "function f(p: Promise<‸any>): Promise<any>",
    "function f(p: Promise<unknown>): Promise<any>",
    "return Promise.race([p, new Promise((done) => later(done))])",
    { before: "declare function later(run: Function): void;\n" },
  );
  for (const change of ["new Date(row.at)", "JSON.parse(row.at)", "Number(row.at)", "undefined"])
    it(`is no T after ${change}`, async () => {
      const { fixes } = await fixesAt(`function f(row: ‸any): any { row.at = ${change}; return row }`);
      assert.deepEqual(
        fixes.filter(({ kind }) => kind === "type-parameter"),
        [],
      );
    });
  signature(
    "keeps its type where each member does",
    "function f(row: ‸any): any",
    "function f<T extends { price: number; count: number }>(row: T): T",
    "row.price = Math.round(row.price); row.count = row.count + 1; return row",
  );
  signature(
    "loses a member that is blanked",
    "function f(user: ‸any): any",
    'function f<T>(user: T): Omit<T, "pin"> & { pin: undefined }',
    "return { ...user, pin: undefined }",
  );
  for (const [id, result] of [
    ["1", 'Omit<T, "id">'],
    ["'a'", "T"],
  ])
    signature(
      `is ${result} beside a new id, where a caller's is ${id}`,
      "function f(user: ‸any): any",
      `function f<T>(user: T): ${result} & { id: string }`,
      "return { ...user, id: String() }",
      { after: `\nf({ id: ${id} });` },
    );
  for (const [word, result] of [
    ["", 'Omit<T, "id">'],
    ["async ", 'Promise<Omit<T, "id">>'],
  ])
    signature(
      `loses a deleted key in the result ${result}, which was inferred`,
      `${word}function f(row: ‸any)`,
      `${word}function f<T extends { id: unknown }>(row: T): ${result}`,
      "const copy = { ...row }; delete copy.id; return copy",
    );
  check("has no shape that holds itself", "function f(r: ‸any): any { return r.data ? r.data : r }", undefined);
  signature(
    "has no type that is computed from an unknown one",
    "function f(xs: ‸any[]): any[]",
    "function f(xs: unknown[]): any[]",
    "return xs.flat()",
  );
});

onEachCompiler("a cast to any", (version) => {
  const { check } = fixChecks(version);
  check("stays where a key would be written without a type", "(table as ‸any)[key] = 1;", undefined, {
    ...LOOSE,
    before: "declare const table: { a: number }, key: string;\n",
  });
  check("of what may be null says the rest", "(code as ‸any).trim();", "(code as string).trim();", {
    before: "declare const code: string | null;\n",
  });
  check(
    "of a variable that is any starts at the variable",
    "const ids: any = [];\n(ids as ‸any).push(String());",
    "const ids: string[] = [];\nids.push(String());",
  );
  check(
    "goes where it repeats an any that has no fix",
    "function f(e: any) { (e as ‸any).go()() }",
    "function f(e: any) { e.go()() }",
  );
  for (const [step, start, type] of [
    ["all[name] = 1", "{}", "Record<string, number>"],
    ["all.push(name)", "[]", "string[]"],
  ]) {
    const fold = (written) => `names.reduce((all, name) => { ${step}; return all }, ${start} as ${written});`;
    check(`of a fold's first ${start} gets what fills it`, fold("‸any"), fold(type), {
      before: "declare const names: string[];\n",
    });
  }
});
