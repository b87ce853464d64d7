// The compiler accepts `Awaited<T>` as `T`, and lets a `T` resolve a `Promise<T>`. Both are false if `T` is a promise.
import type ts from "typescript";
import type { Compiler, Type } from "../../compiler/compiler";
import { ancestorsOf, identifiersNamed, referenceOf } from "../../compiler/syntax";
import { each, first, type Task } from "../../compiler/task";
import { declarationOfParameter } from "../../compiler/typeArguments";
import { instancesOf, intersectionPartsOf, unionPartsOf } from "../../compiler/types";
import { glanceAt } from "../types/read";
import type { Assumption } from "./assumption";

export function* unawaited(
  compiler: Compiler,
  node: ts.Node,
  declared: Type,
  given: Type,
): Task<Assumption | undefined> {
  return yield* first(yield* unionPartsOf(compiler, given), (form) => asPromise(compiler, node, declared, form));
}

/** What a parameter's promise resolves to is no promise itself. */
function* asPromise(compiler: Compiler, node: ts.Node, declared: Type, given: Type): Task<Assumption | undefined> {
  const { syntax } = compiler;
  const isAwaited = yield* wraps(compiler, given, "Awaited", declared);
  const own = isAwaited ? declared : yield* parameterBehind(compiler, given);
  const type = own && (isAwaited || (yield* wraps(compiler, declared, "PromiseLike", own))) ? own : undefined;
  const parameter = type && (yield* declarationOfParameter(compiler, type));
  const mentions = (parameter ? identifiersNamed(syntax, parameter.parent, parameter.name.text) : [])
    .filter((name) => ancestorsOf(name).some((outer) => syntax.is(outer, "Parameter")))
    .map(({ parent }) => parent.parent);
  const isPromised = mentions.some((outer) => /^Promise/.test(referenceOf(syntax, outer)?.name.getText() ?? ""));
  const mayBePromise = !isPromised && mentions.length > 0;
  return mayBePromise ? { kind: "promise", node, type: yield* glanceAt(compiler, type!) } : undefined;
}

function* wraps(compiler: Compiler, outer: Type, name: string, parameter: Type): Task<boolean> {
  const instances = compiler.typeIs(parameter, "TypeParameter") ? yield* instancesOf(compiler, outer) : [];
  const inner = instances.find(({ symbol }) => symbol.name === name)?.typeArguments[0];
  return !!inner && (yield* parameterBehind(compiler, inner)) === parameter;
}

/** A test for `null` narrows `T` to `T & {}`. */
function* parameterBehind(compiler: Compiler, type: Type): Task<Type | undefined> {
  const parts = yield* each(yield* unionPartsOf(compiler, type), (form) => intersectionPartsOf(compiler, form));
  return parts.flat().find((part) => compiler.typeIs(part, "TypeParameter"));
}
