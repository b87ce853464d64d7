import type ts from "typescript";
import { runSync } from "../core/compiler/task";
import { findHints } from "../core/explain";
import { guard } from "./guard";
import type { Host } from "./host";
import type { Additions } from "./layers";
import { targetOf } from "./target";

export function inlayHintAdditions(host: Host): Additions {
  return {
    provideInlayHints(own, fileName, span) {
      const theirs = own();
      if (!host.settings.inlayHints.enabled || host.abilities.showsInlayHints) return theirs;
      return [...theirs, ...guard(host, [], () => hintsIn(host, fileName, span))];
    },
  };
}

function hintsIn(host: Host, fileName: string, { start, length }: ts.TextSpan): ts.InlayHint[] {
  const target = targetOf(host, fileName);
  const hints = target ? runSync(findHints(target.compiler, fileName, { start, end: start + length })) : [];
  return hints.map(({ position, label }) => ({ position, text: label, kind: host.typescript.InlayHintKind.Type }));
}
