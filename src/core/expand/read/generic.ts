// Tells which members of a library's object depend on its type arguments. The others can hold nothing of the user's,
// so their types need not be worked out.
import type ts from "typescript";
import { positionsOfWord } from "../../base/text";
import type { Compiler, Symbol } from "../../compiler/compiler";
import { ancestorsOf, typeParametersOf, type Syntax } from "../../compiler/syntax";
import { filter, type Task } from "../../compiler/task";
import { READ } from "../limits";

export function* genericAmong(compiler: Compiler, members: readonly Symbol[]): Task<Symbol[]> {
  return (yield* filter(members, (member) => isGeneric(compiler, member))).slice(0, READ.searchWidth);
}

const known = new WeakMap<ts.Node, boolean>();

export function* isGeneric(compiler: Compiler, member: Symbol): Task<boolean> {
  const [declaration] = yield* compiler.declarationsOf(member);
  if (declaration && !known.has(declaration)) known.set(declaration, namesTypeParameter(compiler.syntax, declaration));
  return !declaration || known.get(declaration)!;
}

function namesTypeParameter({ is }: Syntax, declaration: ts.Node): boolean {
  const around = ancestorsOf(declaration.parent);
  // What a conditional type infers has no list of parameters.
  if (around.some((node) => is(node, "ConditionalType"))) return true;
  return around
    .flatMap(typeParametersOf)
    .some(({ name }) => positionsOfWord(declaration.getText(), name.text).length > 0);
}
