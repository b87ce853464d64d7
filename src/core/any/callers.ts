// Whether anyone is there to lose a type. A warning is fair only then.
import type ts from "typescript";
import {
  ancestorsOf,
  callOf,
  CLASSES,
  contains,
  FUNCTIONS,
  hasModifier,
  identifiersNamed,
  infersResult,
  isCallback,
  isDecorated,
  nameOf,
  wholeName,
  writesAny,
  type Syntax,
} from "../compiler/syntax";
import type { Site } from "../flow";

export function hasCallerWhoLoses(syntax: Syntax, { owner, role }: Site): boolean {
  const { is } = syntax;
  // A framework makes and calls a decorated class.
  const around = ancestorsOf(owner).find((outer) => is(outer, ...CLASSES));
  if (around && isDecorated(syntax, around) && role === "member") return false;
  if (!is(owner, ...FUNCTIONS)) return true;
  if (isCallback(syntax, owner)) return false;

  const declaration = is(owner.parent, "VariableDeclaration", "PropertyDeclaration") ? owner.parent : owner;
  const givesValue = infersResult(syntax, owner) || writesAny(syntax, owner.type);
  const takesCallback = owner.parameters.some(
    ({ type }) => type && (is(type, "AnyKeyword") ? owner.parameters.length > 1 : !is(type, "ArrayType")),
  );
  const isMethod = is(declaration, "MethodDeclaration", "PropertyDeclaration");
  if (isMethod && !givesValue && around && (around.heritageClauses ?? isDecorated(syntax, around))) return false;
  const uses = isMethod ? usesOfMethod(syntax, declaration) : usesOfLocal(syntax, owner);
  const keepsNothing = (node: ts.Node): boolean => {
    const call = callOf(syntax, node);
    return !!call && needsNoType(syntax, call) && (isMethod ? !handsToCallback(syntax, owner) : !takesCallback);
  };
  // What a method is given may come out of another.
  const mayStore = isMethod && role === "parameter" && !givesValue;
  return mayStore || uses.length === 0 || !uses.every((node) => isHandedOver(syntax, node) || keepsNothing(node));
}

function handsToCallback({ is }: Syntax, { parameters }: ts.SignatureDeclaration): boolean {
  return parameters.some(({ type }) => is(type, "FunctionType"));
}

/** The value is dropped, tested, put into a text or logged. */
function needsNoType(syntax: Syntax, { parent }: ts.Node): boolean {
  const { is } = syntax;
  if (is(parent, "AwaitExpression", "ParenthesizedExpression")) return needsNoType(syntax, parent);
  const isLogged =
    is(parent, "CallExpression") && /^(console\.\w+|String|JSON\.stringify)$/.test(parent.expression.getText());
  return (
    isLogged ||
    is(parent, "ExpressionStatement", "TemplateSpan", "IfStatement", "PrefixUnaryExpression", "VoidExpression")
  );
}

/** None, where code in other files can call it. */
function usesOfMethod(syntax: Syntax, method: ts.Node): ts.Node[] {
  const name = nameOf(method) ?? "";
  const isPrivate = hasModifier(syntax, method, "PrivateKeyword") || name.startsWith("#");
  const names = isPrivate ? identifiersNamed(syntax, method.parent, name) : [];
  return names.filter((node) => !contains(method, node)).map((node) => wholeName(syntax, node));
}

/** A callback, or a function of the file's own that is only ever handed to someone else. */
export function isCalledByOthers(syntax: Syntax, { owner }: Site): boolean {
  if (!syntax.is(owner, ...FUNCTIONS)) return false;
  const uses = owner.parent === owner.getSourceFile() ? [] : usesOfLocal(syntax, owner);
  return isCallback(syntax, owner) || (uses.length > 0 && uses.every((node) => isHandedOver(syntax, node)));
}

function usesOfLocal(syntax: Syntax, owner: ts.Node): ts.Node[] {
  const declaration = syntax.is(owner.parent, "VariableDeclaration") ? owner.parent : owner;
  const statement = declaration === owner ? owner : declaration.parent.parent;
  const name = hasModifier(syntax, statement, "ExportKeyword") ? undefined : nameOf(declaration);
  return identifiersNamed(syntax, statement.parent, name ?? "").filter(
    (node) => !contains(declaration, node) && nameOf(node.parent) !== name,
  );
}

function isHandedOver({ is }: Syntax, node: ts.Node): boolean {
  return is(node.parent, "JsxExpression") || (is(node.parent, "CallExpression") && node.parent.expression !== node);
}
