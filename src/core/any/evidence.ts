// Collects what the rest of the project says about the type at a site.
import type ts from "typescript";
import type { Compiler, Type } from "../compiler/compiler";
import {
  ancestorsOf,
  annotationOf,
  BODIES,
  callOf,
  CLASSES,
  contains,
  FUNCTIONS,
  hasModifier,
  isEmptyList,
  isInside,
  nameOf,
  referenceOf,
  returnedBy,
  valueOfAttribute,
  wholeName,
  type Syntax,
} from "../compiler/syntax";
import { each, type Task } from "../compiler/task";
import { soleSignatureOf, soleTypeOf, typeOfProperty, withoutNull } from "../compiler/types";
import { writtenAround, type Site } from "../flow";
import { hasKeyword, joinTypes, lengthOf, nearestReferencesTo, type TypeTree } from "../rewrite";
import { typesAt } from "./match";

export interface Evidence {
  /** What a base class, or the place that a function is handed to, declares for it. */
  declared: Type[];
  /** The types of the values that reach it. */
  given: Type[];
  /** The types that its value is handed to. */
  wanted: Type[];
  /** For the props of a component: the attributes of each tag. */
  tags: ts.JsxAttributes[];
}

const MAX_ARGUMENT_LENGTH = 100;

export function* findEvidence(compiler: Compiler, { node }: Site): Task<Evidence> {
  const { syntax } = compiler;
  const { is } = syntax;
  const evidence: Evidence = { declared: [], given: [], wanted: [], tags: [] };
  const written = annotationAround(syntax, node);
  const holder = is(node, "Parameter") ? node : written.parent;
  function* add(list: Type[], type: Type | undefined, within = written): Task<void> {
    if (type) list.push(...(is(node, "Parameter") ? [type] : yield* typesAt(compiler, within, node, type)));
  }

  const signature = is(holder, "Parameter") ? holder.parent : holder;
  if (is(signature, ...BODIES, "MethodSignature")) {
    const index = signature.parameters
      .filter((each) => nameOf(each) !== "this")
      .indexOf(holder as ts.ParameterDeclaration);
    const isRest = is(holder, "Parameter") && !!holder.dotDotDotToken;
    function* addDeclared(type: Type | undefined): Task<void> {
      const parts = yield* soleSignatureOf(compiler, type);
      const parameter = parts?.parameters[index];
      if (!!parameter?.rest === isRest)
        yield* add(evidence.declared, holder === signature ? parts?.result : parameter?.type);
    }
    const declaration =
      is(signature, "Constructor") ||
      is(signature.parent, "VariableDeclaration", "PropertyDeclaration", "PropertyAssignment")
        ? signature.parent
        : signature;
    for (const type of yield* inheritedTypesOf(compiler, declaration)) yield* addDeclared(type);
    if (is(signature, "Constructor") && index === 0)
      yield* add(evidence.declared, yield* handedToSuper(compiler, signature));
    for (const name of nameOf(declaration) ? yield* nearestReferencesTo(compiler, declaration) : []) {
      const use = wholeName(syntax, name);
      const call = callOf(syntax, use);
      if (isInside(name, signature)) continue;
      if (!call) yield* addDeclared(is(signature, "Constructor") ? undefined : yield* contextAt(compiler, use));
      else if (holder === signature) yield* add(evidence.wanted, yield* contextAt(compiler, call));
      else if (is(call, "JsxOpeningElement", "JsxSelfClosingElement")) evidence.tags.push(call.attributes);
      else if (is(call, "CallExpression", "NewExpression") && index >= 0) {
        const values = (call.arguments ?? ([] as readonly ts.Expression[])).slice(
          index,
          isRest ? undefined : index + 1,
        );
        for (const value of values.filter((each) => !is(each, "SpreadElement")))
          yield* add(
            evidence.given,
            yield* compiler.typeAt(value),
            isRest && is(written, "ArrayType") ? written.elementType : written,
          );
      }
    }
  }

  if (is(holder, "PropertyDeclaration", "PropertySignature", "VariableDeclaration", "Parameter") && nameOf(holder)) {
    for (const type of yield* inheritedTypesOf(compiler, holder)) yield* add(evidence.declared, type);
    const initializer = is(holder, "PropertySignature") ? undefined : holder.initializer;
    if (initializer && !isEmptyList(syntax, initializer))
      yield* add(evidence.given, yield* compiler.typeAt(initializer));
    for (const name of yield* nearestReferencesTo(compiler, holder)) {
      const value = valueStoredAt(syntax, name, holder);
      if (!value) yield* add(evidence.wanted, yield* contextAt(compiler, wholeName(syntax, name)));
      else if (!isEmptyList(syntax, value)) yield* add(evidence.given, yield* compiler.typeAt(value));
    }
  }
  if (
    is(holder, "CallExpression", "NewExpression") &&
    holder.typeArguments?.length === 1 &&
    is(holder.parent, "VariableDeclaration", "PropertyDeclaration") &&
    nameOf(holder.parent)
  )
    for (const type of yield* argumentsWanted(compiler, holder.parent)) yield* add(evidence.declared, type);
  return evidence;
}

