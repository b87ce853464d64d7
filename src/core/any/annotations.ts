// Turns written types into terms, and looks into the declarations that they name.
import type ts from "typescript";
import {
  annotationOf,
  BODIES,
  contains,
  hasModifier,
  NAMED_TYPES,
  nameOf,
  referenceOf,
  typeParametersOf,
  ancestorsOf,
} from "../syntax";
import type { Task } from "../task";
import type { Graph } from "./graph";
import {
  createVariable,
  isFollowed,
  named,
  OPAQUE,
  UNDEFINED,
  unionOf,
  type Bindings,
  type FunctionTerm,
  type NamedTerm,
  type Term,
} from "./terms";

/** These hand their argument's values on unchanged, by means that a term cannot show. */
const TRANSPARENT = new Set(["Awaited", "NonNullable", "NoInfer", "Readonly"]);
const NONE: Bindings = new Map();

/** `isCall` gives the sites in the type stand-ins, because a generic function ties no caller to another. */
export function termOfType(graph: Graph, node: ts.Node | undefined, bindings = NONE, isCall = false): Term {
  const { syntax } = graph.compiler;
  const { is } = syntax;
  const inner = (child: ts.Node | undefined): Term => termOfType(graph, child, bindings, isCall);
  if (!node || is(node, "UnknownKeyword", "VoidKeyword", "NeverKeyword", "ConditionalType", "IndexedAccessType"))
    return OPAQUE;
  if (is(node, "ThisType")) return bindings.get("this") ?? OPAQUE;
  if (is(node, "AnyKeyword")) return termOfSite(graph, node, isCall);
  if (is(node, "UndefinedKeyword")) return UNDEFINED;
  if (is(node, "LiteralType") && is(node.literal, "NullKeyword")) return { kind: "nullish", text: "null" };
  if (is(node, "ParenthesizedType", "NamedTupleMember", "OptionalType")) return inner(node.type);
  if (is(node, "TypeOperator") && syntax.kindOf({ kind: node.operator }) === "ReadonlyKeyword") return inner(node.type);
  if (is(node, "ArrayType")) return { ...named("Array", inner(node.elementType)), node };
  if (is(node, "TupleType")) return { kind: "tuple", parts: node.elements.map(inner), node };
  if (is(node, "UnionType")) return { kind: "union", parts: node.types.map(inner), node };
  if (is(node, "IntersectionType")) return { kind: "merge", parts: node.types.map(inner), node };
  if (is(node, "FunctionType", "ConstructorType")) return termOfSignature(graph, node, bindings, isCall);
  if (is(node, "MappedType")) {
    const keys = node.typeParameter.constraint;
    return is(keys, "TypeOperator")
      ? inner(keys.type)
      : { kind: "object", members: new Map(), index: inner(node.type), node };
  }
  if (is(node, "TypeLiteral")) {
    const members = new Map(
      node.members.map((member) => [nameOf(member) ?? "", termOfMember(graph, [member], bindings, isCall)]),
    );
    const index = node.members.find((member) => is(member, "IndexSignature"));
    members.delete("");
    return { kind: "object", members, index: index && inner(index.type), node };
  }
  const reference = referenceOf(syntax, node);
  if (!reference) return { kind: "fixed", node };
  const name = reference.name.getText();
  const parameter = bindings.get(name) ?? declaredParameter(graph, node, name);
  if (parameter) return parameter;
  const typeArguments = reference.typeArguments.map(inner);
  return TRANSPARENT.has(name) && typeArguments[0] ? typeArguments[0] : { kind: "named", name, typeArguments, node };
}

export function termOfSite(graph: Graph, node: ts.Node, isCall = false): Term {
  const variable = graph.variables.get(node);
  if (!variable) return OPAQUE;
  graph.touched.get(graph.currentRoot)?.add(variable);
  if (!isCall) return variable;
  const standIn = createVariable();
  graph.standIns.push([standIn, variable]);
  return standIn;
}

function declaredParameter(graph: Graph, node: ts.Node, name: string): Term | undefined {
  const existing = ancestorsOf(node)
    .flatMap(typeParametersOf)
    .find((parameter) => parameter.name.text === name);
  if (!existing) return undefined;
  const isOurs = graph.roots.some(
    (root) => contains(root, existing) && root.getSourceFile() === existing.getSourceFile(),
  );
  if (!isOurs) return { kind: "opaque", isForeignParameter: true };
  if (!graph.variables.has(existing)) graph.variables.set(existing, createVariable({ existing }));
  return graph.variables.get(existing);
}

