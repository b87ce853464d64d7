// For an error in an argument: what has settled the type parameters in the type that is wanted there.
//
//     same(count, ‸label)   ->   `T = number` — inferred from `actual`
import { codeSpan } from "../../base/markdown";
import { mentions } from "../../base/text";
import type { Compiler, Signature, Type } from "../../compiler/compiler";
import { ancestorsOf, contains, identifiersNamed, typeParametersOf } from "../../compiler/syntax";
import { each, type Task } from "../../compiler/task";
import { soleTypeOf } from "../../compiler/types";
import { inputsOf, type Input } from "../../compiler/inputs";
import { lineOf } from "../call/reasons";
import { findTypeArguments, type TypeArgument } from "../call/typeArguments";
import { calleeOf, parameterOf, type Call } from "../differences/signatures";
import { argumentsAround } from "../steps/origin";
import type { Squiggle } from "./squiggle";
import { quoteCode, type Remark } from "./words";

export function* decidersOf(squiggle: Squiggle): Task<Remark[]> {
  const { compiler, mismatch } = squiggle;
  const { call, overload } = mismatch ?? {};
  const signature = call && !overload ? yield* compiler.resolvedSignatureAt(call) : undefined;
  if (!signature) return [];
  for (const rule of [emptyConstraint, byArguments, byReceiver]) {
    const lines = yield* rule(squiggle, call!, signature);
    if (lines.length > 0) return lines.map((line) => [line]);
  }
  return [];
}

function* byArguments(squiggle: Squiggle, call: Call, signature: Signature): Task<string[]> {
  const { compiler, node, mismatch } = squiggle;
  const { generic, typeArguments: types = [] } = (yield* compiler.instantiationOf(signature)) ?? {};
  if (!generic) return [];
  const inputs = yield* inputsOf(compiler, call, yield* compiler.partsOfSignature(generic));
  const member = ancestorsOf(node)
    .slice(0, 2)
    .find((each) => compiler.syntax.is(each, "PropertyAssignment", "JsxAttribute"));
  const own = inputs.filter(({ value }) => value && (contains(value, node) || contains(member, value)));
  const declared = (yield* each(own, (input) => compiler.print(input.declared, { whole: true }))).join(" ");
  const isOwn = ({ value }: Input): boolean => own.some((input) => input.value === value);
  // A constraint or a default is the wanted type itself, which a list shows. Beside a written argument it surprises.
  const isPlain = mismatch!.differences.every((each) => each.isPlain);
  const wanted = yield* wantedBy(squiggle);
  function isNews({ name, reason, deciders, unfilled }: TypeArgument, index: number): boolean {
    if (!reason || !mentions(declared, name) || call.typeArguments?.[index] || !wanted.includes(types[index]!))
      return false;
    return deciders ? !deciders.some(isOwn) : isPlain || unfilled === "unwritten";
  }
  const settled = (yield* findTypeArguments(compiler, call, true)).filter(isNews);
  return yield* each(settled, (typeArgument) => describe(compiler, typeArgument, own));
}

/** `K extends keyof T`, where `T` has no keys. */
function* emptyConstraint({ compiler, own }: Squiggle, call: Call, signature: Signature): Task<string[]> {
  const { syntax } = compiler;
  const { generic, typeArguments = [] } = (yield* compiler.instantiationOf(signature)) ?? {};
  const isEmpty = (type: Type): boolean => compiler.typeIs(type, "Never") && own.some(({ wanted }) => wanted === type);
  const index = typeArguments.findIndex(isEmpty);
  if (!generic || index < 0 || typeArguments.findLastIndex(isEmpty) !== index || call.typeArguments) return [];
  const { name, constraint } = typeParametersOf((yield* compiler.declarationOfSignature(generic)) ?? {})[index] ?? {};
  const all = yield* findTypeArguments(compiler, call, true);
  if (!constraint || all[index]!.deciders) return [];
  const unfilled = all.filter((each) => each.unfilled && identifiersNamed(syntax, constraint, each.name).length > 0);
  return [
    `The constraint of ${quoteCode(name!)}, ${quoteCode(constraint)}, comes to \`never\` here, so no value fits.`,
    ...unfilled.map(lineOf),
  ];
}

/** The types on the way to the differences that come from the signature. */
function* wantedBy({ compiler, own }: Squiggle): Task<Type[]> {
  const ends = own.flatMap(({ given, wanted, at }) => (at.isFlipped ? given : wanted) ?? []);
  const optional = own.flatMap(({ wanted, at }) => (at.isFlipped ? [] : (wanted ?? [])));
  const present = yield* each(optional, (type) => soleTypeOf(compiler, type));
  return [...ends, ...present.filter((type) => !!type), ...own.flatMap(({ at }) => at.around.flat())];
}

/** Two values for one bare `T` are the common conflict. */
function* describe(compiler: Compiler, typeArgument: TypeArgument, [input]: readonly Input[]): Task<string> {
  const { deciders, missesConstraint } = typeArgument;
  // The name of a parameter would read like one of the keys that it may be.
  if (missesConstraint) return lineOf({ ...typeArgument, reason: "its constraint, which this does not fit" });
  const [decider] = deciders ?? [];
  if (!decider?.value || decider.declared !== input?.declared || !compiler.typeIs(input.declared, "TypeParameter"))
    return lineOf(typeArgument);
  const line = lineOf(
    decider.name === input.name
      ? { ...typeArgument, reason: `inferred from ${quoteCode(decider.value)}` }
      : typeArgument,
  );
  const { constraint } = yield* compiler.boundsOf(input.declared);
  return constraint ? line : `${line}. The compiler picks one type, and makes a union only where you write it.`;
}

/** `plans.includes(plan)` takes what `plans` holds. Beside a list of differences that is no news. */
function* byReceiver(squiggle: Squiggle, call: Call): Task<string[]> {
  const { compiler, mismatch } = squiggle;
  const { syntax } = compiler;
  const callee = calleeOf(call);
  if (!syntax.is(callee, "PropertyAccessExpression") || !mismatch!.differences.every(({ isPlain }) => isPlain))
    return [];
  const parameter = yield* parameterOf(compiler, call, mismatch!.value!);
  const all = parameter?.type
    ? yield* argumentsAround(compiler, parameter.parent, yield* compiler.typeAt(callee.expression))
    : [];
  const wanted = yield* wantedBy(squiggle);
  const named = all.filter(
    ({ name, type }) => wanted.includes(type) && identifiersNamed(syntax, parameter!.type!, name).length > 0,
  );
  return yield* each(named, function* ({ name, type }) {
    const reason = `from the type of ${quoteCode(callee.expression)}, and ${quoteCode(callee.name)} takes ${codeSpan(parameter!.getText())}`;
    return lineOf({ name, type: yield* compiler.print(type), reason });
  });
}
