// Proposes the type parameters that could replace the type at a site, best first. Nothing here is checked yet.
//
//     function last(xs: any[]): any   ->   function last<T>(xs: T[]): T,   or else with   T | undefined
import type ts from "typescript";
import type { Edit } from "../base/edits";
import { ancestorsOf, walk } from "../compiler/syntax";
import type { Task } from "../compiler/task";
import {
  contentsOf,
  isEntry,
  isUseful,
  link,
  sitesOf,
  sourceChainOf,
  summarize,
  variablesIn,
  type Group,
  type Links,
  type Site,
  type Variable,
} from "../flow";
import type { Plan } from "./plan";
import { writeSignature, type Nullability } from "./signature";
import { hostOf } from "./syntaxEdits";

const NULLABILITIES: Nullability[] = ["handled", "nowhere", "stored", "everywhere"];

export function* planTypeParameters(links: Links | undefined, site: Site): Task<Plan[]> {
  const variable = links?.graph.variables.get(site.node);
  if (!links || !variable) return [];
  const plans = yield* planGroups(links, variable);
  const guessed = (yield* guessLinks(links, variable)) ? yield* planGroups(summarize(links.graph), variable) : [];
  const distinct = new Map([...guessed, ...plans].map((plan) => [JSON.stringify(plan.edits), plan]));
  return [...distinct.values()].filter((plan) => !changesMetadata(links, plan));
}

function* planGroups(links: Links, variable: Variable): Task<Plan[]> {
  const plans: Plan[] = [];
  for (const groups of chooseGroups(links, variable)) {
    for (const nullability of NULLABILITIES) {
      const plan = yield* writeSignature(links, groups, variable.site!, nullability);
      if (plan) plans.push(plan);
    }
  }
  return plans;
}

export function usefulGroupsAt(links: Links, variable: Variable): Group[] {
  const inner = isEntry(variable.group) ? [] : contentsOf(variable).flatMap(variablesIn);
  const keys = [...links.graph.variables.values()].filter(({ group }) => group.keyOf?.group === variable.group);
  const parts = [...variable.group.members.values()];
  return [variable, ...inner, ...keys, ...parts].map(({ group }) => group).filter((group) => isUseful(links, group));
}

/** Every useful group of the same declaration; failing that, only those that this `any` depends on. */
function chooseGroups(links: Links, variable: Variable): Set<Group>[] {
  const { syntax } = links.graph.compiler;
  const site = variable.site!;
  const seeds = usefulGroupsAt(links, variable);
  const variables = [...links.graph.variables.values()].filter((each) => each.site);
  if (seeds.length === 0) {
    if (site.role === "local") return [];
    // Nothing says how the `any`s of `type Mapper = (x: any) => any` relate, so each gets its own parameter.
    const isSignature = syntax.is(site.owner, "TypeAliasDeclaration") && syntax.is(site.owner.type, "FunctionType");
    const siblings = isSignature ? variables.filter((each) => each.site!.owner === site.owner) : [variable];
    return [new Set(siblings.map(({ group }) => group))];
  }
  const hostOfGroup = (group: Group): ts.Node | undefined =>
    hostOf(
      links,
      sitesOf(group).map(({ node }) => node),
    );
  const hosts = new Set(seeds.flatMap(sourceChainOf).map(hostOfGroup));
  const groups = [...new Set(variables.map(({ group }) => group))];
  const neighbours = groups.filter((group) => isUseful(links, group) && hosts.has(hostOfGroup(group)));
  return [withDependents(links, [...seeds, ...neighbours], variables), withDependents(links, seeds, variables)];
}

function withDependents(links: Links, seeds: readonly Group[], variables: readonly Variable[]): Set<Group> {
  const groups = new Set(seeds);
  const families = [
    ...[...links.parametric, ...variables.map(({ group }) => group).filter((group) => isUseful(links, group))].map(
      (group) => [
        ...sourceChainOf(group),
        ...(group.keyOf ? sourceChainOf(group.keyOf.group) : []),
        ...(group.call
          ? variablesIn(group.call)
              .map((each) => each.group)
              .filter((each) => links.parametric.has(each))
          : []),
      ],
    ),
    ...variables.map((each) =>
      contentsOf(each)
        .flatMap(variablesIn)
        .map(({ group }) => group)
        .filter((group) => links.parametric.has(group)),
    ),
  ];
  for (let size = 0; size !== groups.size;) {
    size = groups.size;
    for (const family of families)
      if (family.some((group) => groups.has(group))) family.forEach((group) => groups.add(group));
  }
  return groups;
}

/** In `interface Store { get(): any; set(value: any): void }` no code shows a flow, but what is set is what is got. */
function* guessLinks(links: Links, variable: Variable): Task<boolean> {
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

/** With decorator metadata, `T[]` or `T extends string` is emitted as `Array` or `String` where `any` was `Object`. */
function changesMetadata({ graph: { compiler, roots, variables } }: Links, { edits, names }: Plan): boolean {
  if (!compiler.options.emitDecoratorMetadata) return false;
  let isDecorated = false;
  walk(roots[0]!, (node) => void (isDecorated ||= compiler.syntax.is(node, "Decorator")));
  const isConstrained = [...variables.values()].some(
    ({ group: { existing } }) => existing?.constraint && names.includes(existing.name.text),
  );
  const isPlain = ({ text }: Edit): boolean => text.split(/[<>,\s]+/).every((word) => !word || names.includes(word));
  return isDecorated && (isConstrained || !edits.every(isPlain));
}
