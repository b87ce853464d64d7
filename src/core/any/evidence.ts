// Collects what the rest of the project says about the type at a site.
import type ts from "typescript";
import type { Compiler, Type } from "../compiler/compiler";
import {
  ancestorsOf,
  annotationOf,
  BODIES,
  callOf,
  contains,
  isAssignment,
  isEmptyList,
  isInside,
  isParameterProperty,
  nameOf,
  typeParametersOf,
  valueOfAttribute,
  wholeName,
  writesAny,
  type Syntax,
} from "../compiler/syntax";
import { cached, each, type Task } from "../compiler/task";
import { declarationOfCall, inheritedTypesOf, soleSignatureOf, soleTypeOf, withoutNull } from "../compiler/types";
import { sitesOf, writtenAround, type Group, type Site } from "../flow";
import { nearestReferencesTo } from "../rewrite";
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
  /** The code asks what kind of value it is. */
  isTested?: boolean;
  /** It goes to a library's function that takes anything, as `String` and `JSON.stringify` do. */
  isPrinted?: boolean;
}

/** The search for the evidence of one site. */
interface Search {
  compiler: Compiler;
  /** The site, the whole annotation around it, and the declaration that this belongs to. */
  node: ts.Node;
  written: ts.Node;
  holder: ts.Node;
  evidence: Evidence;
}

/** Each variant of a signature asks again. */
const known = new WeakMap<Compiler, Map<ts.Node, Evidence>>();

export function findEvidence(compiler: Compiler, { node }: Site): Task<Evidence> {
  if (!known.has(compiler)) known.set(compiler, new Map());
  return cached(known.get(compiler)!, node, () => searchEvidence(compiler, node));
}

export function* typesPassedAs(compiler: Compiler, group: Group): Task<Type[]> {
  const entries = sitesOf(group).filter(({ direction }) => direction === "in");
  return (yield* each(entries, (site) => findEvidence(compiler, site))).flatMap(({ given }) => given);
}

function* searchEvidence(compiler: Compiler, node: ts.Node): Task<Evidence> {
  const { is } = compiler.syntax;
  const written = annotationAround(compiler.syntax, node);
  const holder = is(node, "Parameter") ? node : written.parent;
  const search: Search = {
    compiler,
    node,
    written,
    holder,
    evidence: { declared: [], given: [], wanted: [], tags: [] },
  };
  // What a call's type argument stands for shows in the flow alone.
  if (is(node, "CallExpression")) return search.evidence;
  const signature = is(holder, "Parameter") ? holder.parent : holder;
  if (is(signature, ...BODIES, "MethodSignature")) yield* fromSignature(search, signature);
  if (is(holder, "PropertyDeclaration", "PropertySignature", "VariableDeclaration", "Parameter") && nameOf(holder))
    yield* fromNamedValue(search, (holder as ts.VariableDeclaration).initializer);
  if (is(holder, "CallExpression", "NewExpression") && holder.typeArguments?.length === 1)
    yield* fromBox(search, holder.parent);
  return search.evidence;
}

/** Notes the part of a type that stands where the site does. */
function* add(
  search: Search,
  list: "declared" | "given" | "wanted",
  type: Type | undefined,
  within = search.written,
): Task<void> {
  const { compiler, node, evidence } = search;
  if (type)
    evidence[list].push(
      ...(compiler.syntax.is(node, "Parameter") ? [type] : yield* typesAt(compiler, within, node, type)),
    );
}

/** For a parameter or a result: what the function overrides, where it is handed to, and its calls. */
function* fromSignature(search: Search, signature: ts.SignatureDeclaration): Task<void> {
  const { compiler, holder } = search;
  const { syntax } = compiler;
  const { is } = syntax;
  const index = signature.parameters
    .filter((each) => nameOf(each) !== "this")
    .indexOf(holder as ts.ParameterDeclaration);
  function* addDeclared(type: Type | undefined): Task<void> {
    const parts = yield* soleSignatureOf(compiler, type);
    const parameter = parts?.parameters[index];
    if (!!parameter?.rest === isRest(search))
      yield* add(search, "declared", holder === signature ? parts?.result : parameter?.type);
  }
  const isNamedOutside =
    is(signature, "Constructor") ||
    is(signature.parent, "VariableDeclaration", "PropertyDeclaration", "PropertyAssignment");
  const declaration = isNamedOutside ? signature.parent : signature;
  for (const type of yield* inheritedTypesOf(compiler, declaration)) yield* addDeclared(type);
  if (is(signature, "Constructor") && index === 0)
    yield* add(search, "declared", yield* handedToSuper(compiler, signature));

  const names = nameOf(declaration) ? yield* nearestReferencesTo(compiler, declaration) : [];
  for (const use of names.filter((name) => !isInside(name, signature)).map((name) => wholeName(syntax, name))) {
    const call = callOf(syntax, use);
    if (call) yield* fromCall(search, call, holder === signature ? "result" : index);
    else if (!is(signature, "Constructor")) yield* addDeclared(yield* contextAt(compiler, use));
  }
}

