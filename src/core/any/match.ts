// Lays a type over a written one, and gives what stands at one node of it.
//
//     Promise<‸any[]>   over   Promise<string[]>   ->   string
import type ts from "typescript";
import type { Compiler, Type } from "../compiler/compiler";
import { childrenOf, contains, nameOf, referenceOf } from "../compiler/syntax";
import { each, type Task } from "../compiler/task";
import { soleSignatureOf, typeOfProperty, withoutNull } from "../compiler/types";

export function* typesAt(compiler: Compiler, written: ts.Node, target: ts.Node, whole: Type): Task<Type[]> {
  const { is } = compiler.syntax;
  if (written === target || compiler.typeIs(whole, "Any")) return [whole];
  const child = childrenOf(written).find((each) => contains(each, target))!;
  if (is(written, "ParenthesizedType", "TypeOperator", "NamedTupleMember", "OptionalType"))
    return yield* typesAt(compiler, child, target, whole);
  const types = yield* withoutNull(compiler, whole);
  const parts = (yield* each(types, (type) => partsAt(compiler, written, child, type))).flat();
  const inner = is(child, "PropertySignature", "IndexSignature", "Parameter") ? child.type : child;
  return inner && contains(inner, target)
    ? (yield* each(parts, (part) => typesAt(compiler, inner, target, part))).flat()
    : [];
}

function* partsAt(compiler: Compiler, written: ts.Node, child: ts.Node, type: Type): Task<readonly Type[]> {
  const { is } = compiler.syntax;
  if (is(written, "UnionType")) {
    const others = yield* each(
      written.types.filter((each) => each !== child),
      compiler.typeAt,
    );
    return (yield* each(others, (other) => compiler.isAssignable(type, other))).includes(true) ? [] : [type];
  }
  if (is(written, "IntersectionType")) return is(child, "TypeLiteral") ? [type] : [];
  if (is(written, "ArrayType")) return yield* elementsOf(compiler, type);
  if (is(written, "TupleType"))
    return (
      (yield* compiler.tupleOf(type))?.elements
        .filter((_, index) => written.elements[index] === child)
        .map((each) => each.type) ?? []
    );
  if (is(child, "IndexSignature")) return yield* valuesOf(compiler, type);
  if (is(child, "PropertySignature"))
    return [yield* typeOfProperty(compiler, type, nameOf(child) ?? "")].filter((each) => each !== undefined);
  if (is(written, "FunctionType")) {
    const signature = yield* soleSignatureOf(compiler, type);
    const found = is(child, "Parameter")
      ? signature?.parameters[written.parameters.indexOf(child)]?.type
      : signature?.result;
    return found ? [found] : [];
  }
  const reference = referenceOf(compiler.syntax, written);
  if (!reference) return [];
  const index = reference.typeArguments.indexOf(child as ts.TypeNode);
  const name = reference.name.getText();
  if (name === "Record") return index === 1 ? yield* valuesOf(compiler, type) : [];
  const named = [yield* compiler.aliasOf(type), yield* compiler.instanceOf(type)].filter((each) => each !== undefined);
  // A subclass mostly keeps the parameters of its base.
  const same =
    named.find(({ symbol }) => symbol.name === name) ??
    named.find(({ typeArguments }) => typeArguments.length === reference.typeArguments.length);
  return same?.typeArguments.slice(index, index + 1) ?? (yield* elementsOf(compiler, type));
}

function* elementsOf(compiler: Compiler, type: Type): Task<Type[]> {
  const element = (yield* compiler.arrayOf(type))?.element;
  if (element) return compiler.typeIs(element, "Never", "Undefined") ? [] : [element];
  return (yield* compiler.tupleOf(type))?.elements.map((each) => each.type) ?? [];
}

function* valuesOf(compiler: Compiler, type: Type): Task<Type[]> {
  const indexes = yield* compiler.indexSignaturesOf(type);
  return indexes.length > 0
    ? indexes.map(({ value }) => value)
    : yield* each(yield* compiler.propertiesOf(type), compiler.typeOfSymbol);
}
