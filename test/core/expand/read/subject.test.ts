import { BOX } from "../../../plugin/support";
import { onEachCompiler } from "../../../support/compilers";
import { hoverChecks } from "../../../support/hoverChecks";

onEachCompiler("where the hover works", (version) => {
  const { shows, isSilent } = hoverChecks(version);

  const seat = "{ held: { row: number } }";
  const original = "Box<Seat>";
  shows("a parameter", `${BOX}function f(‸v: Box<Seat>) {}`, seat, { original });
  shows("a property", `${BOX}declare const o: { p: Box<Seat> };\no.‸p;`, seat, { original });
  shows("a destructured name", `${BOX}declare const o: { p: Box<Seat> };\nconst { p: ‸v } = o;`, seat);
  shows("a destructured key", `${BOX}declare const o: { p: Box<Seat> };\nconst { ‸p: v } = o;`, seat);
  shows(
    "the key of a literal",
    `${BOX}const o: { p: Box<Seat | null> } = { ‸p: { held: null } };`,
    "{ held: { row: number } | null }",
    { original: "Box<Seat | null>" },
  );
  shows(
    "a shorthand key, as the property that it fills",
    `${BOX}const p = { held: null };\nconst o: { p: Box<Seat | null> } = { ‸p };`,
    "{ held: { row: number } | null }",
    { original: "Box<Seat | null>" },
  );
  shows("an alias of an intersection", `${BOX}type ‸A = Seat & { n: 1 };`, "{ row: number; n: 1 }", {
    original: "A",
    says: ["// A = Seat"],
  });
  shows("an inner type name", `${BOX}declare const v: Promise<‸Box<Seat>>;`, seat, { original });
  shows("a base interface", `${BOX}interface Crate extends ‸Box<Seat> {}`, seat, { original });
  shows("a base class", `${BOX}declare class Base<T> { held: T }\nclass Crate extends ‸Base<Seat> {}`, seat, {
    original,
  });
  shows("a qualified name", `${BOX}namespace N { export type B<T> = Box<T> }\ndeclare const v: N.‸B<Seat>;`, seat);
  shows("an alias", `${BOX}type ‸Seats = Box<Seat>;`, seat, { original, says: ["// Seats = Box<T = Seat>"] });
  shows("a generic alias", `${BOX}type ‸Twice<T extends object = Seat> = Box<Box<T>>;`, "{ held: { held: T } }", {
    head: "Expanded<T extends object = Seat>",
    original: false,
  });
  shows("an imported value", `import { ‸v } from "./lib";`, seat, {
    files: { "lib.ts": `${BOX}export declare const v: Box<Seat>;` },
  });
  shows("an imported type", `import type { ‸S } from "./lib";`, seat, {
    original: "S",
    files: { "lib.ts": `${BOX}export type S = Box<Seat>;` },
  });
  shows("a narrowed union", `${BOX}declare const v: Box<Seat> | string;\nif (typeof v !== "string") ‸v;`, seat, {
    original,
  });
  shows(
    "a function",
    `${BOX}declare function ‸v(box: Box<Seat>, n?: number): Seat[];`,
    `(box: ${seat}, n?: number) => { row: number }[]`,
  );
  shows("overloads", "declare function ‸v(a: 1): 1;\ndeclare function v(a: 2): 2;", "{ (a: 1): 1; (a: 2): 2 }");
  shows("a conditional's plain result", "declare const v: ‸Awaited<Promise<string>>;", "string", {
    says: ["// Awaited<T = Promise<string>>"],
  });
  for (const ending of ["tsx", "mts", "cts", "d.ts"])
    shows(`a .${ending} file`, `${BOX}declare const ‸v: Box<Seat>;`, seat, { ending });
  const typedef = "/** @template T @typedef {{ hits: T[] }} Found */\n";
  shows("JavaScript", `${typedef}/** @type {Found<string>} */\nconst ‸v = { hits: [] };`, "{ hits: string[] }", {
    ending: "js",
    original: false,
    says: ["Found<T = string>"],
  });
  shows("a name in JSDoc", `${typedef}/** @type {‸Found<string>} */\nconst v = { hits: [] };`, "{ hits: string[] }", {
    ending: "js",
    original: false,
  });
  isSilent(
    "that calls the body of an alias by that alias",
    "type Keys<T> = T extends object ? keyof T : never;\ntype Mine<T> = ‸Keys<T>;",
  );
});