function isRest({ compiler, holder }: Search): boolean {
  return compiler.syntax.is(holder, "Parameter") && !!holder.dotDotDotToken;
}

function* fromCall(search: Search, call: ts.Node, index: number | "result"): Task<void> {
  const { compiler, written } = search;
  const { is } = compiler.syntax;
  if (index === "result") return yield* add(search, "wanted", yield* contextAt(compiler, call));
  if (is(call, "JsxOpeningElement", "JsxSelfClosingElement")) return yield* fromTag(search, call);
  const all: readonly ts.Node[] = (is(call, "CallExpression", "NewExpression") && index >= 0 && call.arguments) || [];
  const within = isRest(search) && is(written, "ArrayType") ? written.elementType : written;
  for (const value of all.slice(index, isRest(search) ? undefined : index + 1))
    if (!is(value, "SpreadElement")) yield* add(search, "given", yield* compiler.typeAt(value), within);
}

/** For the props as a whole, or for one that is written in place. */
function* fromTag(search: Search, { attributes }: ts.JsxOpeningLikeElement): Task<void> {
  const { compiler, written, node, evidence } = search;
  const { syntax } = compiler;
  evidence.tags.push(attributes);
  const prop = syntax.is(written, "TypeLiteral") ? written.members.find((member) => contains(member, node)) : undefined;
  const attribute = prop && attributes.properties.find((other) => nameOf(other) === nameOf(prop));
  const value = syntax.is(attribute, "JsxAttribute") ? valueOfAttribute(syntax, attribute) : undefined;
  if (value && syntax.is(prop, "PropertySignature"))
    yield* add(search, "given", yield* compiler.typeAt(value), prop.type);
}

/** For a variable, a member or a parameter: what is stored in it, and where it is handed to. */
function* fromNamedValue(search: Search, initializer: ts.Node | undefined): Task<void> {
  const { compiler, node, written, holder, evidence } = search;
  const { syntax } = compiler;
  function* addStored(value: ts.Node): Task<void> {
    if (!isEmptyList(syntax, value)) yield* add(search, "given", yield* compiler.typeAt(value));
  }
  for (const type of yield* inheritedTypesOf(compiler, holder)) yield* add(search, "declared", type);
  if (initializer) yield* addStored(initializer);
  // What a parameter is changed to says nothing, where it is not known what it was.
  const isUnheardOf =
    syntax.is(holder, "Parameter") && !isParameterProperty(syntax, holder) && evidence.given.length === 0;
  for (const name of yield* nearestReferencesTo(compiler, holder)) {
    const value = valueStoredAt(syntax, name, holder);
    // Behind a test, only some of its values are handed on.
    const isNarrowed = evidence.isTested && written === node && !compiler.typeIs(yield* compiler.typeAt(name), "Any");
    if (!value && !isNarrowed) yield* add(search, "wanted", yield* contextAt(compiler, wholeName(syntax, name)));
    if (value && !isUnheardOf) yield* addStored(value);
    evidence.isTested ||= isTest(syntax, name);
    evidence.isPrinted ||= yield* goesToLibraryAny(compiler, name);
  }
}

function isTest({ is }: Syntax, { parent }: ts.Node): boolean {
  return (
    is(parent, "TypeOfExpression") ||
    (is(parent, "BinaryExpression") && is(parent.operatorToken, "InstanceOfKeyword")) ||
    (is(parent, "CallExpression") && parent.expression.getText() === "Array.isArray")
  );
}

function* goesToLibraryAny(compiler: Compiler, name: ts.Node): Task<boolean> {
  const { is } = compiler.syntax;
  const call = is(name.parent, "SpreadElement") ? name.parent.parent : name.parent;
  const declaration =
    is(call, "CallExpression") && call.expression !== name ? yield* declarationOfCall(compiler, call) : undefined;
  const [first] = (declaration as ts.SignatureDeclaration | undefined)?.parameters ?? [];
  return (
    writesAny(compiler.syntax, first) &&
    (yield* compiler.homeOfFile(declaration!.getSourceFile())) !== "project" &&
    !typeParametersOf(declaration!).length
  );
}

function* fromBox(search: Search, declaration: ts.Node): Task<void> {
  const { compiler } = search;
  if (!compiler.syntax.is(declaration, "VariableDeclaration", "PropertyDeclaration") || !nameOf(declaration)) return;
  for (const type of yield* argumentsWanted(compiler, declaration)) yield* add(search, "declared", type);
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
  const isAssigned = is(parent, "BinaryExpression") && contains(parent.left, name) && isAssignment(syntax, parent);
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
