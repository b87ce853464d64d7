// Follows a path through a call: into the signature that it resolved to, and out again through its type arguments.
//
//     first(rows),  where  first<T>(list: T[]): T   ->   the elements of `rows`
import type ts from "typescript";
import type { Signature, Type } from "../compiler/compiler";
import { inputsOf } from "../compiler/inputs";
import { annotationOf, type Syntax } from "../compiler/syntax";
import { each, type Task } from "../compiler/task";
import { declarationOfParameter, isFallback } from "../compiler/typeArguments";
import { pathsTo, type Inference } from "./inference";
import { isKey, withKeyOfType } from "./keys";
import { ifUntypedModule } from "./names";
import { parameterOf, RESULT, type Path } from "./path";
import { doubted, gather, isSure, resume, type End, type Walk } from "./walk";
import { fromDefault } from "./written";

export type Call = ts.CallExpression | ts.NewExpression | ts.TaggedTemplateExpression | ts.JsxOpeningLikeElement;

interface Resolved {
  call: Call;
  /** With its type parameters, their declarations and what they became. */
  generic: Signature | undefined;
  parameters: (ts.TypeParameterDeclaration | undefined)[];
  types: readonly Type[];
}

function calleeOf({ is }: Syntax, call: Call): ts.Node {
  return is(call, "CallExpression", "NewExpression")
    ? call.expression
    : is(call, "TaggedTemplateExpression")
      ? call.tag
      : call.tagName;
}

export function* followCall(walk: Walk, call: Call, path: Path): Task<End[]> {
  const { syntax } = walk.compiler;
  const isImport = syntax.is(calleeOf(syntax, call), "ImportKeyword") && syntax.is(call, "CallExpression");
  if (!isImport) return yield* throughSignature(walk, call, [RESULT, ...path]);
  return yield* ifUntypedModule(walk, call.arguments[0] ?? call);
}

/** The path starts at the result, or at a parameter. */
export function* throughSignature(walk: Walk, call: Call, path: Path): Task<End[]> {
  const { compiler } = walk;
  const callee = calleeOf(compiler.syntax, call);
  const isIntrinsic =
    compiler.syntax.is(call, "JsxOpeningElement", "JsxSelfClosingElement") && /^[a-z][^.]*$/.test(callee.getText());
  if (isIntrinsic) return [];
  if (compiler.typeIs(yield* walk.typeAt(callee), "Any")) return yield* walk.value(callee, []);
  const signature = yield* compiler.resolvedSignatureAt(call);
  if (!signature) return [];
  const resolved = yield* resolve(walk, call, signature);
  const inside = path.slice(1);
  const fill = (open: Path): Task<End[]> =>
    positionOf(resolved, open) >= 0 ? fromTypeArgument(walk, resolved, open, fill) : walk.value(callee, open);
  const declaration = yield* compiler.declarationOfSignature(signature);
  const isOfClass =
    compiler.syntax.is(call, "NewExpression") && (!declaration || compiler.syntax.is(declaration, "Constructor"));
  if (isOfClass && path[0] === RESULT) return yield* resume(yield* walk.value(callee, inside), fill);
  // An inferred result may be written in the function's own type parameters.
  if (path[0] === RESULT && positionOf(resolved, inside) >= 0 && !(declaration && annotationOf(declaration)))
    return yield* fill(inside);
  return declaration
    ? yield* resume(yield* walk.declaration(declaration, path), fill)
    : yield* walk.value(callee, path);
}

function* resolve({ compiler }: Walk, call: Call, signature: Signature): Task<Resolved> {
  const { generic, typeArguments: types = [] } = (yield* compiler.instantiationOf(signature)) ?? {};
  const own = generic ? (yield* compiler.partsOfSignature(generic)).typeParameters : [];
  return { call, generic, types, parameters: yield* each(own, (type) => declarationOfParameter(compiler, type)) };
}

function positionOf({ parameters }: Resolved, open: Path): number {
  const parameter = parameterOf(open);
  return parameter ? parameters.indexOf(parameter) : -1;
}

function* fromTypeArgument(walk: Walk, resolved: Resolved, open: Path, fill: (open: Path) => Task<End[]>): Task<End[]> {
  const { call, types } = resolved;
  const index = positionOf(resolved, open);
  const path = open.slice(1);
  if (isKey(open)) return yield* withKeyOfType(walk, open, types[index]!, fill);
  const written = call.typeArguments?.[index];
  if (written) return yield* walk.type(written, path);
  if (path.length === 0 && !walk.compiler.typeIs(types[index]!, walk.wanted, "Instantiable", "Union")) return [];
  const inferences = call.typeArguments ? [] : yield* inferencesFor(walk, resolved, index);
  const ends = yield* gather(inferences, function* ({ follow, path: way, isDoubtful }) {
    const found = yield* follow([...way, ...path]);
    return isDoubtful ? doubted(found) : found;
  });
  if (ends.some(isSure) || inferences.some(({ isDoubtful }) => !isDoubtful)) return ends;
  // The compiler may have inferred it in a way that was not followed here.
  const { typeParameters } = yield* walk.compiler.partsOfSignature(resolved.generic!);
  if (!(yield* isFallback(walk.compiler, typeParameters, types, index))) return ends;
  const fallback = yield* fromDefault(walk, call, parameterOf(open)!, path, fill);
  return [...ends, ...(ends.length > 0 ? doubted(fallback) : fallback)];
}

type Followed = Inference & { follow: (path: Path) => Task<End[]> };

/** From the arguments, and else from where the result goes. */
function* inferencesFor(walk: Walk, { call, generic }: Resolved, index: number): Task<Followed[]> {
  const { compiler } = walk;
  const { is } = compiler.syntax;
  const parts = yield* compiler.partsOfSignature(generic!);
  const wanted = parts.typeParameters[index]!;
  const found = (yield* each(yield* inputsOf(compiler, call, parts), function* ({ declared, value }) {
    const inferences = value ? yield* pathsTo(compiler, wanted, declared, yield* walk.typeAt(value)) : [];
    return inferences.map((each) => ({ ...each, follow: (path: Path) => walk.value(value!, path) }));
  })).flat();
  const asksResult = found.length === 0 && is(call, "CallExpression", "NewExpression") && !isDestructured(walk, call);
  const expected = asksResult ? yield* compiler.contextualTypeAt(call) : undefined;
  const isTold = expected && !compiler.typeIs(expected, "Unknown");
  const fromResult = isTold ? yield* pathsTo(compiler, wanted, parts.result, expected) : [];
  return [
    ...found,
    ...fromResult.map((each) => ({ ...each, isDoubtful: true, follow: (path: Path) => walk.context(call, path) })),
  ];
}

/** A pattern is a context too, but nothing is inferred from it. */
function isDestructured({ compiler: { syntax } }: Walk, { parent }: ts.Node): boolean {
  const holder = syntax.is(parent, "AwaitExpression") ? parent.parent : parent;
  return syntax.is(holder, "VariableDeclaration") && !holder.type;
}
