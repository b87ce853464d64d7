// Adds our fixes and refactorings, Fix all for saving, and the ways to Explain and Compare.
import { ResponseError } from "vscode-jsonrpc/node";
import type {
  CodeAction,
  CodeActionParams,
  Diagnostic,
  TextDocumentEdit,
  WorkspaceEdit,
} from "vscode-languageserver-protocol";
import type { Task } from "../core/compiler/task";
import { SECTION } from "../core/protocol";
import { isOfKind, REFACTORING_KIND } from "../core/refactorings";
import {
  FIX_ALL,
  isFixable,
  perform,
  quickFixesFor,
  refactoringsAt,
  spanOf,
  WAIT_MILLISECONDS,
  type Action,
  type Context,
} from "../lsp";
import { amending, showMessage, type Host } from "./host";
import { compareAction, explainAction, isComparable } from "./pages";
import type { Feature } from "./relay";
import { reasonForNothing, redeem, ticketFor, ticketIn } from "./tickets";

const FIX_ALL_KIND = "source.fixAll";
const ON_SAVE = `${FIX_ALL_KIND}.${SECTION}`;
export const ACTION_KINDS = ["quickfix", REFACTORING_KIND, ON_SAVE];

const TRIGGER = { invoked: 1, automatic: 2 };
const REQUEST_FAILED = -32803;

export function codeActions(host: Host): Feature {
  return {
    amends: amending<CodeActionParams, CodeAction[]>(host, "textDocument/codeAction", async (own, asked) => {
      const { params } = asked;
      const theirs = own ?? [];
      function onLate(): void {
        if (params.context.triggerKind === TRIGGER.invoked && !params.context.only)
          showMessage(host, "Generics Inspector is still checking its fixes. Ask again in a moment.");
      }
      const limit = { milliseconds: WAIT_MILLISECONDS.codeActions, onLate };
      const ours = await host.runner.run(asked, limit, (context) => actionsAt(host, context, params, theirs));
      if (!ours?.length) return own;
      const isFix = ({ edit, kind }: CodeAction): boolean => !!edit && kind === "quickfix";
      // TypeScript 7 has quick fixes only for ordinary mistakes, such as a missing import, and those are the likelier cause.
      const [mending, others] = [theirs.filter(isFix), theirs.filter((action) => !isFix(action))];
      return [...mending, ...ours.filter(isFix), ...others, ...ours.filter((action) => !isFix(action))];
    }),
    answers: {
      "codeAction/resolve": (action: CodeAction, cancelled) =>
        ticketIn(action) || !host.serverResolves("codeActionProvider") ? resolve(host, action, cancelled) : undefined,
    },
  };
}

function* actionsAt(host: Host, context: Context, params: CodeActionParams, theirs: CodeAction[]): Task<CodeAction[]> {
  const { only, triggerKind } = params.context;
  const wants = (kind: string): boolean => !only || only.some((each) => !each || isOfKind(kind, each));
  // An editor that does not say has no other list to show.
  const isAsked = triggerKind !== TRIGGER.automatic;
  const diagnostics = wants("quickfix") ? diagnosticsMeant(host, context, params) : [];
  // An editor applies all that it gets on saving, and the second edit would land on text that the first has moved.
  const isSaving = !!only && wants(ON_SAVE) && !theirs.some(({ kind = "" }) => isOfKind(kind, FIX_ALL_KIND));
  const actions = [
    ...(yield* quickFixesFor(context, diagnostics)),
    ...(wants(REFACTORING_KIND) ? yield* refactoringsAt(context, params.range, isAsked) : []),
    ...(isSaving ? yield* fixAllOnSave(context, only) : []),
  ];
  const listed: CodeAction[] = [];
  for (const action of actions) listed.push(...(yield* toProtocol(host, context, action, isAsked)));
  return [
    ...listed,
    ...(yield* compareAction(context, diagnostics)),
    ...(isAsked && !only ? yield* explainAction(context, params.range.start) : []),
  ];
}

/** Some editors send all those of the line, whose fixes would have the same titles. So the nearest count. */
function diagnosticsMeant(host: Host, { document }: Context, { range, context }: CodeActionParams): Diagnostic[] {
  const cursor = spanOf(document, range);
  function distanceOf(diagnostic: Diagnostic): number {
    const { start, end } = spanOf(document, diagnostic.range);
    return Math.max(0, start - cursor.end, cursor.start - end);
  }
  const ours = asTold(host, document.uri, context.diagnostics).filter((each) => isFixable(each) || isComparable(each));
  const least = Math.min(...ours.map(distanceOf));
  return ours.filter((diagnostic) => distanceOf(diagnostic) === least);
}

/** An editor may hand a diagnostic back with other columns than it got, as Neovim 0.7 does. */
function asTold({ documents }: Host, uri: string, sent: readonly Diagnostic[]): readonly Diagnostic[] {
  const keyOf = ({ code, range }: Diagnostic): string => `${code} ${range.start.line}`;
  const keys = new Set(sent.map(keyOf));
  const told = documents.diagnosticsOf(uri)?.filter((diagnostic) => keys.has(keyOf(diagnostic)));
  return told?.length ? told : sent;
}

/** Some editors take only the very kind that they asked for. */
function* fixAllOnSave(context: Context, only: readonly string[]): Task<Action[]> {
  const { changes } = context.settings.any.severity === "off" ? {} : yield* perform(context, FIX_ALL.job);
  return changes ? [{ title: FIX_ALL.title, kind: only.includes(FIX_ALL_KIND) ? FIX_ALL_KIND : ON_SAVE, changes }] : [];
}

/** Empty for one that cannot be done, unless the editor can show it as that. */
function* toProtocol(host: Host, context: Context, action: Action, isAsked: boolean): Task<CodeAction[]> {
  const { dataSupport, resolveSupport, disabledSupport } = host.capabilities.textDocument?.codeAction ?? {};
  const { title, kind, diagnostic, job } = action;
  const head = { title, kind, diagnostics: diagnostic && [diagnostic] };
  // To be listed for someone who asks, a refactoring has been worked out already.
  const canWait = dataSupport && resolveSupport?.properties.includes("edit") && !(isAsked && job?.kind === "refactor");
  if (job && canWait) return [{ ...head, data: ticketFor(context.document, job) }];
  const { changes, reason = "" } = job ? yield* perform(context, job) : action;
  if (changes) return [{ ...head, edit: workspaceEditOf(host, changes) }];
  return disabledSupport ? [{ ...head, disabled: { reason } }] : [];
}

async function resolve(host: Host, action: CodeAction, cancelled: AbortSignal): Promise<CodeAction> {
  const ticket = ticketIn(action);
  const job = ticket?.job;
  if (!job) return action;
  const outcome = await redeem(host, ticket, cancelled, (context) => perform(context, job));
  if (outcome?.changes) return { ...action, edit: workspaceEditOf(host, outcome.changes) };
  throw new ResponseError(REQUEST_FAILED, outcome?.reason ?? reasonForNothing(host, ticket));
}

function workspaceEditOf({ capabilities }: Host, changes: TextDocumentEdit[]): WorkspaceEdit {
  if (capabilities.workspace?.workspaceEdit?.documentChanges) return { documentChanges: changes };
  return { changes: Object.fromEntries(changes.map(({ textDocument, edits }) => [textDocument.uri, edits])) };
}
