// Remembers where the editor was last told of errors, so that a hover anywhere else looks for none.
import type ts from "typescript";
import type { Span } from "../core/base/edits";
import { touchesSquiggle, type Squiggles } from "../core/base/squiggles";
import type { Host } from "./host";

const shown = new WeakMap<ts.server.ScriptInfo, Squiggles>();

export function rememberErrors(host: Host, fileName: string, diagnostics: readonly ts.Diagnostic[]): void {
  const script = host.project.getScriptInfo(fileName);
  if (!script) return;
  const errors = diagnostics.filter(({ category }) => category === host.typescript.DiagnosticCategory.Error);
  const text = errors[0]?.file?.text;
  if (text === undefined) shown.delete(script);
  else shown.set(script, { text, errors: errors.map(({ start = 0, length = 0 }) => ({ start, end: start + length })) });
}

export function mayShowError(host: Host, fileName: string, span: Span): boolean {
  const script = host.project.getScriptInfo(fileName);
  const known = script && shown.get(script);
  const text = known && host.service.getProgram()?.getSourceFile(fileName)?.text;
  return !!known && text !== undefined && touchesSquiggle(known, text, span);
}
