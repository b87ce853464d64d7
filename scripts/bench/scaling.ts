// How the time grows with ten times the members, flags or files.
import { writeProject } from "../../test/support/files";
import { locationOf, startServer } from "../../test/support/tsserver";
import { percentile } from "../libraries";
import { report, time } from "./measure";

const repeat = (amount, line) => Array.from({ length: amount }, (_, index) => line(index));

const CASES = {
  "members, one hover": {
    size: 1000,
    project: (size) =>
      writeProject(
        `interface Wide<T> {\n${repeat(size, (index) => `m${index}: T;`).join("\n")}\n}\ndeclare const ‸v: Wide<1>;`,
      ),
    ask: (server, { file, text, position }) => server.hover(file, text, position),
  },
  "flags, one check": {
    size: 200,
    project: (size) =>
      writeProject(
        repeat(size, (index) => `export function f${index}(xs: any[]): any { return xs.map((x) => x)[0] }`).join("\n"),
      ),
    ask: (server, { file }) => server.flags(file),
  },
  "flags, fix all": {
    size: 50,
    project: (size) =>
      writeProject(repeat(size, (index) => `export function f${index}(x: any): any { return x }`).join("\n")),
    ask: (server, { file }) =>
      server.ask("getCombinedCodeFix", {
        scope: { type: "file", args: { file } },
        fixId: "generics-inspector-fix-all",
      }),
  },
  "expressions of type any, one ranking": {
    size: 1000,
    project: (size) =>
      writeProject(
        `const v0 = JSON.parse("");\n${repeat(size, (index) => `const v${index + 1} = [v${index}.next].map((x) => x)[0];`).join("\n")}`,
      ),
    ask: (server, { file }) =>
      server.ask("_genericsInspector", { file, position: 0, request: { kind: "rank", files: [file] } }),
  },
  "files, one fix": {
    size: 100,
    project: (size) =>
      writeProject("export function keep(x: ‸any): any { return x }", {
        files: Object.fromEntries(
          repeat(size, (index) => [
            `user${index}.ts`,
            `import { keep } from "./main";\nexport const v = keep(${index});`,
          ]),
        ),
      }),
    ask: (server, { file, text, position }) =>
      server.fixes(file, { start: locationOf(text, position), end: locationOf(text, position + 3), code: 990001 }),
  },
};

export async function benchScaling() {
  for (const [name, { size, project, ask }] of Object.entries(CASES)) {
    const medians = [];
    for (const written of [project(size), project(size * 10)]) {
      const server = startServer();
      await server.ask("updateOpen", { openFiles: [{ file: written.file }] });
      const end = locationOf(written.text, written.text.length);
      const times = [];
      for (let round = 0; round < 7; round++) {
        // After an edit nothing is cached.
        server.tell("change", {
          file: written.file,
          ...end,
          endLine: end.line,
          endOffset: end.offset,
          insertString: " ",
        });
        times.push(await time(() => ask(server, written)));
      }
      server.stop();
      medians.push(percentile(times, 0.5));
    }
    const ratio = medians[1] / medians[0];
    report(
      `${size * 10} against ${size} ${name}`,
      `${ratio.toFixed(1)} times (${medians[1].toFixed(0)} ms)`,
      "at most about 10",
      ratio <= 11,
    );
  }
}
