// Chooses which properties of an object a hover shows. The others are counted.
import { DEFAULT_SETTINGS } from "../../base/settings";
import type { Symbol, Type } from "../../compiler/compiler";
import type { Task } from "../../compiler/task";
import { POLICY } from "../limits";
import type { SortedProperties } from "../read/properties";
import { isMarker, rankMembers } from "../read/ranking";
import { identify } from "../read/structure";
import { followsUserData, userDataOf, type Context, type State } from "./state";

export interface Choice {
  symbols: readonly Symbol[];
  /** Those that do not lead to the user's data. The names in their types stay closed, and a long one is left out. */
  minor?: ReadonlySet<Symbol>;
  /** It is a sample that is meant for one line. */
  isSample: boolean;
}

export function* chooseMembers(state: State, type: Type, sorted: SortedProperties, context: Context): Task<Choice> {
  const all = [...sorted.own, ...sorted.inherited];
  const { variant, depth } = context;
  if (variant) {
    const first = [...variant.keys, ...variant.minorKeys].flatMap((key) => all.find(({ name }) => name === key) ?? []);
    const rest = all.filter((member) => !first.includes(member) && !isMarker(member, sorted));
    const minor = new Set(first.filter(({ name }) => variant.minorKeys.includes(name)));
    return { symbols: [...first, ...rest].slice(0, variant.share), minor, isSample: true };
  }
  if (state.limits.complete) return { symbols: all, isSample: false };
  if (sorted.fromLibrary.size === 0) return { symbols: withFewMethods(state, all), isSample: false };

  const user = yield* userDataOf(state);
  const { data, functions, others, markers, declared } = yield* rankMembers(user, type, sorted);
  const isSubject = user.given.has(type) || !(yield* followsUserData(state)) || (context.isRoot && data.length === 0);
  if (data.length + functions.length + others.length === 0) return { symbols: markers, isSample: false };
  if (isSubject) {
    const room = Math.max(declared, Math.ceil(state.limits.lines * POLICY.libraryShare));
    return { symbols: [...data, ...functions, ...others].slice(0, room), isSample: false };
  }
  // Beside the user's own keys, a library's generic members mostly say the same again.
  const leading = data.length === 0 ? functions : declared > 0 && depth > 0 ? data.slice(0, declared) : data;
  const plain = others.filter((member) => !state.compiler.symbolIs(member, "Method") && !member.name.startsWith("_"));
  const isUsersOwn = (yield* identify(state.compiler, type)).home === "project";
  const atTop = declared > 0 && !isUsersOwn ? POLICY.oneLineSample : POLICY.inheritedSample;
  const room = depth === 0 ? atTop : Math.max(0, POLICY.oneLineSample - leading.length);
  const following = (leading.length + plain.length > 0 ? plain : others).slice(
    0,
    plain.length === room + 1 ? undefined : room,
  );
  const minor = new Set(leading.length > 0 ? following : []);
  return { symbols: [...leading, ...following], minor, isSample: leading.length === 0 };
}

/** The sample grows with the setting `lines`. */
function withFewMethods({ compiler, limits }: State, members: readonly Symbol[]): readonly Symbol[] {
  const sample = Math.ceil((POLICY.methodSample * limits.lines) / DEFAULT_SETTINGS.hover.lines);
  const methods = members.filter((member) => compiler.symbolIs(member, "Method"));
  const left = new Set(methods.length > sample * 1.5 ? methods.slice(sample) : []);
  return left.size > 0 ? members.filter((member) => !left.has(member)) : members;
}
