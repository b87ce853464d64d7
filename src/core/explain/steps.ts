// Walks a written type in the order in which the compiler evaluates it. Every value and verdict is the compiler's.
import type ts from "typescript";
import { placeOfNode, type Place } from "../compiler";
import { childrenOf, defaultOf, infersIn, referenceOf, typeParametersOf } from "../syntax";
import { each, type Task } from "../task";
import { count } from "../text";
import { findMismatch } from "./mismatch";
import { bareName, distributedName, showWith } from "./source";
import {
  codeOf,
  instantiate,
  literalValue,
  membersOf,
  valueOf,
  valueOfCode,
  withBindings,
  type Frame,
  type Value,
} from "./values";

export interface Step {
  text: string;
  place: Place | undefined;
  steps: Step[];
}

const MAX_MEMBERS = 20;
const MAX_RECURSION = 5;
const MAX_DEPTH = 16;

export function* stepsOf(frame: Frame, node: ts.Node): Task<Step[]> {
  const { syntax } = frame.compiler;
  const { is } = syntax;
  if (frame.bindings.has(bareName(syntax, node) ?? "") || typeParametersOf(node).length > 0 || is(node, "InferType"))
    return [];
  if (is(node, "ConditionalType"))
    return [yield* distribute(frame, node, (inner, isMember) => conditionalStep(inner, node, isMember))];
  if (is(node, "MappedType")) return [yield* distribute(frame, node, (inner) => mappedStep(inner, node))];
  const name = referenceOf(syntax, node)?.name;
  const symbol = name && (yield* frame.compiler.symbolAt(name));
  const declaration =
    symbol && (yield* frame.compiler.declarationsOf(symbol)).find((each) => is(each, "TypeAliasDeclaration"));
  if (declaration)
    return yield* aliasSteps(frame, node, declaration, (yield* frame.compiler.homeOf(symbol)) === "standard");

  const isKeyof = is(node, "TypeOperator") && syntax.kindOf({ kind: node.operator }) === "KeyOfKeyword";
  const inner = stepsOfAll(frame, childrenOf(node));
  return isKeyof || is(node, "IndexedAccessType", "TemplateLiteralType", "TypeQuery")
    ? [yield* equation(frame, node, inner)]
    : yield* inner;
}

function* stepsOfAll(frame: Frame, nodes: readonly ts.Node[]): Task<Step[]> {
  return (yield* each(nodes, (node) => stepsOf(frame, node))).flat();
}

/** Runs two tasks side by side, so that their questions share a trial. */
function* both<A, B>(a: Task<A>, b: Task<B>): Task<[A, B]> {
  return (yield* each<Task<A | B>, A | B>([a, b], (task) => task)) as [A, B];
}

function step(frame: Frame, node: ts.Node, text: string, steps: Step[] = []): Step {
  frame.budget.steps--;
  return { text, place: placeOfNode(node), steps };
}

export function show({ compiler, bindings }: Frame, node: ts.Node): string {
  return showWith(compiler.syntax, node, (name) => {
    const value = bindings.get(name);
    return value && { label: value.label, distributes: distributes(value) };
  });
}

function distributes({ kind }: Value): boolean {
  return kind === "never" || kind === "union" || kind === "boolean";
}

function outcome(frame: Frame, { kind, text }: Value): string {
  if (kind !== "unresolved") return text;
  return frame.prober.isLate() ? "(not resolved: time ran out)" : "(this step cannot be resolved)";
}

function* equation(frame: Frame, node: ts.Node, inner: Task<Step[]>, place = node): Task<Step> {
  const [value, steps] = yield* both(valueOf(frame, node), inner);
  return step(frame, place, `${show(frame, node)}  =  ${outcome(frame, value)}`, steps);
}

