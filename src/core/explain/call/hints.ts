// Inlay hints: the type arguments that a call, a `new` or a tag leaves to be inferred.
//
//     wrap(rows)   ->   wrap<Ticket[]>(rows)
import type ts from "typescript";
import type { Span } from "../../base/edits";
import { codeBlock } from "../../base/markdown";
import type { Settings } from "../../base/settings";
import { isPlainScript, type Compiler, type Type } from "../../compiler/compiler";
import { childrenOf, isConstType, isEmptyLiteral, walk, type Syntax } from "../../compiler/syntax";
import { each, every, some, wait, type Task } from "../../compiler/task";
import { describeType, shortLabelOf } from "../../expand";
import { findFailure } from "./failure";
import { lineOf, WIDTH } from "./reasons";
import { findTypeArguments, type TypeArgument } from "./typeArguments";

export interface Hint {
  position: number;
  label: string;
}

/** Between the brackets. With those, it stays below the 43 characters at which VS Code cuts a line's hints. */
const HINT_WIDTH = 30;

interface Inferred extends TypeArgument {
  value: Type;
}

export function* findHints(compiler: Compiler, fileName: string, span: Span): Task<Hint[]> {
  const hints = yield* each(yield* callsIn(compiler, fileName, span), function* ({ call, position }) {
    const label = yield* compiler.attempt(() => labelOfCall(compiler, call));
    return label ? [{ position, label }] : [];
  });
  return hints.flat().sort((a, b) => a.position - b.position);
}

/** In Markdown: what each type parameter became and why, with its expansion. */
export function* tooltipOfHint(
  compiler: Compiler,
  fileName: string,
  position: number,
  settings: Settings["hover"],
): Task<string | undefined> {
  const [found] = yield* callsIn(compiler, fileName, { start: position, end: position });
  const all = found ? yield* inferredAt(compiler, found.call) : [];
  const sections = yield* each(all, function* (argument, index) {
    const { value: type } = argument;
    if (all.findIndex(({ value }) => value === type) < index) return [lineOf(argument)];
    const subject = { name: found!.call, type, typeParameters: [], isReceived: true, labelWidth: WIDTH.type };
    const description = yield* describeType(compiler, subject, settings);
    return [lineOf(argument), ...(description ? [codeBlock(description.code)] : [])];
  });
  return sections.flat().join("\n\n") || undefined;
}

/** Those whose type arguments would stand within the span. */
function* callsIn(compiler: Compiler, fileName: string, span: Span): Task<{ call: ts.Node; position: number }[]> {
  const file = isPlainScript(fileName) ? yield* compiler.sourceFile(fileName) : undefined;
  const calls: { call: ts.Node; position: number }[] = [];
  if (!file) return calls;
  walk(file, (node) => {
    if (node.end < span.start || span.end < node.pos) return false;
    const position = placeOfTypeArguments(compiler.syntax, node);
    if (position !== undefined && span.start <= position && position <= span.end) calls.push({ call: node, position });
    return true;
  });
  return calls;
}

/** Undefined where there can be none, or where they are written. */
function placeOfTypeArguments({ is }: Syntax, node: ts.Node): number | undefined {
  if (is(node, "JsxOpeningElement", "JsxSelfClosingElement")) return node.typeArguments ? undefined : node.tagName.end;
  if (is(node, "TaggedTemplateExpression")) return node.typeArguments ? undefined : node.tag.end;
  if (!is(node, "CallExpression", "NewExpression") || node.typeArguments || is(node.expression, "SuperKeyword"))
    return undefined;
  return ((node as ts.CallExpression).questionDotToken ?? node.expression).end;
}

/** Without the defaults at the end, which code may leave out too. */
function* inferredAt(compiler: Compiler, call: ts.Node): Task<Inferred[]> {
  const signature = yield* compiler.resolvedSignatureAt(call);
  const instantiation = signature && (yield* compiler.instantiationOf(signature));
  if (!instantiation) return [];
  const { typeArguments: values, generic } = instantiation;
  const { typeParameters } = yield* compiler.partsOfSignature(generic);
  const bounds = yield* each(typeParameters, compiler.boundsOf);
  const all = yield* findTypeArguments(compiler, call, false);
  function isDefault(index: number): boolean {
    const fallback = bounds[index]!.default;
    const value = fallback && (values[typeParameters.indexOf(fallback)] ?? fallback);
    return all[index]!.unfilled === "default" || value === values[index];
  }
  const amount = all.findLastIndex((_, index) => !isDefault(index)) + 1;
  return all.slice(0, amount).map((argument, index) => ({
    ...argument,
    value: values[index]!,
    unfilled: isDefault(index) ? "default" : argument.unfilled,
  }));
}

