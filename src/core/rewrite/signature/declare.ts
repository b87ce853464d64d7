// Declares new type parameters, hands them on between the declarations that share them, and gives each other use of a
// type its own arguments.
import type ts from "typescript";
import { isPlainScript, type Compiler } from "../../compiler/compiler";
import {
  ancestorsOf,
  CLASSES,
  defaultOf,
  FUNCTIONS,
  identifiersNamed,
  isInside,
  isJavaScript,
  NAMED_TYPES,
  referenceOf,
  typeParametersOf,
  wholeName,
  type Syntax,
} from "../../compiler/syntax";
import { each, filter, type Task } from "../../compiler/task";
import { siteAt, type Group, type Links, type Site } from "../../flow";
import { treesWrittenBy, type Draft } from "../edits/draft";
import { addTypeArguments, annotate, declareTypeParameters, removeAnnotation } from "../edits/syntaxEdits";
import type { Plan } from "../plan";
import { treeOfNode } from "../types/nodes";
import { ANY, isKeyword, type NewName, type TypeTree } from "../types/tree";
import { isSeenOutside, referencesTo } from "../uses/references";
import { hostsOf, mentionsOfType, passesOn } from "./hosts";

export interface NewParameter {
  group: Group;
  tree: NewName;
  /** The nodes whose new type mentions it. */
  users: ts.Node[];
  constraint?: TypeTree | undefined;
}

export interface DeclareOptions {
  /** The default, for uses that cannot be given an argument. Without one, it is `any`. */
  fallback?: TypeTree;
  /** What an existing use of a type, or a `new` of it, is to pass for the sites of one parameter. */
  argumentAt(this: void, name: ts.Node, declaration: ts.Node, sites: readonly ts.Node[]): Task<TypeTree | undefined>;
}

type Hosts = Map<ts.Node, NewParameter[]>;

export function* declareParameters(
  links: Links,
  parameters: NewParameter[],
  typed: readonly Draft[],
  rewritten: readonly Site[],
  groups: ReadonlySet<Group>,
  options: DeclareOptions,
): Task<Plan | undefined> {
  const { compiler } = links.graph;
  const { syntax } = compiler;
  const ordered = [...parameters].sort((a, b) => Number(!!a.group.keyOf) - Number(!!b.group.keyOf));
  const hosts = hostsFor(links, ordered, groups);
  const existing = [...groups].flatMap((group) => group.existing?.name.text ?? []);
  if (!hosts || ordered.length + existing.length === 0) return undefined;
  const names = yield* chooseNames(compiler, ordered, [...hosts.keys()]);

  const passed = passOn(syntax, hosts);
  const uses = yield* each(typesAmong(syntax, hosts), (type) =>
    argumentsOfUses(compiler, type, hosts.get(type)!, passed.names, options),
  );
  const exposed = yield* filter([...hosts.keys()], (host) => isExposed(compiler, host, hosts.get(host)!, options));
  const lacksArguments = exposed.length > 0 || uses.some(({ isComplete }) => !isComplete);
  const given = uses.flatMap((each) => each.drafts);
  const declared = (withDefaults: boolean): Draft[] => [
    ...[...hosts.keys()].map((host) => declareOn(syntax, hosts, host, withDefaults, options.fallback ?? ANY)),
    ...typed,
    ...passed.drafts,
  ];
  const drafts = [...declared(lacksArguments), ...given];
  return {
    names: names.length > 0 ? names : existing,
    hosts: [...hosts.keys()],
    constraints: ordered.flatMap(({ constraint }) => constraint ?? []),
    drafts,
    withDefaults: hosts.size > 0 && (!lacksArguments || given.length > 0) ? declared(true) : undefined,
    changesArity: [...hosts.keys()].some(
      (host) => syntax.is(host, ...NAMED_TYPES) || typeParametersOf(host).length > 0,
    ),
    needsJudgement: treesWrittenBy(drafts).some((tree) => isKeyword(tree, "any")),
    own: [...hosts.keys(), ...rewritten.map(({ owner }) => owner)],
  };
}

/** A project that we cannot see may name it with the arguments that it takes today, or call it with nothing to infer from. */
function* isExposed(
  compiler: Compiler,
  host: ts.Node,
  parameters: readonly NewParameter[],
  { fallback }: DeclareOptions,
): Task<boolean> {
  const { syntax } = compiler;
  const isInferred = ({ users }: NewParameter): boolean => users.some((node) => siteAt(syntax, node).role !== "result");
  const needsArguments =
    syntax.is(host, ...NAMED_TYPES) ||
    typeParametersOf(host).length > 0 ||
    (!!fallback && !parameters.every(isInferred));
  return needsArguments && (yield* isSeenOutside(compiler, host));
}

function typesAmong(syntax: Syntax, hosts: Hosts): ts.Node[] {
  return [...hosts.keys()].filter((host) => syntax.is(host, ...NAMED_TYPES));
}

/** The declarations that hold each parameter's sites, and those that take such a type and handle its values. */
function hostsFor(links: Links, parameters: readonly NewParameter[], groups: ReadonlySet<Group>): Hosts | undefined {
  const { compiler, roots } = links.graph;
  const hosts: Hosts = new Map();
  const addTo = (host: ts.Node, added: readonly NewParameter[]): unknown =>
    hosts.set(
      host,
      parameters.filter((each) => added.includes(each) || hosts.get(host)?.includes(each)),
    );
  for (const parameter of parameters) {
    const holders = hostsOf(links, parameter.users);
    if (holders.length === 0) return undefined;
    for (const host of holders) addTo(host, [parameter]);
  }
  for (let round = 0; round < roots.length - 1; round++) {
    for (const type of typesAmong(compiler.syntax, hosts)) {
      const users = roots.filter((root) => mentionsOfType(compiler.syntax, type, root).length > 0);
      for (const root of users) if (hosts.has(root) || passesOn(links, root, groups)) addTo(root, hosts.get(type)!);
    }
  }
  return hosts;
}

