// Turns a choice of groups into one plan: the types at their sites, and the parameters declared where all can see them.
import type ts from "typescript";
import { sortEdits, type Edit } from "../base/edits";
import { asOperand, joinUnion } from "../base/precedence";
import { mentions } from "../base/text";
import {
  ancestorsOf,
  annotationOf,
  defaultOf,
  NAMED_TYPES,
  nameOf,
  typeParametersOf,
  type Syntax,
} from "../compiler/syntax";
import type { Task } from "../compiler/task";
import {
  contentsOf,
  isEntry,
  sitesOf,
  soleVariable,
  sourceChainOf,
  variablesIn,
  type Group,
  type Links,
  type Site,
  type Variable,
} from "../flow";
import type { Plan } from "./plan";
import { annotate, annotateResult, declareTypeParameters, hostOf, isBareRest, passTypeArguments } from "./syntaxEdits";
import { constraintOf, textOfGroup, textOfTerm, type TypeWriter } from "./typeText";

/**
 * Where a `null` or `undefined` that reaches a site is written. Narrowing may well remove it before the result.
 * `handled` writes what the body does about them: it accepts them going in, and promises none coming out.
 */
export type Nullability = "handled" | "nowhere" | "stored" | "everywhere";

interface NewParameter {
  group: Group;
  /** Stands in the text until the real name is chosen. */
  mark: string;
  /** The nodes whose new type mentions it. */
  users: ts.Node[];
  constraint?: string;
}

export function* writeSignature(
  links: Links,
  groups: ReadonlySet<Group>,
  clicked: Site,
  nullability: Nullability,
): Task<Plan | undefined> {
  const { graph } = links;
  const { syntax } = graph.compiler;
  const parameters = new Map<Group, NewParameter>();
  let users: ts.Node[] = [];
  const writer: TypeWriter = {
    links,
    groups,
    at: clicked.node,
    parameterFor(group) {
      const parameter = parameters.get(group) ?? { group, mark: `\0${parameters.size}\0`, users: [] };
      parameters.set(group, parameter);
      for (const user of users) if (!parameter.users.includes(user)) parameter.users.push(user);
      return parameter.mark;
    },
  };

  const edits: Edit[] = [];
  const rewritten: Site[] = [];
  for (const variable of [...graph.variables.values()]
    .filter(({ site }) => site)
    .sort((a, b) => a.site!.node.pos - b.site!.node.pos)) {
    const site = variable.site!;
    users = [site.node];
    const type = yield* textOfSite(writer, variable, nullability);
    if (type === undefined) continue;
    // Every fix leaves fewer `any`s, which is why repeating them ends.
    if (mentions(type, "any")) return undefined;
    rewritten.push(site);
    edits.push(...annotate(syntax, isParameterList(syntax, variable.group) ? { node: site.node.parent } : site, type));
  }
  if (!rewritten.some(({ node }) => node === clicked.node)) return undefined;

  // The compiler would infer the constraint's type for `row.id`, not `T["id"]`.
  for (const [signature, result] of graph.results) {
    const group = soleVariable(result)?.group;
    const isContextual = !rewritten.some(({ owner }) => owner === signature);
    if (group?.origin?.by !== "member" || !groups.has(group) || isContextual || annotationOf(signature)) continue;
    users = [signature];
    const type = yield* textOfTerm(writer, result);
    edits.push(...annotateResult(signature as ts.SignatureDeclaration, type));
  }
  for (const parameter of parameters.values()) {
    users = [...parameter.users];
    const isList =
      isParameterList(syntax, parameter.group) ||
      (sitesOf(parameter.group).some((site) => isBareRest(syntax, site)) && !parameter.group.element);
    parameter.constraint = isList ? "unknown[]" : yield* constraintOf(writer, parameter.group);
  }
  return yield* declare(links, [...parameters.values()], edits, rewritten, groups);
}

/** `...args: any[]` that is only handed on keeps each argument's type as `...args: T`. */
function isParameterList(syntax: Syntax, group: Group): boolean {
  const arrays = sitesOf(group).map(({ node }) => node.parent);
  const isRest = (array: ts.Node): boolean =>
    syntax.is(array.parent, "Parameter") && array.parent.dotDotDotToken !== undefined;
  return (
    !group.isUnpacked &&
    !group.existing &&
    arrays.every((array) => syntax.is(array, "ArrayType")) &&
    arrays.some(isRest)
  );
}

function* textOfSite(writer: TypeWriter, variable: Variable, nullability: Nullability): Task<string | undefined> {
  const { group } = variable;
  const { direction, role, node } = variable.site!;
  const contents = contentsOf(variable);
  const holdsChosen = contents.flatMap(variablesIn).some((each) => writer.groups.has(each.group));
  const isChosen = writer.groups.has(group);
  const picked = role === "result" ? yield* textOfPick(writer, group) : undefined;
  if (picked) return picked;
  if (!isChosen && (!holdsChosen || isEntry(group))) return undefined;

  const parts = isChosen ? [yield* textOfGroup(writer, group)] : [];
  const isParameter = role === "parameter" && direction === "in";
  if (isChosen && nullability === "handled") {
    if (isParameter && variable.mayBeMissing) return `${parts[0]!} | null | undefined`;
    const isTested = group.variables.some((each) => each.isTested && each.site?.role !== "member");
    if (role === "result" && direction === "out" && isTested) parts[0] = `NonNullable<${parts[0]!}>`;
  }
  if (isParameter && group.mayBeArray) parts.push(`${asOperand(parts[0]!)}[]`);
  // Beside a value that came in, a result may be something else. With nothing coming in, `T` stands for all of it.
  const listsOthers =
    !isParameter && !(isChosen && sourceChainOf(group).length === 0) && (direction !== "in" || !isChosen);
  for (const term of listsOthers ? contents : []) {
    const type = term.kind === "nullish" ? undefined : yield* textOfTerm(writer, term);
    // What `JSON.parse` gives beside a fallback is taken to be of the fallback's type.
    if (type && type !== "any" && type !== "never") parts.push(type);
  }
  const { is } = writer.links.graph.compiler.syntax;
  const hasOwnMark =
    is(node.parent, "UnionType") || (isParameter && is(node.parent, "Parameter") && !node.parent.initializer);
  if (!hasOwnMark && (nullability === "everywhere" || (nullability === "stored" && direction !== "out"))) {
    const nullish = (isParameter ? variable.inflows : contents).flatMap((term) =>
      term.kind === "nullish" ? [term.text] : [],
    );
    parts.push(...nullish.sort());
  }
  return joinUnion(parts);
}

