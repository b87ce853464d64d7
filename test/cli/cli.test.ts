import assert from "node:assert/strict";
import { chmodSync, linkSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { version as ownVersion } from "../../package.json";
import { assertMisuse, cli } from "../support/cli";
import { installTypeScript, VERSIONS } from "../support/compilers";
import { OPTIONS, ROOT, writeFiles } from "../support/files";

const TSCONFIG = JSON.stringify({ compilerOptions: OPTIONS });
const LOOSE = "export const keep = (x: any) => x;\n";
const FIXED = "export const keep = <T>(x: T) => x;\n";
const TYPES =
  "interface Box<T> { held: T }\nexport type Seats = Box<Pick<{ row: 1; n: 2 }, 'row'>>;\nnamespace N { export type Key = keyof Seats }\n";

for (const version of VERSIONS.filter((each) => each !== "5.9")) {
  describe(`the command line, on TypeScript ${version}`, () => {
    function project(files) {
      const folder = writeFiles({ "tsconfig.json": TSCONFIG, ...files }, join(writeFiles({}), "my café"));
      installTypeScript(folder, version);
      return {
        folder,
        run: (...operands) => cli(folder, ...operands),
        read: (name) => readFileSync(join(folder, name), "utf8"),
      };
    }

    it("expands and explains by position and by name", () => {
      const { run } = project({ "src/é t.ts": TYPES });
      const expanded = run("expand", "src/é t.ts:2:13");
      assert.deepEqual([expanded.status, expanded.stderr], [0, ""]);
      assert.match(expanded.stdout, /^type Expanded = \{ \/\/ Seats = Box<.*\n {2}held: \{ row: 1 \};/);
      assert.deepEqual(run("expand", "src/é t.ts", "Seats"), expanded);
      assert.match(run("explain", "src/é t.ts", "N.Key").stdout, /^keyof Seats {2}= {2}"held"\n[^]*\n= {2}"held"\n$/);
    });

    it("ranks the sources of any, and holds their total", () => {
      const { run } = project({
        "api.ts": "export const load = () => JSON.parse('');",
        "page.ts": `import { load } from "./api";\nload().id;\n${LOOSE}`,
      });
      assert.deepEqual(run("any", "--sources"), {
        status: 0,
        stderr: "",
        stdout: `3  api.ts:1:32  any from JSON.parse(…)
1  page.ts:3:25  any from x: any
Checked 2 files in tsconfig.json.
42.8% of 7 expressions have a real type. 4 are any, from 2 sources.\n`,
      });
      const { flags, sources, summary } = JSON.parse(run("any", "page.ts", "--sources", "--json").stdout);
      assert.deepEqual(sources[0], {
        file: "api.ts",
        line: 1,
        column: 32,
        reach: 2,
        description: "any from JSON.parse(…)",
        text: "export const load = () => JSON.parse('');",
      });
      assert.deepEqual(
        [flags.length, summary.warnings, summary.reach, summary.traced, summary.expressions],
        [1, 1, 3, 3, 4],
      );
      assert.equal(run("any", "--max", "4").status, 0);
      const over = run("any", "--sources", "--max", "3");
      assert.deepEqual([over.status, over.stderr], [1, "4 expressions of type any: 1 more than --max 3 allows.\n"]);
      assertMisuse(run("any", "--max", "few"), /whole number/);
      assertMisuse(run("any", "--sources", "--fix"), /do not go with/);
      assertMisuse(run("expand", "api.ts", "load", "--sources"), /go with 'any'/);
    });

    it("lists flags, as text and as JSON", () => {
      const { run } = project({ "a.ts": `\n${LOOSE}`, "b/b.ts": "export let v: any;" });
      assert.deepEqual(run("any"), {
        status: 1,
        stderr: "",
        stdout: `a.ts:2:25 warning 990001: What goes in through 'x' comes out as any, so callers lose its type.
b/b.ts:1:15 suggestion 990005: With any, nothing checks how this value is used.
Checked 2 files in tsconfig.json.
1 warning, 1 suggestion. --dry-run shows what --fix would change.\n`,
      });
      const { status, stdout } = run("any", "b", "--json");
      const flag = {
        file: "b/b.ts",
        line: 1,
        column: 15,
        severity: "suggestion",
        code: 990005,
        message: "With any, nothing checks how this value is used.",
      };
      assert.deepEqual(
        [status, JSON.parse(stdout)],
        [
          0,
          {
            flags: [flag],
            summary: { warnings: 0, suggestions: 1, fixable: 0, fixed: 0 },
            changed: [],
            skipped: [],
            version: 1,
            covered: { projects: ["tsconfig.json"], files: 1, generated: 0, strays: [], broken: [] },
          },
        ],
      );
    });

    it("counts as fixable the two kinds of flag that --fix takes", () => {
      const { run } = project({
        "a.ts": `${LOOSE}export const sizes = [1].map((n: any) => n + 1);\nexport let v: any;`,
      });
      assert.deepEqual(JSON.parse(run("any", "--json").stdout).summary, {
        warnings: 1,
        suggestions: 2,
        fixable: 2,
        fixed: 0,
      });
      assert.equal(JSON.parse(run("any", "--json", "--fix").stdout).summary.fixed, 2);
    });

    it("prints the diff, fixes, and then changes nothing", () => {
      const { run, read } = project({ "a.ts": LOOSE, "broken.ts": "const n: number = '';" });
      assert.equal(
        run("any", "--fix", "--dry-run").stdout,
        `--- a/a.ts\n+++ b/a.ts\n@@ -1,1 +1,1 @@\n-${LOOSE}+${FIXED}`,
      );
      assert.equal(read("a.ts"), LOOSE);
      assert.deepEqual([run("any", "--fix").status, read("a.ts")], [0, FIXED]);
      assert.deepEqual(
        [run("any", "--fix").stdout, read("a.ts")],
        ["Checked 2 files in tsconfig.json.\nFixed 0 in 0 files. Left: 0 warnings, 0 suggestions.\n", FIXED],
      );
    });

    it("keeps each file's encoding, mark, line ends and mode, or skips it", () => {
      const encodings = {
        plain: (text) => Buffer.from(text),
        marked: (text) => Buffer.from(`\uFEFF${text}`),
        little: (text) => Buffer.from(`\uFEFF${text}`, "utf16le"),
        big: (text) => Buffer.from(`\uFEFF${text}`, "utf16le").swap16(),
        mixed: (text) => Buffer.from(text.replace("\n", "\r\n")),
      };
      const [before, after] = [LOOSE, FIXED].map((code) => `// déjà 😀\n${code}`);
      const legacy = Buffer.from(`// déjà\n${LOOSE}`, "latin1");
      const { folder, run } = project({
        ...Object.fromEntries(Object.entries(encodings).map(([name, encode]) => [`${name}.ts`, encode(before)])),
        "legacy.ts": legacy,
        "real.txt": before,
      });
      symlinkSync("real.txt", join(folder, "link.ts"));
      chmodSync(join(folder, "plain.ts"), 0o750);
      const [{ mode }, listing] = [statSync(join(folder, "plain.ts")), readdirSync(folder)];

      assert.match(run("any", "--fix").stderr, /^legacy\.ts: skipped, because it is not valid UTF-8.*\n$/);
      for (const [name, encode] of Object.entries(encodings))
        assert.deepEqual(readFileSync(join(folder, `${name}.ts`)), encode(after), name);
      assert.deepEqual(readFileSync(join(folder, "legacy.ts")), legacy);
      assert.deepEqual(
        [lstatSync(join(folder, "link.ts")).isSymbolicLink(), readFileSync(join(folder, "real.txt"), "utf8")],
        [true, after],
      );
      assert.deepEqual([statSync(join(folder, "plain.ts")).mode, readdirSync(folder)], [mode, listing]);
    });

    it("skips a file with hard links", () => {
      const { folder, run, read } = project({ "a.ts": LOOSE });
      linkSync(join(folder, "a.ts"), join(folder, "a.txt"));
      assert.match(run("any", "--fix").stderr, /^a\.ts: skipped, because it has other hard links/);
      assert.equal(read("a.ts"), LOOSE);
    });

    it("skips a declaration that a file which it cannot load may use", () => {
      const other = "export const other = (x: any) => [x];\n";
      const { run, read } = project({
        "a.ts": LOOSE + other,
        "b.ts": "export default (x: any) => x;",
        "views/A.vue": '<script setup lang="ts">const n: number = keep("7")</script>',
        "views/B.svelte": '<script lang="ts">import same from "../b"</script>',
      });
      const reason = (user, name) => `views/${user} may depend on ${name}, and the compiler cannot check that file`;
      assert.deepEqual(JSON.parse(run("any", "--fix", "--json").stdout).skipped, [
        { file: "a.ts", reason: reason("A.vue", "keep") },
        { file: "b.ts", reason: reason("B.svelte", "a declaration") },
      ]);
      assert.equal(read("a.ts"), LOOSE + other.replace("(x: any)", "<T>(x: T)"));
    });

    it("follows references, and writes no fix that would break another project", () => {
      const config = (references) =>
        JSON.stringify({ compilerOptions: { ...OPTIONS, noEmit: false, composite: true, outDir: "out" }, references });
      const { run, read } = project({
        "tsconfig.json": JSON.stringify({ files: [], references: [{ path: "app" }] }),
        "app/tsconfig.json": config([{ path: "../lib" }]),
        "app/main.ts": 'import { keep } from "../lib/used";\nexport const n: number = keep("");',
        "lib/tsconfig.json": config([]),
        "lib/used.ts": LOOSE,
        "lib/free.ts": LOOSE,
      });
      for (const narrowing of [[], ["--project", "app"], ["lib"]]) {
        const { status, stdout } = run("any", "--fix", ...narrowing);
        assert.deepEqual([status, read("lib/used.ts"), read("lib/free.ts")], [1, LOOSE, FIXED]);
        assert.match(stdout, /^1 left, because its fix would add an error in app\/main\.ts/m);
      }
      assert.match(run("expand", "app/main.ts", "keep", "--project", ".").stdout, /\(x: any\) => any/);
    });

    it("goes on until a second run would change nothing", () => {
      // The cast can go only once `wrap` is generic, and that is two statements away.
      const { run, read } = project({
        "a.ts":
          "const wrap = (x: any) => x;\nconst one = wrap(1);\nconst two = one;\nexport const three = two as any;\n",
      });
      run("any", "--fix");
      assert.equal(
        read("a.ts"),
        "const wrap = <T>(x: T) => x;\nconst one = wrap(1);\nconst two = one;\nexport const three = two;\n",
      );
      assert.deepEqual(JSON.parse(run("any", "--fix", "--json").stdout).changed, []);
    });

    it("answers each mistake with one line", () => {
      const { run } = project({
        "a.ts": TYPES,
        "bad/tsconfig.json": '{ "compilerOptions": ',
        "bad/a.ts": "",
        "odd/tsconfig.json": '{ "extends": "./gone.json" }',
        "odd/a.ts": "",
      });
      assertMisuse(run("expand", "a.ts:99:1"), /has no line 99/);
      assertMisuse(run("expand", "a.ts:1:99"), /has no column 99/);
      assertMisuse(run("expand", "a.ts:1:1"), /no type at a\.ts:1:1/);
      assertMisuse(run("expand", "a.ts", "Gone"), /neither declares nor imports Gone/);
      assertMisuse(run("any", "a.ts", "gone.txt"), /gone\.txt does not exist/);
      assertMisuse(run("any", "--project", "bad"), /bad\/tsconfig\.json: /);
      assertMisuse(run("any", "odd"), /odd\/tsconfig\.json: .*gone/);
    });
  });
}

describe("the command line", () => {
  it("has help and a version", () => {
    assert.match(cli(ROOT, "--help").stdout, /^Usage:/);
    assert.deepEqual(cli(ROOT, "--version"), { status: 0, stdout: `${ownVersion}\n`, stderr: "" });
  });

  it("answers misuse with one line", () => {
    const folder = writeFiles({
      "a.ts": "",
      "p/tsconfig.json": "{}",
      "q/tsconfig.json": "{}",
      "q/node_modules/typescript/package.json": '{ "version": "7.0.2" }',
    });
    assertMisuse(cli(folder), /No command/);
    assertMisuse(cli(folder, "any", "--fast"), /Unknown option '--fast'/);
    assertMisuse(cli(folder, "expand", "a.ts"), /needs a position or a name/);
    assertMisuse(cli(folder, "expand", "a.ts", "A", "--fix"), /go with 'any'/);
    assertMisuse(cli(folder, "expand", "gone.ts:1:1"), /gone\.ts does not exist/);
    assertMisuse(cli(writeFiles({}), "any"), /no tsconfig\.json/);
    assertMisuse(cli(folder, "any", "p"), /TypeScript is not installed/);
    assertMisuse(cli(folder, "any", "q"), /7\.0\.2 is installed, but 5, 6 or 7\.1/);
  });
});
