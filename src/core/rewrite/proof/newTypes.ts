// Tells which expressions of a trial have got their type from the edit.
import type ts from "typescript";
import type { Compiler, Type } from "../../compiler/compiler";
import { cached, type Task } from "../../compiler/task";
import type { Trial } from "../gate/trial";
import { showCode } from "../types/print";
import { glanceAt } from "../types/read";
import { isKeyword, subtreesOf } from "../types/tree";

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
  const now = yield* namesIn(after, yield* typeAt(after, node));
  const old = now.length > 0 ? yield* locateBefore(node) : undefined;
  return now.join() !== (yield* namesIn(before, old && (yield* typeAt(before, old)))).join();
}

const ownType: TypeAt = (compiler, node) => compiler.typeAt(node);

const known = new WeakMap<Type, string[]>();

/** The names, keys, keywords and literals in a type. Types of two programs can be compared in no other way. */
export function* namesIn(compiler: Compiler, type: Type | undefined): Task<string[]> {
  if (!type || compiler.typeIs(type, "Any", "Unknown")) return [];
  return yield* cached(known, type, function* () {
    return subtreesOf(yield* glanceAt(compiler, type))
      .flatMap((tree) => {
        if (tree.kind === "reference") return tree.path.join(".");
        if (tree.kind === "object")
          return tree.members.flatMap(({ key }) => (typeof key === "string" ? `.${key}` : []));
        const isLeaf = tree.kind === "keyword" || tree.kind === "literal";
        return isLeaf && !isKeyword(tree, "any", "unknown") ? showCode(tree) : [];
      })
      .sort();
  });
}
