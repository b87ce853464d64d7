// Explain and Compare: code actions whose commands open a text of ours.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { createTwoFilesPatch, FILE_HEADERS_ONLY } from "diff";
import type { CodeAction, Diagnostic, ExecuteCommandParams, Position } from "vscode-languageserver-protocol";
import type { Task } from "../core/compiler/task";
import { COMPARE_TITLE, compareAt, explainType, MISMATCH_CODES, printLine } from "../core/explain";
import { NAME, SECTION } from "../core/protocol";
import { answer } from "../core/requests";
import { hoverPartAt, type Context } from "../lsp";
import { showMessage, type Host } from "./host";
import type { Feature } from "./relay";
import { reasonForNothing, redeem, type Ticket } from "./tickets";

const [EXPLAIN, COMPARE] = [`${SECTION}.explainType`, `${SECTION}.compareTypes`];

interface Page {
  fileName: string;
  write(context: Context, offset: number): Task<string | undefined>;
}

const PAGES = new Map<string, Page>([
  [EXPLAIN, { fileName: "explained.txt", write: explanation }],
  [COMPARE, { fileName: "given-wanted.diff", write: comparison }],
]);

export const COMMANDS = [...PAGES.keys()];

export function isComparable({ code }: Diagnostic): boolean {
  return MISMATCH_CODES.includes(Number(code));
}

export function* compareAction(context: Context, diagnostics: readonly Diagnostic[]): Task<CodeAction[]> {
  const error = diagnostics.find(isComparable);
  if (!error) return [];
  const offset = context.document.offsetAt(error.range.start);
  const differs = yield* compareAt(context.compiler, context.fileName, offset);
  return differs ? [{ ...actionFor(context, COMPARE_TITLE, COMPARE, offset), kind: "quickfix" }] : [];
}

/** Wherever VS Code has the link under the hover, and on an error that has an answer. */
export function* explainAction(context: Context, position: Position): Task<CodeAction[]> {
  const offset = context.document.offsetAt(position);
  const hasNews =
    (yield* answer(context.compiler, context.fileName, offset, { kind: "offer" })) ||
    (yield* hoverPartAt(context, offset));
  return hasNews ? [actionFor(context, "Explain this type", EXPLAIN, offset)] : [];
}

function actionFor(
  { document: { uri, version } }: Context,
  title: string,
  command: string,
  offset: number,
): CodeAction {
  return { title, command: { title, command, arguments: [{ uri, version }, offset] } };
}

export function pages(host: Host): Feature {
  /** The command's result is the text too, for an editor's own way to show it. */
  async function open(page: Page, params: ExecuteCommandParams, cancelled: AbortSignal): Promise<string | undefined> {
    const [ticket, offset] = (params.arguments ?? []) as [Ticket | undefined, number];
    const text = await redeem(host, ticket, cancelled, (context) => page.write(context, offset));
    if (text) void show(host, page.fileName, text);
    else if (!cancelled.aborted) showMessage(host, reasonForNothing(host, ticket));
    return text;
  }
  return {
    answers: {
      "workspace/executeCommand"(params: ExecuteCommandParams, cancelled) {
        const page = PAGES.get(params.command);
        return page && open(page, params, cancelled);
      },
    },
  };
}

function* explanation({ compiler, fileName }: Context, offset: number): Task<string | undefined> {
  return (yield* explainType(compiler, fileName, offset))?.map(printLine).join("\n");
}

function* comparison({ compiler, fileName }: Context, offset: number): Task<string | undefined> {
  const sides = yield* compareAt(compiler, fileName, offset);
  const options = { context: Infinity, headerOptions: FILE_HEADERS_ONLY };
  return sides && createTwoFilesPatch("given", "wanted", sides.given, sides.wanted, undefined, undefined, options);
}

/** The protocol can show only what has an address. An editor that cannot open one may show just the start of a message. */
async function show(host: Host, fileName: string, text: string): Promise<void> {
  const path = tryToSave(fileName, text);
  if (!path || !(await opens(host, path))) showMessage(host, path ? `Also in ${path} \n${text}` : text);
}

async function opens({ client, capabilities }: Host, path: string): Promise<boolean> {
  if (!capabilities.window?.showDocument?.support) return false;
  const params = { uri: pathToFileURL(path).href, takeFocus: true };
  return !!(await client.ask<{ success: boolean } | null>("window/showDocument", params).catch(() => null))?.success;
}

function tryToSave(fileName: string, text: string): string | undefined {
  try {
    const path = temporaryPath(fileName);
    writeFileSync(path, `${text.trimEnd()}\n`, { mode: 0o444 });
    return path;
  } catch {
    return undefined;
  }
}

let folder: string | undefined;
let pagesShown = 0;

/** Each page has a file of its own, because an editor would show the one that it has already read. */
function temporaryPath(fileName: string): string {
  if (!folder) {
    const made = (folder = mkdtempSync(join(tmpdir(), `${NAME}-`)));
    process.on("exit", () => rmSync(made, { recursive: true, force: true }));
  }
  return join(folder, `${++pagesShown}-${fileName}`);
}