function* labelOfCall(compiler: Compiler, call: ts.Node): Task<string | undefined> {
  const all = yield* inferredAt(compiler, call);
  const arePlain = yield* each(all, (argument) => isPlain(compiler, argument));
  const shown = all.slice(0, arePlain.lastIndexOf(false) + 1);
  // The type arguments of a call that fails are only what the compiler tried last.
  if (shown.length === 0 || (yield* findFailure(compiler, call))) return undefined;
  if (yield* passesOnTypeParameters(compiler, call, all)) return undefined;
  const labels = yield* each(shown, ({ value }) => shortLabelOf(compiler, value, call, HINT_WIDTH));
  const fitting = labels.filter(
    (_, index) => index === 0 || labels.slice(0, index + 1).join(", ").length <= HINT_WIDTH,
  );
  const telling = fitting.slice(0, fitting.findLastIndex(Boolean) + 1).map((label) => label ?? "…");
  if (telling.length === 0) return undefined;
  return `<${[...telling, ...(telling.length < all.length ? ["…"] : [])].join(", ")}>`;
}

/** In `memo(wrap)`, the type arguments hold the `T` of `wrap`, which means nothing at the call. */
function* passesOnTypeParameters(compiler: Compiler, call: ts.Node, all: readonly Inferred[]): Task<boolean> {
  const given = all.flatMap(({ deciders = [] }) => deciders.flatMap(({ value }) => value ?? []));
  return (
    (yield* isGenericFunction(compiler, call)) && (yield* some(given, (value) => isGenericFunction(compiler, value)))
  );
}

function* isGenericFunction(compiler: Compiler, value: ts.Node): Task<boolean> {
  const [signature] = yield* compiler.signaturesOf(yield* compiler.typeAt(value), "Call");
  return !!signature && (yield* compiler.partsOfSignature(signature)).typeParameters.length > 0;
}

/** The reader needs no hint for a default, or for a type that a literal or a cast in the call spells out. */
function isPlain(compiler: Compiler, { value: type, deciders = [], unfilled }: Inferred): Task<boolean> {
  if (deciders.length === 0) return wait(unfilled === "default");
  return every(deciders, function* ({ value }) {
    return !!value && (isConstant(compiler.syntax, value) || (yield* isSpelledOutBy(compiler, type, value)));
  });
}

/** `[]` is none: that it makes a list of `never` is news to many. */
function isConstant(syntax: Syntax, node: ts.Node): boolean {
  const { is } = syntax;
  if (is(node, "PrefixUnaryExpression")) return isConstant(syntax, node.operand);
  if (is(node, "AsExpression")) return isConstType(node.type) && isConstant(syntax, node.expression);
  if (is(node, "PropertyAssignment")) return isConstant(syntax, node.initializer);
  if (is(node, "ArrayLiteralExpression", "ObjectLiteralExpression"))
    return !isEmptyLiteral(syntax, node) && childrenOf(node).every((part) => isConstant(syntax, part));
  return is(node, ...PRIMITIVES);
}

const PRIMITIVES = [
  "StringLiteral",
  "NoSubstitutionTemplateLiteral",
  "TemplateExpression",
  "NumericLiteral",
  "BigIntLiteral",
  "RegularExpressionLiteral",
  "TrueKeyword",
  "FalseKeyword",
  "NullKeyword",
] as const;

/** The type is that of a cast, an object or a function which is written in the call. */
function* isSpelledOutBy(compiler: Compiler, type: Type, value: ts.Node): Task<boolean> {
  if (compiler.syntax.is(value, "AsExpression")) return type === (yield* compiler.typeAt(value));
  if (!compiler.syntax.is(value, "ObjectLiteralExpression", "ArrowFunction", "FunctionExpression")) return false;
  const symbol = yield* compiler.symbolOf(type);
  return !!symbol && symbol === (yield* compiler.symbolOf(yield* compiler.typeAt(value)));
}
