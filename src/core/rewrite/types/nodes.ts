// Turns a type's syntax into a tree. It takes what the user wrote, and the nodes that the compiler builds for a type,
// which have no text and no parents.
import type ts from "typescript";
import {
  annotationOf,
  defaultOf,
  hasModifier,
  isOptional,
  nameOf,
  typeParametersOf,
  withoutParentheses,
  type Kind,
  type NodeOf,
  type Syntax,
} from "../../compiler/syntax";
import {
  after,
  ANY,
  arrayOf,
  asPart,
  CUT,
  form,
  indexed,
  intersection,
  keyword,
  listOf,
  literal,
  objectOf,
  union,
  type FunctionTree,
  type Member,
  type Reference,
  type TypeTree,
} from "./tree";

/** With the user's own spelling. */
export function writtenTree(syntax: Syntax, node: ts.Node): TypeTree {
  const inner = withoutParentheses(syntax, node as ts.TypeNode);
  const tree = treeOfNode(syntax, inner);
  // `| "a"` binds like a union, and may stand only where one may.
  return syntax.is(inner, "UnionType", "IntersectionType") && inner.types.length === 1
    ? tree
    : { ...tree, source: inner.getText() };
}

interface Reader extends Syntax {
  read(this: void, node: ts.Node | undefined): TypeTree;
}

export function treeOfNode(syntax: Syntax, root: ts.Node | undefined): TypeTree {
  const reader: Reader = {
    ...syntax,
    read(node) {
      if (!node) return ANY;
      const kind = syntax.kindOf(node);
      const rule = RULES[kind] as ((reader: Reader, node: ts.Node) => TypeTree) | undefined;
      return rule?.(reader, node) ?? (kind.endsWith("Keyword") ? keyword(wordOf(kind)) : CUT);
    },
  };
  return reader.read(root);
}

const RULES: { [K in Kind]?: (reader: Reader, node: NodeOf<K>) => TypeTree } = {
  ParenthesizedType: ({ read }, node) => read(node.type),
  LiteralType: ({ read }, node) => read(node.literal),
  StringLiteral: (_, { text }) => literal(text),
  NoSubstitutionTemplateLiteral: (_, { text }) => literal(text),
  NumericLiteral: (_, { text }) => literal(Number(text)),
  BigIntLiteral: (_, { text }) => form("LiteralType", text),
  PrefixUnaryExpression: ({ read }, node) => form("LiteralType", "-", read(node.operand)),
  ThisType: () => keyword("this"),
  TypeReference: readReference,
  ImportType: readImport,
  ArrayType: ({ read }, node) => arrayOf(read(node.elementType)),
  UnionType: ({ read }, node) => union(node.types.map(read)),
  IntersectionType: ({ read }, node) => intersection(node.types.map(read)),
  TypeLiteral: readObject,
  FunctionType: readSignature,
  ConstructorType(reader, node) {
    const tree = { ...readSignature(reader, node), isConstructor: true };
    return hasModifier(reader, node, "AbstractKeyword") ? form("ConstructorType", "abstract ", tree) : tree;
  },
  TypeOperator: readOperator,
  IndexedAccessType: ({ read }, node) => indexed(read(node.objectType), read(node.indexType)),
  TupleType: ({ read }, node) => form("TupleType", "[", ...listOf(node.elements.map((each) => [read(each)])), "]"),
  NamedTupleMember: ({ read }, node) =>
    form(
      "NamedTupleMember",
      `${node.dotDotDotToken ? "..." : ""}${node.name.text}${node.questionToken ? "?" : ""}: `,
      read(node.type),
    ),
  OptionalType: ({ read }, node) => form("OptionalType", ...asPart("primary", read(node.type)), "?"),
  RestType: ({ read }, node) => form("RestType", "...", read(node.type)),
  TypeQuery: (reader, node) => form("TypeQuery", "typeof ", referenceTo(reader, node.exprName, node)),
  InferType: ({ read }, node) => form("InferType", "infer ", read(node.typeParameter)),
  TypeParameter: ({ read }, node) =>
    form(
      "TypeParameter",
      node.name.text,
      ...after(" extends ", node.constraint && read(node.constraint)),
      ...after(" = ", defaultOf(node) && read(defaultOf(node))),
    ),
  TypePredicate: ({ read }, node) =>
    form(
      "TypePredicate",
      node.assertsModifier ? "asserts " : "",
      (node.parameterName as { text?: string }).text ?? "this",
      ...after(" is ", node.type && read(node.type)),
    ),
  ConditionalType: ({ read }, node) =>
    form(
      "ConditionalType",
      ...asPart("union", read(node.checkType)),
      " extends ",
      ...asPart("union", read(node.extendsType)),
      " ? ",
      read(node.trueType),
      " : ",
      read(node.falseType),
    ),
  MappedType: readMapped,
  TemplateLiteralType({ read }, { head, templateSpans }) {
    const escaped = ({ text }: { text: string }): string => text.replace(/[\\`$]/g, "\\$&");
    const spans = templateSpans.flatMap((span) => ["${", read(span.type), `}${escaped(span.literal)}`]);
    return form("TemplateLiteralType", `\`${escaped(head)}`, ...spans, "`");
  },
};

