// Finds which `any`s of a declaration belong together, and which of them carry a value in and out again.
//
//     function each(xs: any[], f: (x: any) => any): any[] { return xs.map(f) }
//                       ^^^           ^^^     ~~~   ~~~
import type ts from "typescript";
import { append } from "../base/groups";
import type { Compiler } from "../compiler/compiler";
import {
  ancestorsOf,
  CLASSES,
  FUNCTIONS,
  hasModifier,
  nameOf,
  referenceOf,
  walk,
  writesAny,
  type Syntax,
} from "../compiler/syntax";
import { each, type Task } from "../compiler/task";
import { link } from "./assign";
import { evaluate } from "./expressions";
import type { Graph } from "./graph";
import type { Site } from "./sites";
import {
  contentsOf,
  createVariable,
  resolveVariable,
  sitesOf,
  variablesIn,
  variablesOutOf,
  withoutNullish,
  type Group,
  type Term,
  type Variable,
} from "./terms";
import { withVariance } from "./variance";

const MAX_STEPS = 200_000;

export interface Links {
  graph: Graph;
  /** Groups whose values leave the declaration as they are. */
  outputs: Set<Group>;
  /** Groups whose values, or parts of them, go in and come out again. */
  roundTrips: Set<Group>;
  /** Those, and the groups that meet a declared type parameter. */
  parametric: Set<Group>;
}

export interface LinkOptions {
  /** For flags: only these sites are worth following. */
  candidates?: readonly Site[] | undefined;
  /** Follows values that reach no site, too. */
  followsAll?: boolean;
  omitted?: ts.Node | undefined;
}

export function* findLinks(
  compiler: Compiler,
  roots: readonly ts.Node[],
  sites: readonly Site[],
  { candidates, followsAll = false, omitted }: LinkOptions = {},
): Task<Links> {
  // Flags must stay cheap, and do without.
  const directed = candidates ? sites : yield* each(sites, (site) => withVariance(compiler, site));
  const graph: Graph = {
    compiler,
    followsAll,
    omitted,
    roots,
    variables: new Map(directed.map((site) => [site.node, createVariable({}, { ...site })])),
    fields: new Map(),
    results: new Map(),
    keyed: [],
    constructed: new Map(),
    standIns: [],
    touched: new Map(roots.length > 1 ? roots.map((root) => [root, new Set()]) : []),
    currentRoot: roots[0]!,
    source: "",
    candidates: (candidates ?? sites).map(({ node }) => node),
    liveNames: new Set(roots.length > 1 ? ["this"] : []),
    isForFlags: candidates !== undefined,
    nesting: 0,
    stepsLeft: MAX_STEPS,
  };
  for (const root of roots) {
    graph.currentRoot = root;
    graph.source = root.getSourceFile().text;
    yield* evaluate({ graph, names: new Map(), evaluate }, root);
  }
  for (const [standIn, original] of graph.standIns) {
    if (!standIn.value && sitesOf(original.group).some(({ role }) => role === "member"))
      yield* link(graph, standIn, original);
  }
  return summarize(graph);
}

export function summarize(graph: Graph): Links {
  const variables = [...graph.variables.values()];
  const exits = variables.filter((variable) => variable.site?.direction === "out" || isPublicStore(graph, variable));
  const called = variables.flatMap(({ site, group }) =>
    site?.direction === "in" && group.call ? group.call.parameters : [],
  );
  const terms = [
    ...exits.flatMap((exit) => [exit, ...contentsOf(exit)]),
    ...called.map(({ term }) => term),
    ...[...graph.results.values()].flatMap((result) => [result, ...variablesOutOf(result).flatMap(contentsOf)]),
  ];
  const outputs = new Set(terms.flatMap(variablesOutOf).map(({ group }) => group));
  const returned = new Set([...graph.results.values()].map((term) => soleVariable(term)?.group));

  // `{ id: row.id }` cannot be given the type of `id` without rewriting the result by hand.
  const sourcesOf = (group: Group): Group[] =>
    group.origin?.by === "member" && sitesOf(group).length === 0 && !returned.has(group) ? [] : sourceChainOf(group);
  const roundTrips = new Set([...outputs].flatMap(sourcesOf));
  const declared = variables.flatMap(({ group }) => (group.existing ? sourcesOf(group) : []));
  return { graph, outputs, roundTrips, parametric: new Set([...roundTrips, ...declared]) };
}

