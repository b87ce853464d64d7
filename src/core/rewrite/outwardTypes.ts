// Whether an edit shows outside a statement. It does not where the compiler infers the same types as before, which
// keeps a change inside a component or a method from reaching every file that imports it.
import type ts from "typescript";
import { isCut, mentions } from "../base/text";
import type { Compiler } from "../compiler/compiler";
import {
  ancestorsOf,
  annotationOf,
  BODIES,
  contains,
  hasModifier,
  NAMED_TYPES,
  nameOf,
  type Syntax,
} from "../compiler/syntax";
import { cached, type Task } from "../compiler/task";

export function createChangeTest(
  before: Compiler,
  trial: Compiler,
  edited: readonly ts.Node[],
  locate: (node: ts.Node) => Task<ts.Node | undefined>,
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
  const printed = new Map<ts.Node, string[] | undefined>();

  /** Undefined if they differ. */
  function* inferredTexts(statement: ts.Node): Task<string[] | undefined> {
    const texts: string[] = [];
    for (const name of inferredIn(syntax, statement) ?? [undefined]) {
      const again = name && (yield* locate(name));
      if (!again) return undefined;
      const text = yield* before.print(yield* before.typeAt(name));
      if (isCut(text) || text !== (yield* trial.print(yield* trial.typeAt(again)))) return undefined;
      texts.push(text);
    }
    return texts;
  }

  return function* (statement, node) {
    const texts = isInSignature(syntax, node)
      ? undefined
      : yield* cached(printed, statement, () => inferredTexts(statement));
    const isSame = texts?.every(
      (text) => !text.includes("typeof ") && ![...changedNames].some((name) => mentions(text, name)),
    );
    if (!isSame) noteTypesAround(node);
    return !isSame;
  };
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
