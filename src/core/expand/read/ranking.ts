// Orders the members of an object: the project's, then the ways to the user's data, then the rest by who declares it.
//
//     Response<Todo>   ->   direct: [data]   indirect: [clone]   near: [status, headers]   markers: [__brand]
import type { Compiler, Symbol, Type } from "../../compiler/compiler";
import type { Task } from "../../compiler/task";
import { rankByDeclaration, type ByDeclaration } from "./declarers";
import { findLeads, membersOf, type Lead } from "./leads";
import { isMarker, sortProperties, type SortedProperties } from "./properties";
import { identify, isCallable, structureOf } from "./structure";
import type { Component } from "./subject";
import type { UserData } from "./userData";

/** Each member is in one of the lists. */
export interface Ranking extends ByDeclaration {
  /** By the project. */
  declared: Symbol[];
  /** The library's members that are the user's data, then those that return it for the asking. */
  direct: Lead[];
  /** The library's members that lead to it, the nearest first, and values before functions. */
  indirect: Lead[];
  markers: Symbol[];
}

export function* rankMembers(
  user: UserData,
  owner: Type,
  sorted: SortedProperties,
  component?: Component,
): Task<Ranking> {
  const [declared, markers, theirs]: [Symbol[], Symbol[], Symbol[]] = [[], [], []];
  for (const member of [...sorted.own, ...sorted.inherited])
    (!sorted.fromLibrary.has(member) ? declared : isMarker(member, sorted) ? markers : theirs).push(member);
  const { near, far, common, counted } = yield* rankByDeclaration(user.compiler, owner, theirs, sorted, component);
  const isDirect = ({ gives, distance }: Lead): boolean => !!gives && distance === 0;
  // A primitive is not worth a detour.
  const leads = (yield* findLeads(user, owner, [...near, ...far])).filter((lead) => user.hasShapes || isDirect(lead));
  const leading = new Set(membersOf(leads));
  return {
    declared,
    direct: leads.filter(isDirect),
    indirect: leads.filter((lead) => !isDirect(lead)),
    near: near.filter((member) => !leading.has(member)),
    far: far.filter((member) => !leading.has(member)),
    common,
    counted,
    markers,
  };
}

export function inOrder({ declared, direct, indirect, near, far, common, counted, markers }: Ranking): Symbol[] {
  return [...declared, ...membersOf([...direct, ...indirect]), ...near, ...far, ...common, ...counted, ...markers];
}

/** How far the user's data is from the best of the library's members that are no functions. */
export function nearestValue({ direct, indirect }: Ranking): number {
  return [...direct, ...indirect].find(({ isFunction }) => !isFunction)?.distance ?? Infinity;
}

/** A library's object without a name that has nothing but markers. */
export function* isBrand(compiler: Compiler, type: Type): Task<boolean> {
  const { alias, instance, home } = yield* identify(compiler, type);
  const structure = home === "dependency" && !alias && !instance ? yield* structureOf(compiler, type) : undefined;
  if (structure?.kind !== "object" || structure.properties.length === 0 || isCallable(structure)) return false;
  const sorted = yield* sortProperties(compiler, type, structure.properties);
  return structure.properties.every((member) => isMarker(member, sorted));
}
