// The language server against TypeScript 7's own. The extension runs the same layer.
import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { installTypeScript } from "../../test/support/compilers";
import { BARE, connect, PROXY, stopServers } from "../../test/support/languageServer";
import { LIBRARIES, percentile } from "../libraries";
import { load } from "./libraries";
import { inTurn, report, sum } from "./measure";

const HOVERS_PER_LIBRARY = 150;
const EDITS = { warming: 100, measured: 500 };

export async function benchNative() {
  const all = { still: [], edited: [], checked: [] };
  for (const name of LIBRARIES) {
    await withBothServers(name, async (editors, hovers) => {
      const turns = (items, act) =>
        inTurn(items, { bare: (item) => act(editors.bare, item), ours: (item) => act(editors.ours, item) });
      for (const { file } of hovers) for (const editor of Object.values(editors)) await editor.at(file).diagnostics();
      all.still.push(await turns(hovers, hover));
      all.edited.push(await turns(hovers, (editor, place) => (edit(editor, place), hover(editor, place))));
      all.checked.push(
        await turns(hovers, (editor, place) => (edit(editor, place), editor.at(place.file).diagnostics())),
      );
    });
  }
  reportTimes("A hover on TypeScript 7.1", all.still);
  reportTimes("The same, right after an edit", all.edited, 5);
  reportTimes("Checking a file with flags on TypeScript 7.1, after an edit", all.checked);
  await withBothServers("rxjs", benchMemory);
}

async function withBothServers(name, use) {
  const { folder, hovers } = load(name);
  installTypeScript(folder, "7.1");
  const command = ["--expose-gc", "--require", join(__dirname, "heap.cjs"), ...PROXY];
  const editors = {
    bare: editorOn(await connect(folder, { command: BARE })),
    ours: editorOn(await connect(folder, { command, stdio: ["ipc"] })),
  };
  const stride = Math.ceil(hovers.length / HOVERS_PER_LIBRARY);
  await use(
    editors,
    hovers.filter((_, index) => index % stride === 0),
  );
  stopServers();
}

function editorOn(server) {
  const documents = new Map();
  const at = (file) => documents.get(file) ?? documents.set(file, server.open(file)).get(file);
  return { server, at };
}

function hover({ server, at }, { file, line, offset }) {
  const position = { line: line - 1, character: offset - 1 };
  return server.ask("textDocument/hover", { textDocument: { uri: at(file).uri }, position });
}

/** A space at the end of the first line, which moves no name that is hovered. */
function edit({ at }, { file }) {
  at(file).insertBefore("\n", " ");
}

function reportTimes(measure, runs, goal) {
  const [ours, bare] = ["ours", "bare"].map((side) => runs.flatMap((times) => times[side]));
  const ratio = sum(ours) / sum(bare);
  const [median, tail] = [0.5, 0.95].map((share) => percentile(ours, share).toFixed(0));
  const figure = `${ratio.toFixed(1)} times (median ${median} ms, 95th percentile ${tail} ms)`;
  report(`${measure}, against its own (${ours.length} places)`, figure, goal ? `at most ${goal}` : "", ratio <= goal);
}

async function benchMemory(editors, hovers) {
  const { child } = editors.ours.server;
  async function memoryAfter(edits) {
    for (let index = 0; index < edits; index++) {
      const place = hovers[index % hovers.length];
      for (const editor of Object.values(editors)) {
        edit(editor, place);
        await Promise.all([editor.at(place.file).diagnostics(), hover(editor, place)]);
      }
    }
    child.send({ command: "heapUsed" });
    const [{ body: heap }] = await once(child, "message");
    const [bare, ours] = Object.values(editors).map(({ server }) => kilobytesOfCompiler(server.child.pid));
    return { heap, compiler: ours / bare };
  }
  const [before, after] = [await memoryAfter(hovers.length + EDITS.warming), await memoryAfter(EDITS.measured)];
  const growth = after.heap / before.heap;
  const figure = `${growth.toFixed(3)} times (${(after.heap / 1e6).toFixed(0)} MB)`;
  report(`Our heap on TypeScript 7.1, after ${EDITS.measured} more edits`, figure, "at most 1.05", growth <= 1.05);
  const ratios = [before, after].map(({ compiler }) => compiler.toFixed(2)).join(" and ");
  report("The compiler's memory before and after those, against one without us", `${ratios} times`, "");
}

/** The compiler is the last in a line of processes. */
function kilobytesOfCompiler(pid) {
  const rows = execFileSync("ps", ["-A", "-o", "pid=,ppid=,rss="], { encoding: "utf8" }).trim().split("\n");
  const all = rows.map((row) => row.trim().split(/\s+/).map(Number));
  const [child] = all.find(([, parent]) => parent === pid) ?? [];
  return child ? kilobytesOfCompiler(child) : all.find(([own]) => own === pid)[2];
}
