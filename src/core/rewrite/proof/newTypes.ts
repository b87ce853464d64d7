// Tells which expressions of a trial have got their type from the edit.
import type ts from "typescript";
import type { Compiler, Type } from "../../compiler/compiler";
import { cached, type Task } from "../../compiler/task";
import type { Trial } from "../gate/trial";
import { showCode } from "../types/print";
import { glanceAt, wholeTreeOf } from "../types/read";
import { isKeyword, isPartial, subtreesOf, type TypeTree } from "../types/tree";

export interface Proof {
  trial: Trial;
  /** The edited program. */
  compiler: Compiler;
  /** The interfaces and aliases that have another member than before, under the same name. */
  editedTypes: readonly string[];
  /** Callers or later code get values under the new type, so it matters if unseen code changes them. */
  isHandedOut: boolean;
}

type TypeAt = (compiler: Compiler, node: ts.Node) => Task<Type | undefined>;

/** Whether the type at a node says something else than before the edit. `any` and `unknown` say nothing. */
export function* hasNewType(trial: Trial, node: ts.Node, typeAt: TypeAt = ownType): Task<boolean> {
  const { before, after, locateBefore } = trial;
  const type = yield* typeAt(after, node);
  const oldNode = (yield* namesIn(after, type)).length > 0 ? yield* locateBefore(node) : undefined;
  const old = oldNode && (yield* typeAt(before, oldNode));
  const [now, then] = [yield* namesAtAGlance(after, type), yield* namesAtAGlance(before, old)];
  if (now.names.join() === then.names.join()) return false;
  if (!now.isCut || !then.isCut) return true;
  // Two checkers may cut the same type at different places.
  return (yield* allNamesIn(after, type!)) !== (yield* allNamesIn(before, old!));
}

const ownType: TypeAt = (compiler, node) => compiler.typeAt(node);

/** The names, keys, keywords and literals in a type. Types of two programs can be compared in no other way. */
export function* namesIn(compiler: Compiler, type: Type | undefined): Task<string[]> {
  return (yield* namesAtAGlance(compiler, type)).names;
}

const glances = new WeakMap<Type, { names: string[]; isCut: boolean }>();
const wholes = new WeakMap<Type, string>();

function* namesAtAGlance(compiler: Compiler, type: Type | undefined): Task<{ names: string[]; isCut: boolean }> {
  if (!type || compiler.typeIs(type, "Any", "Unknown")) return { names: [], isCut: false };
  return yield* cached(glances, type, function* () {
    const tree = yield* glanceAt(compiler, type);
    return { names: namesInTree(tree), isCut: isPartial(tree) };
  });
}

function allNamesIn(compiler: Compiler, type: Type): Task<string> {
  return cached(wholes, type, function* () {
    return namesInTree(yield* wholeTreeOf(compiler, type)).join();
  });
}

function namesInTree(root: TypeTree): string[] {
  return subtreesOf(root)
    .flatMap((tree) => {
      if (tree.kind === "reference") return tree.path.join(".");
      if (tree.kind === "object") return tree.members.flatMap(({ key }) => (typeof key === "string" ? `.${key}` : []));
      const isLeaf = tree.kind === "keyword" || tree.kind === "literal";
      return isLeaf && !isKeyword(tree, "any", "unknown") ? showCode(tree) : [];
    })
    .sort();
}
