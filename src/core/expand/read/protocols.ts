// The types that a value stands for by a protocol, whichever library made it.
//
//     a thenable            ->   Resolved
//     a Standard Schema     ->   Output, and Input where that differs
import type { Compiler, Type } from "../../compiler/compiler";
import { each, type Task } from "../../compiler/task";
import { typeOfProperty, withoutNull } from "../../compiler/types";
import { isSameShape } from "./sameShape";
import { identify } from "./structure";

export interface Facet {
  name: "Resolved" | "Output" | "Input";
  type: Type;
}

export function* facetsOf(compiler: Compiler, type: Type): Task<Facet[]> {
  if (!compiler.typeIs(type, "Object", "Intersection") || (yield* identify(compiler, type)).isStandard) return [];
  const names = (yield* compiler.propertiesOf(type)).map(({ name }) => name);
  const schema = names.includes("~standard") ? yield* schemaTypesOf(compiler, type) : [];
  const resolved = names.includes("then") ? yield* resolvedTypeOf(compiler, type) : undefined;
  const facets: Facet[] = [...(resolved ? [{ name: "Resolved" as const, type: resolved }] : []), ...schema];
  // A server that can be awaited is not there for what it resolves to.
  return facets.filter((facet) => !compiler.typeIs(facet.type, "Any", "Unknown", "VoidLike", "Instantiable"));
}

function* schemaTypesOf(compiler: Compiler, schema: Type): Task<Facet[]> {
  const types = yield* at(compiler, yield* at(compiler, schema, "~standard"), "types");
  const [output, input] = types
    ? yield* each(["output", "input"], (name) => typeOfProperty(compiler, types, name))
    : [];
  if (!output) return [];
  const differs = input && !(yield* isSameShape(compiler, output, input));
  return [{ name: "Output", type: output }, ...(differs ? [{ name: "Input" as const, type: input }] : [])];
}

/** What `then` hands to its first callback. */
function* resolvedTypeOf(compiler: Compiler, thenable: Type): Task<Type | undefined> {
  const callback = yield* firstParameterOf(compiler, yield* at(compiler, thenable, "then"));
  return yield* firstParameterOf(compiler, callback && (yield* withoutNull(compiler, callback))[0]);
}

function* at(compiler: Compiler, owner: Type | undefined, name: string): Task<Type | undefined> {
  const type = owner && (yield* typeOfProperty(compiler, owner, name));
  return type && (yield* withoutNull(compiler, type))[0];
}

function* firstParameterOf(compiler: Compiler, callable: Type | undefined): Task<Type | undefined> {
  const [signature] = callable ? yield* compiler.signaturesOf(callable, "Call") : [];
  return signature && (yield* compiler.partsOfSignature(signature)).parameters[0]?.type;
}

/** What a JSX tag gives, in React and its kin. Nobody reads its members. */
export function* isElement(compiler: Compiler, type: Type): Task<boolean> {
  const properties = compiler.typeIs(type, "Object") ? yield* compiler.propertiesOf(type) : [];
  return ["type", "props", "key"].every((name) => properties.some((property) => property.name === name));
}
