// Whether a hover opens a library's named type. It does where that is the shortest way to the user's data.
//
//     Response<Todo>      opens, because its member `data` is the Todo
//     Options<Todo>       stays closed with the Todo opened, because no member is nearer to it than the argument
//     Invoice             opens, because it is plain data
//     ReactNode           stays closed, because it holds nothing of the user's
import type { Compiler, Symbol, Type } from "../../compiler/compiler";
import { each, filter, type Task } from "../../compiler/task";
import { POLICY, READ } from "../limits";
import { signaturesOfFunction } from "../read/leads";
import { plainnessOf } from "../read/plainData";
import { sortProperties } from "../read/properties";
import { isElement } from "../read/protocols";
import { nearestValue, type Ranking } from "../read/ranking";
import {
  countMethods,
  identify,
  isCallable,
  isLeaf,
  mergedWithLibrary,
  sizeOf,
  structureOf,
  type Identity,
  type ObjectStructure,
  type Opened,
  type Structure,
} from "../read/structure";
import { contentsOfContainers, distanceInSignatures, distanceOf, nearestOf, type UserData } from "../read/userData";
import { isAside, isProps, rankingOf, userDataOf, type Context, type Pending, type State } from "./state";
import { arrangeVariants } from "./variants";

/** The distance of an object with keys of the user's, which no type argument shows as well. */
const USERS_KEYS = -1;

export function* opensLibraryType(
  state: State,
  pending: Pending,
  { alias, instance }: Identity,
  structure: Structure,
): Task<boolean> {
  if (yield* isChoiceOfWords(state, pending, structure)) return true;
  if (isAside(pending)) return false;
  if (pending.variant ?? (isProps(state, pending) && structure.kind !== "array")) return true;
  if (yield* isPlainData(state, pending.type, structure, pending)) return true;
  const user = yield* userDataOf(state);
  const typeArguments = [alias, instance].flatMap((named) => named?.typeArguments ?? []);
  const inArguments = yield* nearestOf(user, typeArguments);
  if (inArguments < Infinity) return yield* leadsToData(state, pending, structure, typeArguments, inArguments);
  return (
    (yield* distanceOf(user, pending.type)) === 0 ||
    (pending.isRoot && (yield* speaksForItself(state, pending, structure)))
  );
}

/** `"s" | "m" | (string & {})`. On one line, a long list is better known by a plain name. */
function* isChoiceOfWords({ compiler }: State, pending: Pending, structure: Structure): Task<boolean> {
  if (structure.kind !== "union") return false;
  const parts = yield* compiler.partsOf(pending.type);
  const isReadable = !(yield* compiler.aliasOf(pending.type))?.typeArguments.length;
  if (isAside(pending) && isReadable && parts.length > POLICY.shortList) return false;
  for (const part of parts.filter((each) => !isLeaf(compiler, each))) {
    const inner = compiler.typeIs(part, "Intersection") ? yield* structureOf(compiler, part) : undefined;
    if (!compiler.typeIs(part, "TemplateLiteral") && !(inner?.kind === "intersection" && inner.isBrand)) return false;
  }
  return true;
}

/** Where it stands decides whether an object is data or options: the rest of a library's type and a tag's props are not. */
export function* isPlainData(state: State, type: Type, structure: Structure, context: Context): Task<boolean> {
  const { compiler } = state;
  const { inDependency, inSignature, isData, depth } = context;
  if (isAside(context) || isProps(state, context)) return false;
  const user = yield* userDataOf(state);
  if (user.given.has(type)) return true;
  if (inDependency && !isData) return false;
  const parts =
    structure.kind === "union" ? structure.parts : structure.kind === "array" ? [structure.element] : [type];
  const plainness = yield* each(
    parts.filter((part) => !isLeaf(compiler, part)),
    (part) => plainnessOf(compiler, part),
  );
  if (plainness.includes(undefined)) return false;
  if (!plainness.includes("optional") || isData) return true;
  return state.isReceived && depth === 0 && !inSignature && (yield* distanceOf(user, type)) === Infinity;
}

