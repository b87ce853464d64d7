// The one type that several pieces of evidence agree on.
//
//     "a", "b", null   ->   string | null            Cat, Dog   ->   Animal            Date, Parcel   ->   nothing
import type ts from "typescript";
import { joinUnion } from "../base/precedence";
import type { Compiler, Type } from "../compiler/compiler";
import { each, filter, type Task } from "../compiler/task";
import { printType } from "./printType";

export interface Joined {
  text: string;
  /** Without `null` and `undefined`. */
  types: Type[];
}

const MAX_UNION = 3;

export function* joinTypes(compiler: Compiler, all: readonly Type[], at: ts.Node): Task<Joined | undefined> {
  const { typeIs } = compiler;
  const parts = (yield* each([...new Set(all)], (type) => widenedParts(compiler, type))).flat();
  const texts = yield* each(parts, (type) => printType(compiler, type, at));
  const distinct = parts
    .map((type, index) => ({ type, text: texts[index]! }))
    .filter(({ text }, index) => texts.indexOf(text) === index && text !== "never");
  // Of two that can stand for each other, the one with the shorter name stays.
  distinct.sort((a, b) => a.text.length - b.text.length);
  const kept: typeof distinct = [];
  for (const each of distinct.slice(0, MAX_UNION * 4)) {
    const fits = yield* filter(kept, (other) => compiler.isAssignable(each.type, other.type));
    if (fits.length > 0) continue;
    const covered = yield* filter(kept, (other) => compiler.isAssignable(other.type, each.type));
    kept.splice(0, kept.length, ...kept.filter((other) => !covered.includes(other)), each);
  }
  const isNullish = ({ type }: (typeof kept)[number]): boolean => typeIs(type, "Null", "Undefined");
  const present = kept.filter((each) => !isNullish(each)).sort((a, b) => texts.indexOf(a.text) - texts.indexOf(b.text));
  const types = present.map(({ type }) => type);
  const nullish = kept.filter(isNullish).map(({ text }) => text);
  if (present.length === 0) return undefined;
  const arePrimitive = types.every((type) => !typeIs(type, "Object", "Intersection", "Instantiable"));
  if (present.length === 1 || (arePrimitive && present.length <= MAX_UNION))
    return { text: joinUnion([...present.map(({ text }) => text), ...nullish]), types };
  const base = yield* commonBaseOf(compiler, types);
  return base && { text: joinUnion([yield* printType(compiler, base, at), ...nullish]), types: [base] };
}

/** A union with a name stays whole. */
function* widenedParts(compiler: Compiler, type: Type): Task<Type[]> {
  const { typeIs } = compiler;
  if (!typeIs(type, "Union")) return [yield* compiler.widenLiteral(type)];
  if (typeIs(type, "Boolean", "EnumLike") || (yield* compiler.aliasOf(type))) return [type];
  return (yield* each(yield* compiler.partsOf(type, true), (part) => widenedParts(compiler, part))).flat();
}

function* commonBaseOf(compiler: Compiler, types: readonly Type[]): Task<Type | undefined> {
  const bases = [types[0]!];
  for (const type of bases) {
    if ((yield* filter(types, (each) => compiler.isAssignable(each, type))).length === types.length) return type;
    const instance =
      bases.length < MAX_UNION * 4 && compiler.typeIs(type, "Object") ? yield* compiler.instanceOf(type) : undefined;
    if (instance?.typeArguments.length === 0) bases.push(...(yield* compiler.baseTypesOf(type)));
  }
  return undefined;
}
