// Finds what does not fit in a call that fails. Of several overloads, it takes the one that the call comes nearest to.
import type ts from "typescript";
import type { Compiler, Signature, SignatureParts } from "../../compiler/compiler";
import { inputsOf } from "../../compiler/inputs";
import { each, filter, type Task } from "../../compiler/task";
import { isLiteralUnion } from "../../compiler/types";
import { withoutGuesses } from "./guesses";
import { typeOfValue } from "./members";
import { differencesOf, misfitsAsResolved, misfitsOf, slotsOf, type Misfit } from "./misfits";
import { takes } from "../../compiler/parameters";
import { overloadsOf, valuesOf, writtenFor, type Call } from "./signatures";
import type { CompareOptions, Difference } from "./walk";

export interface Overload {
  /** Counted from 1. */
  number: number;
  total: number;
  parts: SignatureParts;
  /** False if the call passes too few or too many arguments for it. */
  hasRightCount: boolean;
}

export interface Attempt {
  misfits: Misfit[];
  overload?: Overload;
}

interface Rival extends Required<Attempt> {
  /** Its type parameters are open, so it may want members that cannot be seen. */
  isOpen: boolean;
}

const MAX_OVERLOADS = 30;

/**
 * How far from an overload each fault is. A value of another kind is further off than any number of its members. A member
 * that only this overload requires, and a literal that only another accepts, say that another one is meant.
 */
const DISTANCE = { members: 9, kind: 10, ownMember: 10, discriminant: 40 };

export function* compareCall(compiler: Compiler, call: Call, options: CompareOptions = {}): Task<Attempt | undefined> {
  const resolved = yield* compiler.resolvedSignatureAt(call);
  if (!resolved) return undefined;
  const overloads = yield* overloadsOf(compiler, call);
  if (overloads.length < 2) return { misfits: yield* misfitsOfResolved(compiler, call, resolved, options) };

  // The compiler has inferred type arguments for one of them.
  const tried = (yield* compiler.instantiationOf(resolved))?.generic;
  const all = yield* each(overloads, compiler.partsOfSignature);
  const meant = yield* withRightLiterals(compiler, call, all);
  const right = yield* filter(meant, (parts) => takes(compiler, parts, valuesOf(compiler.syntax, call)));
  const hasRightCount = right.length > 0;
  const rivals = yield* each((hasRightCount ? right : meant).slice(0, MAX_OVERLOADS), function* (parts): Task<Rival> {
    const index = all.indexOf(parts);
    const signature = overloads[index];
    const misfits =
      signature === tried
        ? yield* misfitsOfResolved(compiler, call, resolved, options)
        : yield* misfitsOfOther(compiler, call, parts, options);
    const isOpen = parts.typeParameters.length > 0 && !call.typeArguments && signature !== tried;
    return { misfits, overload: { number: index + 1, total: overloads.length, parts, hasRightCount }, isOpen };
  });
  const distances = yield* each(rivals, (rival) => distanceOf(compiler, rival, rivals));
  return rivals[distances.indexOf(Math.min(...distances))];
}

/** Leaves out each overload that wants another literal where the call has written exactly that of one of the others. */
function* withRightLiterals(compiler: Compiler, call: Call, all: SignatureParts[]): Task<SignatureParts[]> {
  const verdicts = yield* each(all, (parts) => literalsAccepted(compiler, call, parts));
  const isNamedByOther = (value: ts.Node): boolean => verdicts.some((other) => other.get(value));
  const meant = all.filter((_, index) =>
    [...verdicts[index]!].every(([value, fits]) => fits || !isNamedByOther(value)),
  );
  return meant.length > 0 ? meant : all;
}

/** For each literal of the call where the overload wants literals, whether it is one of those. */
function* literalsAccepted(compiler: Compiler, call: Call, parts: SignatureParts): Task<Map<ts.Node, boolean>> {
  const verdicts = new Map<ts.Node, boolean>();
  for (const { value, declared } of yield* inputsOf(compiler, call, parts)) {
    const given = value && (yield* typeOfValue(compiler, value));
    if (!given || !compiler.typeIs(given, "Literal")) continue;
    const wanted = (yield* compiler.baseConstraintOf(declared)) ?? declared;
    if (yield* isLiteralUnion(compiler, wanted))
      verdicts.set(value, verdicts.get(value) || (yield* compiler.isAssignable(given, wanted)));
  }
  return verdicts;
}

function* misfitsOfResolved(
  compiler: Compiler,
  call: Call,
  signature: Signature,
  options: CompareOptions,
): Task<Misfit[]> {
  const misfits = yield* misfitsAsResolved(compiler, call, signature, options);
  return call.typeArguments ? misfits : yield* withoutGuesses(compiler, call, signature, misfits, options);
}

/** It does fail. If nothing does so with its type parameters open, then with what the first values make of them. */
function* misfitsOfOther(
  compiler: Compiler,
  call: Call,
  signature: SignatureParts,
  options: CompareOptions,
): Task<Misfit[]> {
  const slots = yield* slotsOf(compiler, call, signature);
  const open = new Map(yield* writtenFor(compiler, signature, call));
  const misfits = yield* misfitsOf(compiler, slots, { ...options, open });
  if (misfits.length > 0 || call.typeArguments) return misfits;
  for (const { value, pairs } of slots) {
    const parameter = pairs.map(({ wanted }) => wanted).find((type) => open.has(type) && !open.get(type));
    const type = parameter && (yield* typeOfValue(compiler, value));
    if (type) open.set(parameter, yield* compiler.widenLiteral(type));
  }
  return yield* misfitsOf(compiler, slots, { ...options, open });
}

function* distanceOf(compiler: Compiler, { misfits }: Rival, all: readonly Rival[]): Task<number> {
  let distance = 0;
  for (const { value, comparison } of misfits) {
    const { differences } = comparison;
    distance += differences.some(({ path }) => !path) ? DISTANCE.kind : Math.min(differences.length, DISTANCE.members);
    for (const line of differences) {
      const accepting = all.filter(
        (rival) => !differencesOf(rival.misfits, value).some(({ path }) => line.path.startsWith(path)),
      );
      if (line.kind === "missing" && accepting.some(({ isOpen }) => !isOpen)) distance += DISTANCE.ownMember;
      if (accepting.length > 0 && (yield* isDiscriminant(compiler, line))) distance += DISTANCE.discriminant;
    }
  }
  return distance;
}

function* isDiscriminant(compiler: Compiler, { given, wanted }: Difference): Task<boolean> {
  return !!given && !!wanted && compiler.typeIs(given, "Literal") && (yield* isLiteralUnion(compiler, wanted));
}
