import type ts from "typescript";
import { positionsOfWord } from "../base/text";

type Api = typeof ts;
export type Kind = keyof Api["SyntaxKind"];

type Guarded<Name> = Name extends keyof Api
  ? Api[Name] extends ((node: ts.Node) => node is infer Found extends ts.Node)
    ? Found
    : never
  : never;
type Declared<K extends Kind> = Guarded<`is${K}` | `is${K}Node` | `is${K}Declaration`>;
type Exact<K extends Kind> = Extract<Declared<K>, { kind: Api["SyntaxKind"][K] }>;

export type NodeOf<K extends Kind> = K extends unknown
  ? [Exact<K>] extends [never]
    ? ts.Node & { kind: Api["SyntaxKind"][K] }
    : Exact<K>
  : never;

/** Syntax trees have the same shape in every compiler, but their kinds have other numbers, so kinds go by name. */
export interface Syntax {
  kindOf(this: void, node: { kind: number }): Kind;
  is<K extends Kind>(this: void, node: ts.Node | undefined, ...kinds: readonly K[]): node is NodeOf<K>;
  /** Whether a word cannot be a name in a module. */
  isReserved(this: void, word: string): boolean;
}

export function createSyntax(kinds: object): Syntax {
  const names: Kind[] = [];
  for (const [name, value] of Object.entries(kinds)) {
    if (typeof value === "number" && !/^(First|Last)/.test(name)) names[value] ??= name as Kind;
  }
  const { FirstReservedWord, LastFutureReservedWord } = kinds as Api["SyntaxKind"];
  const reserved = [...names.slice(FirstReservedWord, LastFutureReservedWord + 1), "AwaitKeyword"].map((name) =>
    name.toLowerCase(),
  );
  return {
    isReserved: (word) => reserved.includes(`${word}keyword`),
    kindOf: (node) => names[node.kind]!,
    is: <K extends Kind>(node: ts.Node | undefined, ...wanted: readonly K[]): node is NodeOf<K> =>
      node !== undefined && wanted.includes(names[node.kind] as K),
  };
}

export const FUNCTIONS = ["FunctionDeclaration", "FunctionExpression", "ArrowFunction", "MethodDeclaration"] as const;
export const BODIES = [...FUNCTIONS, "Constructor", "GetAccessor", "SetAccessor"] as const;
export const CLASSES = ["ClassDeclaration", "ClassExpression"] as const;
export const NAMED_TYPES = [...CLASSES, "InterfaceDeclaration", "TypeAliasDeclaration"] as const;

export function childrenOf(node: ts.Node): ts.Node[] {
  const children: ts.Node[] = [];
  node.forEachChild((child) => void children.push(child));
  return children;
}

/** Visits in source order, without recursion. Returning false skips a node's children. */
export function walk(root: ts.Node, visit: (node: ts.Node) => boolean | void): void {
  const stack = [root];
  for (let node = stack.pop(); node; node = stack.pop()) {
    if (visit(node) === false) continue;
    const children = childrenOf(node);
    for (let index = children.length - 1; index >= 0; index--) stack.push(children[index]!);
  }
}

/** The node itself, then each node around it. */
export function ancestorsOf(node: ts.Node): ts.Node[] {
  const chain: ts.Node[] = [];
  for (let current: ts.Node | undefined = node; current; current = current.parent) chain.push(current);
  return chain;
}

export function contains(outer: ts.Node | undefined, inner: ts.Node): boolean {
  return outer !== undefined && outer.pos <= inner.pos && inner.end <= outer.end;
}

/** The innermost node that covers a position, counting the comments and space before a node as its own. */
export function nodeAt(root: ts.Node, position: number): ts.Node {
  let node = root;
  for (let child: ts.Node | undefined = root; child; child = childAt(node, position)) node = child;
  return node;
}

export function childAt(parent: ts.Node, position: number): ts.Node | undefined {
  const ifCovering = (child: ts.Node | undefined): ts.Node | undefined =>
    child && child.pos <= position && position < child.end ? child : undefined;
  // A file may have thousands of statements, and is searched once for each `any`.
  return parent.forEachChild(ifCovering, (list) => {
    let low = 0;
    for (let high = list.length; low < high;) {
      const middle = (low + high) >> 1;
      if (list[middle]!.end <= position) low = middle + 1;
      else high = middle;
    }
    return ifCovering(list[low]);
  });
}

