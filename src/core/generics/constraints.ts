// The constraints that could stand in for a type that becomes a parameter, the least first.
//
//     all.find((x) => x.id === id),   where x was a User   ->   { id: number },   or else   User
import type ts from "typescript";
import { asOperand } from "../base/precedence";
import { each, type Task } from "../compiler/task";
import { constraintOf, printType, textOfKey, type TypeWriter } from "../rewrite";

/** Undefined stands for no constraint. `sites` were written as the old type. */
export function* constraintsFor(writer: TypeWriter, sites: readonly ts.Node[]): Task<(string | undefined)[]> {
  const { compiler, variables } = writer.links.graph;
  const groups = [...new Set(sites.map((site) => variables.get(site)!.group))];
  const demands = [...new Set(yield* each(groups, (group) => constraintOf(writer, group)))].filter(
    (text) => text !== undefined,
  );
  if (demands.length === 0) return [undefined];

  const properties = yield* compiler.propertiesOf(yield* compiler.typeAt(sites[0]!));
  const used = properties.filter(({ name }) => groups.some(({ members }) => members.has(name)));
  const members = yield* each(used, function* (property) {
    const type = yield* printType(compiler, yield* compiler.typeOfSymbol(property), writer.at);
    const isOptional = compiler.symbolIs(property, "Optional");
    return `${textOfKey(property.name)}${isOptional ? `?: ${type.replace(/ \| undefined$/, "")}` : `: ${type}`}`;
  });
  const isShape = demands.every((text) => text.startsWith("{ ")) && members.length > 0;
  return [...(isShape ? [`{ ${members.join("; ")} }`] : []), demands.map(asOperand).join(" & ")];
}
