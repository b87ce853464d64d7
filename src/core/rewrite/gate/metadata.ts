// Decorator metadata is the one way in which a type becomes JavaScript: `any` is emitted as `Object`, but `T[]` as
// `Array` and `string` as `String`.
import type ts from "typescript";
import type { Compiler, Type } from "../../compiler/compiler";
import { annotationOf, BODIES, CLASSES, isDecorated, walk } from "../../compiler/syntax";
import { each, type Task } from "../../compiler/task";

export function* changesMetadata(before: Compiler, trial: Compiler, statement: ts.Node, again: ts.Node): Task<boolean> {
  const [old, now] = [yield* metadataIn(before, statement), yield* metadataIn(trial, again)];
  return old.join() !== now.join();
}

function metadataIn(compiler: Compiler, statement: ts.Node): Task<string[]> {
  const { syntax } = compiler;
  const described: ts.Node[] = [];
  walk(statement, (node) => {
    if (!syntax.is(node.parent, ...CLASSES)) return;
    const parameters = syntax.is(node, ...BODIES) ? node.parameters : [];
    const decorated = [node, ...parameters, ...(syntax.is(node, "Constructor") ? [node.parent] : [])];
    if (decorated.some((each) => isDecorated(syntax, each))) described.push(node, ...parameters);
  });
  return each(described, function* (node) {
    const annotation = annotationOf(node);
    if (annotation) return yield* constructorFor(compiler, yield* compiler.typeAt(annotation));
    return syntax.is(node, "MethodDeclaration") ? "" : "Object";
  });
}

const PRIMITIVES = [
  "StringLike",
  "NumberLike",
  "BooleanLike",
  "BigIntLike",
  "ESSymbolLike",
  "VoidLike",
  "Never",
] as const;

/** A word for the constructor that stands for a type at run time. */
function* constructorFor(compiler: Compiler, type: Type): Task<string> {
  if (compiler.typeIs(type, "TypeParameter")) {
    // The compiler looks a name up from the class, and writes a test at run time for a method's own parameter.
    const symbol = yield* compiler.symbolOf(type);
    const [declaration] = symbol ? yield* compiler.declarationsOf(symbol) : [];
    if (!compiler.syntax.is(declaration?.parent, ...CLASSES)) return "Unresolved";
    const { constraint } = yield* compiler.boundsOf(type);
    // Of a parameter's constraint, only a primitive shows.
    const word = constraint && (yield* constructorFor(compiler, constraint));
    return PRIMITIVES.find((flag) => flag === word) ?? "Object";
  }
  if (compiler.typeIs(type, "Union", "Intersection")) {
    const parts = (yield* compiler.partsOf(type)).filter((part) => !compiler.typeIs(part, "Null", "Undefined"));
    return [...new Set(yield* each(parts, (part) => constructorFor(compiler, part)))].sort().join("|");
  }
  if (!compiler.typeIs(type, "Object")) return PRIMITIVES.find((flag) => compiler.typeIs(type, flag)) ?? "Object";
  if ((yield* compiler.arrayOf(type)) ?? (yield* compiler.tupleOf(type))) return "Array";
  const symbol = (yield* compiler.instanceOf(type))?.symbol;
  if (symbol && compiler.symbolIs(symbol, "Value")) return symbol.name;
  return (yield* compiler.signaturesOf(type, "Call")).length > 0 ? "Function" : "Object";
}
