// Folds the members or keys that all go the same way, so that the odd one out comes first.
import type ts from "typescript";
import { append } from "../../base/groups";
import { clip } from "../../base/text";
import { step } from "./step";
import type { Step } from "./values";

/** A shorter list is read at a glance, and a smaller group is not worth a line that folds it. */
const LEAST = { list: 7, group: 4 };
const LABELS_WIDTH = 100;

export function foldLikeSteps(node: ts.Node, steps: readonly Step[], labels: readonly string[]): Step[] {
  if (steps.length < LEAST.list) return [...steps];
  const groups = new Map<string, number[]>();
  steps.forEach((each, index) => append(groups, courseOf(each), index));
  return [...groups.values()]
    .sort((a, b) => a.length - b.length)
    .flatMap(([first, ...others]) => {
      if (others.length + 1 < LEAST.group) return [first!, ...others].map((index) => steps[index]!);
      const names = clip(others.map((index) => labels[index]).join(", "), LABELS_WIDTH);
      return [steps[first!]!, step(node, `… ${others.length} more go the same way: ${names}`)];
    });
}

function courseOf({ course, steps }: Step): string {
  return [course, ...new Set(steps.map(courseOf))].filter(Boolean).join();
}
