// The command line against `tsc --noEmit`, each as a process of its own.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { ROOT } from "../../test/support/files";
import { copyLibrary, LIBRARIES, percentile } from "../libraries";
import { report, time } from "./measure";

const RUNS = Number(process.env.RUNS ?? 3);
const GOALS = { any: 2, "any --sources": 1.5, "any --dry-run": 5 };

export async function benchCommand() {
  for (const name of LIBRARIES.filter((each) => each !== "everyday")) {
    const cwd = copyLibrary(name);
    const run = (script, words) =>
      time(() => {
        const { status, stderr } = spawnSync(process.execPath, [join(ROOT, script), ...words.split(" ")], {
          cwd,
          maxBuffer: Infinity,
        });
        if (script.startsWith("dist") && status !== 0 && status !== 1) throw new Error(String(stderr));
      });
    const ratios = Object.fromEntries(Object.keys(GOALS).map((words) => [words, []]));
    for (let index = 0; index < RUNS; index++) {
      const baseline = await run("node_modules/typescript/bin/tsc", "--noEmit");
      for (const words of Object.keys(GOALS)) ratios[words].push((await run("dist/cli.js", words)) / baseline);
    }
    for (const [words, goal] of Object.entries(GOALS)) {
      const ratio = percentile(ratios[words], 0.5);
      report(
        `\`${words}\` on ${name}, against \`tsc --noEmit\` (median of ${RUNS})`,
        `${ratio.toFixed(2)} times`,
        `at most ${goal}`,
        ratio <= goal,
      );
    }
  }
}
