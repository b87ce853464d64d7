// The longest that a hover waits for one step of the compiler, on types that are built to be slow.
import { writeProject } from "../../test/support/files";
import { report, time, withBothServers } from "./measure";

const DIGITS = "type D = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9;\n";

/** Each declares `Slow<T>`, and names its argument. */
const CASES = {
  "all 40,320 orders of eight types": [
    "type Slow<T, U = T> = [T] extends [never] ? [] : T extends U ? [T, ...Slow<Exclude<U, T>>] : never;",
    "1 | 2 | 3 | 4 | 5 | 6 | 7 | 8",
  ],
  "a conditional type over 90,000 strings": [
    `${DIGITS}type Slow<T> = T extends \`\${infer A}\${infer B}\` ? { a: A; b: Uppercase<\`x\${B}\`> } : never;`,
    "`${D}${D}${D}${D}${Exclude<D, 0>}`",
  ],
  "a type that ends only at the compiler's own limit": [
    "type Slow<T, N extends 0[] = []> = N['length'] extends 30 ? T : [Slow<[T], [...N, 0]>, Slow<{ v: T }, [...N, 0]>][number];",
    "1",
  ],
};

export async function benchWaits() {
  for (const [name, [declaration, argument]] of Object.entries(CASES)) {
    const { file, text, position } = writeProject(
      `${declaration}\ninterface Lazy<T> { all: Slow<T> }\ndeclare const ‸v: Lazy<${argument}>;\nv.all;`,
    );
    await withBothServers(async ({ bare, ours }) => {
      for (const server of [bare, ours]) await server.ask("updateOpen", { openFiles: [{ file }] });
      const check = await time(() => bare.ask("semanticDiagnosticsSync", { file }));
      const [first, second] = [
        await time(() => ours.hover(file, text, position)),
        await time(() => ours.hover(file, text, position)),
      ];
      const figure = `${(first / check).toFixed(2)} times (${first.toFixed(0)} ms, the next hover ${second.toFixed(0)} ms)`;
      report(`First hover on ${name}, against checking one use of it`, figure, "");
    });
  }
}
