// The step for a conditional type: its test, what it infers, and the branch that it takes.
import type ts from "typescript";
import { infersIn } from "../../compiler/syntax";
import { both, each, type Task } from "../../compiler/task";
import { findMismatch } from "./mismatch";
import { outcome, show, step, stepsOfAll } from "./step";
import { codeOf, valueOfCode, withBindings, type Frame, type Step } from "./values";

export function* conditionalStep(frame: Frame, node: ts.ConditionalTypeNode, isMember: boolean): Task<Step> {
  const { checkType, extendsType } = node;
  const infers = infersIn(frame.compiler.syntax, extendsType);
  const names = [...new Set(infers.map(({ typeParameter }) => typeParameter.name.text))];
  const [[result, operands], { answer, steps }] = yield* both(
    both(
      valueOfCode(frame, codeOf(frame, node)),
      stepsOfAll(frame, names.length > 0 ? [checkType] : [checkType, extendsType]),
    ),
    takeBranch(frame, node, names),
  );
  const dropped = isMember && result.kind === "never" ? ", which drops out" : "";
  const text = `${show(frame, checkType)} extends ${show(frame, extendsType)}?  ${answer}  ->  ${outcome(frame, result)}${dropped}`;
  return step(node, text, [...operands, ...steps]);
}

function* takeBranch(
  frame: Frame,
  node: ts.ConditionalTypeNode,
  names: readonly string[],
): Task<{ answer: string; steps: Step[] }> {
  const test = `${codeOf(frame, node.checkType)} extends ${codeOf(frame, node.extendsType)}`;
  const [verdict, bindings] = yield* both(
    valueOfCode(frame, `${test} ? "yes" : "no"`),
    each(names, function* (name) {
      return [name, yield* valueOfCode(frame, `${test} ? ${name} : never`)] as const;
    }),
  );
  const [passes, fails] = ['"yes"', '"no"'].map((word) => verdict.literals?.includes(word));
  const ifTrue = stepsOfAll(withBindings(frame, bindings), passes ? [node.trueType] : []);
  const ifFalse = stepsOfAll(frame, fails ? [node.falseType] : []);
  if (passes) {
    const found = bindings.map(([name, { label }]) => `, ${name} = ${label}`).join("");
    return {
      answer: (fails ? "any may be either, so both branches count" : "yes") + found,
      steps: (yield* both(ifTrue, ifFalse)).flat(),
    };
  }
  if (!fails)
    return { answer: verdict.kind === "unresolved" ? "not known" : "that waits for a type argument", steps: [] };
  const [mismatch, steps] = yield* both(findMismatch(frame, node), ifFalse);
  return { answer: "no", steps: mismatch ? [step(node.extendsType, mismatch), ...steps] : steps };
}
