// Gives the uses of a declaration that has become generic their old types: where the compiler would infer other type
// arguments, or none, they are written out.
import type ts from "typescript";
import type { FileEdit } from "../base/edits";
import type { Compiler, Type } from "../compiler/compiler";
import { ancestorsOf, callOf, wholeName, type Syntax } from "../compiler/syntax";
import { each, filter, type Task } from "../compiler/task";
import {
  addTypeArguments,
  fingerprintOf,
  hasKeyword,
  subtreesOf,
  treeOfType,
  wholeTreeOf,
  withTrial,
  writeDrafts,
  writtenTree,
  type Draft,
  type Plan,
  type Trial,
  type TypeTree,
} from "../rewrite";

/** A type as the declaration wrote it, or one that needs no scope. */
export type Given = ts.Node | TypeTree;

export interface Use {
  /** Of the declaration, as it is written there. */
  name: ts.Node;
  typeArguments: readonly Given[];
}

export const TOO_MANY_USES = "It has too many uses to check them all.";

/** Whether the type arguments that a call now infers will do. */
type Test = (inferred: readonly TypeTree[], old: readonly TypeTree[]) => boolean;

const areTheSame: Test = (inferred, old) => fingerprintOf(inferred) === fingerprintOf(old);
export const areNoAny: Test = (inferred) => !inferred.some((tree) => hasKeyword(tree, "any"));

function writtenAt(syntax: Syntax, name: ts.Node): readonly ts.Node[] | undefined {
  return (wholeName(syntax, name).parent as ts.CallExpression).typeArguments;
}

/** Those that need their type arguments written out after these edits. */
export function* usesThatChange(
  compiler: Compiler,
  edits: readonly FileEdit[],
  uses: readonly Use[],
  test = areTheSame,
): Task<Use[]> {
  const { syntax } = compiler;
  const calls = uses.filter(({ name }) => callOf(syntax, wholeName(syntax, name)) && !writtenAt(syntax, name));
  const kept =
    calls.length > 0
      ? yield* withTrial(compiler, edits, (trial) => filter(calls, (use) => infersWell(trial, use, test)))
      : [];
  return uses.filter((use) => !kept.includes(use));
}

/** Undefined if a use needs a type that cannot be named there. */
export function* keepTypes(
  compiler: Compiler,
  drafts: readonly Draft[],
  uses: readonly Use[],
  test = areTheSame,
): Task<Draft[] | undefined> {
  const { syntax } = compiler;
  const changing = yield* usesThatChange(compiler, yield* writeDrafts(compiler, drafts), uses, test);
  const added = yield* each(changing, function* ({ name, typeArguments }) {
    const earlier = (yield* inferredToday(compiler, name)).slice(writtenAt(syntax, name)?.length);
    const trees = [
      ...(yield* each(earlier, (type) => treeOfType(compiler, type, name))),
      ...(yield* each(typeArguments, (given) => treeAt(compiler, given, name))),
    ];
    return trees.every((tree) => tree !== undefined)
      ? addTypeArguments(name, writtenAt(syntax, name), trees)
      : undefined;
  });
  return added.every((draft) => draft !== undefined) ? added : undefined;
}

/** A call writes all of its type arguments or none, so those of a function that is generic already come first. */
function* inferredToday(compiler: Compiler, name: ts.Node): Task<readonly Type[]> {
  return yield* typeArgumentsOf(compiler, callOf(compiler.syntax, wholeName(compiler.syntax, name)));
}

function* typeArgumentsOf(compiler: Compiler, call: ts.Node | undefined): Task<readonly Type[]> {
  const signature = call && (yield* compiler.resolvedSignatureAt(call));
  return (signature && (yield* compiler.instantiationOf(signature)))?.typeArguments ?? [];
}

function* infersWell({ before, after, locate }: Trial, { name, typeArguments }: Use, test: Test): Task<boolean> {
  const call = yield* locate(callOf(before.syntax, wholeName(before.syntax, name))!);
  const types = (yield* typeArgumentsOf(after, call)).slice(-typeArguments.length);
  const now = yield* each(types, (type) => wholeTreeOf(after, type));
  const old = yield* each(typeArguments, function* (given) {
    return "pos" in given ? yield* wholeTreeOf(before, yield* before.typeAt(given)) : given;
  });
  return test(now, old);
}

/** A claim for the gate: what `typesOf` finds at each of these nodes is the same after the edits. */
export function keepsTypes(
  before: Compiler,
  nodes: readonly ts.Node[],
  typesOf: (compiler: Compiler, node: ts.Node) => Task<Type[]>,
): Plan["confirm"] {
  function* printAt(compiler: Compiler, node: ts.Node): Task<string> {
    return fingerprintOf(yield* each(yield* typesOf(compiler, node), (type) => wholeTreeOf(compiler, type)));
  }
  return function* (trial, locate) {
    for (const node of nodes) {
      const again = yield* locate(node);
      if (!again || (yield* printAt(before, node)) !== (yield* printAt(trial, again))) return false;
    }
    return true;
  };
}

/** A written type as it reads at another node. Undefined if one of its names means nothing, or something else, there. */
export function* treeAt(compiler: Compiler, written: Given, at: ts.Node): Task<TypeTree | undefined> {
  if (!("pos" in written)) return written;
  const isAtHome =
    written.getSourceFile() === at.getSourceFile() &&
    !ancestorsOf(written).some((outer) => compiler.syntax.is(outer, "ModuleBlock"));
  const tree = isAtHome
    ? writtenTree(compiler.syntax, written)
    : yield* treeOfType(compiler, yield* compiler.typeAt(written), at);
  const captured = yield* filter(subtreesOf(tree), function* (part) {
    if (part.kind !== "reference" || part.from || part.path.length > 1) return false;
    const [there, here] = yield* each([written, at], (node) => compiler.resolveName(part.path[0]!, node, "Type"));
    return !!there && here !== there && (isAtHome || !here || compiler.symbolIs(here, "TypeParameter"));
  });
  return captured.length === 0 ? tree : undefined;
}