/** Whether the hovered type is worth its lines although nothing in it is the user's. */
export function* speaksForItself(state: State, pending: Pending, structure: Structure): Task<boolean> {
  const { compiler } = state;
  if (structure.kind !== "object") return structure.kind === "array" || structure.kind === "tuple";
  if (isCallable(structure)) return yield* isSimpleFunction(compiler, structure);
  if (yield* isElement(compiler, pending.type)) return false;
  const { declared, near, counted } = yield* rankObject(state, pending.type, structure, pending);
  if (declared.length > 0) return true;
  if (near.length + counted.length <= state.libraryRoom) return !hasManyMethods(compiler, near);
  return near.length > 0 && !(yield* isMachinery(compiler, near));
}

function* isSimpleFunction(compiler: Compiler, structure: ObjectStructure): Task<boolean> {
  const [only] = sizeOf(structure) === 1 ? structure.calls : [];
  return !!only && (yield* compiler.partsOfSignature(only)).typeParameters.length === 0;
}

function* leadsToData(
  state: State,
  pending: Pending,
  structure: Structure,
  typeArguments: readonly Type[],
  inArguments: number,
): Task<boolean> {
  const { type, isRoot, inDependency, inSignature, delay } = pending;
  if (isRoot && (yield* opensAtTop(state, pending, structure, typeArguments))) return true;
  // Among the user's own members a function's name says enough, and so does a union's among type arguments.
  if (structure.kind === "union" ? delay > 0 : isCallable(structure) && !inDependency) return false;
  // In a library's signature, only the user's own keys are worth the lines.
  const most =
    structure.kind === "object" && !isCallable(structure) && inDependency && inSignature ? USERS_KEYS : inArguments;
  return (yield* distanceWhenOpened(state, type, structure, pending, 0)) <= most;
}

function* opensAtTop(
  state: State,
  pending: Pending,
  structure: Structure,
  typeArguments: readonly Type[],
): Task<boolean> {
  if (structure.kind === "union") return !!(yield* arrangeVariants(state, pending.type, pending));
  if (structure.kind !== "object") return false;
  const user = yield* userDataOf(state);
  const contents = yield* contentsOf(state.compiler, typeArguments);
  const shapes = contents.filter(
    (content) => !isLeaf(state.compiler, content) || state.compiler.typeIs(content, "TypeParameter"),
  );
  if (structure.properties.length === 0)
    return (
      !isCallable(structure) ||
      (yield* isSimpleFunction(state.compiler, structure)) ||
      (yield* nearestOf(user, shapes)) < Infinity
    );
  const ranking = yield* rankObject(state, pending.type, structure, pending);
  const data: Type[] = [];
  for (const shape of shapes) if ((yield* distanceOf(user, shape)) < Infinity) data.push(shape);
  return (yield* givesAll(user, ranking, data)) || (state.isReceived && (yield* isReadFor(user, ranking, data)));
}

/** Then even machinery opens, because its first members say all that its type arguments would. */
function* givesAll(user: UserData, { direct }: Ranking, data: readonly Type[]): Task<boolean> {
  if (data.length === 0) return direct.some(({ isFunction }) => !isFunction);
  const given = yield* contentsOf(
    user.compiler,
    direct.map(({ gives }) => gives!),
  );
  for (const type of data) if (!given.includes(type) && (yield* distanceOf(user, type)) === 0) return false;
  return given.some((type) => !isLeaf(user.compiler, type) || data.includes(type));
}

/** A library's result has members that lead to its data. Where that is one type, they show it as well as an argument. */
function* isReadFor(user: UserData, { direct, indirect }: Ranking, data: readonly Type[]): Task<boolean> {
  const shapes = new Set(
    yield* filter(data, function* (type) {
      return (yield* distanceOf(user, type)) === 0 && !user.compiler.typeIs(type, "TypeParameter");
    }),
  );
  return shapes.size === 1 && [...direct, ...indirect].some(({ gives }) => gives);
}

function* contentsOf(compiler: Compiler, types: readonly Type[]): Task<Type[]> {
  return (yield* each(types, (type) => contentsOfContainers(compiler, type))).flat();
}

