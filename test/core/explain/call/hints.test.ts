import assert from "node:assert/strict";
import { applyEdits } from "../../../../src/core/base/edits";
import { DEFAULT_SETTINGS } from "../../../../src/core/base/settings";
import { findHints, tooltipOfHint } from "../../../../src/core/explain";
import { onEachCompiler, runOn } from "../../../support/compilers";
import { writeProject } from "../../../support/files";
import { JSX } from "../../../support/fixChecks";

const KNOWN = `interface Seat { row: number }
interface Box<T> { held: T }
declare const seats: Seat[], seat: Seat, day: Date;
declare function wrap<T>(held: T): Box<T>;
`;

onEachCompiler("inlay hints", (version) => {
  /** The hints stand between « and » in `expected`, and the source is the rest. */
  function reads(title, expected, { within, ...layout } = {}) {
    it(title, async () => {
      const { file, text, ...project } = writeProject(KNOWN + expected.replace(/«.*?»/g, ""), layout);
      const start = within ? text.indexOf(within) : 0;
      const span = { start, end: start + (within ?? text).length };
      const hints = await runOn(version, project, (compiler) => findHints(compiler, file, span));
      const edits = hints.map(({ position, label }) => ({ start: position, end: position, text: `«${label}»` }));
      assert.equal(applyEdits(text, edits).slice(KNOWN.length), expected);
    });
  }

  reads(
    "a call, a method and a call in a call",
    "wrap«<Box<Seat[]>>»(wrap«<Seat[]>»(seats));\nseats.map«<number>»((s) => s.row);",
  );
  reads("new, with and without arguments", "new Set«<Seat>»(seats);\nnew Set«<unknown>»;");
  reads("an optional call", "declare const maybe: typeof wrap | undefined;\nmaybe?.«<Seat>»(seat);");
  reads("a template's tag", "declare function sql<T>(text: TemplateStringsArray, value: T): T;\nsql«<Date>»`${day}`;");
  reads(
    "a component's tag",
    `${JSX}declare function List<T>(props: { items: T[] }): JSX.Element;\n<b><List«<Seat>» items={seats} /><List«<Date>» items={[day]}></List></b>;`,
    { ending: "tsx" },
  );
  reads("only those within the range", "wrap(day);\nwrap«<Seat>»(seat);\nwrap(seats);", { within: "wrap(seat);" });

  reads("none where they are written, or there are none", "wrap<Seat>(seat);\nday.getTime();");
  reads(
    "none for super",
    "class Base<T> { constructor(x: T) {} }\nclass Own extends Base<Seat> { constructor() { super(seat) } }",
  );
  reads("none for a literal", "wrap(1); wrap(-1); wrap('a'); wrap([1, 2]); wrap({ seat }); wrap(() => seat);");
  reads("but for an empty list, and a list of names", "wrap«<never[]>»([]); wrap«<Seat[]>»([seat]);");
  reads("none for a call that fails", "declare function two<T>(a: T, b: T): T;\ntwo(seat, day);");
  reads(
    "no defaults at the end",
    "declare function get<T = 1, E = Error, D = T>(x?: T): [T, E, D];\nget(); get«<Seat>»(seat);",
  );
  reads(
    "a mark for a literal at the end, and its type before another",
    "declare function pair<A, B>(a: A, b: B): [A, B];\npair«<Seat, …>»(seat, 1); pair«<number, Seat>»(1, seat);",
  );
  reads(
    "a long type by its name",
    "interface Reservation<A, B> { a: A; b: B }\ndeclare const long: Reservation<Box<Box<Seat>>, Box<Box<Date>>>;\nwrap«<Reservation<Box<…>, Box<…>>>»(long);",
  );

  reads("none for a cast", "wrap([] as Seat[]); wrap([1] as const);");
  reads(
    "none that would be only brackets",
    "seats.map((s) => ({ firstOfItsMembers: s.row, secondOfItsMembers: day }));",
  );
  reads(
    "none with the type parameter of a function that is passed",
    "declare function memo<A extends unknown[], R>(f: (...all: A) => R): (...all: A) => R;\nmemo(wrap);",
  );
  reads(
    "a namespace, where the name alone is another type",
    "declare namespace Hall { interface Seat { box: 1 } interface Door { wide: 1 } }\ndeclare const theirs: Hall.Seat[], door: Hall.Door;\nwrap«<Hall.Seat[]>»(theirs); wrap«<Door>»(door);",
  );

  it("has the reason and the expansion as its tooltip", async () => {
    const { file, position, ...project } = writeProject(`${KNOWN}wrap‸(seats);`);
    const tooltipAt = (at) =>
      runOn(version, project, (compiler) => tooltipOfHint(compiler, file, at, DEFAULT_SETTINGS.hover));
    assert.equal(
      await tooltipAt(position),
      "`T = Seat[]` — inferred from `held`\n\n```ts\ntype Expanded = { row: number }[]; // Seat\n```",
    );
    assert.equal(await tooltipAt(0), undefined);
  });
});
