import { onEachCompiler } from "../../support/compilers";
import { refactoringChecks } from "../../support/refactoringChecks";

onEachCompiler("Merge", (version) => {
  const { check, refuses } = refactoringChecks(version, "merge");
  const NO_TWIN = /No other declaration/;

  check(
    "two functions, with their comments",
    "// Of names.\nfunction ‸lastName(a: string[]) { return a[a.length - 1] }\n// Of scores.\nfunction lastScore(b: number[]) { /* The end. */ return b[b.length - 1] }\nlastName(['x']), lastScore([]);",
    "// Of scores.\n// Of names.\nfunction ‸last<T>(a: T[]) { /* The end. */ return a[a.length - 1] }\nlast(['x']), last<number>([]);",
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
    "classes",
    "class ‸NumberStack { all: number[] = [] }\nexport class TextStack { all: string[] = [] }\nnew NumberStack();",
    "export class Stack<T> { all: T[] = [] }\nexport const TextStack = Stack<string>;\nexport type TextStack = Stack<string>;\nnew Stack<number>();",
  );
  check(
    "exported names, and their uses in other files",
    "export interface ‸TextCell { v: string }\nexport interface DateCell { v: Date }\nlet a: TextCell;",
    "export interface Cell<T> { v: T }\nexport type TextCell = Cell<string>;\nexport type DateCell = Cell<Date>;\nlet a: Cell<string>;",
    {
      files: {
        "b.ts": "import type { TextCell, DateCell } from './main';\nlet t: TextCell, d: DateCell;",
        "c.ts": "import type * as all from './main';\nlet d: all.DateCell;",
      },
      others: { "b.ts": "import type { Cell } from './main';\nlet t: Cell<string>, d: Cell<Date>;", "c.ts": undefined },
    },
  );
  check(
    "comments at the members that they belong to",
    "interface ‸TextPage {\n  all: string[];\n  url: '//a';\n}\ninterface DatePage {\n  /** Dates. */\n  all: Date[]; // Sorted.\n  url: '//a';\n}",
    "interface Page<T> {\n  /** Dates. */\n  all: T[]; // Sorted.\n  url: '//a';\n}",
  );
  refuses("two listeners", "function ‸a(x: 1) {}\nfunction b(x: 2) {}\nnew Set<unknown>([a, b]);", /tell them apart/, {
    isListed: true,
  });
  refuses(
    "classes that read their own name",
    "class ‸A { v?: 1; n = this.constructor.name }\nclass B { v?: 2; n = this.constructor.name }",
    NO_TWIN,
  );
  refuses(
    "bodies that differ",
    "function ‸a(xs: string[]) { return xs[0] }\nfunction b(xs: number[]) { return xs[1] }",
    NO_TWIN,
  );
  refuses("other operators", "function ‸a(x: 1) { return -x }\nfunction b(x: 2) { return +x }", NO_TWIN);
  refuses("other keys", "function ‸a(x: string) { return { x } }\nfunction b(y: number) { return { y } }", NO_TWIN);
  refuses(
    "other state",
    "const s: string[] = [], n: number[] = [];\nfunction ‸a(x: string) { s.push(x) }\nfunction b(x: number) { n.push(x) }",
    NO_TWIN,
  );
  refuses(
    "other state behind a local's name",
    "let s = 1, n = 2;\nfunction ‸a(x: string) { { let s } return s }\nfunction b(x: number) { { let n } return n }",
    /different variables/,
    { isListed: true },
  );
  refuses(
    "classes that are told apart",
    "class ‸A { v?: 1 }\nclass B { v?: 2 }\n({}) instanceof B;",
    /would change what the code does/,
    { isListed: true },
  );
  refuses(
    "what no one constraint allows",
    "function ‸a(x: number) { return x + x }\nfunction b(x: string) { return x + x }",
    /would not compile/,
    { isListed: true },
  );
});
