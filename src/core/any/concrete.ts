// Proposes the type that the evidence gives for an `any`.
//
//     function weigh(parcel: any) { … }   weigh(parcels[0])   ->   function weigh(parcel: Parcel) { … }
import { ancestorsOf, referenceOf } from "../compiler/syntax";
import { each, type Task } from "../compiler/task";
import { membersInside, UNDEFINED, unionOf, type Links, type Site } from "../flow";
import {
  alternativesOf,
  annotate,
  arrayOf,
  constraintOf,
  distinct,
  form,
  hasKeyword,
  innermostOf,
  intersection,
  isKeyword,
  isPartial,
  isSame,
  isShape,
  keyword,
  lengthOf,
  reference,
  revealing,
  showCode,
  subtreesOf,
  treeOfTerm,
  typesFitting,
  union,
  withoutKeywords,
  type Draft,
  type Plan,
  type TypeTree,
} from "../rewrite";
import { isMemberOfError } from "./caught";
import { gatherFacts, isBlank, writableTypes, type Facts } from "./facts";
import { declareInterface } from "./newInterface";
import { asPropsOfTags } from "./props";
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
  // One entry of a dictionary says nothing of the others.
  if (facts.variable.isReadByName && !facts.given)
    return { known: [], demanded: [], vague: [], revealing: [], disagrees: true };
  const plansOf = (trees: readonly TypeTree[]): Task<Plan[]> => plansToWrite(facts, trees, write);
  const shape = facts.isGuard ? undefined : yield* shapeOf(facts);
  const isVagueShape = !!shape && saysLittle(facts, shape);
  const declared = yield* writableTypes(facts, facts.declared);
  const given = yield* asGiven(facts);
  // Where any value would do, what happens to be passed says nothing of the type.
  const isByChance = facts.isGeneral && !shape;
  const known = [
    ...asKeyOfRecord(facts),
    ...declared,
    ...(yield* asPresent(facts)),
    ...asNamedByItsTaker(facts),
    ...(yield* asBuiltInSteps(facts.compiler, site)),
    ...(isByChance ? [] : given),
    ...(yield* asMadeInPlace(facts)),
    ...(yield* asPropsOfTags(facts, shape)),
  ];
  const demanded = (facts.hasConflict || facts.isGuard ? [] : yield* asDemanded(facts, shape, isVagueShape)).filter(
    (tree) => !known.some((other) => isSame(tree, other)),
  );
  const ofCallers = [
    ...declared,
    ...(facts.isGeneral || !shape ? [] : given.filter((tree) => !isShape(innermostOf(tree)))),
  ];
  const ofBody =
    facts.hasConflict || facts.isGeneral || facts.inflows.length > 0 ? [] : [...asNamedByItsTaker(facts), ...demanded];
  return {
    known: yield* plansOf(known),
    demanded: yield* plansOf(demanded),
    vague: facts.hasConflict || !isVagueShape ? [] : yield* plansOf([shape]),
    revealing:
      site.role === "parameter"
        ? [
            ...(yield* plansOf(ofCallers)).slice(0, 1).map(revealing),
            ...(yield* plansOf(ofBody)).slice(0, 1).map((plan) => ({ ...plan, revealsNothing: false })),
          ]
        : [],
    disagrees: facts.hasConflict || (facts.given?.types.length ?? 0) > 1,
  };
}

/** What the code needs of a parameter, or the members that are read behind a cast. */
function* shapeOf({ compiler, site, writer, variable: { group }, inflows }: Facts): Task<TypeTree | undefined> {
  const isCast = compiler.syntax.is(site.node.parent, "AsExpression");
  if (!isCast && site.direction !== "in") return undefined;
  // What holds itself cannot be written without a name.
  if (membersInside(group).some((member) => member.group === group)) return undefined;
  const shape = yield* constraintOf(writer, group, 1);
  const isList = inflows.some((term) => term.kind === "named" && term.name === "Array");
  return shape && (isShape(shape) ? !isList : !isCast) ? shape : undefined;
}

function* asDemanded(facts: Facts, shape: TypeTree | undefined, isVagueShape: boolean): Task<TypeTree[]> {
  // A variable whose value has a type is no place for a name that merely has the same members.
  const hasOwnType = facts.site.role === "local" && facts.hasTypedValue;
  return [
    ...(facts.isWantedVaguely ? [] : facts.wanted),
    ...asCaught(facts),
    ...(hasOwnType ? [] : yield* asDeclaredWithItsMembers(facts, shape)),
    ...(shape && !isVagueShape ? [shape, ...withItsOwnType(facts, shape)] : []),
    ...(shape ? [] : yield* asCompared(facts)),
  ];
}

/** `(window as any).track(…)` reads a member that its type lacks, and may keep the others. */
function withItsOwnType({ compiler: { syntax }, site: { node } }: Facts, shape: TypeTree): TypeTree[] {
  const value = syntax.is(node.parent, "AsExpression") ? node.parent.expression : undefined;
  return syntax.is(value, "Identifier") && isShape(shape)
    ? [intersection([form("TypeQuery", `typeof ${value.text}`), shape])]
    : [];
}

/** `(problem as any).message`, in the `catch` that declares it. */
function asCaught({ compiler: { syntax }, site: { node }, variable: { group } }: Facts): TypeTree[] {
  const value = syntax.is(node.parent, "AsExpression") ? node.parent.expression.getText() : undefined;
  const isCaught = ancestorsOf(node).some(
    (outer) => syntax.is(outer, "CatchClause") && outer.variableDeclaration?.name.getText() === value,
  );
  return value && isCaught && [...group.members.keys()].every(isMemberOfError) ? [reference("Error")] : [];
}

/** `(code as any).trim()`, where `code` may be `null`. */
function* asPresent(facts: Facts): Task<TypeTree[]> {
  const { parent: cast } = facts.site.node;
  if (!facts.compiler.syntax.is(cast, "AsExpression")) return [];
  const trees = yield* writableTypes(facts, [yield* facts.compiler.typeAt(cast.expression)]);
  return trees.flatMap((tree) => {
    const present = withoutKeywords(tree, "null", "undefined");
    return present === tree ? [] : [present];
  });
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
function* asMadeInPlace({ given, isOpen, inflows, writer, site }: Facts): Task<TypeTree[]> {
  if (given || isOpen || inflows.length === 0) return [];
  const givesNothing = site.role === "result" && inflows.every((term) => term === UNDEFINED);
  return [givesNothing ? keyword("void") : yield* treeOfTerm(writer, unionOf(inflows))];
}

/** `kind === "draft"`. */
function* asCompared({ variable: { group }, site, writer }: Facts): Task<TypeTree[]> {
  return site.direction === "in" && group.hints.length > 0 ? [yield* treeOfTerm(writer, unionOf(group.hints))] : [];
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
    each.kind === "reference" && /(^|\/)node_modules\//.test(each.from?.module ?? "");
  return (
    !hasKeyword(tree, "any", "never") &&
    !subtreesOf(tree).some(isOnlyAStart) &&
    !isPartial(tree) &&
    !subtreesOf(tree).some(isUnreachable) &&
    !isBlank(tree, "object")
  );
}

/** Without `strictNullChecks`, `[]` and `{ user: null }` have types that hold nothing. So has `void[]`. */
function isOnlyAStart(tree: TypeTree): boolean {
  const inner =
    tree.kind === "array" ? [tree.element] : tree.kind === "object" ? tree.members.map(({ type }) => type) : [];
  return inner.some((part) => isKeyword(part, "undefined", "null", "void"));
}
