// The smallest edits that put a type, a type parameter or a type argument in place. Layout and comments stay.
import type ts from "typescript";
import { insertion, type Edit } from "../base/edits";
import { asOperand } from "../base/precedence";
import {
  ancestorsOf,
  CLASSES,
  contains,
  FUNCTIONS,
  hasModifier,
  NAMED_TYPES,
  nameOf,
  referenceOf,
  typeParametersOf,
  walk,
  type Syntax,
} from "../compiler/syntax";
import { isVariableSignature, type Links, type Site } from "../flow";

/** The innermost declaration that can hold a type parameter for all these nodes. */
export function hostOf({ graph: { compiler, roots } }: Links, nodes: readonly ts.Node[]): ts.Node | undefined {
  const { syntax } = compiler;
  const unit = roots[0]!;
  const isShared = roots.length > 1 && nodes.some((node) => contains(unit, node));
  if (isShared || !nodes[0]) return isShared ? unit : undefined;
  const host = ancestorsOf(nodes[0]).find(
    (outer) =>
      (syntax.is(outer, ...FUNCTIONS, ...NAMED_TYPES) || isVariableSignature(syntax, outer)) &&
      nodes.every((node) => contains(outer, node)),
  );
  // A class has no use for a parameter that only its constructor mentions.
  const isConstructorOnly = nodes.every((node) =>
    ancestorsOf(node).some(
      (outer) => syntax.is(outer, "Parameter") && syntax.is(outer.parent, "Constructor") && !outer.modifiers,
    ),
  );
  return syntax.is(host, ...CLASSES) && isConstructorOnly ? undefined : host;
}

export function isBareRest({ is }: Syntax, { node }: Site): boolean {
  const parameter = is(node, "Parameter") ? node : node.parent;
  return is(parameter, "Parameter") && parameter.dotDotDotToken !== undefined;
}

export function annotate({ is }: Syntax, { node }: Pick<Site, "node">, type: string): Edit[] {
  if (!is(node, "Parameter")) {
    const isOperand =
      is(node.parent, "ArrayType", "OptionalType", "IntersectionType", "IndexedAccessType") ||
      (is(node.parent, "UnionType") && type.includes("=>"));
    return [{ start: node.getStart(), end: node.end, text: isOperand ? asOperand(type) : type }];
  }
  const annotation = insertion((node.questionToken ?? node.name).end, `: ${type}`);
  return hasParentheses(node.parent)
    ? [annotation]
    : [insertion(node.getStart(), "("), annotation, insertion(node.end, ")")];
}

function hasParentheses(signature: ts.SignatureDeclaration): boolean {
  const { pos } = signature.parameters;
  return pos > signature.pos && signature.getSourceFile().text[pos - 1] === "(";
}

export function annotateResult(signature: ts.SignatureDeclaration, type: string): Edit[] {
  const { parameters } = signature;
  const end = hasParentheses(signature)
    ? signature.getSourceFile().text.indexOf(")", parameters.end) + 1
    : parameters[0]!.end;
  return [insertion(end, `: ${type}`)];
}

export function declareTypeParameters(syntax: Syntax, host: ts.Node, declarations: readonly string[]): Edit {
  const { text, fileName } = host.getSourceFile();
  const list = declarations.join(", ");
  const last = typeParametersOf(host).at(-1);
  if (last) return { start: last.end, end: last.end + (text.startsWith(",>", last.end) ? 1 : 0), text: `, ${list}` };
  if (syntax.is(host, ...NAMED_TYPES))
    return insertion(host.name?.end ?? text.indexOf("class", host.getStart()) + "class".length, `<${list}>`);

  const signature = host as ts.SignatureDeclaration;
  const open = hasParentheses(signature) ? signature.parameters.pos - 1 : signature.parameters[0]!.getStart();
  const position = signature.name && !text.slice(signature.name.end, open).trim() ? signature.name.end : open;
  // In these files `<T>` before an arrow's parameters is a JSX tag, or reserved for one.
  const looksLikeTag =
    syntax.is(host, "ArrowFunction") &&
    !/\.ts$/i.test(fileName) &&
    declarations.length === 1 &&
    !list.includes(" extends ");
  return insertion(position, `<${list}${looksLikeTag ? "," : ""}>`);
}

/** Adds arguments to each mention of a declared type inside `within`. */
export function passTypeArguments(
  syntax: Syntax,
  declared: ts.Node,
  within: ts.Node,
  names: readonly string[],
): Edit[] {
  const edits: Edit[] = [];
  walk(within, (node) => {
    const reference = referenceOf(syntax, node);
    if (
      reference &&
      reference.name.getText() === nameOf(declared) &&
      reference.typeArguments.length === typeParametersOf(declared).length
    ) {
      const last = reference.typeArguments.at(-1);
      edits.push(
        last ? insertion(last.end, `, ${names.join(", ")}`) : insertion(reference.name.end, `<${names.join(", ")}>`),
      );
    }
    // A static member cannot see the class's type parameters.
    return !hasModifier(syntax, node, "StaticKeyword");
  });
  return edits;
}
