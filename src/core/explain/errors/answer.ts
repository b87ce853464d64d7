// What we say on a squiggle: the differences, and the rule or the cause behind them.
import { codeSpan } from "../../base/markdown";
import type { Compiler } from "../../compiler/compiler";
import { each, first, wait, type Task } from "../../compiler/task";
import { describeOverload } from "../call/failure";
import { MISMATCH_CODES, NO_OVERLOAD } from "../differences/errors";
import { MAX_LINES, sidesOf, type Compared } from "../differences/list";
import type { Mismatch } from "../differences/mismatch";
import { compareCall } from "../differences/overloads";
import { callAround } from "../differences/signatures";
import type { Difference } from "../differences/walk";
import { droppedParameter } from "../origins/dropped";
import { fromInitialValue } from "../origins/initial";
import { lostOrder } from "../origins/lostOrder";
import { omittedArgument } from "../origins/omitted";
import { leftUnfilled } from "../origins/unfilled";
import { widenedLiteral } from "../origins/widened";
import { mustSuitAll } from "./allAtOnce";
import { cycleBehind } from "./cycles";
import { decidersOf } from "./deciders";
import { givenWaits, indexedBeyondBound, usedBeyondBound } from "./givenGeneric";
import { hidesType } from "./hidden";
import { squigglesAt, type Squiggle, type SquiggleOptions } from "./squiggle";
import { wantedWaits } from "./wantedGeneric";
import { listWords, quoteType, type Remark } from "./words";
import { callsImplementation, lacksArguments, lacksMembers, misusesParameter, writesTooFew } from "./writtenArguments";

export interface Answer {
  mismatch: Mismatch | undefined;
  /** How to read the differences, in Markdown. */
  note: string | undefined;
  remarks: Remark[];
}

/** The first that applies speaks for the whole error. A new rule is one function, and one entry here. */
const ERROR_RULES = [
  hidesType,
  mustSuitAll,
  droppedParameter,
  lostOrder,
  fromInitialValue,
  leftUnfilled,
  cycleBehind,
  usedBeyondBound,
  indexedBeyondBound,
  lacksArguments,
  writesTooFew,
  callsImplementation,
  miscountsArguments,
  lacksMembers,
  misusesParameter,
];

/** Otherwise each of these speaks once, of the first difference that it applies to. */
const DIFFERENCE_RULES = [widenedLiteral, omittedArgument, takenIn, waitsForCaller, lacksIndex];

const MAX_REMARKS = 2;

export function* answerAt(
  compiler: Compiler,
  fileName: string,
  position: number,
  options?: SquiggleOptions,
): Task<Answer | undefined> {
  return yield* first(yield* squigglesAt(compiler, fileName, position, options), function* (squiggle) {
    const { mismatch } = squiggle;
    const remarks = yield* remarksOn(squiggle);
    return mismatch || remarks.length > 0 ? { mismatch, note: noteOn(squiggle), remarks } : undefined;
  });
}

/** Whether the list says more than the compiler's message. Beside a sentence, so much as `[]` in a path is no news. */
export function listsNews({ mismatch, remarks }: Answer): boolean {
  const isNews = ({ isPlain, kind, path }: Difference): boolean =>
    !isPlain && !(remarks.length > 0 && kind === "mismatch" && path === "[]");
  return !!mismatch?.differences.some(isNews);
}

export function* compareAt(compiler: Compiler, fileName: string, position: number): Task<Compared | undefined> {
  const squiggles = yield* squigglesAt(compiler, fileName, position, { printsSides: true });
  const mismatch = squiggles.find((each) => each.mismatch)?.mismatch;
  return mismatch && sidesOf(mismatch);
}

function* remarksOn(squiggle: Squiggle): Task<Remark[]> {
  const whole = yield* first(ERROR_RULES, (rule) => rule(squiggle));
  if (whole) return [whole];
  const differences = squiggle.own.slice(0, MAX_LINES);
  const found = yield* each(DIFFERENCE_RULES, (rule) => first(differences, (difference) => rule(squiggle, difference)));
  const remarks = found.filter((remark) => remark !== undefined);
  return (remarks.length > 0 ? remarks : yield* decidersOf(squiggle)).slice(0, MAX_REMARKS);
}

/** The compiler blames a literal, although the overload for that literal only wants more or fewer arguments. */
function* miscountsArguments({ compiler, node, mismatch, error }: Squiggle): Task<Remark | undefined> {
  const call = !mismatch && MISMATCH_CODES.includes(error.code) ? callAround(compiler.syntax, node) : undefined;
  const overload = call && (yield* compareCall(compiler, call))?.overload;
  return overload && !overload.hasRightCount ? [describeOverload(overload)] : undefined;
}

function* waitsForCaller(squiggle: Squiggle, difference: Difference): Task<Remark | undefined> {
  return (yield* wantedWaits(squiggle, difference)) ?? (yield* givenWaits(squiggle, difference));
}

function lacksIndex(_squiggle: Squiggle, { kind }: Difference): Task<Remark | undefined> {
  const rule =
    "An interface or a class can gain members elsewhere, so its keys are never all known. A `type` alias with the same members gets an index signature for free.";
  return wait(kind === "unindexed" ? [rule] : undefined);
}

function* takenIn({ compiler }: Squiggle, { at }: Difference): Task<Remark | undefined> {
  if (!at.takenIn?.isNarrower) return undefined;
  const [parameter, wanted] = [codeSpan(at.takenIn.parameter), yield* quoteType(compiler, at.takenIn.wanted)];
  return [
    `The given type takes values of ${parameter} in, so a narrower one does not fit: it could be handed any ${wanted}.`,
  ];
}

/** The compiler's message may blame a member that a cast can do without. */
function noteOn({ mismatch, error }: Squiggle): string | undefined {
  const { overload, tolerated = [] } = mismatch ?? {};
  if (overload && (error.code === NO_OVERLOAD || !overload.hasRightCount)) return describeOverload(overload);
  const paths = tolerated.filter(({ kind }) => kind === "missing").map(({ path }) => codeSpan(path));
  return paths.length > 0 ? `${listWords(paths)} may stay missing in a cast.` : undefined;
}
