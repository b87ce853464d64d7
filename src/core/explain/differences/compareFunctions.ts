// Compares functions and classes: their signatures, and the members that they have besides.
//
//     (row: Part) => string   against   (row: { sku: string }) => number
//     ->   (row).price: needed, but not passed;   (): given string, wanted number
import type ts from "typescript";
import type { Signature, SignatureParts, Type } from "../../compiler/compiler";
import { FUNCTIONS, hasModifier } from "../../compiler/syntax";
import { each, every, type Task } from "../../compiler/task";
import { soleSignatureOf } from "../../compiler/types";
import { compareMembers } from "./compareMembers";
import { membersOfType } from "./members";
import { flatParametersOf, isOpenEnded, parameterAt } from "../../compiler/parameters";
import { compareNearest } from "./variants";
import { agreeing, fits, into, LIMITS, note, type Position, type Sides, type Walk } from "./walk";

type Kind = "Call" | "Construct";

interface Signatures {
  given: SignatureParts;
  wanted: SignatureParts;
  /** Its parameters may be narrower than those that it is passed. */
  isBivariant: boolean;
  /** The given function, where it stands right here. */
  written: ts.FunctionLikeDeclaration | undefined;
}

export function* compareFunctions(walk: Walk, given: Type, wanted: Type, at: Position): Task<Sides | undefined> {
  const { compiler } = walk;
  const parts: Sides[] = [];
  for (const kind of ["Call", "Construct"] as const) {
    const [own, signatures] = yield* each([given, wanted], (type) => compiler.signaturesOf(type, kind));
    if (own!.length > LIMITS.rivals) return undefined;
    for (const signature of signatures!.slice(0, LIMITS.rivals)) {
      const sides = yield* compareNearest(walk, own!, (inner, rival) =>
        compareSignatures(inner, kind, rival, signature, at),
      );
      if (!sides) return undefined;
      parts.push(sides);
    }
  }
  if ((yield* membersOfType(compiler, wanted)).members.length > 0)
    parts.push(yield* compareMembers(walk, yield* membersOfType(compiler, given), wanted, at));
  return parts.length === 1
    ? parts[0]
    : ([0, 1].map((side) => parts.map((each) => `(${each[side]})`).join(" & ")) as Sides);
}

function* compareSignatures(outer: Walk, kind: Kind, own: Signature, other: Signature, whole: Position): Task<Sides> {
  const { compiler } = outer;
  const { is } = compiler.syntax;
  const [given, wanted] = (yield* each([own, other], compiler.partsOfSignature)) as [SignatureParts, SignatureParts];
  const [declaration, target] = yield* each([own, other], compiler.declarationOfSignature);
  const isMethod = is(target, "MethodDeclaration", "MethodSignature", "Constructor");
  const signatures: Signatures = {
    given,
    wanted,
    isBivariant: !whole.isMethodCallback && (isMethod || !compiler.isStrict("strictFunctionTypes")),
    written: is(declaration, ...FUNCTIONS) && declaration === whole.value ? declaration : undefined,
  };
  // A generic function takes whatever meets its constraints.
  const open = new Map([...(outer.open ?? []), ...given.typeParameters.map((type) => [type, undefined] as const)]);
  const walk = { ...outer, open };
  const word = kind === "Construct" ? "new" : "";
  const at = into(whole, word && `.${word}`);
  if (given.abstract && !wanted.abstract) note(walk, at, "abstract, so it cannot be constructed");
  const lists = yield* compareParameters(walk, signatures, at);
  const passes = whole.isMethodCallback && (!!walk.watch || (yield* fits(walk, wanted.result, given.result)));
  const results = passes
    ? yield* agreeing(walk, wanted.result, wanted.result)
    : yield* compareResults(walk, signatures, into(at, "()"));
  return [0, 1].map((side) => `${word && `${word} `}(${lists[side]!.join(", ")}) => ${results[side]}`) as Sides;
}

function* compareParameters(walk: Walk, signatures: Signatures, at: Position): Task<[string[], string[]]> {
  const { compiler } = walk;
  const { given, wanted, written } = signatures;
  const [taken, passed] = yield* each([given, wanted], (parts) => flatParametersOf(compiler, parts));
  const lists: [string[], string[]] = [[], []];
  const intoParameter = (name: string): Position => ({
    ...into(at, `(${name})`),
    isFlipped: !at.isFlipped,
    takenIn: undefined,
  });
  if (given.thisType && wanted.thisType && !compiler.typeIs(given.thisType, "Void"))
    yield* compareParameter(walk, wanted.thisType, given.thisType, true, intoParameter("this"));
  const declared = written?.parameters.filter(({ name }) => name.getText() !== "this");
  for (let index = 0; index < Math.max(taken!.length, passed!.length); index++) {
    const [own, other] = [parameterAt(taken!, index), parameterAt(passed!, index)];
    if (!own) break;
    const label = other?.name ?? own.name;
    const inner = intoParameter(own.name.startsWith("__") ? (other?.name ?? String(index + 1)) : own.name);
    if (other) {
      // A parameter without an annotation is whatever it is passed.
      const type = declared && !declared[index]?.type ? other.type : own.type;
      const [wantedText, givenText] = yield* compareParameter(walk, other.type, type, signatures.isBivariant, inner);
      lists[0].push(`${label}: ${givenText}`);
      lists[1].push(`${label}: ${wantedText}`);
    } else if (!own.optional && !own.rest && !(yield* isOpenEnded(compiler, wanted))) {
      note(walk, inner, "needed, but not passed");
      lists[0].push(`${label}: ${yield* compiler.print(own.type)}`);
    }
  }
  return lists;
}

/** Callbacks are compared strictly, also those of a method. */
function* compareParameter(walk: Walk, passed: Type, taken: Type, isBivariant: boolean, at: Position): Task<Sides> {
  const { compiler } = walk;
  const areCallbacks = yield* every([passed, taken], function* (type) {
    return !!(yield* soleSignatureOf(compiler, type));
  });
  const mayBeNarrower = (isBivariant || !!walk.isCast) && !areCallbacks;
  // On the way to a library's type arguments, a method's parameter says nothing of their direction.
  const passes = mayBeNarrower && (!!walk.watch || (yield* fits(walk, taken, passed)));
  return yield* walk.comparePair(walk, passes ? taken : passed, taken, {
    ...at,
    isMethodCallback: isBivariant && areCallbacks,
  });
}

function* compareResults(walk: Walk, { given, wanted, written }: Signatures, at: Position): Task<Sides> {
  const { compiler } = walk;
  const { syntax } = compiler;
  if (compiler.typeIs(wanted.result, "Void")) return ["void", "void"];
  if (wanted.predicate?.type && !wanted.predicate.asserts) {
    if (given.predicate?.type) return yield* walk.comparePair(walk, given.predicate.type, wanted.predicate.type, at);
    note(
      walk,
      at,
      `wanted a type guard: ${wanted.predicate.subject} is ${yield* compiler.print(wanted.predicate.type)}`,
    );
    return ["boolean", `${wanted.predicate.subject} is ${yield* compiler.print(wanted.predicate.type)}`];
  }
  const isAsWritten =
    written && !written.type && !written.asteriskToken && !hasModifier(syntax, written, "AsyncKeyword");
  const body = isAsWritten && !syntax.is(written.body, "Block") ? written.body : undefined;
  // What a function without an annotation returns may have more members.
  return yield* body
    ? walk.compareValue(walk, body, wanted.result, { ...at, allowsMore: true })
    : walk.comparePair(walk, given.result, wanted.result, at);
}
