// Compares unions, lists, functions, and two instances of one generic.
import { asOperand } from "../../base/precedence";
import type { Type } from "../../compiler/compiler";
import { both, each, filter, type Task } from "../../compiler/task";
import { parameterNamesOf } from "../../compiler/typeArguments";
import { soleSignatureOf } from "../../compiler/types";
import { kindOf } from "./members";
import { fits, into, LIMITS, note, type Position, type Sides, type Walk } from "./walk";

/** Each member of a given union has to fit. Those without parts of their own are one difference together. */
export function* compareUnion(walk: Walk, given: Type, wanted: Type, at: Position): Task<Sides | undefined> {
  const { compiler } = walk;
  const parts = yield* compiler.partsOf(given);
  if (parts.length > LIMITS.unionParts) return undefined;
  const failing = yield* filter(parts, function* (part) {
    return !(yield* fits(walk, part, wanted));
  });
  const kinds = yield* each(failing, (part) => kindOf(compiler, part));
  if (!kinds.some(Boolean)) return undefined;
  const [givens, wanteds] = [new Set<string>(), new Set<string>()];
  for (const part of parts) {
    const [a, b] = yield* walk.comparePair(walk, part, wanted, at);
    givens.add(a);
    if (kinds[failing.indexOf(part)]) wanteds.add(b);
    else if (!failing.includes(part)) wanteds.add(a);
  }
  return [[...givens].join(" | "), [...wanteds].join(" | ")];
}

export function* compareLists(walk: Walk, given: Type, wanted: Type, at: Position): Task<Sides | undefined> {
  const { compiler } = walk;
  const [array, wantedArray] = yield* each([given, wanted], compiler.arrayOf);
  const [tuple, wantedTuple] = yield* each([given, wanted], compiler.tupleOf);
  const losesReadonly = (array ?? tuple)!.readonly && !(wantedArray ?? wantedTuple)!.readonly;
  const [mark, wantedMark] = losesReadonly ? ["readonly ", ""] : ["", ""];
  if (losesReadonly) note(walk, at, "readonly, but wanted changeable");
  if (array && wantedArray) {
    const [a, b] = yield* walk.comparePair(walk, array.element, wantedArray.element, into(at, "[]"));
    return [`${mark}${asOperand(a)}[]`, `${wantedMark}${asOperand(b)}[]`];
  }
  const elements = tuple?.elements ?? [];
  const isAligned =
    wantedArray ??
    (wantedTuple!.elements.length === elements.length && !wantedTuple!.elements.some(({ spread }) => spread));
  if (!tuple || !isAligned || elements.some(({ spread }) => spread)) return undefined;
  const pairs: Sides[] = [];
  for (const [index, { type }] of elements.entries())
    pairs.push(
      yield* walk.comparePair(
        walk,
        type,
        wantedArray?.element ?? wantedTuple!.elements[index]!.type,
        into(at, `[${index}]`),
      ),
    );
  return [`${mark}[${pairs.map(([a]) => a).join(", ")}]`, `[${pairs.map(([, b]) => b).join(", ")}]`];
}

export function* compareFunctions(walk: Walk, given: Type, wanted: Type, at: Position): Task<Sides | undefined> {
  const { compiler } = walk;
  const [a, b] = yield* each([given, wanted], (type) => soleSignatureOf(compiler, type));
  if (!a || !b || a.typeParameters.length + b.typeParameters.length > 0) return undefined;
  if ([...a.parameters, ...b.parameters].some(({ rest }) => rest)) return undefined;
  const lists: [string[], string[]] = [[], []];
  for (const [index, { name, type, optional }] of a.parameters.entries()) {
    const passed = b.parameters[index];
    const inner = {
      ...into(at, `(${name.startsWith("__") ? (passed?.name ?? index + 1) : name})`),
      isFlipped: !at.isFlipped,
    };
    const label = passed?.name ?? name;
    if (passed) {
      const [wantedText, givenText] = yield* walk.comparePair(walk, passed.type, type, inner);
      lists[0].push(`${label}: ${givenText}`);
      lists[1].push(`${label}: ${wantedText}`);
    } else if (!optional) {
      note(walk, inner, "needed, but not passed");
      lists[0].push(`${label}: ${yield* compiler.print(type)}`);
    }
  }
  const results = compiler.typeIs(b.result, "Void")
    ? ["void", "void"]
    : yield* walk.comparePair(walk, a.result, b.result, into(at, "()"));
  return [`(${lists[0].join(", ")}) => ${results[0]}`, `(${lists[1].join(", ")}) => ${results[1]}`];
}

/** Undefined unless the two are instances of one generic. */
export function* compareArguments(walk: Walk, given: Type, wanted: Type, at: Position): Task<Sides | undefined> {
  const { compiler } = walk;
  const named = yield* each([given, wanted], (type) => both(compiler.aliasOf(type), compiler.instanceOf(type)));
  const [a, b] =
    named[0]![0] && named[0]![0].symbol === named[1]![0]?.symbol
      ? named.map(([alias]) => alias)
      : named.map(([, instance]) => instance);
  if (!a || a.symbol !== b?.symbol || a.typeArguments.length === 0) return undefined;

  const names = yield* parameterNamesOf(compiler, a.symbol);
  const pairs = a.typeArguments.map((type, index) => [type, b.typeArguments[index]!] as const);
  const fitting = yield* each(pairs, ([x, y]) => compiler.isAssignable(x, y));
  // Where each argument would fit, the generic takes values of one of them, and does not only give them.
  const isFlipped = !fitting.includes(false);
  const texts: Sides[] = [];
  for (const [index, [x, y]] of pairs.entries()) {
    const step = /^Promise(Like)?$/.test(a.symbol.name) ? "<awaited>" : `<${names[index] ?? index}>`;
    const inner = { ...into(at, step), isFlipped: at.isFlipped !== isFlipped };
    const sides = yield* walk.comparePair(walk, isFlipped ? y : x, isFlipped ? x : y, inner);
    texts.push(isFlipped ? [sides[1], sides[0]] : sides);
  }
  return [0, 1].map((side) => `${a.symbol.name}<${texts.map((each) => each[side]).join(", ")}>`) as Sides;
}
