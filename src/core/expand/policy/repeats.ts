// Ends recursion, and keeps a hover from showing the same thing twice.
import { mentions } from "../../base/text";
import { POLICY } from "../limits";
import { hasGrown, type Named } from "../read/labels";
import type { TypeTree } from "../tree";
import type { Pending, State } from "./state";

/** Methods pass the same few types around, and so does a library. Opening each once is enough. */
export function opensOnce({ limits, room }: State, pending: Pending, first: Pending): boolean {
  if (limits.complete) return limits.lines - room > POLICY.longCopy || (pending.inSignature && pending.depth > 0);
  return isLongShape(first.tree) || pending.inDependency;
}

export function isLongShape({ shape }: TypeTree): boolean {
  if (shape.kind === "union") return shape.parts.length > POLICY.shortList;
  return shape.kind === "reference" || (shape.kind === "object" && shape.members.length > POLICY.shortShape);
}

export function repeatsOf({ open }: Pending, { symbol }: Named): number {
  return open.filter(({ names }) => names[0]?.symbol === symbol).length;
}

/** Whether a generic is open around this place already, in a way that would go on for ever. */
export function repeatsOuterType(pending: Pending, names: readonly Named[]): boolean {
  const { open, bound, inSignature } = pending;
  if (names[0]?.isLibrary) return repeatsOf(pending, names[0]) >= (inSignature ? 1 : POLICY.maxRepeats);
  const parameters = [...bound.values()].map(({ declaredName }) => declaredName);
  const usesParameter = ({ labels }: Named): boolean =>
    labels.some((label) => parameters.some((name) => mentions(label, name)));
  const goesOn = (before: Named, now: Named): boolean =>
    before.symbol === now.symbol && (hasGrown(before, now) || (usesParameter(now) && !usesParameter(before)));
  return names.some(
    (now) => now.labels.length > 0 && open.some((outer) => outer.names.some((before) => goesOn(before, now))),
  );
}