function* aliasSteps(
  frame: Frame,
  node: ts.Node,
  declaration: ts.TypeAliasDeclaration,
  isStandard: boolean,
): Task<Step[]> {
  const { syntax } = frame.compiler;
  if (typeParametersOf(declaration).length === 0 && !computes(frame, declaration.type)) return [];
  const written = referenceOf(syntax, node)!.typeArguments;

  function* inner(): Task<Step[]> {
    const repeats = frame.stack.filter((outer) => outer.declaration === declaration).length;
    if (repeats >= MAX_RECURSION || frame.stack.length >= MAX_DEPTH || frame.budget.steps <= 0) {
      return [step(frame, declaration.name, "… further steps are folded")];
    }
    const [values, argumentSteps] = yield* both(
      each(written, (argument) => valueOf(frame, argument)),
      stepsOfAll(frame, written),
    );
    const title = values.map(({ label }) => label).join();
    if (frame.stack.some((outer) => outer.declaration === declaration && outer.title === title)) {
      return [step(frame, declaration.name, "… the same as further up, so it is folded")];
    }
    let callee: Frame = {
      ...frame,
      alias: { declaration, isStandard },
      bindings: new Map(),
      stack: [...frame.stack, { declaration, title }],
    };
    const defaults: Step[] = [];
    for (const [index, parameter] of typeParametersOf(declaration).entries()) {
      const fallback = defaultOf(parameter);
      const value = values[index] ?? (fallback && (yield* valueOf(callee, fallback)));
      if (!value || value.kind === "unresolved") return argumentSteps;
      if (!values[index]) defaults.push(step(frame, parameter, `${parameter.name.text} = ${value.label}, its default`));
      // The compiler sorts a union, and the reader looks for it as it was written.
      const argument = written[index];
      const isAsWritten =
        syntax.is(argument, "UnionType") && argument.types.length === value.size && argumentSteps.length === 0;
      callee = withBindings(callee, [
        [parameter.name.text, isAsWritten ? { ...value, label: show(frame, argument) } : value],
      ]);
    }
    return [...argumentSteps, ...defaults, ...(yield* stepsOf(callee, declaration.type))];
  }
  return [yield* equation(frame, node, inner(), declaration.name)];
}

/** Whether a written type has anything to evaluate at its top. */
export function computes(frame: Pick<Frame, "compiler">, node: ts.Node): boolean {
  const { syntax } = frame.compiler;
  if (syntax.is(node, "UnionType", "IntersectionType", "ParenthesizedType", "ArrayType"))
    return childrenOf(node).some((child) => computes(frame, child));
  return (
    syntax.is(
      node,
      "ConditionalType",
      "MappedType",
      "TypeOperator",
      "IndexedAccessType",
      "TemplateLiteralType",
      "TypeQuery",
    ) || !!referenceOf(syntax, node)
  );
}

/** A conditional type, or a type mapped over `keyof T`, takes a union in a bare `T` one member at a time. */
function* distribute(
  frame: Frame,
  node: ts.Node,
  evaluate: (frame: Frame, isMember: boolean) => Task<Step>,
): Task<Step> {
  const name = distributedName(frame.compiler.syntax, node);
  const value = frame.bindings.get(name ?? "");
  if (!name || !value || !distributes(value)) return yield* evaluate(frame, false);
  if (value.kind === "never") {
    return step(
      frame,
      node,
      `${name} = never is a union with no members, so nothing is tried  ->  ${outcome(frame, yield* valueOf(frame, node))}`,
    );
  }
  const members = yield* membersOf(frame, value, roomFor(frame));
  const steps = yield* each(members, (member) => evaluate(withBindings(frame, [[name, member]]), true));
  const union = value.kind === "boolean" ? "the union true | false" : "a union";
  return step(frame, node, `${name} = ${value.label} is ${union}, so each member is tried`, [
    ...steps,
    ...folded(frame, node, value.size - members.length, "more member"),
  ]);
}

function roomFor({ budget }: Frame): number {
  return Math.max(0, Math.min(MAX_MEMBERS, budget.steps));
}

function folded(frame: Frame, node: ts.Node, amount: number, noun: string): Step[] {
  return amount > 0 ? [step(frame, node, `… ${count(amount, noun)}, folded`)] : [];
}

