// A place where a type is written that a fix might replace, and what part it plays in its declaration.
import type ts from "typescript";
import {
  ancestorsOf,
  BODIES,
  isParameterProperty,
  NAMED_TYPES,
  withoutParentheses,
  type Kind,
  type Syntax,
} from "../compiler/syntax";

export interface Site {
  /**
   * The `any`, a parameter without a type, a call without its type argument, or the `string` of a parameter that turns
   * out to be a key.
   */
  node: ts.Node;
  role: "parameter" | "result" | "member" | "local";
  /** Whether values of this type enter the declaration or leave it. A callback's parameter leaves. */
  direction: "in" | "out" | undefined;
  /** The function, class, interface or alias whose shape it is part of; for a local, its statement. */
  owner: ts.Node;
  /** The outermost declaration around it. Values are followed within that. */
  unit: ts.Node | undefined;
}

const FUNCTION_KINDS = new Set<Kind>(BODIES);
const TYPE_KINDS = new Set<Kind>(NAMED_TYPES);

export function siteAt(syntax: Syntax, node: ts.Node): Site {
  const { is, kindOf } = syntax;
  const ancestors = ancestorsOf(node);
  const unit = ancestors.findLast((outer) => isUnit(syntax, outer));
  let parameters = 0;
  let child = node;
  const polarity = (atZero: "in" | "out"): "in" | "out" =>
    parameters % 2 === 0 ? atZero : atZero === "in" ? "out" : "in";
  for (const outer of ancestors) {
    const isFunction = FUNCTION_KINDS.has(kindOf(outer));
    if (is(outer, "Parameter") && outer.initializer !== child) {
      if (isParameterProperty(syntax, outer))
        return { node, unit, role: "member", direction: polarity("in"), owner: outer.parent.parent };
      parameters++;
    } else if (
      (isFunction && (outer as ts.FunctionLikeDeclaration).body !== child) ||
      isVariableSignature(syntax, outer)
    ) {
      return {
        node,
        unit,
        role: is(child, "Parameter") ? "parameter" : "result",
        direction: polarity("out"),
        owner: outer,
      };
    } else if (TYPE_KINDS.has(kindOf(outer))) {
      return { node, unit, role: "member", direction: polarity("in"), owner: outer };
    } else if (isFunction || is(outer, "Block", "ModuleBlock", "SourceFile")) {
      break;
    }
    child = outer;
  }
  return { node, unit, role: "local", direction: undefined, owner: child };
}

/** The annotation in `const keep: (x: any) => any = …`. */
export function isVariableSignature(syntax: Syntax, node: ts.Node): boolean {
  const { parent } = node;
  return (
    syntax.is(node, "FunctionType") &&
    syntax.is(parent, "VariableDeclaration") &&
    withoutParentheses(syntax, parent.type!) === node
  );
}

function isUnit(syntax: Syntax, node: ts.Node): boolean {
  const kind = syntax.kindOf(node);
  if (FUNCTION_KINDS.has(kind) || TYPE_KINDS.has(kind)) return true;
  return syntax.is(node, "VariableDeclaration") && node.type !== undefined && isVariableSignature(syntax, node.type);
}

/** The whole written type that a node is part of: an annotation, a type argument of a call, the body of an alias. */
export function writtenAround({ is, kindOf }: Syntax, node: ts.Node): ts.Node {
  const isPart = (outer: ts.Node): boolean =>
    /Type$|^Type(Reference|Literal|Operator|Predicate)$|^NamedTupleMember$/.test(kindOf(outer)) ||
    (is(outer.parent, "TypeLiteral", "FunctionType", "ConstructorType") && !is(outer, "TypeParameter")) ||
    (is(outer, "Parameter") && is(outer.parent.parent, "TypeLiteral"));
  let written = node;
  while (written.parent && isPart(written.parent)) written = written.parent;
  return written;
}
