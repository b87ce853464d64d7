// The compiler's own check never evaluates some names. Asked about one, it does, and adds "Cannot find name" to the
// errors of the user's file. So these names are looked up in ways that report nothing.
//
//     <button />      <const>x      import.meta      class A implements shapes.B      /** {@link Missing} */
import type ts from "typescript";
import type { TypeScript } from "./internals";

export interface QuietChecker {
  typeAt(this: void, node: ts.Node): ts.Type;
  symbolAt(this: void, node: ts.Node): ts.Symbol | undefined;
  resolvedSignatureAt(this: void, call: ts.Node): ts.Signature | undefined;
  documentationOf(this: void, symbol: ts.Symbol): string;
}

export function quietChecker(typescript: TypeScript, program: ts.Program): QuietChecker {
  const { SymbolFlags } = typescript;
  const checker = (): ts.TypeChecker => program.getTypeChecker();
  const isLeftAlone = (node: ts.Node): boolean =>
    isUnchecked(typescript, node) ||
    !!typescript.findAncestor(node, (outer) => isMisplaced(typescript, program, outer));

  function lookUp(node: ts.Node): ts.Symbol | undefined {
    const { left, right } = partsOfName(typescript, node) ?? {};
    if (left && right) {
      const owner = lookUp(left);
      const exported =
        owner && owner.flags & SymbolFlags.Module && checker().tryGetMemberInModuleExports(right.text, owner);
      return exported || (owner && typeOf(owner).getProperty(right.text));
    }
    if (typescript.isTypeReferenceNode(node)) return lookUp(node.typeName);
    if (!typescript.isIdentifier(node)) return undefined;
    if (partsOfName(typescript, node.parent)?.right === node) return lookUp(node.parent);
    const found = checker().resolveName(
      node.text,
      node,
      SymbolFlags.Type | SymbolFlags.Value | SymbolFlags.Namespace,
      false,
    );
    return found && found.flags & SymbolFlags.Alias ? checker().getAliasedSymbol(found) : found;
  }

  function typeOf(symbol: ts.Symbol): ts.Type {
    return symbol.flags & SymbolFlags.Type
      ? checker().getDeclaredTypeOfSymbol(symbol)
      : checker().getTypeOfSymbol(symbol);
  }

  return {
    symbolAt: (node) => (isLeftAlone(node) ? lookUp(node) : checker().getSymbolAtLocation(node)),
    resolvedSignatureAt: (call) =>
      isLeftAlone(call) ? undefined : checker().getResolvedSignature(call as ts.CallLikeExpression),
    typeAt(node) {
      if (!isLeftAlone(node) && !isIntrinsicTag(typescript, node)) return checker().getTypeAtLocation(node);
      const symbol = isIntrinsicTag(typescript, node) ? undefined : lookUp(node);
      // The end of a file has the type that stands for an error, and nothing is reported about it.
      return symbol ? typeOf(symbol) : checker().getTypeAtLocation(node.getSourceFile().endOfFileToken);
    },
    // The compiler would look up the target of each link.
    documentationOf(symbol) {
      const comments = (symbol.declarations ?? []).flatMap((node) =>
        typescript.getJSDocCommentsAndTags(node).slice(-1),
      );
      const parts = comments.flatMap(({ comment = "" }) => (typeof comment === "string" ? [] : [...comment]));
      if (parts.length > 0) return parts.map(textOfComment).join("");
      return typescript.displayPartsToString(symbol.getDocumentationComment(checker()));
    },
  };
}

/** A link shows its own text, or else its target. An address is parsed as the name `https` and a text. */
function textOfComment(part: ts.JSDocComment): string {
  const name = (part as ts.JSDocLink).name?.getText();
  if (!name) return part.text;
  return part.text.startsWith(":") ? name + part.text : part.text.replace(/^\s*\|?\s*/, "") || name;
}

function partsOfName(typescript: TypeScript, node: ts.Node): { left: ts.Node; right: ts.MemberName } | undefined {
  if (typescript.isQualifiedName(node) || typescript.isJSDocMemberName(node)) return node;
  return typescript.isPropertyAccessExpression(node) ? { left: node.expression, right: node.name } : undefined;
}

function isIntrinsicTag(typescript: TypeScript, node: ts.Node): boolean {
  return (
    typescript.isIdentifier(node) &&
    (node.parent as ts.JsxOpeningElement).tagName === node &&
    /^[a-z]|-/.test(node.text)
  );
}

function isUnchecked(typescript: TypeScript, node: ts.Node): boolean {
  const { NodeFlags, SyntaxKind } = typescript;
  let whole = node;
  while (whole.parent && partsOfName(typescript, whole.parent)) whole = whole.parent;
  const { parent } = whole;
  // In JavaScript the types in a comment are checked, and only its links are not.
  if (node.flags & NodeFlags.JSDoc)
    return (
      !(node.flags & NodeFlags.JavaScriptFile) ||
      typescript.isJSDocLinkLike(parent) ||
      typescript.isJSDocNameReference(parent)
    );
  if (!parent) return false;
  if (typescript.isMetaProperty(parent) || typescript.isConstTypeReference(parent)) return true;
  const clause = partsOfName(typescript, whole) && typescript.isExpressionWithTypeArguments(parent) && parent.parent;
  return (
    !!clause &&
    typescript.isHeritageClause(clause) &&
    (clause.token === SyntaxKind.ImplementsKeyword || typescript.isInterfaceDeclaration(clause.parent))
  );
}

/** The compiler reports a decorator or a default value that is not allowed on a parameter, and does not look inside. */
function isMisplaced(typescript: TypeScript, program: ts.Program, node: ts.Node): boolean {
  const { parent } = node;
  if (!parent || !typescript.isParameter(parent)) return false;
  if (typescript.isDecorator(node)) return !program.getCompilerOptions().experimentalDecorators;
  return parent.initializer === node && !(parent.parent as ts.FunctionLikeDeclaration).body;
}
