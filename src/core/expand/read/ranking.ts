// Orders the members of an object so that those with the user's data come first.
//
//     Response<Todo>   ->   data: [data]   others: [status, headers]   functions: [clone]   markers: [__brand]
import { positionsOfWord } from "../../base/text";
import type { Compiler, Symbol, Type } from "../../compiler/compiler";
import { ancestorsOf, typeParametersOf } from "../../compiler/syntax";
import { each, filter, type Task } from "../../compiler/task";
import { withoutNull } from "../../compiler/types";
import { READ } from "../limits";
import { sortProperties, type SortedProperties } from "./properties";
import { identify, isCallable, structureOf } from "./structure";
import { distanceOf, type UserData } from "./userData";

export interface Ranking {
  /** The members that the user declared, then the library's that hold the user's data, nearest first. */
  data: Symbol[];
  /** The library's functions that take or give the user's data. */
  functions: Symbol[];
  /** The rest, apart from the markers. */
  others: Symbol[];
  /** Members that exist only for the library's own types. */
  markers: Symbol[];
  /** How many of `data` the user declared. */
  declared: number;
  /** How far the user's data is from the best of the library's members in `data`. */
  nearest: number;
}

export function* rankMembers(user: UserData, owner: Type, sorted: SortedProperties): Task<Ranking> {
  const { own, inherited, fromLibrary } = sorted;
  const { compiler } = user;
  const all = [...own, ...inherited];
  const homes = yield* each(all, compiler.homeOf);
  const declared = all.filter((_, index) => (homes[index] ?? "project") === "project");
  const markers = all.filter((member) => isMarker(member, sorted));
  const placed = new Set([...declared, ...markers]);
  const rest = all.filter((member) => !placed.has(member));

  // In a mapped type the declaration says nothing about the member's type.
  const isMapped = compiler.objectIs(owner, "Mapped");
  const generic = yield* filter(rest, function* (member) {
    return (
      fromLibrary.has(member) && !member.name.startsWith("_") && (isMapped || (yield* isGeneric(compiler, member)))
    );
  });
  const found: { member: Symbol; distance: number; isFunction: boolean }[] = [];
  const candidates = generic.slice(0, READ.searchWidth);
  for (const [index, type] of (yield* each(candidates, compiler.typeOfSymbol)).entries()) {
    const distance = yield* distanceOf(user, type);
    if (distance < Infinity)
      found.push({ member: candidates[index]!, distance, isFunction: yield* isFunction(compiler, type) });
  }
  found.sort((a, b) => a.distance - b.distance);
  const data = found.filter((each) => !each.isFunction);
  const ranked = new Set(found.map(({ member }) => member));
  return {
    data: [...declared, ...data.map(({ member }) => member)],
    functions: found.filter((each) => each.isFunction).map(({ member }) => member),
    others: rest.filter((member) => !ranked.has(member)),
    markers,
    declared: declared.length,
    nearest: data[0]?.distance ?? Infinity,
  };
}

/** Whether a member's declaration mentions a type parameter of the types around it. One that does not holds no data. */
export function* isGeneric(compiler: Compiler, member: Symbol): Task<boolean> {
  const [declaration] = yield* compiler.declarationsOf(member);
  if (!declaration) return true;
  const text = declaration.getSourceFile().text.slice(declaration.pos, declaration.end);
  const code = text.slice(text.lastIndexOf("*/") + 1);
  return ancestorsOf(declaration.parent)
    .flatMap(typeParametersOf)
    .some(({ name }) => positionsOfWord(code, name.text).length > 0);
}

export function* isFunction(compiler: Compiler, type: Type): Task<boolean> {
  const [only, ...others] = yield* withoutNull(compiler, type);
  if (!only || others.length > 0 || !compiler.typeIs(only, "Object", "Intersection")) return false;
  return (yield* compiler.signaturesOf(only, "Call")).length > 0;
}

/** The compiler's name for a symbol key starts with `__@`. */
export function isMarker(member: Symbol, { fromLibrary }: SortedProperties): boolean {
  return fromLibrary.has(member) && /^(__|~|\$\$|_$)/.test(member.name);
}

/** A library's object without a name that has nothing but markers. */
export function* isBrand(compiler: Compiler, type: Type): Task<boolean> {
  const { alias, instance, home } = yield* identify(compiler, type);
  const structure = home === "dependency" && !alias && !instance ? yield* structureOf(compiler, type) : undefined;
  if (structure?.kind !== "object" || structure.properties.length === 0 || isCallable(structure)) return false;
  const sorted = yield* sortProperties(compiler, type, structure.properties);
  return structure.properties.every((member) => isMarker(member, sorted));
}
