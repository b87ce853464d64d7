// Turns a choice of groups into one plan: the types at their sites, and the constraints of the parameters in them.
import type ts from "typescript";
import type { Type } from "../../compiler/compiler";
import { annotationOf, FUNCTIONS, identifiersNamed, nameOf, type Syntax } from "../../compiler/syntax";
import { each, wait, type Task } from "../../compiler/task";
import { sitesOf, variablesIn, type Group, type Links, type Site, type Term, type Variable } from "../../flow";
import { treesWrittenBy, type Draft } from "../edits/draft";
import { addTypeArguments, annotate, annotateResult, isBareRest } from "../edits/syntaxEdits";
import type { Plan } from "../plan";
import { constraintOf, createWriter } from "../types/demands";
import { lengthOf } from "../types/print";
import { isParameterList, treeOfTerm, type TypeWriter } from "../types/terms";
import {
  ANY,
  arrayOf,
  hasKeyword,
  isSame,
  keyword,
  reference,
  subtreesOf,
  UNKNOWN,
  type TypeTree,
} from "../types/tree";
import { declareParameters, type DeclareOptions, type NewParameter } from "./declare";
import { treeOfResult, treeOfSite, type SiteOptions } from "./siteType";

export interface SignatureOptions extends DeclareOptions, SiteOptions, Pick<TypeWriter, "typesPassedAs"> {
  /** Leaves `as any` as it is, and a variable whose `any` allows more than what it holds. */
  keepsCasts: boolean;
  /** Writes `Awaited<T>` for an awaited value wherever it does not come in. */
  writesAwaited?: boolean;
  /** In place of what the code demands. */
  constraintFor?(this: void, group: Group): TypeTree | undefined;
}

/** A variable's `any` stays rather than become a longer type than this. */
const MAX_LOCAL_LENGTH = 80;

/** The state of writing one signature. */
interface Writing {
  writer: TypeWriter;
  options: SignatureOptions;
  parameters: Map<Group, NewParameter>;
  /** The nodes whose type is being written. A parameter that is asked for belongs to them. */
  users: ts.Node[];
}

export function* writeSignature(
  links: Links,
  groups: ReadonlySet<Group>,
  clicked: Site,
  options: SignatureOptions,
): Task<Plan | undefined> {
  const parameters = new Map<Group, NewParameter>();
  const plain = createWriter(links, clicked.node, groups, (group) => {
    const parameter = parameters.get(group) ?? {
      group,
      tree: { kind: "parameter", name: `#${parameters.size}` },
      users: [],
    };
    parameters.set(group, parameter);
    for (const user of writing.users) if (!parameter.users.includes(user)) parameter.users.push(user);
    const isAwaited = options.writesAwaited && group.isAwaited && writing.users.every((user) => !isInput(links, user));
    return isAwaited ? reference("Awaited", parameter.tree) : parameter.tree;
  });
  const writer = { ...plain, typesPassedAs: options.typesPassedAs };
  const writing: Writing = { writer, options, parameters, users: [] };

  const typed = yield* typesOfSites(writing, clicked);
  const sites = typed?.map(({ variable }) => variable.site!);
  if (!typed || !sites?.some(({ node }) => node === clicked.node)) return undefined;
  const results = yield* writeResults(writing, sites);
  if (treesWrittenBy(results).includes(ANY)) return undefined;
  const drafts = [
    ...typed.flatMap((each) => writeSite(writing, each)),
    ...results,
    ...(yield* writeConstructions(writing)),
  ];
  yield* constrainParameters(writing);
  if ([...parameters.values()].some(isMadeOfItself)) return undefined;
  return yield* declareParameters(links, [...parameters.values()], drafts, sites, groups, options);
}

function isInput({ graph }: Links, node: ts.Node): boolean {
  return graph.variables.get(node)?.site?.direction === "in";
}

/**
 * `T extends T[]` and `T extends () => T` come from a test for the form of a value. Only a member may lead back to its
 * owner.
 */
function isMadeOfItself({ constraint, tree }: NewParameter): boolean {
  return (constraint?.kind === "array" || constraint?.kind === "function") && subtreesOf(constraint).includes(tree);
}

interface Typed {
  variable: Variable;
  type: TypeTree;
}

