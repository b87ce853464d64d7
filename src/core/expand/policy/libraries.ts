// Whether a hover opens a library's named type.
//
//     Response<Todo>      opens, because that is the shortest way to the user's data
//     Invoice             opens, because it is plain data
//     ReactNode           stays closed, because it holds nothing of the user's
import type { Compiler, Type } from "../../compiler/compiler";
import { each, type Task } from "../../compiler/task";
import { POLICY } from "../limits";
import { hasManyMethods, isMachinery, isSimpleFunction } from "../read/machinery";
import { plainnessOf } from "../read/plainData";
import { isElement } from "../read/protocols";
import {
  identify,
  isCallable,
  isLeaf,
  mergedWithLibrary,
  structureOf,
  type Identity,
  type Opened,
  type Structure,
} from "../read/structure";
import { distanceOf, nearestOf } from "../read/userData";
import { isAside, type Context } from "./context";
import { withoutAbsorbed } from "./fold";
import { leadsToData } from "./leadsToData";
import { isProps, rankingOf, userDataOf, type Pending, type State } from "./state";

export function* opensLibraryType(
  state: State,
  pending: Pending,
  { alias, instance }: Identity,
  structure: Structure,
): Task<boolean> {
  if (yield* isChoiceOfWords(state, pending, structure)) return true;
  if (isAside(pending)) return false;
  if (pending.variant ?? (isProps(state, pending) && structure.kind !== "array")) return true;
  if (yield* isPlainData(state, pending.type, pending)) return true;
  const user = yield* userDataOf(state);
  const typeArguments = [alias, instance].flatMap((named) => named?.typeArguments ?? []);
  const inArguments = yield* nearestOf(user, typeArguments);
  if (inArguments < Infinity) return yield* leadsToData(state, pending, structure, typeArguments, inArguments);
  return (
    (yield* distanceOf(user, pending.type)) === 0 ||
    (pending.isRoot && (yield* speaksForItself(state, pending, structure)))
  );
}

/** `"s" | "m" | (string & {})`. Inside another type, a long list is better known by a plain name. */
function* isChoiceOfWords({ compiler }: State, pending: Pending, structure: Structure): Task<boolean> {
  if (structure.kind !== "union") return false;
  const parts = yield* compiler.partsOf(pending.type);
  const isReadable = !(yield* compiler.aliasOf(pending.type))?.typeArguments.length;
  const most = isAside(pending) ? POLICY.shortList : pending.isRoot ? Infinity : POLICY.manyWords;
  if (isReadable && parts.length > most) return false;
  for (const part of parts.filter((each) => !isLeaf(compiler, each))) {
    const inner = compiler.typeIs(part, "Intersection") ? yield* structureOf(compiler, part) : undefined;
    if (!compiler.typeIs(part, "TemplateLiteral") && !(inner?.kind === "intersection" && inner.isBrand)) return false;
  }
  return true;
}

/** Where it stands counts too: the props of a library's component, and what lies inside a library's machinery, are no data. */
export function* isPlainData(state: State, type: Type, context: Context): Task<boolean> {
  const { compiler } = state;
  const { inDependency, inSignature, isData, depth } = context;
  if (isAside(context) || (isProps(state, context) && state.component?.file)) return false;
  const user = yield* userDataOf(state);
  if (user.given.has(type)) return true;
  if (inDependency && !isData) return false;
  const plainness = yield* plainnessOf(compiler, type);
  if (plainness !== "optional" || isData) return !!plainness;
  return state.isReceived && depth === 0 && !inSignature && (yield* distanceOf(user, type)) === Infinity;
}

/** A union of outcomes around the user's data is better told apart than opened whole. */
export function* isDataAlone(state: State, pending: Pending): Task<boolean> {
  if (!(yield* isPlainData(state, pending.type, pending))) return false;
  const user = yield* userDataOf(state);
  return user.given.has(pending.type) || (yield* distanceOf(user, pending.type)) === Infinity;
}

/** Whether the hovered type is worth its lines although nothing in it is the user's. */
export function* speaksForItself(state: State, pending: Pending, structure: Structure): Task<boolean> {
  const { compiler } = state;
  if (structure.kind === "union") return yield* isFewObjects(compiler, structure.parts);
  if (structure.kind !== "object") return structure.kind === "array" || structure.kind === "tuple";
  if (isCallable(structure)) return yield* isSimpleFunction(compiler, structure);
  if (yield* isElement(compiler, pending.type)) return false;
  const { declared, near, counted } = yield* rankingOf(state, pending.type, pending);
  if (declared.length > 0) return true;
  if (near.length + counted.length <= state.libraryRoom)
    return !hasManyMethods(compiler, near, POLICY.functionShare.withoutData);
  return near.length > 0 && !(yield* isMachinery(compiler, near, POLICY.functionShare.withoutData));
}

function* isFewObjects(compiler: Compiler, parts: readonly Type[]): Task<boolean> {
  const structures = parts.length > POLICY.fewVariants ? [] : yield* each(parts, (part) => structureOf(compiler, part));
  return structures.length > 0 && structures.every((part) => part.kind === "object" && !isCallable(part));
}

/** Names of a library that are joined by `&`, and hold nothing of the user's, read best as those names. */
export function* structureToShow(state: State, pending: Pending, structure: Opened): Task<Opened> {
  const { compiler } = state;
  const { type } = pending;
  if (structure.kind === "union") return { kind: "union", parts: yield* withoutAbsorbed(compiler, structure.parts) };
  if (!compiler.typeIs(type, "Intersection")) return structure;
  const parts = yield* compiler.partsOf(type);
  const identities = yield* each(parts, (part) => identify(compiler, part));
  if (!identities.some(({ isLibrary }) => isLibrary)) return structure;
  const merged = (yield* mergedWithLibrary(compiler, type, structure)) ?? structure;
  const isWanted = pending.isRoot || pending.variant || isProps(state, pending) || (yield* holdsData(state, pending));
  return isWanted ? merged : { kind: "intersection", parts, isBrand: false };
}

export function* holdsData(state: State, pending: Pending): Task<boolean> {
  if (isAside(pending)) return false;
  const distance = yield* distanceOf(yield* userDataOf(state), pending.type);
  return distance < Infinity || (yield* isPlainData(state, pending.type, pending));
}
