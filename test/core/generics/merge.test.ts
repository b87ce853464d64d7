import { onEachCompiler } from "../../support/compilers";
import { JSX, LOG } from "../../support/fixChecks";
import { refactoringChecks } from "../../support/refactoringChecks";

onEachCompiler("Merge", (version) => {
  const { check, refuses } = refactoringChecks(version, "merge");
  const NO_TWIN = /No other declaration/;

  check(
    "two functions that are only called",
    `${LOG}function ‸lastName(a: string[]) { return a[a.length - 1] }\nfunction lastScore(b: number[]) { /* The end. */ return b[b.length - 1] }\nlog(lastName(['x']), lastScore([]));`,
    `${LOG}function ‸last<T>(a: T[]) { /* The end. */ return a[a.length - 1] }\nlog(last(['x']), last<number>([]));`,
    { title: "Merge lastName and lastScore into one generic" },
  );
  check(
    "with the constraint that the body needs",
    "interface A { id: number }\ninterface B { id: number; b: 1 }\nconst findUserById = (xs: A[], id: number) => xs.find((x) => x.id === id);\nconst ‸findOrderById = (ys: B[], id: number) => ys.find((y) => y.id === id);",
    "interface A { id: number }\ninterface B { id: number; b: 1 }\nconst ‸findById = <T extends { id: number }>(xs: T[], id: number) => xs.find((x) => x.id === id);",
  );
  check(
    "types that contain themselves",
    "interface ‸TextLink { v: string; next?: TextLink }\ninterface DateLink { v: Date; next?: DateLink }\nlet d: DateLink;",
    "interface Link<T> { v: T; next?: Link<T> }\nlet d: Link<Date>;",
  );
  check(
    "unions that differ in two types",
    "type ‸UserReply = { data: string[] } | { error: Error };\ntype OrderReply = { data: number[] } | { error: string };\nlet r: OrderReply;",
    "type Reply<T, U> = { data: T[] } | { error: U };\nlet r: Reply<number, string>;",
  );
  check(
    "types of one name from two namespaces",
    "declare namespace A { type Id = 1 }\ndeclare namespace B { type Id = 2 }\ninterface ‸OldRow { id: A.Id }\ninterface NewRow { id: B.Id }\nlet r: NewRow;",
    "declare namespace A { type Id = 1 }\ndeclare namespace B { type Id = 2 }\ninterface Row<T> { id: T }\nlet r: Row<B.Id>;",
  );
  check(
    "comments at the members that they belong to",
    "interface ‸TextPage {\n  all: string[];\n  url: '//a';\n}\ninterface DatePage {\n  /** Dates. */\n  all: Date[]; // Sorted.\n  url: '//a';\n}",
    "interface Page<T> {\n  /** Dates. */\n  all: T[]; // Sorted.\n  url: '//a';\n}",
  );
  check(
    "under a name that is no keyword",
    "function ‸textEnum(x: string) { return [x] }\nfunction countEnum(x: number) { return [x] }",
    "function enumItem<T>(x: T) { return [x] }",
  );

  check(
    "with a directive still next to its line",
    "function ‸logText(x: string) {\n  // lint-next-line\n  return [x];\n}\nfunction logCount(x: number) {\n  // In a list.\n  return [x];\n}",
    "function log<T>(x: T) {\n  // In a list.\n  // lint-next-line\n  return [x];\n}",
  );
  refuses(
    "a tag that only one has",
    "interface ‸A { v: string; on: 1 }\ninterface B { v: number; /** @internal */ on: 1 }",
    /@internal/,
  );
  refuses(
    "classes that only private members keep apart",
    "class ‸UserId { private brand?: 1; v?: string }\nclass OrderId { private brand?: 1; v?: string | number }",
    /one would pass for the other/,
  );

  describe("keeps a name that can be told apart", () => {
    check(
      "as the default export",
      "export default function ‸oneText(x: string) { return [x] }\nfunction oneCount(x: number) { return [x] }",
      "function one<T>(x: T) { return [x] }\nexport default function oneText(x: string) { return one(x) }",
    );
    check(
      "by its comment",
      "// Of names.\nfunction ‸lastName(a: string[]) { return a.at(-1) }\nfunction lastScore(b: number[]) { return b.at(-1) }\nlastName(['x']), lastScore([1]);",
      "function ‸last<T>(a: T[]) { return a.at(-1) }\n// Of names.\nfunction lastName(a: string[]) { return last(a) }\nlastName(['x']), last([1]);",
    );
    check(
      "as an exported type",
      "export interface ‸TextCell { v: string }\nexport interface DateCell { v: Date }\nlet a: TextCell;",
      "export interface Cell<T> { v: T }\nexport type TextCell = Cell<string>;\nexport type DateCell = Cell<Date>;\nlet a: TextCell;",
      { files: { "b.ts": "import type { TextCell, DateCell } from './main';\nlet t: TextCell, d: DateCell;" } },
    );
    check(
      "as an export that a circle of imports calls early",
      "import './b';\nexport function ‸oneText(x: string): string[] {\n  return [x];\n}\n\nexport function oneCount(x: number): number[] {\n  return [x];\n}",
      "import './b';\nfunction one<T>(x: T): T[] {\n  return [x];\n}\n\nexport function oneText(x: string): string[] {\n  return one(x);\n}\n\nexport function oneCount(x: number): number[] {\n  return one(x);\n}",
      {
        files: { "b.ts": `import { oneText, oneCount } from './main';\n${LOG}log(oneText('a'), oneCount(1));` },
        options: { declaration: true, isolatedDeclarations: true },
      },
    );
    check(
      "as a class",
      `${LOG}class ‸NumberStack { all: number[] = []; kind = this.constructor.name }\nexport class TextStack { all: string[] = []; kind = this.constructor.name }\nlog(new NumberStack(), new TextStack() instanceof NumberStack);`,
      `${LOG}class Stack<T> { all: T[] = []; kind = this.constructor.name }\nclass NumberStack extends Stack<number> {}\nexport class TextStack extends Stack<string> {}\nlog(new NumberStack(), new TextStack() instanceof NumberStack);`,
    );
    check(
      "as a listener",
      `${LOG}const ‸onText = (x: string) => log(x);\nconst onCount = (x: number) => log(x);\nlog(new Set<unknown>([onText, onCount]).size);`,
      `${LOG}const on = <T>(x: T) => log(x);\nconst onText = (x: string) => on(x);\nconst onCount = (x: number) => on(x);\nlog(new Set<unknown>([onText, onCount]).size);`,
    );
    check(
      "as a component",
      `${JSX}${LOG}function ‸NameStep({ at }: { at: string }) { return [at] }\nfunction AgeStep({ at }: { at: number }) { return [at] }\nlog(<NameStep at="a" />, <AgeStep at={1} />);`,
      `${JSX}${LOG}function Step<T>({ at }: { at: T }) { return [at] }\nfunction NameStep(props: { at: string }) { return Step(props) }\nfunction AgeStep(props: { at: number }) { return Step(props) }\nlog(<NameStep at="a" />, <AgeStep at={1} />);`,
      { ending: "tsx" },
    );
    const race = `\n${LOG}getText('"a"').then(log), Promise.resolve('b').then(log);`;
    check(
      "and makes no promise wait longer",
      `export async function ‸getText(s: string): Promise<string> { return JSON.parse(s) }\nexport async function getDate(s: string): Promise<Date> { return JSON.parse(s) }${race}`,
      `async function get<T>(s: string): Promise<T> { return JSON.parse(s) }\nexport function getText(s: string): Promise<string> { return get<string>(s) }\nexport function getDate(s: string): Promise<Date> { return get<Date>(s) }${race}`,
    );
    check(
      "and hands a generator, a default and the rest on",
      "export function* ‸eachText(n = 1, ...xs: string[]) { yield* xs.slice(n) }\nexport function* eachDate(n = 1, ...xs: Date[]) { yield* xs.slice(n) }",
      "function* each<T>(n = 1, ...xs: T[]) { yield* xs.slice(n) }\nexport function eachText(n = 1, ...xs: string[]) { return each(n, ...xs) }\nexport function eachDate(n = 1, ...xs: Date[]) { return each(n, ...xs) }",
    );
  });

  describe("gives a key to twins that read different members", () => {
    const SONG = `${LOG}interface Song { title: string; artist: string; year: number }\nconst songs: Song[] = [{ title: 'b', artist: 'a', year: 1 }, { title: 'a', artist: 'b', year: 2 }];\n`;
    const keyed = (name, source, expected) => check(name, SONG + source, SONG + expected);
    keyed(
      "as keyof",
      "function ‸orderByTitle(all: Song[]) { return [...all].sort((a, b) => (a.title < b.title ? -1 : 1)) }\nfunction orderByArtist(all: Song[]) { return [...all].sort((a, b) => (a.artist < b.artist ? -1 : 1)) }\nlog(orderByTitle(songs), orderByArtist(songs));",
      "function orderBy<T>(all: T[], key: keyof T) { return [...all].sort((a, b) => (a[key] < b[key] ? -1 : 1)) }\nlog(orderBy(songs, 'title'), orderBy(songs, 'artist'));",
    );
    keyed(
      "with the member's type where that comes out",
      "function ‸allTitles(all: Song[]): string[] { return all.map((s) => s.title) }\nexport function allYears(all: Song[]): number[] { return all.map((s) => s.year) }\nlog(allTitles(songs), allYears(songs));",
      "function allItem<T, K extends keyof T>(all: T[], key: K): T[K][] { return all.map((s) => s[key]) }\nexport function allYears(all: Song[]): number[] { return allItem(all, 'year') }\nlog(allItem(songs, 'title'), allYears(songs));",
    );
    keyed(
      "with what the body needs of it, and before a parameter that may be left out",
      "function ‸cutTitle(s: Song, n = 1) { return s.title.slice(n) }\nfunction cutArtist(s: Song, n = 1) { return s.artist.slice(n) }\nlog(cutTitle(songs[0]), cutArtist(songs[0], 0));",
      "function cut<T extends Record<K, string>, K extends keyof T>(key: K, s: T, n = 1) { return s[key].slice(n) }\nlog(cut('title', songs[0]), cut('artist', songs[0], 0));",
    );
    refuses(
      "other methods",
      "function ‸a(x: string[]) { return x.pop() }\nfunction b(x: Date[]) { return x.shift() }",
      NO_TWIN,
    );
  });

  refuses(
    "bodies that differ",
    "function ‸a(xs: string[]) { return xs[0] }\nfunction b(xs: number[]) { return xs[1] }",
    NO_TWIN,
  );
  refuses("other operators", "function ‸a(x: 1) { return -x }\nfunction b(x: 2) { return +x }", NO_TWIN);
  refuses("other keys", "function ‸a(x: string) { return { x } }\nfunction b(y: number) { return { y } }", NO_TWIN);
  refuses(
    "values that are swapped behind shorthand",
    "function ‸a(from: string, to: string) { return { from, to } }\nfunction b(to: number, from: number) { return { from, to } }",
    NO_TWIN,
  );
  refuses(
    "other state",
    "const s: string[] = [], n: number[] = [];\nfunction ‸a(x: string) { s.push(x) }\nfunction b(x: number) { n.push(x) }",
    NO_TWIN,
  );
  refuses(
    "other state behind a local's name",
    "let s = 1, n = 2;\nfunction ‸a(x: string) { { let s } return s }\nfunction b(x: number) { { let n } return n }",
    /different variables/,
  );
  refuses(
    "arguments",
    "function ‸a(x?: 1) { return arguments.length }\nfunction b(x?: 2) { return arguments.length }",
    /this or arguments/,
  );
  refuses(
    "functions that hand themselves on",
    "function ‸a(x: 1): unknown { return a }\nfunction b(x: 2): unknown { return b }",
    /itself as a value/,
  );
  refuses(
    "a default that runs code",
    "declare function token(): string;\nasync function ‸a(x: 1, auth = token()) {}\nasync function b(x: 2, auth = token()) {}",
    /default value calls/,
  );
  refuses("static members", "class ‸A { static n = 0; v?: 1 }\nclass B { static n = 0; v?: 2 }", /each class alone/);
  refuses(
    "classes that make their own kind",
    "class ‸A { v?: 1; copy() { return new A() } }\nclass B { v?: 2; copy() { return new B() } }",
    /own class as a value/,
  );
  refuses(
    "what no one constraint allows",
    "function ‸a(x: number) { return x + x }\nfunction b(x: string) { return x + x }",
    /would not compile/,
    { isListed: true },
  );
});
