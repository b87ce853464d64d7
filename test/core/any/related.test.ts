import { onEachCompiler } from "../../support/compilers";
import { fixChecks, JSX } from "../../support/fixChecks";

onEachCompiler("a type parameter goes all the way", (version) => {
  const { check, signature } = fixChecks(version);
  const tsx = { ending: "tsx", before: JSX };

  check(
    "through a column, the props and their component",
    "interface Column { cell: (row: any) => string }\ninterface Props { rows: ‸any[]; columns: Column[] }\nfunction Grid({ rows, columns }: Props) { rows.map((row) => columns.map((c) => c.cell(row))); return view }",
    "interface Column<T> { cell: (row: T) => string }\ninterface Props<T> { rows: T[]; columns: Column<T>[] }\nfunction Grid<T>({ rows, columns }: Props<T>) { rows.map((row) => columns.map((c) => c.cell(row))); return view }",
    tsx,
  );
  check(
    "into a component that is typed as a function type",
    "type View<P> = (props: P) => JSX.Element;\ninterface Props { items: ‸any[]; label: (item: any) => string }\nconst Menu: View<Props> = ({ items, label }) => { items.map(label); return view };",
    "type View<P> = (props: P) => JSX.Element;\ninterface Props<T> { items: T[]; label: (item: T) => string }\nconst Menu = <T,>({ items, label }: Props<T>) => { items.map(label); return view };",
    tsx,
  );
  check(
    "through a list and its node",
    "class Link { constructor(public value: any) {} }\nclass Chain { private head?: Link; push(value: ‸any) { this.head = new Link(value) } peek(): any { return this.head?.value } }",
    "class Link<T> { constructor(public value: T) {} }\nclass Chain<T> { private head?: Link<T>; push(value: T) { this.head = new Link(value) } peek(): T | undefined { return this.head?.value } }",
  );
  check(
    "and existing uses in other files get their own arguments",
    "export interface Reply { body: ‸any }\nconst a: Reply = { body: 'ok' };",
    "export interface Reply<T> { body: T }\nconst a: Reply<string> = { body: 'ok' };",
    {
      files: { "b.ts": "import type { Reply } from './main';\nconst b: Reply = { body: new Date() };" },
      others: { "b.ts": "import type { Reply } from './main';\nconst b: Reply<Date> = { body: new Date() };" },
    },
  );
  check(
    "into a `new` that has nothing to infer from",
    "function f(xs: ‸any[]): any[] { const seen = new Set(); for (const x of xs) seen.add(x); return [...seen] }",
    "function f<T>(xs: T[]): T[] { const seen = new Set<T>(); for (const x of xs) seen.add(x); return [...seen] }",
  );
  check(
    "through a race",
    "function f(p: Promise<‸any>): Promise<any> { return Promise.race([p, new Promise((_, fail) => fail())]) }",
    "function f<T>(p: Promise<T>): Promise<T> { return Promise.race([p, new Promise<never>((_, fail) => fail())]) }",
  );
  check(
    "through arguments that are handed on",
    "function f(run: ‸any): any { return (...args: any[]) => { run(...args) } }",
    "function f<T extends unknown[]>(run: (...args: T) => void): (...args: T) => void { return (...args: T) => { run(...args) } }",
  );
  signature("through a copy", "function f(xs: ‸any)", "function f<T>(xs: T[])", "return Array.from(xs)");
  check(
    "by a key whose value is a key",
    "function f(row: ‸any, key: string, seen: Record<string, boolean>): any { seen[row[key]] = true; return row }",
    "function f<T extends Record<K, string>, K extends keyof T>(row: T, key: K, seen: Record<string, boolean>): T { seen[row[key]] = true; return row }",
  );
  check(
    "through a value or a function that makes it",
    "function f(next: ‸any | (() => any)): any { return typeof next === 'function' ? (next as () => any)() : next }",
    "function f<T>(next: T | (() => T)): T { return typeof next === 'function' ? (next as () => T)() : next }",
  );
  signature(
    "with the constraint of the type that it is handed to",
    "function f(t: Table<‸any>): Table<any>",
    "function f<T extends { id: number }>(t: Table<T>): Table<T>",
    "return t",
    { before: "interface Table<R extends { id: number }> { rows: R[] }\n" },
  );
});
