// Says what each type parameter of a call became, and why. Where no reason can be established, the value stands alone.
//
//     zip([1], ["a"])   ->   Left = number, inferred from `a`;  Right = string, inferred from `b`
import type ts from "typescript";
import { codeSpan } from "../../base/markdown";
import { asOperand } from "../../base/precedence";
import { mentions } from "../../base/text";
import type { Compiler, SignatureParts, Type } from "../../compiler/compiler";
import { ancestorsOf, takesContext } from "../../compiler/syntax";
import { each, filter, wait, type Task } from "../../compiler/task";
import { unionPartsOf } from "../../compiler/types";
import { labelWithNames } from "../../expand";
import { findFallbacks } from "../../compiler/typeArguments";
import { candidatesIn, type Candidates } from "./candidates";
import { inputsOf, type Input } from "../../compiler/inputs";

export interface TypeArgument {
  name: string;
  type: string;
  /** In Markdown. */
  reason: string | undefined;
  /** The inputs that it was inferred from. */
  deciders?: Input[];
  missesConstraint?: boolean;
  /** The callback that would have told it, had it not needed it for a parameter first. */
  taker?: string | undefined;
  /** Why nothing filled it, where there is no more to say about it than about the others. */
  unfilled?: Unfilled;
}

export type Unfilled = "unwritten" | "default" | "bound";

type Reason = Omit<TypeArgument, "name" | "type">;

interface Offer extends Candidates {
  input: Input;
}

/** `hasFailed` says that an argument does not fit. */
export function* findTypeArguments(compiler: Compiler, call: ts.Node, hasFailed: boolean): Task<TypeArgument[]> {
  const signature = yield* compiler.resolvedSignatureAt(call);
  const instantiation = signature && (yield* compiler.instantiationOf(signature));
  if (!instantiation) return [];
  const generic = yield* compiler.partsOfSignature(instantiation.generic);
  const written = (call as ts.CallExpression).typeArguments ?? [];
  const inputs = written.length > 0 ? [] : yield* inputsOf(compiler, call, generic);
  const given = yield* each(inputs, ({ value }) => (value ? compiler.typeAt(value) : wait(undefined)));
  const fallbacks = yield* findFallbacks(compiler, generic.typeParameters, instantiation.typeArguments);

  return yield* each(generic.typeParameters, function* (parameter, index): Task<TypeArgument> {
    const type = instantiation.typeArguments[index]!;
    const name = yield* compiler.print(parameter);
    if (written[index]) return { name, type: written[index].getText(), reason: "as written" };
    const label = yield* labelWithNames(compiler, type, call);
    if (written.length > 0)
      return {
        name,
        type: yield* withWritten(compiler, label, generic, written),
        reason: "its default: where some are written, the rest are not inferred",
        unfilled: "unwritten",
      };
    const offers = yield* each(inputs, function* (input, position): Task<Offer> {
      return { input, ...(yield* candidatesIn(compiler, parameter, input.declared, given[position], input.value)) };
    });
    const context = yield* contextOf(compiler, call);
    const expected = context && (yield* candidatesIn(compiler, parameter, generic.result, context));
    const bounds = yield* compiler.boundsOf(parameter);
    const mayBeFallback = fallbacks[index]!;
    const known = { mayBeFallback, compiler, type, offers, expected, bounds, hasFailed };
    const reason = (yield* reasonFromArguments(known)) ?? (yield* reasonWithout(known));
    return { name, type: label, reason: undefined, ...reason };
  });
}

/** In a call that fails, a default that names a written type parameter keeps that name. */
function* withWritten(
  compiler: Compiler,
  label: string,
  { typeParameters }: SignatureParts,
  written: readonly ts.Node[],
): Task<string> {
  const names = yield* each(typeParameters, (parameter) => compiler.print(parameter));
  if (written.some((node) => names.some((name) => mentions(node.getText(), name)))) return label;
  return label.replace(/"(?:\\.|[^"\\])*"|[\p{ID_Continue}$]+(?!\??:)/gu, (word) => {
    const text = written[names.indexOf(word)]?.getText();
    return text === undefined ? word : word === label ? text : asOperand(text);
  });
}

interface Known {
  compiler: Compiler;
  type: Type;
  offers: readonly Offer[];
  /** What the place of the result offers. */
  expected: Candidates | undefined;
  bounds: { constraint: Type | undefined; default: Type | undefined };
  hasFailed: boolean;
  /** The type may be what the parameter gets where nothing is inferred. */
  mayBeFallback: boolean;
}

const namesOf = (offers: readonly Offer[]): string =>
  [...new Set(offers.map(({ input }) => codeSpan(input.name)))].join(", ");
const offersSomething = ({ types, isUnsure }: Candidates): boolean => types.length > 0 || isUnsure;

function inferredFrom(offers: readonly Offer[]): Reason {
  return { reason: `inferred from ${namesOf(offers)}`, deciders: offers.map(({ input }) => input) };
}

