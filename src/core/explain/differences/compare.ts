// Walks two types side by side. The compiler judges each pair, so what it accepts is never called a difference.
//
//     { id: string; tags: string[] }   against   { id: number; tags: string[]; price: number }
//     ->   id: given string, wanted number;   price: missing
import { clip, mentions } from "../../base/text";
import { createBackstop } from "../../compiler/backstop";
import type { Compiler, Type } from "../../compiler/compiler";
import { each, type Task } from "../../compiler/task";
import { compareMembers } from "./compareMembers";
import { compareArguments, compareFunctions, compareLists, compareUnion } from "./compareParts";
import { hasMethods, isBuiltIn, kindOf, membersOfType, nearestVariant } from "./members";
import {
  agreeing,
  fits,
  LIMITS,
  note,
  variantsOf,
  type CompareOptions,
  type Comparison,
  type Given,
  type Position,
  type Sides,
  type Walk,
} from "./walk";

export function* compare(
  compiler: Compiler,
  given: Given,
  wanted: Type,
  options: CompareOptions = {},
): Task<Comparison> {
  const backstop = createBackstop(compiler, LIMITS.cpuMilliseconds);
  const walk: Walk = {
    ...options,
    compiler,
    differences: [],
    backstop,
    pairsLeft: LIMITS.pairs,
    repeats: 0,
    comparePair,
  };
  const top = { path: "", isFlipped: false, around: [] };
  const sides =
    "flags" in given ? yield* comparePair(walk, given, wanted, top) : yield* compareMembers(walk, given, wanted, top);
  const distinct = new Map(walk.differences.map((each) => [each.path + each.problem, each]));
  return { differences: [...distinct.values()], sides, isCut: walk.pairsLeft < 0 || backstop.wasReached };
}

function* comparePair(walk: Walk, given: Type, wanted: Type, at: Position): Task<Sides> {
  const { compiler, differences } = walk;
  walk.pairsLeft--;
  if (walk.open?.has(given)) {
    const argument = walk.open.get(given);
    return argument ? yield* comparePair(walk, argument, wanted, at) : ["", ""];
  }
  if (walk.open?.has(wanted)) {
    const bound = walk.open.get(wanted) ?? (yield* compiler.boundsOf(wanted)).constraint;
    return bound && walk.pairsLeft > 0
      ? yield* comparePair(walk, given, bound, at)
      : yield* agreeing(walk, given, given);
  }
  if (yield* fits(walk, given, wanted)) return yield* agreeing(walk, given, wanted);
  // A type that contains itself differs there in the ways that are listed already.
  if (at.around.some(([a, b]) => a === given && b === wanted)) {
    walk.repeats++;
    return ["…", "…"];
  }

  const [before, { repeats }] = [differences.length, walk];
  const goesOn = at.around.length < LIMITS.depth && walk.pairsLeft > 0 && !walk.backstop.isReached();
  const inner = { ...at, around: [...at.around, [given, wanted] as [Type, Type]] };
  const sides = goesOn ? yield* compareParts(walk, given, wanted, inner) : undefined;
  if (sides && (differences.length > before || (walk.repeats > repeats && at.around.length > 0))) return sides;
  const labels = yield* each([given, wanted], (type) => compiler.print(type));
  const names = yield* each([...(walk.open?.keys() ?? [])], (type) => compiler.print(type));
  const isOpen = names.some((name) => mentions(labels.join(" "), name));
  // Whatever the open parameters become, a value of another kind will not fit.
  const isOtherKind =
    !sides && !(yield* variantsOf(walk, wanted)).some((each) => compiler.typeIs(each, "Instantiable", "Intersection"));
  if (!isOpen || (isOtherKind && !compiler.typeIs(given, "Instantiable")))
    note(walk, at, mismatch(labels, at), at.path === "" && labels[0] !== labels[1]);
  return labels as Sides;
}

function mismatch(labels: readonly string[], { isFlipped }: Position): string {
  const [given, wanted] = labels.map((label) => clip(label.replaceAll("; }", " }"), LIMITS.label));
  if (labels[0] === labels[1]) return `two different types, both called ${given}`;
  return isFlipped ? `is passed ${given}, but takes ${wanted}` : `given ${given}, wanted ${wanted}`;
}

/** Undefined if the two are not of one kind. */
function* compareParts(walk: Walk, given: Type, wanted: Type, at: Position): Task<Sides | undefined> {
  const { compiler } = walk;
  const { typeIs } = compiler;
  if (typeIs(given, "Union")) return yield* compareUnion(walk, given, wanted, at);
  const kind = yield* kindOf(compiler, given);
  if (!kind) return undefined;
  if (typeIs(wanted, "Union")) {
    const nearest = yield* nearestVariant(
      compiler,
      kind,
      yield* membersOfType(compiler, given),
      yield* variantsOf(walk, wanted),
    );
    return nearest && (yield* comparePair(walk, given, nearest, { ...at, union: wanted }));
  }
  const wantedKind = yield* kindOf(compiler, wanted);
  if (kind === "list" && wantedKind === "list") return yield* compareLists(walk, given, wanted, at);
  if (kind === "function" && wantedKind === "function") return yield* compareFunctions(walk, given, wanted, at);
  if (kind !== "object" || wantedKind !== "object") return undefined;
  const symbol = (yield* compiler.instanceOf(wanted))?.symbol ?? (yield* compiler.aliasOf(wanted))?.symbol;
  const home = symbol && (yield* compiler.homeOf(symbol));
  // The methods of a library's generic would only repeat what its arguments say.
  const isMachinery = !!home && home !== "project" && (yield* hasMethods(compiler, wanted));
  const byArguments = isMachinery ? yield* compareArguments(walk, given, wanted, at) : undefined;
  if (byArguments || (yield* isBuiltIn(compiler, given)) || (yield* isBuiltIn(compiler, wanted))) return byArguments;
  const found = walk.differences.length + walk.repeats;
  const inner = { ...at, isInLibrary: isMachinery || !!at.isInLibrary };
  const sides = yield* compareMembers(walk, yield* membersOfType(compiler, given), wanted, inner);
  // The compiler may go by the arguments alone, although every member would fit.
  return walk.differences.length + walk.repeats > found
    ? sides
    : ((yield* compareArguments(walk, given, wanted, at)) ?? sides);
}
