// The constraints that could stand in for a type that becomes a parameter, the least first.
//
//     all.find((x) => x.id === id),   where x was a User   ->   { id: number },   or else   User
import type ts from "typescript";
import { each, type Task } from "../compiler/task";
import {
  constraintOf,
  distinct,
  intersection,
  isShape,
  memberFor,
  objectOf,
  treeOfType,
  type TypeTree,
  type TypeWriter,
} from "../rewrite";

/** Undefined stands for no constraint. `sites` were written as the old type. */
export function* constraintsFor(writer: TypeWriter, sites: readonly ts.Node[]): Task<(TypeTree | undefined)[]> {
  const { compiler, variables } = writer.links.graph;
  const groups = [...new Set(sites.map((site) => variables.get(site)!.group))];
  const demands = distinct(
    (yield* each(groups, (group) => constraintOf(writer, group))).filter((tree) => tree !== undefined),
  );
  if (demands.length === 0) return [undefined];

  const properties = yield* compiler.propertiesOf(yield* compiler.typeAt(sites[0]!));
  const used = properties.filter(({ name }) => groups.some(({ members }) => members.has(name)));
  const members = yield* each(used, function* (property) {
    const type = yield* treeOfType(compiler, yield* compiler.typeOfSymbol(property), writer.at);
    return memberFor(property.name, type, compiler.symbolIs(property, "Optional"));
  });
  const onlyReadsMembers = demands.every(startsWithShape) && members.length > 0;
  return [...(onlyReadsMembers ? [objectOf(members)] : []), intersection(demands)];
}

/** `{ id: number }`, also with the `& object` that optional members need. */
export function startsWithShape(tree: TypeTree): boolean {
  return isShape(tree.kind === "intersection" ? tree.parts[0]! : tree);
}
