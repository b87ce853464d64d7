// The command line against `tsc --noEmit` of the same compiler, each as a process of its own.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { installTypeScript } from "../../test/support/compilers";
import { ROOT } from "../../test/support/files";
import { copyLibrary, LIBRARIES, percentile } from "../libraries";
import { report, time } from "./measure";

const RUNS = Number(process.env.RUNS ?? 3);
const GOALS = {
  "6.0": { any: 1.3, "any --sources": 1.5, "any --dry-run": 5 },
  "7.1": { any: 5, "any --sources": undefined, "any --dry-run": undefined },
};

export async function benchCommand() {
  for (const version of Object.keys(GOALS))
    for (const name of LIBRARIES.filter((each) => each !== "everyday")) await benchOne(version, name);
}

async function benchOne(version, name) {
  const cwd = copyLibrary(name);
  installTypeScript(cwd, version);
  const run = (script, words) =>
    time(() => {
      const { status, stderr } = spawnSync(process.execPath, [script, ...words.split(" ")], {
        cwd,
        maxBuffer: Infinity,
      });
      if (words.startsWith("any") && status !== 0 && status !== 1) throw new Error(String(stderr));
    });
  const runs = Object.fromEntries(Object.keys(GOALS[version]).map((words) => [words, []]));
  for (let index = 0; index < RUNS; index++) {
    const baseline = await run("node_modules/typescript/bin/tsc", "--noEmit");
    for (const words of Object.keys(runs))
      runs[words].push({ baseline, ours: await run(join(ROOT, "dist/cli.js"), words) });
  }
  for (const [words, goal] of Object.entries(GOALS[version])) {
    const median = (read) => percentile(runs[words].map(read), 0.5);
    const ratio = median(({ ours, baseline }) => ours / baseline);
    report(
      `\`${words}\` on ${name}, against \`tsc --noEmit\` ${version} (median of ${RUNS})`,
      `${ratio.toFixed(2)} times (${median(({ ours }) => ours / 1000).toFixed(1)} s)`,
      goal ? `at most ${goal}` : "",
      ratio <= goal,
    );
  }
}
