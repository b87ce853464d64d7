// Translates between a file such as `App.vue` and the code that another plugin generates for it. That plugin maps
// whatever passes through it, so we send a request through, and stand in for TypeScript at the far end.
import type ts from "typescript";
import { editsByFile, type FileEdit, type Span } from "../core/base/edits";
import { isPlainScript, type Compiler } from "../core/compiler/compiler";
import { runSync } from "../core/compiler/task";
import type { Host } from "./host";
import type { Target } from "./target";

/** A position in the program's text, and a compiler that gives the name there the type that the user is shown. */
export interface Cursor {
  compiler: Compiler;
  position: number;
}

/** Undefined if no plugin maps the position, or if we cannot agree with what it says there. */
export function cursorAt(host: Host, { compiler, file }: Target, source: number, wanted?: number): Cursor | undefined {
  if (isPlainScript(file.fileName)) return { compiler, position: source };
  const lineOf = (info: ts.QuickInfo | undefined): string => host.typescript.displayPartsToString(info?.displayParts);
  let inner: { position: number; line: string } | undefined;
  const getQuickInfoAtPosition = (own: () => ts.QuickInfo | undefined, _file: string, position: number): unknown => {
    const info = inner || position !== (wanted ?? position) ? undefined : own();
    if (info) inner = { position, line: lineOf(info) };
    return info;
  };
  const shown = lineOf(
    sendThrough(host, { getQuickInfoAtPosition }, (service) => service.getQuickInfoAtPosition(file.fileName, source)),
  );
  if (!inner) return undefined;
  const { position, line } = inner;
  if (shown === line) return { compiler, position };

  // A template's `count` is generated as `count.value`, and the plugin shows the type of that.
  const name = runSync(compiler.tokenAt(file, position));
  if (!shown.endsWith(`: ${runSync(compiler.print(runSync(compiler.typeAt(name.parent)), { at: name }))}`))
    return undefined;
  return { position, compiler: { ...compiler, typeAt: (node) => compiler.typeAt(node === name ? name.parent : node) } };
}

/** For each span of the program's text, where the user's file holds those very characters, if it does. */
export function sourceStartsOf(host: Host, file: ts.SourceFile, spans: readonly Span[]): (number | undefined)[] {
  if (isPlainScript(file.fileName)) return spans.map(({ start }) => start);
  const { Suggestion: category } = host.typescript.DiagnosticCategory;
  const sent = spans.map(({ start, end }, index) => {
    return { file, start, length: end - start, category, code: 0, messageText: String(index) };
  });
  const mapped = sendThrough(host, { getSuggestionDiagnostics: () => sent }, (service) =>
    service.getSuggestionDiagnostics(file.fileName),
  );
  const starts = new Map(mapped.map(({ messageText, start }) => [messageText, start]));
  const snapshot = host.project.getScriptInfo(file.fileName)?.getSnapshot();
  const source = snapshot?.getText(0, snapshot.getLength()) ?? "";
  return spans.map(({ start, end }, index) => {
    const found = starts.get(String(index)) ?? Infinity;
    return found <= source.length && source.startsWith(file.text.slice(start, end), found) ? found : undefined;
  });
}

/** Some versions of Vue's plugin drop the edits that they cannot map, and would apply half of a fix. */
export function canPlace(host: Host, file: ts.SourceFile, all: readonly FileEdit[]): boolean {
  return [...editsByFile(all)].every(([fileName, edits]) =>
    fileName === file.fileName ? !sourceStartsOf(host, file, edits).includes(undefined) : isPlainScript(fileName),
  );
}

function sendThrough<Answer>(host: Host, standIns: object, ask: (service: ts.LanguageService) => Answer): Answer {
  host.standIns = standIns;
  try {
    return ask(host.project.getLanguageService(false));
  } finally {
    host.standIns = undefined;
  }
}