function wordOf(kind: Kind): string {
  return kind.slice(0, -"Keyword".length).toLowerCase();
}

function namesIn(syntax: Syntax, name: ts.Node): string[] {
  if (syntax.is(name, "QualifiedName")) return [...namesIn(syntax, name.left), name.right.text];
  if (syntax.is(name, "PropertyAccessExpression")) return [...namesIn(syntax, name.expression), name.name.text];
  return [(name as { text?: string }).text ?? "this"];
}

function referenceTo(reader: Reader, name: ts.Node, { typeArguments }: ts.NodeWithTypeArguments): Reference {
  return { kind: "reference", path: namesIn(reader, name), typeArguments: typeArguments?.map(reader.read) ?? [] };
}

/** The compiler names what it leaves out `...`, or `... 3 more ...`. */
const isEllipsis = (name: string | undefined): boolean => !!name?.startsWith("...");

function readReference(reader: Reader, node: ts.TypeReferenceNode): TypeTree {
  const tree = referenceTo(reader, node.typeName, node);
  return isEllipsis(tree.path[0]) ? CUT : tree;
}

function readImport(reader: Reader, node: ts.ImportTypeNode): TypeTree {
  const argument = reader.read(node.argument);
  if (argument.kind !== "literal") return CUT;
  const tree = node.qualifier
    ? { ...referenceTo(reader, node.qualifier, node), from: { module: String(argument.value) } }
    : form("ImportType", "import(", argument, ")");
  return node.isTypeOf ? form("TypeQuery", "typeof ", tree) : tree;
}

function readOperator({ read, kindOf }: Reader, node: ts.TypeOperatorNode): TypeTree {
  const [word, operand] = [wordOf(kindOf({ kind: node.operator })), read(node.type)];
  if (word === "readonly" && operand.kind === "array") return arrayOf(operand.element, true);
  return form("TypeOperator", `${word} `, ...asPart("operator", operand));
}

function readMapped({ read, is }: Reader, node: ts.MappedTypeNode): TypeTree {
  const modifier = (token: ts.Node | undefined, word: string): string =>
    !token ? "" : is(token, "MinusToken") ? `-${word}` : word;
  const { name, constraint } = node.typeParameter;
  const keys = [`[${name.text} in `, read(constraint), ...after(" as ", node.nameType && read(node.nameType)), "]"];
  return form(
    "MappedType",
    `{ ${modifier(node.readonlyToken, "readonly ")}`,
    ...keys,
    `${modifier(node.questionToken, "?")}: `,
    read(node.type),
    " }",
  );
}

function readSignature({ read }: Reader, node: ts.SignatureDeclaration): FunctionTree {
  return {
    kind: "function",
    typeParameters: typeParametersOf(node).length > 0 ? typeParametersOf(node).map(read) : undefined,
    parameters: node.parameters.map((parameter, index) => ({
      name: nameOf(parameter) ?? `value${index > 0 ? index : ""}`,
      type: read(parameter.type),
      isOptional: !!parameter.questionToken,
      isRest: !!parameter.dotDotDotToken,
    })),
    result: read(node.type),
  };
}

/** A getter and its setter are one property. */
function readObject(reader: Reader, { members }: ts.TypeLiteralNode): TypeTree {
  const getters = members.filter((member) => reader.is(member, "GetAccessor")).map(nameOf);
  const shown = members.filter((member) => !(reader.is(member, "SetAccessor") && getters.includes(nameOf(member))));
  return objectOf(shown.map((member) => readMember(reader, member)));
}

function readMember(reader: Reader, member: ts.TypeElement): Member {
  const { is, read } = reader;
  const key = keyOfMember(reader, member);
  const isReadonly = hasModifier(reader, member, "ReadonlyKeyword");
  if (is(member, "MethodSignature", "CallSignature", "ConstructSignature"))
    return { key, type: readSignature(reader, member), isMethod: true, isOptional: isOptional(reader, member) };
  if (is(member, "GetAccessor", "SetAccessor")) return { key, type: read(member.type ?? member.parameters[0]?.type) };
  const type = isEllipsis(nameOf(member)) && !annotationOf(member) ? CUT : read(annotationOf(member));
  return { key, type, isOptional: isOptional(reader, member), isReadonly };
}

function keyOfMember(reader: Reader, member: ts.TypeElement): Member["key"] {
  const { is, read } = reader;
  if (is(member, "IndexSignature"))
    return [`[${nameOf(member.parameters[0] ?? member) ?? "key"}: `, read(member.parameters[0]?.type), "]"];
  if (is(member.name, "ComputedPropertyName"))
    return is(member.name.expression, "StringLiteral", "NumericLiteral")
      ? ["[", read(member.name.expression), "]"]
      : ["[", referenceTo(reader, member.name.expression, member as ts.Node as ts.NodeWithTypeArguments), "]"];
  if (is(member.name, "NumericLiteral")) return [member.name.text];
  return nameOf(member) ?? (is(member, "ConstructSignature") ? ["new "] : []);
}
