// Takes away the imports whose last use the edits remove, where that changes no JavaScript.
import type ts from "typescript";
import { lineEndOf, positionsOfWord } from "../../base/text";
import { commentAfter, commentsIn, startWithComments } from "../../compiler/comments";
import type { Compiler } from "../../compiler/compiler";
import { contains, hasModifier, identifiersNamed, statementOf, walk, type Syntax } from "../../compiler/syntax";
import { hasName, treesIn } from "../types/tree";
import { removal, type Draft } from "./draft";

export function importDeclarationsOf({ is }: Syntax, file: ts.SourceFile): ts.ImportDeclaration[] {
  return file.statements.filter((statement) => is(statement, "ImportDeclaration"));
}

export function namedImportsOf({ is }: Syntax, { importClause }: ts.ImportDeclaration): readonly ts.ImportSpecifier[] {
  return is(importClause?.namedBindings, "NamedImports") ? importClause.namedBindings.elements : [];
}

/** `import type`. TypeScript 7 keeps that word in another field. */
export function isTypeOnly({ kindOf }: Syntax, clause: ts.Node): boolean {
  const { isTypeOnly: flag, phaseModifier } = clause as { isTypeOnly?: boolean; phaseModifier?: number };
  return !!flag || (!!phaseModifier && kindOf({ kind: phaseModifier }) === "TypeKeyword");
}

/** Under these options an import loads its module even if only types use it. */
export function keepsImports({ options }: Compiler): boolean {
  return !!(options.verbatimModuleSyntax || options.preserveValueImports || options.importsNotUsedAsValues);
}

/** The identifiers in the text that a draft replaces. */
export function namesRemovedBy({ is }: Syntax, { node, start, end }: Draft): ts.Identifier[] {
  const names: ts.Identifier[] = [];
  if (start < end)
    walk(statementOf(node)!, (each) => {
      if (is(each, "Identifier") && start <= each.getStart() && each.end <= end) names.push(each);
      return each.pos < end && start < each.end;
    });
  return names;
}

export function removeUnusedImports(compiler: Compiler, file: ts.SourceFile, drafts: readonly Draft[]): Draft[] {
  const { syntax } = compiler;
  const removed = drafts.flatMap((draft) => namesRemovedBy(syntax, draft));
  if (removed.length === 0) return [];
  const trees = drafts.flatMap(({ code }) => treesIn(code));
  const isWrittenAgain = (name: string): boolean =>
    trees.some((tree) => hasName(tree, name)) ||
    drafts.some(({ code }) =>
      code.some((piece) => typeof piece === "string" && positionsOfWord(piece, name).length > 0),
    );
  const isMentioned = (declaration: ts.Node): boolean =>
    removed.some(({ text }) => identifiersNamed(syntax, declaration, text).length > 0);
  return importDeclarationsOf(syntax, file)
    .filter(isMentioned)
    .flatMap((declaration) =>
      withoutBindings(compiler, declaration, ({ text }) => {
        const isLeft = (node: ts.Node): boolean =>
          !contains(declaration, node) && !removed.includes(node as ts.Identifier);
        return (
          removed.some((name) => name.text === text) &&
          !isWrittenAgain(text) &&
          !identifiersNamed(syntax, file, text).some(isLeft)
        );
      }),
    );
}

function withoutBindings(
  compiler: Compiler,
  declaration: ts.ImportDeclaration,
  isUnused: (name: ts.Identifier) => boolean,
): Draft[] {
  const { syntax } = compiler;
  const clause = declaration.importClause;
  const { end } = commentAfter(syntax, declaration) ?? declaration;
  const span = { start: startWithComments(syntax, declaration), end };
  // A comment would be left without the name that it speaks of.
  if (!clause || commentsIn(syntax, declaration.getSourceFile(), span).length > 0) return [];
  const isErased = isTypeOnly(syntax, clause) || !keepsImports(compiler);
  const elements = namedImportsOf(syntax, declaration);
  const gone = elements.filter((each) => (isErased || each.isTypeOnly) && isUnused(each.name));
  if (gone.length < elements.length) return gone.map((element) => withoutElement(elements, gone, element));
  if (!isErased) return [];

  // JSX may use `React` without naming it.
  const mayServeTags = !isTypeOnly(syntax, clause) && /x$/i.test(declaration.getSourceFile().fileName);
  const wholes = [
    clause.name,
    syntax.is(clause.namedBindings, "NamespaceImport") ? clause.namedBindings.name : undefined,
  ].filter((name) => name !== undefined);
  const isAllGone = wholes.every((name) => !mayServeTags && isUnused(name)) && wholes.length + gone.length > 0;
  if (isAllGone) return withoutDeclaration(syntax, declaration);
  return gone.length > 0 ? [removal(clause, { start: clause.name!.end, end: clause.end })] : [];
}

/** With the comma after it, or, behind the last one that stays, with the comma before it. */
function withoutElement(elements: readonly ts.Node[], gone: readonly ts.Node[], element: ts.Node): Draft {
  const index = elements.indexOf(element);
  return elements.slice(index).every((each) => gone.includes(each))
    ? removal(element, { start: elements[index - 1]!.end, end: element.end })
    : removal(element, { start: element.getStart(), end: elements[index + 1]!.getStart() });
}

/** It stays if nothing else makes the file a module. */
function withoutDeclaration(syntax: Syntax, declaration: ts.ImportDeclaration): Draft[] {
  const { text, statements } = declaration.getSourceFile();
  const start = declaration.getStart();
  const makesModule = (each: ts.Node): boolean =>
    syntax.is(each, "ImportDeclaration", "ExportDeclaration", "ExportAssignment") ||
    hasModifier(syntax, each, "ExportKeyword");
  if (statements.filter(makesModule).length < 2) return [];
  const lineEnd = text.startsWith(lineEndOf(text), declaration.end) ? lineEndOf(text) : "";
  return [removal(declaration, { start, end: declaration.end + lineEnd.length })];
}
