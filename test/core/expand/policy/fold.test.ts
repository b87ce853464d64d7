import assert from "node:assert/strict";
import { onEachCompiler } from "../../../support/compilers";
import { hoverChecks } from "../../../support/hoverChecks";

onEachCompiler("a union in a hover", (version) => {
  const { hover } = hoverChecks(version);
  function reads(title, source, expected) {
    it(title, async () => assert.equal((await hover(source)).code, expected));
  }

  reads(
    "loses the members that a primitive among them contains",
    "interface Icon { d: 1 }\ninterface Props { a: string & (string | Icon); b?: string & (string | Icon) }\ndeclare const ‸v: Props;",
    "type Expanded = { a: string; b?: string }; // Props",
  );
  reads(
    "keeps such a member that has a name",
    "type Id = string & { id: 1 };\ninterface Props { a: string | Id }\ndeclare const ‸v: Props;",
    "type Expanded = { a: string | Id }; // Props",
  );
  reads(
    "counts the objects that look like an earlier one",
    "interface Props { a: { n: 1 } | { n: 1 } | { n: 2 } }\ndeclare const ‸v: Props;",
    "type Expanded = { a: { n: 1 } | { n: 2 } /* … 1 more */ }; // Props",
  );
});
