// Declares new type parameters, hands them on between the declarations that share them, and gives each other use of a
// type its own arguments.
import type ts from "typescript";
import type { FileEdit } from "../base/edits";
import { mentions } from "../base/text";
import { isPlainScript, type Compiler } from "../compiler/compiler";
import {
  ancestorsOf,
  defaultOf,
  FUNCTIONS,
  isInside,
  NAMED_TYPES,
  referenceOf,
  typeParametersOf,
  wholeName,
  type Syntax,
} from "../compiler/syntax";
import { each, type Task } from "../compiler/task";
import type { Group, Links, Site } from "../flow";
import { hostsOf, mentionsOfType, passesOn } from "./hosts";
import { withImports } from "./imports";
import type { Plan } from "./plan";
import { identifiersNamed, referencesTo } from "./references";
import { addTypeArguments, annotate, declareTypeParameters, removeAnnotation } from "./syntaxEdits";

export interface NewParameter {
  group: Group;
  /** Stands in the text until the real name is chosen. */
  mark: string;
  /** The nodes whose new type mentions it. */
  users: ts.Node[];
  constraint?: string;
}

export interface DeclareOptions {
  /** The default, for uses that cannot be given an argument. Without one, it is `any`. */
  fallback?: string;
  /** What an existing use of a type, or a `new` of it, is to pass for the sites of one parameter. */
  argumentAt(this: void, name: ts.Node, declaration: ts.Node, sites: readonly ts.Node[]): Task<string | undefined>;
}

export function* declareParameters(
  links: Links,
  parameters: NewParameter[],
  typed: readonly FileEdit[],
  rewritten: readonly Site[],
  groups: ReadonlySet<Group>,
  options: DeclareOptions,
): Task<Plan | undefined> {
  const { compiler, roots } = links.graph;
  const { syntax } = compiler;
  const ordered = [...parameters].sort((a, b) => Number(!!a.group.keyOf) - Number(!!b.group.keyOf));
  const byHost = new Map<ts.Node, NewParameter[]>();
  const addTo = (host: ts.Node, added: readonly NewParameter[]): unknown =>
    byHost.set(
      host,
      ordered.filter((each) => added.includes(each) || byHost.get(host)?.includes(each)),
    );
  for (const parameter of ordered) {
    const hosts = hostsOf(links, parameter.users);
    if (hosts.length === 0) return undefined;
    for (const host of hosts) addTo(host, [parameter]);
  }
  const types = (): ts.Node[] => [...byHost.keys()].filter((host) => syntax.is(host, ...NAMED_TYPES));
  for (let round = 0; round < roots.length - 1; round++) {
    for (const type of types()) {
      const users = roots.filter((root) => mentionsOfType(syntax, type, root).length > 0);
      for (const root of users) if (byHost.has(root) || passesOn(links, root, groups)) addTo(root, byHost.get(type)!);
    }
  }

  const edits = [...typed];
  const passed = new Set<ts.Node>();
  for (const type of types()) {
    const marks = byHost.get(type)!.map(({ mark }) => mark);
    const inner = [...byHost].filter(([, own]) => byHost.get(type)!.every((parameter) => own.includes(parameter)));
    for (const [host] of inner) {
      for (const mention of mentionsOfType(syntax, type, host)) {
        const { name, typeArguments } = referenceOf(syntax, mention)!;
        if (passed.has(name) || typeArguments.length !== typeParametersOf(type).length) continue;
        passed.add(name);
        edits.push(
          ...(moveToParameter(syntax, host, mention, marks) ?? [addTypeArguments(name, typeArguments, marks)]),
        );
      }
    }
  }
  const uses = yield* each(types(), (type) => argumentsOfUses(compiler, type, byHost.get(type)!, passed, options));
  const lacksArguments = uses.some(({ isComplete }) => !isComplete);

  const names = yield* chooseNames(compiler, ordered, [...byHost.keys()]);
  function finish(withDefaults: boolean, added: readonly FileEdit[]): Task<FileEdit[]> {
    const declarations = [...byHost].map(([host, own]) => {
      const holder = syntax.is(host, "VariableDeclaration") ? host.initializer! : host;
      const isInferred = byHost.size > 1 && !syntax.is(host, ...NAMED_TYPES) && typeParametersOf(holder).length === 0;
      const fallback =
        (withDefaults && !isInferred) || typeParametersOf(holder).some(defaultOf)
          ? ` = ${options.fallback ?? "any"}`
          : "";
      const list = own.map(({ mark, constraint }) => `${mark}${constraint ? ` extends ${constraint}` : ""}${fallback}`);
      return declareTypeParameters(syntax, holder, list);
    });
    const all = [...declarations, ...edits, ...added];
    return withImports(
      compiler,
      all.map((edit) => ({ ...edit, text: edit.text.replace(/\0\d+\0/g, (mark) => names.get(mark)!) })),
    );
  }
  const existing = [...groups].flatMap((group) => group.existing?.name.text ?? []);
  if (names.size + existing.length === 0) return undefined;
  const given = uses.flatMap((each) => each.edits);
  const final = yield* finish(lacksArguments, given);
  return {
    names: names.size > 0 ? [...names.values()] : existing,
    edits: final,
    withDefaults: byHost.size > 0 && (!lacksArguments || given.length > 0) ? yield* finish(true, []) : undefined,
    changesArity: [...byHost.keys()].some(
      (host) => syntax.is(host, ...NAMED_TYPES) || typeParametersOf(host).length > 0,
    ),
    needsJudgement: final.some(({ text }) => mentions(text, "any")),
    own: [...byHost.keys(), ...rewritten.map(({ owner }) => owner)],
  };
}

