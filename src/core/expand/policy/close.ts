// What stands for a type that is not opened.
import type { Compiler, Instance, Symbol, Type } from "../../compiler/compiler";
import { cached, each, type Task } from "../../compiler/task";
import { isCut, mentions } from "../../base/text";
import { labelOf } from "../read/labels";
import { spell } from "../read/nameInScope";
import { CUT, UNAFFORDABLE, type Shape } from "../tree";
import { enqueue, inside, isLate, spend, TOP, type Slot, type Work } from "./state";

/** A type with no parts, whose text is the same everywhere. */
export function isLeaf({ typeIs }: Compiler, type: Type): boolean {
  if (typeIs(type, "StructuredOrInstantiable")) return typeIs(type, "TypeParameter", "Boolean");
  return !typeIs(type, "EnumLike", "UniqueESSymbol");
}

/** The first of a type's names that can be written here. */
export function* close(
  work: Work,
  slot: Slot,
  instances: readonly Instance[],
  byName: boolean,
): Task<Shape | undefined> {
  for (const { symbol, typeArguments } of instances) {
    const name = yield* spellingOf(work, symbol);
    if (!name) continue;
    work.mentioned.add(symbol);
    spend(work, name);
    return {
      kind: "reference",
      name,
      typeArguments: typeArguments.map((type) => enqueue(work, type, inside(slot, { byName }))),
    };
  }
  return undefined;
}

function spellingOf(work: Work, symbol: Symbol): Task<string | undefined> {
  return cached(work.spellings, symbol, () => spell(work.compiler, symbol, work.at, work.limits.complete));
}

/** A type that contains itself and has no usable name gets one. */
export function recursionOf(work: Work, { type, bound }: Slot): Shape {
  let alias = work.aliases.get(type);
  if (!alias && bound.size > 0) return CUT;
  if (!alias) {
    const name = `Expanded${work.aliases.size + 1}`;
    alias = { name, typeParameters: [], type: enqueue(work, type, { ...TOP, isRoot: false }) };
    work.aliases.set(type, alias);
  }
  return { kind: "reference", name: alias.name, typeArguments: [] };
}

export function* textOf(work: Work, { type, bound, substitutions, inBraces }: Slot): Task<Shape> {
  const { compiler, limits, at } = work;
  const isDeferred = compiler.typeIs(type, "Conditional", "Object", "TemplateLiteral", "StringMapping");
  if (isDeferred && isLate(work)) return UNAFFORDABLE;
  const style = { at, resolvable: limits.complete };
  const hasNoScope = isLeaf(compiler, type) && !compiler.typeIs(type, "StringLiteral");
  let text = yield* hasNoScope ? labelOf(compiler, type) : compiler.print(type, { ...style, whole: !isDeferred });
  if (isDeferred && isCut(text)) {
    // Printed whole, such a type can run to a megabyte and take a second. A copy risks that once.
    if (!limits.complete || work.lessons.metHugeText) return UNAFFORDABLE;
    text = yield* compiler.print(type, { ...style, whole: true });
  }
  const isTooLong = text.length > limits.lines * 15 + 200;
  work.lessons.metHugeText ||= isTooLong;
  if (isTooLong || text === "unique symbol") return CUT;
  if (limits.complete && (inBraces || text.includes("{")) && mentions(text, "this")) return CUT;
  if (isDeferred) {
    // The plain text of `keyof T extends 1 ? …` has lost that it distributes, and may confuse two parameters of one name.
    if (text !== (yield* compiler.print(type, { ...style, whole: true, pedantic: true }))) return UNAFFORDABLE;
    // The compiler's text knows nothing of our renaming and substituting.
    const renamed = [...bound.values()].flatMap(({ name, declaredName }) =>
      name === declaredName ? [] : [declaredName],
    );
    const substituted = yield* each([...substitutions.keys()], (parameter) => compiler.print(parameter));
    if ([...renamed, ...substituted].some((name) => mentions(text, name))) return CUT;
  }
  if (compiler.typeIs(type, "EnumLike")) {
    const symbol = yield* compiler.symbolOf(yield* compiler.widenLiteral(type));
    if (symbol && limits.complete && !(yield* spellingOf(work, symbol))) return CUT;
    if (symbol) work.mentioned.add(symbol);
  }
  spend(work, text);
  return { kind: "text", text, loose: compiler.typeIs(type, "Conditional") || text.startsWith("typeof ") };
}
