// Walks two types side by side. The compiler judges each pair, so what it accepts is never called a difference.
//
//     { id: string; tags: string[] }   against   { id: number; tags: string[]; price: number }
//     ->   id: given string, wanted number;   price: missing
import { asOperand } from "../../base/precedence";
import { clip, isIdentifier, mentions } from "../../base/text";
import { createBackstop, type Backstop } from "../../compiler/backstop";
import type { Compiler, Type } from "../../compiler/compiler";
import { both, each, filter, wait, type Task } from "../../compiler/task";
import { parameterNamesOf } from "../../compiler/typeArguments";
import { soleSignatureOf } from "../../compiler/types";
import {
  hasMethods,
  isBuiltIn,
  kindOf,
  membersOfType,
  nearestVariant,
  spansVariants,
  unionPartsOf,
  type Members,
} from "./members";

export interface Difference {
  path: string;
  problem: string;
}

/** The two types as text, alike wherever they agree. */
export type Sides = [given: string, wanted: string];

export interface Comparison {
  differences: Difference[];
  sides: Sides;
  /** There may be more differences. */
  isCut: boolean;
}

export interface CompareOptions {
  /** Without this, the sides are left empty. */
  printsSides?: boolean;
  /** Type parameters in the wanted type, with what each stands for. One without takes whatever meets its constraint. */
  open?: Open | undefined;
}

export type Open = ReadonlyMap<Type, Type | undefined>;

/** What is given: a type, or the attributes of a tag. */
export type Given = Type | Members;

interface Walk extends CompareOptions {
  compiler: Compiler;
  differences: Difference[];
  backstop: Backstop;
  pairsLeft: number;
  /** How often a difference was not listed, because it is already. */
  repeats: number;
}

interface Position {
  path: string;
  /** Inside a parameter, values go from the wanted type to the given one. */
  isFlipped: boolean;
  isInLibrary?: boolean;
  /** That the wanted type is a variant of. */
  union?: Type | undefined;
  around: readonly [Type, Type][];
}

const LIMITS = { pairs: 1500, depth: 12, unionParts: 20, label: 70, cpuMilliseconds: 3000 };

export function* compare(
  compiler: Compiler,
  given: Given,
  wanted: Type,
  options: CompareOptions = {},
): Task<Comparison> {
  const backstop = createBackstop(compiler, LIMITS.cpuMilliseconds);
  const walk: Walk = { ...options, compiler, differences: [], backstop, pairsLeft: LIMITS.pairs, repeats: 0 };
  const top = { path: "", isFlipped: false, around: [] };
  const sides =
    "flags" in given ? yield* comparePair(walk, given, wanted, top) : yield* compareMembers(walk, given, wanted, top);
  const distinct = new Map(walk.differences.map((each) => [each.path + each.problem, each]));
  return { differences: [...distinct.values()], sides, isCut: walk.pairsLeft < 0 || backstop.wasReached };
}

function* comparePair(walk: Walk, given: Type, wanted: Type, at: Position): Task<Sides> {
  const { compiler, differences } = walk;
  walk.pairsLeft--;
  if (walk.open?.has(given)) {
    const argument = walk.open.get(given);
    return argument ? yield* comparePair(walk, argument, wanted, at) : ["", ""];
  }
  if (walk.open?.has(wanted)) {
    const bound = walk.open.get(wanted) ?? (yield* compiler.boundsOf(wanted)).constraint;
    return bound && walk.pairsLeft > 0
      ? yield* comparePair(walk, given, bound, at)
      : yield* agreeing(walk, given, given);
  }
  if (yield* fits(walk, given, wanted)) return yield* agreeing(walk, given, wanted);
  // A type that contains itself differs there in the ways that are listed already.
  if (at.around.some(([a, b]) => a === given && b === wanted)) {
    walk.repeats++;
    return ["…", "…"];
  }

  const [before, { repeats }] = [differences.length, walk];
  const goesOn = at.around.length < LIMITS.depth && walk.pairsLeft > 0 && !walk.backstop.isReached();
  const inner = { ...at, around: [...at.around, [given, wanted] as [Type, Type]] };
  const sides = goesOn ? yield* compareParts(walk, given, wanted, inner) : undefined;
  if (sides && (differences.length > before || (walk.repeats > repeats && at.around.length > 0))) return sides;
  const labels = yield* each([given, wanted], (type) => compiler.print(type));
  const names = yield* each([...(walk.open?.keys() ?? [])], (type) => compiler.print(type));
  const isOpen = names.some((name) => mentions(labels.join(" "), name));
  // Whatever the open parameters become, a value of another kind will not fit.
  const isOtherKind =
    !sides && !(yield* variantsOf(walk, wanted)).some((each) => compiler.typeIs(each, "Instantiable", "Intersection"));
  if (!isOpen || (isOtherKind && !compiler.typeIs(given, "Instantiable"))) note(walk, at, mismatch(labels, at));
  return labels as Sides;
}

