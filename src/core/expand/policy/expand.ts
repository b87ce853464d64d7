// Opens a type, breadth first and within one budget.
//
//     ApiResponse<Product>   ->   { status: number; result: { sku: string } }   with the origins kept
import { createBackstop } from "../../compiler/backstop";
import type { Compiler, Instance } from "../../compiler/compiler";
import { each, type Task } from "../../compiler/task";
import { POLICY, type Limits } from "../limits";
import { originOf, withLabels } from "../read/labels";
import { identify, isIdentified, isLeaf } from "../read/structure";
import type { Subject } from "../read/subject";
import { CUT, OMITTED, type Alias, type Shape, type TypeTree } from "../tree";
import { closeEmptied } from "./close";
import { inside, TOP } from "./context";
import { foldTwins } from "./fold";
import { bindTypeParameters, openSignature } from "./openMembers";
import { shapeOf } from "./openOrClose";
import { prune } from "./prune";
import { createState, enqueue, noteCut, unlessFailing, type Retry, type State } from "./state";

export type Expansion = Pick<State, "mentioned" | "opened" | "hasExtras" | "isCut" | "ranOut"> & {
  aliases: Alias[];
  /** The backstop ended the work. */
  wasStopped: boolean;
};

export const STOPPED = "// Stopped early: this type takes too much state.";

export function* expandType(compiler: Compiler, subject: Subject, limits: Limits): Task<Expansion> {
  const backstop = createBackstop(compiler, limits.cpuMilliseconds);
  const retry: Retry = { inexact: new Set(), metHugeText: false };
  for (let attempt = 1; ; attempt++) {
    const known = retry.inexact.size;
    const expansion = yield* expandOnce(createState(compiler, subject, limits, backstop, retry), subject);
    // A copy is exact again if the types that had to be cut inside stay closed.
    if (!limits.complete || retry.inexact.size === known || attempt === POLICY.maxAttempts || backstop.wasReached)
      return expansion;
  }
}

function* expandOnce(
  state: State,
  { type: hovered, signature, alias, typeParameters: parameters, caption, title = "Expanded" }: Subject,
): Task<Expansion> {
  if (alias) state.mentioned.add(alias.symbol);
  const { typeParameters, context } = yield* bindTypeParameters(state, parameters, TOP);
  const call = signature && (yield* openSignature(state, signature, "call", inside(context)));
  const type: TypeTree = call
    ? { shape: { kind: "object", members: [call], omitted: 0, hidden: { private: 0, protected: 0 } } }
    : enqueue(state, hovered, context);
  const root: Alias = { name: title, typeParameters, type };
  if (!signature && typeParameters.length === 0) state.aliases.set(hovered, root);
  yield* drain(state);
  const aliases = [...new Set([root, ...state.labelled, ...state.aliases.values()])];
  for (const each of aliases) {
    if (!state.limits.complete) foldTwins(each.type);
    if (state.isCut || state.userData) prune(each.type);
  }
  if (!state.limits.complete) yield* closeEmptied(state);

  if (alias?.typeArguments.length && !state.opened.has(alias.symbol) && !standsFor(type.shape, alias)) {
    const written = yield* originOf(
      state.compiler,
      yield* withLabels(state.compiler, alias, state.limits.complete ? undefined : state.at),
    );
    type.origin = type.origin ? `${written} = ${type.origin}` : written;
    state.opened.add(alias.symbol);
  }
  if (caption) type.origin = [caption, type.origin].filter(Boolean).join(": ");
  const { mentioned, opened, hasExtras, isCut, ranOut, backstop } = state;
  return { mentioned, opened, hasExtras, isCut, ranOut, wasStopped: backstop.wasReached, aliases };
}

function standsFor(shape: Shape, alias: Instance): boolean {
  if (shape.kind === "text") return shape.text.startsWith(`${alias.symbol.name}<`);
  return shape.kind === "reference" && shape.name.split(".").at(-1) === alias.symbol.name;
}

function* drain(state: State): Task<void> {
  for (;;) {
    const batch = state.queue.find((level) => level?.length)?.splice(0);
    if (!batch) return;
    // Asked together, so that a compiler in another process answers in one batch.
    const types = new Set(
      batch.map(({ type }) => type).filter((type) => !isLeaf(state.compiler, type) && !isIdentified(type)),
    );
    yield* each([...types], (type) => unlessFailing(state, () => identify(state.compiler, type)));
    for (const pending of batch) {
      const isOverdrawn = state.room < -state.limits.lines / 2 - 4;
      pending.tree.shape = isOverdrawn
        ? OMITTED
        : pending.nesting > POLICY.maxNesting
          ? CUT
          : ((yield* unlessFailing(state, () => shapeOf(state, pending))) ?? OMITTED);
      if (pending.tree.shape.kind === "cut") noteCut(state, pending);
    }
  }
}