/** The name that a declaration gives, when it is a plain word or a literal. */
export function nameOf(declaration: ts.Node): string | undefined {
  return (declaration as { name?: { text?: string } }).name?.text;
}

export function annotationOf(declaration: ts.Node): ts.TypeNode | undefined {
  return (declaration as { type?: ts.TypeNode }).type;
}

const NONE: readonly never[] = [];

export function typeParametersOf(declaration: object): readonly ts.TypeParameterDeclaration[] {
  return (declaration as ts.SignatureDeclaration).typeParameters ?? NONE;
}

/** TypeScript 7 renamed this field. */
export function defaultOf(parameter: ts.TypeParameterDeclaration): ts.TypeNode | undefined {
  return parameter.default ?? (parameter as { defaultType?: ts.TypeNode }).defaultType;
}

export function hasModifier({ is }: Syntax, node: ts.Node, ...kinds: Kind[]): boolean {
  return (node as { modifiers?: readonly ts.Node[] }).modifiers?.some((each) => is(each, ...kinds)) ?? false;
}

/** `constructor(private x: T)`. */
export function isParameterProperty(syntax: Syntax, node: ts.Node): boolean {
  return (
    syntax.is(node, "Parameter") &&
    hasModifier(syntax, node, "PublicKeyword", "PrivateKeyword", "ProtectedKeyword", "ReadonlyKeyword")
  );
}

/** TypeScript 7 keeps a property's `?` in another field. */
export function isOptional({ is }: Syntax, declaration: ts.Node): boolean {
  const { questionToken, postfixToken } = declaration as { questionToken?: ts.Node; postfixToken?: ts.Node };
  return is(questionToken ?? postfixToken, "QuestionToken");
}

/** The type of a cast is that of `as const` or `<const>`. */
export function isConstType(type: ts.TypeNode): boolean {
  return type.getText() === "const";
}

/** Every compiler keeps these two on a file, but only TypeScript 7 declares them. */
interface FileInternals {
  externalModuleIndicator?: unknown;
  imports?: readonly ts.StringLiteralLike[];
}

export function isModule(file: ts.SourceFile): boolean {
  return !!(file as FileInternals).externalModuleIndicator;
}

/** The module specifiers that a file's text holds. */
export function importsOf(file: ts.SourceFile): ts.StringLiteralLike[] {
  return ((file as FileInternals).imports ?? []).filter(({ pos }) => pos >= 0);
}

export function isJavaScript({ fileName }: ts.SourceFile): boolean {
  return /\.[cm]?jsx?$/i.test(fileName);
}

/** TypeScript that the user writes: no declaration file, no JavaScript, no dependency, and nothing generated. */
export function isOwnSource(file: ts.SourceFile): boolean {
  return (
    !file.isDeclarationFile && !isJavaScript(file) && !file.fileName.includes("/node_modules/") && !isGenerated(file)
  );
}

const GENERATED_MARKS = [
  /@generated\b|\bDO NOT (EDIT|MODIFY)\b/,
  /\bdo not (edit|modify|make direct changes to)( this file| the file| manually| directly| by hand|\W*$)/im,
  /\b(this file|^\W*code) (is |was |has been )?(auto-?|automatically )?generated\b/im,
  /^\W*(auto-?|automatically )generated (file|code|by|from)\b/im,
];