/** In `const box = make<any>()`, the argument of the generic that `box` is handed on as. */
function* argumentsWanted(compiler: Compiler, declaration: ts.Node): Task<Type[]> {
  const contexts = yield* each(yield* nearestReferencesTo(compiler, declaration), (name) =>
    contextAt(compiler, wholeName(compiler.syntax, name)),
  );
  const parts = (yield* each(
    contexts.filter((type) => type !== undefined),
    (type) => withoutNull(compiler, type),
  )).flat();
  const instances = yield* each(
    parts.filter((type) => compiler.typeIs(type, "Object")),
    compiler.instanceOf,
  );
  const types = instances.flatMap((instance) => (instance?.typeArguments.length === 1 ? instance.typeArguments : []));
  return yield* each(types, function* (type) {
    return (yield* soleTypeOf(compiler, type)) ?? type;
  });
}

/** Inside an alias or a base class's argument, the member's own annotation. */
export function annotationAround(syntax: Syntax, node: ts.Node): ts.Node {
  const written = writtenAround(syntax, node);
  if (annotationOf(written.parent) === written && !syntax.is(written.parent, "TypeAliasDeclaration")) return written;
  const member = ancestorsOf(node).findLast(
    (outer) => contains(written, outer) && syntax.is(outer, "PropertySignature", "MethodSignature"),
  );
  const holder =
    member && ancestorsOf(node).findLast((outer) => contains(member, outer) && contains(annotationOf(outer), node));
  return (holder && annotationOf(holder)) ?? written;
}

function valueStoredAt(syntax: Syntax, name: ts.Node, holder: ts.Node): ts.Node | undefined {
  const { is } = syntax;
  const { parent } = wholeName(syntax, name);
  if (is(parent, "PropertyAssignment") && parent.name === name) return parent.initializer;
  if (is(parent, "ShorthandPropertyAssignment"))
    return is(holder, "PropertySignature", "PropertyDeclaration") ? name : undefined;
  if (is(parent, "JsxAttribute")) return valueOfAttribute(syntax, parent);
  const isAssigned =
    is(parent, "BinaryExpression") &&
    contains(parent.left, name) &&
    is(parent.operatorToken, "EqualsToken", "QuestionQuestionEqualsToken", "BarBarEqualsToken");
  return isAssigned ? parent.right : undefined;
}

