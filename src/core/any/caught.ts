// A caught value may be anything, so it becomes `unknown`, and each use says what it takes it for.
//
//     catch (problem: any) { show(problem.message) }   ->   catch (problem) { show((problem as Error).message) }
import type ts from "typescript";
import type { Compiler } from "../compiler/compiler";
import { identifiersNamed, nameOf, wholeName, type Syntax } from "../compiler/syntax";
import { filter, type Task } from "../compiler/task";
import type { Links, Site } from "../flow";
import {
  annotate,
  constraintOf,
  createWriter,
  insertionIn,
  lengthOf,
  objectOf,
  reference,
  removeAnnotation,
  showCode,
  subtreesOf,
  typesFitting,
  UNKNOWN,
  type Draft,
  type Plan,
  type TypeTree,
} from "../rewrite";

const ERROR = reference("Error");
/** More casts, or a longer one, bury the code. */
const MOST = { casts: 6, length: 80 };

export function isMemberOfError(key: string): boolean {
  return ["name", "message", "stack", "cause"].includes(key);
}

export function catchClauseOf({ is }: Syntax, { node }: Site): ts.CatchClause | undefined {
  const clause = node.parent.parent;
  return is(clause, "CatchClause") && clause.variableDeclaration?.type === node ? clause : undefined;
}

export function* planCaught(links: Links, site: Site, clause: ts.CatchClause): Task<Plan[]> {
  const { compiler } = links.graph;
  const name = nameOf(clause.variableDeclaration!) ?? "";
  const uses = yield* filter(identifiersNamed(compiler.syntax, clause.block, name), (use) =>
    needsType(compiler, use, site),
  );
  if (uses.length === 0 || uses.length > MOST.casts) return [];
  const keys = uses.map(({ parent }) =>
    compiler.syntax.is(parent, "PropertyAccessExpression") ? parent.name.text : undefined,
  );
  const isOfError = (key: string | undefined): boolean => key === undefined || isMemberOfError(key);
  const read = [...new Set(keys.filter((key) => key !== undefined))];
  const declared = keys.every(isOfError)
    ? []
    : yield* typesFitting(compiler, { keys: read, name: "error", isWhole: false }, site.node);
  const shapes = yield* shapesOf(links, site);
  const choices = [
    ...declared.slice(0, 1).map((tree) => keys.map(() => tree)),
    keys.map((key) => (isOfError(key) ? ERROR : shapes.get(key!))),
  ];
  const declaration = compiler.isStrict("useUnknownInCatchVariables")
    ? [removeAnnotation(site.node)]
    : annotate(compiler.syntax, site, UNKNOWN);
  return choices.filter(areWritable).map((trees) => ({
    label: `unknown, and read it as ${showCode(trees.find((tree) => tree !== ERROR) ?? ERROR)}`,
    drafts: [...declaration, ...uses.flatMap((use, index) => castOf(compiler.syntax, use, trees[index]!))],
    own: [clause],
    revealsNothing: true,
  }));
}

function areWritable(trees: (TypeTree | undefined)[]): trees is TypeTree[] {
  return trees.every((tree) => tree && lengthOf(tree) <= MOST.length);
}

/** A member is read from it, or it is handed to something with a type, and no test has told its own. */
function* needsType(compiler: Compiler, use: ts.Node, { node }: Site): Task<boolean> {
  const { syntax, typeIs } = compiler;
  const symbol = wholeName(syntax, use) === use ? yield* compiler.symbolAt(use) : undefined;
  if (!symbol || !(yield* compiler.declarationsOf(symbol)).includes(node.parent)) return false;
  if (!typeIs(yield* compiler.typeAt(use), "Any")) return false;
  if (syntax.is(use.parent, "PropertyAccessExpression")) return true;
  const wanted = syntax.is(use.parent, "CallExpression", "PropertyAssignment")
    ? yield* compiler.contextualTypeAt(use as ts.Expression)
    : undefined;
  return !!wanted && !typeIs(wanted, "Any", "Unknown");
}

/** For each member that is read, a shape with that one alone. */
function* shapesOf(links: Links, { node }: Site): Task<Map<unknown, TypeTree>> {
  const demanded = yield* constraintOf(createWriter(links, node), links.graph.variables.get(node)!.group, 1);
  const shape = demanded && subtreesOf(demanded).find((tree) => tree.kind === "object");
  return new Map(shape?.members.map((member) => [member.key, objectOf([member])]));
}

function castOf({ is }: Syntax, use: ts.Node, type: TypeTree): Draft[] {
  if (!is(use.parent, "PropertyAccessExpression")) return [insertionIn(use, use.end, " as ", type)];
  return [insertionIn(use, use.getStart(), "("), insertionIn(use, use.end, " as ", type, ")")];
}
