// Says where the `any` under the cursor comes from, or an `unknown` that a call left unfilled.
//
//     const ‸first = JSON.parse(text).rows[0]   ->   any from `JSON.parse(…)`, api.ts:12
import type ts from "typescript";
import { placeOfNode, type Compiler, type Place } from "../compiler/compiler";
import { annotationOf, fieldsOf, isInside, isJavaScript, referenceOf, wholeName } from "../compiler/syntax";
import type { Task } from "../compiler/task";
import { ELEMENT, parameterStep, type Path } from "./path";
import { placeOfSource } from "./ranking";
import { createTracer } from "./tracer";
import type { Source, Walk } from "./walk";
import { describeSource } from "./words";

export interface Origin {
  /** In Markdown. */
  text: string;
  place: Place | undefined;
  /** False where the name under the cursor shows it by itself. */
  isNews: boolean;
}

export function* originAt(compiler: Compiler, fileName: string, position: number): Task<Origin | undefined> {
  const { syntax } = compiler;
  const file = yield* compiler.sourceFile(fileName);
  const name =
    file && position >= 0 && position <= file.text.length ? yield* compiler.tokenAt(file, position) : undefined;
  if (!syntax.is(name, "Identifier", "PrivateIdentifier", "ThisKeyword")) return undefined;
  const source = yield* sourceOfName(compiler, name);
  if (!source || source.kind === "lost") return undefined;
  // In JavaScript that nobody checks, nearly everything is `any`.
  const isWanted = !isJavaScript(file!) || !!compiler.options.checkJs;
  return {
    text: describeSource(syntax, source),
    place: placeOfNode(placeOfSource(syntax, source)),
    isNews: isWanted && !(yield* isItsOwn(compiler, name, source)),
  };
}

function* sourceOfName(compiler: Compiler, name: ts.Node): Task<Source | undefined> {
  const { syntax } = compiler;
  const whole = wholeName(syntax, name);
  const isType = referenceOf(syntax, whole.parent)?.name === name;
  const isAlias = syntax.is(name.parent, "TypeAliasDeclaration");
  const isDeclared = (name.parent as ts.NamedDeclaration).name === whole;
  if (!isType && !isDeclared && !isValue(compiler, whole)) return undefined;
  const node = isType ? whole.parent : whole;
  const sought = yield* soughtIn(compiler, node);
  if (!sought) return undefined;
  const { wanted, path } = sought;
  const source = yield* createTracer(compiler, wanted).sourceOf((walk) =>
    isType ? walk.type(node, path) : isAlias ? walk.declaration(name.parent, path) : walk.value(node, path),
  );
  const isUnfilledCall = source?.kind === "unfilled" && !referenceOf(syntax, source.node);
  return wanted === "Any" || isUnfilledCall ? source : undefined;
}

/** Of a value that is `any`, or a list of that. */
export function* sourceOfValue(compiler: Compiler, node: ts.Node): Task<Source | undefined> {
  const sought = yield* soughtIn(compiler, node);
  return sought?.wanted === "Any"
    ? yield* createTracer(compiler, "Any").sourceOf(({ value }) => value(node, sought.path))
    : undefined;
}

/** Of the `any` that a callback's parameter would get without its annotation. */
export function* sourceOfParameter(compiler: Compiler, parameter: ts.ParameterDeclaration): Task<Source | undefined> {
  const { parent: callback } = parameter;
  if (!compiler.syntax.is(callback, "ArrowFunction", "FunctionExpression")) return undefined;
  const path = [parameterStep(callback.parameters.indexOf(parameter))];
  return yield* createTracer(compiler, "Any").sourceOf(({ context }) => context(callback, path));
}

/** The compiler answers `any` for what has no type at all: a label, a tag such as `div`, a namespace of types. */
function isValue({ syntax: { is } }: Compiler, node: ts.Node): boolean {
  const { parent } = node;
  const { label, tagName } = fieldsOf(parent);
  const isIntrinsic = tagName === node && /^[a-z][^.]*$/.test(node.getText());
  return label !== node && !isIntrinsic && !is(parent, "QualifiedName", "TypePredicate", "JsxNamespacedName");
}

function* soughtIn(compiler: Compiler, node: ts.Node): Task<{ wanted: Walk["wanted"]; path: Path } | undefined> {
  const type = yield* compiler.typeAt(node);
  const element = compiler.typeIs(type, "Object") ? (yield* compiler.arrayOf(type))?.element : undefined;
  const wanted = (["Any", "Unknown"] as const).find((flag) => compiler.typeIs(element ?? type, flag));
  return wanted && { wanted, path: element ? [ELEMENT] : [] };
}

function* isItsOwn(compiler: Compiler, name: ts.Node, { kind, node, keyword }: Source): Task<boolean> {
  const { syntax } = compiler;
  const whole = wholeName(syntax, name);
  // Where a library's `any` comes in through a name, it is news that it is a library's.
  if ([name, whole].includes(node) || (node === name.parent && kind !== "library")) return true;
  const symbol = yield* compiler.symbolAt(name);
  const declarations = symbol ? yield* compiler.declarationsOf(symbol) : [];
  // An unknown name in this very file has the compiler's own error on it.
  const written = kind === "unresolved" && node.getSourceFile() === name.getSourceFile() ? node : keyword;
  const isWrittenOn = (each: ts.Node): boolean =>
    !!written && !!annotationOf(each) && isInside(written, annotationOf(each)!);
  return declarations.some((each) => isWrittenOn(each) || (each === node && syntax.is(node, "VariableDeclaration")));
}
