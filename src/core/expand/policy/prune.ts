// Leaves out the members that turned out to say too little for their room, and counts them.
import { POLICY } from "../limits";
import { childTrees, isEmptied, type Shape, type TypeTree } from "../tree";

/** A member with holes in its type says less than one that is counted as left out. Returns whether holes remain. */
export function prune(tree: TypeTree): boolean {
  const { shape } = tree;
  const hasHoles = (trees: TypeTree[]): boolean => trees.map(prune).includes(true);
  if (shape.kind === "union" || shape.kind === "intersection") foldEmptyVariants(shape);
  const isFunction =
    shape.kind === "object" && shape.members.every(({ kind }) => kind === "call" || kind === "construct");
  if (shape.kind !== "object" || isFunction)
    return (shape.kind === "cut" && !!shape.dropsMember) || hasHoles(childTrees(shape));
  const whole = shape.members.filter((member) => {
    const trees = childTrees({ ...shape, members: [member] });
    return (
      !hasHoles(trees) &&
      !(member.kind === "property" && member.isMinor && member.key.length + widthOf(trees) > POLICY.minorWidth)
    );
  });
  tree.shape = { ...shape, members: whole, omitted: shape.omitted + shape.members.length - whole.length };
  return false;
}

/** A row of `{ … 12 more }` says no more than the count of them. */
function foldEmptyVariants(union: { parts: TypeTree[]; omitted: number }): void {
  const empty = new Set(union.parts.filter(({ shape }) => isEmptied(shape)));
  // `null` alone would seem to be all that there is.
  if (union.parts.every((part) => empty.has(part) || part.shape.kind === "text")) empty.delete([...empty][0]!);
  union.parts = union.parts.filter((part) => !empty.has(part));
  union.omitted += empty.size;
}

/** About how many characters they take on one line. */
function widthOf(trees: readonly TypeTree[]): number {
  return trees.reduce(
    (sum, { shape }) => sum + wordsOf(shape).join(": ").length + " | ".length + widthOf(childTrees(shape)),
    0,
  );
}

function wordsOf(shape: Shape): string[] {
  if (shape.kind === "text") return [shape.text];
  if (shape.kind === "reference") return [shape.name];
  const members = shape.kind === "object" ? shape.members : [];
  return members.flatMap((member) =>
    member.kind === "property"
      ? member.key
      : member.kind === "index"
        ? member.name
        : member.parameters.map(({ name = "" }) => name),
  );
}
