import type { Diagnostic, DiagnosticSeverity } from "vscode-languageserver-protocol";
import { findFlags, type Flag } from "../core/any";
import type { Task } from "../core/compiler/task";
import { NAME } from "../core/protocol";
import type { Context } from "./editor";
import { rangeOf } from "./places";

const SEVERITIES: Record<Flag["severity"], DiagnosticSeverity> = { error: 1, warning: 2, suggestion: 4 };

export function* flagsIn({ compiler, document, fileName, settings }: Context): Task<Diagnostic[]> {
  return (yield* findFlags(compiler, fileName, settings.any)).map((flag) => ({
    range: rangeOf(document, flag),
    severity: SEVERITIES[flag.severity],
    code: flag.code,
    source: NAME,
    message: flag.message,
  }));
}
