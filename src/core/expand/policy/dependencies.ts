// What a hover keeps closed in the types of a dependency, so that the user's own data comes first.
//
//     { label: string; icon?: ReactNode }     not the ten members of ReactNode
//     Observable<{ bid: number }>             not the overloads of pipe and subscribe
import type { Type } from "../../compiler/compiler";
import { countMethods, isCallable, sizeOf, type Form, type Identity } from "../read/structure";
import type { Slot, Work } from "./state";

const SMALL_OBJECT = 12;
const MANY_METHODS = 4;

/** Inside another type, a dependency's type is opened only if it is plain data of a small size. */
export function isPlumbing(
  { compiler, limits }: Work,
  { isRoot, depth, inSignature }: Slot,
  { isDependency, instance }: Identity,
  form: Form,
): boolean {
  // Every component returns a JSX.Element, and nobody reads its members.
  if (isDependency && instance?.symbol.name === "Element" && form.kind === "object" && sizeOf(form) <= 3) return true;
  if (isRoot) return false;
  // A copy that opened every schema and builder inside would run to thousands of lines.
  if (limits.complete)
    return (
      (isDependency && depth > 0 && inSignature) || (!!instance && countMethods(compiler, form) >= MANY_METHODS * 2)
    );
  if (!isDependency) return false;
  const isFunction = isCallable(form);
  if (depth === 0)
    return form.kind === "union" ? isMixed(form.parts) && form.parts.length > 6 : isFunction && !inSignature;
  if (inSignature || isFunction) return true;
  if (form.kind === "union") return isMixed(form.parts);
  return form.kind === "object" && (sizeOf(form) > SMALL_OBJECT || countMethods(compiler, form) > 0);

  function isMixed(parts: readonly Type[]): boolean {
    return parts.some((part) => compiler.typeIs(part, "StructuredType") && !compiler.typeIs(part, "Boolean"));
  }
}

/** A generic that is mostly methods, such as a stream, a schema or a query builder, is there for its type arguments. */
export function isMachinery({ compiler, at }: Work, { instance, isDependency }: Identity, form: Form): boolean {
  if (!isDependency || form.kind !== "object" || !instance?.typeArguments.length) return false;
  const isBareName =
    instance.symbol.name === at.getText() &&
    instance.typeArguments.every((type) => compiler.typeIs(type, "TypeParameter"));
  const methods = countMethods(compiler, form);
  return !isBareName && (methods >= MANY_METHODS * 2 || (methods >= MANY_METHODS && methods * 2 > sizeOf(form)));
}
