// Tells an error that needs a constraint from an ordinary mistake, which no constraint should be written for.
//
//     function greet<T extends Promise<User>>(user: T) { return user.name }      the `await` is missing
import type ts from "typescript";
import { isMisspelling } from "../base/text";
import type { Compiler, Type } from "../compiler/compiler";
import { each, every, filter, some, type Task } from "../compiler/task";
import { awaitedOf, intersectionPartsOf, isNever, isPrimitive, unionPartsOf } from "../compiler/types";
import { isKeyword, isNamed, type Plan, type TypeTree } from "../rewrite";

/** `given` are the type arguments of today's calls. If one has the demanded members, callers can meet the demand. */
export function* isMistake(
  compiler: Compiler,
  { constraint }: ts.TypeParameterDeclaration,
  demands: TypeTree,
  given: readonly Type[],
): Task<boolean> {
  const parts = demands.kind === "intersection" ? demands.parts : [demands];
  if (parts.some(isDictionary)) return true;
  const members = parts.flatMap((part) => (part.kind === "object" ? part.members : []));
  const keys = members.flatMap(({ key }) => (typeof key === "string" ? [key] : []));
  const hasAll = (type: Type): Task<boolean> =>
    every(keys, function* (key) {
      return !!(yield* compiler.propertyOf(type, key));
    });
  if (keys.length === 0 || (yield* some(given, hasAll))) return false;
  const known = [...(constraint ? [yield* compiler.typeAt(constraint)] : []), ...given];
  const names = (yield* each(known, compiler.propertiesOf)).flat().map(({ name }) => name);
  return (
    keys.some((key) => !names.includes(key) && [...names, ...keys].some((name) => isMisspelling(key, name))) ||
    (yield* some((yield* each(known, (type) => typesInside(compiler, type))).flat(), hasAll))
  );
}

/** No interface or class meets `Record<string, …>`, because it has no index signature. */
function isDictionary(tree: TypeTree): boolean {
  return tree.kind === "reference" && isNamed(tree, "Record") && isKeyword(tree.typeArguments[0]!, "string");
}

/** What is one step inside a value: its awaited value, its elements, or those members that are objects. */
function* typesInside(compiler: Compiler, type: Type): Task<Type[]> {
  const inner = (yield* compiler.arrayOf(type))?.element ?? (yield* awaitedOf(compiler, type));
  if (inner !== type) return [inner];
  const members = (yield* isCollection(compiler, type)) ? [] : yield* compiler.propertiesOf(type);
  return yield* filter(yield* each(members, compiler.typeOfSymbol), function* (member) {
    return !(yield* isPrimitive(compiler, member)) && !(yield* isCollection(compiler, member));
  });
}

/** A promise, a list, a map, a set or a function. Nobody adds members to those. */
function* isCollection(compiler: Compiler, type: Type): Task<boolean> {
  const methods = yield* each(["then", "forEach", "call"], (name) => compiler.propertyOf(type, name));
  return methods.some(Boolean);
}

/** A claim for the trial: some value has each of these parameters' constraints. */
export function canBeMet(parameters: readonly ts.TypeParameterDeclaration[]): Plan["confirm"] {
  return (trial, locate) =>
    every(parameters, function* (parameter) {
      const type = yield* trial.typeAt((yield* locate(parameter))!.constraint!);
      return (
        !(yield* isNever(trial, type)) &&
        (yield* some(yield* unionPartsOf(trial, type), (form) => hasValues(trial, form)))
      );
    });
}

/** Only plain objects can be of two kinds at once. `string[] & unknown[]` is one kind. */
function* hasValues(compiler: Compiler, type: Type): Task<boolean> {
  const parts = yield* intersectionPartsOf(compiler, type);
  const closed = yield* filter(parts, function* (part) {
    return (yield* isPrimitive(compiler, part)) || (yield* isCollection(compiler, part));
  });
  return closed.length === 0 || (yield* some(closed, (part) => every(parts, (other) => fits(compiler, part, other))));
}

function* fits(compiler: Compiler, part: Type, other: Type): Task<boolean> {
  return compiler.typeIs(other, "Instantiable") || (yield* compiler.isAssignable(part, other));
}
