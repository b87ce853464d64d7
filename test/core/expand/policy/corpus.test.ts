import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { DEFAULT_SETTINGS } from "../../../../src/core/base/settings";
import { each } from "../../../../src/core/compiler/task";
import { hoverAt } from "../../../../src/core/hover";
import { onEachCompiler, runOn, VERSIONS } from "../../../support/compilers";
import { ROOT } from "../../../support/files";

const folder = join(ROOT, "test/corpus").replaceAll("\\", "/");

/** File, the text at the cursor, and what the reader came for. */
const HOVERS = [
  ["components.tsx", "ButtonProps extends", /tone: .*How loud[^]*icon\?: ReactNode;\n {2}\/\* … \d{3} more/],
  ["components.tsx", "Button(props", /the props of Button[^]*tone: [^]*… \d{3} more/],
  ["components.tsx", "Field label", /\{ label: string; size\?: .* more \*\/ \}; \/\/ the props of Field/],
  ["components.tsx", "event: Change", /target: EventTarget & HTMLInputElement/],
  ["components.tsx", "useState<Guest", /S = Guest \| null[^]*visits: Date\[\]/],
  ["components.tsx", "useQuery({", /TQueryFnData = .*options\.queryFn[^]*data: \{[^]*id: number/],
  ["components.tsx", "query =", /"pending"[^]*error: Error[^]*data: \{[^]*visits: Date\[\]/],
  ["schemas.ts", "infer<", /address: \{ city: string; postcode\?: string \}/],
  ["schemas.ts", "outcome", /success: true;[^]*name: string/],
  ["database.ts", "Selectable<Room", /^(?=[^]*id: number;)[^]*built: Date/],
  ["streams.ts", "quotes:", /= Observable<\{ symbol: string; bid: number \}>; \/\/ Quote/],
  ["streams.ts", "pipe(", /the result of pipe[^]*isCheap: boolean/],
];

// Today's releases of these libraries need a newer compiler than 5.0.
const CURRENT = VERSIONS.filter((version) => version !== "5.0");

onEachCompiler(
  "hovers on real libraries",
  (version) => {
    let markdowns;
    before(async () => {
      markdowns = await runOn(version, { folder }, (compiler) =>
        each(HOVERS, function* ([name, text]) {
          const position = readFileSync(join(folder, name), "utf8").indexOf(text);
          return (yield* hoverAt(compiler, `${folder}/${name}`, position, DEFAULT_SETTINGS.hover))?.markdown ?? "";
        }),
      );
    });

    HOVERS.forEach(([, text, wanted], index) => {
      it(`have the point of ${text} in their first 13 lines`, () => {
        const lines = markdowns[index].split("\n").filter((line) => line && !line.startsWith("```"));
        assert.match(lines.slice(0, 13).join("\n"), wanted);
        assert.doesNotMatch(markdowns[index], /unknown \/\* …/);
      });
    });
  },
  CURRENT,
);
