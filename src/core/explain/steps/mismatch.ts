// Says why an object failed the test of a conditional type.
//
//     { id: string } extends { id: number }?   ->   id is string, which does not fit number
import type ts from "typescript";
import type { Compiler, Type } from "../../compiler/compiler";
import type { Task } from "../../compiler/task";
import { codeOf, instantiate, type Frame } from "./values";

export function* findMismatch(
  frame: Frame,
  { checkType, extendsType }: ts.ConditionalTypeNode,
): Task<string | undefined> {
  const { is } = frame.compiler.syntax;
  const wanted = codeOf(frame, extendsType, (node) => {
    if (!is(node, "InferType")) return undefined;
    const { constraint } = node.typeParameter;
    return constraint ? `(${codeOf(frame, constraint)})` : is(node.parent, "RestType") ? "any[]" : "any";
  });
  const { answer } = yield* frame.prober.ask(
    instantiate(frame, `[${codeOf(frame, checkType)}, ${wanted}]`),
    function* (trial, pair) {
      const [source, target] = (yield* trial.tupleOf(pair))?.elements ?? [];
      return source && target ? yield* compare(trial, source.type, target.type, "") : undefined;
    },
  );
  return answer;
}

function* compare(trial: Compiler, source: Type, target: Type, prefix: string): Task<string | undefined> {
  const isList = (yield* trial.arrayOf(target)) ?? (yield* trial.tupleOf(target));
  if (isList || prefix.length > 100 || ![source, target].every((type) => trial.typeIs(type, "Object", "Intersection")))
    return undefined;
  const present = yield* trial.propertiesOf(source);
  for (const wanted of yield* trial.propertiesOf(target)) {
    const path = prefix + wanted.name.replace(/^__@(.*)@\d+$/, "[$1]");
    const given = present.find(({ name }) => name === wanted.name);
    const isRequired = !trial.symbolIs(wanted, "Optional");
    if (!given && isRequired) return `${path} is missing`;
    if (!given) continue;
    if (isRequired && trial.symbolIs(given, "Optional")) return `${path} is optional, but must be there`;
    const [has, needs] = [yield* trial.typeOfSymbol(given), yield* trial.typeOfSymbol(wanted)];
    if (yield* trial.isAssignable(has, needs)) continue;
    const inner = yield* compare(trial, has, needs, `${path}.`);
    return inner ?? `${path} is ${yield* trial.print(has)}, which does not fit ${yield* trial.print(needs)}`;
  }
  return undefined;
}
