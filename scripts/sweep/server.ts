// Hovers and asks for fixes in a real tsserver, and then compares TypeScript's own diagnostics with a bare server's.
import { isDeepStrictEqual } from "node:util";
import { createProgram } from "../../test/support/compilers";
import { withBothServers } from "../bench/measure";
import { namesToHover, ownFiles } from "../libraries";

export function sweepServer(folder, stride, fault) {
  const files = ownFiles(createProgram(folder));
  const sample = (all) => all.filter((_, index) => index % stride === 0);
  return withBothServers(async ({ bare, ours }) => {
    const openFiles = files.map(({ fileName }) => ({ file: fileName }));
    await Promise.all([bare, ours].map((server) => server.ask("updateOpen", { openFiles })));
    // Before any check, so that it is our questions that take the checker into each body.
    const names = sample(files.flatMap(namesToHover));
    for (const name of names)
      await ours.hover(name.getSourceFile().fileName, name.getSourceFile().text, name.getStart());
    const flags = [];
    for (const { file } of openFiles) flags.push(...(await ours.flags(file)).map((flag) => [file, flag]));
    for (const [file, flag] of sample(flags)) await ours.fixes(file, flag);
    const { errors } = await ours.ask("_genericsInspector", openFiles[0]);
    if (errors.length > 0) fault(files[0], "the plugin logged errors", errors.join("\n"));

    // An edit brings a new checker, on the syntax trees and flow graphs that we have used.
    const edit = { ...openFiles[0], line: 1, offset: 1, endLine: 1, endOffset: 1, insertString: " " };
    for (const server of [bare, ours]) server.tell("change", edit);
    let diagnostics = 0;
    for (const file of files) {
      const [wanted, found] = await Promise.all([bare, ours].map((server) => ownDiagnostics(server, file.fileName)));
      diagnostics += wanted.length;
      if (!isDeepStrictEqual(found, wanted))
        fault(file, "TypeScript's own diagnostics differ", JSON.stringify({ wanted, found }, undefined, 2));
    }
    return { hovers: names.length, fixes: sample(flags).length, diagnostics };
  });
}

/** By code and place: the order of a union in a message depends on which types a checker met first. */
async function ownDiagnostics(server, file) {
  const kinds = ["syntactic", "semantic", "suggestion"];
  const all = await Promise.all(kinds.map((kind) => server.ask(`${kind}DiagnosticsSync`, { file })));
  return all.flat().flatMap(({ source, code, start, end }) => (source ? [] : [{ code, start, end }]));
}
