import type ts from "typescript";
import { internal, type TypeScript } from "../compilers/classic/internals";
import { editorBulkOptions, FIX_ALL_TITLE, fixAll } from "../core/any/fixAll";
import { editorAllowance, findFixes, FIXABLE_CODES, type Fix } from "../core/any/fixes";
import { FLAG_CODES } from "../core/any/flags";
import { editsBetween, type Edit } from "../core/edits";
import { NAME } from "../core/protocol";
import { runSync } from "../core/task";
import { guard, targetOf, type Host } from "./host";

const FIX_ALL = `${NAME}-fix-all`;
const OUR_CODES = Object.values(FLAG_CODES);

/** The light bulb asks again whenever the cursor moves within a flag. */
const latest = new WeakMap<ts.Program, { request: string; fixes: Fix[] }>();

/** VS Code asks once which codes can be fixed, in a request that never reaches a plugin. */
export function registerFixableCodes(typescript: TypeScript): void {
  const known = new Set(typescript.getSupportedCodeFixes().map(Number));
  const errorCodes = FIXABLE_CODES.filter((code) => !known.has(code));
  if (errorCodes.length > 0)
    internal(typescript).codefix.registerCodeFix({ errorCodes, getCodeActions: () => undefined });
}

export function fixOverrides(host: Host): Partial<ts.LanguageService> {
  return {
    getCodeFixesAtPosition(...request) {
      const [fileName, start, end, codes] = request;
      const own = host.service.getCodeFixesAtPosition(...request);
      if (!codes.some((code) => FIXABLE_CODES.includes(code))) return own;
      const isFlag = codes.some((code) => OUR_CODES.includes(code));
      const ours = guard(host, [], () =>
        fixesAt(host, fileName, start, end, codes).map((fix) => toAction(fileName, fix, isFlag)),
      );
      return ours.length > 0 ? [...ours, ...own] : own;
    },
    getCombinedCodeFix(...request) {
      const [{ fileName }, fixId] = request;
      if (fixId !== FIX_ALL) return host.service.getCombinedCodeFix(...request);
      return guard(host, { changes: [] }, () => {
        const target = targetOf(host, fileName);
        const text = target && runSync(fixAll(target.compiler, fileName, editorBulkOptions()));
        return { changes: target && text ? toChanges(fileName, editsBetween(target.file.text, text)) : [] };
      });
    },
  };
}

function fixesAt(host: Host, fileName: string, start: number, end: number, codes: readonly number[]): Fix[] {
  const target = targetOf(host, fileName);
  if (!target) return [];
  const request = JSON.stringify([fileName, start, end, codes]);
  let known = latest.get(target.program);
  if (known?.request !== request) {
    known = { request, fixes: runSync(findFixes(target.compiler, fileName, { start, end }, codes, editorAllowance())) };
    latest.set(target.program, known);
  }
  return known.fixes;
}

function toAction(fileName: string, { kind, title, edits, isSafe }: Fix, isFlag: boolean): ts.CodeFixAction {
  const bulk = isSafe && isFlag ? { fixId: FIX_ALL, fixAllDescription: FIX_ALL_TITLE } : {};
  return { fixName: `${NAME}-${kind}`, description: title, changes: toChanges(fileName, edits), ...bulk };
}

function toChanges(fileName: string, edits: readonly Edit[]): ts.FileTextChanges[] {
  const textChanges = edits.map(({ start, end, text }) => ({ span: { start, length: end - start }, newText: text }));
  return textChanges.length > 0 ? [{ fileName, textChanges }] : [];
}
