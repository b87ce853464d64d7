// The measures that are taken on real libraries.
import { join } from "node:path";
import { createProgram } from "../../test/support/compilers";
import { startServer } from "../../test/support/tsserver";
import { allNames, copyLibrary, LIBRARIES, namesToHover, ownFiles, percentile, REACT } from "../libraries";
import { inTurn, report, sum, time, withBothServers } from "./measure";

const HOVERS_PER_LIBRARY = 1000;
// Two runs of the same check differ by more than the flags cost.
const PAIRS = Number(process.env.PAIRS ?? 61);

export function load(name) {
  const folder = copyLibrary(name);
  const files = ownFiles(createProgram(folder));
  const names = files.flatMap(name === REACT ? allNames : namesToHover);
  const stride = Math.ceil(names.length / HOVERS_PER_LIBRARY);
  const hovers = names
    .filter((_, index) => index % stride === 0)
    .map((node) => {
      const source = node.getSourceFile();
      const { line, character } = source.getLineAndCharacterOfPosition(node.getStart());
      return { file: source.fileName, line: line + 1, offset: character + 1, position: node.getStart() };
    });
  return { name, folder, hovers, files: files.map(({ fileName }) => fileName) };
}

async function openAndCheck(servers, files) {
  for (const server of Object.values(servers))
    await server.ask("updateOpen", { openFiles: files.map((file) => ({ file })) });
  return inTurn(files, { bare: servers.bare.flags, ours: servers.ours.flags });
}

/** The time of each hover: ours, the built-in one alone, and that one plus its expansion. */
async function timeHovers({ files, hovers }) {
  return withBothServers(async (servers) => {
    await openAndCheck(servers, files);
    const ask = (server, hover, verbosityLevel) =>
      server.ask("quickinfo", { ...hover, position: undefined, verbosityLevel });
    const [alone, failed] = [[], new Set()];
    const times = await inTurn(hovers, {
      async bare(hover) {
        alone.push(await time(() => ask(servers.bare, hover, 0)));
        // TypeScript 6.0 throws where it expands some namespace imports. Those hovers count on neither side.
        await ask(servers.bare, hover, 3).catch(() => failed.add(hover));
      },
      ours: (hover) => ask(servers.ours, hover, 0),
    });
    return hovers.flatMap((hover, index) =>
      failed.has(hover) ? [] : { ours: times.ours[index], expanded: times.bare[index], alone: alone[index] },
    );
  });
}

const ratioOf = (times) => sum(times.map(({ ours }) => ours)) / sum(times.map(({ expanded }) => expanded));

function reportHovers(times, place) {
  const ratio = ratioOf(times);
  const measure = `Total time of ${times.length} hovers ${place}, against the built-in one plus verbosity 3`;
  report(measure, `${ratio.toFixed(2)} times`, "at most 0.75", ratio <= 0.75);
  const floor = sum(times.map(({ alone }) => alone)) / sum(times.map(({ expanded }) => expanded));
  report("Of that, TypeScript's own hover", `${floor.toFixed(2)} times`, "");
  const slowest = Math.max(...times.map(({ ours, alone }) => ours - alone));
  report(
    "The slowest of them, beyond TypeScript's own time",
    `${slowest.toFixed(0)} ms`,
    "at most 100",
    slowest <= 100,
  );
}

export async function benchHovers() {
  const all = [];
  for (const name of LIBRARIES) {
    const times = await timeHovers(load(name));
    const average = sum(times.map(({ ours }) => ours)) / times.length;
    report(`Hover time on ${name}`, `${ratioOf(times).toFixed(2)} times (${average.toFixed(1)} ms each)`, "");
    all.push(...times);
  }
  reportHovers(all, "in libraries");
}

export async function benchReactHovers() {
  reportHovers(await timeHovers(load(REACT)), "in React code");
}

/** One server at a time: a second one would compile its hot code on the cores that the first is measured on. */
export async function benchFlags() {
  const { files } = load("rxjs");
  const checks = { bare: [], ours: [] };
  const check = (side, plugins) => async () => {
    const server = startServer({ plugins });
    await server.ask("updateOpen", { openFiles: files.map((file) => ({ file })) });
    checks[side].push(
      await time(async () => {
        for (const file of files) await server.flags(file);
      }),
    );
    server.stop();
  };
  const wholes = await inTurn(Array.from({ length: PAIRS }), {
    bare: check("bare", []),
    ours: check("ours", undefined),
  });
  for (const [measure, times] of [
    ["Checking rxjs with flags on, from the start of the server", wholes],
    ["The same, once the project is loaded", checks],
  ]) {
    // The two runs of a pair are neighbours in time, so a machine that slows down affects both.
    const ratio = percentile(
      times.ours.map((value, index) => value / times.bare[index]),
      0.5,
    );
    const figure = `${ratio.toFixed(3)} times (${percentile(times.ours, 0.5).toFixed(0)} ms)`;
    report(`${measure} (median of ${PAIRS} pairs)`, figure, "at most 1.05", ratio <= 1.05);
  }
}

export async function benchFixes() {
  const { files } = load("rxjs");
  const server = startServer();
  await server.ask("updateOpen", { openFiles: files.map((file) => ({ file })) });
  const times = [];
  const titles = [];
  for (const file of files) {
    for (const flag of await server.flags(file)) {
      times.push(
        await time(async () => titles.push(...(await server.fixes(file, flag)).map(({ description }) => description))),
      );
    }
  }
  server.stop();
  const tail = percentile(times, 0.95);
  const offered = titles.filter((title) => !title.startsWith("Allow"));
  report(
    `Fixes for each of rxjs's ${times.length} flags, 95th percentile`,
    `${tail.toFixed(0)} ms (slowest ${Math.max(...times).toFixed(0)} ms)`,
    "at most 300",
    tail <= 300,
  );
  report(
    "Of those fixes, offered with callers not checked",
    `${offered.filter((title) => title.includes("not checked")).length} of ${offered.length}`,
    "",
  );
}

export async function benchStart() {
  const [file] = load("rxjs").files;
  const start = (plugins) => async () => {
    const server = startServer({ plugins });
    await server.ask("updateOpen", { openFiles: [{ file }] });
    server.stop();
  };
  const { bare, ours } = await inTurn(Array.from({ length: 15 }), { bare: start([]), ours: start(undefined) });
  const ratio = percentile(ours, 0.5) / percentile(bare, 0.5);
  report(
    "Server start, until rxjs is loaded (median of 15)",
    `${ratio.toFixed(3)} times`,
    "at most 1.05",
    ratio <= 1.05,
  );
}

export async function benchHeap() {
  const { files, hovers } = load("rxjs");
  const nodeFlags = ["--expose-gc", "--require", join(__dirname, "heap.cjs")];
  const heaps = await withBothServers(
    (servers) =>
      Promise.all(
        Object.values(servers).map(async (server) => {
          await server.ask("updateOpen", { openFiles: files.map((file) => ({ file })) });
          for (let index = 0; index < 5000; index++) {
            const { file, line, offset } = hovers[index % hovers.length];
            if (index % 10 === 0) {
              server.tell("change", { file, line: 1, offset: 1, endLine: 1, endOffset: 1, insertString: " " });
              await server.flags(file);
            }
            await server.ask("quickinfo", { file, line, offset });
          }
          return server.ask("heapUsed");
        }),
      ),
    { nodeFlags },
  );
  const ratio = heaps[1] / heaps[0];
  report("Heap after 5,000 hovers and 500 edits", `${ratio.toFixed(3)} times`, "at most 1.05", ratio <= 1.05);
}