function* fits(walk: Walk, given: Type, wanted: Type): Task<boolean> {
  const { compiler, open } = walk;
  if (yield* compiler.isAssignable(given, wanted)) return true;
  const variants = open?.size && compiler.typeIs(wanted, "Union") ? yield* variantsOf(walk, wanted) : [];
  return (
    (yield* filter(variants, (each) => (open!.has(each) ? wait(true) : compiler.isAssignable(given, each)))).length > 0
  );
}

/** The members of a union, with what its open ones stand for. */
function* variantsOf({ compiler, open }: Walk, union: Type): Task<Type[]> {
  const resolve = (type: Type, depth = 0): Type =>
    depth < LIMITS.depth && open?.get(type) ? resolve(open.get(type)!, depth + 1) : type;
  return (yield* each(yield* unionPartsOf(compiler, union), (part) => unionPartsOf(compiler, resolve(part)))).flat();
}

function mismatch(labels: readonly string[], { isFlipped }: Position): string {
  const [given, wanted] = labels.map((label) => clip(label.replaceAll("; }", " }"), LIMITS.label));
  if (labels[0] === labels[1]) return `two different types, both called ${given}`;
  return isFlipped ? `is passed ${given}, but takes ${wanted}` : `given ${given}, wanted ${wanted}`;
}

function note(walk: Walk, { path, isInLibrary }: Position, problem: string): void {
  const { differences } = walk;
  // A library's object hands the same data out in many ways.
  const last = /[^.]*$/.exec(path)![0];
  if (isInLibrary && differences.some((each) => each.problem === problem && each.path.endsWith(last))) walk.repeats++;
  else differences.push({ path: path.replace(/^\./, ""), problem });
}

function* agreeing({ compiler, printsSides }: Walk, given: Type, wanted: Type): Task<Sides> {
  if (!printsSides) return ["", ""];
  const [a, b] = (yield* each([given, wanted], (type) => compiler.print(type))).map((text) => clip(text, LIMITS.label));
  const text = a === b ? a! : `${b} /* fits */`;
  return [text, text];
}

function into(at: Position, step: string): Position {
  return { ...at, path: at.path + step, union: undefined };
}

/** Undefined if the two are not of one kind. */
function* compareParts(walk: Walk, given: Type, wanted: Type, at: Position): Task<Sides | undefined> {
  const { compiler } = walk;
  const { typeIs } = compiler;
  if (typeIs(given, "Union")) return yield* compareUnion(walk, given, wanted, at);
  const kind = yield* kindOf(compiler, given);
  if (!kind) return undefined;
  if (typeIs(wanted, "Union")) {
    const nearest = yield* nearestVariant(
      compiler,
      kind,
      yield* membersOfType(compiler, given),
      yield* variantsOf(walk, wanted),
    );
    return nearest && (yield* comparePair(walk, given, nearest, { ...at, union: wanted }));
  }
  const wantedKind = yield* kindOf(compiler, wanted);
  if (kind === "list" && wantedKind === "list") return yield* compareLists(walk, given, wanted, at);
  if (kind === "function" && wantedKind === "function") return yield* compareFunctions(walk, given, wanted, at);
  if (kind !== "object" || wantedKind !== "object") return undefined;
  const symbol = (yield* compiler.instanceOf(wanted))?.symbol ?? (yield* compiler.aliasOf(wanted))?.symbol;
  const home = symbol && (yield* compiler.homeOf(symbol));
  // The methods of a library's generic would only repeat what its arguments say.
  const isMachinery = !!home && home !== "project" && (yield* hasMethods(compiler, wanted));
  const byArguments = isMachinery ? yield* compareArguments(walk, given, wanted, at) : undefined;
  if (byArguments || (yield* isBuiltIn(compiler, given)) || (yield* isBuiltIn(compiler, wanted))) return byArguments;
  const found = walk.differences.length + walk.repeats;
  const inner = { ...at, isInLibrary: isMachinery || !!at.isInLibrary };
  const sides = yield* compareMembers(walk, yield* membersOfType(compiler, given), wanted, inner);
  // The compiler may go by the arguments alone, although every member would fit.
  return walk.differences.length + walk.repeats > found
    ? sides
    : ((yield* compareArguments(walk, given, wanted, at)) ?? sides);
}

