// Chooses which properties of an object a hover shows. The others are counted.
import type { Symbol, Type } from "../../compiler/compiler";
import { filter, type Task } from "../../compiler/task";
import { soleTypeOf } from "../../compiler/types";
import { POLICY, READ } from "../limits";
import { arrivesAtData, membersOf, type Lead } from "../read/leads";
import { isMarker, type SortedProperties } from "../read/properties";
import type { Ranking } from "../read/ranking";
import { identify, sizeOf, structureOf } from "../read/structure";
import { isAside, type Context, type Variant } from "./context";
import { bestOf, isNamedIn, mostWanted } from "./mostWanted";
import { inProportion, isProps, rankingOf, userDataOf, type State } from "./state";

export interface Choice {
  symbols: readonly Symbol[];
  /** Those that do not lead to the user's data. The names in their types stay closed, and a long one is left out. */
  minor?: ReadonlySet<Symbol>;
  /** It is a sample that is meant for one line. */
  isSample?: boolean;
}

export function* chooseMembers(state: State, type: Type, sorted: SortedProperties, context: Context): Task<Choice> {
  const all = [...sorted.own, ...sorted.inherited];
  if (context.variant) return ofVariant(all, sorted, context.variant);
  if (state.limits.complete) return { symbols: all };
  if (sorted.fromLibrary.size === 0) return { symbols: withFewMethods(state, all) };
  const ranking = yield* rankingOf(state, type, context);
  if (ranking.markers.length === all.length) return { symbols: all };
  if (context.isData || isPickedByUser(state, ranking, context)) return ofPlainData(all, ranking);
  return yield* withinLibraryLines(state, type, ranking, context);
}

/** What the project adds to a library's interface, such as a theme, comes first but must not push all else down. */
function* longAdditions(state: State, owner: Type, { declared, near }: Ranking): Task<Symbol[]> {
  const { compiler, limits } = state;
  const { instance, home } = yield* identify(compiler, owner);
  const most = inProportion(limits, POLICY.libraryLines);
  if (!instance || home !== "dependency" || near.length <= declared.length) return [];
  return yield* filter(declared, function* (member) {
    const type = yield* soleTypeOf(compiler, yield* compiler.typeOfSymbol(member));
    const structure = type && (yield* structureOf(compiler, type));
    return structure?.kind === "object" && sizeOf(structure) > most;
  });
}

function ofVariant(all: readonly Symbol[], sorted: SortedProperties, { keys, minorKeys, share }: Variant): Choice {
  const first = [...keys, ...minorKeys].flatMap((key) => all.find(({ name }) => name === key) ?? []);
  const rest = all.filter((member) => !first.includes(member) && !isMarker(member, sorted));
  const minor = new Set(first.filter(({ name }) => minorKeys.includes(name)));
  return { symbols: [...first, ...rest].slice(0, share), minor, isSample: true };
}

/** What holds the user's data once more, inside another of the library's types, need not open it again. */
function ofPlainData(all: readonly Symbol[], { declared, direct, indirect, markers }: Ranking): Choice {
  const symbols = new Set([...declared, ...membersOf(direct), ...all.filter((member) => !markers.includes(member))]);
  return { symbols: [...symbols], minor: new Set(direct.length > 0 ? membersOf(indirect) : []) };
}

/** As in `Pick<Attributes, "id" | "name">`, where the file has listed them all. */
function isPickedByUser(
  { at, libraryRoom }: State,
  { near, far, common, counted }: Ranking,
  context: Context,
): boolean {
  const isAll = far.length + common.length + counted.length === 0 && near.length > libraryRoom;
  return isAll && context.isRoot && near.every((member) => isNamedIn(at, member));
}

function withFewMethods({ compiler, limits }: State, members: readonly Symbol[]): readonly Symbol[] {
  const sample = inProportion(limits, POLICY.methodSample);
  const methods = members.filter((member) => compiler.symbolIs(member, "Method"));
  const left = new Set(methods.length > sample * 1.5 ? methods.slice(sample) : []);
  return left.size > 0 ? members.filter((member) => !left.has(member)) : members;
}

/** The project's members, then the ways to the user's data, then as many others as the library has lines left. */
function* withinLibraryLines(state: State, type: Type, ranking: Ranking, context: Context): Task<Choice> {
  const { declared } = ranking;
  const leads = yield* inOrderOfUse(state, ranking, context);
  const leading = (yield* waysToData(state, ranking, leads, context)).slice(0, Math.max(1, state.libraryRoom));
  const others = [...membersOf(leads), ...ranking.near].filter((member) => !leading.includes(member));
  const isSample = declared.length + leading.length === 0 && (isAside(context) || context.depth > 0);
  const room = isSample
    ? POLICY.oneLineSample
    : Math.min(state.libraryRoom - leading.length, roomForOthers(state, ranking, leading.length, context));
  const minor = yield* mostWanted(
    state,
    others,
    ranking,
    room,
    declared.length + leading.length > 0 && !isProps(state, context),
  );
  if (!isSample) state.libraryRoom -= leading.length + minor.length;
  const long = yield* longAdditions(state, type, ranking);
  return { symbols: [...declared, ...leading, ...minor], minor: new Set([...minor, ...long]), isSample };
}

/** On a library's result, the members through which the data is read in the fewest steps come first. */
function* inOrderOfUse(state: State, { direct, indirect }: Ranking, { isRoot }: Context): Task<Lead[]> {
  const user = yield* userDataOf(state);
  const sorted = new Set<Lead>();
  for (let reads = 0; reads <= (isRoot && state.isReceived ? READ.reads : 0); reads++) {
    for (const lead of [...direct, ...indirect])
      if (lead.gives && (yield* arrivesAtData(user, lead.gives, reads))) sorted.add(lead);
    if (reads === 0 && sorted.size > 0) break;
  }
  return [...new Set([...sorted, ...direct, ...indirect])];
}

/** The members that are the data itself all open. Of those that hold something made of it, one is enough. */
function* waysToData(state: State, { declared }: Ranking, leads: readonly Lead[], { depth }: Context): Task<Symbol[]> {
  // Beside the user's own keys, a library's generic members mostly say the same again.
  const isWanted = ({ isFunction, distance }: Lead): boolean =>
    declared.length === 0 || (depth === 0 && !isFunction && distance === 0);
  const wanted = leads.filter(isWanted);
  const readers = wanted.filter(({ gives }) => gives);
  if (readers.length === 0) return yield* bestOf(state, membersOf(wanted), POLICY.oneLineSample);
  const user = yield* userDataOf(state);
  const exact = yield* filter(readers, ({ gives }) => arrivesAtData(user, gives!, 0));
  return membersOf(exact.length > 0 ? exact : readers.slice(0, 1));
}

function roomForOthers(state: State, ranking: Ranking, leading: number, context: Context): number {
  const { declared, indirect, near, counted } = ranking;
  const isOnlyFew = counted.length === 0 && indirect.length + near.length <= POLICY.besideData;
  if (isOnlyFew && (context.depth === 0 || declared.length > 0)) return Infinity;
  if (context.depth > 0) return POLICY.oneLineSample - declared.length - leading;
  if (leading > 0 && declared.length === 0 && !isProps(state, context))
    return inProportion(state.limits, POLICY.besideData);
  return inProportion(state.limits, POLICY.libraryLines) - declared.length - leading;
}
