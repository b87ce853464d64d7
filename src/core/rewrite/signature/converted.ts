// A value whose member the body turns into something else does not come out as the type that it went in as.
//
//     row.created = new Date(row.created);  return row
import { some, type Task } from "../../compiler/task";
import { contentsOf, membersInside, unionOf, type Group, type Variable } from "../../flow";
import { constraintOf } from "../types/demands";
import { treeOfTerm, type TypeWriter } from "../types/terms";
import { isSame } from "../types/tree";

export function isConverted(writer: TypeWriter, group: Group): Task<boolean> {
  return some(membersInside(group), (member) => changesType(writer, member));
}

/** What is stored differs from what is read, or is made from it by a function that takes anything. */
function* changesType(writer: TypeWriter, member: Variable): Task<boolean> {
  const { is } = writer.links.graph.compiler.syntax;
  // `row.count + 1` is `any` only as long as the count is.
  const stored = contentsOf(member)
    .filter((term) => term.kind === "concrete")
    .filter(({ node }) => !is(node, "BinaryExpression"));
  if (stored.length === 0) return isOnlyBlanked(member);
  const read = yield* constraintOf(writer, member.group, 1);
  return read
    ? !isSame(read, yield* treeOfTerm(writer, unionOf(stored)))
    : stored.some(({ madeFrom }) => madeFrom?.some(({ group }) => group === member.group));
}

/** `row.owner = null`, and nothing tells what it was. */
function isOnlyBlanked({ inflows, group }: Variable): boolean {
  const isUnread = group.variables.length === 1 && group.members.size + group.bounds.length === 0 && !group.call;
  return isUnread && inflows.length > 0 && inflows.every(({ kind }) => kind === "nullish");
}
