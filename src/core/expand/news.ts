// Whether an expansion shows something that TypeScript's own line does not.
import { isCut } from "../base/text";
import type { Compiler, Symbol } from "../compiler/compiler";
import { ancestorsOf, contains } from "../compiler/syntax";
import type { Task } from "../compiler/task";
import { soleTypeOf } from "../compiler/types";
import type { Expansion } from "./policy/expand";
import { labelOf } from "./read/labels";
import { identify, structureOf } from "./read/structure";
import type { Subject } from "./read/subject";
import { childTrees, isEmptied, type Shape } from "./tree";

export function* isNews(compiler: Compiler, subject: Subject, expansion: Expansion): Task<boolean> {
  const { shape } = expansion.aliases[0]!.type;
  if (shape.kind === "cut" || isEmptied(shape) || namesItsOwnAlias(compiler, subject, shape)) return false;
  if (expansion.hasExtras) return true;
  const known = yield* namesSeenThrough(compiler, subject);
  if ([...expansion.opened].some((symbol) => !known.includes(symbol))) return true;
  if (subject.signature || !spellsOut(shape)) return false;
  if (subject.labelWidth) return (yield* labelOf(compiler, subject.type)).length > subject.labelWidth;
  return yield* isCutByTypeScript(compiler, subject, expansion);
}

/** The compiler calls the body of an alias by that alias's name. */
function namesItsOwnAlias({ syntax }: Compiler, { name }: Subject, shape: Shape): boolean {
  const around = ancestorsOf(name).find((node) => syntax.is(node, "TypeAliasDeclaration"));
  const head =
    shape.kind === "reference" ? shape.name : shape.kind === "text" ? shape.text.replace(/<.*/s, "") : undefined;
  return !!around && head === around.name.text && contains(around.type, name) && name.getText() !== head;
}

function isBareAlias({ alias }: Subject): boolean {
  return alias?.typeArguments.length === 0;
}

/** TypeScript's line looks through the bare name of an alias. An index signature only rewords `Record<string, X>`. */
function* namesSeenThrough(compiler: Compiler, subject: Subject): Task<(Symbol | undefined)[]> {
  const type = (yield* soleTypeOf(compiler, subject.type)) ?? subject.type;
  const { alias, home } = yield* identify(compiler, type);
  if (isBareAlias(subject)) return [subject.alias?.symbol, (yield* compiler.aliasOf(subject.type))?.symbol];
  const structure = alias && home === "standard" ? yield* structureOf(compiler, type) : undefined;
  const isIndex = structure?.kind === "object" && structure.properties.length === 0 && structure.indexes.length > 0;
  return isIndex ? [alias?.symbol] : [];
}

/** Whether it has more than names: properties, or a list of words. Inside another type, that must be whole. */
function spellsOut(shape: Shape, isRoot = true): boolean {
  if (shape.kind === "object" && shape.isSample) return false;
  if (shape.kind === "object" && shape.members.some(({ kind }) => kind === "property")) return true;
  const isList = shape.kind === "union" && shape.parts.every((part) => part.shape.kind === "text");
  if (isList) return isRoot || shape.omitted === 0;
  return childTrees(shape).some((tree) => spellsOut(tree.shape, false));
}

/** A label is cut sooner than a hover. Where we left nothing out, the whole text is short enough to ask for. */
function* isCutByTypeScript(compiler: Compiler, subject: Subject, expansion: Expansion): Task<boolean> {
  const { type } = subject;
  const unaliased = isBareAlias(subject);
  if (!isCut(yield* unaliased ? compiler.print(type, { unaliased }) : labelOf(compiler, type))) return false;
  return expansion.isCut || (yield* compiler.print(type, { unaliased, whole: true })).length > compiler.hoverLength;
}
