// Judges an edit apart from the product's own gate: on the whole project, under its own options.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { posix } from "node:path";
import { inspect } from "node:util";
import { diffWordsWithSpace } from "diff";
import ts from "typescript";
import { createProgram } from "./compilers";

const ownFiles = (program) => program.getRootFileNames().map((name) => program.getSourceFile(name));

export function diagnosticsIn(program, files = ownFiles(program)) {
  const { declaration, composite } = program.getCompilerOptions();
  return files.flatMap((file) => [
    ...program.getSyntacticDiagnostics(file),
    ...program.getSemanticDiagnostics(file),
    ...(declaration || composite ? program.getDeclarationDiagnostics(file) : []),
  ]);
}

/** The text of each edited file. An editor would refuse edits that overlap. */
export function textsAfter(edits, read = (name) => readFileSync(name, "utf8")) {
  const texts = new Map();
  for (const name of new Set(edits.map(({ fileName }) => fileName))) {
    const own = edits.filter(({ fileName }) => fileName === name).sort((a, b) => a.start - b.start || a.end - b.end);
    own.forEach(({ start }, index) => assert.ok(start >= (own[index - 1]?.end ?? 0), `the edits of ${name} overlap`));
    texts.set(
      name,
      own.reduceRight((text, edit) => text.slice(0, edit.start) + edit.text + text.slice(edit.end), read(name)),
    );
  }
  return texts;
}

/** The part of the old text that a position of the new one stands for. */
function originOf(before, after, position) {
  let [old, now, replaced] = [0, 0, 0];
  for (const { added, removed, value } of before === after ? [{ value: after }] : diffWordsWithSpace(before, after)) {
    if (!removed && position < now + value.length)
      return added ? [old - replaced, old] : [old + position - now, old + position - now];
    if (!added) old += value.length;
    if (!removed) now += value.length;
    replaced = removed ? value.length : 0;
  }
  return [old, old];
}

/** The errors of `after` that `before` does not have with the same code at the same place. */
export function addedErrors(before, after, fileNames = after.getRootFileNames()) {
  const errorsOf = (program, names) =>
    diagnosticsIn(
      program,
      names.map((name) => program.getSourceFile(name)),
    );
  const errors = errorsOf(after, fileNames);
  const standing = errorsOf(before, [...new Set(errors.map(({ file }) => file.fileName))]);
  const isNew = ({ file, code, start }) => {
    const [from, to] = originOf(before.getSourceFile(file.fileName).text, file.text, start);
    const index = standing.findIndex(
      (old) => old.file.fileName === file.fileName && old.code === code && from <= old.start && old.start <= to,
    );
    return index < 0 || !standing.splice(index, 1);
  };
  return errors
    .filter(isNew)
    .map(
      ({ file, code, messageText }) =>
        `${posix.basename(file.fileName)}: TS${code} ${ts.flattenDiagnosticMessageText(messageText, " ")}`,
    );
}

export function javascriptOf(fileName, text, options = {}) {
  if (/\.d\.ts$/.test(fileName)) return "";
  const { verbatimModuleSyntax, experimentalDecorators, emitDecoratorMetadata, strict } = options;
  const compilerOptions = {
    target: "esnext",
    jsx: "preserve",
    removeComments: true,
    verbatimModuleSyntax,
    experimentalDecorators,
    emitDecoratorMetadata,
    strict,
  };
  return ts.transpileModule(text, { fileName, compilerOptions }).outputText.replace(/\((\w+)\) =>/g, "$1 =>");
}

function commentsOf(file) {
  const comments = new Set();
  (function visit(node) {
    const ranges = ts.isJsxText(node)
      ? []
      : [ts.getLeadingCommentRanges(file.text, node.pos), ts.getTrailingCommentRanges(file.text, node.end)];
    for (const { pos, end } of ranges.flatMap((each) => each ?? [])) comments.add(file.text.slice(pos, end));
    if (!ts.isJSDoc(node)) node.getChildren(file).forEach(visit);
  })(file);
  return [...comments];
}

/** What the project's modules print when each is loaded, `main` first, and once their promises have settled. */
export async function outputOf(program) {
  const lines = [];
  const log = (...values) => lines.push(inspect(values, { depth: 6 }));
  const React = { createElement: (type, props, ...children) => ({ type, props, children }) };
  const files = ownFiles(program).filter((file) => !file.isDeclarationFile);
  const loaded = new Map();
  function load(path) {
    const file = files.find(({ fileName }) => [path, `${path}/index`].includes(fileName.replace(/\.\w+$/, "")));
    if (loaded.has(file)) return loaded.get(file);
    const compilerOptions = { target: "es2022", module: "commonjs", jsx: "react" };
    const { outputText } = ts.transpileModule(file.text, { fileName: file.fileName, compilerOptions });
    const require = (name) => load(posix.join(posix.dirname(file.fileName), name));
    new Function("exports", "require", "log", "React", outputText)(loaded.set(file, {}).get(file), require, log, React);
    return loaded.get(file);
  }
  const paths = files.map(({ fileName }) => fileName.replace(/\.\w+$/, ""));
  for (const path of [...paths.filter((each) => each.endsWith("/main")), ...paths]) log(Object.keys(load(path)).sort());
  await new Promise((resolve) => setImmediate(resolve));
  return lines;
}

/**
 * An edit adds just the errors that its title announces, and loses no comment. It changes no JavaScript, or, if it is
 * a merge, not what the program prints.
 */
export async function assertHarmless({ folder }, title, texts) {
  const [before, after] = [createProgram(folder), createProgram(folder, Object.fromEntries(texts))];
  const shown = `${title}\n${[...texts].flat().join("\n")}`;
  const added = addedErrors(before, after);
  const announced = Number(/reveals (\d+)/.exec(title)?.[1] ?? 0);
  const isRight = title.includes("callers not checked") ? added.length >= announced : added.length === announced;
  assert.ok(isRight, `${shown}\nadds these errors:\n${added.join("\n")}`);
  for (const [name, text] of texts) {
    const old = before.getSourceFile(name);
    assert.deepEqual(
      commentsOf(old).filter((comment) => !text.includes(comment)),
      [],
      shown,
    );
    const [was, is] = [old.text, text].map((each) => javascriptOf(name, each, before.getCompilerOptions()));
    if (!title.startsWith("Merge")) assert.equal(is, was, shown);
  }
  if (title.startsWith("Merge")) assert.deepEqual(await outputOf(after), await outputOf(before), shown);
}
