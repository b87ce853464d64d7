// Hovers a library, and has the compiler confirm the comments and each complete expansion.
import ts from "typescript";
import { classicCompiler } from "../../src/compilers/classic";
import { DEFAULT_SETTINGS } from "../../src/core/base/settings";
import { walk } from "../../src/core/compiler/syntax";
import { runSync } from "../../src/core/compiler/task";
import { expandCompletely } from "../../src/core/expand/copy";
import { findSubject } from "../../src/core/expand/read/subject";
import { hoverAt } from "../../src/core/hover";
import { judgeComments } from "../../test/support/comments";
import { createProgram } from "../../test/support/compilers";
import { expansionIn } from "../../test/support/judge";
import { differenceBetween } from "../../test/support/sameType";
import { namesToHover, ownFiles } from "../libraries";

// A checker keeps every type that it has made, and judging zod's copies with one would take more than 8 GB.
const NAMES_PER_PROGRAM = 1000;

export function sweepHovers(folder, stride, fault) {
  const counts = { hovered: 0, expanded: 0, confirmed: 0, cut: 0, undecided: 0, comments: 0 };
  for (let first = 0; ; first += NAMES_PER_PROGRAM) {
    const program = createProgram(folder);
    const names = ownFiles(program)
      .flatMap(namesToHover)
      .filter((_, index) => index % stride === 0)
      .slice(first, first + NAMES_PER_PROGRAM);
    if (names.length > 0) sweepNames(program, names, counts, fault);
    if (names.length < NAMES_PER_PROGRAM) return counts;
  }
}

function sweepNames(program, names, counts, fault) {
  const compiler = classicCompiler(ts, program);
  resolveImportsOnDemand(program);
  // The editor has checked a file by the time that someone hovers in it.
  for (const file of new Set(names.map((name) => name.getSourceFile()))) program.getSemanticDiagnostics(file);
  // A type is copied once for each file that mentions it.
  const copied = new Set();

  for (const name of names) {
    const { fileName } = name.getSourceFile();
    const position = name.getStart();
    try {
      counts.hovered++;
      const hover = runSync(hoverAt(compiler, fileName, position, DEFAULT_SETTINGS.hover));
      const code = expansionIn(hover?.markdown);
      if (!code) continue;
      counts.expanded++;
      if (parse(code, program).parseDiagnostics.length > 0) fault(name, "does not parse", code);
      const { confirmed, wrong } = judgeComments(program, code, hover.links);
      counts.comments += confirmed;
      for (const comment of wrong) fault(name, `its comment "${comment}" is false`, code);

      const { type } = runSync(findSubject(compiler, fileName, position));
      const key = `${fileName} ${type.id}`;
      if (copied.has(key)) continue;
      copied.add(key);
      const { text, isExact } = runSync(expandCompletely(compiler, fileName, position));
      const problem = judge(program, name, type, text, isExact);
      if (!problem) counts[isExact ? "confirmed" : "cut"]++;
      else if (problem.includes("another type") && isBeyondJudging(program, name, type)) counts.undecided++;
      else fault(name, problem, text);
    } catch (error) {
      fault(name, "throws", error.stack);
    }
  }
}

function parse(code, program) {
  const file = ts.createSourceFile("copy.ts", `{\n${code}\n}`, ts.ScriptTarget.Latest, true);
  ts.bindSourceFile(file, program.getCompilerOptions());
  return file;
}

/**
 * Grafts the copied text into the syntax tree at the hovered name. Unlike a paste, that also works where no statement
 * could see the type parameters, as on a member of a generic interface.
 */
function judge(program, name, type, text, isExact) {
  const checker = program.getTypeChecker();
  const file = parse(text, program);
  if (file.parseDiagnostics.length > 0) return "its copy does not parse";
  if (!isExact) return undefined;
  const [block] = file.statements;
  const [alias] = block.statements;
  // What a test infers is in scope in its true branch.
  const test = ts.findAncestor(name, (node) => node.parent?.extendsType === node);
  const { fileName, path, impliedNodeFormat } = name.getSourceFile();
  const anchor = test?.parent.trueType ?? name;
  // The search for what `this` means would stop at a file.
  if (/\bthis\b/.test(text.replace(/\/\/.*/g, ""))) block.parent = anchor;
  Object.assign(file, { parent: anchor, fileName, path, impliedNodeFormat });
  // The type parameters of a hovered declaration are to mean the declaration's own.
  alias.locals?.clear();
  alias.symbol.declarations[0].typeParameters = undefined;

  let unresolved;
  walk(alias.type, (node) => {
    const isName = ts.isTypeReferenceNode(node) || ts.isImportTypeNode(node) || ts.isTypeQueryNode(node);
    if (isName && ["error", "unresolved"].includes(checker.getTypeFromTypeNode(node).intrinsicName))
      unresolved ??= text.slice(node.pos - 2, node.end - 2);
  });
  if (unresolved) return `its copy names ${unresolved.trim().slice(0, 80)}, which does not resolve`;
  const difference = differenceBetween(checker, checker.getTypeFromTypeNode(alias.type), type);
  return difference && `its copy is another type: ${difference.slice(0, 300)}`;
}

/**
 * The compiler cannot always relate two generic signatures, or two mapped types that rename keys. It shows when the
 * source's own words fail too.
 */
function isBeyondJudging(program, name, type) {
  const words = typeAsWritten(name) ?? signatureAsWritten(name, type);
  return words && judge(program, name, type, `type Expanded = ${words};`, true)?.includes("another type");
}

function typeAsWritten({ parent }) {
  if (ts.isTypeAliasDeclaration(parent)) return parent.type.getText();
  const reference = ts.isQualifiedName(parent) ? parent.parent : parent;
  return ts.isTypeReferenceNode(reference) ? reference.getText() : undefined;
}

function signatureAsWritten(name, type) {
  const [signature, ...others] = type.getCallSignatures();
  const { typeParameters, parameters, type: result } = signature?.declaration ?? {};
  if (!typeParameters || !result || others.length > 0 || signature.declaration !== name.parent) return undefined;
  const list = (nodes) => nodes.map((node) => node.getText()).join(", ");
  return `<${list(typeParameters)}>(${list(parameters)}) => ${result.getText()}`;
}

/** A program knows only the imports that its files had when it was made. */
function resolveImportsOnDemand(program) {
  const known = program.getResolvedModule;
  program.getResolvedModule = (file, name, mode) =>
    known(file, name, mode) ?? ts.resolveModuleName(name, file.fileName, program.getCompilerOptions(), ts.sys);
}
