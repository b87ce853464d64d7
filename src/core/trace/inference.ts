// Lays a value's type over the one that is declared for it, to find the parts that a type parameter was inferred from.
//
//     T  in  { load: () => Promise<T> },  given  { load: () => Promise<any> }   ->   "load", result, T of Promise
import type ts from "typescript";
import type { Compiler, Instance, Type } from "../compiler/compiler";
import { flatParametersOf, parameterAt } from "../compiler/parameters";
import { each, type Task } from "../compiler/task";
import { parametersOf } from "../compiler/typeArguments";
import { instancesOf, isDeferred, withoutNull } from "../compiler/types";
import { argumentStep, AWAITED, memberStep, parameterStep, pathToIterated, RESULT, type Path } from "./path";

export interface Inference {
  path: Path;
  /** The declared type computes something from the parameter, and the compiler may not have inferred through that. */
  isDoubtful?: boolean;
}

export interface Pair extends Inference {
  declared: Type;
  given: Type;
}

const MAX_PAIRS = 150;
const MAX_MEMBERS = 30;

export function* pathsTo(compiler: Compiler, parameter: Type, declared: Type, given: Type): Task<Inference[]> {
  const found = (yield* pairsIn(compiler, declared, given)).filter((pair) => pair.declared === parameter);
  return found.map(({ path, isDoubtful }) => ({ path, isDoubtful }));
}

/** Returns the two types themselves, and then each part of the declared one with the given part at its place. */
export function* pairsIn(compiler: Compiler, declared: Type, given: Type): Task<Pair[]> {
  const pairs: Pair[] = [{ declared, given, path: [] }];
  for (const pair of pairs)
    if (pairs.length < MAX_PAIRS && pair.declared !== pair.given) pairs.push(...(yield* partsOf(compiler, pair)));
  return pairs;
}

function* partsOf(compiler: Compiler, pair: Pair): Task<Pair[]> {
  const { typeIs } = compiler;
  const { declared, given } = pair;
  if (typeIs(declared, "Union", "Intersection"))
    return (yield* compiler.partsOf(declared)).map((part) => ({ ...pair, declared: part }));
  if (!typeIs(declared, "Object", "Instantiable") || typeIs(declared, "TypeParameter")) return [];
  // From `any`, every type parameter inside is inferred as `any`.
  if (typeIs(given, "Any") || (yield* isDeferred(compiler, declared))) {
    const inner = (yield* instancesOf(compiler, declared)).flatMap(({ typeArguments }) => typeArguments);
    const elements = (yield* compiler.tupleOf(declared))?.elements.map(({ type }) => type) ?? [];
    return [...inner, ...elements].map((part) => ({ ...pair, declared: part, isDoubtful: true }));
  }
  const variants = (yield* withoutNull(compiler, given)).filter((part) => typeIs(part, "Object", "Intersection"));
  return (yield* each(variants, (variant) => partsOfObject(compiler, { ...pair, given: variant }))).flat();
}

function* partsOfObject(compiler: Compiler, pair: Pair): Task<Pair[]> {
  const inner = (declared: Type, given: Type, ...steps: Path): Pair => ({
    ...pair,
    declared,
    given,
    path: [...pair.path, ...steps],
  });
  return (
    (yield* asTuples(compiler, pair, inner)) ??
    (yield* asInstances(compiler, pair, inner)) ?? [
      ...(yield* asFunctions(compiler, pair, inner)),
      ...(yield* asShapes(compiler, pair, inner)),
    ]
  );
}

type Inner = (declared: Type, given: Type, ...steps: Path) => Pair;

function* asTuples(compiler: Compiler, { declared, given }: Pair, inner: Inner): Task<Pair[] | undefined> {
  const [ours, theirs] = yield* each([declared, given], compiler.tupleOf);
  if (!ours && !theirs) return undefined;
  const spread = ours?.elements.findIndex((each) => each.spread) ?? -1;
  if (spread === 0 && ours!.elements.length === 1) return [inner(ours!.elements[0]!.type, given)];
  const element = ours ? undefined : (yield* compiler.instanceOf(declared))?.typeArguments[0];
  return (theirs?.elements ?? []).flatMap(({ type }, index) => {
    const counterpart = element ?? (spread < 0 || index < spread ? ours?.elements[index]?.type : undefined);
    return counterpart ? [inner(counterpart, type, memberStep(String(index)))] : [];
  });
}

/** Two instances of one generic, or two kinds of list or promise. */
function* asInstances(compiler: Compiler, { declared, given }: Pair, inner: Inner): Task<Pair[] | undefined> {
  const [ours = [], theirs = []] = yield* each([declared, given], (type) => instancesOf(compiler, type));
  const own = ours.find(
    ({ symbol, typeArguments }) => typeArguments.length > 0 && theirs.some((other) => other.symbol === symbol),
  );
  if (own) {
    const { typeArguments } = theirs.find(({ symbol }) => symbol === own.symbol)!;
    const parameters: readonly ts.TypeParameterDeclaration[] = yield* parametersOf(compiler, own.symbol);
    return parameters.flatMap((parameter, index) =>
      own.typeArguments[index] && typeArguments[index]
        ? [inner(own.typeArguments[index], typeArguments[index], argumentStep(parameter))]
        : [],
    );
  }
  const [wanted, held] = [ours, theirs].map((all: Instance[]) => all.at(-1));
  if (!wanted?.typeArguments[0] || !held?.typeArguments[0] || (yield* compiler.homeOf(wanted.symbol)) !== "standard")
    return undefined;
  const isPromise = !!(yield* compiler.propertyOf(declared, "then"));
  return [
    inner(
      wanted.typeArguments[0],
      held.typeArguments[0],
      ...(isPromise ? AWAITED : yield* pathToIterated(compiler, given)),
    ),
  ];
}

/** A parameter without a type tells the compiler nothing. */
function* asFunctions(compiler: Compiler, { declared, given }: Pair, inner: Inner): Task<Pair[]> {
  const signatures = yield* each([declared, given], (type) => compiler.signaturesOf(type, "Call"));
  const [wanted, held] = signatures.map((all) => all.at(-1));
  if (!wanted || !held) return [];
  const [ours, theirs] = yield* each([wanted, held], compiler.partsOfSignature);
  const written = ((yield* compiler.declarationOfSignature(held)) as ts.SignatureDeclaration | undefined)?.parameters;
  const parameters = yield* flatParametersOf(compiler, ours!);
  return [
    inner(ours!.result, theirs!.result, RESULT),
    ...theirs!.parameters.flatMap(({ type, rest }, index) => {
      const counterpart = written?.[index]?.type && parameterAt(parameters, index);
      return counterpart && !rest ? [inner(counterpart.type, type, parameterStep(index))] : [];
    }),
  ];
}

function* asShapes(compiler: Compiler, { declared, given }: Pair, inner: Inner): Task<Pair[]> {
  const members = (yield* compiler.propertiesOf(given)).slice(0, MAX_MEMBERS);
  const [index] = yield* compiler.indexSignaturesOf(declared);
  const named = yield* each(members, function* (member) {
    const counterpart = yield* compiler.propertyOf(declared, member.name);
    const type = counterpart ? yield* compiler.typeOfSymbol(counterpart) : index?.value;
    return type ? [inner(type, yield* compiler.typeOfSymbol(member), memberStep(member.name))] : [];
  });
  const indexed = index ? yield* compiler.indexSignaturesOf(given) : [];
  return [...indexed.map(({ value }) => inner(index!.value, value, { kind: "element" })), ...named.flat()];
}
