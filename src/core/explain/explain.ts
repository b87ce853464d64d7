// Shows how TypeScript arrived at a type.
//
//     Payload<Promise<Seat> | string>  =  Seat
//       T = Promise<Seat> | string is a union, so each member is tried
//         Promise<Seat> extends Promise<infer R>?  yes, R = Seat  ->  Seat
//         string extends Promise<infer R>?  no  ->  never, which drops out
//     =  Seat
import type ts from "typescript";
import { mentions } from "../base/text";
import { createBackstop } from "../compiler/backstop";
import { placeOfNode, type Compiler, type Place } from "../compiler/compiler";
import { ancestorsOf, annotationOf, isJavaScript, referenceOf, typeParametersOf } from "../compiler/syntax";
import type { Task } from "../compiler/task";
import { findSubject, type Subject } from "../expand";
import { withProbes } from "./steps/probes";
import { show } from "./steps/step";
import { computes, stepsOf } from "./steps/steps";
import { printResult, valueOf, type Frame, type Step } from "./steps/values";

export interface ExplanationLine {
  text: string;
  depth: number;
  /** The source that this step evaluates. */
  place?: Place | undefined;
}

const MAX_QUESTIONS = 400;
const CPU_MILLISECONDS = 30_000;

/** The last line is always the compiler's type. */
export function* explainType(
  compiler: Compiler,
  fileName: string,
  position: number,
): Task<ExplanationLine[] | undefined> {
  const subject = yield* findSubject(compiler, fileName, position);
  if (!subject) return undefined;
  const root = yield* writtenTypeOf(compiler, subject);
  const result = yield* printResult(compiler, subject.type);
  const last = { text: `=  ${result}`, depth: 0 };
  const name = subject.name.getText();
  if (!root)
    return [
      {
        text: `${name} has no written type: TypeScript took it from a value or a declaration.`,
        depth: 0,
        place: placeOfNode(subject.name),
      },
      last,
    ];

  const declared = yield* compiler.typeAt(root);
  const steps = yield* withProbes(compiler, root, createBackstop(compiler, CPU_MILLISECONDS), (prober) =>
    explainRoot({
      compiler,
      prober,
      root,
      bindings: new Map(),
      stack: [],
      stepsOf,
      budget: { questions: MAX_QUESTIONS },
    }),
  );
  const isChanged = declared !== subject.type && (yield* printResult(compiler, declared)) !== result;
  const change = isChanged
    ? [
        {
          text: `Where ${name} is used here, narrowing or type arguments change that.`,
          depth: 0,
          place: placeOfNode(subject.name),
        },
      ]
    : [];
  return [...linesOf(steps, 0), ...change, last];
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
  return [{ text: `${show(frame, root)}  =  ${value.text}`, place: placeOfNode(root), steps }];
}

function linesOf(steps: readonly Step[], depth: number): ExplanationLine[] {
  return steps.flatMap(({ text, place, steps: inner }) => [{ text, depth, place }, ...linesOf(inner, depth + 1)]);
}

export function printLine({ text, depth }: ExplanationLine): string {
  return "  ".repeat(depth) + text;
}
