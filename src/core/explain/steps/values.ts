// The value of a written type, given what the type parameters around it stand for. The compiler works each one out.
import type ts from "typescript";
import { clip } from "../../base/text";
import type { Compiler, Place, Type } from "../../compiler/compiler";
import { ancestorsOf, statementOf, typeParametersOf, walk } from "../../compiler/syntax";
import { each, type Task } from "../../compiler/task";
import { isNever, unionPartsOf } from "../../compiler/types";
import { structureOf } from "../../expand";
import type { Prober } from "./probes";
import { bareName, rewrite } from "./source";

export interface Value {
  /** Names it in a question. */
  code: string;
  /** As an argument: by its name, if it has one. */
  label: string;
  /** As a result: what the name stands for. */
  text: string;
  kind: "never" | "any" | "boolean" | "union" | "list" | "primitive" | "generic" | "other" | "unresolved";
  /** How many members a union has, and their text if they are all literals or primitives. */
  size: number;
  literals?: string[];
}

export interface Step {
  text: string;
  place: Place | undefined;
  steps: Step[];
  /** Which way it went, whatever the types were. Steps that all go the same way are folded. */
  course?: string;
  /** It names a rule, and is repeated at the top of a long explanation. */
  isNote?: boolean;
}

export interface Frame {
  readonly compiler: Compiler;
  readonly prober: Prober;
  /** The type that is being explained. */
  readonly root: ts.Node;
  /** The alias, or the declaration of a function or member, that we are inside. */
  readonly alias?: { declaration: ts.Node; isStandard: boolean };
  readonly bindings: ReadonlyMap<string, Value>;
  /** The aliases that are being evaluated, outermost first. */
  readonly stack: readonly { declaration: ts.Node; title: string }[];
  /** When it is spent, further aliases and members are folded. */
  readonly budget: { questions: number };
  /** Handed down, because the steps of a type contain those of its parts. */
  readonly stepsOf: (frame: Frame, node: ts.Node) => Task<Step[]>;
}

/** A union with more members than this, unless they are literals, is not taken apart. */
const MAX_SPLIT = 200;
const MAX_KEYS = 20;
const PLAIN = [
  "StringLiteral",
  "NumberLiteral",
  "BigIntLiteral",
  "BooleanLiteral",
  "String",
  "Number",
  "BigInt",
  "ESSymbol",
  "Null",
  "Undefined",
] as const;

export function withBindings(frame: Frame, added: Iterable<readonly [string, Value]>): Frame {
  return { ...frame, bindings: new Map([...frame.bindings, ...added]) };
}

export function literalValue(text: string): Value {
  return { code: text, label: text, text, kind: "primitive", size: 1 };
}

export function* valueOf(frame: Frame, node: ts.Node, isAnchor = false): Task<Value> {
  return (
    frame.bindings.get(bareName(frame.compiler.syntax, node) ?? "") ??
    (yield* valueOfCode(frame, codeOf(frame, node), isAnchor))
  );
}

export function valueOfCode(frame: Frame, code: string, isAnchor = false): Task<Value> {
  return askValue(frame, instantiate(frame, code), isAnchor);
}

/** A node's text for a template. `replace` overrides parts of it. */
export function codeOf(
  { compiler: { syntax }, alias }: Frame,
  node: ts.Node,
  replace?: (node: ts.Node) => string | undefined,
): string {
  // Templates for the standard library go into the user's file, whose own `Pick` must not capture the library's.
  const local = new Set<string>();
  if (alias?.isStandard)
    walk(
      statementOf(alias.declaration)!,
      (each) => void (syntax.is(each, "TypeParameter") && local.add(each.name.text)),
    );
  return rewrite(node, (each) => {
    const isGlobal =
      alias?.isStandard &&
      syntax.is(each, "Identifier") &&
      syntax.is(each.parent, "TypeReference") &&
      !local.has(each.text);
    return replace?.(each) ?? (isGlobal ? `globalThis.${each.getText()}` : undefined);
  });
}

