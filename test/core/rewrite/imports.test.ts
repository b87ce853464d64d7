import assert from "node:assert/strict";
import { findFixes, FIXABLE_CODES } from "../../../src/core/fixes";
import { onEachCompiler, runOn } from "../../support/compilers";
import { writeProject } from "../../support/files";
import { fixChecks } from "../../support/fixChecks";

onEachCompiler("the imports of an edit", (version) => {
  const { check } = fixChecks(version);
  const files = {
    "shop/parcel.ts":
      "export interface Parcel { kg: number }\nexport interface Tag { t: 1 }\nexport const all: Parcel[] = [], none = 0;\nexport default all;",
    "shop/index.ts": "export * from './parcel';",
    "user.ts": "import { all } from './shop/parcel';\nimport { fee } from './main';\nfee(all[0]);",
  };
  const FEE = "export function fee(p: ‸any) { return p.kg * 2 }";
  const adds = (name, before, after, layout) =>
    check(name, before + FEE, after + FEE.replace("‸any", "Parcel"), { files, ...layout });

  adds(
    "join an import of values",
    "import { all } from './shop/parcel';\n",
    "import { all, type Parcel } from './shop/parcel';\n",
  );
  adds(
    "join an import from a barrel",
    "import type { Tag } from './shop';\n",
    "import type { Tag, Parcel } from './shop';\n",
  );
  adds(
    "join a default import",
    "import all from './shop/parcel';\n",
    "import all, { type Parcel } from './shop/parcel';\n",
  );
  adds(
    "are not marked in a file that marks no type",
    "import { Tag } from './shop';\n",
    "import { Tag, Parcel } from './shop';\n",
  );
  adds(
    "keep one name to a line, and a comment with its name",
    "import {\r\n  all,\r\n  none, // Zero.\r\n} from './shop';\r\n",
    "import {\r\n  all,\r\n  none, // Zero.\r\n  type Parcel,\r\n} from './shop';\r\n",
  );
  adds(
    "get their own line where braces would be JavaScript",
    'import all from "./shop/parcel" // All.\n',
    'import all from "./shop/parcel" // All.\nimport type { Parcel } from "./shop/parcel"\n',
    { options: { verbatimModuleSyntax: true } },
  );
  adds(
    "go below a directive and above a comment",
    "'use client'\n\n// The fee.\n",
    "'use client'\n\nimport type { Parcel } from './shop/parcel'\n\n// The fee.\n",
  );
  adds("take the project's habits in a file that has none", "", "import type { Parcel } from './shop/parcel';\n\n");
  check("name a default export", FEE, `import type Crate from './crate';\n\n${FEE.replace("‸any", "Crate")}`, {
    title: "Replace any with Crate",
    files: {
      "crate.ts": "export default class Crate { kg = 1 }",
      "user.ts": "import Crate from './crate';\nimport { fee } from './main';\nfee(new Crate());",
    },
  });

  const dated = {
    files: {
      "date.ts": "export interface Date { kg: number }\nexport declare const day: Date;",
      "user.ts": "import { day } from './date';\nimport { fee } from './main';\nfee(day);",
    },
  };
  check(
    "hide a global that the file does not use",
    FEE,
    `import type { Date } from './date';\n\n${FEE.replace("‸any", "Date")}`,
    dated,
  );
  check(
    "hide no global that it uses",
    `${FEE}\nlet at: Date;`,
    `${FEE.replace("‸any", 'import("./date").Date')}\nlet at: Date;`,
    dated,
  );

  // On the others, the preferences come from tsserver.
  if (version === "7.1")
    it("take the path that the server's preferences give", async () => {
      const project = writeProject(FEE, {
        files: { ...files, "shop/index.ts": "" },
        options: { paths: { "@/*": ["./*"] } },
      });
      const userPreferences = { importModuleSpecifierPreference: "non-relative" };
      const [{ edits }] = await runOn(version, { ...project, userPreferences }, (compiler) =>
        findFixes(compiler, project.file, { start: project.position, end: project.position }, FIXABLE_CODES),
      );
      assert.equal(edits[0].text.trim(), "import type { Parcel } from '@/shop/parcel';");
    });

  const kinds = {
    "kinds.ts":
      "export class Pair<A, B> { a?: A; b?: B }\nexport interface Tag { t: 1 }\nexport declare function pair(): Pair<Tag, string>;",
  };
  const BOTH = "export const both: Pair<Tag, ‸any> = pair();";
  const removes = (name, before, after, options) =>
    check(name, before + BOTH, `${after}export const both = pair();`, { files: kinds, options });
  removes(
    "go with their last use",
    "import { type Tag, pair, Pair } from './kinds';\n",
    "import { pair } from './kinds';\n",
    {
      noUnusedLocals: true,
    },
  );
  removes(
    "stay where they load a module",
    "import { Pair } from './kinds';\nimport { pair, type Tag } from './kinds';\n",
    "import { Pair } from './kinds';\nimport { pair } from './kinds';\n",
    { verbatimModuleSyntax: true },
  );
  const commented = "import { pair } from './kinds';\n// Only types.\nimport type { Pair, Tag } from './kinds';\n";
  removes("stay where a comment speaks of them", commented, commented);
});
