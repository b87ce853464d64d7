// Whether anyone is there to lose a type. A warning is fair only then.
import type ts from "typescript";
import {
  ancestorsOf,
  callOf,
  CLASSES,
  contains,
  FUNCTIONS,
  hasModifier,
  isCallback,
  isDecorated,
  nameOf,
  type Syntax,
} from "../compiler/syntax";
import type { Site } from "../flow";
import { identifiersNamed } from "../rewrite";
import { infersResult } from "./candidates";

export function hasCallerWhoLoses(syntax: Syntax, { owner, role }: Site): boolean {
  const { is } = syntax;
  // A framework makes and calls a decorated class.
  const around = ancestorsOf(owner).find((outer) => is(outer, ...CLASSES));
  if (around && isDecorated(syntax, around) && role === "member") return false;
  if (!is(owner, ...FUNCTIONS)) return true;
  if (isCallback(syntax, owner)) return false;

  const declaration = is(owner.parent, "VariableDeclaration", "PropertyDeclaration") ? owner.parent : owner;
  const givesValue = infersResult(syntax, owner) || /\bany\b/.test(owner.type?.getText() ?? "");
  const takesCallback = owner.parameters.some(
    ({ type }) => type && (is(type, "AnyKeyword") ? owner.parameters.length > 1 : !is(type, "ArrayType")),
  );
  if (is(declaration, "MethodDeclaration", "PropertyDeclaration"))
    return givesValue || !around || !(around.heritageClauses ?? isDecorated(syntax, around));
  const name = nameOf(declaration);
  const statement = is(declaration, "VariableDeclaration") ? declaration.parent.parent : declaration;
  if (!name || hasModifier(syntax, statement, "ExportKeyword")) return true;

  const uses = identifiersNamed(syntax, owner.getSourceFile(), name).filter(
    (node) => contains(statement.parent, node) && !contains(declaration, node),
  );
  const isHandedOver = (node: ts.Node): boolean =>
    is(node.parent, "JsxExpression") || (is(node.parent, "CallExpression") && node.parent.expression !== node);
  const isIgnored = (node: ts.Node): boolean =>
    is(callOf(syntax, node)?.parent, "ExpressionStatement") && !takesCallback;
  return uses.length === 0 || !uses.every((node) => isHandedOver(node) || isIgnored(node));
}
