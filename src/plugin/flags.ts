import type ts from "typescript";
import { findFlags, type Flag } from "../core/any/flags";
import type { Settings } from "../core/settings";
import { NAME } from "../core/protocol";
import { runSync } from "../core/task";
import { guard, targetOf, type Host } from "./host";

/** Warnings and suggestions are asked for one after the other, and come from the same work. */
const latest = new WeakMap<ts.Program, { file: ts.SourceFile; settings: Settings; flags: Flag[] }>();

export function flagOverrides(host: Host): Partial<ts.LanguageService> {
  function withFlags<Own extends ts.Diagnostic>(
    own: Own[],
    fileName: string,
    wantsSuggestions: boolean,
  ): (Own | ts.DiagnosticWithLocation)[] {
    const ours = guard(host, [], () => diagnosticsOf(host, fileName, wantsSuggestions));
    return ours.length > 0 ? [...own, ...ours] : own;
  }
  return {
    getSemanticDiagnostics: (...request) =>
      withFlags(host.service.getSemanticDiagnostics(...request), request[0], false),
    getSuggestionDiagnostics: (...request) =>
      withFlags(host.service.getSuggestionDiagnostics(...request), request[0], true),
  };
}

function diagnosticsOf(host: Host, fileName: string, wantsSuggestions: boolean): ts.DiagnosticWithLocation[] {
  const { settings } = host;
  const target = settings.any.severity === "off" ? undefined : targetOf(host, fileName);
  if (!target) return [];
  const { program, file, compiler } = target;
  let known = latest.get(program);
  if (known?.file !== file || known.settings !== settings) {
    known = { file, settings, flags: runSync(findFlags(compiler, fileName, settings.any)) };
    latest.set(program, known);
  }
  const { Error, Warning, Suggestion } = host.typescript.DiagnosticCategory;
  return known.flags
    .filter(({ severity }) => (severity === "suggestion") === wantsSuggestions)
    .map(({ start, end, code, severity, message }) => ({
      file,
      start,
      length: end - start,
      code,
      source: NAME,
      messageText: message,
      category: { error: Error, warning: Warning, suggestion: Suggestion }[severity],
    }));
}
