// Proposes the type that the evidence gives for an `any`.
//
//     function weigh(parcel: any) { … }   weigh(parcels[0])   ->   function weigh(parcel: Parcel) { … }
import type ts from "typescript";
import { append } from "../base/groups";
import { joinUnion } from "../base/precedence";
import { isIdentifier } from "../base/text";
import type { Compiler, Type } from "../compiler/compiler";
import { childrenOf, isOptional, nameOf, referenceOf, valueOfAttribute } from "../compiler/syntax";
import { each, filter, wait, type Task } from "../compiler/task";
import { soleSignatureOf, withoutNull } from "../compiler/types";
import { contentsOf, isFollowed, UNDEFINED, unionOf, type Links, type Site, type Term, type Variable } from "../flow";
import {
  annotate,
  constraintOf,
  joinTypes,
  printType,
  textOfTerm,
  typeOfConcrete,
  typesFitting,
  withImports,
  withoutImports,
  type Joined,
  type Plan,
  type TypeWriter,
} from "../rewrite";
import { annotationAround, findEvidence } from "./evidence";
import { declareInterface } from "./newInterface";

export interface Concretes {
  /** From declarations and from the values that reach the site. */
  known: Plan[];
  /** From how the value is used alone. */
  demanded: Plan[];
  /** The same, where most of its members would be `unknown`. */
  vague: Plan[];
  /** The values that reach the site have different types. */
  disagrees: boolean;
}

/** A longer type cannot be read in a signature. */
const MAX_LENGTH = 120;
const MAX_PLANS = 4;