function* reasonFromArguments(known: Known): Task<Reason | undefined> {
  const { compiler, type, offers, expected, bounds, hasFailed } = known;
  const isLate = ({ input }: Offer): boolean => takesContext(compiler.syntax, input.value);
  // Callbacks without annotations are read last, and the first that takes the parameter settles it.
  const taker = offers.findIndex(({ isTaken }) => isTaken);
  const heard = [
    ...offers.filter((offer) => !isLate(offer)),
    ...offers.filter((offer, index) => isLate(offer) && (taker < 0 || index < taker)),
  ].filter(offersSomething);

  const [exact] = yield* filter(heard, function* ({ types }) {
    return (yield* filter(types, (each) => isSame(compiler, each, type))).length > 0;
  });
  if (exact) return inferredFrom([exact]);
  for (const offer of heard) if (yield* givesType(compiler, offer.types, type)) return inferredFrom([offer]);
  if (hasFailed) {
    const misfits = yield* filter(heard, function* ({ types }) {
      return (yield* each(types, (each) => compiler.isAssignable(each, type))).includes(false);
    });
    const isConstraint =
      type === bounds.constraint ||
      (!!bounds.constraint && heard.length === 1 && !heard[0]!.isUnsure && heard[0]!.types.length === 1);
    return isConstraint && misfits.length > 0
      ? { reason: `its constraint, which ${namesOf(misfits)} does not fit`, missesConstraint: true }
      : undefined;
  }
  const sure = heard.filter(({ types }) => types.length > 0);
  if (
    sure.length > 1 &&
    (yield* givesType(
      compiler,
      sure.flatMap(({ types }) => types),
      type,
    ))
  )
    return inferredFrom(sure);
  const isAlone = new Set(heard.map(({ input }) => input.name)).size === 1 && !(expected && offersSomething(expected));
  if (isAlone && !known.mayBeFallback) return inferredFrom(heard);
  const late = offers.filter(
    (offer, index) => isLate(offer) && index > taker && offer.types.length > 0 && !offer.isTaken,
  );
  const isTooLate = heard.length === 0 && taker >= 0 && late.length > 0 && known.mayBeFallback;
  return isTooLate
    ? {
        reason: `${namesOf([offers[taker]!])} needed it before ${namesOf(late)} was read: their order matters`,
        deciders: [],
      }
    : undefined;
}

/** No argument has anything to say about the parameter. */
function* reasonWithout(known: Known): Task<Reason | undefined> {
  const { compiler, type, offers, expected, bounds, hasFailed } = known;
  // The compiler gives up on callbacks in a call that fails, and a callback that takes the parameter tells it nothing.
  if (offers.some((offer) => offersSomething(offer) && (hasFailed || !offer.isTaken))) return undefined;
  if (expected && offersSomething(expected))
    return (yield* givesType(compiler, expected.types, type)) || !known.mayBeFallback
      ? { reason: "inferred from where the result goes" }
      : undefined;
  if (!known.mayBeFallback) return undefined;
  const blocked = offers.filter(({ isBlocked }) => isBlocked);
  const fallback = bounds.default ? "its default, with " : bounds.constraint ? "its constraint, with " : "";
  const nothing = `${fallback}nothing to infer it from`;
  if (blocked.length > 0) return { reason: `${nothing}, since ${namesOf(blocked)} has \`NoInfer\`` };
  const taker = offers.find(({ isTaken, types }) => isTaken && types.length > 0)?.input.name;
  return bounds.default
    ? { reason: "its default", unfilled: "default", taker }
    : { reason: nothing, unfilled: "bound", taker };
}

/** A literal has two forms: fresh from its expression, and settled. */
function* isSame(compiler: Compiler, a: Type, b: Type): Task<boolean> {
  return a === b || ([a, b].every((type) => compiler.typeIs(type, "Literal")) && (yield* compiler.isAssignable(a, b)));
}

/** Whether one of the candidates is the type, as it is or widened, or they make it up together. */
function* givesType(compiler: Compiler, candidates: readonly Type[], type: Type): Task<boolean> {
  if (candidates.includes(type)) return true;
  const widened = yield* each(candidates, compiler.widenLiteral);
  if (widened.includes(type)) return true;
  const parts = (yield* each([...candidates, ...widened], (each) => unionPartsOf(compiler, each))).flat();
  // Each look at a literal makes a new object type.
  const labels = yield* each(
    parts.filter((part) => compiler.typeIs(part, "Object", "Literal")),
    (part) => compiler.print(part),
  );
  const covered = yield* each(yield* unionPartsOf(compiler, type), function* (part) {
    return parts.includes(part) || (labels.length > 0 && labels.includes(yield* compiler.print(part)));
  });
  const fitting = yield* each(candidates, (each) => compiler.isAssignable(each, type));
  return !covered.includes(false) && !fitting.includes(false);
}

/** A destructuring pattern is a context too, but nothing is inferred from it. */
function* contextOf(compiler: Compiler, call: ts.Node): Task<Type | undefined> {
  const { is } = compiler.syntax;
  const holder = ancestorsOf(call.parent).find((node) => !is(node, "AwaitExpression", "ParenthesizedExpression"));
  if (
    !is(call, "CallExpression", "NewExpression", "TaggedTemplateExpression") ||
    (is(holder, "VariableDeclaration") && !holder.type)
  )
    return undefined;
  return yield* compiler.contextualTypeAt(call);
}
