// Finds the type that the cursor means: in `const v: ‸Box<string>` that is `Box<string>`, not the bare `Box<T>`.
import type ts from "typescript";
import type { Compiler, Instance, Signature, Symbol, Type } from "../../compiler/compiler";
import { callOf, infersIn, NAMED_TYPES, nameOf, referenceOf, typeParametersOf, wholeName } from "../../compiler/syntax";
import { each, type Task } from "../../compiler/task";

export interface Subject {
  name: ts.Node;
  type: Type;
  /** Of a generic declaration that is hovered by its bare name, or the `infer`s inside the hovered type. */
  typeParameters: readonly Type[];
  /** The name is that of a value, and `type` is its type. */
  isValue?: boolean;
  /** The alias under the cursor. A conditional type's result no longer knows it. */
  alias?: Instance;
  /** The call, `new` or JSX tag that the name belongs to. */
  call?: ts.Node;
  /** Shown in place of the type where a generic function is called. */
  signature?: Signature;
  /** Says what `type` is, where it is not the type of the name itself. */
  caption?: string;
  /** Set where `type` is a component's props. */
  component?: Component;
  /** The value came out of other code, as a reply does. Settings have their type written on them. */
  isReceived?: boolean;
  /** Where it is not the type of a name, and a line of ours shows it: how many characters that line has room for. */
  labelWidth?: number;
  /** The name of the alias that shows it, where that is not `Expanded`. */
  title?: string;
}

export interface Component {
  /** Where it is declared, if that is in a dependency. */
  file: ts.SourceFile | undefined;
  /** The props that the tag passes. */
  passed: readonly string[];
}

export function* findSubject(compiler: Compiler, fileName: string, position: number): Task<Subject | undefined> {
  const { is } = compiler.syntax;
  const file = yield* compiler.sourceFile(fileName);
  if (!file || position < 0 || position > file.text.length) return undefined;
  const name = yield* compiler.tokenAt(file, position);
  const isKey = is(name, "StringLiteral", "NumericLiteral") && (name.parent as { name?: ts.Node }).name === name;
  if (!isKey && !is(name, "Identifier", "PrivateIdentifier", "ThisKeyword")) return undefined;
  const subject = yield* subjectAt(compiler, name);
  return subject && !compiler.isError(subject.type) ? subject : undefined;
}

function* subjectAt(compiler: Compiler, name: ts.Node): Task<Subject | undefined> {
  const { syntax, symbolIs } = compiler;
  const symbol = yield* compiler.symbolAt(name);
  const whole = wholeName(syntax, name);
  const reference = referenceOf(syntax, whole.parent);
  if (reference?.name === name) {
    const type = yield* compiler.typeAt(whole.parent);
    const typeParameters = yield* each(infersIn(syntax, whole.parent), ({ typeParameter }) =>
      compiler.typeAt(typeParameter.name),
    );
    if (!symbol || !symbolIs(symbol, "TypeAlias")) return { name, type, typeParameters };
    const typeArguments = yield* each(reference.typeArguments, compiler.typeAt);
    return { name, type, typeParameters, alias: { symbol, typeArguments } };
  }
  if (symbol && namesType(compiler, name, symbol)) return yield* declaredSubject(compiler, name, symbol);

  const call = callOf(syntax, whole);
  const signature = call && (yield* compiler.resolvedSignatureAt(call));
  if (syntax.is(call, "NewExpression")) return { name, type: yield* compiler.typeAt(call), typeParameters: [], call };
  const isTag = syntax.is(call, "JsxOpeningElement", "JsxSelfClosingElement");
  // The hundreds of attributes of a `div` are nobody's question.
  const isComponent = isTag && !(whole === name && /^[a-z]/.test(name.getText()));
  const props = isComponent && signature ? (yield* compiler.partsOfSignature(signature)).parameters[0] : undefined;
  if (props) return { ...(yield* propsSubject(compiler, name, props.type, call)), call };
  if (isTag) return undefined;
  const type = yield* typeOfValue(compiler, name, symbol);
  const isGeneric = signature && (yield* compiler.instantiationOf(signature));
  if (!isGeneric) return { name, type, typeParameters: [], call, isValue: true };
  // A dependency's parameters are mostly options by the dozen, and TypeScript's line has just listed them.
  const isOwn = !symbol || (yield* compiler.homeOf(symbol)) !== "dependency";
  return isOwn
    ? { name, type, typeParameters: [], call, signature }
    : resultSubject(name, call, (yield* compiler.partsOfSignature(signature)).result);
}

