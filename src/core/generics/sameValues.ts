// Finds the places where a written type stands for the same values, and so would be the same type parameter.
//
//     function at(xs: ‸number[], index: number): number { return xs[index] }
//                      ^^^^^^                    ^^^^^^
import type ts from "typescript";
import { clip } from "../base/text";
import type { Compiler } from "../compiler/compiler";
import { FUNCTIONS, returnedBy, walk, type Syntax } from "../compiler/syntax";
import { each, wait, type Task } from "../compiler/task";
import { contentsOf, findLinks, isUseful, link, siteAt, summarize, type Group, type Links, type Site } from "../flow";
import { isSame, treeOfNode, typeOfConcrete } from "../rewrite";

const MADE = "The body makes such a value itself, or takes one from elsewhere, so it cannot work for any type.";

export interface Followed {
  links: Links;
  group: Group;
}

/** Where the same type is written again. `looksInto` can leave parts of the root out. */
export function sitesLike(
  syntax: Syntax,
  type: ts.Node,
  root: ts.Node,
  looksInto: (node: ts.Node) => boolean = () => true,
): Site[] {
  const tree = treeOfNode(syntax, type);
  const sites: Site[] = [];
  walk(root, (node) => {
    const isLike = node.kind === type.kind && isSame(treeOfNode(syntax, node), tree);
    if (isLike) sites.push(siteAt(syntax, node));
    return !isLike && !syntax.is(node, "TypeParameter") && looksInto(node);
  });
  return sites;
}

/** Through the site's declaration and its `takers`. Or why there is nothing to make generic. */
export function* follow(compiler: Compiler, site: Site, takers: readonly ts.Node[] = []): Task<Followed | string> {
  const { syntax } = compiler;
  if (returnsItsOwn(syntax, site)) return MADE;
  const roots = [site.unit!, ...takers];
  const sites = roots.flatMap((root) => sitesLike(syntax, site.node, root));
  const { graph } = yield* findLinks(compiler, roots, sites, { followsAll: true });
  const variable = graph.variables.get(site.node);
  if (!variable) return "This type is part of a larger one that is written the same way.";
  // No code shows the flows of an interface. Two members of one named type belong together, and two strings need not.
  const isType = syntax.is(site.owner, "InterfaceDeclaration", "TypeAliasDeclaration");
  for (const { node, owner } of isType && syntax.is(site.node, "TypeReference") ? sites : [])
    if (owner === site.owner) yield* link(graph, variable, graph.variables.get(node)!);

  // In `return a ?? b`, both are the result.
  for (const result of graph.results.values()) {
    const parts = result.kind === "union" ? result.parts.filter((part) => part.kind === "variable") : [];
    if (parts.some(({ group }) => group === variable.group))
      for (const part of parts.filter((each) => each.site)) yield* link(graph, variable, part);
  }

  const links = summarize(graph);
  const { group } = variable;
  if (yield* isMade(compiler, group)) return MADE;
  return site.role !== "parameter" || isUseful(links, group)
    ? { links, group }
    : `No ${clip(site.node.getText(), 40)} that goes in here comes out again, so a type parameter would tie nothing together.`;
}

/** Something is put in that did not come from the caller. What `JSON.parse` gives could be any type. */
function* isMade(compiler: Compiler, group: Group): Task<boolean> {
  const contents = group.variables
    .flatMap(contentsOf)
    .filter(({ kind }) => kind !== "nullish" && kind !== "intersection");
  const types = yield* each(contents, (term) =>
    term.kind === "concrete" ? typeOfConcrete(compiler, term) : wait(undefined),
  );
  return types.some((type) => !type || !compiler.typeIs(type, "Any"));
}

const PASSING_OPERATORS = [
  "QuestionQuestionToken",
  "BarBarToken",
  "AmpersandAmpersandToken",
  "CommaToken",
  "EqualsToken",
] as const;

/** What syntax alone shows: the function is declared to return this type, and computes or constructs it. */
function returnsItsOwn(syntax: Syntax, { node, owner }: Site): boolean {
  const { is } = syntax;
  if (!is(owner, ...FUNCTIONS) || !owner.type || !isSame(treeOfNode(syntax, owner.type), treeOfNode(syntax, node)))
    return false;
  return returnedBy(syntax, owner).some(
    (value) =>
      is(value, "NumericLiteral", "StringLiteral", "TemplateExpression", "NewExpression", "PrefixUnaryExpression") ||
      (is(value, "BinaryExpression") && !is(value.operatorToken, ...PASSING_OPERATORS)),
  );
}
