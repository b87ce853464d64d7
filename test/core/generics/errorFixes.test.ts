import assert from "node:assert/strict";
import { onEachCompiler } from "../../support/compilers";
import { fixChecks } from "../../support/fixChecks";

onEachCompiler("Keep a literal", (version) => {
  const { check } = fixChecks(version);
  const before = "declare function list(sort: { way: 'up' | 'down' }): void;\n";
  check("one", "const s = { way: 'up' };\nlist(‸s);", "const s = { way: 'up' as const };\nlist(s);", {
    before,
    title: "Keep 'up' with as const",
  });
  const ALL = "const all = [{ way: 'up' }, { way: 'down' }];\nlist(‸all[0]);";
  check("several, by their list", ALL, "const all = [{ way: 'up' }, { way: 'down' }] as const;\nlist(all[0]);", {
    before,
  });
  check(
    "several, where the list must stay changeable",
    ALL,
    "const all = [{ way: 'up' as const }, { way: 'down' as const }];\nlist(all[0]);",
    { before, after: "\nall.pop();" },
  );
  check("not one that is changed later", "const s = { way: 'up' };\ns.way = 'down';\nlist(‸s);", undefined, { before });
  check(
    "a variable, by its type",
    "type Way = 'up' | 'down';\nlet w = 'up';\nw = 'down';\nconst ‸x: Way = w;",
    "type Way = 'up' | 'down';\nlet w: Way = 'up';\nw = 'down';\nconst x: Way = w;",
    { title: "Give w the type Way" },
  );
  check(
    "a pair that is taken apart",
    "const use = () => [1, 'a'];\nconst [n] = use();\nn.‸toFixed();",
    "const use = () => [1, 'a'] as const;\nconst [n] = use();\nn.toFixed();",
  );
  check("in another file", "import { s } from './s';\nlist(‸s);", "import { s } from './s';\nlist(s);", {
    before,
    files: { "s.ts": "export const s = { way: 'up' };" },
    others: { "s.ts": "export const s = { way: 'up' as const };" },
  });
});

onEachCompiler("Constrain a key", (version) => {
  const { check } = fixChecks(version);
  check(
    "K to the strings",
    "function f<T, K extends keyof T>(k: K) { parseInt(‸k) }",
    "function f<T, K extends keyof T & string>(k: K) { parseInt(k) }",
    { title: "Constrain K to keyof T & string" },
  );
  check(
    "the member that holds it",
    "interface P<T> { all: (keyof T)[]; id: keyof T }\nfunction f<T>({ all }: P<T>) { all.map((k) => `${‸k}`) }",
    "interface P<T> { all: (keyof T & string)[]; id: keyof T }\nfunction f<T>({ all }: P<T>) { all.map((k) => `${k}`) }",
  );
  check(
    "a mapped key where it is used",
    "type U<T> = { [K in keyof T as Uppercase<‸K>]: 1 };",
    "type U<T> = { [K in keyof T as Uppercase<K & string>]: 1 };",
  );
  check(
    "a computed key",
    "function f<K>(k: K) { return { ‸[k]: 1 } }",
    "function f<K extends PropertyKey>(k: K) { return { [k]: 1 } }",
  );
  check(
    "the keys of a mapped type",
    "type All<K> = { [P in ‸K]: 1 };",
    "type All<K extends PropertyKey> = { [P in K]: 1 };",
  );
  check(
    "saying what it reveals",
    "function f<T>(x: T, k: keyof T) { parseInt(‸k) }\nf([1], 0);",
    "function f<T>(x: T, k: keyof T & string) { parseInt(k) }\nf([1], 0);",
    {
      title: "Constrain the key to keyof T & string (reveals 1 error)",
    },
  );
  check(
    "not to keys that there are none of",
    "interface P { a?: string; b?: number }\nfunction f<K extends keyof P>(p: P, k: K, or: Required<P>[K]): Required<P>[K] { ‸return p[k] ?? or }",
    undefined,
  );
  it("once, where Constrain would write the same", async () => {
    const { fixes } = await fixChecks(version).fixesAt("function f<T, K extends keyof T>(k: K) { k.‸toUpperCase() }");
    assert.deepEqual(
      fixes.map(({ title }) => title),
      ["Constrain K to keyof T & string"],
    );
  });
});

