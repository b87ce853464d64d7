// Turns written types into terms.
import type ts from "typescript";
import {
  annotationOf,
  contains,
  defaultOf,
  isOptional,
  nameOf,
  referenceOf,
  typeParametersOf,
} from "../compiler/syntax";
import type { Graph } from "./graph";
import {
  createVariable,
  GUARD,
  isFollowed,
  named,
  OPAQUE,
  UNDEFINED,
  unionOf,
  type Bindings,
  type FunctionTerm,
  type Term,
  type Variable,
} from "./terms";

/** These hand their argument's values on unchanged, by means that a term cannot show. */
const TRANSPARENT = new Set(["Awaited", "NonNullable", "NoInfer", "Readonly"]);
const NONE: Bindings = new Map();

/** `isCall` gives the sites in the type stand-ins, because a generic function ties no caller to another. */
export function termOfType(graph: Graph, node: ts.Node | undefined, bindings = NONE, isCall = false): Term {
  const { syntax } = graph.compiler;
  const { is } = syntax;
  const inner = (child: ts.Node | undefined): Term => termOfType(graph, child, bindings, isCall);
  if (node && graph.variables.get(node)?.site) return termOfSite(graph, node, isCall);
  if (is(node, "TypeReference")) return termOfReference(graph, node, bindings, inner);
  // The call that returns a `T[number]` takes the element, once it knows the list.
  if (is(node, "IndexedAccessType") && is(node.indexType, "NumberKeyword") && bindings.size > 0)
    return inner(node.objectType);
  if (!node || is(node, "UnknownKeyword", "VoidKeyword", "NeverKeyword", "ConditionalType", "IndexedAccessType"))
    return OPAQUE;
  if (is(node, "TypePredicate")) return node.type ? named(GUARD, inner(node.type)) : OPAQUE;
  if (is(node, "ThisType")) return bindings.get("this") ?? OPAQUE;
  if (is(node, "AnyKeyword")) return OPAQUE;
  if (is(node, "UndefinedKeyword")) return UNDEFINED;
  if (is(node, "LiteralType") && is(node.literal, "NullKeyword")) return { kind: "nullish", text: "null" };
  if (is(node, "ParenthesizedType", "NamedTupleMember", "OptionalType")) return inner(node.type);
  if (is(node, "TypeOperator") && syntax.kindOf({ kind: node.operator }) === "ReadonlyKeyword") return inner(node.type);
  if (is(node, "ArrayType")) return { ...named("Array", inner(node.elementType)), node };
  if (is(node, "TupleType")) return { kind: "tuple", parts: node.elements.map(inner), node };
  if (is(node, "UnionType")) return { kind: "union", parts: node.types.map(inner), node };
  if (is(node, "IntersectionType")) return { kind: "intersection", parts: node.types.map(inner), node };
  if (is(node, "FunctionType", "ConstructorType")) return termOfSignature(graph, node, bindings, isCall);
  if (is(node, "MappedType")) {
    const keys = node.typeParameter.constraint;
    return is(keys, "TypeOperator")
      ? inner(keys.type)
      : { kind: "object", members: new Map(), index: inner(node.type), key: inner(keys), node };
  }
  if (is(node, "TypeLiteral")) {
    const members = new Map(
      node.members.map((member) => [nameOf(member) ?? "", termOfMember(graph, [member], bindings, isCall)]),
    );
    const index = node.members.find((member) => is(member, "IndexSignature"));
    members.delete("");
    return { kind: "object", members, index: index && inner(index.type), node };
  }
  return termOfReference(graph, node, bindings, inner);
}

function termOfReference(graph: Graph, node: ts.Node, bindings: Bindings, inner: (child: ts.Node) => Term): Term {
  const reference = referenceOf(graph.compiler.syntax, node);
  if (!reference) return { kind: "concrete", node };
  const name = (reference.name as ts.Identifier).text;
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
  let existing: ts.TypeParameterDeclaration | undefined;
  for (let outer: ts.Node | undefined = node; outer && !existing; outer = outer.parent) {
    for (const parameter of typeParametersOf(outer)) if (parameter.name.text === name) existing = parameter;
  }
  if (!existing) return undefined;
  const isOurs = graph.roots.some(
    (root) => contains(root, existing) && root.getSourceFile() === existing.getSourceFile(),
  );
  if (!isOurs) return { kind: "opaque", isForeignParameter: true };
  return variableOfParameter(graph, existing);
}

export function variableOfParameter({ variables }: Graph, existing: ts.TypeParameterDeclaration): Variable {
  if (!variables.has(existing)) variables.set(existing, createVariable({ existing }));
  return variables.get(existing)!;
}

/** Each type parameter of the signature becomes a new variable, unless the call writes it, in `given`. */
export function termOfSignature(
  graph: Graph,
  node: ts.Node,
  outer: Bindings,
  isCall: boolean,
  given: readonly Term[] = [],
): FunctionTerm {
  const bindings = new Map(outer);
  typeParametersOf(node).forEach((parameter, index) => {
    const { name, constraint } = parameter;
    const bound = termOfType(graph, constraint, bindings);
    const fallback = given.length > 0 ? termOfType(graph, defaultOf(parameter), bindings) : undefined;
    const isPlainBound =
      constraint && bound.kind !== "opaque" && !isFollowed(bound) && !/\bkeyof\b/.test(constraint.getText());
    bindings.set(
      name.text,
      given[index] ??
        fallback ??
        (index > 0 && isAside(graph, parameter)
          ? OPAQUE
          : createVariable({ bounds: isPlainBound ? [{ kind: "concrete", node: constraint }] : [] })),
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

/**
 * A library's later parameter that is `any` by default, as the `D` of `post<T = any, D = any>`. Callers do not look at
 * it.
 */
function isAside({ compiler }: Graph, parameter: ts.TypeParameterDeclaration): boolean {
  return parameter.getSourceFile().isDeclarationFile && compiler.syntax.is(defaultOf(parameter), "AnyKeyword");
}

export function termOfMember(graph: Graph, declarations: readonly ts.Node[], bindings: Bindings, isCall = false): Term {
  const { is } = graph.compiler.syntax;
  const member = declarations[0]!;
  if (is(member, "MethodDeclaration", "MethodSignature")) return { kind: "overloads", declarations, bindings };
  const type = is(member, "SetAccessor") ? member.parameters[0]?.type : annotationOf(member);
  if (!type) return graph.fields.get(member) ?? graph.results.get(member) ?? { kind: "concrete", node: member };
  const term = termOfType(graph, type, bindings, isCall);
  return isOptional(graph.compiler.syntax, member) ? unionOf([term, UNDEFINED]) : term;
}
