// Projects and servers that the tests of the proxy share.
import { installTypeScript } from "../support/compilers";
import { writeProject } from "../support/files";
import { connect } from "../support/languageServer";

export const BOX = "interface Seat { row: number }\ninterface Box<T> { held: T }\n";
export const SOURCE = `${BOX}export declare const box: Box<Seat>;\nexport const keep = (x: any) => x;\n`;
export const SHOWN = "type Expanded = { // Box<T = Seat>\n  held: { row: number }; // Seat\n};";

export function projectOn(version, source, layout) {
  const project = writeProject(source, layout);
  installTypeScript(project.folder, version);
  return project;
}

export async function edit(source, { options, files, ...talk } = {}) {
  const { folder, file } = projectOn("7.1", source, { options, files });
  const server = await connect(folder, talk);
  return { folder, server, main: server.open(file) };
}

export const codesOf = (diagnostics) => diagnostics.map(({ code }) => code);
export const titlesOf = (actions) => actions.map(({ title }) => title);
