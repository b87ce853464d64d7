// What stands for a type that is not opened.
import { isCut, mentions } from "../../base/text";
import type { Compiler, Instance, Symbol, Type } from "../../compiler/compiler";
import { cached, each, type Task } from "../../compiler/task";
import { labelOf } from "../read/labels";
import { nameInScope } from "../read/nameInScope";
import { CUT, OMITTED, type Shape } from "../tree";
import { enqueue, inside, isStopped, spend, TOP, type Pending, type State } from "./state";

/** A type with no parts, whose text is the same everywhere. */
export function isLeaf({ typeIs }: Compiler, type: Type): boolean {
  if (typeIs(type, "StructuredOrInstantiable")) return typeIs(type, "TypeParameter", "Boolean");
  return !typeIs(type, "EnumLike", "UniqueESSymbol");
}

/** The first of a type's names that can be written here. */
export function* close(
  state: State,
  pending: Pending,
  instances: readonly Instance[],
  byName: boolean,
): Task<Shape | undefined> {
  for (const { symbol, typeArguments } of instances) {
    const name = yield* nameOfClosed(state, symbol);
    if (!name) continue;
    state.mentioned.add(symbol);
    spend(state, name);
    return {
      kind: "reference",
      name,
      typeArguments: typeArguments.map((type) => enqueue(state, type, inside(pending, { byName }))),
    };
  }
  return undefined;
}

function nameOfClosed(state: State, symbol: Symbol): Task<string | undefined> {
  return cached(state.namesInScope, symbol, () => nameInScope(state.compiler, symbol, state.at, state.limits.complete));
}

/** A type that contains itself and has no usable name gets one. */
export function recursionOf(state: State, { type, bound }: Pending): Shape {
  let alias = state.aliases.get(type);
  if (!alias && bound.size > 0) return CUT;
  if (!alias) {
    const name = `Expanded${state.aliases.size + 1}`;
    alias = { name, typeParameters: [], type: enqueue(state, type, { ...TOP, isRoot: false }) };
    state.aliases.set(type, alias);
  }
  return { kind: "reference", name: alias.name, typeArguments: [] };
}

export function* textOf(state: State, { type, bound, substitutions, inBraces }: Pending): Task<Shape> {
  const { compiler, limits, at } = state;
  const isDeferred = compiler.typeIs(type, "Conditional", "Object", "TemplateLiteral", "StringMapping");
  if (isDeferred && isStopped(state)) return OMITTED;
  const style = { at, resolvable: limits.complete };
  const hasNoScope = isLeaf(compiler, type) && !compiler.typeIs(type, "StringLiteral");
  let text = yield* hasNoScope ? labelOf(compiler, type) : compiler.print(type, { ...style, whole: !isDeferred });
  if (isDeferred && isCut(text)) {
    // Printed whole, such a type can run to a megabyte and take a second. A copy risks that once.
    if (!limits.complete || state.retry.metHugeText) return OMITTED;
    text = yield* compiler.print(type, { ...style, whole: true });
  }
  const isTooLong = text.length > limits.lines * 15 + 200;
  state.retry.metHugeText ||= isTooLong;
  if (isTooLong || text === "unique symbol") return CUT;
  if (limits.complete && (inBraces || text.includes("{")) && mentions(text, "this")) return CUT;
  if (isDeferred) {
    // The plain text of `keyof T extends 1 ? …` has lost that it distributes, and may confuse two parameters of one name.
    if (text !== (yield* compiler.print(type, { ...style, whole: true, pedantic: true }))) return OMITTED;
    // The compiler's text knows nothing of our renaming and substituting.
    const renamed = [...bound.values()].flatMap(({ name, declaredName }) =>
      name === declaredName ? [] : [declaredName],
    );
    const substituted = yield* each([...substitutions.keys()], (parameter) => compiler.print(parameter));
    if ([...renamed, ...substituted].some((name) => mentions(text, name))) return CUT;
  }
  if (compiler.typeIs(type, "EnumLike")) {
    const symbol = yield* compiler.symbolOf(yield* compiler.widenLiteral(type));
    if (symbol && limits.complete && !(yield* nameOfClosed(state, symbol))) return CUT;
    if (symbol) state.mentioned.add(symbol);
  }
  spend(state, text);
  return { kind: "text", text, loose: compiler.typeIs(type, "Conditional") || text.startsWith("typeof ") };
}
