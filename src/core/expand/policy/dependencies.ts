// What a hover keeps closed in the types of a dependency, so that the user's own data comes first.
//
//     { label: string; icon?: ReactNode }     not the ten members of ReactNode
//     Observable<{ bid: number }>             not the overloads of pipe and subscribe
import type { Type } from "../../compiler/compiler";
import { POLICY } from "../limits";
import { countMethods, isCallable, sizeOf, type Identity, type Structure } from "../read/structure";
import type { Pending, State } from "./state";

/** Inside another type, a dependency's type is opened only if it is plain data of a small size. */
export function isLargeLibraryType(
  { compiler, limits }: State,
  { isRoot, depth, inSignature }: Pending,
  { isDependency, instance }: Identity,
  structure: Structure,
): boolean {
  // Every component returns a JSX.Element, and nobody reads its members.
  if (isDependency && instance?.symbol.name === "Element" && structure.kind === "object" && sizeOf(structure) <= 3)
    return true;
  if (isRoot) return false;
  // A copy that opened every schema and builder inside would run to thousands of lines.
  if (limits.complete)
    return (
      (isDependency && depth > 0 && inSignature) ||
      (!!instance && countMethods(compiler, structure) >= POLICY.manyMethods * 2)
    );
  if (!isDependency) return false;
  const isFunction = isCallable(structure);
  if (depth === 0)
    return structure.kind === "union"
      ? isMixed(structure.parts) && structure.parts.length > 6
      : isFunction && !inSignature;
  if (inSignature || isFunction) return true;
  if (structure.kind === "union") return isMixed(structure.parts);
  return (
    structure.kind === "object" && (sizeOf(structure) > POLICY.smallObject || countMethods(compiler, structure) > 0)
  );

  function isMixed(parts: readonly Type[]): boolean {
    return parts.some((part) => compiler.typeIs(part, "StructuredType") && !compiler.typeIs(part, "Boolean"));
  }
}

/** A generic that is mostly methods, such as a stream, a schema or a query builder, is there for its type arguments. */
export function isMostlyMethods(
  { compiler, at }: State,
  { instance, isDependency }: Identity,
  structure: Structure,
): boolean {
  if (!isDependency || structure.kind !== "object" || !instance?.typeArguments.length) return false;
  const isBareName =
    instance.symbol.name === at.getText() &&
    instance.typeArguments.every((type) => compiler.typeIs(type, "TypeParameter"));
  const methods = countMethods(compiler, structure);
  return (
    !isBareName &&
    (methods >= POLICY.manyMethods * 2 || (methods >= POLICY.manyMethods && methods * 2 > sizeOf(structure)))
  );
}
