// Which named types stay closed in a copy, which otherwise opens all that it can.
import type { Compiler, Type } from "../../compiler/compiler";
import { typeParametersOf } from "../../compiler/syntax";
import { each, type Task } from "../../compiler/task";
import { POLICY } from "../limits";
import { countMethods, type Identity, type Structure } from "../read/structure";
import type { Pending, State } from "./state";

/** A copy is exact either way, and one that opened every schema and builder inside would run to thousands of lines. */
export function isTooLargeToCopy(
  { compiler, at }: State,
  { isRoot, depth, inSignature }: Pending,
  { instance, home }: Identity,
  structure: Structure,
): boolean {
  const isLarge = !!instance && countMethods(structure) >= POLICY.manyMethods;
  if (!isRoot) return isLarge || (home === "dependency" && depth > 0 && inSignature);
  const isApplied = instance?.typeArguments.some((type) => !compiler.typeIs(type, "TypeParameter"));
  return (
    isLarge &&
    home === "dependency" &&
    (!!isApplied || instance.symbol.name !== at.getText()) &&
    instance.typeArguments.length > 0
  );
}

/** The compiler compares those with `any` for their type parameters, and may then refuse a faithful copy. */
export function* hasGenericOverloads(compiler: Compiler, type: Type): Task<boolean> {
  const members = yield* each(yield* compiler.propertiesOf(type), compiler.declarationsOf);
  return members.some((all) => all.length > 1 && all.some((one) => typeParametersOf(one).length > 0));
}