/** `const Menu: FC<Props> = (props) => …` cannot be generic, but `const Menu = <T,>(props: Props<T>) => …` can. */
function moveToParameter(
  syntax: Syntax,
  host: ts.Node,
  mention: ts.Node,
  marks: readonly string[],
): FileEdit[] | undefined {
  const { is } = syntax;
  if (!is(host, "VariableDeclaration") || mention.parent !== host.type || !is(host.initializer, ...FUNCTIONS))
    return undefined;
  const [props] = host.initializer.parameters;
  const written = `${mention.getText()}<${marks.join(", ")}>`;
  return [removeAnnotation(host.type), ...(props && !props.type ? annotate(syntax, { node: props }, written) : [])];
}

function* argumentsOfUses(
  compiler: Compiler,
  type: ts.Node,
  parameters: readonly NewParameter[],
  passed: ReadonlySet<ts.Node>,
  { argumentAt }: DeclareOptions,
): Task<{ edits: FileEdit[]; isComplete: boolean }> {
  const { syntax } = compiler;
  const references = yield* referencesTo(compiler, type);
  const edits: FileEdit[] = [];
  let { isComplete } = references;
  for (const name of references.nodes.filter((node) => !passed.has(node))) {
    const use = wholeName(syntax, name).parent;
    const isNew = syntax.is(use, "NewExpression");
    if ((!isNew && referenceOf(syntax, use)?.name !== name) || (isNew && isInside(use, type))) continue;
    const written = (use as ts.NewExpression).typeArguments;
    const isEditable = isPlainScript(name.getSourceFile().fileName) || name.getSourceFile() === type.getSourceFile();
    const fits = isEditable && (written?.length ?? 0) === typeParametersOf(type).length;
    const found = fits ? yield* each(parameters, ({ users }) => argumentAt(name, type, users)) : [undefined];
    if (found.every((text) => text !== undefined)) edits.push(addTypeArguments(name, written, found));
    else isComplete &&= isNew && !written;
  }
  return { edits, isComplete };
}

function* chooseNames(
  compiler: Compiler,
  parameters: readonly NewParameter[],
  hosts: readonly ts.Node[],
): Task<Map<string, string>> {
  const names = new Map<string, string>();
  for (const { group, mark } of parameters)
    names.set(mark, yield* freeParameterName(compiler, hosts, [...names.values()], !!group.keyOf));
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
