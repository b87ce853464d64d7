import { onEachCompiler } from "../../../support/compilers";
import { JSX } from "../../../support/fixChecks";
import { hoverChecks } from "../../../support/hoverChecks";

onEachCompiler("the type arguments of a call", (version) => {
  const { tells } = hoverChecks(version);

  tells("inferred", "declare function zip<A, B>(a: A[], b: B[]): [A, B];\n‸zip([1], ['']);", [
    "A = number — inferred from a",
    "B = string — inferred from b",
  ]);
  tells("written, or the default", "declare function f<A, B = Date>(): void;\n‸f<1>();", [
    "A = 1 — as written",
    "B = Date — its default",
  ]);
  tells("nothing to go on", "declare function f<A, B extends Date>(cb: (a: A) => void): B;\n‸f((a) => {});", [
    "A = unknown — nothing to infer it from",
    "B = Date — its constraint, with nothing to infer it from",
  ]);
  tells("an unknown argument", "declare function f<A>(a: A): void;\ndeclare const u: unknown;\n‸f(u);", [
    "A = unknown — inferred from a",
  ]);
  tells("the result's place", "declare function f<A>(): A[];\nconst dates: Date[] = ‸f();", [
    "A = Date — inferred from where the result goes",
  ]);
  tells(
    "options",
    "declare function f<A, E = Error>(o: { load(): A; fail?(e: E): void }): A;\n‸f({ load: () => 1 as number });",
    ["A = number — inferred from o.load", "E = Error — its default"],
  );
  tells(
    "past a callback that only receives it",
    "declare function f<A>(cb: (a: A) => void, x: A): void;\n‸f((a) => {}, new Date());",
    ["A = Date — inferred from x"],
  );
  tells("a method", "[1].‸map(String);", ["U = string — inferred from callbackfn"]);
  tells("new", "class P<T> { constructor(first: T) {} }\nnew ‸P(new Date());", ["T = Date — inferred from first"]);
  tells(
    "a JSX tag",
    `${JSX}declare function L<T>(p: { rows: T[]; n: 1 }): JSX.Element;\n<‸L rows={[new Date()]} n={1} />;`,
    ["T = Date — inferred from rows"],
    { ending: "tsx" },
  );
});
