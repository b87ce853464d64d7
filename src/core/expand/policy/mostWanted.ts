// Picks the members of a library's object that get a line each, where there are more of them than lines.
import type ts from "typescript";
import type { Compiler, Symbol } from "../../compiler/compiler";
import { annotationOf, type Syntax } from "../../compiler/syntax";
import { each, filter, wait, type Task } from "../../compiler/task";
import { unionPartsOf } from "../../compiler/types";
import { POLICY, READ } from "../limits";
import { isGeneric } from "../read/generic";
import { isDeprecated } from "../read/properties";
import type { Ranking } from "../read/ranking";
import type { State } from "./state";

/** `others` is what the ways to the user's data have left, the best first. */
export function* mostWanted(
  state: State,
  others: readonly Symbol[],
  ranking: Ranking,
  room: number,
  isResult: boolean,
): Task<Symbol[]> {
  // Beside the user's data there is little room, and a method that the file never names is not worth any.
  const isIdle = (member: Symbol): boolean =>
    isResult && state.compiler.symbolIs(member, "Method") && !isNamedIn(state.at, member);
  const chosen = yield* bestOf(
    state,
    others.filter((member) => !isIdle(member)),
    room,
  );
  // What a component has from elsewhere shows if it is called for, or if there would be little else.
  const calledFor = [
    ...ranking.far.filter((member) => isPassed(state, member) || isRequired(state.compiler, member)),
    ...ranking.common.filter((member) => isRequired(state.compiler, member)),
  ];
  const filled = chosen.length < POLICY.fewProps ? Math.min(room, POLICY.filledProps) - chosen.length : 0;
  const pool =
    filled > calledFor.length ? [...new Set([...(yield* fillers(state.compiler, ranking)), ...calledFor])] : calledFor;
  return [
    ...chosen,
    ...(yield* bestOf(state, pool, Math.min(room - chosen.length, Math.max(filled, calledFor.length)))),
  ];
}

/** A package that gives each component the same styles gives it the same switches too. Only its choices differ. */
function fillers(compiler: Compiler, { far, common }: Ranking): Task<Symbol[]> {
  if (common.length === 0) return wait(far);
  return filter(far, function* (member) {
    return listsWords(compiler.syntax, yield* annotationOfMember(compiler, member));
  });
}

/** By their merits, each of which outweighs those after it. They stay in their order. */
export function* bestOf(state: State, all: readonly Symbol[], amount: number): Task<Symbol[]> {
  const { compiler, at } = state;
  const members = amount > 0 ? all.filter((member) => !member.name.startsWith("_") || isNamedIn(at, member)) : [];
  if (members.length <= Math.max(0, amount)) return members;
  const choices = yield* each(members.slice(0, READ.searchWidth), (member) => isChoice(compiler, member));
  const generic =
    state.userData?.written.length && !state.component
      ? yield* each(members, (member) => isGeneric(compiler, member))
      : [];
  const outdated = yield* each(members, (member) => isDeprecated(compiler, member));
  const merits = members.map((member, index) => [
    isPassed(state, member),
    !outdated[index],
    isNamedIn(at, member),
    isRequired(compiler, member),
    generic[index] ?? false,
    !!choices[index],
  ]);
  const scores = new Map(
    members.map((member, index) => [member, merits[index]!.reduce((sum, merit) => sum * 2 + Number(merit), 0)]),
  );
  const best = [...members].sort((a, b) => scores.get(b)! - scores.get(a)!).slice(0, amount);
  return members.filter((member) => best.includes(member));
}

function isPassed({ component }: State, { name }: Symbol): boolean {
  return !!component?.passed.includes(name);
}

function isRequired(compiler: Compiler, member: Symbol): boolean {
  return !compiler.symbolIs(member, "Optional");
}

/** Only a bare name is resolved. Working out a generic that will not be shown can take a tenth of a second. */
function* isChoice(compiler: Compiler, member: Symbol): Task<boolean> {
  const { is } = compiler.syntax;
  const annotation = yield* annotationOfMember(compiler, member);
  if (listsWords(compiler.syntax, annotation)) return true;
  const parts = is(annotation, "UnionType") ? annotation.types : [annotation];
  if (!parts.some((part) => is(part, "TypeReference") && !part.typeArguments)) return false;
  return (yield* unionPartsOf(compiler, yield* compiler.typeOfSymbol(member))).some((part) =>
    compiler.typeIs(part, "StringLiteral"),
  );
}

/** `"s" | "m"`, also as the first argument of a generic that lets users add to it. */
function listsWords({ is }: Syntax, annotation: ts.TypeNode | undefined): boolean {
  const list = is(annotation, "TypeReference") ? annotation.typeArguments?.[0] : annotation;
  const parts = is(list, "UnionType") ? list.types : [];
  return parts.filter((part) => is(part, "LiteralType") && is(part.literal, "StringLiteral")).length > 1;
}

function* annotationOfMember(compiler: Compiler, member: Symbol): Task<ts.TypeNode | undefined> {
  const [declaration] = yield* compiler.declarationsOf(member);
  return declaration && annotationOf(declaration);
}

const words = new WeakMap<ts.SourceFile, Set<string>>();

export function isNamedIn(at: ts.Node, { name }: Symbol): boolean {
  const file = at.getSourceFile();
  if (!words.has(file)) words.set(file, new Set(file.text.match(/[\w$]+/g)));
  return words.get(file)!.has(name);
}
