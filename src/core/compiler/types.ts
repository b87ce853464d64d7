// Small questions about a type that several features ask.
import type { Compiler, Home, Signature, SignatureParts, Type } from "./compiler";
import { each, type Task } from "./task";

export function* unionPartsOf(compiler: Compiler, type: Type): Task<readonly Type[]> {
  return compiler.typeIs(type, "Union") ? yield* compiler.partsOf(type) : [type];
}

export function* withoutNull(compiler: Compiler, type: Type): Task<readonly Type[]> {
  return (yield* unionPartsOf(compiler, type)).filter((part) => !compiler.typeIs(part, "Null", "Undefined"));
}

export function* typeOfProperty(compiler: Compiler, type: Type, name: string): Task<Type | undefined> {
  const property = (yield* compiler.propertiesOf(type)).find((each) => each.name === name);
  return property && (yield* compiler.typeOfSymbol(property));
}

/** A single type, once `null` and `undefined` are left out. */
export function* soleTypeOf(compiler: Compiler, type: Type | undefined): Task<Type | undefined> {
  const parts = type ? yield* withoutNull(compiler, type) : [];
  return parts.length === 1 ? parts[0] : undefined;
}

/** The only call signature of a type that may also be `null` or `undefined`. */
export function* soleSignatureOf(compiler: Compiler, type: Type | undefined): Task<SignatureParts | undefined> {
  const parts = type ? yield* withoutNull(compiler, type) : [];
  const signatures = (yield* each(parts, (part) => compiler.signaturesOf(part, "Call"))).flat();
  return signatures.length === 1 ? yield* compiler.partsOfSignature(signatures[0]!) : undefined;
}

/** What a promise resolves to. Any other type stays as it is. */
export function* awaitedOf(compiler: Compiler, type: Type): Task<Type> {
  const instance = compiler.typeIs(type, "Object") ? yield* compiler.instanceOf(type) : undefined;
  return (instance?.symbol.name === "Promise" ? instance.typeArguments[0] : undefined) ?? type;
}

/** Also true for an intersection whose members contradict each other. */
export function* isNever(compiler: Compiler, type: Type): Task<boolean> {
  return (
    compiler.typeIs(type, "Never") || (compiler.typeIs(type, "Intersection") && (yield* compiler.isImpossible(type)))
  );
}

export function* homeOfSignature(compiler: Compiler, signature: Signature): Task<Home | undefined> {
  // For a tag whose name is a string, the compiler makes up a declaration that is in no file.
  const file = (yield* compiler.declarationOfSignature(signature))?.getSourceFile();
  return file && (yield* compiler.homeOfFile(file));
}
