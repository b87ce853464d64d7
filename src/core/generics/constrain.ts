// Writes the least constraint that all uses of a type parameter need.
//
//     function size<T>(x: T) { return x.length * 2 }   ->   function size<T extends { length: number }>(x: T) …
import type ts from "typescript";
import { clip } from "../base/text";
import type { Compiler, Type } from "../compiler/compiler";
import {
  ancestorsOf,
  callOf,
  identifiersNamed,
  isInside,
  isJavaScript,
  nameOf,
  nodeAt,
  typeParametersOf,
  wholeName,
} from "../compiler/syntax";
import { each, wait, type Task } from "../compiler/task";
import { concrete, findLinks, memberOf, variableOfParameter, type Links, type Variable } from "../flow";
import {
  confirming,
  constraintOf,
  createWriter,
  declaredBoundsOf,
  firstSound,
  insertionIn,
  intersection,
  isEmptyObject,
  isKeyword,
  isSame,
  joinTypes,
  keyword,
  memberFor,
  mends,
  nearestReferencesTo,
  objectOf,
  remarkOn,
  replacement,
  showCode,
  subtreesOf,
  typesFitting,
  writeSignature,
  writtenTree,
  type Checked,
  type Draft,
  type Fix,
  type FixRequest,
  type Plan,
  type TypeTree,
  type TypeWriter,
} from "../rewrite";
import { startsWithShape } from "./constraints";
import { canBeMet, isMistake } from "./mistakes";

/** A member, an index, a call, iteration, arithmetic, a spread, and passing it on. Not a member that is misspelt. */
export const CONSTRAIN_CODES = [
  2322, 2339, 2344, 2345, 2349, 2351, 2356, 2362, 2363, 2365, 2407, 2461, 2464, 2488, 2536, 2538, 2638, 2698, 2700,
  2769, 7053,
];

interface Choice {
  parameter: ts.TypeParameterDeclaration;
  label: string;
  draft: Draft;
}

const MAX_CALLS = 12;

export function* constrain({ compiler, fileName, span, allowance }: FixRequest): Task<Fix[]> {
  const file = yield* compiler.sourceFile(fileName);
  const node =
    file && !isJavaScript(file) ? ancestorsOf(nodeAt(file, span.start)).find(({ end }) => end >= span.end) : undefined;
  const inScope = node ? ancestorsOf(node).flatMap(typeParametersOf) : [];
  if (!node || inScope.length === 0) return [];
  const unit = inScope.at(-1)!.parent;
  const links = yield* findLinks(compiler, [unit], [], { followsAll: true });
  yield* followTypes(links, unit, inScope);

  const variables = inScope.flatMap((parameter) => links.graph.variables.get(parameter) ?? []);
  const writer = createWriter(
    links,
    node,
    variables.map(({ group }) => group),
  );
  const choices = (yield* each(variables, (variable) => choicesFor(writer, variable))).filter(
    ({ length }) => length > 0,
  );
  const sets = [
    ...choices.flat().map((choice) => [choice]),
    ...(choices.length > 1 ? [choices.map((each) => each.at(-1)!)] : []),
  ];
  const plans = sets.map((set): Plan => ({
    drafts: set.map(({ draft }) => draft),
    own: [unit],
    label: set.map(({ label }) => label).join(" and "),
    confirm: canBeMet(set.map(({ parameter }) => parameter)),
  }));

  const confirm = mends(node, CONSTRAIN_CODES);
  let best: Checked | undefined;
  for (const plan of [...(yield* keyPlans(links, node)), ...plans]) {
    const checked = yield* firstSound(compiler, [confirming(plan, confirm)], allowance);
    if (checked && (!best || checked.revealed < best.revealed)) best = checked;
    if (best?.revealed === 0) break;
  }
  return best
    ? [{ kind: "constrain", title: `Constrain ${clip(best.plan.label!, 80)}${remarkOn(best)}`, edits: best.edits }]
    : [];
}

/** What types demand: `Store<T>`, `T[K]` and `T["id"]`. */
function* followTypes({ graph }: Links, unit: ts.Node, parameters: readonly ts.TypeParameterDeclaration[]): Task<void> {
  const { compiler } = graph;
  const { is } = compiler.syntax;
  const variableAt = (node: ts.Node): Variable | undefined => {
    const declared = is(node, "TypeReference")
      ? ancestorsOf(node)
          .flatMap(typeParametersOf)
          .find(({ name }) => name.text === node.getText())
      : undefined;
    return declared && parameters.includes(declared) ? variableOfParameter(graph, declared) : undefined;
  };
  for (const { parent: node } of parameters.flatMap(({ name }) => identifiersNamed(compiler.syntax, unit, name.text))) {
    const variable = variableAt(node);
    if (!variable) continue;
    variable.group.bounds.push(...(yield* declaredBoundsOf(compiler, [node])));
    if (!is(node.parent, "IndexedAccessType") || node.parent.objectType !== node) continue;
    const { indexType } = node.parent;
    const key = variableAt(indexType);
    if (key) key.group.keyOf ??= variable;
    else if (is(indexType, "LiteralType") && is(indexType.literal, "StringLiteral"))
      yield* memberOf(graph, variable, indexType.literal.text);
    else if (is(indexType, "NumberKeyword")) variable.group.bounds.push(concrete("list"));
  }
}

