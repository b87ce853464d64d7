// Links that no code shows, but that a signature suggests. A fix that rests on one is never applied in bulk.
import type ts from "typescript";
import { ancestorsOf, contains, FUNCTIONS, type Syntax } from "../compiler/syntax";
import type { Task } from "../compiler/task";
import {
  contentsOf,
  isEntry,
  isUseful,
  link,
  sitesOf,
  summarize,
  variablesIn,
  type Links,
  type Site,
  type Variable,
} from "../flow";
import { usefulGroupsAt } from "../rewrite";
import { linkAlike } from "./alike";
import { meansAnyInstance } from "./candidates";

/** Links sites in the graph. Returns false if there is nothing to guess. */
export function* guessLinks(links: Links, variable: Variable): Task<boolean> {
  if (yield* guessInType(links, variable)) return true;
  const areAlike = yield* linkAlike(links, variable.site!);
  const linked = areAlike ? summarize(links.graph) : links;
  const comesOut = areAlike && usefulGroupsAt(linked, variable).some((group) => linked.roundTrips.has(group));
  return (yield* guessInFunction(linked, variable)) || comesOut;
}

/** In `interface Store { get(): any; set(value: any): void }` no code shows a flow, but what is set is what is got. */
function* guessInType(links: Links, variable: Variable): Task<boolean> {
  const { graph } = links;
  const { owner } = variable.site!;
  if (
    !graph.compiler.syntax.is(owner, "InterfaceDeclaration", "TypeAliasDeclaration") ||
    isUseful(links, variable.group)
  )
    return false;
  const own = [...graph.variables.values()].filter(({ site }) => site?.owner === owner);
  const memberAround = ({ site }: Variable): ts.Node | undefined =>
    ancestorsOf(site!.node).findLast((node) =>
      graph.compiler.syntax.is(node.parent, "InterfaceDeclaration", "TypeLiteral"),
    );
  const { is } = graph.compiler.syntax;
  const producers = own.filter(({ site }) => site!.direction === "in");
  const isInParameter = ({ site }: Variable): boolean => ancestorsOf(site!.node).some((node) => is(node, "Parameter"));
  const hasOneEach = new Set(own.map(memberAround)).size === own.length;
  const hasOneSource = producers.length === 1 || producers.every((each) => is(memberAround(each), "MethodSignature"));
  const isStore =
    hasOneEach &&
    hasOneSource &&
    producers.length > 0 &&
    producers.length < own.length &&
    !producers.some(isInParameter);
  // So are the two sides of `type Compare = (a: any, b: any) => number`.
  const result = is(owner, "TypeAliasDeclaration") && is(owner.type, "FunctionType") ? owner.type.type : undefined;
  const isComparison = is(result, "NumberKeyword", "BooleanKeyword") && own.length === 2 && producers.length === 0;
  if (!isStore && !isComparison) return false;
  for (const other of own) yield* link(graph, variable, other);
  return true;
}

/** In `(source: Stream<any>): Stream<any>`, what comes out is what went in, if the body compiles that way. */
function* guessInFunction(links: Links, variable: Variable): Task<boolean> {
  const { graph } = links;
  const { syntax } = graph.compiler;
  const owner = variable.site!.unit;
  if (!syntax.is(owner, ...FUNCTIONS) || !owner.body) return false;
  const own = [...graph.variables.values()].filter(({ site }) => site?.owner === owner && site.direction);
  // What holds a followed value, or is a parameter as a whole, has a type of its own.
  const isFree = (each: Variable): boolean =>
    ![each, ...contentsOf(each).flatMap(variablesIn)].some(({ group }) => isUseful(links, group));
  const isWholeParameter = ({ node }: Site): boolean =>
    owner.parameters.some((each) => each === node || each.type === node);
  const loose = own.filter(
    (each) => isFree(each) && !isWholeParameter(each.site!) && !meansAnyInstance(syntax, each.site!),
  );
  const linked = [
    ...new Set(own.map(({ group }) => group).filter((group) => links.parametric.has(group) && isEntry(group))),
  ];
  const looseResults = loose.filter(({ site }) => contains(owner.type, site!.node));
  const sources = linked.map((group) => group.variables[0]!);
  const [first, ...others] = sources.length > 0 ? [...sources, ...loose] : tiedTo(looseResults, loose);
  const isSettled = linked.length > 0 && looseResults.length === 0;
  // Several values that go in come out in their order, if at all.
  const isInOrder = sources.length > 1 && sources.length === looseResults.length;
  if (!first || others.length === 0 || isSettled || (sources.length > 1 && !isInOrder)) return false;
  const pairs = isInOrder
    ? sources.map((source, index) => [source, looseResults[index]!] as const)
    : others.map((other) => [first, other] as const);

  if (!isInOrder && mergesTwoOfEach(syntax, [first, ...others], owner)) return false;

  for (const [a, b] of pairs) {
    yield* link(graph, a, b);
    a.group.isGuessed = true;
  }
  return true;
}

/** In `(f: (x: any) => Signal<any>): Operator<any>`, the code may show which of them belong to the result. */
function tiedTo(results: readonly Variable[], variables: readonly Variable[]): readonly Variable[] {
  const tied = variables.filter(({ group }) => results.every((result) => result.group === group));
  return tied.length > results.length ? tied : variables;
}

/**
 * In `(f: (x: any) => any): Operator<any, any>` two values go to two parameters, and one `T` for all would be too
 * narrow.
 */
function mergesTwoOfEach({ is }: Syntax, variables: readonly Variable[], { type }: ts.SignatureDeclaration): boolean {
  const groups = [...new Set(variables.map(({ group }) => group))];
  const sitesOfEach = groups.map((group) => sitesOf(group).map(({ node }) => node));
  const parents = sitesOfEach.flatMap((nodes) => [...new Set(nodes.map(({ parent }) => parent))]);
  const sharesGeneric = parents.some(
    (node, index) => parents.indexOf(node) < index && !is(node, "UnionType", "FunctionType"),
  );
  const isInParameter = (node: ts.Node): boolean => !!type && node.end <= type.pos;
  return sharesGeneric && sitesOfEach.filter((nodes) => nodes.some(isInParameter)).length > 1;
}