export function* planConcrete(links: Links, site: Site): Task<Concretes> {
  const { compiler } = links.graph;
  const { syntax, typeIs } = compiler;
  const { node } = site;
  const variable = links.graph.variables.get(node)!;
  const writer: TypeWriter = { links, at: node, groups: new Set(), parameterFor: () => "unknown" };
  const evidence = yield* findEvidence(compiler, site);
  const isKnown = (type: Type): boolean => !typeIs(type, "Any", "Unknown");
  const holder = annotationAround(syntax, node).parent;
  const isParameter = site.role === "parameter" && site.direction === "in";

  const inflows = isParameter ? [] : contentsOf(variable);
  const given = [
    ...evidence.given,
    ...(yield* each(inflows, (term) => typeOfTerm(compiler, term))).filter((type) => type !== undefined),
  ];
  const untyped = given.length - given.filter(isKnown).length;
  // One caller with an `any` may have the same type. One stored `any` may be anything.
  const isOpen = isParameter ? untyped * 2 > given.length : untyped > 0 || hasUnknownInflow(variable);
  const joined = yield* joinTypes(compiler, given.filter(isKnown), node);
  const name = [nameOf(holder), nameOf(holder.parent)].find(Boolean) ?? "";
  const textsOf = (types: readonly Type[]): Task<string[]> =>
    each([...new Set(types.filter(isKnown))], (type) => printDeclared(compiler, type, holder, node));

  const lower = joined && !isOpen ? [...(yield* withDeclaredNames(compiler, joined, name, node)), joined.text] : [];
  const made = joined || isOpen || inflows.length === 0 ? [] : [yield* textOfTerm(writer, unionOf(inflows))];
  const bounds = yield* each(variable.group.bounds, (bound) => typeOfTerm(compiler, bound));
  const wanted = [...evidence.wanted, ...bounds.filter((type) => type !== undefined)].filter(isKnown);
  const isCalled = !!variable.group.call;
  const upper = yield* textsOf(
    yield* each(yield* narrowestOf(compiler, wanted), (type) =>
      isCalled ? wait(type) : withoutUpdater(compiler, type),
    ),
  );
  // A declared name that the value is handed to says more than a caller's literal or subclass.
  const isUpperBetter =
    upper.length === 1 &&
    !/^\W|\|/.test(upper[0]!.replace(/ \| (null|undefined)/g, "")) &&
    site.role !== "result" &&
    !(yield* isVague(compiler, wanted[0]!));
  const props = yield* textOfTags(compiler, evidence.tags, node);
  const isKey = referenceOf(syntax, node.parent)?.name.getText() === "Record" && childrenOf(node.parent)[1] === node;
  const known = [
    ...(isKey ? ["string", "PropertyKey"] : []),
    ...(yield* textsOf(evidence.declared)),
    ...(isUpperBetter ? [...upper, ...lower] : lower),
    ...made,
    ...props,
  ];

  const keys = [...variable.group.members.keys()];
  const shape = site.direction === "in" ? yield* constraintOf(writer, variable.group, 1) : undefined;
  const named =
    keys.length > 0 && shape?.startsWith("{") !== false
      ? (yield* typesFitting(compiler, { keys, name, isWhole: false }, node)).slice(0, 2)
      : [];
  const specific = wanted.length > 0 && !(yield* isVague(compiler, wanted[0]!)) ? upper : [];
  const shapes = shape ? [shape] : [];
  const isOnlyWanted = specific.length === 0 && wanted.length > 0 && keys.length === 0;
  const isVagueShape = isOnlyWanted || (shape?.match(/\bunknown\b/g)?.length ?? 0) * 2 > keys.length;
  const demanded = [...specific, ...named, ...(isVagueShape ? [] : shapes)].filter((text) => !known.includes(text));

  const mayBeUnset =
    syntax.is(holder, "PropertyDeclaration", "VariableDeclaration") && !holder.initializer && holder.type === node;
  const mayFallThrough = inflows.some((term) => term === UNDEFINED);
  function* plansOf(texts: readonly string[]): Task<Plan[]> {
    const usable = [...new Set(texts)].filter(isWorthWriting).slice(0, MAX_PLANS);
    const all = usable.flatMap((text) =>
      (mayBeUnset || mayFallThrough) && !text.includes("undefined") ? [text, joinUnion([text, "undefined"])] : [text],
    );
    const plans = yield* each(all, function* (text): Task<Plan[]> {
      const declared = yield* declareInterface(compiler, site, text);
      const type = declared ? `a new interface ${declared.name}` : withoutImports(text);
      const edits = yield* withImports(compiler, declared?.edits ?? annotate(syntax, site, text));
      return type.length > MAX_LENGTH ? [] : [{ type, edits, own: [site.owner], revealsNothing: true }];
    });
    return plans.flat();
  }
  const disagrees =
    !joined && new Set(given.filter((type) => isKnown(type) && !typeIs(type, "Null", "Undefined"))).size > 1;
  const isMixed = disagrees || (joined?.types.length ?? 0) > 1;
  return {
    known: yield* plansOf(known),
    demanded: disagrees ? [] : yield* plansOf(demanded),
    vague: disagrees || !isVagueShape ? [] : yield* plansOf(shapes),
    disagrees: isMixed,
  };
}

function isWorthWriting(text: string): boolean {
  return (
    !/\b(any|never)\b|\.\.\.|\/node_modules\//.test(text.replace(/\.\.\.\w/g, "")) &&
    !/^((unknown|null|undefined|\{\}|object|Object)(\[\])*( \| |$))+$/.test(text)
  );
}

function hasUnknownInflow(variable: Variable): boolean {
  const seen = new Set<Term>([variable]);
  for (const term of seen)
    for (const inner of term.kind === "variable" ? term.inflows : term.kind === "union" ? term.parts : [])
      seen.add(inner);
  // What comes from another `any` of the caller's, or is read out of one, is not known either.
  return [...seen].some(
    (term) =>
      term.kind === "variable" &&
      (term.hasUnknownInflow ??
        (term !== variable && !term.value && term.inflows.length === 0 && (!!term.site || !!term.group.origin))),
  );
}