/** Undefined if one of them would hold an `any`, or say the same twice. Every fix leaves fewer `any`s, so repeating them ends. */
function* typesOfSites(writing: Writing, clicked: Site): Task<Typed[] | undefined> {
  const { writer, options } = writing;
  const { compiler, variables } = writer.links.graph;
  const typed: Typed[] = [];
  for (const variable of [...variables.values()]
    .filter(({ site }) => site)
    .sort((a, b) => a.site!.node.pos - b.site!.node.pos)) {
    const { node, role } = variable.site!;
    writing.users = [node];
    if (options.keepsCasts && isCastLike(compiler.syntax, variable, writer.groups)) continue;
    const type = yield* treeOfSite(writer, variable, options);
    if (!type || (role === "local" && node !== clicked.node && lengthOf(type) > MAX_LOCAL_LENGTH)) continue;
    const isTwin = (other: Typed): boolean =>
      other.variable.site!.node.parent === node.parent && isSame(other.type, type);
    if (hasKeyword(type, "any") || (compiler.syntax.is(node.parent, "UnionType") && typed.some(isTwin)))
      return undefined;
    typed.push({ variable, type });
  }
  return typed;
}

function writeSite({ writer, options }: Writing, { variable: { site, group }, type }: Typed): Draft[] {
  const { syntax } = writer.links.graph.compiler;
  const isList = !options.keepsOtherTypes && isParameterList(syntax, group);
  return annotate(syntax, isList ? { node: site!.node.parent } : site!, type);
}

function* writeResults(writing: Writing, rewritten: readonly Site[]): Task<Draft[]> {
  const { writer } = writing;
  const drafts: Draft[] = [];
  for (const [signature, result] of writer.links.graph.results) {
    const isContextual = !rewritten.some(({ owner }) => owner === signature);
    writing.users = [signature];
    const tree = isContextual || annotationOf(signature) ? undefined : yield* treeOfResult(writer, result);
    if (tree) drafts.push(annotateResult(signature as ts.SignatureDeclaration, tree));
  }
  return drafts;
}

function* writeConstructions(writing: Writing): Task<Draft[]> {
  const drafts: Draft[] = [];
  for (const [node, made] of writing.writer.links.graph.constructed) {
    writing.users = [node];
    drafts.push(...(yield* argumentsOfNew(writing.writer, node, made)));
  }
  return drafts;
}

/** A constraint may ask for further parameters, which then get theirs. */
function* constrainParameters(writing: Writing): Task<void> {
  const { writer, options } = writing;
  const { syntax } = writer.links.graph.compiler;
  for (const parameter of writing.parameters.values()) {
    const { group } = parameter;
    writing.users = [...parameter.users];
    const isList =
      isParameterList(syntax, group) || (sitesOf(group).some((site) => isBareRest(syntax, site)) && !group.element);
    if (options.constraintFor) parameter.constraint = options.constraintFor(group);
    else parameter.constraint = isList ? arrayOf(UNKNOWN) : yield* constraintOf(writer, group);
  }
}

export function isCastLike({ is }: Syntax, { site, group }: Variable, groups: ReadonlySet<Group>): boolean {
  const parent = site?.node.parent;
  return (
    is(parent, "AsExpression", "TypeAssertionExpression") || (is(parent, "VariableDeclaration") && !groups.has(group))
  );
}

/** A `new Set()` or `new Promise(…)` has nothing to infer from, and would hand `unknown` to the new parameter. */
function* argumentsOfNew(writer: TypeWriter, node: ts.NewExpression, made: Term): Task<Draft[]> {
  const { compiler } = writer.links.graph;
  const terms = made.kind === "named" ? made.typeArguments : [];
  if (!terms.flatMap(variablesIn).some(({ group }) => writer.groups.has(group))) return [];
  const inferred = (yield* compiler.instanceOf(yield* compiler.typeAt(node)))?.typeArguments ?? [];
  const hasSource = !!node.arguments?.length || !!(yield* compiler.contextualTypeAt(node));
  const isBlank = (type: Type): boolean =>
    compiler.typeIs(type, "Unknown") || (compiler.typeIs(type, "Any") && !hasSource);
  if (inferred.length !== terms.length || !inferred.every(isBlank)) return [];
  const isEmpty = (term: Term): boolean =>
    !!node.arguments?.length &&
    term.kind === "variable" &&
    !term.value &&
    !term.hasUnknownInflow &&
    term.inflows.length === 0;
  if (terms.some(isEmpty) && node.arguments!.some((each) => usesFirstParameter(compiler.syntax, each))) return [];
  const types = yield* each(terms, (term) => (isEmpty(term) ? wait(keyword("never")) : treeOfTerm(writer, term)));
  return [addTypeArguments(node.expression, undefined, types)];
}

/** A `resolve` that is handed on may be called with anything. */
function usesFirstParameter(syntax: Syntax, node: ts.Node): boolean {
  const [first] = syntax.is(node, ...FUNCTIONS) ? node.parameters : [];
  return !!first && identifiersNamed(syntax, node, nameOf(first) ?? "").length > 1;
}
