// Proposes the type that the evidence gives for an `any`.
//
//     function weigh(parcel: any) { … }   weigh(parcels[0])   ->   function weigh(parcel: Parcel) { … }
import type ts from "typescript";
import { append } from "../base/groups";
import { isIdentifier } from "../base/text";
import type { Compiler } from "../compiler/compiler";
import { identifiersNamed, nameOf, referenceOf, valueOfAttribute } from "../compiler/syntax";
import { each, type Task } from "../compiler/task";
import { UNDEFINED, unionOf, type Links, type Site } from "../flow";
import {
  alternativesOf,
  annotate,
  arrayOf,
  constraintOf,
  distinct,
  hasKeyword,
  innermostOf,
  isKeyword,
  isPartial,
  isSame,
  isShape,
  joinTypes,
  keyword,
  lengthOf,
  objectOf,
  reference,
  replacement,
  revealing,
  showCode,
  subtreesOf,
  treeOfTerm,
  typesFitting,
  union,
  withoutKeywords,
  type Draft,
  type Member,
  type Plan,
  type TypeTree,
} from "../rewrite";
import { gatherFacts, isBlank, writableTypes, type Facts } from "./facts";
import { hidingNoAny } from "./hidden";
import { declareInterface } from "./newInterface";
import { asBuiltInSteps } from "./steps";

export interface Concretes {
  /** From declarations and from the values that reach the site. */
  known: Plan[];
  /** From how the value is used alone. */
  demanded: Plan[];
  /** The same, where most of its members would be `unknown`. */
  vague: Plan[];
  /** What is declared for it or demanded of it, even where the code does not keep to that. */
  revealing: Plan[];
  /** The values that reach the site have different types. */
  disagrees: boolean;
}

/** A longer type cannot be read in a signature. */
const MAX_LENGTH = 120;
const MAX_PLANS = 4;
/** Of the project's types that fit a shape. */
const MAX_NAMES = 2;

export type Write = (tree: TypeTree) => Draft[];

export function* planConcrete(
  links: Links,
  site: Site,
  write: Write = (tree) => annotate(links.graph.compiler.syntax, site, tree),
): Task<Concretes> {
  const facts = yield* gatherFacts(links, site);
  const plansOf = (trees: readonly TypeTree[]): Task<Plan[]> => plansToWrite(facts, trees, write);
  // One entry of a dictionary says nothing of the others.
  if (facts.variable.isReadByName && !facts.given)
    return { known: [], demanded: [], vague: [], revealing: [], disagrees: true };
  const declared = yield* writableTypes(facts, facts.declared);
  const given = yield* asGiven(facts);
  const known = [
    ...asKeyOfRecord(facts),
    ...declared,
    ...asNamedByItsTaker(facts),
    ...(yield* asBuiltInSteps(facts.compiler, site)),
    ...given,
    ...(yield* asMadeInPlace(facts)),
    ...(yield* asPropsOfTags(facts)),
  ];
  const shape = site.direction === "in" ? yield* constraintOf(facts.writer, facts.variable.group, 1) : undefined;
  const isVagueShape = !!shape && saysLittle(facts, shape);
  const demanded = [
    ...(facts.isWantedVaguely ? [] : facts.wanted),
    ...(yield* asDeclaredWithItsMembers(facts, shape)),
    ...(shape && !isVagueShape ? [shape] : []),
    ...(shape ? [] : yield* asCompared(facts)),
  ].filter((tree) => !known.some((other) => isSame(tree, other)));

  const isParameter = site.role === "parameter";
  const ofBody = isParameter && !facts.hasConflict ? yield* plansOf([...asNamedByItsTaker(facts), ...demanded]) : [];
  const ofCallers = isParameter
    ? yield* plansOf([...declared, ...given.filter((tree) => !isShape(innermostOf(tree)))])
    : [];
  return {
    known: yield* plansOf(known),
    demanded: facts.hasConflict ? [] : yield* plansOf(demanded),
    vague: facts.hasConflict || !isVagueShape ? [] : yield* plansOf([shape]),
    revealing: [
      ...ofCallers.slice(0, 1).map(revealing),
      ...ofBody.slice(0, 1).map((plan) => ({ ...plan, revealsNothing: false })),
    ],
    disagrees: facts.hasConflict || (facts.given?.types.length ?? 0) > 1,
  };
}

/** `Record<any, Seat>`. */
function asKeyOfRecord({ compiler, site: { node } }: Facts): TypeTree[] {
  const written = referenceOf(compiler.syntax, node.parent);
  const isKey = written?.name.getText() === "Record" && written.typeArguments[0] === node;
  return isKey ? [keyword("string"), reference("PropertyKey")] : [];
}

/** One declared name that the value is handed to says more than a caller's literal or subclass. */
function asNamedByItsTaker({ wanted, isWantedVaguely, site }: Facts): TypeTree[] {
  const isName = (tree: TypeTree): boolean => ["keyword", "reference"].includes(innermostOf(tree).kind);
  const isOneName = wanted.length === 1 && isName(withoutKeywords(wanted[0]!, "null", "undefined"));
  return isOneName && site.role !== "result" && !isWantedVaguely ? wanted : [];
}

/** What all values that reach it have in common. A literal among them is mostly meant to be one of the project's types. */
function* asGiven({ compiler, given, isOpen, name, site }: Facts): Task<TypeTree[]> {
  if (!given || isOpen) return [];
  const [first, ...nullish] = alternativesOf(given.tree) as [TypeTree];
  const isList = first.kind === "array";
  if (given.types.length > 1 || (isList ? first.element : first).kind !== "object") return [given.tree];
  const type = (yield* compiler.arrayOf(given.types[0]!))?.element ?? given.types[0]!;
  const keys = (yield* compiler.propertiesOf(type)).map((each) => each.name);
  const names = (yield* typesFitting(compiler, { keys, name, isWhole: true }, site.node)).slice(0, MAX_NAMES);
  return [...names.map((tree) => union([isList ? arrayOf(tree) : tree, ...nullish])), given.tree];
}

