// Narrows a subject to what a passing hover is about. Explore and Copy keep the whole of it.
//
//     ‸parse(text)              the overload that was chosen, or a library's result
//     import { ‸Button }        the props, as on its tag
//     import { ‸createRoute }   nothing: TypeScript's line has a library's signature already
import type ts from "typescript";
import type { Compiler, Signature, Type } from "../../compiler/compiler";
import { annotationOf, callOf, identifiersNamed, wholeName } from "../../compiler/syntax";
import { each, type Task } from "../../compiler/task";
import { homeOfSignature, soleTypeOf, typeOfProperty, unionPartsOf } from "../../compiler/types";
import { isElement } from "./protocols";
import { identify, isCallable, sizeOf, structureOf } from "./structure";
import { propsSubject, resultSubject, type Subject } from "./subject";

export function* focusOf(compiler: Compiler, subject: Subject): Task<Subject | undefined> {
  const { call, caption } = subject;
  if (compiler.syntax.is(call, "CallExpression", "TaggedTemplateExpression"))
    return yield* focusOfCall(compiler, subject, call);
  if (call ?? caption) return subject;
  const props = (yield* propsOfFunction(compiler, subject)) ?? (yield* propsOfClass(compiler, subject));
  if (props ?? (yield* isLibraryFunction(compiler, subject.type))) return props;
  return subject.isValue && (yield* isReceived(compiler, subject.name)) ? { ...subject, isReceived: true } : subject;
}

/** A variable without an annotation, or a member that is read. */
function* isReceived(compiler: Compiler, name: ts.Node): Task<boolean> {
  const { is } = compiler.syntax;
  const symbol = yield* compiler.symbolAt(name);
  const [declaration] = symbol ? yield* compiler.declarationsOf(symbol) : [];
  const isRead = is(name.parent, "PropertyAccessExpression") && name.parent.name === name;
  return (
    isRead || (is(declaration, "VariableDeclaration", "BindingElement", "Parameter") && !annotationOf(declaration))
  );
}

function* focusOfCall(compiler: Compiler, subject: Subject, call: ts.Node): Task<Subject | undefined> {
  const signature = yield* compiler.resolvedSignatureAt(call);
  const home = signature && (yield* homeOfSignature(compiler, signature));
  if (!signature || !home) return subject.signature ? subject : undefined;
  const { result } = yield* compiler.partsOfSignature(signature);
  // A dependency's parameters are mostly options by the dozen, unless taking something is all that it does.
  const showsSignature = home === "project" || (home === "dependency" && compiler.typeIs(result, "Void"));
  if (!showsSignature)
    return (yield* isMadeToBeCalled(compiler, result)) ? undefined : resultSubject(subject.name, call, result);
  const type = subject.caption ? yield* compiler.typeAt(subject.name) : subject.type;
  const callee = { name: subject.name, type, typeParameters: [], call };
  return (yield* isOnlySignature(compiler, type, signature)) ? callee : { ...callee, signature };
}

/** A library's function that another of its functions gives, as in `create<State>()(…)`, is only a step on the way. */
function* isMadeToBeCalled(compiler: Compiler, type: Type): Task<boolean> {
  const structure = (yield* identify(compiler, type)).isLibrary ? yield* structureOf(compiler, type) : undefined;
  return structure?.kind === "object" && isCallable(structure) && structure.properties.length === 0;
}

/** Then the type shows the same, and has a name to keep. */
function* isOnlySignature(compiler: Compiler, type: Type, signature: Signature): Task<boolean> {
  const sole = yield* soleTypeOf(compiler, type);
  const structure = sole && (yield* structureOf(compiler, sole));
  return structure?.kind === "object" && sizeOf(structure) === 1 && structure.calls[0] === signature;
}

