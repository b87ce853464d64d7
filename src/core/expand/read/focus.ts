// Narrows a subject to what a passing hover is about. Explore and Copy keep the whole of it.
//
//     ‸parse(text)              the overload that was chosen, or a library's result
//     import { ‸Button }        the props, as on its tag
//     import { ‸createRoute }   nothing: TypeScript's line has a library's signature already
import type ts from "typescript";
import type { Compiler, Signature, Type } from "../../compiler/compiler";
import { annotationOf } from "../../compiler/syntax";
import type { Task } from "../../compiler/task";
import { homeOfSignature, soleTypeOf } from "../../compiler/types";
import { propsOfComponent } from "./components";
import { identify, isCallable, sizeOf, structureOf } from "./structure";
import { resultSubject, type Subject } from "./subject";

export function* focusOf(compiler: Compiler, subject: Subject): Task<Subject | undefined> {
  const { name, call, caption, labelWidth } = subject;
  if (compiler.syntax.is(call, "CallExpression", "TaggedTemplateExpression"))
    return yield* focusOfCall(compiler, subject, call);
  if (call ?? caption ?? labelWidth) return subject;
  const props = yield* propsOfComponent(compiler, subject);
  // In `<Table.Row>` or `Modal.confirm(…)`, the first component is only the way to another.
  if (props && compiler.syntax.is(name.parent, "PropertyAccessExpression") && name.parent.name !== name)
    return undefined;
  if (props ?? (yield* isLibraryFunction(compiler, subject.type))) return props;
  return subject.isValue && (yield* isReceived(compiler, name)) ? { ...subject, isReceived: true } : subject;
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
  if (home === "standard" && result === (yield* receiverOf(compiler, subject.name))) return undefined;
  if (!showsSignature)
    return (yield* isMadeToBeCalled(compiler, result)) ? undefined : resultSubject(subject.name, call, result);
  const type = subject.caption ? yield* compiler.typeAt(subject.name) : subject.type;
  const callee = { name: subject.name, type, typeParameters: [], call };
  return (yield* isOnlySignature(compiler, type, signature)) ? callee : { ...callee, signature };
}

/** The result of `rows.slice()` only repeats the hover on `rows`. */
function* receiverOf(compiler: Compiler, { parent }: ts.Node): Task<Type | undefined> {
  if (!compiler.syntax.is(parent, "PropertyAccessExpression")) return undefined;
  return yield* soleTypeOf(compiler, yield* compiler.typeAt(parent.expression));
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