/** Where the compiler has no one type for what is put in, it is pieced together from the values. */
function* asMadeInPlace({ given, isOpen, inflows, writer }: Facts): Task<TypeTree[]> {
  return given || isOpen || inflows.length === 0 ? [] : [yield* treeOfTerm(writer, unionOf(inflows))];
}

/** `kind === "draft"`. */
function* asCompared({ variable: { group }, site, writer }: Facts): Task<TypeTree[]> {
  return site.direction === "in" && group.hints.length > 0 ? [yield* treeOfTerm(writer, unionOf(group.hints))] : [];
}

/**
 * `Record<string, any>` also takes an instance of a class, which a dictionary of another type does not. `object` comes
 * `first` where the parameter is used as an instance.
 */
export function planObject(compiler: Compiler, { node, owner }: Site): { first: Plan[]; last: Plan[] } {
  const { syntax } = compiler;
  const { parent: record } = node;
  const written = referenceOf(syntax, record);
  if (
    written?.name.getText() !== "Record" ||
    written.typeArguments[1] !== node ||
    !syntax.is(record.parent, "Parameter")
  )
    return { first: [], last: [] };
  const title = "Replace the Record with object";
  const plan = hidingNoAny(
    compiler,
    { title, drafts: [replacement(record, keyword("object"))], own: [owner], revealsNothing: true },
    "none",
  );
  const isInstance = identifiersNamed(syntax, owner, nameOf(record.parent) ?? "").some(
    ({ parent }) => syntax.is(parent, "PropertyAccessExpression") && parent.name.text === "constructor",
  );
  return isInstance ? { first: [plan], last: [] } : { first: [], last: [plan] };
}

/** The props that the tags of a component pass. */
function* asPropsOfTags({ compiler, tags, site, holder }: Facts): Task<TypeTree[]> {
  const { syntax } = compiler;
  const values = new Map<string, (ts.Node | undefined)[]>();
  for (const attribute of tags.flatMap(({ properties }) => [...properties])) {
    if (!syntax.is(attribute, "JsxAttribute")) return [];
    if (nameOf(attribute) !== "key") append(values, attribute.name.getText(), valueOfAttribute(syntax, attribute));
  }
  const members: Member[] = [];
  for (const [key, nodes] of values) {
    const types = yield* each(
      nodes.filter((each) => each !== undefined),
      compiler.typeAt,
    );
    const type = types.length === 0 ? keyword("boolean") : (yield* joinTypes(compiler, types, site.node))?.tree;
    if (!type || !isIdentifier(key)) return [];
    members.push({ key, type, isOptional: nodes.length < tags.length });
  }
  return members.length > 0 && [site.node, site.node.parent].includes(holder) ? [objectOf(members)] : [];
}

/** The project's types that have the members which are read. */
function* asDeclaredWithItsMembers(
  { compiler, variable, name, site }: Facts,
  shape: TypeTree | undefined,
): Task<TypeTree[]> {
  const keys = [...variable.group.members.keys()];
  if (keys.length === 0 || (shape && !isShape(shape))) return [];
  return (yield* typesFitting(compiler, { keys, name, isWhole: false }, site.node)).slice(0, MAX_NAMES);
}

/** It only repeats a place that takes nearly anything, or `unknown` stands for half of its members. */
function saysLittle({ variable, isWanted, wanted, isWantedVaguely }: Facts, shape: TypeTree): boolean {
  const { size } = variable.group.members;
  const isOnlyWanted = isWanted && size === 0 && (isWantedVaguely || wanted.length === 0);
  return isOnlyWanted || subtreesOf(shape).filter((tree) => isKeyword(tree, "unknown")).length * 2 > size;
}

function* plansToWrite(facts: Facts, trees: readonly TypeTree[], write: Write): Task<Plan[]> {
  const { compiler, site } = facts;
  const usable = distinct(trees).filter(isWorthWriting).slice(0, MAX_PLANS);
  const all = usable.flatMap((tree) =>
    mayBeUndefined(facts) && !hasKeyword(tree, "undefined") ? [tree, union([tree, keyword("undefined")])] : [tree],
  );
  const plans = yield* each(all, function* (tree): Task<Plan[]> {
    const declared = yield* declareInterface(compiler, site, tree);
    if (!declared && lengthOf(tree) > MAX_LENGTH) return [];
    const label = declared ? `a new interface ${declared.name}` : showCode(tree);
    return [
      {
        label,
        drafts: declared ? [declared.draft, ...write(reference(declared.name))] : write(tree),
        own: [site.owner],
        revealsNothing: true,
      },
    ];
  });
  return plans.flat();
}

/** It is declared without a value, or a function may end without one. */
function mayBeUndefined({ compiler, holder, site, inflows }: Facts): boolean {
  const isUnset =
    compiler.syntax.is(holder, "PropertyDeclaration", "VariableDeclaration") &&
    !holder.initializer &&
    holder.type === site.node;
  return isUnset || inflows.includes(UNDEFINED);
}

function isWorthWriting(tree: TypeTree): boolean {
  const isUnreachable = (each: TypeTree): boolean =>
    each.kind === "reference" && !!each.from?.module.includes("/node_modules/");
  return (
    !hasKeyword(tree, "any", "never") &&
    !isPartial(tree) &&
    !subtreesOf(tree).some(isUnreachable) &&
    !isBlank(tree, "object")
  );
}
