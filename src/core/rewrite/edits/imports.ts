// Keeps a file's imports in step with the types that edits write and remove.
//
//     import("./shop").Cart   ->   Cart,   with   import type { Cart } from "./shop";
import type ts from "typescript";
import { insertion, sortEdits, type Edit, type FileEdit } from "../../base/edits";
import { lineEndOf, mentions } from "../../base/text";
import { commentAfter, commentsBefore, startWithComments } from "../../compiler/comments";
import type { Compiler } from "../../compiler/compiler";
import { contains, isModule, type Syntax } from "../../compiler/syntax";
import type { Task } from "../../compiler/task";
import { printCode, type Importer } from "../types/print";
import { identifiersNamed } from "../uses/references";
import { draftsByFile, treesWrittenBy, type Draft } from "./draft";

const importsByFile = new WeakMap<ts.SourceFile, ts.ImportDeclaration[]>();

export function* writeDrafts(compiler: Compiler, all: readonly Draft[]): Task<FileEdit[]> {
  const result: FileEdit[] = [];
  for (const [file, drafts] of draftsByFile(all)) {
    const modules = new Map<string, string>();
    for (const tree of isModule(file) ? treesWrittenBy(drafts) : []) {
      if (tree.kind !== "reference" || !tree.from || tree.path[0] === "default") continue;
      const name = tree.path[0]!;
      const isTaken =
        (yield* compiler.resolveName(name, file, "Type")) ?? (yield* compiler.resolveName(name, file, "Value"));
      if (!isTaken && !modules.has(name)) modules.set(name, tree.from.module);
    }
    const nameFor: Importer = ({ path, from }) => (modules.get(path[0]!) === from?.module ? path[0] : undefined);
    const edits = drafts.map(({ start, end, code }) => ({ start, end, text: printCode(code, nameFor) }));
    const imports = [...addedImports(compiler.syntax, file, modules), ...removedImports(compiler.syntax, file, edits)];
    const { fileName } = file;
    result.push(
      ...imports.map((edit) => ({ ...edit, fileName, isImport: true })),
      ...edits.map((edit) => ({ ...edit, fileName })),
    );
  }
  return sortEdits(result);
}

function importDeclarationsOf({ is }: Syntax, file: ts.SourceFile): ts.ImportDeclaration[] {
  if (!importsByFile.has(file))
    importsByFile.set(
      file,
      file.statements.filter((statement) => is(statement, "ImportDeclaration")),
    );
  return importsByFile.get(file)!;
}

function addedImports(syntax: Syntax, file: ts.SourceFile, modules: ReadonlyMap<string, string>): Edit[] {
  const declarations = importDeclarationsOf(syntax, file);
  const last = declarations.at(-1);
  const style = last?.getText() ?? '";';
  const [quote, semicolon] = [/['"]/.exec(style)![0], style.endsWith(";") ? ";" : ""];
  return [...new Set(modules.values())].map((module) => {
    const names = [...modules].flatMap(([name, from]) => (from === module ? [name] : [])).join(", ");
    const bindings = declarations.find(
      (each) => each.moduleSpecifier.getText().slice(1, -1) === module && /^import\s+type\s*\{/.test(each.getText()),
    )?.importClause?.namedBindings;
    const sibling = syntax.is(bindings, "NamedImports") ? bindings.elements.at(-1) : undefined;
    if (sibling) return insertion(sibling.end, `, ${names}`);
    const line = `import type { ${names} } from ${quote}${module}${quote}${semicolon}`;
    const lineEnd = lineEndOf(file.text);
    // A comment at the end of the last import stays on its line.
    if (last) return insertion((commentAfter(syntax, last) ?? last).end, lineEnd + line);
    const first = file.statements.find(
      (each) => !(syntax.is(each, "ExpressionStatement") && syntax.is(each.expression, "StringLiteral")),
    )!;
    // A doc comment stays with its declaration.
    const above = commentsBefore(syntax, first).at(-1);
    const isDocumented = above?.text.startsWith("/**") && startWithComments(syntax, first) <= above.start;
    return insertion(isDocumented ? above!.start : first.getStart(), line + lineEnd);
  });
}

/** The named imports whose last mention the edits remove. */
function removedImports(syntax: Syntax, file: ts.SourceFile, edits: readonly Edit[]): Edit[] {
  const removed = edits.map(({ start, end }) => file.text.slice(start, end)).join(" ");
  return importDeclarationsOf(syntax, file).flatMap((declaration) => {
    const bindings = declaration.importClause?.namedBindings;
    const elements = syntax.is(bindings, "NamedImports") ? bindings.elements : [];
    const isGone = ({ name }: ts.ImportSpecifier): boolean =>
      mentions(removed, name.text) &&
      !edits.some(({ text }) => mentions(text, name.text)) &&
      identifiersNamed(syntax, file, name.text).every(
        (node) =>
          contains(declaration, node) || edits.some(({ start, end }) => start <= node.getStart() && node.end <= end),
      );
    const index = elements.findIndex(isGone);
    const [previous, element, following] = [elements[index - 1], elements[index], elements[index + 1]];
    if (!element) return [];
    if (following ?? previous)
      return [
        following
          ? { start: element.getStart(), end: following.getStart(), text: "" }
          : { start: previous!.end, end: element.end, text: "" },
      ];
    const { name } = declaration.importClause!;
    if (name) return [{ start: name.end, end: bindings!.end, text: "" }];
    // With `import { type A }` the module is still loaded, under some options.
    if (/^type\s/.test(element.getText())) return [];
    return [
      {
        start: declaration.getStart(),
        end: declaration.end + /^(\r?\n)?/.exec(file.text.slice(declaration.end))![0].length,
        text: "",
      },
    ];
  });
}