/** Inside a declaration that has all of a type's new parameters, that type takes them as its arguments. */
function passOn(syntax: Syntax, hosts: Hosts): { drafts: Draft[]; names: Set<ts.Node> } {
  const passed = { drafts: [] as Draft[], names: new Set<ts.Node>() };
  for (const type of typesAmong(syntax, hosts)) {
    const trees = hosts.get(type)!.map(({ tree }) => tree);
    const inner = [...hosts].filter(([, own]) => hosts.get(type)!.every((parameter) => own.includes(parameter)));
    for (const [host] of inner) {
      for (const mention of mentionsOfType(syntax, type, host)) {
        const { name, typeArguments } = referenceOf(syntax, mention)!;
        if (passed.names.has(name) || typeArguments.length !== typeParametersOf(type).length) continue;
        passed.names.add(name);
        passed.drafts.push(
          ...(moveToParameter(syntax, host, mention, trees) ?? [addTypeArguments(name, typeArguments, trees)]),
        );
      }
    }
  }
  return passed;
}

/** A parameter after one with a default needs a default. A function that gets its parameter from a type infers it. */
function declareOn(syntax: Syntax, hosts: Hosts, host: ts.Node, withDefaults: boolean, fallback: TypeTree): Draft {
  const holder = syntax.is(host, "VariableDeclaration") ? host.initializer! : host;
  const isInferred = hosts.size > 1 && !syntax.is(host, ...NAMED_TYPES) && typeParametersOf(holder).length === 0;
  const hasDefault = (withDefaults && !isInferred) || typeParametersOf(holder).some(defaultOf);
  const list = hosts
    .get(host)!
    .map(({ tree, constraint }) => ({ name: tree, constraint, fallback: hasDefault ? fallback : undefined }));
  return declareTypeParameters(syntax, holder, list);
}

/** `const Menu: FC<Props> = (props) => …` cannot be generic, but `const Menu = <T,>(props: Props<T>) => …` can. */
function moveToParameter(
  syntax: Syntax,
  host: ts.Node,
  mention: ts.Node,
  typeArguments: readonly TypeTree[],
): Draft[] | undefined {
  const { is } = syntax;
  if (!is(host, "VariableDeclaration") || mention.parent !== host.type || !is(host.initializer, ...FUNCTIONS))
    return undefined;
  const [props] = host.initializer.parameters;
  const written = { ...treeOfNode(syntax, mention), typeArguments };
  return [removeAnnotation(host.type), ...(props && !props.type ? annotate(syntax, { node: props }, written) : [])];
}

function* argumentsOfUses(
  compiler: Compiler,
  type: ts.Node,
  parameters: readonly NewParameter[],
  passed: ReadonlySet<ts.Node>,
  { argumentAt }: DeclareOptions,
): Task<{ drafts: Draft[]; isComplete: boolean }> {
  const { syntax } = compiler;
  const references = yield* referencesTo(compiler, type);
  const drafts: Draft[] = [];
  // A class that is reached through its whole module may be used in any way, and a comment in JavaScript takes no edit.
  const isHidden = references.hidden.some((node) => syntax.is(type, ...CLASSES) || isJavaScript(node.getSourceFile()));
  let isComplete = references.isComplete && !isHidden;
  for (const name of references.nodes.filter((node) => !passed.has(node))) {
    const use = wholeName(syntax, name).parent;
    const isNew = syntax.is(use, "NewExpression");
    if ((!isNew && referenceOf(syntax, use)?.name !== name) || (isNew && isInside(use, type))) continue;
    const written = (use as ts.NewExpression).typeArguments;
    const isEditable = isPlainScript(name.getSourceFile().fileName) || name.getSourceFile() === type.getSourceFile();
    const fits = isEditable && (written?.length ?? 0) === typeParametersOf(type).length;
    const found = fits ? yield* each(parameters, ({ users }) => argumentAt(name, type, users)) : [undefined];
    if (found.every((tree) => tree !== undefined)) drafts.push(addTypeArguments(name, written, found));
    else isComplete &&= isNew && !written;
  }
  return { drafts, isComplete };
}

function* chooseNames(
  compiler: Compiler,
  parameters: readonly NewParameter[],
  hosts: readonly ts.Node[],
): Task<string[]> {
  const names: string[] = [];
  for (const { group, tree } of parameters)
    names.push((tree.name = yield* freeParameterName(compiler, hosts, names, !!group.keyOf)));
  return names;
}

export function* freeParameterName(
  compiler: Compiler,
  hosts: readonly ts.Node[],
  taken: readonly string[],
  isKey = false,
): Task<string> {
  const inScope = hosts
    .flatMap(ancestorsOf)
    .flatMap(typeParametersOf)
    .map(({ name }) => name.text);
  const isWritten = (name: string): boolean =>
    hosts.some((host) => identifiersNamed(compiler.syntax, host, name).length > 0);
  const letters = isKey ? ["K"] : ["T", "U", "V", "W"];
  for (let index = 0; ; index++) {
    const name = letters[index] ?? `${letters[0]!}${index - letters.length + 2}`;
    if ([...inScope, ...taken].includes(name) || isWritten(name)) continue;
    if (!(yield* each(hosts, (host) => compiler.resolveName(name, host, "Type"))).some(Boolean)) return name;
  }
}
