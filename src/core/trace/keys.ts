// Follows `Events[K]` once it is known what `K` is.
import type { Compiler, Type } from "../compiler/compiler";
import { wait, type Task } from "../compiler/task";
import { unionPartsOf } from "../compiler/types";
import { ELEMENT, memberStep, type Path, type Step } from "./path";
import { gather, resume, type End, type Walk } from "./walk";

/** Of a key that is one of several. */
const MAX_KEYS = 40;

/** What is read with a key of this type. */
export function* stepsForKey(compiler: Compiler, key: Type): Task<Step[]> {
  const keys = (yield* unionPartsOf(compiler, key)).slice(0, MAX_KEYS);
  const areLiterals = keys.every((each) => compiler.typeIs(each, "StringLiteral", "NumberLiteral"));
  return areLiterals ? keys.map((each) => memberStep(String(compiler.valueOfLiteral(each)))) : [ELEMENT];
}

export function isKey(open: Path): boolean {
  return open[1]?.kind === "key";
}

/** The object belongs to the same generic as the key, so `fill` goes on from its type parameters. */
export function withKeys(
  walk: Walk,
  [, step, ...path]: Path,
  keys: readonly Step[],
  fill: (open: Path) => Task<End[]>,
): Task<End[]> {
  if (step?.kind !== "key") return wait([]);
  return gather(keys, function* (key) {
    return yield* resume(yield* walk.type(step.object, [key, ...path]), fill);
  });
}

/** A key that waits for another type argument could be any member, and so names none. */
export function* withKeyOfType(walk: Walk, open: Path, key: Type, fill: (open: Path) => Task<End[]>): Task<End[]> {
  const keys = walk.compiler.typeIs(key, "Instantiable") ? [] : yield* stepsForKey(walk.compiler, key);
  return yield* withKeys(walk, open, keys, fill);
}
