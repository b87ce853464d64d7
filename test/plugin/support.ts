// Servers and sources that the tests of the plugin share.
import { writeProject } from "../support/files";
import { expansionIn } from "../support/judge";
import { startServer } from "../support/tsserver";

export const BOX = "interface Seat { row: number }\ninterface Box<T> { held: T }\n";
export const SOURCE = `${BOX}/** At the door. */\ndeclare const ‸v: Box<Seat>;\nexport const keep = (x: any) => x;\n`;
export const SHOWN = "type Expanded = { // Box<T = Seat>\n  held: { row: number }; // Seat\n};";

let servers = [];

export function start(options) {
  servers.push(startServer(options));
  return servers.at(-1);
}

export function stopAll() {
  for (const server of servers) server.stop();
  servers = [];
}

export function open(server, source, layout) {
  const project = writeProject(source, layout);
  server.tell("open", { file: project.file });
  return { ...project, hover: (extra) => server.hover(project.file, project.text, project.position, extra) };
}

export const expansionOf = (info) => expansionIn(info?.documentation);
