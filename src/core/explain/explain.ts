// Shows how TypeScript arrived at a type.
//
//     Payload<Promise<Seat> | string>  =  Seat
//       T = Promise<Seat> | string is a union, so each member is tried
//         Promise<Seat> extends Promise<infer R>?  yes, R = Seat  ->  Seat
//         string extends Promise<infer R>?  no  ->  never, which drops out
//     =  Seat
import type ts from "typescript";
import { plainText } from "../base/markdown";
import { mentions } from "../base/text";
import { createBackstop } from "../compiler/backstop";
import { placeOfNode, type Compiler, type Place } from "../compiler/compiler";
import { ancestorsOf, annotationOf, isJavaScript, referenceOf, typeParametersOf, wholeName } from "../compiler/syntax";
import { wait, type Task } from "../compiler/task";
import { findSubject, type Subject } from "../expand";
import { originAt, type Origin as AnyOrigin } from "../trace";
import { findFailure } from "./call/failure";
import { listDifferences } from "./differences/list";
import { answerAt, type Answer } from "./errors/answer";
import { nameOfPlace, type Remark } from "./errors/words";
import { originOfName, originSteps, type Origin } from "./steps/origin";
import { withProbes } from "./steps/probes";
import { show, step } from "./steps/step";
import { computes, stepsOf } from "./steps/steps";
import { printResult, valueOf, type Frame, type Step } from "./steps/values";

export interface ExplanationLine {
  text: string;
  depth: number;
  /** The source that this step evaluates. */
  place?: Place | undefined;
}

const MAX_QUESTIONS = 600;
const LINES_IN_SIGHT = 10;
const MAX_NOTES = 2;
const CPU_MILLISECONDS = 30_000;

/** The answer to an error comes first. The last line is the compiler's type. */
export function* explainType(
  compiler: Compiler,
  fileName: string,
  position: number,
): Task<ExplanationLine[] | undefined> {
  const answer = yield* answerAt(compiler, fileName, position);
  const error = answer ? linesOfAnswer(answer) : [];
  const subject = yield* findSubject(compiler, fileName, position);
  const origin = yield* originAt(compiler, fileName, position);
  const source =
    origin && (origin.isNews || !subject) ? [{ text: plainOrigin(origin), depth: 0, place: origin.place }] : [];
  if (!subject) return origin ? [...error, ...source, { text: "=  any", depth: 0 }] : answer && error;
  const failure =
    subject.call && subject.call !== answer?.mismatch?.call ? yield* findFailure(compiler, subject.call) : undefined;
  const misfits = (failure?.lines ?? []).map((line) => ({ text: plainText(line), depth: 0 }));
  return [...error, ...misfits, ...source, ...(yield* explainSubject(compiler, subject))];
}

export function plainOrigin({ text, place }: AnyOrigin): string {
  return plainText(text) + (place ? `, ${nameOfPlace(place)}` : "");
}

function linesOfAnswer({ mismatch, note, remarks }: Answer): ExplanationLine[] {
  const list = mismatch ? listDifferences(mismatch).map((text) => ({ text, depth: 1 })) : [];
  const sentences = [...(note ? [[note]] : []), ...remarks].map((remark: Remark) => ({
    text: remark.map((piece) => (typeof piece === "string" ? plainText(piece) : nameOfPlace(piece))).join(""),
    depth: 0,
    place: remark.find((piece) => typeof piece !== "string"),
  }));
  return [
    ...(mismatch ? [{ text: "The given type differs from the wanted one:", depth: 0 }] : []),
    ...list,
    ...sentences,
  ];
}

function* explainSubject(compiler: Compiler, subject: Subject): Task<ExplanationLine[]> {
  const origin = isJavaScript(subject.name.getSourceFile()) ? undefined : yield* originOf(compiler, subject);
  const root = origin ? subject.name : yield* writtenTypeOf(compiler, subject);
  // On the name of a function that is called, the question is about the result.
  const type = origin && subject.call ? origin.type : subject.type;
  const result = yield* printResult(compiler, type);
  const last = { text: `=  ${result}`, depth: 0 };
  const name = subject.name.getText();
  const remark = (text: string): ExplanationLine => ({ text, depth: 0, place: placeOfNode(subject.name) });
  if (!root) return [remark(`${name} has no written type: TypeScript took it from a value or a declaration.`), last];

  const declared = origin?.type ?? (yield* compiler.typeAt(root));
  const steps = yield* withProbes(compiler, root, createBackstop(compiler, CPU_MILLISECONDS), (prober) => {
    const frame = {
      compiler,
      prober,
      root,
      bindings: new Map(),
      stack: [],
      stepsOf,
      budget: { questions: MAX_QUESTIONS },
    };
    return origin ? originSteps(frame, origin) : explainRoot(frame);
  });
  const isChanged = declared !== type && (yield* printResult(compiler, declared)) !== result;
  const change = isChanged
    ? [remark(`Where ${name} is used here, narrowing${origin ? " or await" : " or type arguments"} change that.`)]
    : [];
  return [...withNotesOnTop(steps), ...change, last];
}

