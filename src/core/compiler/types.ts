// Small questions about a type that several features ask.
import type ts from "typescript";
import type { Compiler, Home, Instance, Signature, SignatureParts, Symbol, Type } from "./compiler";
import { CLASSES, nameOf } from "./syntax";
import { each, some, type Task } from "./task";

export function* unionPartsOf(compiler: Compiler, type: Type): Task<readonly Type[]> {
  return compiler.typeIs(type, "Union") ? yield* compiler.partsOf(type) : [type];
}

export function* withoutNull(compiler: Compiler, type: Type): Task<readonly Type[]> {
  return (yield* unionPartsOf(compiler, type)).filter((part) => !compiler.typeIs(part, "Null", "Undefined"));
}

export function* intersectionPartsOf(compiler: Compiler, type: Type): Task<readonly Type[]> {
  return compiler.typeIs(type, "Intersection") ? yield* compiler.partsOf(type) : [type];
}

/** It waits for a type argument, as `T`, `keyof T`, `T[K]`, `Partial<T>` and a conditional type do. */
export function* isDeferred(compiler: Compiler, type: Type): Task<boolean> {
  if (compiler.typeIs(type, "InstantiableNonPrimitive", "Index")) return true;
  return compiler.objectIs(type, "Mapped") && (yield* compiler.waitsForKeys(type));
}

/** Whether it is one literal or several, as a discriminant is. */
export function* isLiteralUnion(compiler: Compiler, type: Type): Task<boolean> {
  return (yield* unionPartsOf(compiler, type)).every((part) => compiler.typeIs(part, "Unit"));
}

/** The alias that names a type, and the class or interface that it is. */
export function* instancesOf(compiler: Compiler, type: Type): Task<Instance[]> {
  const instance = compiler.typeIs(type, "Object") ? yield* compiler.instanceOf(type) : undefined;
  return [yield* compiler.aliasOf(type), instance].filter((each) => each !== undefined);
}

/** In `{ size }`, the variable and not the member. */
export function valueSymbolAt(compiler: Compiler, name: ts.Node): Task<Symbol | undefined> {
  const isShorthand = compiler.syntax.is(name.parent, "ShorthandPropertyAssignment");
  return isShorthand ? compiler.resolveName(name.getText(), name, "Value") : compiler.symbolAt(name);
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

export function* declarationOfCall(compiler: Compiler, call: ts.Node): Task<ts.Node | undefined> {
  const signature = yield* compiler.resolvedSignatureAt(call);
  return signature && (yield* compiler.declarationOfSignature(signature));
}

/** What takes a value, or a function that gives one, is handed the value. */
export function* withoutUpdater(compiler: Compiler, type: Type): Task<Type> {
  const parts = compiler.typeIs(type, "Union") ? yield* compiler.partsOf(type) : [];
  const results = yield* each(parts, (part) => soleSignatureOf(compiler, part));
  const result = results.find(Boolean)?.result;
  return result && (yield* compiler.isAssignable(result, type)) && !compiler.typeIs(result, "Any") ? result : type;
}

/** The types of the members that this one overrides or implements. */
export function* inheritedTypesOf(compiler: Compiler, member: ts.Node): Task<Type[]> {
  const owner = member.parent;
  const clauses = compiler.syntax.is(owner, "InterfaceDeclaration", ...CLASSES) ? (owner.heritageClauses ?? []) : [];
  const types = yield* each(
    clauses.flatMap((clause) => [...clause.types]),
    function* (base) {
      return yield* typeOfProperty(compiler, yield* compiler.typeAt(base), nameOf(member) ?? "");
    },
  );
  return types.filter((type) => type !== undefined);
}

/** It waits for a type argument, or is a union or an intersection with a member that does. */
export function* dependsOnTypeArgument(compiler: Compiler, type: Type): Task<boolean> {
  if (!compiler.typeIs(type, "Union", "Intersection")) return yield* isDeferred(compiler, type);
  return yield* some(yield* compiler.partsOf(type), (part) => dependsOnTypeArgument(compiler, part));
}

/** No value of this type can be an object. */
export function* isPrimitive(compiler: Compiler, type: Type): Task<boolean> {
  const known = compiler.typeIs(type, "Instantiable") ? ((yield* compiler.baseConstraintOf(type)) ?? type) : type;
  return (yield* unionPartsOf(compiler, known)).every(
    (part) => !compiler.typeIs(part, "Any", "Unknown", "Object", "NonPrimitive", "Intersection", "Instantiable"),
  );
}
