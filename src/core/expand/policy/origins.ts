// The comments that keep the names of opened types. Each is a claim, so a part never stands for the whole.
//
//     type Admin = Account & { rights: string[] }   ->   // Admin = Account & {…}
import type { Instance } from "../../compiler/compiler";
import { each, type Task } from "../../compiler/task";
import { originOf, withLabels, type Named } from "../read/labels";
import { identify, type Identity } from "../read/structure";
import { spend, type Pending, type State } from "./state";

export function withLabelsFor(state: State, instance: Instance): Task<Named> {
  return withLabels(state.compiler, instance, state.limits.complete ? undefined : state.at);
}

export function* keepNames(state: State, pending: Pending, all: readonly Named[]): Task<void> {
  const names = all.filter((named) => !named.isLibrary || isTellingName(state, pending, named));
  const isDetail = isMinorUnion(state, pending, all);
  for (const { symbol } of all)
    if (!isDetail || (yield* state.compiler.homeOf(symbol)) === "project") state.opened.add(symbol);
  for (const named of names) note(state, pending, yield* originOf(state.compiler, named), [named]);
}

/** A library's words are too little to repeat a type for, if they lie deep in it or TypeScript's line has them. */
function isMinorUnion({ compiler }: State, pending: Pending, names: readonly Named[]): boolean {
  const wereArguments = !isTop(pending) && names.some(({ typeArguments }) => typeArguments.length > 0);
  return compiler.typeIs(pending.type, "Union") && (pending.depth > 0 || wereArguments);
}

/** Below the top, the names of a library's helpers would only push the user's out of sight. */
function isTellingName({ compiler }: State, pending: Pending, { labels }: Named): boolean {
  const [outer] = pending.open;
  if (outer?.names.some(({ isLibrary }) => isLibrary) && compiler.typeIs(outer.type, "Union")) return false;
  return isTop(pending) || (labels.length === 0 && !pending.variant);
}

/** Of an intersection that is shown as one object. A library's generics, and its helpers below the top, go unnamed. */
export function* keepParts(state: State, pending: Pending): Task<void> {
  const { compiler } = state;
  const identities = yield* each(yield* compiler.partsOf(pending.type), (part) => identify(compiler, part));
  const all = identities.flatMap(({ alias, instance }) => alias ?? instance ?? []);
  for (const { symbol } of all) state.opened.add(symbol);
  const isTelling = ({ isLibrary }: Identity, { typeArguments }: Instance): boolean =>
    !isLibrary || state.limits.complete || (isTop(pending) && !pending.tree.origin && typeArguments.length === 0);
  const named = identities.flatMap((identity) => {
    const instance = identity.alias ?? identity.instance;
    return instance && isTelling(identity, instance) ? instance : [];
  });
  if (named.length === 0) return;
  const names = yield* each(named, (instance) => withLabelsFor(state, instance));
  const labels = yield* each(names, (name) => originOf(compiler, name));
  const rest = named.length < all.length ? ["…"] : all.length < identities.length ? ["{…}"] : [];
  note(state, pending, [...labels, ...rest].join(" & "), named);
}

function isTop({ nesting, isRoot }: Pending): boolean {
  return nesting === 0 || isRoot;
}

function note(state: State, { tree }: Pending, origin: string, names: readonly Instance[]): void {
  tree.origin = tree.origin ? `${tree.origin} = ${origin}` : origin;
  spend(state, origin.slice(30));
  for (const { symbol } of names) state.mentioned.add(symbol);
}
