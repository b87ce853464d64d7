import type ts from "typescript";
import { internal, type TypeScript } from "../compilers/classic/internals";
import { editorBulkOptions, findFlags, FIX_ALL_TITLE, fixAll, FLAG_CODES } from "../core/any";
import { editsByFile, sortEdits, type FileEdit } from "../core/base/edits";
import type { Compiler } from "../core/compiler/compiler";
import { runSync } from "../core/compiler/task";
import { findFixes, FIXABLE_CODES } from "../core/fixes";
import { NAME } from "../core/protocol";
import { editsFor, type Fix } from "../core/rewrite";
import { guard } from "./guard";
import type { Host } from "./host";
import type { Additions } from "./layers";
import { canPlace, sourceStartsOf } from "./mapping";
import { targetToEdit } from "./target";

const FIX_ALL = `${NAME}-fix-all`;
const OUR_CODES = Object.values(FLAG_CODES);

/** TypeScript's own fixes for ordinary mistakes. Where one applies, the mistake is likelier than a missing generic. */
const FOR_MISTAKES = [
  "import",
  "spelling",
  "addMissingAwait",
  "addMissingAwaitToInitializer",
  "addMissingNewOperator",
  "forgottenThisPropertyAccess",
];

/** The light bulb asks again whenever the cursor moves within a flag. */
const latest = new WeakMap<Compiler, { request: string; fixes: Fix[] }>();

/** VS Code asks once which codes can be fixed, in a request that never reaches a plugin. */
export function registerFixableCodes(typescript: TypeScript): void {
  const known = new Set(typescript.getSupportedCodeFixes().map(Number));
  const errorCodes = FIXABLE_CODES.filter((code) => !known.has(code));
  if (errorCodes.length > 0)
    internal(typescript).codefix.registerCodeFix({ errorCodes, getCodeActions: () => undefined });
}

export function fixAdditions(host: Host): Additions {
  return {
    getCodeFixesAtPosition(own, fileName, start, end, codes) {
      const theirs = own();
      if (!codes.some((code) => FIXABLE_CODES.includes(code))) return theirs;
      const isFlag = codes.some((code) => OUR_CODES.includes(code));
      const ours = guard(host, [], () =>
        fixesAt(host, fileName, start, end, codes).map((fix) => toAction(fix, isFlag)),
      );
      const first = theirs.filter(({ fixName }) => FOR_MISTAKES.includes(fixName));
      return ours.length > 0 ? [...first, ...ours, ...theirs.filter((fix) => !first.includes(fix))] : theirs;
    },
    getCombinedCodeFix: (own, { fileName }, fixId) =>
      fixId === FIX_ALL ? { changes: guard(host, [], () => toChanges(fixAllIn(host, fileName))) } : own(),
  };
}

function fixAllIn(host: Host, fileName: string): FileEdit[] {
  const target = targetToEdit(host, fileName);
  if (!target) return [];
  const { compiler, file } = target;
  // Generated code has `any`s of its own.
  const flags = runSync(findFlags(compiler, fileName, { severity: "auto" }));
  const starts = sourceStartsOf(host, file, flags);
  const ignored = flags.filter((_, index) => starts[index] === undefined).map(({ start }) => start);
  const { texts } = runSync(fixAll(compiler, [fileName], { ...editorBulkOptions(compiler), ignored }));
  const edits = runSync(editsFor(compiler, texts));
  return canPlace(host, file, edits) ? edits : [];
}

function fixesAt(host: Host, fileName: string, start: number, end: number, codes: readonly number[]): Fix[] {
  const target = targetToEdit(host, fileName);
  if (!target) return [];
  const request = JSON.stringify([fileName, start, end, codes]);
  let known = latest.get(target.compiler);
  if (known?.request !== request) {
    const fixes = runSync(findFixes(target.compiler, fileName, { start, end }, codes));
    known = { request, fixes: fixes.filter(({ edits }) => canPlace(host, target.file, edits)) };
    latest.set(target.compiler, known);
  }
  return known.fixes;
}

function toAction({ kind, title, edits, isForBulk }: Fix, isFlag: boolean): ts.CodeFixAction {
  const bulk = isForBulk && isFlag ? { fixId: FIX_ALL, fixAllDescription: FIX_ALL_TITLE } : {};
  return { fixName: `${NAME}-${kind}`, description: title, changes: toChanges(edits), ...bulk };
}

export function toChanges(all: readonly FileEdit[]): ts.FileTextChanges[] {
  return Array.from(editsByFile(all), ([fileName, edits]) => ({
    fileName,
    textChanges: sortEdits(edits).map(({ start, end, text }) => ({
      span: { start, length: end - start },
      newText: text,
    })),
  }));
}
