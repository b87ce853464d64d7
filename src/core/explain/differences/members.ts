// Reads what a comparison needs of one type: its kind, its members, and the variant of a union that is meant.
import { isIdentifier } from "../../base/text";
import type { Compiler, Type } from "../../compiler/compiler";
import { each, filter, type Task } from "../../compiler/task";
import { typeOfProperty, unionPartsOf } from "../../compiler/types";

export interface Members {
  members: { name: string; key: string; type: Type | undefined; optional: boolean }[];
  /** Of its string index signature. */
  index?: Type | undefined;
  /** It is written as a literal, where a member too many is an error. */
  isFresh?: boolean;
  /** A spread may bring others. */
  mayHaveMore?: boolean;
  /** "Row is an interface", for a type that gets no index signature unless it declares one. */
  declared?: string | undefined;
}

export type ValueKind = "list" | "function" | "object";

const MAX_VARIANTS = 60;

export function* kindOf(compiler: Compiler, type: Type): Task<ValueKind | undefined> {
  const parts = compiler.typeIs(type, "Intersection") ? yield* compiler.partsOf(type) : [type];
  if (!parts.every((part) => compiler.typeIs(part, "Object"))) return undefined;
  if ((yield* compiler.arrayOf(type)) ?? (yield* compiler.tupleOf(type))) return "list";
  return (yield* compiler.signaturesOf(type, "Call")).length > 0 ? "function" : "object";
}

export function* membersOfType(compiler: Compiler, type: Type): Task<Members> {
  const members = yield* each(yield* compiler.propertiesOf(type), function* (property) {
    const { name } = property;
    const key = name.startsWith("__@")
      ? `[${name.replace(/^__@|@\d+$/g, "")}]`
      : isIdentifier(name)
        ? name
        : JSON.stringify(name);
    return {
      name,
      key,
      type: yield* compiler.typeOfSymbol(property),
      optional: compiler.symbolIs(property, "Optional"),
    };
  });
  const symbol = (yield* compiler.instanceOf(type))?.symbol;
  return {
    members,
    index: (yield* compiler.indexSignaturesOf(type)).find(({ key }) => compiler.typeIs(key, "String"))?.value,
    isFresh: compiler.objectIs(type, "FreshLiteral"),
    declared: symbol && `${symbol.name} is ${compiler.symbolIs(symbol, "Class") ? "a class" : "an interface"}`,
  };
}

export function* hasMethods(compiler: Compiler, type: Type): Task<boolean> {
  const properties = yield* compiler.propertiesOf(type);
  if (properties.some((property) => compiler.symbolIs(property, "Method"))) return true;
  const kinds = yield* each(properties.slice(0, 12), function* (property) {
    return yield* kindOf(compiler, yield* compiler.typeOfSymbol(property));
  });
  return kinds.filter((kind) => kind === "function").length * 2 > kinds.length;
}

/** Nobody wants to hear of the forty methods of `Date` that a string lacks. */
export function* isBuiltIn(compiler: Compiler, type: Type): Task<boolean> {
  const symbol = (yield* compiler.instanceOf(type))?.symbol;
  return !!symbol && (yield* compiler.homeOf(symbol)) === "standard" && (yield* hasMethods(compiler, type));
}

/** The variant whose discriminant agrees, or else the one with the most members in common. */
export function* nearestVariant(
  compiler: Compiler,
  kind: ValueKind,
  given: Members,
  all: readonly Type[],
): Task<Type | undefined> {
  const variants = yield* filter(all.slice(0, MAX_VARIANTS), function* (part) {
    return (yield* kindOf(compiler, part)) === kind;
  });
  if (variants.length < 2 || kind !== "object") return variants[0];
  const scores = yield* each(variants, function* (variant) {
    const points = yield* each(
      (yield* membersOfType(compiler, variant)).members,
      function* ({ name, type, optional }): Task<number> {
        const member = given.members.find((each) => each.name === name);
        if (!member?.type) return member || optional ? 0 : -0.1;
        const isDiscriminant = (yield* unionPartsOf(compiler, type!)).every((part) => compiler.typeIs(part, "Unit"));
        const fits = yield* compiler.isAssignable(member.type, type!);
        return isDiscriminant ? (fits ? 10 : -10) : fits ? 1.5 : 1;
      },
    );
    return points.reduce((sum, each) => sum + each, 0);
  });
  return variants[scores.indexOf(Math.max(...scores))];
}

/** The compiler tries a discriminant such as `"x" | "y"` value by value, each against its own variant. */
export function* spansVariants(compiler: Compiler, name: string, given: Type, union: Type | undefined): Task<boolean> {
  const values = union && compiler.typeIs(given, "Union") ? yield* compiler.partsOf(given) : [];
  if (values.length === 0 || !values.every((value) => compiler.typeIs(value, "Unit"))) return false;
  const wanted = yield* each((yield* compiler.partsOf(union!)).slice(0, MAX_VARIANTS), (variant) =>
    typeOfProperty(compiler, variant, name),
  );
  const types = wanted.filter((type) => type !== undefined);
  const verdicts = yield* each(values, (value) => each(types, (type) => compiler.isAssignable(value, type)));
  return verdicts.every((fits) => fits.includes(true));
}
