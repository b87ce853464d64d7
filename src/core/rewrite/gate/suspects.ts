// Ranks the plans that may have caused an error. The order only saves trials: `blame.ts` tests it.
import type ts from "typescript";
import {
  ancestorsOf,
  BODIES,
  contains,
  identifiersNamed,
  nameOf,
  nearestStatement,
  walk,
  type Syntax,
} from "../../compiler/syntax";
import { editedNodesOf, type Plan } from "../plan";
import { isSealed, type Reach } from "../uses/affected";
import { boundBy } from "../uses/names";

export interface Suspects {
  /** The likeliest come last. */
  all: Plan[];
  /** Those that show in the code nearest to the error, or else all. */
  nearest: readonly Plan[];
  /** It is 0 if they change that very code, and more if they only declare it or are named in it. */
  distance: number;
}

export function rankSuspects(
  syntax: Syntax,
  error: ts.Node,
  plans: readonly Plan[],
  reaches: ReadonlyMap<Plan, Reach>,
): Suspects {
  if (plans.length < 2) return { all: [...plans], nearest: plans, distance: 0 };
  const statement = nearestStatement(syntax, error) ?? error;
  const ancestors = ancestorsOf(error);
  const inStatement = ancestors.filter((outer) => contains(statement, outer));
  const { fileName } = error.getSourceFile();
  const changing = (outer: ts.Node): Plan[] =>
    plans.filter((plan) =>
      nodesChangedBy(syntax, plan).some((node) => contains(outer, node) && node.getSourceFile().fileName === fileName),
    );
  function namedIn(outer: ts.Node): Plan[] {
    const words = wordsIn(syntax, outer);
    const isNamed = (plan: Plan): boolean =>
      words.some((word) => reaches.get(plan)?.words.has(word)) ||
      membersChangedBy(syntax, plan).some((word) => words.includes(word));
    return plans.filter(isNamed);
  }
  const declaring = (outer: ts.Node): Plan[] => plans.filter(({ own }) => own.includes(outer));
  // Each kind of evidence counts only after those before it, and within a kind the smallest piece of code comes first.
  const kinds = [inStatement.map(changing), ancestors.map(declaring), inStatement.map(namedIn)];
  const groups = [...kinds.flat(), ...ancestors.map(changing), plans];
  const distance = [...kinds, [plans]].findIndex((kind) => kind.some(({ length }) => length > 0));
  const all = [...new Set(groups.flatMap((group) => [...group].reverse()))].reverse();
  return { all, nearest: [...kinds.flat(), plans].find(({ length }) => length > 0) ?? [], distance };
}

const changed = new WeakMap<Plan, ts.Node[]>();

/** What a plan edits, and the uses of the variables whose types follow from that. */
function nodesChangedBy(syntax: Syntax, plan: Plan): ts.Node[] {
  if (changed.has(plan)) return changed.get(plan)!;
  const nodes = new Set(editedNodesOf(plan));
  const variables = new Set<ts.Node>();
  for (const node of nodes) {
    const holder = ancestorsOf(node).find((outer) => syntax.is(outer, "VariableDeclaration", "Parameter", ...BODIES));
    if (!syntax.is(holder, "VariableDeclaration", "Parameter") || variables.has(holder)) continue;
    variables.add(holder);
    const scope = ancestorsOf(holder).find((outer) => syntax.is(outer, "Block", "SourceFile", ...BODIES))!;
    for (const word of boundBy(syntax, holder.name))
      for (const use of identifiersNamed(syntax, scope, word)) nodes.add(use);
  }
  return changed.set(plan, [...nodes]).get(plan)!;
}

/** The names of the functions and members whose types may change with a plan. */
function membersChangedBy(syntax: Syntax, plan: Plan): string[] {
  const isMember = (node: ts.Node): boolean =>
    syntax.is(node, ...BODIES, "PropertyDeclaration", "PropertySignature", "MethodSignature");
  return editedNodesOf(plan).flatMap((node) =>
    isSealed(syntax, node) ? [] : (ancestorsOf(node).filter(isMember).map(nameOf).find(Boolean) ?? []),
  );
}

function wordsIn({ is }: Syntax, root: ts.Node): string[] {
  const words = new Set<string>();
  walk(root, (node) => void (is(node, "Identifier") && words.add(node.text)));
  return [...words];
}
