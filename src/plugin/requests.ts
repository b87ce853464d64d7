// Answers the extension's own requests: the status, and Explore, Explain and Copy.
import type ts from "typescript";
import type { TypeScript } from "../compilers/classic/internals";
import { COMMAND, NAME, type Message, type Reply } from "../core/protocol";
import { answer, EXPLAIN_MILLISECONDS, type Request } from "../core/requests";
import { guard, HOST, type MarkedProject } from "./host";
import { HOVER, runLimited } from "./limits";

const REGISTERED = Symbol.for(`${NAME}.requests`);

const HARD_STOPS: Record<Exclude<Request["kind"], "offer">, number> = {
  explore: 2000,
  expand: 8000,
  explain: EXPLAIN_MILLISECONDS + 5000,
};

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
  const refuse = (problem: string): Reply => ({ version, problem, errors: [] });
  if (!script || !project) return refuse("TypeScript has not opened this file.");
  if (!host) return refuse("The plugin needs TypeScript 5.0 or later.");
  if (!project.languageServiceEnabled)
    return refuse("TypeScript has turned its features off, because the project is too large.");
  if (!request || position === undefined) return { version, errors: host.errors.splice(0) };

  const { fileName } = script;
  const limit =
    request.kind === "offer" ? HOVER : { name: JSON.stringify(request), milliseconds: HARD_STOPS[request.kind] };
  const result = guard(host, undefined, () =>
    runLimited(host, { ...limit, fileName, position }, (compiler) => answer(compiler, fileName, position, request)),
  );
  return { version, answer: result, errors: host.errors.splice(0) };
}
