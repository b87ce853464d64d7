import { onEachCompiler } from "../../support/compilers";
import { fixChecks } from "../../support/fixChecks";

onEachCompiler("Declare", (version) => {
  const { check } = fixChecks(version);
  const PAGE = { before: "interface Page<T extends {}> { items: T[] }\n" };

  check(
    "all that a function lacks",
    "function f(xs: ‸T[], g: (x: T) => U) { return xs.map(g) }",
    "function f<T, U>(xs: T[], g: (x: T) => U) { return xs.map(g) }",
    { title: "Declare T, U on f" },
  );
  check("nothing that a declared module exports", "function f(t: ‸TFunction) {}", undefined, {
    files: { "words.d.ts": "declare module 'words' { export type TFunction = () => string }" },
    options: { moduleDetection: "auto" },
  });
  check("nothing that an imported package exports", "function f(t: ‸TFunction) {}", undefined, {
    files: {
      "node_modules/words/index.d.ts": "export type TFunction = () => string;",
      "start.ts": "import {} from 'words';",
    },
  });
  check("with a comma in .tsx", "const f = (x: ‸T) => x;", "const f = <T,>(x: T) => x;", { ending: "tsx" });
  check(
    "on an interface, which passes it to itself",
    "interface L { v: ‸T; next?: L }",
    "interface L<T> { v: T; next?: L<T> }",
  );
  check(
    "on the class whose field holds it",
    "class C { v?: T; put(x: ‸T) { this.v = x } }",
    "class C<T> { v?: T; put(x: T) { this.v = x } }",
  );
  check(
    "on the method that alone takes it",
    "class C { first(xs: ‸T[]) { return xs[0] } }",
    "class C { first<T>(xs: T[]) { return xs[0] } }",
  );
  check(
    "on a static method, with its constraint",
    "class C<T extends Date> { v?: T; static of(x: ‸T) {} }",
    "class C<T extends Date> { v?: T; static of<T extends Date>(x: T) {} }",
  );
  check(
    "for a missing argument",
    "function f(p: ‸Page): Page { return p }",
    "function f<T extends {}>(p: Page<T>): Page<T> { return p }",
    PAGE,
  );
  check(
    "for a missing argument inside the generic",
    "interface L<T> { v: T; next: ‸L }",
    "interface L<T> { v: T; next: L<T> }",
  );
  check(
    "although the body then needs a constraint",
    "function f(x: ‸T) { return x.size }",
    "function f<T>(x: T) { return x.size }",
    { title: "Declare T on f (reveals 1 error)" },
  );
  check("not for a name that lacks its import", "function f(x: ‸User) {}", undefined);
  check("not for a name that another file declares", "function f(x: ‸TRow) {}", undefined, {
    files: { "row.ts": "export type TRow = 1;" },
  });
});