/** Each type parameter of the signature becomes a new variable, unless `bindings` has it already. */
export function termOfSignature(
  graph: Graph,
  node: ts.Node,
  outer: Bindings,
  isCall: boolean,
  given: readonly Term[] = [],
): FunctionTerm {
  const bindings = new Map(outer);
  typeParametersOf(node).forEach(({ name, constraint }, index) => {
    const bound = termOfType(graph, constraint, bindings);
    const isPlainBound =
      constraint && bound.kind !== "opaque" && !isFollowed(bound) && !/\bkeyof\b/.test(constraint.getText());
    bindings.set(
      name.text,
      given[index] ?? createVariable({ bounds: isPlainBound ? [{ kind: "fixed", node: constraint }] : [] }),
    );
  });
  const parameters = (
    (node as Partial<ts.SignatureDeclaration>).parameters ?? ([] as readonly ts.ParameterDeclaration[])
  )
    .filter((parameter) => nameOf(parameter) !== "this")
    .map((parameter) => ({
      name: nameOf(parameter) ?? "value",
      term: termOfType(graph, parameter.type, bindings, isCall),
      rest: parameter.dotDotDotToken !== undefined,
    }));
  return { kind: "function", parameters, result: termOfType(graph, annotationOf(node), bindings, isCall), node };
}

function termOfMember(graph: Graph, declarations: readonly ts.Node[], bindings: Bindings, isCall = false): Term {
  const { is } = graph.compiler.syntax;
  const member = declarations[0]!;
  if (is(member, "MethodDeclaration", "MethodSignature")) return { kind: "overloads", declarations, bindings };
  const type = is(member, "SetAccessor") ? member.parameters[0]?.type : annotationOf(member);
  if (!type) return graph.fields.get(member) ?? graph.results.get(member) ?? { kind: "fixed", node: member };
  const term = termOfType(graph, type, bindings, isCall);
  return isOptional(member) ? unionOf([term, UNDEFINED]) : term;
}

/** TypeScript 7 keeps a property's `?` in another field. */
export function isOptional(declaration: ts.Node): boolean {
  const { questionToken, postfixToken } = declaration as { questionToken?: ts.Node; postfixToken?: ts.Node };
  return (questionToken ?? postfixToken)?.getText() === "?";
}

function* declarationsOf(graph: Graph, term: NamedTerm): Task<readonly ts.Node[]> {
  const { compiler } = graph;
  if (term.declarations) return term.declarations;
  const name = term.node && referenceOf(compiler.syntax, term.node)?.name;
  const symbol = yield* name ? compiler.symbolAt(name) : compiler.resolveName(term.name, graph.roots[0]!, "Type");
  const declarations = symbol ? yield* compiler.declarationsOf(symbol) : [];
  return (term.declarations = declarations.filter((node) => compiler.syntax.is(node, ...NAMED_TYPES)));
}

export function bindingsOf(declaration: ts.Node, typeArguments: readonly Term[]): Bindings {
  return new Map(typeParametersOf(declaration).map(({ name }, index) => [name.text, typeArguments[index] ?? OPAQUE]));
}

/** Looks through aliases. */
export function* unfolded(graph: Graph, term: Term): Task<Term> {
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
      ? member.parameters.filter((parameter) =>
          hasModifier(syntax, parameter, "PublicKeyword", "PrivateKeyword", "ProtectedKeyword", "ReadonlyKeyword"),
        )
      : [member];
    for (const field of fields) {
      const name = syntax.is(field, "CallSignature") ? "" : nameOf(field);
      if (name !== undefined) table.set(name, [...(table.get(name) ?? []), field]);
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
  const resolved = call && (yield* resolvedDeclaration(graph, call));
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

export function* resolvedDeclaration({ compiler }: Graph, call: ts.Node): Task<ts.Node | undefined> {
  const signature = yield* compiler.resolvedSignatureAt(call);
  return signature && (yield* compiler.declarationOfSignature(signature));
}

export function hasOwnBody({ compiler }: Graph, declaration: ts.Node): boolean {
  return compiler.syntax.is(declaration, ...BODIES);
}