/** As it is declared, so without a type of the user's in it. */
function* isLibraryFunction(compiler: Compiler, type: Type): Task<boolean> {
  if (!compiler.objectIs(type, "Anonymous") || compiler.objectIs(type, "Instantiated")) return false;
  const { alias, home } = yield* identify(compiler, type);
  return !alias && !!home && home !== "project" && (yield* compiler.signaturesOf(type, "Call")).length > 0;
}

/** For JSX: a value with a capital that gives an element, as in `const Card = (props: CardProps) => <div />`. */
function* propsOfFunction(compiler: Compiler, subject: Subject): Task<Subject | undefined> {
  const { name, type } = subject;
  if (!/^\p{Lu}/u.test(name.getText()) || !subject.isValue || !compiler.typeIs(type, "Object", "Intersection"))
    return undefined;
  const signatures = yield* each(yield* compiler.signaturesOf(type, "Call"), compiler.partsOfSignature);
  const chosen = signatures.findLast(({ typeParameters }) => typeParameters.length === 0) ?? signatures.at(-1);
  const props = chosen?.parameters[0]?.type;
  if (!chosen || !props) return undefined;
  if (!(yield* isRendered(compiler, chosen.result))) return undefined;
  // From React 19 on, a context is its own provider, but its name is mostly passed to `useContext`.
  if (yield* typeOfProperty(compiler, type, "Provider")) return undefined;
  const declared = { ...(yield* propsSubject(compiler, name, props)), typeParameters: chosen.typeParameters };
  const waitsForTag = chosen.typeParameters.length > 0 && declared.component?.file;
  return (waitsForTag ? yield* propsAtFirstTag(compiler, name) : undefined) ?? declared;
}

function* isRendered(compiler: Compiler, result: Type): Task<boolean> {
  const parts = yield* unionPartsOf(compiler, result);
  return compiler.typeIs(result, "Null") || (yield* each(parts, (part) => isElement(compiler, part))).includes(true);
}

/** For JSX: the name of a class that has `props` from a library, as in `class Card extends Component<CardProps>`. */
function* propsOfClass(
  compiler: Compiler,
  { name, type, typeParameters, isValue }: Subject,
): Task<Subject | undefined> {
  const { is } = compiler.syntax;
  if (!isValue && !is(name.parent, "ClassDeclaration", "ImportSpecifier", "ImportClause", "ExportSpecifier"))
    return undefined;
  const symbol = compiler.typeIs(type, "Object") ? yield* compiler.symbolAt(name) : undefined;
  if (!symbol || !compiler.symbolIs(symbol, "Class")) return undefined;
  const members = yield* compiler.propertiesOf(yield* compiler.declaredTypeOf(symbol));
  const props = members.find((member) => member.name === "props");
  if (!props || !members.some((member) => member.name === "render") || (yield* compiler.homeOf(props)) !== "dependency")
    return undefined;
  return { ...(yield* propsSubject(compiler, name, yield* compiler.typeOfSymbol(props))), typeParameters };
}

/** A library's props often depend on a type argument, such as the element to render, and then open only at a tag. */
function* propsAtFirstTag(compiler: Compiler, name: ts.Node): Task<Subject | undefined> {
  const { syntax } = compiler;
  const file = name.getSourceFile();
  const symbol = yield* compiler.symbolAt(name);
  for (const use of identifiersNamed(syntax, file, name.getText())) {
    const tag = callOf(syntax, wholeName(syntax, use));
    if (!syntax.is(tag, "JsxOpeningElement", "JsxSelfClosingElement") || (yield* compiler.symbolAt(use)) !== symbol)
      continue;
    const signature = yield* compiler.resolvedSignatureAt(tag);
    const type = signature && (yield* compiler.partsOfSignature(signature)).parameters[0]?.type;
    const { line } = file.getLineAndCharacterOfPosition(tag.getStart());
    const atTag = type && (yield* propsSubject(compiler, name, type, tag));
    return atTag && { ...atTag, caption: `${atTag.caption} on line ${line + 1}` };
  }
  return undefined;
}
