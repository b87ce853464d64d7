// One line of an explanation, and the words that all kinds of step share.
import type ts from "typescript";
import { count } from "../../base/text";
import { placeOfNode } from "../../compiler/compiler";
import { each, type Task } from "../../compiler/task";
import { showWith } from "./source";
import type { Frame, Step, Value } from "./values";

const MAX_MEMBERS = 40;

export function step(node: ts.Node, text: string, steps: Step[] = []): Step {
  return { text, place: placeOfNode(node), steps };
}

export function show({ compiler, bindings }: Frame, node: ts.Node): string {
  return showWith(compiler.syntax, node, (name) => {
    const value = bindings.get(name);
    return value && { label: value.label, distributes: distributes(value) };
  });
}

export function distributes({ kind }: Value): boolean {
  return kind === "never" || kind === "union" || kind === "boolean";
}

export function outcome(frame: Frame, { kind, text }: Value): string {
  if (kind !== "unresolved") return text;
  return frame.prober.backstop.wasReached ? "(not resolved: too much work)" : "(this step cannot be resolved)";
}

export function roomFor({ budget }: Frame): number {
  return Math.max(0, Math.min(MAX_MEMBERS, budget.questions));
}

export function folded(node: ts.Node, amount: number, noun: string): Step[] {
  return amount > 0 ? [step(node, `… ${count(amount, noun)}, folded`)] : [];
}

export function* stepsOfAll(frame: Frame, nodes: readonly ts.Node[]): Task<Step[]> {
  return (yield* each(nodes, (node) => frame.stepsOf(frame, node))).flat();
}
