// Replaces a concrete type with a type parameter, wherever the same values flow. Existing uses keep their types.
//
//     function at(xs: ‸number[], index: number): number   ->   function at<T>(xs: T[], index: number): T
import type ts from "typescript";
import { clip } from "../base/text";
import type { Compiler } from "../compiler/compiler";
import {
  ancestorsOf,
  callOf,
  CLASSES,
  contains,
  FUNCTIONS,
  isCallback,
  isInside,
  NAMED_TYPES,
  nameOf,
  returnedBy,
  typeParametersOf,
  walk,
  wholeName,
  type Syntax,
} from "../compiler/syntax";
import { filter, type Task } from "../compiler/task";
import {
  contentsOf,
  findLinks,
  isUseful,
  link,
  siteAt,
  sitesOf,
  summarize,
  type Group,
  type Links,
  type Site,
} from "../flow";
import {
  changesMetadata,
  commandAllowance,
  createWriter,
  firstSound,
  hasName,
  hostsOf,
  referencesTo,
  treeOfNode,
  typeOfConcrete,
  writeSignature,
  writtenTree,
  type Offer,
  type Refactored,
  type Refactoring,
} from "../rewrite";
import { constraintsFor } from "./constraints";
import { PARAMETER_NAME } from "./declareParameter";
import { isValueUse, keepTypes, TOO_MANY_USES, treeAt } from "./keepTypes";

export const makeGeneric: Refactoring = { kind: "make-generic", offer, perform };

const CONCRETE = [
  "StringKeyword",
  "NumberKeyword",
  "BooleanKeyword",
  "BigIntKeyword",
  "SymbolKeyword",
  "ObjectKeyword",
  "TypeReference",
] as const;
const MADE = "The body makes such a value itself, so it cannot work for any type.";

function* offer(compiler: Compiler, node: ts.Node, isAsked: boolean): Task<Offer | undefined> {
  const site = siteUnder(compiler.syntax, node);
  if (!site) return undefined;
  const title = `Make ${clip(site.node.getText(), 30)} generic in ${nameOf(site.owner) ?? nameOf(site.owner.parent) ?? "this function"}`;
  if (returnsItsOwn(compiler.syntax, site)) return { title, reason: MADE };
  const followed = isAsked ? yield* follow(compiler, site) : undefined;
  return { title, reason: typeof followed === "string" ? followed : undefined };
}

function siteUnder(syntax: Syntax, node: ts.Node): Site | undefined {
  const { is } = syntax;
  const type = [node, node.parent, node.parent?.parent].find((each, depth) =>
    depth === 0
      ? is(each, ...CONCRETE, "ArrayType", "UnionType")
      : is(node, "Identifier") && is(each, "TypeReference") && contains(each.typeName, node),
  );
  const around = type ? ancestorsOf(type) : [];
  const isParameter = around.flatMap(typeParametersOf).some(({ name }) => hasName(treeOfNode(syntax, type), name.text));
  if (
    !type ||
    isParameter ||
    type.getText() === "const" ||
    PARAMETER_NAME.test(type.getText()) ||
    around.some((outer) => is(outer, "TypeParameter", "Decorator"))
  )
    return undefined;
  const site = siteAt(syntax, type);
  return site.unit && site.role !== "local" && !isCallback(syntax, site.owner) ? site : undefined;
}

/** What syntax alone shows: the function is declared to return this type, and computes or constructs it. */
function returnsItsOwn(syntax: Syntax, { node, owner }: Site): boolean {
  if (!syntax.is(owner, ...FUNCTIONS) || owner.type?.getText() !== node.getText()) return false;
  return returnedBy(syntax, owner).some(
    (value) =>
      syntax.is(
        value,
        "NumericLiteral",
        "StringLiteral",
        "TemplateExpression",
        "NewExpression",
        "PrefixUnaryExpression",
      ) ||
      (syntax.is(value, "BinaryExpression") && !/^(\?\?|\|\||&&|,|=)$/.test(value.operatorToken.getText())),
  );
}

