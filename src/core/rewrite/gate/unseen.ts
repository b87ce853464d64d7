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
import type { Reach } from "../uses/affected";
import { unseenUserOf } from "../uses/names";

/** Who may use what a plan changes, and was not checked. */
export type Unseen = { kind: "template" } | UnseenUser;

/** A template also sees what its class inherits, or infers from a helper. */
export function findUnseen(compiler: Compiler, plan: Plan, reach: Reach | undefined): Task<Unseen | undefined> {
  const { syntax } = compiler;
  const { changed = [], exports = [] } = reach ?? {};
  const isInTemplate =
    editedNodesOf(plan).some((node) => isSeenByFramework(syntax, node)) ||
    changed.some((statement) => hasTemplate(syntax, statement));
  return isInTemplate ? wait({ kind: "template" }) : unseenUserOf(compiler, exports);
}

/** A template, or the decorator itself, may use the member that a node belongs to. */
export function isSeenByFramework(syntax: Syntax, node: ts.Node): boolean {
  const { is } = syntax;
  const member = ancestorsOf(node).find((outer) => is(outer.parent, ...CLASSES));
  if (!member) return is(node, ...CLASSES) && isDecorated(syntax, node);
  if (isDecorated(syntax, member)) return !isInBody(syntax, node, member);
  const isOpen = !hasModifier(syntax, member, "PrivateKeyword") && !isInBody(syntax, node, member);
  return isOpen && hasTemplate(syntax, member.parent);
}

function hasTemplate(syntax: Syntax, node: ts.Node): boolean {
  const decorators = syntax.is(node, ...CLASSES) ? node.modifiers?.filter((each) => syntax.is(each, "Decorator")) : [];
  return !!decorators?.some((each) =>
    ["template", "templateUrl"].some((key) => identifiersNamed(syntax, each, key).length > 0),
  );
}

/** In the body of a member whose result, if it has any, is written. */
function isInBody(syntax: Syntax, node: ts.Node, member: ts.Node): boolean {
  return syntax.is(member, ...BODIES) && contains(member.body, node) && !infersResult(syntax, member);
}
