// Notices where a value is changed in a way that the compiler does not hold against its type.
//
//     Object.assign(row, patch);      normalize(row);      row[key] = new Date(row[key]);      total += step
import type ts from "typescript";
import { BODIES, identifiersNamed, isPlainTarget, nameOf, type Syntax } from "../compiler/syntax";
import type { Graph } from "./graph";
import { resolveVariable, withoutNullish, type Term } from "./terms";

/** The language's own functions that write to their first argument. */
const WRITERS = new Map([
  ["Object", ["assign", "defineProperty", "defineProperties"]],
  ["Reflect", ["set", "defineProperty", "deleteProperty"]],
]);

export function markChanged(term: Term, trait: "isChanged" | "isRecomputed" = "isChanged"): void {
  const value = resolveVariable(withoutNullish(term));
  if (value.kind === "variable") value.group[trait] = true;
}

/** `callee` is the declaration of what is called. Its own statements are read, and not those of what it calls. */
export function isChangedByCall(
  { compiler: { syntax }, isForFlags }: Graph,
  argument: ts.Node,
  index: number,
  callee: ts.Node | undefined,
): boolean {
  if (isForFlags) return false;
  if (isGivenToWriter(syntax, argument)) return true;
  const helper = syntax.is(callee, ...BODIES) ? callee : undefined;
  const name = helper?.parameters[index] && nameOf(helper.parameters[index]);
  const uses = name && helper.body ? identifiersNamed(syntax, helper.body, name) : [];
  return uses.some((use) => isGivenToWriter(syntax, use) || hasMemberWritten(syntax, use));
}

function isGivenToWriter({ is }: Syntax, value: ts.Node): boolean {
  const { parent: call } = value;
  const callee = is(call, "CallExpression") && call.arguments[0] === value ? call.expression : undefined;
  return (
    is(callee, "PropertyAccessExpression") &&
    is(callee.expression, "Identifier") &&
    !!WRITERS.get(callee.expression.text)?.includes(callee.name.text)
  );
}

function hasMemberWritten(syntax: Syntax, owner: ts.Node): boolean {
  const { parent: member } = owner;
  return (
    syntax.is(member, "PropertyAccessExpression", "ElementAccessExpression") &&
    member.expression === owner &&
    (isPlainTarget(syntax, member) || syntax.is(member.parent, "DeleteExpression") || hasMemberWritten(syntax, member))
  );
}
