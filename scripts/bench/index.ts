// Drives real tsservers with and without the plugin, in turn, and prints a Markdown table.
//
//     npm run bench -- [hovers] [react] [native] [flags] [fixes] [refactorings] [command] [start] [heap] [scaling] [waits]
import { cpus } from "node:os";
import { benchCommand } from "./command";
import { benchFixes, benchFlags, benchHeap, benchHovers, benchReactHovers, benchStart } from "./libraries";
import { benchNative } from "./native";
import { benchRefactorings } from "./refactorings";
import { benchScaling } from "./scaling";
import { benchWaits } from "./waits";

const PARTS = {
  hovers: benchHovers,
  react: benchReactHovers,
  native: benchNative,
  flags: benchFlags,
  fixes: benchFixes,
  refactorings: benchRefactorings,
  command: benchCommand,
  start: benchStart,
  heap: benchHeap,
  scaling: benchScaling,
  waits: benchWaits,
};

async function main(names) {
  console.log(`${cpus().length} cores of ${cpus()[0].model}, Node ${process.version}\n`);
  console.log("| Measure | Result | Goal | |\n| --- | --- | --- | --- |");
  for (const name of names.length > 0 ? names : Object.keys(PARTS)) await PARTS[name]();
}

void main(process.argv.slice(2));
