// What stands for a type that is not opened.
import { isCut, mentions } from "../../base/text";
import type { Instance, Symbol } from "../../compiler/compiler";
import { cached, each, type Task } from "../../compiler/task";
import { argumentsOf, withoutTrailingDefaults } from "../../compiler/typeArguments";
import { labelOf } from "../read/labels";
import { nameInScope } from "../read/nameInScope";
import { isLeaf } from "../read/structure";
import { CUT, isEmptied, OMITTED, type Shape } from "../tree";
import { inside, TOP } from "./context";
import { libraryArguments } from "./libraryArguments";
import { enqueue, freeName, isStopped, spend, type Pending, type State } from "./state";

/** The first of a type's names that can be written here. */
export function* close(
  state: State,
  pending: Pending,
  instances: readonly Instance[],
  byName: boolean,
): Task<Shape | undefined> {
  const { compiler, limits } = state;
  for (const instance of instances) {
    const { symbol } = instance;
    const name = yield* nameOfClosed(state, symbol);
    if (!name) continue;
    state.mentioned.add(symbol);
    spend(state, name);
    const home = limits.complete || instance.typeArguments.length === 0 ? undefined : yield* compiler.homeOf(symbol);
    const context = inside(pending, { byName, variant: undefined });
    if (home === "dependency")
      return { kind: "reference", name, ...(yield* libraryArguments(state, pending, instance, context)) };
    const written =
      home === "standard" ? withoutTrailingDefaults(yield* argumentsOf(compiler, instance)).length : undefined;
    const typeArguments = instance.typeArguments.slice(0, written).map((type) => enqueue(state, type, context));
    return { kind: "reference", name, typeArguments };
  }
  return undefined;
}

/** A long shape without a name, met for the second time, moves into an alias that both places refer to. */
export function* sharedShape(state: State, first: Pending, again: Pending): Task<Shape | undefined> {
  if ([first, again].some(({ bound, substitutions }) => bound.size + substitutions.size > 0)) return undefined;
  let alias = state.aliases.get(first.type) ?? state.labelled.find(({ type }) => type === first.tree);
  if (!alias) {
    alias = { name: yield* freeName(state, "Shape"), typeParameters: [], type: { ...first.tree } };
    state.aliases.set(first.type, alias);
    Object.assign(first.tree, { shape: { kind: "reference", name: alias.name, typeArguments: [] }, origin: undefined });
  }
  return { kind: "reference", name: alias.name, typeArguments: [] };
}

/** An object that has lost all its members to `prune` says more by its name. */
export function* closeEmptied(state: State): Task<void> {
  for (const [tree, { symbol, typeArguments }] of state.names) {
    const name = isEmptied(tree.shape) && (yield* nameOfClosed(state, symbol));
    if (!name) continue;
    tree.shape = { kind: "reference", name, typeArguments: [], omitted: typeArguments.length };
    delete tree.origin;
    state.mentioned.add(symbol);
  }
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
  if (isDeferred ? isStopped(state) : state.hasFailed && compiler.typeIs(type, "Any")) return OMITTED;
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
