// Whether an edit shows outside a statement. It does not where the compiler infers the same types as before, which
// keeps a change inside a component or a method from reaching every file that imports it.
import type ts from "typescript";
import {
  ancestorsOf,
  annotationOf,
  BODIES,
  contains,
  hasModifier,
  NAMED_TYPES,
  nameOf,
  type Syntax,
} from "../../compiler/syntax";
import type { Compiler } from "../../compiler/compiler";
import { soleSignatureOf } from "../../compiler/types";
import { cached, type Task } from "../../compiler/task";
import { glanceAt } from "../types/read";
import { hasName, isPartial, isSame, subtreesOf, type TypeTree } from "../types/tree";
import type { Trial } from "./trial";

export function createChangeTest(
  { before, after: trial, locate }: Trial,
  edited: readonly ts.Node[],
): (statement: ts.Node, node: ts.Node) => Task<boolean> {
  const { syntax } = before;
  const { is } = syntax;
  /** The types that have changed behind their names. */
  const changedNames = new Set<string>();
  const noteTypesAround = (node: ts.Node): void => {
    for (const outer of ancestorsOf(node))
      if (is(outer, ...NAMED_TYPES, "ModuleDeclaration")) changedNames.add(nameOf(outer) ?? "default");
  };
  for (const node of edited)
    if (
      isInSignature(syntax, node) ||
      ancestorsOf(node)
        .slice(0, -2)
        .some((outer) => is(outer, ...NAMED_TYPES))
    )
      noteTypesAround(node);
  const inferred = new Map<ts.Node, TypeTree[] | undefined>();

  /** Undefined if they differ. */
  function* inferredTypes(statement: ts.Node): Task<TypeTree[] | undefined> {
    const trees: TypeTree[] = [];
    for (const name of inferredIn(syntax, statement) ?? [undefined]) {
      const again = name && (yield* locate(name));
      if (!again) return undefined;
      const tree = yield* inferredFor(before, name);
      if (isPartial(tree) || !isSame(tree, yield* inferredFor(trial, again))) return undefined;
      trees.push(tree);
    }
    return trees;
  }
  const mayHideChange = (tree: TypeTree): boolean =>
    hasName(tree, ...changedNames) ||
    subtreesOf(tree).some((each) => each.kind === "form" && each.syntax === "TypeQuery");

  return function* (statement, node) {
    const trees = isInSignature(syntax, node)
      ? undefined
      : yield* cached(inferred, statement, () => inferredTypes(statement));
    const isChanged = !trees || trees.some(mayHideChange);
    if (isChanged) noteTypesAround(node);
    return isChanged;
  };
}

/** Where a function's parameters are too long to compare, its result will do: they are written, and have not changed. */
function* inferredFor(compiler: Compiler, name: ts.Node): Task<TypeTree> {
  const type = yield* compiler.typeAt(name);
  const tree = yield* glanceAt(compiler, type);
  const isDeclared = compiler.syntax.is(name.parent, "FunctionDeclaration", "MethodDeclaration");
  const signature = isDeclared && isPartial(tree) ? yield* soleSignatureOf(compiler, type) : undefined;
  return signature ? yield* glanceAt(compiler, signature.result) : tree;
}

/** It is part of what a declaration promises, and not of how it does that. */
function isInSignature(syntax: Syntax, node: ts.Node): boolean {
  const { is } = syntax;
  return !ancestorsOf(node).some(
    (outer) =>
      (is(outer, ...BODIES) && contains(outer.body, node)) ||
      (is(outer, "VariableDeclaration", "PropertyDeclaration") && contains(outer.initializer, node)) ||
      (is(outer, "ExportAssignment") && outer !== node) ||
      is(outer, "Decorator") ||
      (is(outer, "PropertyDeclaration", "MethodDeclaration") && hasModifier(syntax, outer, "PrivateKeyword")),
  );
}

/** Whether others see a type of it that the compiler infers. */
export function infersTypes(syntax: Syntax, statement: ts.Node): boolean {
  return inferredIn(syntax, statement)?.length !== 0;
}

/** The names whose types others see and the compiler infers. Undefined for a statement of another kind. */
function inferredIn(syntax: Syntax, statement: ts.Node): ts.Node[] | undefined {
  const { is } = syntax;
  const named = is(statement, "VariableStatement")
    ? statement.declarationList.declarations
    : is(statement, "ClassDeclaration")
      ? statement.members.filter(
          (member) => !is(member, "Constructor", "ClassStaticBlockDeclaration", "SemicolonClassElement"),
        )
      : is(statement, "FunctionDeclaration")
        ? [statement]
        : undefined;
  if (!named)
    return is(statement, "ExportAssignment")
      ? [statement.expression]
      : is(statement, "ExportDeclaration", "ModuleDeclaration", "ImportEqualsDeclaration")
        ? undefined
        : [];
  const names = named
    .filter((each) => !annotationOf(each) && !hasModifier(syntax, each, "PrivateKeyword"))
    .map((each) => each.name);
  return names.every((name) => is(name, "Identifier", "PrivateIdentifier")) ? names : undefined;
}
