// Weighs the evidence for a site: what is given to it, and what is wanted of it.
import type ts from "typescript";
import type { Compiler, Type } from "../compiler/compiler";
import { annotationOf, defaultOf, isOptional, nameOf } from "../compiler/syntax";
import { each, filter, wait, type Task } from "../compiler/task";
import { instancesOf, soleTypeOf, withoutNull, withoutUpdater } from "../compiler/types";
import { parametersOf } from "../compiler/typeArguments";
import { contentsOf, isFollowed, type Links, type Site, type Term, type Variable } from "../flow";
import {
  alternativesOf,
  createWriter,
  glanceAt,
  hasKeyword,
  innermostOf,
  isEmptyObject,
  hasUnseenUser,
  isKeyword,
  isNamed,
  isShape,
  joinTypes,
  rootAround,
  treeOfType,
  typeOfConcrete,
  withoutKeywords,
  type Joined,
  type TypeTree,
  type TypeWriter,
} from "../rewrite";
import { annotationAround, findEvidence, typesPassedAs, type Evidence } from "./evidence";

export interface Facts extends Pick<Evidence, "declared" | "tags"> {
  compiler: Compiler;
  writer: TypeWriter;
  site: Site;
  variable: Variable;
  /** The declaration that the site's annotation belongs to, and what the code calls it. */
  holder: ts.Node;
  name: string;
  /** What the declaration's own code puts in. */
  inflows: Term[];
  /** The one type of the values that reach it. */
  given: Joined | undefined;
  hasTypedValue: boolean;
  /** Those values have no one type. */
  hasConflict: boolean;
  /** It is a parameter of a type guard, which would be pointless if it took only what it tests for. */
  isGuard: boolean;
  /** It is a parameter that is meant for more than today's callers pass. */
  isGeneral: boolean;
  /** Some of them could be anything. */
  isOpen: boolean;
  /** It is handed to something with a type. */
  isWanted: boolean;
  /** Of those types, the ones that fit all the others. */
  wanted: TypeTree[];
  isWantedVaguely: boolean;
}

/** The types that a value is handed to are compared in pairs. */
const MAX_WANTED = 8;

export function* gatherFacts(links: Links, site: Site): Task<Facts> {
  const { compiler, variables } = links.graph;
  const variable = variables.get(site.node)!;
  const evidence = yield* findEvidence(compiler, site);
  const holder = annotationAround(compiler.syntax, site.node).parent;
  // A fold's accumulator gets its values from the code around it, and not from callers.
  const isFilledHere = variable.site!.direction === undefined && contentsOf(variable).length > 0;
  const isParameter = site.role === "parameter" && site.direction === "in" && !isFilledHere;
  const isGuard = site.role === "parameter" && compiler.syntax.is(annotationOf(site.owner), "TypePredicate");
  // A recursive call gives nothing new.
  const inflows = isParameter
    ? []
    : contentsOf(variable).filter((term) => !("node" in term && term.node === site.node));

  const values = [...evidence.given, ...(yield* typesOfTerms(compiler, inflows))];
  const typed = values.filter((type) => isKnown(compiler, type));
  const untyped = values.length - typed.length;
  const joined = yield* joinTypes(compiler, typed, site.node);
  // `new Map()` and `{}` have types that tell nothing, and what is put in does.
  const isStart =
    !!joined && (isEmptyObject(joined.tree) || (hasKeyword(joined.tree, "any", "unknown") && !isShape(joined.tree)));
  const given = isStart && inflows.length > 0 ? undefined : joined;
  const takers = [...evidence.wanted, ...(yield* typesOfTerms(compiler, variable.group.bounds))].filter((type) =>
    isKnown(compiler, type),
  );
  const narrowest = yield* each(yield* narrowestOf(compiler, takers), (type) =>
    variable.group.call ? wait(type) : withoutUpdater(compiler, type),
  );
  return {
    compiler,
    writer: { ...createWriter(links, site.node), typesPassedAs: (group) => typesPassedAs(compiler, group) },
    site,
    variable,
    holder,
    name: nameOf(holder) ?? nameOf(holder.parent) ?? "",
    declared: evidence.declared,
    tags: evidence.tags,
    inflows,
    given,
    hasTypedValue: typed.some((type) => !compiler.typeIs(type, "Null", "Undefined")),
    isGuard,
    isGeneral: isGuard || (isParameter && (yield* isMeantForMore(compiler, site, evidence, given))),
    hasConflict: !joined && new Set(typed.filter((type) => !compiler.typeIs(type, "Null", "Undefined"))).size > 1,
    // One caller with an `any` may have the same type. One stored `any` may be anything.
    isOpen: isParameter ? untyped * 2 > values.length : untyped > 0 || hasUnknownInflow(variable),
    isWanted: takers.length > 0,
    wanted: yield* writableTypes({ compiler, holder, site }, narrowest),
    isWantedVaguely: takers.length > 0 && (yield* isVague(compiler, takers[0]!)),
  };
}