/** An empty object that is filled by `result[key] = source[key]`. */
function* textOfPick(writer: TypeWriter, { filledBy, element, variables }: Group): Task<string | undefined> {
  const copied = writer.links.graph.keyed.find(
    ({ key, value }) => key.group === filledBy?.group && value.group === element?.group,
  );
  const startsEmpty = variables.flatMap(contentsOf).every((term) => term.kind === "object" && term.members.size === 0);
  if (!copied || !startsEmpty || !writer.groups.has(copied.key.group)) return undefined;
  return `Pick<${yield* textOfGroup(writer, copied.of.group)}, ${yield* textOfGroup(writer, copied.key.group)}>`;
}

function* declare(
  links: Links,
  parameters: NewParameter[],
  typed: Edit[],
  rewritten: Site[],
  groups: ReadonlySet<Group>,
): Task<Plan | undefined> {
  const { compiler, roots, touched } = links.graph;
  const { syntax } = compiler;
  const byHost = new Map<ts.Node, NewParameter[]>();
  const addTo = (host: ts.Node, added: NewParameter[]): unknown =>
    byHost.set(host, [...(byHost.get(host) ?? []), ...added]);
  const ordered = [...parameters].sort((a, b) => Number(!!a.group.keyOf) - Number(!!b.group.keyOf));
  for (const parameter of ordered) {
    const host = hostOf(links, parameter.users);
    if (!host) return undefined;
    addTo(host, [parameter]);
  }

  const edits = [...typed];
  const marksOf = (host: ts.Node): string[] => byHost.get(host)!.map(({ mark }) => mark);
  for (const host of [...byHost.keys()].filter((node) => syntax.is(node, ...NAMED_TYPES))) {
    edits.push(...passTypeArguments(syntax, host, host, marksOf(host)));
    for (const dependent of host === roots[0] ? roots.slice(1) : []) {
      const isComponent = /^[A-Z]/.test(nameOf(dependent) ?? nameOf(dependent.parent) ?? "");
      if (!isComponent && ![...touched.get(dependent)!].some(({ group }) => groups.has(group))) continue;
      edits.push(...passTypeArguments(syntax, host, dependent, marksOf(host)));
      addTo(dependent, byHost.get(host)!);
    }
  }

  const names = yield* chooseNames(links, ordered, [...byHost.keys()]);
  function finish(withDefaults: boolean): Edit[] {
    const declarations = [...byHost].map(([host, own]) => {
      const isDependent = roots.indexOf(host) > 0 && typeParametersOf(host).length === 0;
      const fallback = (withDefaults && !isDependent) || typeParametersOf(host).some(defaultOf) ? " = any" : "";
      return declareTypeParameters(
        syntax,
        host,
        own.map(({ mark, constraint }) => `${mark}${constraint ? ` extends ${constraint}` : ""}${fallback}`),
      );
    });
    return sortEdits([...declarations, ...edits]).map((edit) => ({
      ...edit,
      text: edit.text.replace(/\0\d+\0/g, (mark) => names.get(mark)!),
    }));
  }
  const existing = [...groups].flatMap((group) => group.existing?.name.text ?? []);
  const all = names.size > 0 ? [...names.values()] : existing;
  if (all.length === 0) return undefined;
  const own = [...byHost.keys(), ...rewritten.map(({ owner }) => owner)].map(({ pos, end }) => ({ start: pos, end }));
  const changesArity = [...byHost.keys()].some(
    (host) => syntax.is(host, ...NAMED_TYPES) || typeParametersOf(host).length > 0,
  );
  return {
    changesArity,
    names: all,
    edits: finish(false),
    withDefaults: byHost.size > 0 ? finish(true) : undefined,
    own,
  };
}

function* chooseNames(
  { graph: { compiler } }: Links,
  parameters: readonly NewParameter[],
  hosts: readonly ts.Node[],
): Task<Map<string, string>> {
  const names = new Map<string, string>();
  const inScope = hosts
    .flatMap(ancestorsOf)
    .flatMap(typeParametersOf)
    .map(({ name }) => name.text);
  const code = hosts.map((host) => host.getText().replace(/\/\/.*|\/\*[^]*?\*\//g, "")).join(" ");
  for (const { group, mark, users } of parameters) {
    const letters = group.keyOf ? ["K"] : ["T", "U", "V", "W"];
    for (let index = 0; !names.has(mark); index++) {
      const name = letters[index] ?? `${letters[0]!}${index - letters.length + 2}`;
      const isTaken =
        [...inScope, ...names.values()].includes(name) ||
        mentions(code, name) ||
        (yield* compiler.resolveName(name, users[0]!, "Type"));
      if (!isTaken) names.set(mark, name);
    }
  }
  return names;
}
