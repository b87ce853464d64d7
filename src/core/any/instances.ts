// `Record<string, any>` also takes an instance of a class, which a dictionary of any other type does not.
//
//     (target: Record<string, any>) => target.constructor   ->   (target: object) => target.constructor
import type { Compiler } from "../compiler/compiler";
import { identifiersNamed, nameOf, referenceOf } from "../compiler/syntax";
import type { Site } from "../flow";
import { keyword, replacement, type Plan } from "../rewrite";
import { hidingNoAny } from "./hidden";

/**
 * It comes `first` where the parameter is used as an instance, or is that of a function which is handed out, as a
 * decorator is.
 */
export function planObject(compiler: Compiler, { node, owner, role }: Site): { first: Plan[]; last: Plan[] } {
  const { syntax } = compiler;
  const { parent: record } = node;
  const written = referenceOf(syntax, record);
  if (
    written?.name.getText() !== "Record" ||
    written.typeArguments[1] !== node ||
    !syntax.is(record.parent, "Parameter")
  )
    return { first: [], last: [] };
  const title = "Replace the Record with object";
  const plan = hidingNoAny(
    compiler,
    { title, drafts: [replacement(record, keyword("object"))], own: [owner], revealsNothing: true },
    "none",
  );
  const isInstance = identifiersNamed(syntax, owner, nameOf(record.parent) ?? "").some(
    ({ parent }) => syntax.is(parent, "PropertyAccessExpression") && parent.name.text === "constructor",
  );
  return isInstance || role === "result" ? { first: [plan], last: [] } : { first: [], last: [plan] };
}
