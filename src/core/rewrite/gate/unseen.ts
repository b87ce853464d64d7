// The uses of a declaration that no trial shows.
import type ts from "typescript";
import type { Compiler, UnseenUser } from "../../compiler/compiler";
import {
  ancestorsOf,
  BODIES,
  CLASSES,
  contains,
  hasModifier,
  identifiersNamed,
  infersResult,
  isDecorated,
  type Syntax,
} from "../../compiler/syntax";
import { wait, type Task } from "../../compiler/task";
import { editedNodesOf, type Plan } from "../plan";
import { unseenUserOf, type Name } from "../uses/names";

/** Who may use what a plan changes, and was not checked. */
export type Unseen = { kind: "template" } | UnseenUser;

/** `exports` are the names by which other files reach the change. */
export function findUnseen(compiler: Compiler, plan: Plan, exports: readonly Name[]): Task<Unseen | undefined> {
  const isInTemplate = editedNodesOf(plan).some((node) => isSeenByFramework(compiler.syntax, node));
  return isInTemplate ? wait({ kind: "template" }) : unseenUserOf(compiler, exports);
}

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
