import { readFileSync } from "node:fs";
import { format } from "node:util";
import Mocha from "mocha";
import { inWorkspace } from "./support";

export async function run() {
  const { grep } = JSON.parse(readFileSync(inWorkspace("mocha.json").fsPath, "utf8"));
  const mocha = new Mocha({ timeout: 90_000, slow: 5000, color: false, grep, failZero: true });
  Mocha.reporters.Base.consoleLog = (...parts) => console.log(`[suite]${format(...parts)}`);
  mocha.suite.emit("pre-require", globalThis, "", mocha);
  await import("./hover.test");
  await import("./snippets.test");
  await import("./vue.test");
  await import("./fixes.test");
  await import("./generics.test");
  await import("./inlayHints.test");
  await import("./commands.test");
  await import("./server.test");
  const failures = await new Promise((resolve) => mocha.run(resolve));
  if (failures) throw new Error(`${failures} failed`);
}
