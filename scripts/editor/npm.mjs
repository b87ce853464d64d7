import { spawnSync } from "node:child_process";

/** Installs without running any package's scripts, and says whether that worked. */
export function npmInstall(cwd, operands) {
  const command = `npm install --ignore-scripts --no-audit --no-fund --loglevel=error ${operands}`;
  return spawnSync(command, { cwd, shell: true, stdio: "inherit" }).status === 0;
}
