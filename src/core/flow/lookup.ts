// Looks into the declarations that terms name: aliases, members and overloads.
import type ts from "typescript";
import { append } from "../base/groups";
import type { Compiler } from "../compiler/compiler";
import {
  ancestorsOf,
  annotationOf,
  BODIES,
  childrenOf,
  CLASSES,
  fieldsOf,
  isParameterProperty,
  NAMED_TYPES,
  nameOf,
  referenceOf,
  typeParametersOf,
} from "../compiler/syntax";
import { cached, each, wait, type Task } from "../compiler/task";
import { declarationOfCall } from "../compiler/types";
import { termOfMember, termOfType } from "./annotations";
import type { Graph } from "./graph";
import { OPAQUE, type Bindings, type NamedTerm, type Term } from "./terms";

/** The same few annotations, in the signatures of what is called, come up in declaration after declaration. */
const lookedUp = new WeakMap<Compiler, Map<ts.Node, readonly ts.Node[]>>();

function declarationsOf(graph: Graph, term: NamedTerm): Task<readonly ts.Node[]> {
  if (term.declarations) return wait(term.declarations);
  if (!term.node) return lookUpDeclarations(graph, term);
  if (!lookedUp.has(graph.compiler)) lookedUp.set(graph.compiler, new Map());
  return cached(lookedUp.get(graph.compiler)!, term.node, () => lookUpDeclarations(graph, term));
}

function* lookUpDeclarations({ compiler, roots }: Graph, term: NamedTerm): Task<readonly ts.Node[]> {
  const name = term.node && referenceOf(compiler.syntax, term.node)?.name;
  const symbol = yield* name ? compiler.symbolAt(name) : compiler.resolveName(term.name, roots[0]!, "Type");
  const declarations = symbol ? yield* compiler.declarationsOf(symbol) : [];
  return (term.declarations = declarations.filter((node) => compiler.syntax.is(node, ...NAMED_TYPES)));
}

export function bindingsOf(declaration: ts.Node, typeArguments: readonly Term[]): Bindings {
  return new Map(typeParametersOf(declaration).map(({ name }, index) => [name.text, typeArguments[index] ?? OPAQUE]));
}

/** Looks through aliases. */
export function withoutAliases(graph: Graph, term: Term): Task<Term> {
  return term.kind === "named" ? throughAliases(graph, term) : wait(term);
}

/** The parts of a union, with those behind aliases. */
export function* alternativesOf(graph: Graph, parts: readonly Term[], depth = 0): Task<Term[]> {
  const found = yield* each(parts, function* (part) {
    const opened = depth < 3 ? yield* withoutAliases(graph, part) : part;
    return opened.kind === "union" ? yield* alternativesOf(graph, opened.parts, depth + 1) : [part];
  });
  return found.flat();
}

function* throughAliases(graph: Graph, term: Term): Task<Term> {
  let current = term;
  for (let steps = 0; steps < 8 && current.kind === "named" && current.name !== "Array"; steps++) {
    const [declaration] = yield* declarationsOf(graph, current);
    if (!graph.compiler.syntax.is(declaration, "TypeAliasDeclaration")) break;
    current = termOfType(graph, declaration.type, bindingsOf(declaration, current.typeArguments));
  }
  return current;
}

/** A member of a class or interface, or of its bases. The empty name means its call signatures. */
export function* declaredMember(graph: Graph, term: NamedTerm, name: string, depth = 0): Task<Term | undefined> {
  const { syntax } = graph.compiler;
  const { is } = syntax;
  const declarations = (yield* declarationsOf(graph, term)).filter((node) =>
    is(node, "InterfaceDeclaration", "ClassDeclaration", "ClassExpression"),
  );
  const found = declarations.flatMap((declaration) => membersByName(graph, declaration).get(name) ?? []);
  if (found.length > 0) {
    const bindings = new Map(bindingsOf(declarations[0]!, term.typeArguments)).set("this", term);
    return name ? termOfMember(graph, found, bindings) : { kind: "overloads", declarations: found, bindings };
  }
  for (const declaration of depth < 8 ? declarations : []) {
    for (const type of declaration.heritageClauses?.flatMap((clause) => [...clause.types]) ?? []) {
      const base = termOfType(graph, type, bindingsOf(declaration, term.typeArguments));
      const member = base.kind === "named" ? yield* declaredMember(graph, base, name, depth + 1) : undefined;
      if (member) return member;
    }
  }
  return undefined;
}

