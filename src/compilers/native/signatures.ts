// Reads a signature, in one trip to the server where it can.
import type ts from "typescript";
import type * as api from "typescript-7.1/async";
import type { SignatureParts } from "../../core/compiler/compiler";
import { asNode, type Resolver } from "./handles";

export async function partsOfSignature(
  native: typeof api,
  checker: api.Checker,
  resolve: Resolver,
  signature: api.Signature,
): Promise<SignatureParts> {
  const [typeParameters, symbols, types, thisParameter, result, predicate] = await Promise.all([
    signature.getTypeParameters(),
    signature.getParameters(),
    Promise.all(signature.parameters.map((_, index) => checker.getParameterType(signature, index))),
    signature.getThisParameter(),
    signature.getReturnType(),
    checker.getTypePredicateOfSignature(signature),
  ]);
  async function isOptional(symbol: api.Symbol): Promise<boolean> {
    const declaration = await resolve<ts.ParameterDeclaration>(symbol.valueDeclaration);
    if (!declaration)
      return !!(symbol.flags & native.SymbolFlags.Optional || symbol.checkFlags & native.CheckFlags.OptionalParameter);
    return isOptionalAsWritten(declaration) ?? checker.isOptionalParameter(asNode(declaration));
  }
  const parameters = symbols.map(async (symbol, index) => {
    const rest = signature.hasRestParameter && index === symbols.length - 1;
    if (rest) return { name: symbol.name, type: await checker.getTypeOfSymbol(symbol), optional: false, rest };
    return { name: symbol.name, type: types[index]!, optional: await isOptional(symbol), rest };
  });
  return {
    typeParameters,
    parameters: await Promise.all(parameters),
    thisType: thisParameter && (await checker.getTypeOfSymbol(thisParameter)),
    result,
    predicate: predicate && {
      asserts: predicate.kind >= native.TypePredicateKind.AssertsThis,
      subject: predicate.parameterName || "this",
      type: predicate.type,
    },
    abstract: signature.isAbstract,
  };
}

/** Undefined where more than its `?` decides: a default value, JSDoc, or the call of a function that runs at once. */
function isOptionalAsWritten(declaration: ts.ParameterDeclaration): boolean | undefined {
  const { questionToken, initializer, type } = declaration;
  const isPlain = type && !initializer && /\.[cm]?tsx?$/.test(declaration.getSourceFile().fileName);
  return isPlain ? !!questionToken : undefined;
}
