// The uses of a declaration that no trial shows.
import type ts from "typescript";
import { ancestorsOf, BODIES, CLASSES, contains, hasModifier, isDecorated, type Syntax } from "../compiler/syntax";
import { identifiersNamed } from "../rewrite";
import { infersResult } from "./candidates";

/** A template, or the decorator itself, may use the member that a node belongs to. */
export function isSeenByFramework(syntax: Syntax, node: ts.Node): boolean {
  const { is } = syntax;
  const member = ancestorsOf(node).find((outer) => is(outer.parent, ...CLASSES));
  if (!member) return is(node, ...CLASSES) && isDecorated(syntax, node);
  if (isDecorated(syntax, member)) return !isInBody(syntax, node, member);
  const decorators =
    (member.parent as ts.ClassLikeDeclaration).modifiers?.filter((each) => is(each, "Decorator")) ?? [];
  const hasTemplate = decorators.some((each) =>
    ["template", "templateUrl"].some((key) => identifiersNamed(syntax, each, key).length > 0),
  );
  return hasTemplate && !hasModifier(syntax, member, "PrivateKeyword") && !isInBody(syntax, node, member);
}

/** In the body of a member whose result, if it has any, is written. */
function isInBody(syntax: Syntax, node: ts.Node, member: ts.Node): boolean {
  return syntax.is(member, ...BODIES) && contains(member.body, node) && !infersResult(syntax, member);
}
