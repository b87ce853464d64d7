// How types are called in origin comments.
import type ts from "typescript";
import { asOperand } from "../../base/precedence";
import { clip } from "../../base/text";
import type { Compiler, Instance, Symbol, Type } from "../../compiler/compiler";
import { cached, each, type Task } from "../../compiler/task";
import { argumentsOf, parameterNamesOf, withoutTrailingDefaults } from "../../compiler/typeArguments";
import { READ } from "../limits";
import { lostNameOf } from "./lostNames";
import { namespaceAround } from "./nameInScope";
import { identify, isFromLibrary, isLeaf, structureOf } from "./structure";

export interface Named extends Instance {
  /** The type arguments as TypeScript prints them. */
  labels: string[];
  /** Then the labels are brief. */
  isLibrary: boolean;
}

/** Printing is the dearest question, and the same few types are the arguments of most others. */
const printed = new WeakMap<Type, string>();

export function labelOf(compiler: Compiler, type: Type): Task<string> {
  return cached(printed, type, () => printIfPossible(compiler, type));
}

/** Printing a type that contains itself can overflow the stack. */
function* printIfPossible(compiler: Compiler, type: Type): Task<string> {
  return (yield* compiler.attempt(() => compiler.print(type))) ?? "...";
}

/** With `at`, lost names are given back, and a library's arguments are brief: printing those can take seconds. */
export function* withLabels(compiler: Compiler, { symbol, typeArguments }: Instance, at?: ts.Node): Task<Named> {
  const home = at && (yield* compiler.homeOf(symbol));
  const isUtility =
    home === "standard" && (yield* each(typeArguments, (type) => isFromLibrary(compiler, type))).includes(true);
  const isLibrary = home === "dependency" || isUtility;
  const labels = yield* each(typeArguments, (type) => {
    if (!at) return labelOf(compiler, type);
    return isLibrary ? briefLabelOf(compiler, type, at, 0) : labelWithNames(compiler, type, at);
  });
  return { symbol, typeArguments, labels, isLibrary };
}

/** `Account | null`, where TypeScript would print the members of the account, and `Router<…>` for a page of arguments. */
export function* labelWithNames(compiler: Compiler, type: Type, at: ts.Node): Task<string> {
  const label = yield* labelOf(compiler, type);
  const { alias, instance, home } = yield* identify(compiler, type);
  const isUnreadable = home === "dependency" && !!(alias ?? instance) && label.length > READ.unreadableLabel;
  const brief = isUnreadable || label.includes("{") ? yield* briefLabelOf(compiler, type, at, 0) : label;
  return brief.includes("…") && !isUnreadable ? label : brief;
}

/** The fullest label that fits, with `…` for what it leaves out. A name is never cut. */
export function* shortLabelOf(compiler: Compiler, type: Type, at: ts.Node, width: number): Task<string | undefined> {
  let brief = yield* briefLabelOf(compiler, type, at, 0, true);
  const whole = brief.includes("…") ? yield* labelWithNames(compiler, type, at) : brief;
  if (whole.length <= width) return whole;
  for (let depth = 1; depth <= READ.labelDepth && brief.length > width; depth++)
    brief = yield* briefLabelOf(compiler, type, at, depth, true);
  // `{…}[]` tells nothing.
  const tells = brief.length <= width && /\p{ID_Continue}/u.test(brief);
  return tells || (yield* nameOf(compiler, type, at)) ? brief : undefined;
}

/** `JSX.Element`, where `Element` alone is another type. */
function* titleInScope(compiler: Compiler, symbol: Symbol, at: ts.Node): Task<string> {
  const title = yield* titleOf(compiler, symbol);
  if (((yield* compiler.resolveName(title, at, "Type")) ?? symbol) === symbol) return title;
  const [declaration] = yield* compiler.declarationsOf(symbol);
  const namespace = declaration && namespaceAround(compiler.syntax, declaration);
  return namespace ? `${namespace.text}.${title}` : title;
}

function* nameOf(compiler: Compiler, type: Type, at: ts.Node): Task<Instance | undefined> {
  const { alias, instance } = yield* identify(compiler, type);
  return (yield* lostNameOf(compiler, type, at)) ?? alias ?? instance;
}

/** With `isCode` it stands among the user's code, where a name is read as the one in scope. */
function* briefLabelOf(compiler: Compiler, type: Type, at: ts.Node, depth: number, isCode = false): Task<string> {
  if (isLeaf(compiler, type) || compiler.typeIs(type, "EnumLike")) return yield* labelOf(compiler, type);
  const labelsOf = (types: readonly Type[]): Task<string[]> =>
    each(types, (part) => briefLabelOf(compiler, part, at, depth + 1, isCode));
  const named = yield* nameOf(compiler, type, at);
  if (named) {
    const title = yield* isCode ? titleInScope(compiler, named.symbol, at) : titleOf(compiler, named.symbol);
    const written = withoutTrailingDefaults(yield* argumentsOf(compiler, named)).map((each) => each.type);
    if (written.length === 0) return title;
    return `${title}<${depth < READ.labelDepth && written.length <= READ.labelParts ? (yield* labelsOf(written)).join(", ") : "…"}>`;
  }
  if (compiler.typeIs(type, "Object") && !compiler.objectIs(type, "Reference")) return "{…}";
  const structure = depth <= READ.labelDepth ? yield* structureOf(compiler, type) : undefined;
  if (structure?.kind === "array")
    return `${structure.readonly ? "readonly " : ""}${asOperand((yield* labelsOf([structure.element]))[0]!)}[]`;
  const isShort =
    structure?.kind === "union" && structure.parts.length > 0 && structure.parts.length <= READ.labelParts;
  return isShort ? [...new Set(yield* labelsOf(structure.parts))].join(" | ") : "…";
}

/** The name of a declaration, also where it is a default export. */
export function* titleOf(compiler: Compiler, symbol: Symbol): Task<string> {
  if (symbol.name !== "default" && !symbol.name.startsWith("__")) return symbol.name;
  return (yield* compiler.print(yield* compiler.declaredTypeOf(symbol))).replace(/<.*/s, "");
}

/** `Outcome<T = string, E = Error>`. */
export function* originOf(compiler: Compiler, named: Named): Task<string> {
  const { symbol, labels, isLibrary } = named;
  const title = yield* titleOf(compiler, symbol);
  if (labels.length === 0) return title;
  const names = yield* parameterNamesOf(compiler, symbol);
  const all = isLibrary ? yield* argumentsOf(compiler, named) : [];
  const telling = labels.flatMap((label, index) => {
    const name = names[index] ?? label;
    const short = abbreviate(label);
    if (isLibrary && (all[index]!.isDefault || short.includes("…"))) return [];
    return name === label ? name : `${name} = ${short}`;
  });
  const pairs = isLibrary ? telling.slice(0, READ.labelParts) : telling;
  // The bare name means its defaults.
  if (isLibrary && all.every(({ isDefault }) => isDefault)) return title;
  return `${title}<${(pairs.length < labels.length ? [...pairs, "…"] : pairs).join(", ")}>`;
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