export function resultSubject(name: ts.Node, call: ts.Node, type: Type): Subject {
  return { name, type, typeParameters: [], call, isReceived: true, caption: `the result of ${name.getText()}(…)` };
}

export function* propsSubject(compiler: Compiler, name: ts.Node, type: Type, tag?: ts.Node): Task<Subject> {
  const passed =
    (tag as ts.JsxOpeningElement | undefined)?.attributes.properties.flatMap((each) => nameOf(each) ?? []) ?? [];
  const symbol = yield* compiler.symbolAt(name);
  const isTheirs = symbol && (yield* compiler.homeOf(symbol)) === "dependency";
  const file = isTheirs ? (yield* compiler.declarationsOf(symbol))[0]?.getSourceFile() : undefined;
  return { name, type, typeParameters: [], caption: `the props of ${name.getText()}`, component: { file, passed } };
}

function namesType({ syntax: { is }, symbolIs }: Compiler, name: ts.Node, symbol: Symbol): boolean {
  if (!symbolIs(symbol, "TypeAlias", "Interface", "Class")) return false;
  if (is(name.parent, ...NAMED_TYPES) || !symbolIs(symbol, "Value")) return true;
  return symbolIs(symbol, "Class") && is(name.parent, "ImportSpecifier", "ImportClause", "ExportSpecifier");
}

function* declaredSubject(compiler: Compiler, name: ts.Node, symbol: Symbol): Task<Subject> {
  const declarations = yield* compiler.declarationsOf(symbol);
  const declaration = declarations.find((node) => compiler.syntax.is(node, ...NAMED_TYPES));
  const type = yield* compiler.declaredTypeOf(symbol);
  const typeParameters = declaration
    ? yield* each(typeParametersOf(declaration), (parameter) => compiler.typeAt(parameter.name))
    : ((yield* compiler.aliasOf(type))?.typeArguments ?? []);
  const alias = compiler.symbolIs(symbol, "TypeAlias") ? { symbol, typeArguments: [] } : undefined;
  return { name, type, typeParameters, alias };
}

function* typeOfValue(compiler: Compiler, name: ts.Node, symbol: Symbol | undefined): Task<Type> {
  const expected = yield* expectedProperty(compiler, name);
  if (expected) return yield* compiler.typeOfSymbol(expected);
  const type = yield* compiler.typeAt(name);
  return symbol && compiler.isError(type) ? yield* compiler.typeOfSymbol(symbol) : type;
}

/** On a key of an object literal or a JSX attribute, TypeScript describes the property that it fills. */
function* expectedProperty(compiler: Compiler, name: ts.Node): Task<Symbol | undefined> {
  const { parent } = name;
  const isMember = compiler.syntax.is(parent, "PropertyAssignment", "ShorthandPropertyAssignment", "JsxAttribute");
  if (!isMember || parent.name !== name) return undefined;
  const expected = yield* compiler.contextualTypeAt(parent.parent);
  if (!expected) return undefined;
  const choices = compiler.typeIs(expected, "Union") ? yield* compiler.partsOf(expected) : [expected];
  const key = (name as ts.Identifier).text;
  const found = (yield* each(choices, compiler.propertiesOf)).flat().filter((property) => property.name === key);
  return found.length === 1 ? found[0] : undefined;
}
