import assert from "node:assert/strict";
import { onEachCompiler } from "../../support/compilers";
import { JSX } from "../../support/fixChecks";
import { refactoringChecks } from "../../support/refactoringChecks";
import { PUBLISHED } from "../../support/files";

onEachCompiler("Make generic", (version) => {
  const { run, check, refuses } = refactoringChecks(version, "make-generic");
  const USER = "interface User { id: number; name?: string }\n";

  check(
    "only where the same values flow",
    "function at(xs: ‸number[], i: number): number { return xs[i] }",
    "function at<T>(xs: T[], i: number): T { return xs[i] }",
    {
      title: "Make number generic in at",
    },
  );
  check(
    "with only what the body needs",
    `${USER}const f = (u: ‸User): User => { u.name?.trim(); return u };`,
    `${USER}const f = <T extends { name?: string }>(u: T): T => { u.name?.trim(); return u };`,
  );
  check(
    "with type arguments where a call would change its type",
    "function id(x: ‸string): string { return x }\ndeclare const s: string;\nconst a = id('a'), b = id(s), c = [s].map(id);",
    "function id<T>(x: T): T { return x }\ndeclare const s: string;\nconst a = id<string>('a'), b = id(s), c = [s].map(id);",
  );
  check(
    "a result that only the caller knows",
    `${USER}function load(s: string): ‸User { return JSON.parse(s) }\nload('').id;`,
    `${USER}function load<T>(s: string): T { return JSON.parse(s) }\nload<User>('').id;`,
    { isListed: false },
  );
  check(
    "a class",
    "class S { all: ‸number[] = []; push(x: number) { this.all.push(x) } size(): number { return this.all.length } }\nnew S();",
    "class S<T> { all: T[] = []; push(x: T) { this.all.push(x) } size(): number { return this.all.length } }\nnew S<number>();",
  );
  check(
    "one of two strings in a type",
    "type P = { a: ‸string; b: string };\nlet p: P;",
    "type P<T> = { a: T; b: string };\nlet p: P<string>;",
    { isListed: false },
  );
  check(
    "a type with uses in another file",
    `export ${USER}export interface Page { items: ‸User[]; first: User }`,
    `export ${USER}export interface Page<T> { items: T[]; first: T }`,
    {
      isListed: false,
      files: { "b.ts": "import type { Page } from './main';\nlet p: Page;" },
      others: { "b.ts": "import type { Page, User } from './main';\nlet p: Page<User>;" },
    },
  );
  check(
    "both sides of a fallback",
    "function or(a: ‸string | null, b: string) { return a ?? b }",
    "function or<T>(a: T | null, b: T) { return a ?? b }",
    { isListed: false },
  );
  check(
    "typeof a class",
    "class S { v?: ‸number }\ntype I = InstanceType<typeof S>;",
    "class S<T> { v?: T }\ntype I = InstanceType<typeof S<number>>;",
    { isListed: false },
  );
  refuses(
    "a class that instanceof would make any",
    "class S { v?: ‸number }\n({}) instanceof S;",
    /could not keep its type/,
  );
  refuses(
    "a function that is called through call",
    "function f(x: ‸number) { return [x] }\nf.call(null, 1);",
    /could not keep its type/,
  );
  refuses(
    "a body that computes the value",
    "function twice(n: ‸number): number { return n * 2 }",
    /makes such a value itself/,
  );
  refuses("a field that the class fills", "class C { n: ‸number = 0 }", /makes such a value itself/);
  refuses(
    "a value that never comes out",
    "function len(s: ‸string): number { return s.length }",
    /tie nothing together/,
  );

  check(
    "unknown, whose callers then get their own types",
    "function same(x: ‸unknown): unknown { return x }\nsame(1);",
    "function same<T>(x: T): T { return x }\nsame(1);",
  );
  check(
    "a union, which stays as the constraint",
    "function same(x: ‸string | number): string | number { return x }",
    "function same<T extends string | number>(x: T): T { return x }",
    { title: "Make string | number generic in same" },
  );
  check(
    "a union whose caller needs all of it",
    "function same(x: ‸string | number): string | number { return x }\nlet v = same(1);\nv = 'a';",
    "function same<T extends string | number>(x: T): T { return x }\nlet v = same<string | number>(1);\nv = 'a';",
  );
  const list = (head, props, tag) =>
    `${JSX}${USER}interface ${props}\n${head} { onPick(items[0]); return view }\ndeclare const users: User[];\nconst tags = [<List items={users} onPick={(u) => u.id} />, <${tag} items={[]} onPick={(u) => u.id} />];`;
  check(
    "props, and the component that takes them",
    list("function List({ items, onPick }: Props)", "Props { items: ‸User[]; onPick: (item: User) => void }", "List"),
    list(
      "function List<T>({ items, onPick }: Props<T>)",
      "Props<T> { items: T[]; onPick: (item: T) => void }",
      "List<User>",
    ),
    { ending: "tsx" },
  );
  const MEMO = "declare function memo<F extends (props: never) => unknown>(component: F): Parameters<F>[0];\n";
  check(
    "props alone, where their component could not keep its type",
    `${USER}${MEMO}interface Props { items: ‸User[] }\nfunction List({ items }: Props) { return items.length }\nmemo(List);`,
    `${USER}${MEMO}interface Props<T> { items: T[] }\nfunction List({ items }: Props<User>) { return items.length }\nmemo(List);`,
    { isListed: false },
  );
  refuses(
    "a function whose taker would get another type",
    `${USER}${MEMO}function first(all: ‸User[]) { return all[0] }\nexport const all = memo(first);`,
    /memo\(first\) could not keep its type/,
  );
  check(
    "with a default, where a type parameter would capture the argument",
    "interface Item { id: number }\ninterface Page { rows: ‸Item[] }\nexport function show<Item>(extra: Item, page: Page) { return [extra, page.rows] }",
    "interface Item { id: number }\ninterface Page<T = Item> { rows: T[] }\nexport function show<Item>(extra: Item, page: Page) { return [extra, page.rows] }",
    { isListed: false },
  );
  const shared = { files: PUBLISHED, isListed: false };
  check(
    "with a default, for other projects",
    "export interface Box { held: ‸string }",
    "export interface Box<T = string> { held: T }",
    {
      ...shared,
      title: "Make string generic in Box (other projects not checked)",
    },
  );
  check(
    "with a default, where other projects' calls have nothing to infer from",
    "export function load(s: string): ‸Date { return JSON.parse(s) }",
    "export function load<T = Date>(s: string): T { return JSON.parse(s) }",
    shared,
  );
  const others = `declare const map: Map<number, string>;\n${"map.get(1);\n".repeat(60)}`;
  check(
    "a method whose name many others have",
    `class Shelf { get(all: ‸Date[]): Date { return all[0] } }\n${others}new Shelf().get([]);`,
    `class Shelf { get<T>(all: T[]): T { return all[0] } }\n${others}new Shelf().get<Date>([]);`,
  );
  check(
    "calls under every other name",
    "export default function first(all: ‸Date[]): Date { return all[0] }",
    "export default function first<T>(all: T[]): T { return all[0] }",
    {
      files: {
        "all.ts": "export { default as head } from './main';",
        "b.ts":
          "import * as all from './all';\nimport { head as top } from './all';\nall.head([]), top([]);\n{ const top = (x: never[]) => x; top([]) }",
      },
      others: {
        "b.ts":
          "import * as all from './all';\nimport { head as top } from './all';\nall.head<Date>([]), top<Date>([]);\n{ const top = (x: never[]) => x; top([]) }",
      },
    },
  );
  check(
    "within the old type, where that would be left unused",
    `${USER}export function first(all: ‸User[]): User { return all[0] }`,
    `${USER}export function first<T extends User>(all: T[]): T { return all[0] }`,
    { options: { noUnusedLocals: true } },
  );

  refuses(
    "a class in decorator metadata",
    "declare const d: MethodDecorator;\nclass Dto { id = 1 }\nclass Api { @d create(dto: ‸Dto): Dto { return dto } }",
    /not to the same JavaScript/,
    { options: { experimentalDecorators: true, emitDecoratorMetadata: true } },
  );
  const FIRST = "export const version = 1;\nexport function first(all: ‸Date[]): Date { return all[0] }";
  check(
    "beside a dynamic import of another name",
    FIRST,
    "export const version = 1;\nexport function first<T>(all: T[]): T { return all[0] }",
    {
      files: { "b.ts": "const { version } = await import('./main');" },
    },
  );
  refuses("a function that a dynamic import takes", FIRST, /could not keep its type/, {
    files: { "b.ts": "const { first } = await import('./main');\nfirst([]);" },
  });

  check(
    "a function that is generic already",
    "function pluck<T>(rows: T[], get: (row: T) => ‸string): string[] { return rows.map(get) }\npluck([1], (r) => (r ? 'y' : 'n'));",
    "function pluck<T, U>(rows: T[], get: (row: T) => U): U[] { return rows.map(get) }\npluck<number, string>([1], (r) => (r ? 'y' : 'n'));",
  );

  for (const use of ["type R = ReturnType<Util['last']>;", "new Util()['last']([]);", "const { last } = new Util();"])
    refuses(
      `a method that is taken by its key: ${use}`,
      `class Util { last(all: ‸Date[]): Date { return all[0] } }\n${use}`,
      /could not keep its type/,
    );
  check(
    "unknown, which a caller with an any keeps",
    "function same(x: ‸unknown): unknown { return x }\nsame(JSON.parse('1'));",
    "function same<T>(x: T): T { return x }\nsame<unknown>(JSON.parse('1'));",
  );
  check(
    "with a default, for a comment in JavaScript",
    "export interface Slot { v: ‸Date }",
    "export interface Slot<T = Date> { v: T }",
    {
      files: { "old.js": "/** @param {import('./main').Slot} s */\nexport const valueOf = (s) => s.v;" },
      options: { checkJs: false },
      isListed: false,
    },
  );

  it("is not listed on a name that is not found", async () =>
    assert.equal((await run("function first(all: ‸Missing[]): Missing { return all[0] }")).asked, undefined));
});
