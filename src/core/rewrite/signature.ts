// Turns a choice of groups into one plan: the types at their sites, and the constraints of the parameters in them.
import type ts from "typescript";
import type { FileEdit } from "../base/edits";
import { asOperand, joinUnion } from "../base/precedence";
import { mentions } from "../base/text";
import type { Type } from "../compiler/compiler";
import { annotationOf, type Syntax } from "../compiler/syntax";
import { each, wait, type Task } from "../compiler/task";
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
  type Term,
  type Variable,
} from "../flow";
import { declareParameters, type DeclareOptions, type NewParameter } from "./declare";
import type { Plan } from "./plan";
import { addTypeArguments, annotate, annotateResult, isBareRest } from "./syntaxEdits";
import { constraintOf, isParameterList, textOfGroup, textOfTerm, type TypeWriter } from "./typeText";

/**
 * Where a `null` or `undefined` that reaches a site is written. Narrowing may well remove it before the result.
 * `handled` writes what the body does about them: it accepts them going in, and promises none coming out.
 */
export type Nullability = "handled" | "nowhere" | "stored" | "everywhere";

export interface SignatureOptions extends DeclareOptions {
  nullability: Nullability;
  /** Leaves `as any` as it is, and a variable whose `any` allows more than what it holds. */
  keepsCasts: boolean;
  /** The sites have real types, so each becomes its parameter and nothing else. */
  keepsOtherTypes?: boolean;
  constraintOf?: typeof constraintOf;
}

/** A variable's `any` stays rather than become a longer type than this. */
const MAX_LOCAL_LENGTH = 80;

export function* writeSignature(
  links: Links,
  groups: ReadonlySet<Group>,
  clicked: Site,
  { nullability, keepsCasts, ...options }: SignatureOptions,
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

  const edits: FileEdit[] = [];
  const rewritten: Site[] = [];
  const texts = new Map<ts.Node, string>();
  for (const variable of [...graph.variables.values()]
    .filter(({ site }) => site)
    .sort((a, b) => a.site!.node.pos - b.site!.node.pos)) {
    const site = variable.site!;
    users = [site.node];
    if (keepsCasts && isCastLike(syntax, variable, groups)) continue;
    const plain = (): string | undefined =>
      groups.has(variable.group) ? writer.parameterFor(variable.group) : undefined;
    const type = options.keepsOtherTypes ? plain() : yield* textOfSite(writer, variable, nullability);
    if (type === undefined || (site.role === "local" && site.node !== clicked.node && type.length > MAX_LOCAL_LENGTH))
      continue;
    // Every fix leaves fewer `any`s, which is why repeating them ends.
    if (mentions(type, "any")) return undefined;
    const isTwin = ({ node }: Site): boolean => node.parent === site.node.parent && texts.get(node) === type;
    if (syntax.is(site.node.parent, "UnionType") && rewritten.some(isTwin)) return undefined;
    texts.set(site.node, type);
    rewritten.push(site);
    edits.push(
      ...annotate(
        syntax,
        !options.keepsOtherTypes && isParameterList(syntax, variable.group) ? { node: site.node.parent } : site,
        type,
      ),
    );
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
  for (const [node, made] of graph.constructed) {
    users = [node];
    edits.push(...(yield* argumentsOfNew(writer, node, made)));
  }
  for (const parameter of parameters.values()) {
    users = [...parameter.users];
    const isList =
      isParameterList(syntax, parameter.group) ||
      (sitesOf(parameter.group).some((site) => isBareRest(syntax, site)) && !parameter.group.element);
    parameter.constraint =
      isList && !options.keepsOtherTypes
        ? "unknown[]"
        : yield* (options.constraintOf ?? constraintOf)(writer, parameter.group);
  }
  return yield* declareParameters(links, [...parameters.values()], edits, rewritten, groups, options);
}

export function isCastLike({ is }: Syntax, { site, group }: Variable, groups: ReadonlySet<Group>): boolean {
  const parent = site?.node.parent;
  return (
    is(parent, "AsExpression", "TypeAssertionExpression") || (is(parent, "VariableDeclaration") && !groups.has(group))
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
    if (type && !/^(any|never|Promise<never>)$/.test(type)) parts.push(type);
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

/** A `new Set()` or `new Promise(…)` has nothing to infer from, and would hand `unknown` to the new parameter. */
function* argumentsOfNew(writer: TypeWriter, node: ts.NewExpression, made: Term): Task<FileEdit[]> {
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
  const texts = yield* each(terms, (term) => (isEmpty(term) ? wait("never") : textOfTerm(writer, term)));
  return [addTypeArguments(node.expression, undefined, texts)];
}
