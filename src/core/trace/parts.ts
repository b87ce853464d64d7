// Goes to the declaration of a member, a parameter or a result. The compiler knows which that is, whatever mapped,
// conditional and inherited types lie between.
import type ts from "typescript";
import type { Compiler, Symbol, Type } from "../compiler/compiler";
import { each, wait, type Task } from "../compiler/task";
import { soleTypeOf, withoutNull } from "../compiler/types";
import { indexOf, type Path, type Step } from "./path";
import { gather, resume, type End, type Walk } from "./walk";

/** Of a union. */
const MAX_VARIANTS = 20;

/** Where the part's type is a type parameter of the whole, `whole` goes on. */
export function* throughPart(walk: Walk, type: Type, path: Path, whole: (path: Path) => Task<End[]>): Task<End[]> {
  const [head, ...rest] = path;
  if (!head || !["member", "parameter", "result"].includes(head.kind) || indexOf(head) !== undefined) return [];
  const variants = (yield* withoutNull(walk.compiler, type)).slice(0, MAX_VARIANTS);
  const declarations = yield* each(variants, (variant) => declarationsOfPart(walk.compiler, variant, head));
  return yield* gather(new Set(declarations.flat()), function* (node) {
    return yield* resume(yield* walk.declaration(node, head.kind === "member" ? rest : path), (open) =>
      whole(head.kind === "member" && open[0]!.kind === "this" ? open.slice(1) : open),
    );
  });
}

/** The last resort for a key: the type's own declaration, whatever the way to it. */
export function* throughIndex(walk: Walk, type: Type, path: Path, whole: (path: Path) => Task<End[]>): Task<End[]> {
  const { compiler } = walk;
  const sole = ["member", "element"].includes(path[0]?.kind ?? "") ? yield* soleTypeOf(compiler, type) : undefined;
  const symbol =
    sole && (yield* compiler.indexSignaturesOf(sole)).length > 0 ? yield* compiler.symbolOf(sole) : undefined;
  return yield* gather(symbol ? yield* compiler.declarationsOf(symbol) : [], function* (node) {
    const follow = compiler.syntax.is(node, "MappedType") ? walk.type : walk.declaration;
    return yield* resume(yield* follow(node, path), whole);
  });
}

function* declarationsOfPart(compiler: Compiler, type: Type, step: Step): Task<readonly ts.Node[]> {
  if (step.kind === "member") {
    const member = yield* memberNamed(compiler, type, step.name);
    return yield* member ? compiler.declarationsOf(member) : wait([]);
  }
  // Of overloads, the compiler infers from the last.
  const signature = (yield* compiler.signaturesOf(type, "Call")).at(-1);
  const declaration = signature && (yield* compiler.declarationOfSignature(signature));
  return declaration ? [declaration] : [];
}

/** Private names and symbols cannot be looked up. */
export function* memberNamed(compiler: Compiler, type: Type, name: string): Task<Symbol | undefined> {
  if (!/^(#|__@)/.test(name)) return yield* compiler.propertyOf(type, name);
  return (yield* compiler.propertiesOf(type)).find((each) => each.name === name);
}