/** The comments before its first statement say that a tool writes it. */
export function isGenerated({ text }: ts.SourceFile): boolean {
  const [header] = /^(?:#!.*)?(?:\s*(?:\/\/.*|\/\*[^]*?\*\/))*/.exec(text)!;
  return GENERATED_MARKS.some((mark) => mark.test(header));
}

/** The name and arguments of `Box<string>`, in an annotation or after `extends`. */
export function referenceOf(
  { is }: Syntax,
  node: ts.Node,
): { name: ts.Node; typeArguments: readonly ts.TypeNode[] } | undefined {
  if (!is(node, "TypeReference", "ExpressionWithTypeArguments", "ImportType")) return undefined;
  const name = is(node, "TypeReference") ? node.typeName : is(node, "ImportType") ? node.qualifier : node.expression;
  if (!name) return undefined;
  const last = is(name, "QualifiedName") ? name.right : is(name, "PropertyAccessExpression") ? name.name : name;
  return { name: last, typeArguments: node.typeArguments ?? [] };
}

export function withoutParentheses({ is }: Syntax, node: ts.TypeNode): ts.TypeNode {
  let inner = node;
  while (is(inner, "ParenthesizedType")) inner = inner.type;
  return inner;
}

export function unparenthesized({ is }: Syntax, value: ts.Node): ts.Node {
  let inner = value;
  while (is(inner, "ParenthesizedExpression")) inner = inner.expression;
  return inner;
}

/** The `infer` declarations that belong to a conditional type's test. */
export function infersIn({ is }: Syntax, test: ts.Node): ts.InferTypeNode[] {
  const found: ts.InferTypeNode[] = [];
  walk(test, (node) => {
    if (is(node, "InferType")) found.push(node);
    return !is(node, "ConditionalType");
  });
  return found;
}

export function isInside(node: ts.Node, outer: ts.Node): boolean {
  return contains(outer, node) && outer.getSourceFile() === node.getSourceFile();
}

export function statementOf(node: ts.Node): ts.Node | undefined {
  return ancestorsOf(node).at(-2);
}

export function isDecorated(syntax: Syntax, node: ts.Node): boolean {
  return hasModifier(syntax, node, "Decorator");
}

/** What a function returns, without what the functions inside it do. */
export function returnedBy({ is }: Syntax, { body }: ts.FunctionLikeDeclaration): ts.Expression[] {
  if (!body || !is(body, "Block")) return body ? [body] : [];
  const found: ts.Expression[] = [];
  walk(body, (node) => {
    if (is(node, "ReturnStatement") && node.expression) found.push(node.expression);
    return !is(node, ...BODIES);
  });
  return found;
}

/** What each `if`, `switch` and `?:` inside a node tests. */
export function conditionsIn({ is }: Syntax, root: ts.Node): ts.Node[] {
  const found: ts.Node[] = [];
  walk(root, (node) => {
    if (is(node, "IfStatement", "SwitchStatement")) found.push(node.expression);
    if (is(node, "ConditionalExpression")) found.push(node.condition);
  });
  return found;
}

/** From `b` to `a.b`. */
export function wholeName({ is }: Syntax, name: ts.Node): ts.Node {
  const { parent } = name;
  const isLast = is(parent, "QualifiedName")
    ? parent.right === name
    : is(parent, "PropertyAccessExpression") && parent.name === name;
  return isLast ? parent : name;
}

/** The call, `new` or JSX tag that a callee belongs to. */
export function callOf({ is }: Syntax, callee: ts.Node): ts.Node | undefined {
  const { parent } = callee;
  if (is(parent, "CallExpression", "NewExpression")) return parent.expression === callee ? parent : undefined;
  if (is(parent, "TaggedTemplateExpression", "JsxOpeningElement", "JsxSelfClosingElement")) return parent;
  return is(parent, "JsxClosingElement") ? parent.parent.openingElement : undefined;
}

/** The `1` of `size={1}`, or the text of `size="1"`. An attribute that stands alone has none. */
export function valueOfAttribute({ is }: Syntax, { initializer }: ts.JsxAttribute): ts.Expression | undefined {
  return is(initializer, "JsxExpression") ? initializer.expression : initializer;
}

export function isEmptyLiteral(syntax: Syntax, node: ts.Node): boolean {
  return syntax.is(node, "ObjectLiteralExpression") ? node.properties.length === 0 : isEmptyList(syntax, node);
}

/** `[]`, also behind a cast. */
export function isEmptyList(syntax: Syntax, value: ts.Node): boolean {
  if (syntax.is(value, "TypeAssertionExpression")) return isEmptyList(syntax, value.expression);
  return syntax.is(value, "ArrayLiteralExpression") && value.elements.length === 0;
}

/** Whether `any` is written anywhere in a node. */
export function writesAny({ is }: Syntax, root: ts.Node | undefined): boolean {
  return !!root && holdsNode(root, (node) => is(node, "AnyKeyword"));
}

/** Its caller is whatever it is handed to: directly, or as one of the options in an object. */
export function isCallback({ is }: Syntax, owner: ts.Node): boolean {
  if (!is(owner, ...FUNCTIONS)) return false;
  const around = ancestorsOf(owner).slice(1);
  const end = around.findIndex(
    (outer) => !is(outer, "PropertyAssignment", "ObjectLiteralExpression", "ArrayLiteralExpression"),
  );
  const holder = around[end];
  const isNested = around.slice(0, end).filter((outer) => !is(outer, "PropertyAssignment")).length > 1;
  return (
    isNested ||
    is(holder, "CallExpression", "NewExpression", "JsxExpression") ||
    (end > 0 && !!holder && is(holder, "VariableDeclaration") && !!holder.type)
  );
}

/** A callback whose parameters get their types from the call. The compiler reads it after the other arguments. */
export function takesContext({ is }: Syntax, value: ts.Node | undefined): boolean {
  return is(value, ...FUNCTIONS) && value.parameters.some(({ type }) => !type);
}

/** Whether a node, or one inside it, passes a test. */
export function holdsNode(root: ts.Node, test: (node: ts.Node) => boolean): boolean {
  let isFound = false;
  walk(root, (node) => !(isFound ||= test(node)));
  return isFound;
}

/** Wherever the word stands as a name inside a node, whatever it means there. */
export function identifiersNamed({ is }: Syntax, within: ts.Node, name: string): ts.Node[] {
  const { pos, end } = within;
  return positionsOfWord(within.getSourceFile().text.slice(pos, end), name).flatMap((offset) => {
    const node = nodeAt(within, pos + offset);
    return is(node, "Identifier", "PrivateIdentifier") && node.end === pos + offset + name.length ? [node] : [];
  });
}

/** `"use client";` */
export function isDirective({ is }: Syntax, statement: ts.Node): boolean {
  return is(statement, "ExpressionStatement") && is(statement.expression, "StringLiteral");
}

/** It has a body that gives a value, and no written result. */
export function infersResult({ is, kindOf }: Syntax, node: ts.Node): boolean {
  if (!is(node, ...BODIES) || !node.body || node.type) return false;
  let givesValue = !is(node.body, "Block") || node.asteriskToken !== undefined;
  walk(node.body, (inner) => {
    givesValue ||= is(inner, "ReturnStatement") && inner.expression !== undefined;
    return !givesValue && /(Statement|Block|Clause)$/.test(kindOf(inner));
  });
  return givesValue;
}

/** `=`, `??=` and `||=` store their right side as it is. */
export function isAssignment({ is }: Syntax, { operatorToken }: ts.BinaryExpression): boolean {
  return is(operatorToken, "EqualsToken", "QuestionQuestionEqualsToken", "BarBarEqualsToken");
}

/** The left side of `=`, which is written and not read. */
export function isPlainTarget({ is }: Syntax, node: ts.Node): boolean {
  const { parent } = node;
  return is(parent, "BinaryExpression") && parent.left === node && is(parent.operatorToken, "EqualsToken");
}

/** The children that many kinds of node have under one name. */
export function fieldsOf(
  node: ts.Node,
): Partial<Record<"name" | "propertyName" | "label" | "tag" | "tagName" | "expression", ts.Node>> {
  return node as object;
}

/** Whether it mentions a type parameter of a declaration around it. */
export function namesTypeParameter({ is }: Syntax, root: ts.Node): boolean {
  const names = ancestorsOf(root)
    .flatMap(typeParametersOf)
    .map(({ name }) => name.text);
  return holdsNode(
    root,
    (node) => is(node, "TypeReference") && is(node.typeName, "Identifier") && names.includes(node.typeName.text),
  );
}

/** It is a type, an import or an export list, so nothing inside it is evaluated. */
export function holdsNoValues({ is, kindOf }: Syntax, node: ts.Node): boolean {
  const { parent } = node;
  if (is(node, "HeritageClause")) return kindOf({ kind: node.token }) === "ImplementsKeyword";
  return (
    is(
      node,
      "ImportDeclaration",
      "ImportEqualsDeclaration",
      "ExportDeclaration",
      "InterfaceDeclaration",
      "TypeAliasDeclaration",
    ) ||
    is(node, "TypeParameter", "JsxClosingElement", "JsxNamespacedName", "MetaProperty") ||
    (parent as ts.VariableDeclaration | undefined)?.type === node ||
    !!(parent as ts.CallExpression | undefined)?.typeArguments?.includes(node as ts.TypeNode)
  );
}

/** The name stands for a value, and is not a declared name, a key, a label or a tag such as `div`. */
export function isRead({ is }: Syntax, node: ts.Identifier): boolean {
  const { name, propertyName, label, tagName } = fieldsOf(node.parent);
  if (tagName === node) return !/^[a-z]/.test(node.text);
  return is(node.parent, "ShorthandPropertyAssignment") || ![name, propertyName, label].includes(node);
}

export function nearestStatement({ kindOf }: Syntax, node: ts.Node): ts.Node {
  return (
    ancestorsOf(node).find((outer) => /Statement$|^PropertyDeclaration$/.test(kindOf(outer))) ?? statementOf(node)!
  );
}
