// The names that are visible while a body is followed.
import type ts from "typescript";
import { isWordAt } from "../base/text";
import { contains } from "../compiler/syntax";
import type { Task } from "../compiler/task";
import { elementOf, memberOf } from "./assign";
import type { Graph } from "./graph";
import {
  isFollowed,
  mark,
  named,
  OPAQUE,
  resolveVariable,
  unionOf,
  variablesIn,
  withoutNullish,
  type Term,
} from "./terms";

export interface Scope {
  readonly graph: Graph;
  readonly names: Map<string, Term>;
  readonly outer?: Scope;
  /** What the function around returns and yields, and what it is declared to. */
  readonly frame?: { returned: Term[]; yielded: Term[]; expected: Term | undefined };
  /** Handed down, because statements and expressions contain each other. */
  readonly evaluate: (scope: Scope, node: ts.Node, expected?: Term) => Task<Term>;
}

export function innerScope(outer: Scope, frame = outer.frame): Scope {
  return { graph: outer.graph, names: new Map(), outer, frame, evaluate: outer.evaluate };
}

export function lookUp(scope: Scope, name: string): Term | undefined {
  for (let current: Scope | undefined = scope; current; current = current.outer) {
    const term = current.names.get(name);
    if (term) return term;
  }
  return undefined;
}

/** With more than one root, a name may stand for one of them. */
export function mayLeadToSite({ roots }: Graph, term: Term): boolean {
  const isName = (part: Term): boolean => resolveVariable(part).kind === "named";
  return isFollowed(term) || (roots.length > 1 && isName(withoutNullish(resolveVariable(term))));
}

/** With more than one root, the declaration that the others take is reached by its name alone. */
export function noteName({ roots, liveNames }: Graph, name: string, term: Term): void {
  const mayHoldSite =
    (roots.length > 1 && term.kind !== "concrete") ||
    variablesIn(term).some(({ group, site }) => site ?? !group.existing);
  if (mayHoldSite) liveNames.add(name);
}

export function isLive({ candidates, liveNames, source, followsAll }: Graph, node: ts.Node): boolean {
  if (followsAll) return true;
  for (const candidate of candidates) if (contains(node, candidate)) return true;
  const text = source.slice(node.pos, node.end);
  for (const name of liveNames) {
    for (let at = text.indexOf(name); at >= 0; at = text.indexOf(name, at + 1))
      if (isWordAt(text, at, name)) return true;
  }
  return false;
}

/** Gives a name, or each name in a destructuring pattern, its term. */
export function* bind(scope: Scope, name: ts.Node | undefined, term: Term): Task<void> {
  const { graph } = scope;
  const { is } = graph.compiler.syntax;
  if (is(name, "Identifier")) {
    scope.names.set(name.text, term);
    noteName(graph, name.text, term);
  }
  if (!is(name, "ObjectBindingPattern", "ArrayBindingPattern")) return;
  for (const [index, element] of name.elements.entries()) {
    if (!is(element, "BindingElement") || !element.name) continue;
    const written = element.propertyName ?? element.name;
    const isQuoted = is(written, "ComputedPropertyName") && is(written.expression, "StringLiteral");
    const key = (isQuoted ? written.expression : written) as { text?: string };
    const part = is(name, "ArrayBindingPattern")
      ? element.dotDotDotToken
        ? named("Array", yield* elementOf(graph, term))
        : yield* elementOf(graph, term, index)
      : element.dotDotDotToken || key.text === undefined
        ? OPAQUE
        : yield* memberOf(graph, term, key.text);
    const fallback = element.initializer && (yield* scope.evaluate(scope, element.initializer, part));
    if (fallback) mark(part, "mayBeMissing");
    yield* bind(scope, element.name, fallback ? unionOf([withoutNullish(part), fallback]) : part);
  }
}
