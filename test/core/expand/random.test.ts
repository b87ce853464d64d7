import fc from "fast-check";
import { hoverAt } from "../../../src/core/hover";
import { onEachCompiler, runOn } from "../../support/compilers";
import { writeProject } from "../../support/files";
import { assertSameType, expansionIn } from "../../support/judge";

const PRELUDE = `interface Box<T> { held: T }
interface Tree<T> { at?: T; kids: readonly Tree<T>[] }
type Either<A, B> = { left: A } | { right: B };
type Unbox<T> = T extends Box<infer U> ? U : T;
type Flip<T> = { -readonly [K in keyof T]-?: T[K] };
declare class Pile<T> { private rows: T[] }
enum Tide { Low, High }
`;
const LEAVES = [
  "string",
  "number",
  "boolean",
  "null",
  "undefined",
  "unknown",
  "any",
  "-1",
  "2n",
  '"a`*/\\n"',
  "`x${number}`",
  "Date",
  "Tide",
  "Tide.Low",
];
const UNARY = [
  "Box<$>",
  "Tree<$>",
  "Unbox<$>",
  "Pile<$>",
  "Promise<$>",
  "($)[]",
  "readonly ($)[]",
  "Record<string, $>",
  "(() => $)",
  "(new () => $)",
  "Partial<{ a: $ }>",
  "Readonly<{ 'b c'?: $ }>",
  "Flip<{ readonly d?: $ }>",
];
const BINARY = [
  "($ | $)",
  "Either<$, $>",
  "[$, ($)?]",
  "[a: $, ...b: ($)[]]",
  "((a: $, b?: 1) => $)",
  "({ a: $ } & Box<$>)",
  "{ m(x: $): void; readonly 0: $ }",
  "Omit<{ a: $; b?: $ }, 'a'>",
];

const { type } = fc.letrec((tie) => ({
  type: fc.oneof({ maxDepth: 3 }, fc.constantFrom(...LEAVES), {
    weight: 4,
    arbitrary: fc
      .tuple(fc.constantFrom(...UNARY, ...BINARY), tie("type"), tie("type"))
      .map(([form, ...parts]) => form.replace(/\$/g, () => parts.shift())),
  }),
}));

onEachCompiler("random types", (version) => {
  it("expand to the same type", () =>
    fc.assert(
      fc.asyncProperty(type, fc.boolean(), async (written, exactOptionalPropertyTypes) => {
        const project = writeProject(`${PRELUDE}declare const ‸v: Box<${written}>;`, {
          options: { exactOptionalPropertyTypes },
        });
        const settings = { enabled: true, depth: 50, lines: 1000, keepClosed: [] };
        const hover = await runOn(version, project, (compiler) =>
          hoverAt(compiler, project.file, project.position, settings),
        );
        assertSameType(project, expansionIn(hover.markdown), "typeof v");
      }),
      { seed: 20261220, numRuns: Number(process.env.RUNS ?? 60) },
    ));
});
