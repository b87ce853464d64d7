// Looks at one level of a type: what it is called, whether it stays closed, and what it is made of.
import type {
  Compiler,
  Home,
  IndexSignature,
  Instance,
  Signature,
  Symbol,
  TupleElement,
  Type,
} from "../../compiler/compiler";
import { both, cached, each, filter, type Task } from "../../compiler/task";
import { READ } from "../limits";

export interface Identity {
  alias: Instance | undefined;
  /** The class or interface. */
  instance: Instance | undefined;
  isStandard: boolean;
  /** Where its first name is declared, or without one, its body. */
  home: Home | undefined;
  /** A dependency's type, or a utility of the standard library that is applied to one. */
  isLibrary: boolean;
}

export type Structure =
  /** Primitives, literals, enums, `typeof` a class, and types that still wait for a type argument. */
  | { kind: "opaque" }
  | { kind: "union"; parts: readonly Type[] }
  | { kind: "intersection"; parts: readonly Type[]; isBrand: boolean }
  | { kind: "array"; element: Type; readonly: boolean }
  | { kind: "tuple"; elements: readonly TupleElement[]; readonly: boolean }
  | { kind: "keyof" | "access"; operands: readonly Type[] }
  | ObjectStructure;

export type Opened = Exclude<Structure, { kind: "opaque" }>;

export interface ObjectStructure {
  kind: "object";
  properties: readonly Symbol[];
  /** How many of those are methods. */
  methods: number;
  indexes: readonly IndexSignature[];
  calls: readonly Signature[];
  constructs: readonly Signature[];
}

/** A type belongs to one checker and never changes, so what is known about it holds for as long as it lives. */
const identities = new WeakMap<Type, Identity>();
const structures = new WeakMap<Type, Structure>();

export function identify(compiler: Compiler, type: Type): Task<Identity> {
  return cached(identities, type, () => findIdentity(compiler, type));
}

export function isIdentified(type: Type): boolean {
  return identities.has(type);
}

export function structureOf(compiler: Compiler, type: Type): Task<Structure> {
  return cached(structures, type, () => findStructure(compiler, type));
}

function* findIdentity(compiler: Compiler, type: Type): Task<Identity> {
  if (compiler.typeIs(type, "EnumLike") || !compiler.typeIs(type, "StructuredOrInstantiable")) {
    return { alias: undefined, instance: undefined, isStandard: false, home: undefined, isLibrary: false };
  }
  const alias = yield* compiler.aliasOf(type);
  const isNamed = compiler.typeIs(type, "Object") && !(yield* compiler.arrayOf(type));
  const instance = isNamed ? yield* compiler.instanceOf(type) : undefined;
  const symbol = (alias ?? instance)?.symbol ?? (isNamed ? yield* compiler.symbolOf(type) : undefined);
  const home = symbol && (yield* compiler.homeOf(symbol));
  const instanceHome = instance && (yield* compiler.homeOf(instance.symbol));
  const isUtility = home === "standard" && !!alias && !instance;
  const isLibrary = isUtility
    ? (yield* each(alias.typeArguments, (argument) => isFromLibrary(compiler, argument))).includes(true)
    : (instanceHome ?? home) === "dependency";
  return { alias, instance, isStandard: instanceHome === "standard", home, isLibrary };
}

export function* isFromLibrary(compiler: Compiler, type: Type): Task<boolean> {
  const { home, isLibrary } = yield* identify(compiler, type);
  if (home ?? !compiler.typeIs(type, "UnionOrIntersection")) return isLibrary;
  const parts = (yield* compiler.partsOf(type, true))
    .slice(0, READ.searchWidth)
    .filter((part) => !isLeaf(compiler, part));
  const verdicts = (yield* each(parts, (part) => identify(compiler, part))).map((part) => part.isLibrary);
  return verdicts.includes(true) && (compiler.typeIs(type, "Intersection") || !verdicts.includes(false));
}

function* findStructure(compiler: Compiler, type: Type): Task<Structure> {
  const { typeIs } = compiler;
  if (typeIs(type, "Boolean", "EnumLike")) return { kind: "opaque" };
  if (typeIs(type, "Union")) return { kind: "union", parts: yield* unionParts(compiler, type) };
  if (typeIs(type, "Intersection")) return yield* intersectionStructure(compiler, type);
  if (typeIs(type, "Index")) return { kind: "keyof", operands: yield* compiler.operandsOf(type) };
  if (typeIs(type, "IndexedAccess")) return { kind: "access", operands: yield* compiler.operandsOf(type) };
  if (!typeIs(type, "Object")) return { kind: "opaque" };
  const array = yield* compiler.arrayOf(type);
  if (array) return { kind: "array", ...array };
  const tuple = yield* compiler.tupleOf(type);
  if (tuple) return { kind: "tuple", ...tuple };
  return (yield* hasNoShape(compiler, type)) ? { kind: "opaque" } : yield* objectStructure(compiler, type);
}

export function sizeOf({ properties, indexes, calls, constructs }: ObjectStructure): number {
  return properties.length + indexes.length + calls.length + constructs.length;
}

export function isCallable(structure: Structure): boolean {
  return structure.kind === "object" && structure.calls.length + structure.constructs.length > 0;
}

/** Classes and interfaces of methods alone are known by their names, not by their members. */
export function isClassLike(compiler: Compiler, { instance }: Identity, structure: Structure): boolean {
  if (!instance || structure.kind !== "object") return false;
  if (compiler.symbolIs(instance.symbol, "Class")) return true;
  return sizeOf(structure) > 0 && countMethods(structure) === sizeOf(structure);
}

