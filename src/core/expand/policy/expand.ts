// Opens a type, breadth first and within one budget.
//
//     ApiResponse<Product>   ->   { status: number; result: { sku: string } }   with the origins kept
import { createBackstop } from "../../compiler/backstop";
import type { Compiler, Instance } from "../../compiler/compiler";
import { each, type Task } from "../../compiler/task";
import { isLeaf } from "./close";
import { shapeOf } from "./openOrClose";
import { identify } from "../read/structure";
import { bindTypeParameters, openSignature } from "./openMembers";
import { originOf, withLabels } from "../read/labels";
import type { Subject } from "../read/subject";
import { childTrees, CUT, isEmptied, UNAFFORDABLE, type Alias, type Shape, type TypeTree } from "../tree";
import { createWork, enqueue, inside, noteCut, TOP, type Lessons, type Limits, type Work } from "./state";

export type Expansion = Pick<Work, "mentioned" | "opened" | "hasExtras" | "isCut" | "ranOut"> & {
  aliases: Alias[];
  /** The backstop ended the work. */
  wasStopped: boolean;
};

export const STOPPED = "// Stopped early: this type takes too much work.";

const MAX_NESTING = 120;
const MAX_ATTEMPTS = 4;

export function* expandType(compiler: Compiler, subject: Subject, limits: Limits): Task<Expansion> {
  const backstop = createBackstop(compiler, limits.cpuMilliseconds);
  const lessons: Lessons = { spoiled: new Set(), metHugeText: false };
  for (let attempt = 1; ; attempt++) {
    const known = lessons.spoiled.size;
    const expansion = yield* expandOnce(createWork(compiler, subject.name, limits, backstop, lessons), subject);
    // A copy is exact again if the types that had to be cut inside stay closed.
    if (!limits.complete || lessons.spoiled.size === known || attempt === MAX_ATTEMPTS || backstop.wasReached)
      return expansion;
  }
}

function* expandOnce(
  work: Work,
  { type: hovered, signature, alias, typeParameters: parameters, caption }: Subject,
): Task<Expansion> {
  if (alias) work.mentioned.add(alias.symbol);
  const { typeParameters, context } = yield* bindTypeParameters(work, parameters, TOP);
  const call = signature && (yield* openSignature(work, signature, "call", inside(context)));
  const type: TypeTree = call
    ? { shape: { kind: "object", members: [call], omitted: 0, hidden: { private: 0, protected: 0 } } }
    : enqueue(work, hovered, context);
  const root: Alias = { name: "Expanded", typeParameters, type };
  if (!signature && typeParameters.length === 0) work.aliases.set(hovered, root);
  yield* drain(work);
  if (work.isCut) dropUnaffordable(type);

  if (alias?.typeArguments.length && !work.opened.has(alias.symbol) && !standsFor(type.shape, alias)) {
    const written = yield* originOf(work.compiler, yield* withLabels(work.compiler, alias));
    type.origin = type.origin ? `${written} = ${type.origin}` : written;
    work.opened.add(alias.symbol);
  }
  if (caption) type.origin = [caption, type.origin].filter(Boolean).join(": ");
  return { ...work, wasStopped: work.backstop.wasReached, aliases: [...new Set([root, ...work.aliases.values()])] };
}

function standsFor(shape: Shape, alias: Instance): boolean {
  return shape.kind === "reference" && shape.name.split(".").at(-1) === alias.symbol.name;
}

function* drain(work: Work): Task<void> {
  for (;;) {
    const slots = work.queue.find((level) => level?.length)?.splice(0);
    if (!slots) return;
    // Asked together, so that a compiler in another process answers in one batch.
    const types = new Set(slots.map(({ type }) => type).filter((type) => !isLeaf(work.compiler, type)));
    yield* each([...types], (type) => identify(work.compiler, type));
    for (const slot of slots) {
      const isOverdrawn = work.room < -work.limits.lines / 2 - 4;
      slot.tree.shape = isOverdrawn ? UNAFFORDABLE : slot.nesting > MAX_NESTING ? CUT : yield* shapeOf(work, slot);
      if (slot.tree.shape.kind === "cut") noteCut(work, slot);
    }
  }
}

/** A member with holes in its type says less than one that is counted as left out. Returns whether holes remain. */
function dropUnaffordable(tree: TypeTree): boolean {
  const { shape } = tree;
  const hasHoles = (trees: TypeTree[]): boolean => trees.map(dropUnaffordable).includes(true);
  if (shape.kind === "union") foldEmptyVariants(shape);
  const isFunction =
    shape.kind === "object" && shape.members.every(({ kind }) => kind === "call" || kind === "construct");
  if (shape.kind !== "object" || isFunction)
    return (shape.kind === "cut" && !!shape.dropsMember) || hasHoles(childTrees(shape));
  const whole = shape.members.filter((member) => !hasHoles(childTrees({ ...shape, members: [member] })));
  tree.shape = { ...shape, members: whole, omitted: shape.omitted + shape.members.length - whole.length };
  return false;
}

/** A row of `{ … 12 more }` says no more than the count of them. */
function foldEmptyVariants(union: { parts: TypeTree[]; omitted: number }): void {
  const empty = new Set(union.parts.filter(({ shape }) => isEmptied(shape)).slice(1));
  union.parts = union.parts.filter((part) => !empty.has(part));
  union.omitted += empty.size;
}
