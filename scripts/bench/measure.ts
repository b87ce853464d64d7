import { startServer } from "../../test/support/tsserver";

export async function time(work) {
  const started = performance.now();
  await work();
  return performance.now() - started;
}

export const sum = (values) => values.reduce((total, value) => total + value, 0);

/** Two servers that differ only in the plugin. */
export async function withBothServers(use, options = {}) {
  const servers = { bare: startServer({ ...options, plugins: [] }), ours: startServer(options) };
  try {
    return await use(servers);
  } finally {
    for (const server of Object.values(servers)) server.stop();
  }
}

/** Runs each item on both sides, with the first turn alternating, and returns the times of each side. */
export async function inTurn(items, sides) {
  const times = { bare: [], ours: [] };
  for (const [index, item] of items.entries()) {
    for (const side of index % 2 === 0 ? ["bare", "ours"] : ["ours", "bare"])
      times[side].push(await time(() => sides[side](item)));
  }
  return times;
}

export function report(measure, figure, goal, isMet) {
  console.log(`| ${measure} | ${figure} | ${goal} | ${goal ? (isMet ? "met" : "MISSED") : ""} |`);
}
