// The declarations that a value may pass through on its way: a column type, the props that hold it, their component.
import type ts from "typescript";
import type { Compiler } from "../compiler/compiler";
import { NAMED_TYPES, referenceOf, typeParametersOf, walk, writesAny } from "../compiler/syntax";
import { cached, each, type Task } from "../compiler/task";
import { canEditWith, rootAround, takersOf } from "../rewrite";

const known = new WeakMap<Compiler, Map<ts.Node, ts.Node[]>>();

/** Each is followed whole, and a fix that edits more than this is no longer one change. */
const MAX_ROOTS = 10;

export function findRelated(compiler: Compiler, unit: ts.Node): Task<readonly ts.Node[]> {
  if (!known.has(compiler)) known.set(compiler, new Map());
  return cached(known.get(compiler)!, unit, () => collectRelated(compiler, unit));
}

function* collectRelated(compiler: Compiler, unit: ts.Node): Task<ts.Node[]> {
  const { syntax } = compiler;
  const roots = new Set([rootAround(syntax, unit) ?? unit]);
  for (const root of roots) {
    const isType = syntax.is(root, ...NAMED_TYPES);
    const takers =
      isType && (root === unit || typeParametersOf(root).length === 0) ? yield* takersOf(compiler, root) : [];
    for (const other of [...(yield* typesWithAny(compiler, root)), ...takers])
      if (roots.size < MAX_ROOTS && canEditWith(compiler, other, unit)) roots.add(other);
  }
  return [...roots];
}

/** The project's types without parameters that a declaration mentions, and that have an `any`. */
function* typesWithAny(compiler: Compiler, root: ts.Node): Task<ts.Node[]> {
  const { syntax } = compiler;
  const names = new Map<string, ts.Node>();
  walk(root, (node) => {
    const reference = referenceOf(syntax, node);
    if (reference?.typeArguments.length === 0) names.set(reference.name.getText(), reference.name);
  });
  const declarations = yield* each([...names.values()], function* (name) {
    const symbol = yield* compiler.symbolAt(name);
    return symbol && (yield* compiler.homeOf(symbol)) === "project" ? yield* compiler.declarationsOf(symbol) : [];
  });
  return declarations
    .flat()
    .filter(
      (node) => syntax.is(node, ...NAMED_TYPES) && typeParametersOf(node).length === 0 && writesAny(syntax, node),
    );
}
