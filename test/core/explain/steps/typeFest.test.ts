import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { explainType, printLine } from "../../../../src/core/explain/explain";
import { confirm } from "../../../support/claims";
import { onEachCompiler, runOn, VERSIONS } from "../../../support/compilers";
import { ROOT } from "../../../support/files";

onEachCompiler(
  "explanations of type-fest",
  (version) => {
    const folder = join(ROOT, "test/corpus/fest").replaceAll("\\", "/");
    const file = `${folder}/utilities.ts`;
    const text = readFileSync(file, "utf8");
    for (const { index, 1: name } of text.matchAll(/(?<=Fest\.)(\w+)</g)) {
      it(name, async () => {
        const lines = await runOn(version, { folder }, (compiler) => explainType(compiler, file, index));
        const printed = lines.map(printLine).join("\n");
        assert.ok(lines.length > 2, printed);
        assert.doesNotMatch(printed, /cannot be resolved|__Value|__Template/);
        assert.ok(lines[0].text.endsWith(`  ${lines.at(-1).text}`), printed);
        assert.ok(confirm({ folder, file, text: `${text}\n${importsFor(lines, file)}` }, lines) > 0, printed);
      });
    }
  },
  VERSIONS.filter((version) => version >= "6"),
);

/** Imports what the files behind the steps export, so that claims about type-fest's helpers compile too. */
function importsFor(lines, own) {
  const files = new Set(
    lines.map(({ place }) => place?.file).filter((file) => file?.includes("/type-fest/") && file !== own),
  );
  const homes = new Map(
    [...files].flatMap((file) =>
      Array.from(readFileSync(file, "utf8").matchAll(/^export type (\w+)/gm), ([, name]) => [name, file]),
    ),
  );
  return Array.from(homes, ([name, file]) => `import type { ${name} } from "${file}";`).join("\n");
}