/** The sites that share the clicked one's values, or why there is nothing to make generic. */
function* follow(compiler: Compiler, site: Site): Task<{ links: Links; group: Group } | string> {
  const { syntax } = compiler;
  const text = site.node.getText();
  const sites: Site[] = [];
  walk(site.unit!, (node) => {
    const isSame = node.kind === site.node.kind && node.getText() === text;
    if (isSame) sites.push(siteAt(syntax, node));
    return !isSame && !syntax.is(node, "TypeParameter");
  });
  const { graph } = yield* findLinks(compiler, [site.unit!], sites, { followsAll: true });
  const variable = graph.variables.get(site.node)!;
  // No code shows the flows of an interface. Two members of one named type belong together, and two strings need not.
  const isType = syntax.is(site.owner, "InterfaceDeclaration", "TypeAliasDeclaration");
  if (isType && syntax.is(site.node, "TypeReference"))
    for (const other of sites) yield* link(graph, variable, graph.variables.get(other.node)!);

  // In `return a ?? b`, both are the result.
  for (const result of graph.results.values()) {
    const parts = result.kind === "union" ? result.parts.filter((part) => part.kind === "variable") : [];
    if (parts.some(({ group }) => group === variable.group))
      for (const part of parts.filter((each) => each.site)) yield* link(graph, variable, part);
  }

  const links = summarize(graph);
  const { group } = variable;
  const contents = group.variables.flatMap(contentsOf).filter(({ kind }) => kind !== "nullish");
  const made = yield* filter(contents, function* (term) {
    const type = term.kind === "concrete" ? yield* typeOfConcrete(compiler, term) : undefined;
    return term.kind !== "intersection" && !(type && compiler.typeIs(type, "Any"));
  });
  if (made.length > 0) return MADE;
  const isTied = site.role !== "parameter" || isUseful(links, group);
  return isTied
    ? { links, group }
    : `No ${text} that goes in here comes out again, so a type parameter would tie nothing together.`;
}

function* perform(compiler: Compiler, node: ts.Node): Task<Refactored> {
  const { syntax } = compiler;
  const site = siteUnder(syntax, node);
  const followed =
    site && returnsItsOwn(syntax, site)
      ? MADE
      : site
        ? yield* follow(compiler, site)
        : "Put the cursor on a type in a signature or a member.";
  if (typeof followed === "string") return { reason: followed };
  const { links, group } = followed;
  const { node: old } = site!;
  const groups = new Set([group]);
  const nodes = sitesOf(group).map((each) => each.node);
  const constraints = yield* constraintsFor(createWriter(links, old, groups), nodes);
  const [host] = hostsOf(links, nodes);
  const named = host && (nameOf(host) ? host : host.parent);
  const references = named && nameOf(named) ? yield* referencesTo(compiler, named) : { nodes: [], isComplete: true };
  if (!references.isComplete) return { reason: TOO_MANY_USES };
  const outside = references.nodes
    .filter((name) => !isInside(name, host!))
    .map((name) => ({ name, use: wholeName(syntax, name) }));
  const loose = outside.find(({ use }) => losesItsType(syntax, use, host!));
  if (loose) return { reason: `${clip(loose.use.parent.getText(), 40)} could not keep its type.` };
  const uses = outside
    .filter(
      ({ use }) => syntax.is(use.parent, "TypeQuery") || (!syntax.is(host, ...NAMED_TYPES) && callOf(syntax, use)),
    )
    .map(({ name }) => ({ name, typeArguments: [old] }));

  const allowance = commandAllowance(compiler);
  for (const constraint of [...constraints, writtenTree(syntax, old)]) {
    const plan = yield* writeSignature(links, groups, site!, {
      nullability: "nowhere",
      keepsCasts: false,
      keepsOtherTypes: true,
      fallback: writtenTree(syntax, old),
      constraintFor: () => constraint,
      argumentAt: (name) => treeAt(compiler, old, name),
    });
    if (!plan) return { reason: "No declaration around this type can take a type parameter." };
    if (changesMetadata(compiler, plan))
      return { reason: "The decorator metadata that is emitted for it would change." };
    const added = yield* keepTypes(compiler, plan.drafts, uses);
    const checked = yield* firstSound(
      compiler,
      [{ ...plan, drafts: [...plan.drafts, ...added], withDefaults: undefined, revealsNothing: true }],
      allowance,
    );
    if (checked) return checked.isComplete ? { edits: checked.edits } : { reason: TOO_MANY_USES };
  }
  return { reason: `The code would not compile with a type parameter in place of ${old.getText()}.` };
}

/** Type arguments on a mere value would show in the JavaScript. A function that is handed on gets them from its taker. */
function losesItsType(syntax: Syntax, use: ts.Node, host: ts.Node): boolean {
  const { is } = syntax;
  if (is(host, ...CLASSES)) return isValueUse(syntax, use) && !is(use.parent, "PropertyAccessExpression");
  return (
    !is(host, ...NAMED_TYPES) &&
    isValueUse(syntax, use) &&
    !is(use.parent, "CallExpression", "NewExpression", "JsxExpression")
  );
}