export function countMethods(structure: Structure): number {
  return structure.kind === "object" ? structure.methods : 0;
}

/** What is left of an optional member's type when the `?` says the rest. */
export function* withoutOptionality(compiler: Compiler, type: Type, exact: boolean): Task<readonly Type[]> {
  const isPlainUnion =
    compiler.typeIs(type, "Union") && !compiler.typeIs(type, "Boolean", "EnumLike") && !(yield* compiler.aliasOf(type));
  const parts = isPlainUnion ? yield* unionParts(compiler, type) : [type];
  const absent = parts.find((part) => compiler.typeIs(part, "Undefined"));
  if (!absent || (exact ? !(yield* compiler.isMissing(absent)) : parts.length === 1)) return parts;
  return parts.filter((part) => part !== absent);
}

/** A library's class and the user's keys, joined by `&`, read best as one object. */
export function* mergedWithLibrary(
  compiler: Compiler,
  type: Type,
  structure: Structure,
): Task<ObjectStructure | undefined> {
  if (structure.kind !== "intersection") return undefined;
  const bare = yield* each(structure.parts, function* (part) {
    return compiler.typeIs(part, "Substitution") ? (yield* compiler.operandsOf(part))[0]! : part;
  });
  const parts = yield* each(bare, (part) => both(identify(compiler, part), structureOf(compiler, part)));
  // Any other index signature would have to accept the other parts' members.
  const isHarmless = ({ key, value }: IndexSignature): boolean =>
    compiler.typeIs(value, "Any") || compiler.typeIs(key, "TemplateLiteral");
  const isMergeable = parts.every(
    ([{ isStandard }, part]) => !isStandard && part.kind === "object" && part.indexes.every(isHarmless),
  );
  return isMergeable && parts.some(([{ isLibrary }]) => isLibrary) ? yield* objectStructure(compiler, type) : undefined;
}

function* objectStructure(compiler: Compiler, type: Type): Task<ObjectStructure> {
  const properties = yield* compiler.propertiesOf(type);
  return {
    kind: "object",
    properties,
    methods: properties.filter((property) => compiler.symbolIs(property, "Method")).length,
    indexes: yield* compiler.indexSignaturesOf(type),
    calls: yield* compiler.signaturesOf(type, "Call"),
    constructs: yield* compiler.signaturesOf(type, "Construct"),
  };
}

function* hasNoShape(compiler: Compiler, type: Type): Task<boolean> {
  // The members of `Partial<T>` would be those of T's constraint.
  if (compiler.objectIs(type, "Mapped")) return yield* compiler.waitsForKeys(type);
  if (!compiler.objectIs(type, "Anonymous")) return false;
  const symbol = yield* compiler.symbolOf(type);
  return compiler.symbolIs(symbol, "Class", "Enum", "ValueModule") && !compiler.symbolIs(symbol, "Function");
}

function* intersectionStructure(compiler: Compiler, type: Type): Task<Structure> {
  if (yield* compiler.isImpossible(type)) return { kind: "union", parts: [] };
  const parts = yield* compiler.partsOf(type);
  const mergeable = yield* filter(parts, function* (part) {
    const identity = yield* identify(compiler, part);
    if (identity.isStandard) return false;
    const structure = yield* structureOf(compiler, part);
    // An index signature would have to accept the other parts' members.
    return structure.kind === "object" && structure.indexes.length === 0 && !isClassLike(compiler, identity, structure);
  });
  if (mergeable.length === parts.length) return yield* objectStructure(compiler, type);
  const isPrimitive = (part: Type): boolean =>
    compiler.typeIs(part, "StringLike", "NumberLike", "BigIntLike", "BooleanLike", "ESSymbolLike");
  return {
    kind: "intersection",
    parts,
    isBrand: parts.some(isPrimitive) && parts.some((part) => compiler.typeIs(part, "Object")),
  };
}

/** In the order that people write: `boolean` and enums whole, `null` and `undefined` last. */
function* unionParts(compiler: Compiler, type: Type): Task<readonly Type[]> {
  const { typeIs } = compiler;
  const written = yield* compiler.partsOf(type, true);
  if (written.length > READ.largeUnion) return written;
  const present = new Set(written);
  const wholes = yield* each(written, (part) => wholeOf(compiler, part, present));
  const parts = [...new Set(wholes)].filter((part) => part !== undefined);
  const rank = (part: Type): number => (typeIs(part, "Undefined") ? 2 : typeIs(part, "Null") ? 1 : 0);
  return parts.sort((a, b) => rank(a) - rank(b));
}

/** `boolean` or the enum that a member belongs to, if all of that is present. Nothing, for an impossible member. */
function* wholeOf(compiler: Compiler, part: Type, present: ReadonlySet<Type>): Task<Type | undefined> {
  const { typeIs } = compiler;
  if (typeIs(part, "Intersection") && (yield* compiler.isImpossible(part))) return undefined;
  if (!typeIs(part, "BooleanLiteral", "EnumLike") || typeIs(part, "Union")) return part;
  const whole = yield* compiler.widenLiteral(part);
  const isPresent = typeIs(whole, "Union") && (yield* compiler.partsOf(whole)).every((member) => present.has(member));
  return isPresent ? whole : part;
}

/** A type with no parts, whose text is the same everywhere. */
export function isLeaf({ typeIs }: Compiler, type: Type): boolean {
  if (typeIs(type, "StructuredOrInstantiable")) return typeIs(type, "TypeParameter", "Boolean");
  return !typeIs(type, "EnumLike", "UniqueESSymbol");
}