/** A one-element tuple of `code`, as it reads where the frame is. */
export function instantiate(frame: Frame, code: string): string {
  const { alias, bindings, prober, root } = frame;
  // Constraints matter: `K extends keyof T` is what makes `Pick` keep `?` and `readonly`.
  const parameters = [...bindings.keys()].map((name) => {
    const constraint =
      alias &&
      ancestorsOf(alias.declaration)
        .flatMap(typeParametersOf)
        .find((each) => each.name.text === name)?.constraint;
    return constraint ? `${name} extends ${codeOf(frame, constraint)}` : name;
  });
  const template = prober.template(alias && !alias.isStandard ? alias.declaration : root, parameters, code);
  return bindings.size > 0
    ? `${template}<${Array.from(bindings.values(), (value) => value.code).join(", ")}>`
    : template;
}

export function* askValue({ prober, budget }: Frame, tuple: string, isAnchor: boolean): Task<Value> {
  budget.questions--;
  const { code, answer } = yield* prober.ask(tuple, readValue, isAnchor);
  return { code, ...(answer ?? { label: "?", text: "?", kind: "unresolved", size: 1 }) };
}

export function* printResult(compiler: Compiler, type: Type): Task<string> {
  // An enum is its own alias, and looking through it would list its members.
  const text = yield* compiler.print(type, { unaliased: !compiler.typeIs(type, "EnumLike") });
  // The keys that `keyof Staff` results in still print as `keyof Staff`.
  const keys = text.startsWith("keyof ") && compiler.typeIs(type, "Union") ? yield* compiler.partsOf(type) : undefined;
  if (!keys) return clip(text, 400);
  const shown = yield* each(keys.slice(0, MAX_KEYS), (key) => compiler.print(key));
  return [...shown, ...(keys.length > MAX_KEYS ? [`... ${keys.length - MAX_KEYS} more ...`] : [])].join(" | ");
}

function* readValue(trial: Compiler, type: Type): Task<Omit<Value, "code">> {
  const { typeIs } = trial;
  const members = yield* unionPartsOf(trial, type);
  const isPlain = members.every((member) => typeIs(member, ...PLAIN) && !typeIs(member, "EnumLike"));
  return {
    label: clip(yield* trial.print(type), 160),
    text: yield* printResult(trial, type),
    kind: yield* kindOf(trial, type),
    size: members.length,
    literals: isPlain
      ? yield* each(members.slice(0, MAX_SPLIT), (member) => trial.print(member, { whole: true }))
      : undefined,
  };
}

function* kindOf(trial: Compiler, type: Type): Task<Value["kind"]> {
  const { typeIs } = trial;
  if (yield* isNever(trial, type)) return "never";
  if (typeIs(type, "Any")) return "any";
  if (typeIs(type, "Union")) return typeIs(type, "Boolean") ? "boolean" : "union";
  if (typeIs(type, "InstantiableNonPrimitive", "Index")) return "generic";
  if (typeIs(type, ...PLAIN)) return "primitive";
  const { kind } = yield* structureOf(trial, type);
  return kind === "array" || kind === "tuple" ? "list" : "other";
}

/**
 * Up to `most` members of a union. A member may have no name that we could write, so the compiler picks it out:
 * inferring from an intersection of functions takes the last one.
 */
export function* membersOf(frame: Frame, union: Value, most: number): Task<Value[]> {
  if (union.kind === "never") return [];
  if (union.size === 1) return [union];
  const placeOf = ({ label }: Value): number => ` | ${union.label} | ${union.text} | `.indexOf(` | ${label} | `) >>> 0;
  const asShown = (members: Value[]): Value[] => members.sort((a, b) => placeOf(a) - placeOf(b));
  if (union.literals) return asShown(union.literals.slice(0, most).map(literalValue));
  if (union.size > MAX_SPLIT) return [];
  const { prober, root } = frame;
  const last = prober.template(
    root,
    ["U"],
    "(U extends unknown ? (x: () => U) => void : never) extends (x: infer I) => void ? (I extends () => infer L ? L : never) : never",
  );
  const without = prober.template(
    root,
    ["U", "L"],
    "U extends unknown ? ((<X>() => X extends U ? 1 : 2) extends <X>() => X extends L ? 1 : 2 ? never : U) : never",
  );
  const picks: string[] = [];
  let rest = union.code;
  for (let index = 0; index < Math.min(most, union.size); index++) {
    const member = prober.template(root, [], `${last}<${rest}>[0]`);
    picks.push(member);
    rest = `${prober.template(root, [], `${without}<${rest}, ${member}[0]>[0]`)}[0]`;
  }
  const members = yield* each(picks, (pick) => askValue(frame, pick, true));
  return asShown(members.filter(({ kind }) => kind !== "never").reverse());
}
