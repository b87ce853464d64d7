// Runs the hover and the fixes over real libraries, and fails on any exception, wrong type or unsound fix.
//
//     npm run sweep -- [--slice] [--part hovers|flags|write|server|fix] [library…]
import { appendFileSync, mkdirSync, writeFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { parseArgs } from "node:util";
import { ROOT } from "../../test/support/files";
import { copyLibrary, LIBRARIES } from "../libraries";
import { sweepCommand, sweepFlags } from "./fixes";
import { sweepHovers } from "./hovers";
import { sweepServer } from "./server";
import { sweepWriting } from "./write";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { slice: { type: "boolean" }, part: { type: "string" } },
});
const DETAILS = join(ROOT, ".cache/sweep-faults.txt");
let faults = 0;
const runs = (part) => (values.part ?? part) === part;

function fault(node, problem, detail) {
  const file = node.getSourceFile();
  const { line, character } = file.getLineAndCharacterOfPosition(node.getStart());
  const headline = `${relative(ROOT, file.fileName)}:${line + 1}:${character + 1} ${problem}`;
  console.log(`FAULT ${headline}`);
  appendFileSync(DETAILS, `${headline}\n${detail.slice(0, 6000)}\n\n`);
  faults++;
}

async function main() {
  mkdirSync(dirname(DETAILS), { recursive: true });
  writeFileSync(DETAILS, "");
  for (const name of positionals.length > 0 ? positionals : LIBRARIES) {
    const folder = copyLibrary(name);
    const stride = values.slice && name !== "everyday" ? 25 : 1;
    if (runs("hovers")) console.log(name, "hovers", sweepHovers(folder, stride, fault));
    if (runs("flags")) console.log(name, "flags", sweepFlags(folder, stride, fault));
    if (runs("write")) console.log(name, "write", sweepWriting(folder, stride, fault));
    if (runs("server")) console.log(name, "server", await sweepServer(folder, stride, fault));
    if (runs("fix") && (!values.slice || name === "rxjs")) console.log(name, "any --fix", sweepCommand(folder, fault));
  }

  console.log(faults === 0 ? "No faults." : `${faults} faults. Their details are in .cache/sweep-faults.txt.`);
  process.exitCode = faults === 0 ? 0 : 1;
}

void main();