/** A declared name comes before the shape that it stands for. */
function* choicesFor(writer: TypeWriter, { group }: Variable): Task<Choice[]> {
  const { compiler } = writer.links.graph;
  const parameter = group.existing!;
  const { name, constraint } = parameter;
  const demands = yield* constraintOf({ ...writer, at: parameter }, group);
  const written = constraint && writtenTree(compiler.syntax, constraint);
  if (!demands || (written && isSame(demands, written))) return [];
  const keys = [...group.members.keys()];
  const given = yield* typeArgumentsOfCalls(compiler, parameter);
  if (yield* isMistake(compiler, parameter, demands, given)) return [];
  const named = startsWithShape(demands) ? yield* typesFitting(compiler, { keys, isWhole: true }, parameter) : [];
  const passed = startsWithShape(demands) ? yield* shapeOfCallers(compiler, parameter, given, keys) : [];
  const additions = isEmptyObject(demands) ? [keyword("object"), demands] : [...named.slice(0, 1), demands, ...passed];
  return additions.map((addition) => {
    const tree = written ? beside(written, addition) : addition;
    const draft = constraint ? replacement(constraint, tree) : insertionIn(name, name.end, " extends ", tree);
    return { parameter, label: `${name.text} to ${showCode(tree)}`, draft };
  });
}

/** What the nearest calls make of a type parameter today. */
function* typeArgumentsOfCalls(compiler: Compiler, parameter: ts.TypeParameterDeclaration): Task<Type[]> {
  const { syntax } = compiler;
  const host: ts.Node = parameter.parent;
  const declaration = nameOf(host) ? host : host.parent;
  const names = nameOf(declaration) ? yield* nearestReferencesTo(compiler, declaration) : [];
  const calls = names.flatMap((name) => (isInside(name, host) ? [] : (callOf(syntax, wholeName(syntax, name)) ?? [])));
  const types = yield* each(calls.slice(0, MAX_CALLS), function* (call) {
    const signature = yield* compiler.resolvedSignatureAt(call);
    return (
      signature &&
      (yield* compiler.instantiationOf(signature))?.typeArguments[typeParametersOf(host).indexOf(parameter)]
    );
  });
  return types.flatMap((type) => (type && !compiler.typeIs(type, "Any", "Unknown", "Instantiable") ? [type] : []));
}

/** The body may leave a member's type open, as `x.tags.includes(…)` does. Then it is what the callers pass. */
function* shapeOfCallers(
  compiler: Compiler,
  parameter: ts.TypeParameterDeclaration,
  given: readonly Type[],
  keys: readonly string[],
): Task<TypeTree[]> {
  const passed = yield* each(given, compiler.propertiesOf);
  const members = yield* each(keys, function* (key) {
    const properties = passed.map((all) => all.find(({ name }) => name === key));
    const present = properties.filter((property) => property !== undefined);
    const joined = yield* joinTypes(compiler, yield* each(present, compiler.typeOfSymbol), parameter);
    const isOptional = present.some((property) => compiler.symbolIs(property, "Optional"));
    if (!joined || present.length < properties.length) return undefined;
    return memberFor(key, joined.tree, isOptional);
  });
  return members.length > 0 && members.every((member) => member !== undefined) ? [objectOf(members)] : [];
}

/** Two flat shapes become one. */
function beside(constraint: TypeTree, addition: TypeTree): TypeTree {
  if (isKeyword(constraint, "any", "unknown", "object") || isEmptyObject(constraint)) return addition;
  const isFlat = (tree: TypeTree): boolean => subtreesOf(tree).filter(({ kind }) => kind === "object").length === 1;
  return constraint.kind === "object" &&
    addition.kind === "object" &&
    isFlat(constraint) &&
    isFlat(addition) &&
    !constraint.source?.includes("\n")
    ? objectOf([...constraint.members, ...addition.members])
    : intersection([constraint, addition]);
}

/** `from[key]`, where `key` is declared as a string, needs a parameter for the key. */
function* keyPlans(links: Links, node: ts.Node): Task<Plan[]> {
  const isIndex = ancestorsOf(node).some((outer) => links.graph.compiler.syntax.is(outer, "ElementAccessExpression"));
  const keys = [...links.graph.variables.values()].filter(
    ({ site, group }) => isIndex && site && group.keyOf?.group.existing,
  );
  const plans = yield* each(keys, function* ({ site, group }) {
    const groups = new Set([group, group.keyOf!.group]);
    const plan = yield* writeSignature(links, groups, site!, {
      nullability: "nowhere",
      keepsCasts: true,
      argumentAt: () => wait(undefined),
    });
    const owner = group.keyOf!.group.existing!.name.text;
    return plan ? [{ ...plan, label: `${owner}'s key: ${plan.names!.join(", ")} extends keyof ${owner}` }] : [];
  });
  return plans.flat();
}
