// Tells plain data, such as a generated row or an API's reply, from a library's machinery.
//
//     { id: number; joined: Date }           "data"
//     { locale?: string; strict?: boolean }  "optional": a reply, or just as well a bag of settings
//     { id: number; save(): void }           undefined
import type { Compiler, Type } from "../../compiler/compiler";
import { cached, each, type Task } from "../../compiler/task";
import { unionPartsOf } from "../../compiler/types";
import { POLICY, READ } from "../limits";
import { identify, isCallable, isLeaf, structureOf, type ObjectStructure } from "./structure";

export type Plainness = "data" | "optional" | undefined;

const plainness = new WeakMap<Type, Plainness>();
const fields = new WeakMap<Type, Type[] | undefined>();

/** Neither it nor the objects in it have functions. Classes do not count, so a `Decimal` does not spoil its row. */
export function plainnessOf(compiler: Compiler, type: Type): Task<Plainness> {
  return cached(plainness, type, () => findPlainness(compiler, type));
}

function* findPlainness(compiler: Compiler, type: Type): Task<Plainness> {
  const structure = yield* structureOf(compiler, type);
  const inner =
    structure.kind === "union" ? structure.parts : structure.kind === "array" ? [structure.element] : undefined;
  // Only one level, because a union can contain itself.
  const objects = (inner ?? [type]).filter((part) => !isLeaf(compiler, part));
  const all =
    objects.length > POLICY.maxVariants ? [] : yield* each(objects, (part) => plainnessOfObject(compiler, part));
  return all.length === 0 || all.includes(undefined) ? undefined : all.includes("optional") ? "optional" : "data";
}

function* plainnessOfObject(compiler: Compiler, type: Type): Task<Plainness> {
  const types = (yield* fieldsOf(compiler, type))?.slice(0, READ.searchWidth);
  if (!types) return undefined;
  const untyped = types.filter((field) => compiler.typeIs(field, "Any", "Unknown"));
  if (untyped.length * 2 >= types.length) return undefined;
  const kinds = yield* each(types, (field) => kindOf(compiler, field));
  if (kinds.includes("machinery") || !kinds.includes("value")) return undefined;
  return (yield* compiler.propertiesOf(type)).every((member) => compiler.symbolIs(member, "Optional"))
    ? "optional"
    : "data";
}

/** The types of an object's members, if none is a function. */
function fieldsOf(compiler: Compiler, type: Type): Task<Type[] | undefined> {
  return cached(fields, type, function* () {
    const structure = yield* recordOf(compiler, type);
    if (!structure) return undefined;
    const types = [
      ...(yield* each(structure.properties, compiler.typeOfSymbol)),
      ...structure.indexes.map(({ value }) => value),
    ];
    return (yield* each(types, (field) => mayBeCalled(compiler, field))).includes(true) ? undefined : types;
  });
}

/** What can be told without the types of its members. */
function* recordOf(compiler: Compiler, type: Type): Task<ObjectStructure | undefined> {
  const { instance, isStandard } = yield* identify(compiler, type);
  if (isStandard || compiler.symbolIs(instance?.symbol, "Class")) return undefined;
  const structure = yield* structureOf(compiler, type);
  if (structure.kind !== "object" || isCallable(structure) || structure.properties.length > READ.largestRow)
    return undefined;
  return structure.methods > 0 ? undefined : structure;
}

function* mayBeCalled(compiler: Compiler, type: Type): Task<boolean> {
  const signatures = yield* each(yield* objectsIn(compiler, type), (part) => compiler.signaturesOf(part, "Call"));
  return signatures.some(({ length }) => length > 0);
}

function* kindOf(compiler: Compiler, field: Type): Task<"value" | "instance" | "machinery"> {
  for (const part of yield* objectsIn(compiler, field)) {
    const { instance, isStandard } = yield* identify(compiler, part);
    if (isStandard || compiler.symbolIs(instance?.symbol, "Class")) return "instance";
    const structure = yield* structureOf(compiler, part);
    // With an index signature it is a list, such as a `Buffer`, or a dictionary.
    if (structure.kind === "object" && structure.indexes.length === 0 && !(yield* fieldsOf(compiler, part)))
      return "machinery";
  }
  return "value";
}

function* objectsIn(compiler: Compiler, type: Type): Task<Type[]> {
  const parts = isLeaf(compiler, type) ? [] : yield* unionPartsOf(compiler, type);
  return parts.filter((part) => compiler.typeIs(part, "Object", "Intersection")).slice(0, POLICY.shortList);
}