function* distanceWhenOpened(
  state: State,
  type: Type,
  structure: Structure,
  context: Context,
  depth: number,
): Task<number> {
  const { compiler } = state;
  const user = yield* userDataOf(state);
  if (structure.kind === "object") {
    if (structure.properties.length === 0) return yield* distanceInSignatures(user, structure);
    const ranking = yield* rankObject(state, type, structure, context);
    if (ranking.declared.length > 0) return USERS_KEYS;
    const isBusy =
      isCallable(structure) ||
      (structure.properties.length > POLICY.fewMembers && (yield* isMachinery(compiler, structure.properties)));
    return isBusy ? Infinity : nearestValue(ranking);
  }
  if (structure.kind !== "union" && structure.kind !== "intersection") return yield* distanceOf(user, type);
  let nearest = Infinity;
  for (const part of structure.parts.slice(0, POLICY.maxVariants)) {
    nearest = Math.min(nearest, yield* distanceOfPart(state, part, context, depth));
    if (nearest <= 0) break;
  }
  return nearest;
}

/** A union does not open for a callback among its members that takes the user's data. */
function* distanceOfPart(state: State, part: Type, context: Context, depth: number): Task<number> {
  const { compiler } = state;
  const distance = yield* distanceOf(yield* userDataOf(state), part);
  if (distance === 0 || distance === Infinity || depth > 1 || (yield* identify(compiler, part)).isStandard)
    return distance;
  const structure = yield* structureOf(compiler, part);
  return isCallable(structure) ? Infinity : yield* distanceWhenOpened(state, part, structure, context, depth + 1);
}

function* rankObject(state: State, type: Type, { properties }: ObjectStructure, context: Context): Task<Ranking> {
  return yield* rankingOf(state, type, yield* sortProperties(state.compiler, type, properties), context);
}

function hasManyMethods(compiler: Compiler, members: readonly Symbol[]): boolean {
  const methods = members.filter((member) => compiler.symbolIs(member, "Method"));
  return methods.length > POLICY.oneLineSample && methods.length * POLICY.functionShare >= members.length;
}

function* isMachinery(compiler: Compiler, members: readonly Symbol[]): Task<boolean> {
  if (hasManyMethods(compiler, members)) return true;
  const sample = members.slice(0, READ.searchWidth);
  const functions = yield* filter(sample, function* (member) {
    return (
      compiler.symbolIs(member, "Method") ||
      (yield* signaturesOfFunction(compiler, yield* compiler.typeOfSymbol(member))).length > 0
    );
  });
  return functions.length * POLICY.functionShare >= sample.length;
}

/** Names of a library that are joined by `&`, and hold nothing of the user's, read best as those names. */
export function* structureToShow(state: State, pending: Pending, structure: Opened): Task<Opened> {
  const { compiler } = state;
  const { type } = pending;
  if (!compiler.typeIs(type, "Intersection") || structure.kind === "union") return structure;
  const parts = yield* compiler.partsOf(type);
  const identities = yield* each(parts, (part) => identify(compiler, part));
  if (!identities.some(({ isLibrary }) => isLibrary)) return structure;
  const merged = (yield* mergedWithLibrary(compiler, type, structure)) ?? structure;
  const isWanted =
    pending.isRoot || pending.variant || isProps(state, pending) || (yield* holdsData(state, pending, merged));
  return isWanted ? merged : { kind: "intersection", parts, isBrand: false };
}

export function* holdsData(state: State, pending: Pending, structure: Structure): Task<boolean> {
  if (isAside(pending)) return false;
  const distance = yield* distanceOf(yield* userDataOf(state), pending.type);
  return distance < Infinity || (yield* isPlainData(state, pending.type, structure, pending));
}

/** A copy is exact either way, and one that opened every schema and builder inside would run to thousands of lines. */
export function staysClosedInCopy(
  { compiler, at }: State,
  { isRoot, depth, inSignature }: Pending,
  { instance, home }: Identity,
  structure: Structure,
): boolean {
  const isLarge = !!instance && countMethods(structure) >= POLICY.manyMethods;
  if (!isRoot) return isLarge || (home === "dependency" && depth > 0 && inSignature);
  const isApplied = instance?.typeArguments.some((type) => !compiler.typeIs(type, "TypeParameter"));
  return (
    isLarge &&
    home === "dependency" &&
    (!!isApplied || instance.symbol.name !== at.getText()) &&
    instance.typeArguments.length > 0
  );
}