/** Each member of a given union has to fit. Those without parts of their own are one difference together. */
function* compareUnion(walk: Walk, given: Type, wanted: Type, at: Position): Task<Sides | undefined> {
  const { compiler } = walk;
  const parts = yield* compiler.partsOf(given);
  if (parts.length > LIMITS.unionParts) return undefined;
  const failing = yield* filter(parts, function* (part) {
    return !(yield* fits(walk, part, wanted));
  });
  const kinds = yield* each(failing, (part) => kindOf(compiler, part));
  if (!kinds.some(Boolean)) return undefined;
  const [givens, wanteds] = [new Set<string>(), new Set<string>()];
  for (const part of parts) {
    const [a, b] = yield* comparePair(walk, part, wanted, at);
    givens.add(a);
    if (kinds[failing.indexOf(part)]) wanteds.add(b);
    else if (!failing.includes(part)) wanteds.add(a);
  }
  return [[...givens].join(" | "), [...wanteds].join(" | ")];
}

function* compareLists(walk: Walk, given: Type, wanted: Type, at: Position): Task<Sides | undefined> {
  const { compiler } = walk;
  const [array, wantedArray] = yield* each([given, wanted], compiler.arrayOf);
  const [tuple, wantedTuple] = yield* each([given, wanted], compiler.tupleOf);
  const losesReadonly = (array ?? tuple)!.readonly && !(wantedArray ?? wantedTuple)!.readonly;
  const [mark, wantedMark] = losesReadonly ? ["readonly ", ""] : ["", ""];
  if (losesReadonly) note(walk, at, "readonly, but wanted changeable");
  if (array && wantedArray) {
    const [a, b] = yield* comparePair(walk, array.element, wantedArray.element, into(at, "[]"));
    return [`${mark}${asOperand(a)}[]`, `${wantedMark}${asOperand(b)}[]`];
  }
  const elements = tuple?.elements ?? [];
  const isAligned =
    wantedArray ??
    (wantedTuple!.elements.length === elements.length && !wantedTuple!.elements.some(({ spread }) => spread));
  if (!tuple || !isAligned || elements.some(({ spread }) => spread)) return undefined;
  const pairs: Sides[] = [];
  for (const [index, { type }] of elements.entries())
    pairs.push(
      yield* comparePair(
        walk,
        type,
        wantedArray?.element ?? wantedTuple!.elements[index]!.type,
        into(at, `[${index}]`),
      ),
    );
  return [`${mark}[${pairs.map(([a]) => a).join(", ")}]`, `[${pairs.map(([, b]) => b).join(", ")}]`];
}

function* compareFunctions(walk: Walk, given: Type, wanted: Type, at: Position): Task<Sides | undefined> {
  const { compiler } = walk;
  const [a, b] = yield* each([given, wanted], (type) => soleSignatureOf(compiler, type));
  if (!a || !b || a.typeParameters.length + b.typeParameters.length > 0) return undefined;
  if ([...a.parameters, ...b.parameters].some(({ rest }) => rest)) return undefined;
  const lists: [string[], string[]] = [[], []];
  for (const [index, { name, type, optional }] of a.parameters.entries()) {
    const passed = b.parameters[index];
    const inner = {
      ...into(at, `(${name.startsWith("__") ? (passed?.name ?? index + 1) : name})`),
      isFlipped: !at.isFlipped,
    };
    const label = passed?.name ?? name;
    if (passed) {
      const [wantedText, givenText] = yield* comparePair(walk, passed.type, type, inner);
      lists[0].push(`${label}: ${givenText}`);
      lists[1].push(`${label}: ${wantedText}`);
    } else if (!optional) {
      note(walk, inner, "needed, but not passed");
      lists[0].push(`${label}: ${yield* compiler.print(type)}`);
    }
  }
  const results = compiler.typeIs(b.result, "Void")
    ? ["void", "void"]
    : yield* comparePair(walk, a.result, b.result, into(at, "()"));
  return [`(${lists[0].join(", ")}) => ${results[0]}`, `(${lists[1].join(", ")}) => ${results[1]}`];
}

/** Undefined unless the two are instances of one generic. */
function* compareArguments(walk: Walk, given: Type, wanted: Type, at: Position): Task<Sides | undefined> {
  const { compiler } = walk;
  const named = yield* each([given, wanted], (type) => both(compiler.aliasOf(type), compiler.instanceOf(type)));
  const [a, b] =
    named[0]![0] && named[0]![0].symbol === named[1]![0]?.symbol
      ? named.map(([alias]) => alias)
      : named.map(([, instance]) => instance);
  if (!a || a.symbol !== b?.symbol || a.typeArguments.length === 0) return undefined;

  const names = yield* parameterNamesOf(compiler, a.symbol);
  const pairs = a.typeArguments.map((type, index) => [type, b.typeArguments[index]!] as const);
  const fitting = yield* each(pairs, ([x, y]) => compiler.isAssignable(x, y));
  // Where each argument would fit, the generic takes values of one of them, and does not only give them.
  const isFlipped = !fitting.includes(false);
  const texts: Sides[] = [];
  for (const [index, [x, y]] of pairs.entries()) {
    const step = /^Promise(Like)?$/.test(a.symbol.name) ? "<awaited>" : `<${names[index] ?? index}>`;
    const inner = { ...into(at, step), isFlipped: at.isFlipped !== isFlipped };
    const sides = yield* comparePair(walk, isFlipped ? y : x, isFlipped ? x : y, inner);
    texts.push(isFlipped ? [sides[1], sides[0]] : sides);
  }
  return [0, 1].map((side) => `${a.symbol.name}<${texts.map((each) => each[side]).join(", ")}>`) as Sides;
}