function originOf(compiler: Compiler, { name, alias }: Subject): Task<Origin | undefined> {
  const isType = !!alias || !!referenceOf(compiler.syntax, wholeName(compiler.syntax, name).parent);
  return isType ? wait(undefined) : originOfName(compiler, name);
}

/** A rule that lies far down is said under the first line too. */
function withNotesOnTop(steps: readonly Step[]): ExplanationLine[] {
  const [first, ...rest] = linesOf(steps, 0);
  const notes = rest.filter(
    (line, index) =>
      line.isNote && index >= LINES_IN_SIGHT && rest.findIndex(({ text }) => text === line.text) === index,
  );
  const lines = [
    first!,
    ...notes.slice(0, MAX_NOTES).map((line) => ({ ...line, text: `Further down: ${line.text}`, depth: 1 })),
    ...rest,
  ];
  return lines.map(({ text, depth, place }) => ({ text, depth, place }));
}

/** Whether an explanation would have steps. */
export function* isExplainable(compiler: Compiler, subject: Subject): Task<boolean> {
  const root = yield* writtenTypeOf(compiler, subject);
  const name = root && referenceOf(compiler.syntax, root)?.name;
  return name ? compiler.symbolIs(yield* compiler.symbolAt(name), "TypeAlias") : !!root && computes({ compiler }, root);
}

function* writtenTypeOf(compiler: Compiler, { name }: Subject): Task<ts.Node | undefined> {
  const { syntax } = compiler;
  if (isJavaScript(name.getSourceFile())) return undefined;
  const reference = ancestorsOf(name)
    .slice(1, 3)
    .find((node) => referenceOf(syntax, node)?.name === name);
  if (reference) return reference;
  const symbol = yield* compiler.symbolAt(name);
  const declarations = symbol ? yield* compiler.declarationsOf(symbol) : [];
  const typed = declarations.filter((node) =>
    syntax.is(
      node,
      "TypeAliasDeclaration",
      "VariableDeclaration",
      "Parameter",
      "PropertySignature",
      "PropertyDeclaration",
    ),
  );
  const declaration = typed.find((node) => node === name.parent) ?? typed[0];
  return declaration && symbol && (yield* compiler.homeOf(symbol)) !== "standard"
    ? annotationOf(declaration)
    : undefined;
}

function* explainRoot(frame: Frame): Task<Step[]> {
  const { root } = frame;
  const value = yield* valueOf(frame, root, true);
  // Our questions stand outside the declaration, where its own type parameters are unknown or mean something else.
  const own = ancestorsOf(root)
    .flatMap(typeParametersOf)
    .filter(({ name }) => mentions(root.getText(), name.text));
  if (own.length > 0 || value.kind === "unresolved") {
    const waits = `it waits for ${own.map(({ name }) => name.text).join(", ")}. Explain a use that has type arguments.`;
    const failure = frame.prober.backstop.wasReached
      ? "it takes too much work."
      : "it names something that is not visible outside its declaration.";
    const reason = own.length > 0 ? waits : failure;
    return [
      { text: `${show(frame, root)} cannot be resolved step by step: ${reason}`, place: placeOfNode(root), steps: [] },
    ];
  }
  const steps = yield* stepsOf(frame, root);
  const isWhole = steps.length === 1 && steps[0]!.text.startsWith(`${show(frame, root)}  =  `);
  if (isWhole) return steps;
  if (steps.length === 0 && show(frame, root) === value.text)
    return [step(root, `${value.text} has nothing to evaluate.`)];
  return [{ text: `${show(frame, root)}  =  ${value.text}`, place: placeOfNode(root), steps }];
}

function linesOf(steps: readonly Step[], depth: number): (ExplanationLine & Pick<Step, "isNote">)[] {
  return steps.flatMap((each) => [{ ...each, depth }, ...linesOf(each.steps, depth + 1)]);
}

export function printLine({ text, depth }: ExplanationLine): string {
  return "  ".repeat(depth) + text;
}
