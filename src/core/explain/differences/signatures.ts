// The signatures that a call could mean, and what is known of their type parameters when it fails.
import type ts from "typescript";
import type { Compiler, Signature, SignatureParts } from "../../compiler/compiler";
import { ancestorsOf, isInside, type Syntax } from "../../compiler/syntax";
import { each, type Task } from "../../compiler/task";
import { soleTypeOf } from "../../compiler/types";
import type { Open } from "./walk";

export type Call = ts.CallExpression | ts.NewExpression | ts.JsxOpeningLikeElement;

export function isCall({ is }: Syntax, node: ts.Node | undefined): node is Call {
  return is(node, "CallExpression", "NewExpression", "JsxOpeningElement", "JsxSelfClosingElement");
}

export function callAround(syntax: Syntax, node: ts.Node): Call | undefined {
  return ancestorsOf(node).find((outer) => isCall(syntax, outer));
}

export function calleeOf(call: Call): ts.Node {
  return "tagName" in call && call.tagName ? call.tagName : (call as ts.CallExpression).expression;
}

/** The attributes of a tag are its one argument. */
export function valuesOf({ is }: Syntax, call: Call): readonly ts.Node[] {
  return is(call, "CallExpression", "NewExpression") ? (call.arguments ?? []) : [call.attributes];
}

/** The declaration of the parameter that a value fills. */
export function* parameterOf(
  compiler: Compiler,
  call: Call,
  value: ts.Node,
): Task<ts.ParameterDeclaration | undefined> {
  const signature = yield* compiler.resolvedSignatureAt(call);
  const declaration = signature && (yield* compiler.declarationOfSignature(signature));
  // For a tag whose name is a string, the compiler makes up a declaration that is in no file.
  const parameters = declaration?.getSourceFile() ? (declaration as ts.SignatureDeclaration).parameters : [];
  return parameters[Math.min(valuesOf(compiler.syntax, call).indexOf(value), parameters.length - 1)];
}

export function* overloadsOf(compiler: Compiler, call: Call): Task<readonly Signature[]> {
  const callee = yield* soleTypeOf(compiler, yield* compiler.typeAt(calleeOf(call)));
  const kind = compiler.syntax.is(call, "NewExpression") ? "Construct" : "Call";
  return callee ? yield* compiler.signaturesOf(callee, kind) : [];
}

/** Where some type arguments are written, the others are their defaults. Where none is, all are open. */
export function* writtenFor(
  compiler: Compiler,
  { typeParameters }: SignatureParts,
  { typeArguments }: Call,
): Task<Open> {
  const types = yield* each(typeParameters, function* (parameter, index) {
    if (!typeArguments) return undefined;
    return typeArguments[index]
      ? yield* compiler.typeAt(typeArguments[index])
      : (yield* compiler.boundsOf(parameter)).default;
  });
  return new Map(
    typeParameters.map((parameter, index) => [parameter, types[index] === parameter ? undefined : types[index]]),
  );
}

/** In a call that fails, a default that names a written type parameter keeps that name. */
export function* openIn(compiler: Compiler, call: Call): Task<Open> {
  const signature = call.typeArguments && (yield* compiler.resolvedSignatureAt(call));
  const instantiation = signature && (yield* compiler.instantiationOf(signature));
  if (!instantiation || instantiation.typeArguments.length === call.typeArguments.length) return new Map();
  const { typeParameters } = yield* compiler.partsOfSignature(instantiation.generic);
  const pairs = typeParameters.map((parameter, index) => [parameter, instantiation.typeArguments[index]] as const);
  // A function that calls itself passes its own parameters, which stand for themselves.
  const declaration = yield* compiler.declarationOfSignature(instantiation.generic);
  return new Map(declaration && isInside(call, declaration) ? [] : pairs);
}