onEachCompiler("Write a missing type argument", (version) => {
  const { check } = fixChecks(version);
  const before = "interface Box<T> { held: T }\n";
  check("from an initializer", "const b: ‸Box = { held: 'a' };", "const b: Box<string> = { held: 'a' };", {
    before,
    title: "Write Box<string>",
  });
  check("from the elements of a list", "const b: ‸Box[] = [{ held: 1 }];", "const b: Box<number>[] = [{ held: 1 }];", {
    before,
  });
  check(
    "the rest of them",
    "const m: ‸Map<string> = new Map([['a', 1]]);",
    "const m: Map<string, number> = new Map([['a', 1]]);",
  );
  check(
    "from an async result",
    "async function f(): ‸Promise { return 1 }",
    "async function f(): Promise<number> { return 1 }",
  );
  check(
    "from a parameter in scope",
    "function f<T>(b: ‸Box): T { return b.held }",
    "function f<T>(b: Box<T>): T { return b.held }",
    { before },
  );
  check("not from a value that says nothing", "const s: ‸Set = new Set();", undefined);
});

onEachCompiler("Overloads for a conditional result", (version) => {
  const { check } = fixChecks(version);
  const BODY = "{\n  if (all) ‸return [''];\n  throw 0;\n}";
  const body = BODY.replace("‸", "");
  const HEAD = "function f<All extends boolean>(all: All): All extends true ? string[] : string";
  check(
    "one for each case, below the comment",
    `/** Names. */\n${HEAD} ${BODY}`,
    `/** Names. */
function f(all: true): string[];
function f(all: false): string;
function f(all: boolean): string[] | string;
function f(all: boolean): string[] | string ${body}`,
    { title: "Write an overload for each case", after: "\nconst n: string = f(false);" },
  );
  check(
    "the signature as it was, where a caller writes its argument",
    `${HEAD} ${BODY}`,
    `${HEAD};\nfunction f<All extends boolean>(all: All): string[] | string ${body}`,
    { title: "Move the conditional result to an overload", after: "\nf<true>(true);" },
  );
  check(
    "through an alias, in an async method with a default",
    `class A {
  async get<V, K extends 'one' | 'all'>(k: K, v: V, { n = 1 }: { n?: number } = {}): Promise<Got<K, V>> {
    ‸return v;
  }
}`,
    `class A {
  get<V>(k: 'one', v: V, options?: { n?: number }): Promise<V>;
  get<V>(k: 'all', v: V, options?: { n?: number }): Promise<V[]>;
  get<V>(k: 'one' | 'all', v: V, options?: { n?: number }): Promise<V | V[]>;
  async get<V>(k: 'one' | 'all', v: V, { n = 1 }: { n?: number } = {}): Promise<V | V[]> {
    return v;
  }
}`,
    { before: "type Got<K, X> = K extends 'one' ? X : X[];\n" },
  );
  check("not where a branch returns the other's type", `${HEAD} { if (all) ‸return ''; return [''] }`, undefined);
  check(
    "not where it does so after the test of an optional member",
    "function f<B extends boolean = false>(o: { all?: B }): B extends true ? 1 : 2 { if (!o.all) ‸return 1; return 2 }",
    undefined,
  );
  it("with a remark where the branches cannot be checked, and none where they are", async () => {
    const titleOf = async (source) => (await fixChecks(version).fixesAt(source)).fixes[0].title;
    assert.match(
      await titleOf("function f<T>(x: T): T extends string ? 1 : 2 { if (typeof x === 'string') ‸return 1; return 2 }"),
      /overload \(assumes each branch returns the type of its case\)$/,
    );
    assert.match(
      await titleOf(
        "function f<T extends string | null>(x: T): T extends string ? 1 : 2 { if (!x) ‸return 2; return 1 }",
      ),
      /each case \(assumes each branch returns the type of its case\)$/,
    );
    assert.match(
      await titleOf(
        "function f<B extends boolean = false>(all?: B): B extends true ? 1 : 2 { if (!all) ‸return 2; return 1 }",
      ),
      /overload$/,
    );
  });
  check("not where the value fits no branch", `${HEAD} { ‸return 1 }`, undefined);
  check(
    "not for an arrow function",
    "const f = <B extends boolean>(b: B): B extends true ? 1 : 2 => { ‸return 1 };",
    undefined,
  );
});
