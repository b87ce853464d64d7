import assert from "node:assert/strict";
import { rmSync } from "node:fs";
import { join } from "node:path";
import { sourcesBeyond } from "../../src/cli/baseline";
import { assertMisuse, cli, config, LOOSE, repository } from "../support/cli";

const PARSE = "export const first = JSON.parse('1');\n";

/** What the release before the baseline printed for `PARSE`, and what version 1 prints. Both must stay readable. */
const SAVED = { file: "a.ts", line: 1, column: 27, reach: 1, description: "any from JSON.parse(…)" };
const OLD_OUTPUTS = [
  { flags: [], summary: { reach: 1 }, changed: [], skipped: [], sources: [SAVED] },
  { version: 1, sources: [{ ...SAVED, text: PARSE.trim() }] },
];

describe("any --baseline", () => {
  const start = () => {
    const made = repository("6.0", { "tsconfig.json": config(), "a.ts": PARSE });
    made.write({ "any.json": made.any("--sources", "--json").stdout });
    return made;
  };

  it("passes when lines have only moved, and names a new source of the same kind above them", () => {
    const { any, write } = start();
    write({ "a.ts": `// A comment.\n${PARSE}` });
    const same = any("--baseline", "any.json");
    assert.deepEqual([same.status, same.stdout.split("\n").at(-2)], [0, "Nothing is new since any.json."]);
    write({ "a.ts": `export const second = JSON.parse('2');\n${PARSE}` });
    const { status, stdout, stderr } = any("--baseline", "any.json");
    assert.deepEqual([status, stdout.match(/^\d+ .*/gm)], [1, ["1  a.ts:1:28  any from JSON.parse(…)  (new)"]]);
    assert.match(stderr, /^1 source of any is new or reaches further than in any\.json/);
  });

  it("names a source that reaches further, also in JSON, which is then no baseline", () => {
    const { any, write } = start();
    write({ "b.ts": 'import { first } from "./a";\nfirst.id;' });
    assert.match(any("--baseline", "any.json").stdout, /^3 {2}a\.ts:1:27 .* \(was 1\)$/m);
    const { stdout } = any("--baseline", "any.json", "--json");
    assert.deepEqual(
      JSON.parse(stdout).sources.map(({ reach, baseline }) => [reach, baseline]),
      [[3, 1]],
    );
    write({ "partial.json": stdout });
    assertMisuse(any("--baseline", "partial.json"), /is not the output of/);
  });

  it("passes when a parameter is renamed, and not when code is copied to the only file that it looks at", () => {
    const { any, write } = repository("6.0", { "tsconfig.json": config(), "a.ts": PARSE + LOOSE });
    write({ "any.json": any("--sources", "--json").stdout });
    write({ "a.ts": PARSE + "export const keep = (value: any) => value;" });
    assert.equal(any("--baseline", "any.json").status, 0);
    write({ "copy.ts": PARSE });
    assert.equal(any("--baseline", "any.json", "copy.ts").status, 1);
  });

  it("passes when a file is renamed, and its code formatted", () => {
    const { folder, any, write } = start();
    rmSync(join(folder, "a.ts"));
    write({ "b.ts": 'export const one = JSON.parse(\n  "1",\n);' });
    assert.equal(any("--baseline", "any.json").status, 0);
  });

  it("reads what earlier releases and PowerShell have saved", () => {
    const { any, write } = start();
    const texts = OLD_OUTPUTS.map((output) => JSON.stringify(output));
    for (const saved of [...texts, Buffer.from(`\uFEFF${texts[1]}`, "utf16le"), `\uFEFF${texts[1]}`]) {
      write({ "any.json": saved });
      assert.equal(any("--baseline", "any.json").status, 0);
    }
  });

  it("refuses any other file", () => {
    const { any, write } = start();
    write({ "empty.json": "", "later.json": '{ "version": 2, "sources": [] }' });
    assertMisuse(any("--baseline", "gone.json"), /gone\.json does not exist/);
    assertMisuse(any("--baseline", "empty.json"), /is not the output of/);
    assertMisuse(any("--baseline", "later.json"), /a later release/);
  });

  it("knows a source again in a renamed file and on an edited line, once each", () => {
    const source = (file, text) => ({ ...SAVED, file, text });
    const saved = [source("a.ts", "one"), source("b.ts", "two")];
    const now = [source("moved.ts", "one"), source("b.ts", "two, edited"), source("copy.ts", "one")];
    assert.deepEqual(
      sourcesBeyond(saved, now, false).map(({ file }) => file),
      ["copy.ts"],
    );
  });
});

describe("the output for CI", () => {
  it("annotates flags and sources with paths from the root of the repository", () => {
    const { folder } = repository("6.0", {
      "web/tsconfig.json": config(),
      "web/a,b.ts": LOOSE,
      "web/none.json": '{ "sources": [] }',
    });
    const firstLine = (...operands) =>
      cli(join(folder, "web"), "any", "--format", "github", ...operands).stdout.split("\n")[0];
    const place = "file=web/a%2Cb.ts,line=1,col=25";
    assert.equal(
      firstLine(),
      `::warning ${place},title=generics-inspector 990001::What goes in through 'x' comes out as any, so callers lose its type.`,
    );
    assert.equal(
      firstLine("--sources"),
      `::warning ${place},title=A source of any::any from x: any reaches 1 expression.`,
    );
    assert.equal(
      firstLine("--baseline", "none.json"),
      `::error ${place},title=A new source of any::any from x: any reaches 1 expression.`,
    );
  });

  it("shows the top of a ranking, and counts the rest", () => {
    const { any, json } = repository("6.0", { "tsconfig.json": config(), "a.ts": "JSON.parse('');\n".repeat(23) });
    const lines = any("--sources").stdout.split("\n");
    assert.equal(lines[20], "And 3 more sources, with 3 expressions. --json lists them all.");
    assert.equal(json("--sources").sources.length, 23);
  });

  it("answers options that do not go together", () => {
    const { any } = repository("6.0", {});
    assertMisuse(any("--format", "xml"), /takes github or text/);
    assertMisuse(any("--format", "github", "--json"), /does not go with/);
    assertMisuse(any("--include-published"), /goes with --fix/);
    assertMisuse(any("--baseline", "any.json", "--fix"), /do not go with/);
  });
});
