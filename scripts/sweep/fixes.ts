// Applies the fixes of every flag of a library, then runs `any --fix` on it and compares before and after.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import ts from "typescript";
import { classicCompiler } from "../../src/compilers/classic";
import { findFlags, FLAG_CODES } from "../../src/core/any/flags";
import { DEFAULT_SETTINGS } from "../../src/core/base/settings";
import { nodeAt } from "../../src/core/compiler/syntax";
import { runSync } from "../../src/core/compiler/task";
import { findFixes } from "../../src/core/fixes";
import { createProgram } from "../../test/support/compilers";
import { ROOT } from "../../test/support/files";
import { addedErrors, javascriptOf } from "../../test/support/harm";
import { errorsIn } from "../../test/support/judge";
import { ownFiles } from "../libraries";
import { harmOf } from "./judge";

/** Judges each fix on offer, and counts the flags by their kind and by the best one. */
export function sweepFlags(folder, stride, fault) {
  const program = createProgram(folder);
  const compiler = classicCompiler(ts, program);
  const flags = ownFiles(program).flatMap((file) =>
    runSync(findFlags(compiler, file.fileName, DEFAULT_SETTINGS.any)).map((flag) => ({ file, flag })),
  );
  const table = {};
  for (const { file, flag } of flags.filter((_, index) => index % stride === 0)) {
    try {
      const fixes = runSync(findFixes(compiler, file.fileName, flag, [flag.code]));
      const kind = Object.keys(FLAG_CODES).find((name) => FLAG_CODES[name] === flag.code);
      const row = (table[kind] ??= { remove: 0, source: 0, "type-parameter": 0, concrete: 0, unknown: 0, none: 0 });
      row[fixes.find((fix) => fix.kind in row)?.kind ?? "none"]++;
      for (const fix of fixes.filter((each) => each.kind in row)) {
        const harm = harmOf(folder, program, nodeAt(file, flag.start), fix);
        if (harm) fault(nodeAt(file, flag.start), `"${fix.title}" does harm`, `${harm}\n${JSON.stringify(fix.edits)}`);
      }
    } catch (error) {
      fault(nodeAt(file, flag.start), "its fixes throw", error.stack);
    }
  }
  return table;
}

export function sweepCommand(folder, fault) {
  const fix = () =>
    JSON.parse(
      spawnSync(process.execPath, [join(ROOT, "dist/cli.js"), "any", "--fix", "--json"], {
        cwd: folder,
        encoding: "utf8",
        maxBuffer: Infinity,
        stdio: ["ignore", "pipe", "ignore"],
      }).stdout,
    );
  const before = createProgram(folder);
  const { summary, changed, skipped } = fix();
  const after = createProgram(folder);
  const [standing, errors] = [errorsIn(before), errorsIn(after)];
  const added = addedErrors(before, after);
  if (added.length > 0) fault(ownFiles(after)[0], "--fix adds errors", added.join("\n"));
  for (const file of ownFiles(after)) {
    const { text } = before.getSourceFile(file.fileName);
    if (text !== file.text && javascriptOf(file.fileName, text) !== javascriptOf(file.fileName, file.text))
      fault(file, "--fix changes the JavaScript", "");
  }
  const again = fix().changed;
  if (again.length > 0) fault(ownFiles(after)[0], "a second --fix changes files", again.join("\n"));

  const left = summary.warnings + summary.suggestions;
  return {
    flags: left + summary.fixed,
    fixed: summary.fixed,
    files: changed.length,
    skipped: skipped.length,
    errorsBefore: standing.length,
    errorsAfter: errors.length,
  };
}
