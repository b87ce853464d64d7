import type { InlayHint, MarkupContent, MarkupKind, Position, Range } from "vscode-languageserver-protocol";
import type { Task } from "../core/compiler/task";
import { findHints, tooltipOfHint } from "../core/explain";
import type { Context } from "./editor";
import { inFormat } from "./hover";
import { spanOf } from "./places";

const TYPE_HINT = 1;

export function* hintsIn({ compiler, document, fileName, settings }: Context, range: Range): Task<InlayHint[]> {
  const hints = settings.inlayHints.enabled ? yield* findHints(compiler, fileName, spanOf(document, range)) : [];
  return hints.map(({ position, label }) => ({ position: document.positionAt(position), label, kind: TYPE_HINT }));
}

export function* tooltipAt(context: Context, position: Position, kind: MarkupKind): Task<MarkupContent | undefined> {
  const { compiler, document, fileName, settings } = context;
  const markdown = yield* tooltipOfHint(compiler, fileName, document.offsetAt(position), settings.hover);
  return markdown ? { kind, value: inFormat(markdown, kind) } : undefined;
}
