// Checking fixes makes many short-lived checkers. With Node's small default for young objects, a third of the time goes
// to collecting them, and that size can only be set when a process starts.
import { spawn } from "node:child_process";
import { describeEnd } from "./processes";

const FLAGS = ["--min-semi-space-size=64", "--max-semi-space-size=128"];
export const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
const PARENT = "GENERICS_INSPECTOR_PARENT";

export function needsRelaunch(): boolean {
  return ![...process.execArgv, process.env.NODE_OPTIONS ?? ""].some((flags) => flags.includes("semi-space-size"));
}

/** The process that the user started was killed, and could not pass that on. Windows ends its children by itself. */
export function isAbandoned(): boolean {
  const parent = process.env[PARENT];
  return parent !== undefined && process.platform !== "win32" && Number(parent) !== process.ppid;
}

/** Runs the same command again, and gives its exit code. */
export function relaunch(): Promise<number> {
  const child = spawn(process.execPath, [...FLAGS, ...process.execArgv, ...process.argv.slice(1)], {
    stdio: "inherit",
    env: { ...process.env, [PARENT]: String(process.pid) },
  });
  for (const signal of SIGNALS) process.on(signal, () => child.kill(signal));
  return new Promise((resolve, reject) => {
    child.on("error", reject);
    // TypeScript 5 and 6 run in that process, which the system may end for want of memory.
    child.on("exit", (code, signal) =>
      code !== null && code <= 2 ? resolve(code) : reject(new Error(describeFailure(code, signal))),
    );
  });
}

/** Once it writes, the run takes no notice of the signals that we pass on. */
function describeFailure(code: number | null, signal: NodeJS.Signals | null): string {
  return `The run ${describeEnd(code, signal)}.${SIGNALS.some((each) => each === signal) ? " No file was changed." : ""}`;
}
