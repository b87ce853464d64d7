// Where inside a type the `any` is that a walk looks for.
//
//     (await load()).rows[0]   ->   in the type of `load`:  result, T of Promise, "rows", element
import type ts from "typescript";
import type { Compiler, Type } from "../compiler/compiler";
import { nameOf } from "../compiler/syntax";
import { first, type Task } from "../compiler/task";
import { parametersOf } from "../compiler/typeArguments";
import { soleSignatureOf, withoutNull } from "../compiler/types";

export type Step =
  | { kind: "argument"; parameter: ts.TypeParameterDeclaration }
  | { kind: "member"; name: string }
  | { kind: "parameter"; index: number }
  /** In `Events[K]`, it follows the step for `K`, and means the member of `Events` that `K` turns out to name. */
  | { kind: "key"; object: ts.Node }
  /** An `element` is what a list or a dictionary holds, and `this` is the value that a member is read from. */
  | { kind: "result" | "element" | "this" };

/** From the outside in. */
export type Path = readonly Step[];

export const RESULT: Step = { kind: "result" };
export const ELEMENT: Step = { kind: "element" };
export const argumentStep = (parameter: ts.TypeParameterDeclaration): Step => ({ kind: "argument", parameter });
export const memberStep = (name: string): Step => ({ kind: "member", name });
export const parameterStep = (index: number): Step => ({ kind: "parameter", index });

/** What any thenable resolves to. */
export const AWAITED: Path = [memberStep("then"), parameterStep(0), parameterStep(0)];

export function parameterOf([head]: Path): ts.TypeParameterDeclaration | undefined {
  return head?.kind === "argument" ? head.parameter : undefined;
}

export function isListName(name: string | undefined): boolean {
  return name === "Array" || name === "ReadonlyArray";
}

/** Whether a step leads into a list. */
export function isElement(step: Step | undefined): boolean {
  if (step?.kind === "argument") return isListName(nameOf(step.parameter.parent));
  return step?.kind === "element" || indexOf(step) !== undefined;
}

export function indexOf(step: Step | undefined): number | undefined {
  return step?.kind === "member" && /^\d+$/.test(step.name) ? Number(step.name) : undefined;
}

export function keyOfPath(path: Path): string {
  return path.map(keyOfStep).join("\n");
}

function keyOfStep(step: Step): string {
  const node = step.kind === "argument" ? step.parameter : step.kind === "key" ? step.object : undefined;
  if (node) return `<${node.pos} ${node.getSourceFile().fileName}`;
  return step.kind === "member" ? `.${step.name}` : step.kind === "parameter" ? `(${step.index}` : step.kind;
}

/** To what a loop or a spread takes out of a value. */
export function* pathToIterated(compiler: Compiler, type: Type): Task<Path> {
  const path = yield* first(yield* withoutNull(compiler, type), function* (part): Task<Path | undefined> {
    if (!compiler.typeIs(part, "Object") || (yield* compiler.arrayOf(part)) || (yield* compiler.tupleOf(part)))
      return undefined;
    const method = (yield* compiler.propertiesOf(part)).find(({ name }) => /^__@(asyncI|i)terator\b/.test(name));
    const iterator = method && (yield* soleSignatureOf(compiler, yield* compiler.typeOfSymbol(method)))?.result;
    const [parameter] = yield* parametersOf(compiler, iterator && (yield* compiler.symbolOf(iterator)));
    return method && parameter && [memberStep(method.name), RESULT, argumentStep(parameter)];
  });
  return path ?? [ELEMENT];
}
