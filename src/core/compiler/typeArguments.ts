// Pairs the type arguments of a generic with its parameters.
import type ts from "typescript";
import { mentions } from "../base/text";
import type { Compiler, Instance, Symbol, Type } from "./compiler";
import { defaultOf, NAMED_TYPES, referenceOf, typeParametersOf } from "./syntax";
import { both, each, type Task } from "./task";

export interface Argument {
  name: string;
  type: Type;
  /** Leaving it out would mean the same. */
  isDefault: boolean;
}

export function* argumentsOf(compiler: Compiler, { symbol, typeArguments }: Instance): Task<Argument[]> {
  if (typeArguments.length === 0) return [];
  const [names, parameters] = yield* both(parameterNamesOf(compiler, symbol), parametersOf(compiler, symbol));
  return yield* each(typeArguments, function* (type, index) {
    const written = parameters[index] && defaultOf(parameters[index]);
    const fallback = written && (typeArguments[names.indexOf(written.getText())] ?? (yield* compiler.typeAt(written)));
    return { name: names[index] ?? `T${index}`, type, isDefault: fallback === type };
  });
}

export function withoutTrailingDefaults(all: readonly Argument[]): Argument[] {
  return all.slice(0, all.findLastIndex(({ isDefault }) => !isDefault) + 1);
}

/** The type parameters of a class, an interface or an alias. */
export function* parametersOf(
  compiler: Compiler,
  generic: Symbol | undefined,
): Task<readonly ts.TypeParameterDeclaration[]> {
  const declarations = generic ? yield* compiler.declarationsOf(generic) : [];
  return typeParametersOf(declarations.find((node) => compiler.syntax.is(node, ...NAMED_TYPES)) ?? {});
}

export function* parameterNamesOf(compiler: Compiler, symbol: Symbol): Task<string[]> {
  const declarations = yield* compiler.declarationsOf(symbol);
  const declaration = declarations.find((node) => compiler.syntax.is(node, ...NAMED_TYPES));
  if (declaration) return typeParametersOf(declaration).map(({ name }) => name.text);
  // A JSDoc `@typedef` keeps its parameters in other tags.
  const generic = yield* compiler.aliasOf(yield* compiler.declaredTypeOf(symbol));
  return yield* each(generic?.typeArguments ?? [], (type) => compiler.print(type));
}

/** Of a type parameter that somebody fills. That of a mapped type and an `infer` are none. */
export function* declarationOfParameter(compiler: Compiler, type: Type): Task<ts.TypeParameterDeclaration | undefined> {
  const symbol = compiler.typeIs(type, "TypeParameter") ? yield* compiler.symbolOf(type) : undefined;
  const [node] = symbol ? yield* compiler.declarationsOf(symbol) : [];
  return compiler.syntax.is(node, "TypeParameter") && typeParametersOf(node.parent).includes(node) ? node : undefined;
}

/** For a written type argument: the parameters of the generic, and the constraint of the one that it fills. */
export function* parameterFilledBy(
  compiler: Compiler,
  argument: ts.Node,
): Task<{ parameters: readonly ts.TypeParameterDeclaration[]; constraint: ts.TypeNode | undefined }> {
  const { parent } = argument;
  const index = (parent as ts.CallExpression).typeArguments?.indexOf(argument as ts.TypeNode) ?? -1;
  if (index < 0) return { parameters: [], constraint: undefined };
  const signature = compiler.syntax.is(parent, "CallExpression", "NewExpression")
    ? yield* compiler.resolvedSignatureAt(parent)
    : undefined;
  const called = signature && (yield* compiler.declarationOfSignature(signature));
  const name = compiler.syntax.is(parent, "NewExpression")
    ? parent.expression
    : referenceOf(compiler.syntax, parent)?.name;
  const symbol = name && (yield* compiler.symbolAt(name));
  const declarations = [...(called ? [called] : []), ...(symbol ? yield* compiler.declarationsOf(symbol) : [])];
  const parameters = declarations.map(typeParametersOf).find(({ length }) => length > 0) ?? [];
  return { parameters, constraint: parameters[index]?.constraint };
}

/** Whether a call's type argument may be what its parameter gets where nothing is inferred. */
export function* isFallback(
  compiler: Compiler,
  parameters: readonly Type[],
  types: readonly Type[],
  index: number,
): Task<boolean> {
  const { constraint, default: fallback = constraint } = yield* compiler.boundsOf(parameters[index]!);
  const type = types[index]!;
  if (!fallback) return compiler.typeIs(type, "Unknown");
  if (parameters.includes(fallback)) return types[parameters.indexOf(fallback)] === type;
  // One that is built from another parameter could have become anything.
  const [text = "", ...names] = yield* each([fallback, ...parameters], (each) => compiler.print(each));
  return type === fallback || names.some((name) => mentions(text, name));
}

export function findFallbacks(
  compiler: Compiler,
  parameters: readonly Type[],
  types: readonly Type[],
): Task<boolean[]> {
  return each(parameters, (_, index) => isFallback(compiler, parameters, types, index));
}
