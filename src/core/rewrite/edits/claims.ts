// Keeps track of the text that some drafts change, so that no other draft changes it too.
import type ts from "typescript";
import { append } from "../../base/groups";
import type { Draft } from "./draft";

export interface Claims {
  add(drafts: readonly Draft[]): void;
  /** Drafts that only touch count too, because the order of their texts would be a guess. */
  overlaps(drafts: readonly Draft[]): boolean;
}

export function createClaims(initial: readonly Draft[]): Claims {
  const byFile = new Map<ts.SourceFile, Draft[]>();
  const claims: Claims = {
    add: (drafts) => drafts.forEach((draft) => append(byFile, draft.node.getSourceFile(), draft)),
    overlaps: (drafts) =>
      drafts.some((a) => byFile.get(a.node.getSourceFile())?.some((b) => a.start <= b.end && b.start <= a.end)),
  };
  claims.add(initial);
  return claims;
}
