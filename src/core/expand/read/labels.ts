// How types are called in origin comments.
import { clip } from "../../base/text";
import type { Compiler, Instance, Symbol, Type } from "../../compiler/compiler";
import { NAMED_TYPES, typeParametersOf } from "../../compiler/syntax";
import { cached, each, type Task } from "../../compiler/task";
import { READ } from "../limits";

export interface Named extends Instance {
  /** The type arguments as TypeScript prints them. */
  labels: string[];
}

/** Printing is the dearest question, and the same few types are the arguments of most others. */
const printed = new WeakMap<Type, string>();

export function labelOf(compiler: Compiler, type: Type): Task<string> {
  return cached(printed, type, () => compiler.print(type));
}

export function* withLabels(compiler: Compiler, { symbol, typeArguments }: Instance): Task<Named> {
  return { symbol, typeArguments, labels: yield* each(typeArguments, (type) => labelOf(compiler, type)) };
}

export function* parameterNamesOf(compiler: Compiler, symbol: Symbol): Task<string[]> {
  const declarations = yield* compiler.declarationsOf(symbol);
  const declaration = declarations.find((node) => compiler.syntax.is(node, ...NAMED_TYPES));
  if (declaration) return typeParametersOf(declaration).map(({ name }) => name.text);
  // A JSDoc `@typedef` keeps its parameters in other tags.
  const generic = yield* compiler.aliasOf(yield* compiler.declaredTypeOf(symbol));
  return yield* each(generic?.typeArguments ?? [], (type) => compiler.print(type));
}

/** The name of a declaration, also where it is a default export. */
export function* titleOf(compiler: Compiler, symbol: Symbol): Task<string> {
  if (symbol.name !== "default" && !symbol.name.startsWith("__")) return symbol.name;
  return (yield* compiler.print(yield* compiler.declaredTypeOf(symbol))).replace(/<.*/s, "");
}

/** `Outcome<T = string, E = Error>`. */
export function* originOf(compiler: Compiler, { symbol, labels }: Named): Task<string> {
  const title = yield* titleOf(compiler, symbol);
  if (labels.length === 0) return title;
  const names = yield* parameterNamesOf(compiler, symbol);
  const pairs = labels.map((label, index) => {
    const name = names[index] ?? label;
    return name === label ? name : `${name} = ${abbreviate(label)}`;
  });
  return `${title}<${pairs.join(", ")}>`;
}

/** A long object is about to be shown opened, so its text in a comment would only push the rest out of sight. */
function abbreviate(label: string): string {
  return clip(label.length > READ.longLabel ? label.replace(/\{.*\}|\{.*/s, "{…}") : label, READ.labelWidth);
}

/**
 * Whether `now` repeats `before` with arguments that have the old ones embedded in them: `0` in `[0]`, `[0]` in
 * `[0, 0]`, `"a"` in `"aa"`. Every endless chain of instantiations does that sooner or later.
 */
export function hasGrown(before: Named, now: Named): boolean {
  if (before.symbol !== now.symbol) return false;
  const tokens = ({ labels }: Named): string[] =>
    (labels.join(",").match(/"(?:\\.|[^"\\])*"|[\p{ID_Continue}$]+|\S/gu) ?? []).flatMap((token) =>
      token.startsWith('"') ? [...token] : [token],
    );
  const old = tokens(before);
  let matched = 0;
  for (const token of tokens(now)) if (token === old[matched]) matched++;
  return matched === old.length;
}
