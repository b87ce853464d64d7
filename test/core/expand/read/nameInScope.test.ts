import assert from "node:assert/strict";
import { onEachCompiler } from "../../../support/compilers";
import { hoverChecks } from "../../../support/hoverChecks";

onEachCompiler("the hover calls a closed type", (version) => {
  const { hover } = hoverChecks(version);

  const lib = `export class Tool { use() {} }
export default class Main { run() {} }
export namespace Kit { export class Part { fit() {} } }
export interface Shed { tool: Tool; main: Main; part: Kit.Part }`;
  function calls(title, imports, expected) {
    it(title, async () => {
      const source = `${imports}\ndeclare const ‸v: import("./lib").Shed;\nexport {};`;
      const { code } = await hover(source, { files: { "lib.ts": lib } });
      for (const member of expected) assert.ok(code.includes(member), `${member} is not in\n${code}`);
    });
  }
  calls("by its own name and namespaces, where it is not imported", "", ["tool: Tool", "part: Kit.Part"]);
  calls("by the name of its import", `import Entry, { Tool as T, Kit as K } from "./lib";`, [
    "tool: T;",
    "main: Entry",
    "part: K.Part",
  ]);
  calls("through a namespace import", `import * as lib from "./lib";`, ["tool: lib.Tool", "part: lib.Kit.Part"]);
  it("by its import, where it is augmented through a re-export", async () => {
    const files = {
      "node_modules/kit/theme.d.ts": "export interface Theme { mix(): void }",
      "node_modules/kit/index.d.ts": 'export { Theme } from "./theme";',
    };
    const source = `import { Theme } from "kit";
declare module "kit" { interface Theme { shade: 1 } }
interface Props { theme: Theme }
declare const ‸v: Props;`;
    assert.equal((await hover(source, { files })).code, "type Expanded = { theme: Theme }; // Props");
  });
  calls("apart from a namesake", "interface Tool { other: 1 }", [`tool: import("./lib").Tool`]);
});
