// The type arguments of a library's generic that stays closed. Those nearest to the user's data are opened.
//
//     Request<{}, Todo, Draft>              ->   Request<{}, ResBody, ReqBody>, with an alias for each below
//     Form<Guest, Check<Guest>, …, Meta>    ->   Form<{ name: string } /* … 11 more */>
import type { Instance } from "../../compiler/compiler";
import type { Task } from "../../compiler/task";
import { argumentsOf, withoutTrailingDefaults, type Argument } from "../../compiler/typeArguments";
import { POLICY } from "../limits";
import { isLeaf } from "../read/structure";
import { contentsOfContainers, distanceOf } from "../read/userData";
import type { TypeTree } from "../tree";
import { asAside, changed, isAside, type Context } from "./context";
import { enqueue, freeName, take, userDataOf, type Pending, type State } from "./state";

export function* libraryArguments(
  state: State,
  pending: Pending,
  instance: Instance,
  context: Context,
): Task<{ typeArguments: TypeTree[]; omitted: number }> {
  const written = withoutTrailingDefaults(yield* argumentsOf(state.compiler, instance));
  const wanted = isAside(pending) || context.byName ? [] : yield* nearestToData(state, written);
  const { shown, omitted } = take(state, written, amountToShow(state, written, wanted, pending));
  const inner = changed(context, { inDependency: true, delay: context.delay + (pending.isRoot ? 0 : 1) });
  const isLabelled = pending.isRoot && pending.bound.size === 0 && shown.length > 1;
  // In a long list, the others get their names alone.
  const others =
    shown.length > POLICY.asideArguments ? changed(inner, { aside: POLICY.asideDepth + 1 }) : asAside(inner);
  const typeArguments: TypeTree[] = [];
  for (const argument of shown) {
    const hasName = argument.isDefault || state.compiler.typeIs(argument.type, "TypeParameter");
    if (!wanted.includes(argument)) typeArguments.push(enqueue(state, argument.type, others));
    else
      typeArguments.push(
        isLabelled && !hasName ? yield* labelled(state, argument, inner) : enqueue(state, argument.type, inner),
      );
  }
  return { typeArguments, omitted };
}

/** The others that hold the user's data only hold it again, inside more of the library. */
function* nearestToData(state: State, written: readonly Argument[]): Task<Argument[]> {
  const user = yield* userDataOf(state);
  const distances: number[] = [];
  for (const { type } of written) distances.push(yield* distanceOf(user, type));
  const nearest = !user.hasShapes
    ? 0
    : Math.min(...distances.filter((_, index) => !isLeaf(state.compiler, written[index]!.type)));
  return written.filter((_, index) => distances[index]! <= nearest && distances[index]! < Infinity);
}

/** A long list goes as far as the user's data, and below the top only where that is near its start. */
function amountToShow(
  { compiler }: State,
  written: readonly Argument[],
  wanted: readonly Argument[],
  { aside, isRoot }: Context,
): number {
  const isShallow = aside <= POLICY.asideDepth || written.every(({ type }) => isLeaf(compiler, type));
  if (isShallow && written.length <= POLICY.asideArguments) return written.length;
  const reach = isRoot ? written : written.slice(0, POLICY.asideArguments);
  return reach.findLastIndex((argument) => wanted.includes(argument) && !argument.isDefault) + 1;
}

/** Shows an argument below, as an alias with the name of its parameter. */
function* labelled(state: State, { name, type }: Argument, context: Context): Task<TypeTree> {
  const alias = { name: yield* freeName(state, name), typeParameters: [], type: enqueue(state, type, context) };
  state.labelled.push(alias);
  // A name for a primitive, or for more of the library, only rewords TypeScript's line.
  const isShape = (yield* contentsOfContainers(state.compiler, type)).some((each) => !isLeaf(state.compiler, each));
  state.hasExtras ||= isShape && (yield* distanceOf(yield* userDataOf(state), type)) === 0;
  return { shape: { kind: "reference", name: alias.name, typeArguments: [] } };
}