/** The base of a class or interface that has this name, with its type arguments. */
export function* baseNamed(graph: Graph, term: NamedTerm, name: string, depth = 0): Task<Term | undefined> {
  const { is } = graph.compiler.syntax;
  for (const declaration of depth < 4 ? yield* declarationsOf(graph, term) : []) {
    const clauses = is(declaration, "InterfaceDeclaration", ...CLASSES) ? (declaration.heritageClauses ?? []) : [];
    for (const type of clauses.flatMap((clause) => [...clause.types])) {
      const base = termOfType(graph, type, bindingsOf(declaration, term.typeArguments));
      const found =
        base.kind !== "named" ? undefined : base.name === name ? base : yield* baseNamed(graph, base, name, depth + 1);
      if (found) return found;
    }
  }
  return undefined;
}

const memberTables = new WeakMap<ts.Node, Map<string, ts.Node[]>>();

function membersByName(
  { compiler: { syntax } }: Graph,
  declaration: ts.InterfaceDeclaration | ts.ClassLikeDeclaration,
): Map<string, ts.Node[]> {
  let table = memberTables.get(declaration);
  if (table) return table;
  memberTables.set(declaration, (table = new Map<string, ts.Node[]>()));
  for (const member of declaration.members as readonly ts.Node[]) {
    const fields = syntax.is(member, "Constructor")
      ? member.parameters.filter((parameter) => isParameterProperty(syntax, parameter))
      : [member];
    for (const field of fields) {
      const name = syntax.is(field, "CallSignature") ? "" : (nameOf(field) ?? fieldsOf(field).name?.getText());
      if (name !== undefined) append(table, name, field);
    }
  }
  return table;
}

/**
 * The overload that a call means. With `any` for an argument the compiler takes the first that fits, so a more general
 * one of the same length is preferred: the `reduce` whose result need not be an element.
 */
export function* chooseOverload(
  graph: Graph,
  declarations: readonly ts.Node[],
  call: ts.Node | undefined,
): Task<ts.Node> {
  const { compiler } = graph;
  if (declarations.length === 1) return declarations[0]!;
  const resolved = call && (yield* declarationOfCall(compiler, call));
  const chosen = declarations.find((node) => node === resolved) ?? declarations.at(-1)!;
  const parametersOf = (node: ts.Node): readonly ts.ParameterDeclaration[] =>
    (node as ts.SignatureDeclaration).parameters ?? [];
  const takesGuard = (node: ts.Node): boolean =>
    parametersOf(node).some(({ type }) => type && compiler.syntax.is(annotationOf(type), "TypePredicate"));
  const isMoreGeneral = (node: ts.Node): boolean =>
    parametersOf(node).length === parametersOf(chosen).length &&
    typeParametersOf(node).length > typeParametersOf(chosen).length &&
    !takesGuard(node);
  return declarations.find(isMoreGeneral) ?? chosen;
}

/** `any` fits `Object.freeze<T extends Function>`, the first overload. A later one shows that it demands nothing. */
export function unconstrainedOverloadOf(chosen: ts.Node): ts.Node | undefined {
  const isConstrained = (node: ts.Node): boolean => typeParametersOf(node).some(({ constraint }) => constraint);
  const shapeOf = (node: ts.Node): string => {
    const { parameters = [], body } = node as Partial<ts.FunctionLikeDeclaration>;
    return [node.kind, nameOf(node), !!body, ...parameters.map(({ type }) => type?.getText())].join();
  };
  if (!isConstrained(chosen) || !nameOf(chosen)) return undefined;
  const others = childrenOf(chosen.parent).filter((other) => nameOf(other) === nameOf(chosen) && !isConstrained(other));
  return others.find((other) => shapeOf(other) === shapeOf(chosen));
}

/** Each call of it may pass another type. A helper inside a function works on that function's values. */
export function hasOwnCallers({ compiler: { syntax } }: Graph, declaration: ts.Node): boolean {
  const isHelper =
    syntax.is(declaration, "FunctionDeclaration", "ArrowFunction", "FunctionExpression") &&
    ancestorsOf(declaration.parent).some((outer) => syntax.is(outer, ...BODIES));
  return syntax.is(declaration, ...BODIES) && !isHelper;
}
