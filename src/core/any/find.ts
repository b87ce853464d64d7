// Finds each `any` that is worth a flag.
import type ts from "typescript";
import { positionsOfWord } from "../base/text";
import { nodeAt, type Syntax } from "../compiler/syntax";
import { siteAt, type Site } from "../flow";
import { findSilenced } from "./silence";

export function findSites(syntax: Syntax, file: ts.SourceFile): Site[] {
  const nodes: ts.Node[] = [];
  let node: ts.Node = file;
  for (const index of positionsOfWord(file.text, "any")) {
    // The words come in order, so the search goes on from the last one.
    while (index >= node.end && node.parent) node = node.parent;
    node = nodeAt(node, index);
    const isKeyword = syntax.is(node, "AnyKeyword") && index === node.end - "any".length;
    if (isKeyword && !isHarmless(syntax, node)) nodes.push(node);
  }
  if (nodes.length === 0) return [];
  const isSilenced = findSilenced(syntax, file);
  return nodes.filter((node) => !isSilenced(node.end - "any".length)).map((node) => siteAt(syntax, node));
}

/** There `any` matches every type and loses none. */
function isHarmless({ is, kindOf }: Syntax, node: ts.Node): boolean {
  if (is(node.parent, "TypeOperator") && kindOf({ kind: node.parent.operator }) === "KeyOfKeyword") return true;
  for (let outer: ts.Node | undefined = node.parent; outer; outer = outer.parent) {
    if (is(outer, "TypeParameter") || (is(outer, "ConditionalType") && node.end <= outer.extendsType.end)) return true;
  }
  return false;
}