function* conditionalStep(frame: Frame, node: ts.ConditionalTypeNode, isMember: boolean): Task<Step> {
  const { checkType, extendsType, trueType, falseType } = node;
  const test = `${codeOf(frame, checkType)} extends ${codeOf(frame, extendsType)}`;
  const names = [
    ...new Set(infersIn(frame.compiler.syntax, extendsType).map(({ typeParameter }) => typeParameter.name.text)),
  ];
  const questions = [
    codeOf(frame, node),
    `${test} ? "yes" : "no"`,
    ...names.map((name) => `${test} ? ${name} : never`),
  ];
  const [[result, verdict, ...inferred], operands] = yield* both(
    each(questions, (code) => valueOfCode(frame, code)),
    stepsOfAll(frame, names.length > 0 ? [checkType] : [checkType, extendsType]),
  );
  const passes = verdict!.literals?.includes('"yes"');
  const fails = verdict!.literals?.includes('"no"');
  const bindings = names.map((name, index) => [name, inferred[index]!] as const);

  const [[ifTrue, ifFalse], mismatch] = yield* both(
    both(
      stepsOfAll(withBindings(frame, bindings), passes ? [trueType] : []),
      stepsOfAll(frame, fails ? [falseType] : []),
    ),
    each(fails && !passes ? [node] : [], (failed) => findMismatch(frame, failed)),
  );
  const found = bindings.map(([name, { label }]) => `, ${name} = ${label}`).join("");
  const undecided = verdict!.kind === "unresolved" ? "not known" : "that waits for a type argument";
  const answer =
    passes && fails
      ? `any may be either, so both branches count${found}`
      : passes
        ? `yes${found}`
        : fails
          ? "no"
          : undecided;
  const dropped = isMember && result!.kind === "never" ? ", which drops out" : "";
  const reasons = mismatch.flatMap((reason) => (reason ? [step(frame, extendsType, reason)] : []));
  const text = `${show(frame, checkType)} extends ${show(frame, extendsType)}?  ${answer}  ->  ${outcome(frame, result!)}${dropped}`;
  return step(frame, node, text, [...operands, ...reasons, ...ifTrue, ...ifFalse]);
}

function* mappedStep(frame: Frame, node: ts.MappedTypeNode): Task<Step> {
  const { syntax } = frame.compiler;
  const { name, constraint } = node.typeParameter;
  const operand = syntax.is(constraint, "TypeOperator") ? constraint.type : undefined;
  const source = frame.bindings.get(distributedName(syntax, node) ?? "");
  if (source?.kind === "primitive" || (source?.kind === "list" && !node.nameType)) {
    const rule =
      source.kind === "list" ? "an array or tuple, so its elements are mapped" : "a primitive, so it passes through";
    return step(frame, node, `${source.label} is ${rule}  ->  ${outcome(frame, yield* valueOf(frame, node))}`);
  }

  const [[result, keys], keySteps] = yield* both(
    both(valueOf(frame, node), valueOf(frame, constraint!)),
    stepsOf(frame, constraint!),
  );
  if (keys.kind === "generic" || keys.kind === "unresolved")
    return step(frame, node, `its keys are not known yet  ->  ${outcome(frame, result)}`, keySteps);
  const declared = operand && keys.literals?.includes("string") ? yield* declaredKeys(frame, operand) : undefined;
  const members = declared?.slice(0, roomFor(frame)) ?? (yield* membersOf(frame, keys, roomFor(frame)));
  const total = declared?.length ?? (keys.kind === "never" ? 0 : keys.size);
  const steps = yield* each(members, (key) => keyStep(withBindings(frame, [[name.text, key]]), node, key));
  const text = `${name.text} goes over ${count(total, "key")}  ->  ${outcome(frame, result)}`;
  return step(frame, node, text, [...keySteps, ...steps, ...folded(frame, node, total - members.length, "more key")]);
}

/** `keyof` lets an index signature swallow the named keys, but a mapped type still visits each. */
function* declaredKeys(frame: Frame, operand: ts.Node): Task<Value[] | undefined> {
  const { answer } = yield* frame.prober.ask(instantiate(frame, codeOf(frame, operand)), function* (trial, type) {
    const names = (yield* trial.propertiesOf(type))
      .filter(({ name }) => !name.startsWith("__@"))
      .map(({ name }) => JSON.stringify(name));
    return [...names, ...(yield* each(yield* trial.indexSignaturesOf(type), ({ key }) => trial.print(key, "whole")))];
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
    return step(frame, nameType ?? typeParameter, `${head} is renamed to never, which drops it`, nameSteps);
  const [value, steps] = yield* both(valueOf(frame, type), stepsOf(frame, type));
  const renaming = renamed && renamed.label !== key.label ? `, renamed to ${outcome(frame, renamed)}` : "";
  // `T[K]` alone would only repeat the line above it.
  const isRepeat =
    steps.length === 1 && steps[0]!.steps.length === 0 && frame.compiler.syntax.is(type, "IndexedAccessType");
  return step(frame, type, `${head}${renaming}  ->  ${outcome(frame, value)}`, [
    ...nameSteps,
    ...(isRepeat ? [] : steps),
  ]);
}