/** The type that is declared for the place where a value goes. `a || b` has a context too, which declares nothing. */
function* contextAt(compiler: Compiler, value: ts.Node): Task<Type | undefined> {
  const { is } = compiler.syntax;
  const { parent } = value;
  const isHandedOn = is(parent, "BinaryExpression")
    ? parent.right === value && is(parent.operatorToken, "EqualsToken")
    : is(parent, "CallExpression", "NewExpression")
      ? parent.expression !== value
      : is(parent, "JsxExpression")
        ? is(parent.parent, "JsxAttribute")
        : is(parent, "PropertyAssignment", "ShorthandPropertyAssignment", "ReturnStatement") ||
          (is(parent, "VariableDeclaration") && !!parent.type);
  return isHandedOn ? yield* compiler.contextualTypeAt(value as ts.Expression) : undefined;
}

/** The types of the members that this one overrides or implements. */
function* inheritedTypesOf(compiler: Compiler, member: ts.Node): Task<Type[]> {
  const owner = member.parent;
  const clauses = compiler.syntax.is(owner, "InterfaceDeclaration", ...CLASSES) ? (owner.heritageClauses ?? []) : [];
  const types = yield* each(
    clauses.flatMap((clause) => [...clause.types]),
    function* (base) {
      return yield* typeOfProperty(compiler, yield* compiler.typeAt(base), nameOf(member) ?? "");
    },
  );
  return types.filter((type) => type !== undefined);
}

function* handedToSuper(compiler: Compiler, { body, parameters }: ts.ConstructorDeclaration): Task<Type | undefined> {
  const { is } = compiler.syntax;
  const [first] = body?.statements ?? [];
  const call =
    is(first, "ExpressionStatement") && is(first.expression, "CallExpression") ? first.expression : undefined;
  const [argument] = is(call?.expression, "SuperKeyword") ? call.arguments : [];
  const expected =
    argument && argument.getText() === nameOf(parameters[0]!) ? yield* compiler.contextualTypeAt(argument) : undefined;
  // `P | Readonly<P>` and `Readonly<P>` mean `P` to the one who wrote the class.
  const [type] = expected ? yield* withoutNull(compiler, expected) : [];
  const alias = type && (yield* compiler.aliasOf(type));
  return alias?.symbol.name === "Readonly"
    ? alias.typeArguments[0]
    : (yield* soleTypeOf(compiler, expected))
      ? expected
      : type;
}

/** The type argument for an existing use of a type that is becoming generic, from the value that the use describes. */
export function* argumentFromValue(
  compiler: Compiler,
  name: ts.Node,
  declaration: ts.Node,
  sites: readonly ts.Node[],
): Task<TypeTree | undefined> {
  const { syntax } = compiler;
  const { is } = syntax;
  const mention = wholeName(syntax, name).parent;
  const written = writtenAround(syntax, mention);
  const holder = written.parent;
  if (is(mention, "NewExpression")) return undefined;
  const values = is(holder, "VariableDeclaration", "PropertyDeclaration")
    ? [holder.initializer]
    : is(holder, ...FUNCTIONS)
      ? returnedBy(syntax, holder)
      : is(holder, "SatisfiesExpression")
        ? [holder.expression]
        : [];
  const isAsync = hasModifier(syntax, holder, "AsyncKeyword");
  const within = (isAsync ? referenceOf(syntax, written)?.typeArguments[0] : undefined) ?? written;
  const found: Type[] = [];
  for (const value of values.filter((each) => each !== undefined)) {
    for (const type of yield* typesAt(compiler, within, mention, yield* compiler.typeAt(value))) {
      for (const site of sites.filter((each) => isInside(each, declaration))) {
        const annotation = annotationAround(syntax, site);
        const member = is(annotation.parent, "PropertySignature")
          ? yield* typeOfProperty(compiler, type, nameOf(annotation.parent) ?? "")
          : undefined;
        if (member) found.push(...(yield* typesAt(compiler, annotation, site, member)));
      }
    }
  }
  const joined = yield* joinTypes(
    compiler,
    found.filter((type) => !compiler.typeIs(type, "Any")),
    name,
  );
  const isReadable = joined && !hasKeyword(joined.tree, "any") && lengthOf(joined.tree) <= MAX_ARGUMENT_LENGTH;
  return isReadable ? joined.tree : undefined;
}
