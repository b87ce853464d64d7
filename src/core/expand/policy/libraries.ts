// Whether a hover opens a library's named type. It does where that is the shortest way to the user's data.
//
//     Response<Todo>      opens, because its member `data` is the Todo
//     Options<Todo>       stays closed with the Todo opened, because no member is nearer to it than the argument
//     ReactNode           stays closed, because it holds nothing of the user's
import type { Compiler, Type } from "../../compiler/compiler";
import { each, filter, type Task } from "../../compiler/task";
import { POLICY, READ } from "../limits";
import { sortProperties } from "../read/properties";
import { isFunction, rankMembers } from "../read/ranking";
import {
  countMethods,
  identify,
  isCallable,
  isLeaf,
  mergedWithLibrary,
  structureOf,
  type Identity,
  type ObjectStructure,
  type Opened,
  type Structure,
} from "../read/structure";
import { distanceInSignatures, distanceOf, nearestOf, type UserData } from "../read/userData";
import { followsUserData, userDataOf, type Pending, type State } from "./state";
import { arrangeVariants } from "./variants";

export function* opensLibraryType(
  state: State,
  pending: Pending,
  { alias, instance }: Identity,
  structure: Structure,
): Task<boolean> {
  const { compiler } = state;
  const user = yield* userDataOf(state);
  if (structure.kind === "union" && structure.parts.every((part) => isLeaf(compiler, part))) return true;
  if (user.given.has(pending.type) && !isCallable(structure)) return true;
  const typeArguments = [alias, instance].flatMap((named) => named?.typeArguments ?? []);
  const inArguments = yield* nearestOf(user, typeArguments);
  if (inArguments === Infinity) {
    if (pending.isRoot || pending.variant || (yield* distanceOf(user, pending.type)) === 0) return true;
    // With no data to follow, the parameters and the result of a function are what the hover is about.
    return (
      pending.depth === 0 &&
      !(yield* followsUserData(state)) &&
      structure.kind === "object" &&
      !(yield* hasManyFunctions(compiler, structure))
    );
  }
  if (pending.variant || (pending.isRoot && structure.kind === "object" && structure.properties.length === 0))
    return true;
  if (pending.isRoot && structure.kind === "union" && (yield* arrangeVariants(state, pending.type, pending)))
    return true;
  const inMembers = yield* distanceWhenOpened(user, pending.type, structure, 0);
  return inMembers <= inArguments;
}

/** Less than 0 for an object with keys of the user's, which no type argument shows as well. */
function* distanceWhenOpened(user: UserData, type: Type, structure: Structure, depth: number): Task<number> {
  const { compiler } = user;
  if (structure.kind === "object") {
    if (structure.properties.length === 0) return yield* distanceInSignatures(user, structure);
    const { declared, nearest } = yield* rankMembers(
      user,
      type,
      yield* sortProperties(compiler, type, structure.properties),
    );
    if (declared > 0) return -1;
    const isBusy = structure.properties.length > POLICY.fewMembers && (yield* hasManyFunctions(compiler, structure));
    return isBusy ? Infinity : nearest;
  }
  if (structure.kind !== "union" && structure.kind !== "intersection") return yield* distanceOf(user, type);
  let nearest = Infinity;
  for (const part of structure.parts.slice(0, POLICY.maxVariants)) {
    const distance = yield* distanceOf(user, part);
    const isInside = distance > 0 && distance < Infinity && depth < 2 && !(yield* identify(compiler, part)).isStandard;
    nearest = Math.min(
      nearest,
      isInside ? yield* distanceWhenOpened(user, part, yield* structureOf(compiler, part), depth + 1) : distance,
    );
    if (nearest <= 0) break;
  }
  return nearest;
}

function* hasManyFunctions(compiler: Compiler, structure: ObjectStructure): Task<boolean> {
  const { properties } = structure;
  if (isCallable(structure) || countMethods(compiler, structure) * POLICY.functionShare >= properties.length)
    return true;
  const sample = properties.slice(0, READ.searchWidth);
  const functions = yield* filter(sample, function* (member) {
    return compiler.symbolIs(member, "Method") || (yield* isFunction(compiler, yield* compiler.typeOfSymbol(member)));
  });
  return functions.length * POLICY.functionShare >= sample.length;
}

/** Names of a library that are joined by `&`, and hold nothing of the user's, read best as those names. */
export function* structureToShow(state: State, { type, depth }: Pending, structure: Opened): Task<Opened> {
  const { compiler } = state;
  if (!compiler.typeIs(type, "Intersection") || structure.kind === "union") return structure;
  const parts = yield* compiler.partsOf(type);
  const identities = yield* each(parts, (part) => identify(compiler, part));
  if (!identities.some(({ isLibrary }) => isLibrary)) return structure;
  const user = yield* userDataOf(state);
  if (depth > 0 && !user.given.has(type) && (yield* distanceOf(user, type)) === Infinity)
    return { kind: "intersection", parts, isBrand: false };
  return (yield* mergedWithLibrary(compiler, type, structure)) ?? structure;
}

/** A copy is exact either way, and one that opened every schema and builder inside would run to thousands of lines. */
export function staysClosedInCopy(
  { compiler, at }: State,
  { isRoot, depth, inSignature }: Pending,
  { instance, home }: Identity,
  structure: Structure,
): boolean {
  const isLarge = !!instance && countMethods(compiler, structure) >= POLICY.manyMethods;
  if (!isRoot) return isLarge || (home === "dependency" && depth > 0 && inSignature);
  const isApplied = instance?.typeArguments.some((type) => !compiler.typeIs(type, "TypeParameter"));
  return (
    isLarge &&
    home === "dependency" &&
    (!!isApplied || instance.symbol.name !== at.getText()) &&
    instance.typeArguments.length > 0
  );
}
