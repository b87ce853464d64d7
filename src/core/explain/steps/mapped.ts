// The step for a mapped type: key by key, with renamed and dropped keys.
import type ts from "typescript";
import { count, isIdentifier } from "../../base/text";
import { both, each, type Task } from "../../compiler/task";
import { keyOf, sortProperties } from "../../expand";
import { foldLikeSteps } from "./fold";
import { distributedName } from "./source";
import { folded, outcome, roomFor, step, stepsOfAll } from "./step";
import {
  codeOf,
  instantiate,
  literalValue,
  membersOf,
  valueOf,
  withBindings,
  type Frame,
  type Step,
  type Value,
} from "./values";

export function* mappedStep(frame: Frame, node: ts.MappedTypeNode): Task<Step> {
  const source = frame.bindings.get(distributedName(frame.compiler.syntax, node) ?? "");
  if (source?.kind === "primitive" || (source?.kind === "list" && !node.nameType)) {
    const rule =
      source.kind === "list" ? "an array or tuple, so its elements are mapped" : "a primitive, so it passes through";
    return step(node, `${source.label} is ${rule}  ->  ${outcome(frame, yield* valueOf(frame, node))}`);
  }

  const [[result, keySteps], { text, steps }] = yield* both(
    both(valueOf(frame, node), frame.stepsOf(frame, node.typeParameter.constraint!)),
    visitKeys(frame, node),
  );
  return step(node, `${text}  ->  ${outcome(frame, result)}`, [...keySteps, ...steps]);
}

function* visitKeys(frame: Frame, node: ts.MappedTypeNode): Task<{ text: string; steps: Step[] }> {
  const { name, constraint } = node.typeParameter;
  const keys = yield* valueOf(frame, constraint!);
  if (keys.kind === "generic" || keys.kind === "unresolved") return { text: "its keys are not known yet", steps: [] };
  const hasIndex = frame.compiler.syntax.is(constraint, "TypeOperator") && keys.literals?.includes("string");
  const declared = hasIndex ? yield* declaredKeys(frame, constraint.type) : undefined;
  const members = declared?.slice(0, roomFor(frame)) ?? (yield* membersOf(frame, keys, roomFor(frame)));
  const total = declared?.length ?? (keys.kind === "never" ? 0 : keys.size);
  const steps = yield* each(members, (key) => keyStep(withBindings(frame, [[name.text, key]]), node, key));
  return {
    text: `${name.text} goes over ${count(total, "key")}`,
    steps: [
      ...foldLikeSteps(
        node,
        steps,
        members.map(({ label }) => label),
      ),
      ...folded(node, total - members.length, "more key"),
    ],
  };
}

/** `keyof` lets an index signature swallow the named keys, but a mapped type still visits each. */
function* declaredKeys(frame: Frame, operand: ts.Node): Task<Value[] | undefined> {
  const { answer } = yield* frame.prober.ask(instantiate(frame, codeOf(frame, operand)), function* (trial, type) {
    const { own, inherited } = yield* sortProperties(trial, type, yield* trial.propertiesOf(type));
    const at = (yield* trial.sourceFile(frame.root.getSourceFile().fileName))!;
    const keys = yield* each([...own, ...inherited], (property) => keyOf(trial, property, at));
    const names = keys.filter((key) => !key.startsWith("[")).map((key) => (isIdentifier(key) ? `"${key}"` : key));
    return [
      ...names,
      ...(yield* each(yield* trial.indexSignaturesOf(type), ({ key }) => trial.print(key, { whole: true }))),
    ];
  });
  return answer?.length ? answer.map(literalValue) : undefined;
}

function* keyStep(frame: Frame, { typeParameter, nameType, type }: ts.MappedTypeNode, key: Value): Task<Step> {
  const head = `${typeParameter.name.text} = ${key.label}`;
  const [[renamed], nameSteps] = yield* both(
    each(nameType ? [nameType] : [], (node) => valueOf(frame, node)),
    stepsOfAll(frame, nameType ? [nameType] : []),
  );
  if (renamed?.kind === "never" || !type)
    return {
      ...step(nameType ?? typeParameter, `${head} is renamed to never, which drops it`, nameSteps),
      course: "dropped",
    };
  const [value, steps] = yield* both(valueOf(frame, type), frame.stepsOf(frame, type));
  const renaming = renamed && renamed.label !== key.label ? `, renamed to ${outcome(frame, renamed)}` : "";
  // `T[K]` alone would only repeat the line above it.
  const isRepeat =
    steps.length === 1 && steps[0]!.steps.length === 0 && frame.compiler.syntax.is(type, "IndexedAccessType");
  const course = value.kind === "never" || value.kind === "any" ? value.kind : "";
  return {
    ...step(type, `${head}${renaming}  ->  ${outcome(frame, value)}`, [...nameSteps, ...(isRepeat ? [] : steps)]),
    course,
  };
}
