// An edit whose types are still trees.
import type ts from "typescript";
import type { Span } from "../../base/edits";
import { append } from "../../base/groups";
import { fingerprintOf, subtreesOf, treesIn, type Code, type TypeTree } from "../types/tree";

export interface Draft extends Span {
  /** What it changes or adds to. It also tells the file. */
  node: ts.Node;
  code: Code;
}

export function insertionIn(node: ts.Node, position: number, ...code: Code): Draft {
  return { node, start: position, end: position, code };
}

export function replacement(node: ts.Node, ...code: Code): Draft {
  return { node, start: node.getStart(), end: node.end, code };
}

export function removal(node: ts.Node, { start, end }: Span): Draft {
  return { node, start, end, code: [] };
}

export function draftsByFile(drafts: readonly Draft[]): Map<ts.SourceFile, Draft[]> {
  const byFile = new Map<ts.SourceFile, Draft[]>();
  for (const draft of drafts) append(byFile, draft.node.getSourceFile(), draft);
  return byFile;
}

/** Every type that the drafts write, and those inside them. */
export function treesWrittenBy(drafts: readonly Draft[]): TypeTree[] {
  return drafts.flatMap(({ code }) => treesIn(code)).flatMap(subtreesOf);
}

/** The same for drafts that make the same change. */
export function fingerprintOfDrafts(drafts: readonly Draft[]): string {
  return drafts
    .map(({ node, start, end, code }) => [node.getSourceFile().fileName, start, end, fingerprintOf(code)].join())
    .sort()
    .join("\n");
}