function* typeOfTerm(compiler: Compiler, term: Term): Task<Type | undefined> {
  const node = term.expression ?? ("node" in term && !isFollowed(term) ? term.node : undefined);
  if (
    !node ||
    (term.kind === "named" &&
      term.typeArguments.length > 0 &&
      !term.expression &&
      node.getSourceFile().isDeclarationFile)
  )
    return undefined;
  return term.kind === "concrete" ? yield* typeOfConcrete(compiler, term) : yield* compiler.typeAt(node);
}

/** An optional parameter or member needs no `| undefined` of its own. */
function* printDeclared(compiler: Compiler, type: Type, holder: ts.Node, at: ts.Node): Task<string> {
  const text = yield* printType(compiler, type, at);
  const hasDefault = compiler.syntax.is(holder, "Parameter") && !!holder.initializer;
  return isOptional(holder) || hasDefault ? text.replace(/ \| undefined$/, "") : text;
}

/** What takes a value, or a function that gives one, is handed the value. */
function* withoutUpdater(compiler: Compiler, type: Type): Task<Type> {
  const parts = compiler.typeIs(type, "Union") ? yield* compiler.partsOf(type) : [];
  const results = yield* each(parts, (part) => soleSignatureOf(compiler, part));
  const result = results.find(Boolean)?.result;
  return result && (yield* compiler.isAssignable(result, type)) && !compiler.typeIs(result, "Any") ? result : type;
}

/** Those that fit all the others. */
function narrowestOf(compiler: Compiler, all: readonly Type[]): Task<Type[]> {
  const types = [...new Set(all)].slice(0, MAX_PLANS * 2);
  return filter(types, function* (type) {
    return !(yield* each(types, (other) => compiler.isAssignable(type, other))).includes(false);
  });
}

/** `ReactNode`, `Object` and `Iterable<unknown>` take nearly anything, so they say little about what is handed to them. */
function* isVague(compiler: Compiler, type: Type): Task<boolean> {
  const parts = yield* withoutNull(compiler, type);
  const kinds = (["StringLike", "NumberLike", "BooleanLike", "Object"] as const).filter((kind) =>
    parts.some((part) => compiler.typeIs(part, kind)),
  );
  return kinds.length > 2 || /^(Object|\{\}|object|Iterable<|ArrayLike<)|\bunknown\b/.test(yield* compiler.print(type));
}

/** A literal that is passed or returned is mostly meant to be one of the project's types. */
function* withDeclaredNames(compiler: Compiler, { types, text }: Joined, name: string, at: ts.Node): Task<string[]> {
  const element = types.length === 1 ? ((yield* compiler.arrayOf(types[0]!))?.element ?? types[0]!) : undefined;
  if (!element || !text.startsWith("{")) return [];
  const keys = (yield* compiler.propertiesOf(element)).map((each) => each.name);
  const fitting = (yield* typesFitting(compiler, { keys, name, isWhole: true }, at)).slice(0, 2);
  const suffix = text.slice(text.lastIndexOf("}") + 1);
  return fitting.map((each) => each + suffix);
}

/** The props that the tags of a component pass. */
function* textOfTags(compiler: Compiler, tags: readonly ts.JsxAttributes[], at: ts.Node): Task<string[]> {
  const { is } = compiler.syntax;
  const values = new Map<string, (ts.Node | undefined)[]>();
  for (const attribute of tags.flatMap(({ properties }) => [...properties])) {
    if (!is(attribute, "JsxAttribute")) return [];
    if (nameOf(attribute) !== "key")
      append(values, attribute.name.getText(), valueOfAttribute(compiler.syntax, attribute));
  }
  const entries: string[] = [];
  for (const [key, nodes] of values) {
    const types = yield* each(
      nodes.filter((each) => each !== undefined),
      compiler.typeAt,
    );
    const type = types.length === 0 ? "boolean" : (yield* joinTypes(compiler, types, at))?.text;
    if (!type || !isIdentifier(key)) return [];
    entries.push(`${key}${nodes.length < tags.length ? "?" : ""}: ${type}`);
  }
  return entries.length > 0 && is(at.parent, "Parameter") ? [`{ ${entries.join("; ")} }`] : [];
}