/** The variable that a term is, apart from `null` and a promise around it. */
export function soleVariable(term: Term): Variable | undefined {
  const inner = term.kind === "named" && term.name === "Promise" ? term.typeArguments[0]! : term;
  const sole = resolveVariable(withoutNullish(inner));
  return sole.kind === "variable" ? sole : undefined;
}

/** A public field hands on what a parameter puts into it. */
function isPublicStore({ compiler: { syntax } }: Graph, { site, group }: Variable): boolean {
  if (site?.role !== "member" || !syntax.is(site.owner, ...CLASSES)) return false;
  const field = ancestorsOf(site.node).find(
    (node) => syntax.is(node, "PropertyDeclaration") || syntax.is(node.parent, "Constructor"),
  );
  if (!field || hasModifier(syntax, field, "PrivateKeyword", "ProtectedKeyword") || nameOf(field)?.startsWith("#"))
    return false;
  return (
    syntax.is(field, "Parameter") ||
    sitesOf(group).some(({ role, direction }) => role === "parameter" && direction === "in")
  );
}

export function isEntry(group: Group): boolean {
  return group.existing !== undefined || sitesOf(group).some(({ direction }) => direction === "in");
}

/** The group and those that its values are read out of, if that leads back to something that the caller passes. */
export function sourceChainOf(group: Group): Group[] {
  const chain = new Set([group]);
  let current = group;
  while (current.origin && !chain.has(current.origin.of.group)) {
    const { origin } = current;
    if (current.isMixed) return isEntry(group) ? [group] : [];
    // What a method of an unknown object returns has no name that a signature could use.
    if (origin.by !== "member" && origin.by !== "key" && origin.of.group.origin?.by === "member") break;
    if (origin.by === "key") chain.add(origin.key.group);
    chain.add((current = origin.of.group));
  }
  return isEntry(current) ? [...chain] : isEntry(group) ? [group] : [];
}

/** Whether a type parameter would tie this group to anything. */
export function isUseful({ parametric }: Links, group: Group): boolean {
  if (parametric.has(group) || group.isGuessed) return true;
  const entries = sitesOf(group).filter(({ direction }) => direction === "in").length;
  if (entries > 0 && group.call && variablesIn(group.call).some((each) => parametric.has(each.group))) return true;
  return entries > 1 || (entries > 0 && (group.keyOf !== undefined || sourceChainOf(group).length > 1));
}

/** For each type name, the top-level functions of a file that mention it in a parameter. */
export function findDependents(syntax: Syntax, file: ts.SourceFile): Map<string, ts.Node[]> {
  const dependents = new Map<string, ts.Node[]>();
  const functions = file.statements.flatMap((statement): (ts.Node | undefined)[] =>
    syntax.is(statement, "VariableStatement")
      ? statement.declarationList.declarations.map(({ initializer }) => initializer)
      : [syntax.is(statement, "ExportAssignment") ? statement.expression : statement],
  );
  for (const dependent of functions) {
    if (!syntax.is(dependent, ...FUNCTIONS) || !dependent.body) continue;
    const names = new Set<string>();
    // A factory counts too, if it has an `any` of its own to put in.
    const isFactory = dependent.parameters.some(({ type }) => writesAny(syntax, type));
    for (const { type } of [...dependent.parameters, ...(isFactory ? [dependent] : [])]) {
      if (type) walk(type, (node) => void names.add(referenceOf(syntax, node)?.name.getText() ?? ""));
    }
    for (const name of names) append(dependents, name, dependent);
  }
  return dependents;
}
