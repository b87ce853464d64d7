// A type of the compiler's as a person would write it at a node: without default arguments, and without a last `;`.
import type ts from "typescript";
import { asOperand } from "../base/precedence";
import type { Compiler, Type } from "../compiler/compiler";
import { each, type Task } from "../compiler/task";
import { argumentsOf, withoutTrailingDefaults } from "../compiler/typeArguments";

export function* printType(compiler: Compiler, type: Type, at: ts.Node, depth = 0): Task<string> {
  const text = (yield* compiler.print(type, { at, whole: true, resolvable: true })).replaceAll("; }", " }");
  if (depth > 3 || !text.includes("<")) return text;
  const inner = (part: Type): Task<string> => printType(compiler, part, at, depth + 1);
  const array = yield* compiler.arrayOf(type);
  const alias = yield* compiler.aliasOf(type);
  if (array && !alias) return `${array.readonly ? "readonly " : ""}${asOperand(yield* inner(array.element))}[]`;
  const head = /^((?:import\(".*?"\)\.)?[\p{ID_Continue}$.]+)<.*>$/su.exec(text)?.[1];
  const named = [alias, compiler.typeIs(type, "Object") ? yield* compiler.instanceOf(type) : undefined].find(
    (each) => each && head?.split(".").at(-1) === each.symbol.name,
  );
  if (!head || !named) return text;
  const written = yield* each(withoutTrailingDefaults(yield* argumentsOf(compiler, named)), (argument) =>
    inner(argument.type),
  );
  return written.length > 0 ? `${head}<${written.join(", ")}>` : head;
}