function* compareMembers(walk: Walk, given: Members, whole: Type, at: Position): Task<Sides> {
  const { compiler } = walk;
  const isUnion = compiler.typeIs(whole, "Union");
  const wanted =
    (isUnion ? yield* nearestVariant(compiler, "object", given, yield* compiler.partsOf(whole)) : whole) ?? whole;
  const { members: wantedMembers } = yield* membersOfType(compiler, wanted);
  const indexes = yield* compiler.indexSignaturesOf(wanted);
  const rows: [string[], string[]] = [[], []];
  const add = (key: string, sides: readonly (string | undefined)[], marks = ["", ""]): void =>
    sides.forEach((text, side) => text !== undefined && rows[side]!.push(`${key}${marks[side]}: ${text};`));
  const print = (type: Type | undefined): Task<string> => (type && walk.printsSides ? compiler.print(type) : wait("…"));

  for (const { name, key, type, optional } of wantedMembers) {
    const inner = into(at, isIdentifier(key) ? `.${key}` : key.startsWith("[") ? key : `[${key}]`);
    const member = given.members.find((each) => each.name === name);
    if (!member) {
      if (optional || given.mayHaveMore) continue;
      note(walk, inner, at.isFlipped ? "needed, but not passed" : "missing");
      add(key, [undefined, yield* print(type)]);
    } else if (member.type && (yield* spansVariants(compiler, name, member.type, isUnion ? whole : at.union))) {
      add(key, yield* agreeing(walk, member.type, member.type));
    } else if (member.optional && !optional) {
      note(walk, inner, at.isFlipped ? "needed, but not always passed" : "optional, but wanted required");
      const present = yield* filter(member.type ? yield* unionPartsOf(compiler, member.type) : [], (part) =>
        wait(!compiler.typeIs(part, "Undefined")),
      );
      const rest = present.length === 1 ? yield* comparePair(walk, present[0]!, type!, inner) : undefined;
      add(key, rest ?? [yield* print(member.type), yield* print(type)], ["?", ""]);
    } else if (
      member.type &&
      !(at.isInLibrary && walk.differences.length > 0 && (yield* kindOf(compiler, type!)) === "function")
    ) {
      add(key, yield* comparePair(walk, member.type, type!, inner), optional ? ["?", "?"] : undefined);
    }
  }

  const others = given.members.filter(({ name }) => !wantedMembers.some((each) => each.name === name));
  const index = indexes.find(({ key }) => compiler.typeIs(key, "String"));
  const allowed = isUnion ? (yield* each(yield* compiler.partsOf(whole), compiler.propertiesOf)).flat() : [];
  for (const { name, key, type, optional } of others) {
    const inner = into(at, isIdentifier(key) ? `.${key}` : `[${key}]`);
    // An index signature takes an optional member for what it is when it is there.
    const isPresentFine =
      index &&
      type &&
      optional &&
      (yield* filter(yield* unionPartsOf(compiler, type), function* (part) {
        return !compiler.typeIs(part, "Undefined") && !(yield* fits(walk, part, index.value));
      })).length === 0;
    if (index && type)
      add(
        key,
        isPresentFine
          ? yield* agreeing(walk, index.value, index.value)
          : yield* comparePair(walk, type, index.value, inner),
      );
    else if (
      given.isFresh &&
      indexes.length === 0 &&
      wantedMembers.length > 0 &&
      !allowed.some((each) => each.name === name)
    ) {
      note(walk, inner, "not a member of the wanted type");
      add(key, [yield* print(type), undefined]);
    }
  }
  if (index && given.index)
    add("[key: string]", yield* comparePair(walk, given.index, index.value, into(at, "[string]")));
  else if (index && given.declared && !compiler.typeIs(index.value, "Any")) {
    note(walk, at, `${given.declared}, so it has no index signature`);
    add("[key: string]", [undefined, yield* print(index.value)]);
  }
  return rows.map((lines) => (lines.length === 0 ? "{}" : `{\n${lines.join("\n").replace(/^/gm, "  ")}\n}`)) as Sides;
}