/** An export that others may call, and a function that tests its argument or only prints a nameless one. */
function* isMeantForMore(
  compiler: Compiler,
  { owner }: Site,
  { isTested, isPrinted }: Evidence,
  given: Joined | undefined,
): Task<boolean> {
  const isNameless = !!given && innermostOf(given.tree).kind !== "reference";
  if (isTested || (isPrinted && isNameless)) return true;
  return !!given && owner === rootAround(compiler.syntax, owner) && (yield* hasUnseenUser(compiler, owner));
}

function isKnown({ typeIs }: Compiler, type: Type): boolean {
  return !typeIs(type, "Any", "Unknown");
}

/** What is optional needs no `| undefined` of its own, and neither does a variable that starts as a literal. */
export function* writableTypes(
  { compiler, holder, site }: Pick<Facts, "compiler" | "holder" | "site">,
  types: readonly Type[],
): Task<TypeTree[]> {
  const known = [...new Set(types)].filter((type) => isKnown(compiler, type));
  const trees = yield* each(known, function* (type) {
    return yield* withoutBlankArguments(compiler, type, yield* treeOfType(compiler, type, site.node));
  });
  const { is } = compiler.syntax;
  const needsNoUndefined =
    isOptional(compiler.syntax, holder) ||
    (is(holder, "Parameter") && !!holder.initializer) ||
    (is(holder, "VariableDeclaration") && is(holder.initializer, "ObjectLiteralExpression", "ArrayLiteralExpression"));
  return needsNoUndefined ? trees.map((tree) => withoutKeywords(tree, "undefined")) : trees;
}

/** A table that is given an `any` wants `Columns<any>`, which is `Columns` to whoever writes it. */
function* withoutBlankArguments(compiler: Compiler, type: Type, tree: TypeTree): Task<TypeTree> {
  const sole = withoutKeywords(tree, "undefined");
  if (sole.kind !== "reference" || !sole.typeArguments.some((each) => isKeyword(each, "any"))) return tree;
  const instances = yield* instancesOf(compiler, (yield* soleTypeOf(compiler, type)) ?? type);
  const [first] = yield* parametersOf(compiler, instances.find(({ symbol }) => isNamed(sole, symbol.name))?.symbol);
  const areBlank = sole.typeArguments.every((each) => isKeyword(each, "any"));
  return areBlank && first && defaultOf(first) ? { ...sole, typeArguments: [] } : tree;
}

function hasUnknownInflow(variable: Variable): boolean {
  const seen = new Set<Term>([variable]);
  for (const term of seen)
    for (const inner of term.kind === "variable" ? term.inflows : term.kind === "union" ? term.parts : [])
      seen.add(inner);
  // What comes from another `any` of the caller's, or is read out of one, is not known either.
  return [...seen].some(
    (term) =>
      term.kind === "variable" && (term.hasUnknownInflow ?? (term !== variable && !term.value && isUnheardOf(term))),
  );
}

function isUnheardOf({ site, inflows, group }: Variable): boolean {
  return (
    (site?.role === "parameter" && site.direction === "in") || (inflows.length === 0 && (!!site || !!group.origin))
  );
}

function* typesOfTerms(compiler: Compiler, terms: readonly Term[]): Task<Type[]> {
  return (yield* each(terms, (term) => typeOfTerm(compiler, term))).filter((type) => type !== undefined);
}

function* typeOfTerm(compiler: Compiler, term: Term): Task<Type | undefined> {
  const node = term.expression ?? ("node" in term && !isFollowed(term) ? term.node : undefined);
  // A library's own annotation still speaks of the library's type parameters.
  const isLibrarys =
    term.kind === "named" &&
    term.typeArguments.length > 0 &&
    !term.expression &&
    node?.getSourceFile().isDeclarationFile;
  if (!node || isLibrarys) return undefined;
  return term.kind === "concrete" ? yield* typeOfConcrete(compiler, term) : yield* compiler.typeAt(node);
}

/** Those that fit all the others. */
function narrowestOf(compiler: Compiler, all: readonly Type[]): Task<Type[]> {
  const types = [...new Set(all)].slice(0, MAX_WANTED);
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
  const tree = yield* glanceAt(compiler, type);
  const first = alternativesOf(tree)[0]!;
  return (
    kinds.length > 2 ||
    hasKeyword(tree, "unknown") ||
    isBlank(first, "object") ||
    isNamed(first, "Iterable", "ArrayLike")
  );
}

/** It is made of nothing but types that tell nothing about a value, such as `unknown[] | null`. */
export function isBlank(tree: TypeTree, ...more: string[]): boolean {
  return alternativesOf(tree)
    .map((part) => (part.kind === "array" && part.isReadonly ? part : innermostOf(part)))
    .every(
      (part) =>
        isKeyword(part, "unknown", "null", "undefined", ...more) || isEmptyObject(part) || isNamed(part, "Object"),
    );
}
