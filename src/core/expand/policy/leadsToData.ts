// Whether a library's generic that was given the user's data shows it better when it is opened, or in its arguments.
//
//     Response<Todo>      opens, because its member `data` is the Todo
//     Options<Todo>       stays closed with the Todo opened, because no member is nearer to it than the argument
import type { Compiler, Type } from "../../compiler/compiler";
import { each, filter, type Task } from "../../compiler/task";
import { unionPartsOf } from "../../compiler/types";
import { POLICY } from "../limits";
import { isMachinery, isSimpleFunction } from "../read/machinery";
import { nearestValue, type Ranking } from "../read/ranking";
import { identify, isCallable, isLeaf, structureOf, type Structure } from "../read/structure";
import { contentsOfContainers, distanceInSignatures, distanceOf, nearestOf, type UserData } from "../read/userData";
import type { Context } from "./context";
import { rankingOf, userDataOf, type Pending, type State } from "./state";
import { arrangeVariants } from "./variants";

/** The distance of an object with keys of the user's, which no type argument shows as well. */
const USERS_KEYS = -1;

export function* leadsToData(
  state: State,
  pending: Pending,
  structure: Structure,
  typeArguments: readonly Type[],
  inArguments: number,
): Task<boolean> {
  const { type, isRoot, inDependency, inSignature, delay } = pending;
  if (structure.kind === "union" && (yield* wouldRepeatWords(state, typeArguments))) return false;
  if (isRoot && (yield* opensAtTop(state, pending, structure, typeArguments))) return true;
  // Among the user's own members a function's name says enough, and so does a union's among type arguments.
  if (structure.kind === "union" ? delay > 0 : isCallable(structure) && !inDependency) return false;
  // In a library's signature, only the user's own keys are worth the lines.
  const most =
    structure.kind === "object" && !isCallable(structure) && inDependency && inSignature ? USERS_KEYS : inArguments;
  return (yield* distanceWhenOpened(state, type, structure, pending, 0)) <= most;
}

/** `T | T[] | { [breakpoint: string]: T }` has its argument in each of its choices. */
function* wouldRepeatWords({ compiler }: State, typeArguments: readonly Type[]): Task<boolean> {
  const parts = (yield* each(typeArguments, (type) => unionPartsOf(compiler, type))).flat();
  return parts.length > POLICY.shortList && !parts.some((part) => compiler.typeIs(part, "Object"));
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
  const ranking = yield* rankingOf(state, pending.type, pending);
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
    const ranking = yield* rankingOf(state, type, context);
    if (ranking.declared.length > 0) return USERS_KEYS;
    const isBusy =
      isCallable(structure) ||
      (structure.properties.length > POLICY.fewMembers &&
        (yield* isMachinery(compiler, structure.properties, POLICY.functionShare.withData)));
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
