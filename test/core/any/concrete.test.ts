import { onEachCompiler } from "../../support/compilers";
import { fixChecks } from "../../support/fixChecks";

onEachCompiler("the plainest type that fits", (version) => {
  const { check, signature } = fixChecks(version);
  check(
    "is a list for a field that starts as one",
    "class C { all: ‸any = []; size() { return this.all.length } }",
    "class C { all: unknown[] = []; size() { return this.all.length } }",
  );
  for (const [name, type] of [
    ["Client", "Client"],
    ["ChatClient", "{ url: string }"],
  ])
    signature(
      `is ${type} for a client that one member ties to the class ${name}`,
      "function f(client: ‸any)",
      `function f(client: ${type})`,
      "client.url.trim()",
      { before: `class ${name} { url = ''; send() {} }\n` },
    );
  check(
    "is no list of void",
    "const all: ‸any = [];\nall.push(send());",
    "const all: unknown[] = [];\nall.push(send());",
    { before: "declare function send(): void;\n" },
  );
  signature(
    "is void where each return is bare",
    "async function f(n: number): Promise<‸any>",
    "async function f(n: number): Promise<void>",
    "if (n) return; String(n)",
  );
  check(
    "is an instance with the member that it is given",
    "const e: ‸any = new Error();\ne.status = 404;",
    "const e: Error & { status?: number } = new Error();\ne.status = 404;",
  );
  check(
    "has no undefined for a literal that goes to an optional place",
    "const query: ‸any = {};\nfind(query);",
    "const query: Query = {};\nfind(query);",
    { before: "interface Query { id?: number }\ndeclare function find(query?: Query): void;\n" },
  );
  signature(
    "is a string where a wider type is wanted too",
    "function f(code: ‸any)",
    "function f(code: string)",
    "load(code); code.trim()",
    { before: "declare function load(from: string | { href: string }): void;\n" },
  );
});

onEachCompiler("the result of a method that is any", (version) => {
  const { check } = fixChecks(version);
  const layout = { before: "class Shelf {\n  pick(): any { return 'a' }\n  ", after: "\n}" };
  check(
    "is no number in a result",
    "at(n: number): ‸any { return n ? this.pick() : 1 }",
    "at(n: number): unknown { return n ? this.pick() : 1 }",
    layout,
  );
  check(
    "is no number in a list",
    "at(n: number) { const all: ‸any = []; all.push(this.pick(), n); return all }",
    "at(n: number) { const all: unknown[] = []; all.push(this.pick(), n); return all }",
    layout,
  );
  check(
    "is no number in a map",
    "at(n: number) { const all: ‸any = new Map(); all.set('a', this.pick()); all.set('b', n) }",
    undefined,
    layout,
  );
  check(
    "is no element of the list that it is",
    "at(n: number): any { const all: ‸any = []; all.push(this.at(n - 1), n); return all }",
    "at(n: number): any { const all: unknown[] = []; all.push(this.at(n - 1), n); return all }",
    layout,
  );
  check(
    "adds nothing to itself",
    "at(n: number): ‸any { return n ? this.at(n - 1) : 1 }",
    "at(n: number): number { return n ? this.at(n - 1) : 1 }",
    layout,
  );
});

onEachCompiler("the type that the evidence gives", (version) => {
  const { check } = fixChecks(version);
  const before = "interface Seat { row: number; side: string }\ndeclare const seat: Seat;\n";
  const gives = (name, source, type, layout) =>
    check(name, source, source.replace("‸any", type), { before, ...layout });

  gives("what callers pass", "function f(s: ‸any) { return s.row * 2 }\nf(seat);", "Seat", {
    title: "Replace any with Seat",
  });
  gives("widened, and with null", "function f(s: ‸any) { void s }\nf('a');\nf(null);", "string | null");
  gives(
    "the base of what callers pass",
    "class A { a = 1 }\nclass B extends A { b = 1 }\nclass C extends A { c = 1 }\nfunction f(x: ‸any) {}\nf(new B());\nf(new C());",
    "A",
  );
  gives("what is assigned", "class C { at: ‸any; constructor() { this.at = new Date() } }", "Date");
  gives("what is returned", "async function f(n: number): Promise<‸any> { return [n] }", "number[]");
  gives(
    "a declared name for what is returned",
    "function f(n: number): ‸any { return { row: n, ...(n > 0 ? { side: 'l' } : { side: 'r' }) } }",
    "Seat",
  );
  gives("what it is handed to", "declare function book(s: Seat): void;\nfunction f(s: ‸any) { book(s) }", "Seat");
  gives(
    "the member that it overrides",
    "declare class A { go(s: Seat): void }\nclass B extends A { go(s: ‸any) {} }",
    "Seat",
  );
  gives(
    "where its function is handed to",
    "declare function on(f: (s: Seat) => void): void;\nconst f = (s: ‸any) => {};\non(f);",
    "Seat",
  );
  gives(
    "a declared name for the members that are read",
    "function f(seat: ‸any) { return seat.row + ' ' + seat.side }",
    "Seat",
  );
  gives("the members that are read", "function f(x: ‸any) { if (x.code === 'a') throw 0 }", "{ code: string }");
  gives("a member that holds one type", "interface T { s: ‸any }\nconst t: T = { s: seat };", "Seat");
  gives("not one caller's type, where callers disagree", "function f(x: ‸any) {}\nf(seat);\nf(new Date());", "unknown");
  gives(
    "a computed type with a fitting name",
    "declare const read: () => { menu: 1 };\ntype RootState = ReturnType<typeof read>;\nconst pick = (state: ‸any) => { String(state.menu) };",
    "RootState",
  );
  gives("a date, by its methods", "function f(d: ‸any) { return d.getDay() * 2 }", "Date");
  gives(
    "the value, where an updater would do too",
    "declare function set(s: Seat | (() => Seat)): void;\nfunction f(s: ‸any) { set(s) }",
    "Seat",
  );
  gives(
    "the argument of what a box is handed on as",
    "interface Ref<T> { at: T | null }\ndeclare function ref<T>(): Ref<T>;\ndeclare function mount(r: Ref<Seat> | string): void;\nconst r = ref<‸any>();\nmount(r);",
    "Seat",
  );
  gives("the key of a record", "declare const r: Record<‸any, Seat>;", "string");
  gives(
    "a member, from what its takers do with it",
    "interface P { s: ‸any }\ndeclare function book(s: Seat): void;\nfunction f({ s }: P) { book(s) }",
    "Seat",
  );
  check(
    "a long shape, as a new interface above the comment",
    "/** A card. */\nconst Card = (props: ‸any) => {\n  props.onOpen(props.title.trim());\n  props.onClose(props.width * props.height);\n};",
    "interface CardProps {\n  onOpen(value: unknown): void;\n  title: string;\n  onClose(value: number): void;\n  width: number;\n  height: number;\n}\n\n/** A card. */\nconst Card = (props: CardProps) => {\n  props.onOpen(props.title.trim());\n  props.onClose(props.width * props.height);\n};",
    { title: "Replace any with a new interface CardProps" },
  );
  check(
    "with the import that it needs",
    "import { seat } from './seat';\nfunction f(s: ‸any) { return s.row * 2 }\nf(seat);",
    "import { seat, type Seat } from './seat';\nfunction f(s: Seat) { return s.row * 2 }\nf(seat);",
    { files: { "seat.ts": before.replace(/^(?=\w)/gm, "export ") } },
  );
});
