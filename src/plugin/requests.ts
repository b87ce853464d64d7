// Answers the extension's own requests: the status, and Explore, Explain and Copy.
import type ts from "typescript";
import type { TypeScript } from "../compilers/classic/internals";
import { runSync } from "../core/compiler/task";
import { COMMAND, NAME, type Message, type PlacedHover, type Reply } from "../core/protocol";
import { answer } from "../core/requests";
import { guard } from "./guard";
import { HOST, type MarkedProject } from "./host";
import { placedHoverAt } from "./hover";
import { cursorAt } from "./mapping";
import { targetOf } from "./target";

const REGISTERED = Symbol.for(`${NAME}.requests`);

/** Every project calls this, and tsserver throws on a second handler for one name. */
export function registerRequests(
  typescript: TypeScript,
  session: ts.server.Session<unknown>,
  projects: ts.server.ProjectService,
): void {
  if (REGISTERED in session) return;
  Object.assign(session, { [REGISTERED]: true });
  session.addProtocolHandler(COMMAND, (request) => ({
    response: reply(typescript, projects, (request.arguments ?? {}) as Message),
    responseRequired: true,
  }));
}

function reply(
  typescript: TypeScript,
  projects: ts.server.ProjectService,
  { file, position, request }: Message,
): Reply {
  const { version } = typescript;
  const script = file ? projects.getScriptInfo(file) : undefined;
  const project: MarkedProject | undefined = script && projects.getDefaultProjectForFile(script.fileName, true);
  const host = project?.[HOST];
  const refuse = (problem: string): Reply => ({ version, problem, errors: host?.errors.splice(0) ?? [] });
  if (!script || !project) return refuse("TypeScript has not opened this file.");
  if (!host) return refuse("The plugin needs TypeScript 5.0 or later.");
  if (!project.languageServiceEnabled)
    return refuse("TypeScript has turned its features off, because the project is too large.");
  const { fileName } = script;
  // VS Code asks at every scroll and keystroke.
  if (request?.kind === "hints" && !host.settings.inlayHints.enabled) return { version, errors: [] };
  const target = guard(host, undefined, () => targetOf(host, fileName));
  if (!target) return refuse("Another plugin answers for this file from a text of its own, which we cannot see.");
  const result = guard(host, undefined, () => {
    const cursor = position === undefined ? undefined : cursorAt(host, target, position);
    if (!request || !cursor) return undefined;
    if (request.kind !== "hover")
      return runSync(answer(cursor.compiler, fileName, cursor.position, request, host.settings));
    const { hover, isAbove } = placedHoverAt(host, target, position!, cursor) ?? {};
    const hasCommands = !!hover || !!runSync(answer(cursor.compiler, fileName, cursor.position, { kind: "offer" }));
    return {
      above: isAbove ? hover : undefined,
      hasCommands,
      hasDifferences: hover?.hasDifferences || undefined,
      lacksType: (hover && !hover.hasType) || undefined,
    } satisfies PlacedHover;
  });
  return { version, answer: result, errors: host.errors.splice(0) };
}
