// What listing the refactorings adds to a move of the cursor.
import { walk } from "../../src/core/compiler/syntax";
import { createProgram } from "../../test/support/compilers";
import { writeProject } from "../../test/support/files";
import { locationOf } from "../../test/support/tsserver";
import { copyLibrary, ownFiles, percentile } from "../libraries";
import { inTurn, report, withBothServers } from "./measure";

const MOVES = 600;

export async function benchRefactorings() {
  const declarations = Array.from(
    { length: 2000 },
    (_, index) =>
      `export function pick${index}(xs: Row${index % 7}[], n: number): Row${index % 7} { return xs[n + ${index % 50}] }`,
  );
  const rows = Array.from({ length: 7 }, (_, index) => `interface Row${index} { id: ${index} }`);
  const large = writeProject([...rows, ...declarations].join("\n")).folder;
  for (const [name, folder] of [
    ["rxjs", copyLibrary("rxjs")],
    ["a file of 2,000 declarations", large],
  ]) {
    const files = ownFiles(createProgram(folder));
    const names = [];
    for (const file of files)
      walk(file, (node) => void (node.getChildCount() === 0 && /^\w/.test(node.getText()) && names.push(node)));
    const moves = names
      .filter((_, index) => index % Math.ceil(names.length / MOVES) === 0)
      .map((node) => {
        const { fileName, text } = node.getSourceFile();
        return { file: fileName, ...locationOf(text, node.getStart()), triggerReason: "implicit" };
      });
    const times = await withBothServers(async (servers) => {
      for (const server of Object.values(servers))
        await server.ask("updateOpen", { openFiles: files.map(({ fileName }) => ({ file: fileName })) });
      const list = (server) => (move) => server.ask("getApplicableRefactors", move);
      return inTurn(moves, { bare: list(servers.bare), ours: list(servers.ours) });
    });
    const added = percentile(
      times.ours.map((value, index) => value - times.bare[index]),
      0.95,
    );
    report(
      `Listing refactorings in ${name}, added at the 95th percentile`,
      `${added.toFixed(1)} ms`,
      "at most 5",
      added <= 5,
    );
  }
}
