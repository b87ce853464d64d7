// For JSX: the props of a component that is hovered by its name, and not on a tag.
//
//     const ‸Card = (props: CardProps) => <div />   ->   CardProps
import type ts from "typescript";
import type { Compiler, Type } from "../../compiler/compiler";
import { callOf, identifiersNamed, wholeName } from "../../compiler/syntax";
import { each, type Task } from "../../compiler/task";
import { homeOfSignature, typeOfProperty, unionPartsOf } from "../../compiler/types";
import { isElement } from "./protocols";
import { structureOf } from "./structure";
import { propsSubject, type Subject } from "./subject";

export function* propsOfComponent(compiler: Compiler, subject: Subject): Task<Subject | undefined> {
  return (yield* propsOfFunction(compiler, subject)) ?? (yield* propsOfClass(compiler, subject));
}

/** A value with a capital that gives an element. */
function* propsOfFunction(compiler: Compiler, subject: Subject): Task<Subject | undefined> {
  const { name, type } = subject;
  if (!/^\p{Lu}/u.test(name.getText()) || !subject.isValue || !compiler.typeIs(type, "Object", "Intersection"))
    return undefined;
  const calls = yield* compiler.signaturesOf(type, "Call");
  const signatures = yield* each(calls, compiler.partsOfSignature);
  const chosen = signatures.findLast(({ typeParameters }) => typeParameters.length === 0) ?? signatures.at(-1);
  const props = chosen?.parameters[0]?.type;
  if (!chosen || !props) return undefined;
  if (!(yield* isRendered(compiler, chosen.result))) return undefined;
  // From React 19 on, a context is its own provider, but its name is mostly passed to `useContext`.
  if (yield* typeOfProperty(compiler, type, "Provider")) return undefined;
  const declared = { ...(yield* propsSubject(compiler, name, props)), typeParameters: chosen.typeParameters };
  // The user's own overloads are all listed, and their type parameters stay.
  if ((yield* homeOfSignature(compiler, calls[0]!)) === "project") return calls.length > 1 ? undefined : declared;
  if (calls.length === 1 && chosen.typeParameters.length === 0) return declared;
  const atTag = yield* propsAtFirstTag(compiler, name);
  if (atTag) return atTag;
  // Props that do not merge into one object until a tag settles them would show the library's plumbing.
  return (yield* structureOf(compiler, props)).kind === "intersection" ? undefined : declared;
}

function* isRendered(compiler: Compiler, result: Type): Task<boolean> {
  const parts = yield* unionPartsOf(compiler, result);
  return compiler.typeIs(result, "Null") || (yield* each(parts, (part) => isElement(compiler, part))).includes(true);
}

/** The name of a class that has `props` from a library, as in `class Card extends Component<CardProps>`. */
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

/** A library's props often depend on an overload or a type argument, such as the element to render. A tag settles those. */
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
